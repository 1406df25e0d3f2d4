//! A small program that holds one table, written as its user would write it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::source::arms;
use harness::value_of;
use object::{Object, ObjectSection};

use crate::measure::{Usage, best, run, try_run};

/// How a program gets its table.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Way {
    FksPacked,
    FksScript,
    FksMacro,
    FksConstants,
    PhfScript,
    PhfMacro,
    Hashify,
    /// fks-core in place of fks, and fks-build with only its feature `csv`.
    FksLean,
    /// phf_codegen, with the csv crate to read the file.
    PhfCsv,
    /// fks and fks-build, with every kind of key.
    FksAllKeys,
    /// Source that was generated beforehand, and fks-core alone.
    FksCheckedIn,
    /// Source that was generated beforehand, and phf alone.
    PhfCheckedIn,
}

/// What a program does with its table.
#[derive(Clone, Copy)]
pub enum Use {
    Lookups,
    /// It also goes through the keys.
    Iteration,
}

/// Whose macros a program uses.
#[derive(Clone, Copy)]
pub enum Library {
    Fks,
    Phf,
}

impl Library {
    fn name(self) -> &'static str {
        match self {
            Self::Fks => "fks",
            Self::Phf => "phf",
        }
    }

    pub fn map_type(self, key: &str, value: &str) -> String {
        format!("{}::Map<{key}, {value}>", self.name())
    }

    pub fn map(self, entries: &str) -> String {
        format!("{0}::{0}_map! {{ {entries} }}", self.name())
    }
}

/// Reads the keys again at run time, and checks each with a near miss.
const MAIN: &str = r#"
fn main() {
    for line in std::fs::read_to_string("keys.tsv").unwrap().lines() {
        let (key, value) = line.split_once('\t').unwrap();
        assert_eq!(get(key), Some(value.parse().unwrap()));
        assert_eq!(get(&format!("{key}#")), None);
    }
}
"#;

const PHF_SCRIPT: &str = r#"
fn main() {
    let text = std::fs::read_to_string("keys.tsv").unwrap();
    let mut map = phf_codegen::Map::new();
    for (key, value) in text.lines().filter_map(|line| line.split_once('\t')) {
        map.entry(key, value);
    }
    let source = format!("static TABLE: phf::Map<&str, u32> = {};", map.build());
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/TABLE.rs", source).unwrap();
}
"#;

const PHF_CSV_SCRIPT: &str = r#"
fn main() {
    let reader = csv::ReaderBuilder::new().delimiter(b'\t').has_headers(false).from_path("keys.tsv");
    let mut map = phf_codegen::Map::new();
    for row in reader.unwrap().records().map(Result::unwrap) {
        map.entry(row[0].to_owned(), row[1].to_owned());
    }
    let source = format!("static TABLE: phf::Map<&str, u32> = {};", map.build());
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/TABLE.rs", source).unwrap();
}
"#;

