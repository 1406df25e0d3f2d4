//! The key sets: well-known lists, Debian's files, a registry crate, and seeded generators.

use std::collections::HashSet;
use std::hash::Hash;
use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;

use crate::corpus::{self, column, identifiers, unique};
use crate::lists;

/// The most queries in a cell: enough that no branch predictor can learn their order.
pub const QUERIES: usize = 1 << 18;
/// Names key files to measure in place of the usual sets: one key a line, separated as in `PATH`.
pub(crate) const OWN_SETS: &str = "FKS_BENCH_KEYS";

/// The keys of one set.
pub enum Keys {
    /// Strings, matched exactly.
    Text(Vec<String>),
    /// Strings, matched whatever their ASCII case.
    Caseless(Vec<String>),
    /// `u32`s.
    U32(Vec<u32>),
    /// `u64`s.
    U64(Vec<u64>),
}

/// A named set of keys.
pub struct KeySet {
    /// As the report prints it.
    pub name: String,
    /// Key i has the value [`value_of`]`(i)`.
    pub keys: Keys,
    /// Real queries in the order they occur, if the set has any.
    pub stream: Vec<String>,
    /// Whether the set is kept out of tuning, to be run only when the code is final.
    pub is_held_out: bool,
}

impl KeySet {
    /// A set with no stream of its own.
    pub fn new(name: &str, keys: Keys) -> Self {
        Self { name: name.into(), keys, stream: Vec::new(), is_held_out: false }
    }

    fn text(name: &str, keys: Vec<String>) -> Self {
        Self::new(name, Keys::Text(keys))
    }

    fn queried_by(self, stream: impl Iterator<Item = impl Into<String>>) -> Self {
        Self { stream: stream.take(QUERIES).map(Into::into).collect(), ..self }
    }

    /// Whether `part` is in the set's name, or is the name of its group: `tuning` or `held-out`.
    pub fn is_named(&self, part: &str) -> bool {
        self.name.contains(part) || part == if self.is_held_out { "held-out" } else { "tuning" }
    }
}

/// The value of the key at `position`: scrambled, so that no table gets it for free.
pub fn value_of(position: usize) -> u32 {
    (position as u32).wrapping_mul(0x9e37_79b1) >> 1
}

/// Unlike `Rng::usize`, this draws the same in a build script as on a 32-bit target.
fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u64(..bound as u64) as usize
}

fn distinct<T: Clone + Eq + Hash>(count: usize, mut next: impl FnMut() -> T) -> Vec<T> {
    let mut seen = HashSet::new();
    std::iter::repeat_with(&mut next).filter(|item| seen.insert(item.clone())).take(count).collect()
}

/// Debian's largest American word list, if it is installed.
pub fn words() -> Option<Vec<String>> {
    Some(column(&corpus::ALL_WORDS.read()?, 0))
}

fn urls(rng: &mut Rng) -> Vec<String> {
    const PARTS: [&str; 12] = [
        "accounts",
        "billing",
        "invoices",
        "members",
        "projects",
        "settings",
        "webhooks",
        "keys",
        "deployments",
        "logs",
        "regions",
        "notifications",
    ];
    distinct(2000, || {
        let mut url = format!("https://api.example.com/v{}", rng.u8(1..3));
        for _ in 0..rng.u8(2..6) {
            url = url + "/" + PARTS[below(rng, PARTS.len())];
        }
        url
    })
}

/// The sets to measure: the user's own, if any are named. One whose file is missing is left out.
pub fn key_sets() -> Vec<KeySet> {
    let Some(paths) = env::var_os(OWN_SETS) else {
        let held_out = held_out_sets().map(|set| KeySet { is_held_out: true, ..set });
        return tuning_sets().chain(more_tuning_sets()).chain(held_out).collect();
    };
    let read = |path: PathBuf| {
        let text = fs::read_to_string(&path)
            .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
        KeySet::text(&path.file_stem().unwrap_or_default().to_string_lossy(), column(&text, 0))
    };
    env::split_paths(&paths).map(read).collect()
}

fn list(names: &str) -> Vec<String> {
    unique(names.split_whitespace())
}

fn lower_case_words(list: &str) -> Vec<String> {
    unique(list.lines().filter(|word| word.bytes().all(|b| b.is_ascii_lowercase())))
}

fn sample(mut keys: Vec<String>, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(2);
    for at in 1..keys.len() {
        keys.swap(at, below(&mut rng, at + 1));
    }
    keys.truncate(count);
    keys
}

