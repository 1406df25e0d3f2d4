//! An enum that is generated from any texts must compile with no warning and answer rightly, unless
//! fks rejects a text and gives its line.
//!
//! Rustc's lints on identifiers look at a whole crate, so each case is a program of its own.
//! `FKS_PROGRAMS` and `FKS_SEED` widen the search.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use fks_build::__private::{Input, OptionValue, Options, Target, compile};

/// Texts whose variants have the names of items that fks or the prelude defines.
const ITEMS: &str = "A-L-L splitter encoder query err error ok some none self T-Y-P-E value name \
    S-P-L-I-T-T-E-R E-N-C-O-D-E-R from_name __named __NAMES key option clone copy item output";

/// Parts of texts: uncommon and confusable letters, marks, and several spellings of one letter.
const PIECES: &[&str] = &[
    "a",
    "K",
    "o",
    "1",
    " ",
    "-",
    "_",
    "\"",
    "\\",
    "`",
    "*/",
    "\n",
    "\u{202e}",
    "\u{200d}",
    "é",
    "e\u{301}",
    "ß",
    "ǰ",
    "İ",
    "ı",
    "ſ",
    "ǆ",
    "º",
    "²",
    "ｆ",
    "ﬁ",
    "µ",
    "μ",
    "\u{2126}",
    "ω",
    "ο",
    "о",
    "а",
    "ж",
    "力",
    "カ",
    "水",
    "ー",
    "一",
    "へ",
    "ヘ",
    "\u{8c48}",
    "\u{f900}",
    "가",
    "각",
    "까",
    "\u{1100}",
    "\u{1161}",
    "\u{11a8}",
    "क",
    "\u{958}",
    "\u{9c7}",
    "\u{9be}",
    "\u{9cb}",
    "ا",
    "ب",
    "\u{651}",
    "\u{64e}",
    "٥",
    "ו",
    "ש",
    "ᚠ",
    "𝒜",
    "\u{323b0}",
    "U039C",
    "U00BA",
];

/// A table of each kind that can have an enum. The rows are pairs of a number and a text.
const TABLES: [(&str, &[(&str, &str)]); 4] = [
    ("plain_values", &[("key-type", "u16"), ("value", "2"), ("value-type", "enum Word")]),
    ("packed_values", &[("key-type", "u16"), ("value", "2"), ("value-type", "enum Word")]),
    (
        "plain_keys",
        &[("key", "2"), ("key-type", "enum Word"), ("value", "1"), ("value-type", "u16")],
    ),
    (
        "packed_keys",
        &[("key", "2"), ("key-type", "enum Word"), ("value", "1"), ("value-type", "u16")],
    ),
];

const MAIN: &str = r#"
fks::__private::implement! { as_ref for Word }
fks::__private::implement! { into_str for Word }
use plain_values::Word;

fn check<Generated: fks::Named + std::str::FromStr + ToString>(is_found: fn(u16, Generated) -> bool) {
    assert_eq!(Generated::ALL.len(), TEXTS.len());
    for (row, &text) in (0..).zip(TEXTS) {
        assert_eq!(Generated::ALL[usize::from(row)].name(), text);
        assert_eq!(text.parse::<Generated>().ok().unwrap().to_string(), text);
        assert!(Generated::from_name(&format!("{text}?")).is_none());
        assert!(is_found(row, Generated::from_name_bytes(text.as_bytes()).unwrap()));
        assert!(!is_found(row + 1, Generated::from_name(text).unwrap()));
    }
}

fn main() {
    check(|row, word| plain_values::TABLE.get(&row) == Some(&word));
    check(|row, word| packed_values::TABLE.get(&row) == Some(word));
    check(|row, word| plain_keys::TABLE.get(&word) == Some(&row));
    check(|row, word| packed_keys::TABLE.get(&word) == Some(row));
    for word in <Word as fks::Named>::ALL {
        assert_eq!(word.as_ref(), <&str>::from(word));
        print!("{word:?} ");
    }
}
"#;

/// The source of one table, or fks's error. Row `n` is on line `n + 1`.
fn generate(texts: &[String], settings: &[(&str, &str)], packed: bool) -> Result<String, String> {
    let rows: Vec<_> = (0..).zip(texts).map(|row| serde_json::to_string(&row).unwrap()).collect();
    let input = Input { path: "t.json".into(), bytes: format!("[{}]", rows.join(",\n")).into() };
    let mut options = Options::default();
    options.packed = packed;
    for (name, value) in settings {
        options.set(name, OptionValue::Text((*value).to_owned())).unwrap();
    }
    let generated = compile(input, &options, Target::Static { name: "TABLE", packed_file: None });
    generated.map(|generated| generated.source).map_err(|error| error.to_string())
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("variants-{name}"))
}

fn rustc() -> Command {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.arg("--edition=2024");
    rustc
}

