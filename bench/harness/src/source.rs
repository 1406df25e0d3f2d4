//! What the contestants' build scripts share.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::contestant::TableKind;
use crate::corpus;
use crate::sets::{KeySet, Keys, OWN_SETS, key_sets, value_of};

/// The most keys given to a `match` of any kind, or to gperf. Beyond it they are very slow to compile.
pub const MOST_ARMS: usize = 2500;

/// The sets to make fks tables of, each with its position among all.
///
/// `FKS_BENCH_ONLY` names some, between commas, so that a change to fks rebuilds in seconds.
pub fn our_sets() -> impl Iterator<Item = (usize, KeySet)> {
    println!("cargo::rerun-if-env-changed=FKS_BENCH_ONLY");
    let only = env::var("FKS_BENCH_ONLY").unwrap_or_default();
    let sets = key_sets().into_iter().enumerate();
    sets.filter(move |(_, set)| only.split(',').any(|part| set.is_named(part)))
}

impl KeySet {
    /// The keys as Rust literals.
    pub fn literals(&self) -> Vec<String> {
        match &self.keys {
            Keys::Text(keys) | Keys::Caseless(keys) => {
                keys.iter().map(|key| format!("{key:?}")).collect()
            }
            Keys::U32(keys) => keys.iter().map(|key| format!("{key}u32")).collect(),
            Keys::U64(keys) => keys.iter().map(|key| format!("{key}u64")).collect(),
        }
    }

    /// The Rust type of a key.
    pub fn key_type(&self) -> &'static str {
        match self.keys {
            Keys::Text(_) | Keys::Caseless(_) => "&'static str",
            Keys::U32(_) => "u32",
            Keys::U64(_) => "u64",
        }
    }

    /// Whether the keys are strings.
    pub fn is_text(&self) -> bool {
        matches!(self.keys, Keys::Text(_) | Keys::Caseless(_))
    }

    /// Whether ASCII case is ignored.
    pub fn is_caseless(&self) -> bool {
        matches!(self.keys, Keys::Caseless(_))
    }

    /// The query `q` as a `get` takes it.
    pub fn borrowed(&self) -> &'static str {
        if self.is_text() { "q" } else { "&q" }
    }

    /// The option line of an fks macro.
    pub fn fks_options(&self) -> &'static str {
        if self.is_caseless() { "#![ignore_ascii_case]" } else { "" }
    }

    /// An `fks::Map` of the set, as a public static.
    pub fn fks_map(&self, name: &str) -> String {
        self.fks_static(name, "Map", "fks_map")
    }

    /// The same as an `fks::OrderedMap`.
    pub fn fks_ordered_map(&self, name: &str) -> String {
        self.fks_static(name, "OrderedMap", "fks_ordered_map")
    }

    fn fks_static(&self, name: &str, ty: &str, maker: &str) -> String {
        let entries = arms(&self.literals(), |key, value| format!("{key} => {value}"));
        let (key, options) = (self.key_type(), self.fks_options());
        format!(
            "pub static {name}: fks::{ty}<{key}, u32> = fks::{maker}! {{ {options} {entries} }};\n"
        )
    }
}

/// Each key with its value, as `arm` writes them, followed by commas.
pub fn arms(keys: &[String], arm: impl Fn(&str, u32) -> String) -> String {
    keys.iter().enumerate().map(|(at, key)| arm(key, value_of(at)) + ",\n").collect()
}

/// The source of a crate's tables and of its function `contestants`.
#[derive(Default)]
pub struct Source {
    /// Statics and other items.
    pub items: String,
    contestants: String,
}

impl Source {
    /// Adds a contestant that runs `setup` once, then answers the query `q` with `get`.
    pub fn add(&mut self, at: usize, set: &KeySet, table: TableKind, setup: &str, get: &str) {
        let key = set.key_type();
        self.add_raw(&format!(
            "{{ {setup} Contestant::new({at}, TableKind::{table:?}, #[inline(always)] move |q: {key}| {{ {get} }}) }}"
        ));
    }

    /// The same for a `get` that gives the value, or `MISS`.
    pub fn add_or_miss(
        &mut self,
        at: usize,
        set: &KeySet,
        table: TableKind,
        setup: &str,
        get: &str,
    ) {
        let key = set.key_type();
        self.add_raw(&format!(
            "{{ {setup} Contestant::or_miss({at}, TableKind::{table:?}, #[inline(always)] move |q: {key}| {{ {get} }}) }}"
        ));
    }

    /// Adds any expression of type `Contestant`.
    pub fn add_raw(&mut self, contestant: &str) {
        writeln!(self.contestants, "{contestant},").unwrap();
    }

    /// Writes `tables.rs`.
    pub fn write(self) {
        let Self { items, contestants } = self;
        write_tables(&format!(
            "{items}\npub fn contestants() -> Vec<harness::Contestant> {{\n\
             use harness::{{Contestant, MISS, TableKind}};\nvec![{contestants}] }}\n"
        ));
    }
}

/// A file in the build script's output folder.
pub fn out_file(name: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").unwrap()).join(name)
}

/// Writes `tables.rs`, and has Cargo do so again when the key sets change.
pub fn write_tables(source: &str) {
    println!("cargo::rerun-if-env-changed={OWN_SETS}");
    let own = env::var_os(OWN_SETS).unwrap_or_default();
    let files = corpus::ALL.iter().map(|corpus| PathBuf::from(corpus.path));
    for file in files.chain(env::split_paths(&own)) {
        // Cargo would run the script every time for a file that is missing.
        if file.exists() {
            println!("cargo::rerun-if-changed={}", file.display());
        }
    }
    fs::write(out_file("tables.rs"), source).unwrap();
}