fn tuning_sets() -> impl Iterator<Item = KeySet> {
    let rng = &mut Rng::with_seed(1);
    let [rust, html, english] =
        [corpus::RUST, corpus::HTML, corpus::ENGLISH].map(|files| files.read().unwrap_or_default());
    let entities = entities::ENTITIES.iter().map(|entity| entity.entity);
    let common_words = corpus::COMMON_WORDS.read().map(|words| {
        KeySet::text("dictionary", lower_case_words(&words))
            .queried_by(corpus::running_words(&english))
    });
    let more_words = corpus::MORE_WORDS.read().map(|words| {
        KeySet::text("large dictionary", lower_case_words(&words))
            .queried_by(corpus::running_words(&english))
    });
    let names = sample(unique(identifiers(&rust)), 10_000);
    [
        Some(KeySet::text("HTTP methods", list(lists::METHODS))),
        Some(
            KeySet::text("Rust keywords", list(lists::RUST_KEYWORDS))
                .queried_by(identifiers(&rust)),
        ),
        Some(
            KeySet::text("HTML tags", list(lists::HTML_TAGS)).queried_by(corpus::tag_names(&html)),
        ),
        Some(KeySet::text("HTML entities", unique(entities))),
        (!names.is_empty())
            .then(|| KeySet::text("Rust names", names).queried_by(identifiers(&rust))),
        common_words,
        more_words,
        words().map(|words| KeySet::text("words", sample(words, 100_000))),
        Some(KeySet::text(
            "3-letter codes",
            distinct(250, || (0..3).map(|_| char::from(b'A' + below(rng, 26) as u8)).collect()),
        )),
        corpus::MIME_TYPES.read().map(|types| KeySet::text("MIME types", column(&types, 0))),
        Some(KeySet::text("URLs", urls(rng))),
        Some(KeySet::new("headers, any case", Keys::Caseless(list(lists::HEADERS)))),
        Some(KeySet::new("sparse u32", Keys::U32(distinct(2000, || rng.u32(..))))),
        Some(KeySet::new("dense u32", Keys::U32(distinct(2000, || rng.u32(1000..3500))))),
        Some(KeySet::new("sparse u64", Keys::U64(distinct(20_000, || rng.u64(..))))),
    ]
    .into_iter()
    .flatten()
}

fn more_tuning_sets() -> impl Iterator<Item = KeySet> {
    let rng = &mut Rng::with_seed(3);
    let [c, python, html] =
        [corpus::C, corpus::PYTHON, corpus::HTML].map(|files| files.read().unwrap_or_default());
    let character_names = corpus::UNICODE.read().map(|rows| {
        let names = rows.lines().filter_map(|row| row.split(';').nth(1));
        KeySet::text("Unicode names", sample(unique(names), 5000))
    });
    let (macros, names) = (sample(unique(identifiers(&c)), 20_000), unique(identifiers(&python)));
    [
        Some(KeySet::text("C keywords", list(lists::C_KEYWORDS)).queried_by(identifiers(&c))),
        Some(
            KeySet::text("Python keywords", list(lists::PYTHON_KEYWORDS))
                .queried_by(identifiers(&python)),
        ),
        Some(
            KeySet::text("HTML attributes", list(lists::HTML_ATTRIBUTES))
                .queried_by(corpus::attribute_names(&html)),
        ),
        (!names.is_empty())
            .then(|| KeySet::text("Python names", names).queried_by(identifiers(&python))),
        (!macros.is_empty()).then(|| KeySet::text("C names", macros).queried_by(identifiers(&c))),
        corpus::COUNTRIES.read().map(|rows| KeySet::text("country codes", column(&rows, 0))),
        corpus::SERVICES.read().map(|rows| KeySet::text("services", column(&rows, 0))),
        corpus::ZONES.read().map(|rows| KeySet::text("time zones", column(&rows, 2))),
        character_names,
        Some(KeySet::text("hex digests", distinct(1000, || format!("{:032x}", rng.u128(..))))),
        Some(KeySet::new("SQL, any case", Keys::Caseless(list(lists::SQL_KEYWORDS)))),
    ]
    .into_iter()
    .flatten()
}

fn held_out_sets() -> impl Iterator<Item = KeySet> {
    let rng = &mut Rng::with_seed(4);
    let [javascript, perl] =
        [corpus::JAVASCRIPT, corpus::PERL].map(|files| files.read().unwrap_or_default());
    let names = sample(unique(identifiers(&perl)), 10_000);
    let french = corpus::FRENCH_WORDS
        .read()
        .map(|words| KeySet::text("French", sample(column(&words, 0), 60_000)));
    let system_calls = corpus::SYSTEM_CALLS.read().map(|header| {
        let names = identifiers(&header).filter_map(|name| name.strip_prefix("__NR_"));
        KeySet::text("system calls", unique(names.filter(|name| !name.is_empty())))
    });
    let extensions = corpus::MIME_TYPES.read().map(|types| {
        let extensions = corpus::rows(&types).flat_map(|row| row.split_whitespace().skip(1));
        KeySet::text("file extensions", unique(extensions))
    });
    let last_fields = |text: &str, separator: char| {
        unique(corpus::rows(text).filter_map(|row| Some(row.rsplit_once(separator)?.1.trim())))
    };
    let suffixes = corpus::SUFFIXES.read().map(|list| {
        let rules = list.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
        KeySet::text("public suffixes", unique(rules))
    });
    let uuid = || {
        let digits = format!("{:032x}", rng.u128(..));
        [0..8, 8..12, 12..16, 16..20, 20..32].map(|group| &digits[group]).join("-")
    };
    [
        Some(
            KeySet::text("JS keywords", list(lists::JAVASCRIPT_KEYWORDS))
                .queried_by(identifiers(&javascript)),
        ),
        Some(
            KeySet::text("Perl functions", list(lists::PERL_FUNCTIONS))
                .queried_by(identifiers(&perl)),
        ),
        (!names.is_empty())
            .then(|| KeySet::text("Perl names", names).queried_by(identifiers(&perl))),
        french,
        system_calls,
        extensions,
        corpus::COUNTRIES.read().map(|rows| KeySet::text("countries", last_fields(&rows, '\t'))),
        suffixes,
        Some(KeySet::text("UUIDs", distinct(1000, uuid))),
        corpus::BLOCKS
            .read()
            .map(|rows| KeySet::new("blocks, any case", Keys::Caseless(last_fields(&rows, ';')))),
    ]
    .into_iter()
    .flatten()
}