/// The output of a command that must succeed.
fn run(command: &mut Command, texts: &[String]) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{texts:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Rustc's argument for fks-core, which is all that generated source needs.
static CORE: LazyLock<String> = LazyLock::new(|| {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fks-core/src/lib.rs");
    let library = scratch("core").with_file_name("libvariants_core.rlib");
    run(
        rustc().args([source, "--crate-type=rlib", "--crate-name=fks_core", "-o"]).arg(&library),
        &[],
    );
    format!("--extern=fks={}", library.display())
});

/// Compiles and runs a program with all the tables, and returns the identifiers of the variants.
fn identifiers(name: &str, texts: &[String]) -> String {
    let mut program = format!("#![deny(warnings)]\nconst TEXTS: &[&str] = &{texts:?};\n{MAIN}");
    for (module, settings) in TABLES {
        let source = generate(texts, settings, module.starts_with("packed")).unwrap();
        program += &format!("mod {module} {{\n{source}}}\n");
    }
    let (source, binary) =
        (scratch(name).with_extension("rs"), scratch(name).with_extension("exe"));
    fs::write(&source, program).unwrap();
    run(rustc().arg(&*CORE).arg(source).arg("-o").arg(&binary), texts);
    run(&mut Command::new(binary), texts).trim_end().to_owned()
}

#[test]
fn only_what_rustc_would_warn_of_is_escaped() {
    for (texts, expected) in [
        (
            "A-L-L|splitter|größe|東京|привет|हिन्दी|한글",
            "ALL Splitter Größe 東京 Привет हिनदी 한글",
        ),
        ("Nº 1|ｆｕ|力|水|カ|\u{f900}", "NU00BA1 UFF26UFF55 力 水 U30AB \u{8c48}"),
        ("µm|kg|U039Cm", "U039Cm_ Kg U039Cm"),
        ("а|ж|a|сору", "U0410 Ж A U0421U043EU0440U0443"),
    ] {
        let texts: Vec<_> = texts.split('|').map(str::to_owned).collect();
        assert_eq!(identifiers("known", &texts), expected);
    }
}

/// Such an enum finds its names in arrays, and not with a `match`.
#[test]
fn an_enum_of_over_a_thousand_variants_answers_as_a_small_one_does() {
    let mut texts: Vec<_> = ITEMS.split_whitespace().map(str::to_owned).collect();
    texts.extend((0..1025).map(|n| format!("größe{}{n}", ["", " \"", "\\\n東"][n % 3])));
    assert!(generate(&texts, TABLES[0].1, false).unwrap().contains("indexed methods for"));
    assert_eq!(identifiers("large", &texts).split_whitespace().count(), texts.len());
}

#[test]
fn random_texts_compile_or_are_rejected_at_their_line() {
    let setting = |name, default| env::var(name).map_or(default, |text| text.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(setting("FKS_SEED", 1));
    let items: Vec<_> = ITEMS.split_whitespace().map(str::to_owned).collect();
    identifiers("random", &items);
    for case in 0..setting("FKS_PROGRAMS", 12) {
        // A few texts often leave a script with only lookalikes. Many often have confusable pairs.
        let mut texts = Vec::new();
        for _ in 0..[3, 12, 120][case as usize % 3] {
            let text = match rng.usize(..8) {
                0 => rng.choice(&items).unwrap().clone(),
                n => (0..=n / 3).map(|_| PIECES[rng.usize(..PIECES.len())]).collect(),
            };
            if !texts.contains(&text) {
                texts.push(text);
            }
        }
        while let Err(error) = generate(&texts, TABLES[0].1, false) {
            let first = error.lines().next().unwrap();
            let is_clash =
                first.contains("would be the variant") && first.contains("first on line");
            assert!(is_clash || first.contains("has no letter or digit"), "{error}");
            let line: usize = first.split(':').nth(1).unwrap().parse().unwrap();
            texts.remove(line - 1);
        }
        assert_eq!(identifiers("random", &texts).split_whitespace().count(), texts.len());
    }
}

#[test]
fn a_name_and_its_alias_as_keys_are_reported_with_their_lines() {
    let texts = ["Blue", "Red", "red"].map(str::to_owned);
    let settings = [("key", "2"), ("key-type", "names Colour"), ("duplicates", "first")];
    let colour =
        r#"#[derive(fks::Key, fks::Names)] pub enum Colour { Blue, #[fks(alias = "red")] Red }"#;

    // This table needs the macros, so Cargo builds it.
    let (root, package) =
        (Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")), scratch("alias"));
    let manifest = format!(
        "[package]\nname = 'alias'\nedition = '2024'\n[workspace]\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\nfks = {{ path = {root:?} }}\n"
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    fs::write(package.join("lib.rs"), generate(&texts, &settings, false).unwrap() + colour)
        .unwrap();
    let mut check = Command::new(env!("CARGO"));
    let output =
        check.args(["check", "--offline", "--target-dir=../.."]).current_dir(package).output();
    let error = String::from_utf8(output.unwrap().stderr).unwrap();
    let expected =
        r#"duplicate key `at_line!(3, "red", __NAME_0_2)`: it equals `at_line!(2, "Red", "#;
    assert!(error.contains(expected), "{error}");
}