impl Way {
    pub fn name(self) -> &'static str {
        match self {
            Self::FksPacked => "fks, packed",
            Self::FksScript => "fks-build",
            Self::FksMacro => "fks_map!",
            Self::FksConstants => "fks_map!, constants",
            Self::PhfScript => "phf_codegen",
            Self::PhfMacro => "phf_map!",
            Self::Hashify => "hashify",
            Self::FksLean => "fks-build, lean",
            Self::PhfCsv => "phf_codegen with csv",
            Self::FksAllKeys => "fks, with every kind of key",
            Self::FksCheckedIn => "fks, checked in",
            Self::PhfCheckedIn => "phf, checked in",
        }
    }

    /// The way whose build script writes the source that this one checks in.
    fn generator(self) -> Option<Self> {
        match self {
            Self::FksCheckedIn => Some(Self::FksLean),
            Self::PhfCheckedIn => Some(Self::PhfScript),
            _ => None,
        }
    }

    fn dependencies(self) -> String {
        let fks = format!("fks = {{ path = {:?} }}", repository());
        match self {
            Self::FksPacked | Self::FksScript => {
                format!(
                    "{fks}\n[build-dependencies]\nfks-build = {{ path = {:?} }}",
                    repository().join("fks-build")
                )
            }
            Self::FksMacro | Self::FksConstants => fks,
            Self::PhfScript => "phf = '0.14'\n[build-dependencies]\nphf_codegen = '0.14'".into(),
            Self::PhfMacro => "phf = { version = '0.14', features = ['macros'] }".into(),
            Self::Hashify => "hashify = '0.3'".into(),
            Self::FksCheckedIn => {
                format!(
                    "fks = {{ package = 'fks-core', path = {:?} }}",
                    repository().join("fks-core")
                )
            }
            Self::PhfCheckedIn => "phf = '0.14'".into(),
            Self::FksLean => format!(
                "{}\n[build-dependencies]\n\
                 fks-build = {{ path = {:?}, default-features = false, features = ['csv'] }}",
                Self::FksCheckedIn.dependencies(),
                repository().join("fks-build"),
            ),
            Self::PhfCsv => Self::PhfScript.dependencies() + "\ncsv = '1'",
            Self::FksAllKeys => {
                let features = "features = ['uncased', 'unicase']";
                let both = format!(
                    "fks = {{ path = {:?}, {features} }}\nuncased = '0.9'\nunicase = '2'",
                    repository()
                );
                format!(
                    "{both}\n[build-dependencies]\n{both}\n\
                     fks-build = {{ path = {:?}, default-features = false, features = ['csv', 'uncased', 'unicase'] }}",
                    repository().join("fks-build")
                )
            }
        }
    }

    fn build_script(self) -> Option<String> {
        let packed = self == Self::FksPacked;
        match self {
            Self::FksPacked | Self::FksScript | Self::FksLean => Some(format!(
                "fn main() {{ fks_build::Table::from_file(\"keys.tsv\").header(false).key(1).value(2)\
                 .value_type(\"u32\").packed({packed}).write(\"TABLE\").unwrap(); }}"
            )),
            Self::PhfScript => Some(PHF_SCRIPT.into()),
            Self::PhfCsv => Some(PHF_CSV_SCRIPT.into()),
            _ => None,
        }
    }

    fn source(self, usage: Use, keys: &[String]) -> String {
        let literals: Vec<_> = keys.iter().map(|key| format!("{key:?}")).collect();
        let entries = arms(&literals, |key, value| format!("{key} => {value}"));
        let items = match self {
            Self::FksPacked | Self::FksScript | Self::FksLean | Self::FksAllKeys => {
                "fks::include_table!(TABLE);".into()
            }
            Self::PhfScript | Self::PhfCsv => {
                r#"include!(concat!(env!("OUT_DIR"), "/TABLE.rs"));"#.into()
            }
            Self::FksCheckedIn | Self::PhfCheckedIn => r#"include!("table.rs");"#.into(),
            Self::FksMacro => {
                format!("static TABLE: fks::Map<&str, u32> = fks::fks_map! {{ {entries} }};")
            }
            Self::PhfMacro => {
                format!("static TABLE: phf::Map<&str, u32> = phf::phf_map! {{ {entries} }};")
            }
            Self::FksConstants => {
                let items = arms(&literals, |key, value| format!("const K{value}: &str = {key};"))
                    .replace(";,\n", ";\n");
                let entries = arms(&literals, |_, value| format!("K{value} => {value}"));
                format!(
                    "{items} static TABLE: fks::Map<&str, u32> = fks::fks_map! {{ {entries} }};"
                )
            }
            Self::Hashify => String::new(),
        };
        let get = match self {
            Self::FksPacked => "TABLE.get(key)".into(),
            Self::Hashify => format!("hashify::map!(key.as_bytes(), u32, {entries}).copied()"),
            _ => "TABLE.get(key).copied()".into(),
        };
        let first = match usage {
            Use::Lookups => "",
            Use::Iteration => "std::hint::black_box(TABLE.keys().nth(key.len()));",
        };
        format!("{items}\nfn get(key: &str) -> Option<u32> {{ {first} {get} }}\n{MAIN}")
    }
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Where the programs are written and built.
pub fn scratch() -> PathBuf {
    repository().join("bench/target/cost")
}

/// What a program's file holds.
pub struct Binary {
    pub bytes: u64,
    pub code_bytes: u64,
    pub relocations: u64,
}

pub struct Project {
    folder: PathBuf,
}

impl Project {
    /// Writes the program, in place of any earlier one of the same way.
    pub fn new(way: Way, keys: &[String]) -> Self {
        Self::using(way, Use::Lookups, keys)
    }

    /// The same program with no table, to measure the others against.
    pub fn without_table() -> Self {
        let get = "fn get(_: &str) -> Option<u32> { std::hint::black_box(None) }";
        let project = Self::with_source(Way::FksMacro, &format!("{get}{MAIN}"));
        project.write("keys.tsv", "");
        project
    }

    pub fn using(way: Way, usage: Use, keys: &[String]) -> Self {
        let project = Self::with_source(way, &way.source(usage, keys));
        let rows = keys.iter().enumerate().map(|(at, key)| format!("{key}\t{}\n", value_of(at)));
        project.write("keys.tsv", &rows.collect::<String>());
        if let Some(generator) = way.generator() {
            project.write("src/table.rs", &Self::new(generator, keys).generated_source());
        }
        project
    }

    /// The source that the build script writes.
    fn generated_source(&self) -> String {
        self.first_build();
        let builds = fs::read_dir(self.folder.join("target/debug/build")).unwrap();
        let mut paths = builds.map(|build| build.unwrap().path().join("out/TABLE.rs"));
        paths.find_map(|path| fs::read_to_string(path).ok()).unwrap()
    }

    /// A program of any source, which must check its own answers.
    pub fn with_macros(library: Library, source: &str) -> Self {
        let way = match library {
            Library::Fks => Way::FksMacro,
            Library::Phf => Way::PhfMacro,
        };
        Self::with_source(way, source)
    }

    /// A program with a build script whose `main` has this body.
    pub fn with_script(way: Way, script: &str, source: &str) -> Self {
        let project = Self::with_source(way, source);
        project.write("build.rs", &format!("fn main() {{ {script} }}"));
        project
    }

    fn with_source(way: Way, source: &str) -> Self {
        let project = Self { folder: scratch().join(format!("way-{}", way as u8)) };
        fs::create_dir_all(project.folder.join("src")).unwrap();
        let package =
            "[workspace]\n[package]\nname = 'program'\nedition = '2024'\n[dependencies]\n";
        project.write("Cargo.toml", &(package.to_owned() + &way.dependencies()));
        project.write("src/main.rs", source);
        if let Some(script) = way.build_script() {
            project.write("build.rs", &script);
        }
        project.cargo(&["fetch"]);
        project
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.join(name), text).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", self.folder.join("target"));
        cargo
    }

    fn cargo(&self, arguments: &[&str]) -> Usage {
        run(&mut self.command(arguments))
    }

    /// A debug build from nothing, dependencies included.
    pub fn first_build(&self) -> Usage {
        self.cargo(&["clean"]);
        let usage = run(self.command(&["build", "--offline"]).env("CARGO_INCREMENTAL", "0"));
        self.check("debug");
        usage
    }

    /// A debug build of the program and its build script, or `None` if it takes over `seconds`.
    /// The dependencies are built too, if they have not been.
    pub fn debug_build(&self, seconds: u32) -> Option<Usage> {
        const TIMED_OUT: i32 = 124;
        self.cargo(&["clean", "--package", "program"]);
        let mut command = Command::new("timeout");
        command.args([&seconds.to_string(), env!("CARGO"), "build", "--quiet", "--offline"]);
        command.current_dir(&self.folder).env("CARGO_TARGET_DIR", self.folder.join("target"));
        let (usage, status) = try_run(&mut command);
        if status.code() == Some(TIMED_OUT) {
            return None;
        }
        assert!(status.success(), "{command:?} failed");
        self.check("debug");
        Some(usage)
    }

    /// A release build of the program and its build script, with the dependencies already built.
    pub fn build(&self) -> Usage {
        let usage = best(|| {
            self.cargo(&["clean", "--release", "--package", "program"]);
            self.cargo(&["build", "--release", "--offline"])
        });
        self.check("release");
        usage
    }

    /// A release build that is not timed, and leaves the dependencies built.
    pub fn build_once(&self) {
        self.cargo(&["build", "--release"]);
        self.check("release");
    }

    fn program(&self, profile: &str) -> PathBuf {
        self.folder.join("target").join(profile).join("program")
    }

    fn check(&self, profile: &str) {
        run(Command::new(self.program(profile)).current_dir(&self.folder));
    }

    /// Measures the release build. Code and relocations are counted in 64-bit ELF only.
    pub fn binary(&self) -> Binary {
        const RELOCATION_BYTES: u64 = 24;
        let bytes = fs::read(self.program("release")).unwrap();
        let file = object::File::parse(&*bytes).ok();
        let size_of = |name| {
            file.as_ref().and_then(|file| file.section_by_name(name)).map_or(0, |s| s.size())
        };
        Binary {
            bytes: bytes.len() as u64,
            code_bytes: size_of(".text"),
            relocations: size_of(".rela.dyn") / RELOCATION_BYTES,
        }
    }
}
