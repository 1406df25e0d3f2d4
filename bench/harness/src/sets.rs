//! The key sets: well-known lists, Debian's files, a registry crate, and seeded generators.

use std::collections::HashSet;
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;

const METHODS: &str = "GET HEAD POST PUT DELETE CONNECT OPTIONS TRACE PATCH";

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for \
    if impl in let loop match mod move mut pub ref return self Self static struct super trait true \
    type unsafe use where while abstract become box do final gen macro override priv try typeof \
    unsized virtual yield";

const HEADERS: &str = "Accept Accept-Charset Accept-Encoding Accept-Language Accept-Ranges \
    Access-Control-Allow-Credentials Access-Control-Allow-Headers Access-Control-Allow-Methods \
    Access-Control-Allow-Origin Access-Control-Max-Age Age Allow Alt-Svc Authorization Cache-Control \
    Connection Content-Disposition Content-Encoding Content-Language Content-Length Content-Location \
    Content-Range Content-Security-Policy Content-Type Cookie Date ETag Expect Expires Forwarded From \
    Host If-Match If-Modified-Since If-None-Match If-Range If-Unmodified-Since Last-Modified Link \
    Location Max-Forwards Origin Pragma Proxy-Authenticate Proxy-Authorization Range Referer \
    Retry-After Server Set-Cookie Strict-Transport-Security TE Trailer Transfer-Encoding Upgrade \
    User-Agent Vary Via Warning WWW-Authenticate X-Content-Type-Options X-Frame-Options";

/// From Debian's `wamerican-huge`.
const WORDS: &str = "/usr/share/dict/american-english-huge";
/// From Debian's `media-types`.
const MIME_TYPES: &str = "/etc/mime.types";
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
}

/// The value of the key at `position`: scrambled, so that no table gets it for free.
pub fn value_of(position: usize) -> u32 {
    (position as u32).wrapping_mul(0x9e37_79b1) >> 1
}

fn distinct<T: Clone + Eq + Hash>(count: usize, mut next: impl FnMut() -> T) -> Vec<T> {
    let mut seen = HashSet::new();
    std::iter::repeat_with(&mut next).filter(|item| seen.insert(item.clone())).take(count).collect()
}

/// The first word of each line that is no comment.
fn first_words(path: &Path) -> Option<Vec<String>> {
    let text = fs::read_to_string(path).ok()?;
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let mut seen = HashSet::new();
    let words = lines.filter_map(|line| line.split_whitespace().next());
    Some(words.filter(|word| seen.insert(*word)).map(String::from).collect())
}

/// Debian's largest American word list, if it is installed.
pub fn words() -> Option<Vec<String>> {
    first_words(WORDS.as_ref())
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
            url = url + "/" + PARTS[rng.usize(..PARTS.len())];
        }
        url
    })
}

/// The sets to measure: the user's own, if any are named.
pub fn key_sets() -> Vec<KeySet> {
    let Some(paths) = env::var_os(OWN_SETS) else { return usual_sets() };
    let read = |path: PathBuf| KeySet {
        name: path.file_stem().unwrap_or_default().to_string_lossy().into(),
        keys: Keys::Text(
            first_words(&path).unwrap_or_else(|| panic!("cannot read {}", path.display())),
        ),
    };
    env::split_paths(&paths).map(read).collect()
}

/// A set whose file is not installed is left out, with a notice.
fn usual_sets() -> Vec<KeySet> {
    let rng = &mut Rng::with_seed(1);
    let list = |text: &str| text.split_whitespace().map(String::from).collect();
    let mut sets = Vec::new();
    let mut add = |name: &str, keys| sets.push(KeySet { name: name.into(), keys });

    add("HTTP methods", Keys::Text(list(METHODS)));
    add("Rust keywords", Keys::Text(list(KEYWORDS)));
    add("HTML entities", Keys::Text(entities::ENTITIES.iter().map(|e| e.entity.into()).collect()));
    match words() {
        Some(mut words) => {
            Rng::with_seed(2).shuffle(&mut words);
            words.truncate(100_000);
            add("words", Keys::Text(words));
        }
        None => eprintln!("notice: no word list; install Debian's wamerican-huge to measure it"),
    }
    add("3-letter codes", Keys::Text(distinct(250, || (0..3).map(|_| rng.uppercase()).collect())));
    match first_words(MIME_TYPES.as_ref()) {
        Some(types) => add("MIME types", Keys::Text(types)),
        None => eprintln!("notice: no MIME types; install Debian's media-types to measure them"),
    }
    add("URLs", Keys::Text(urls(rng)));
    add("headers, any case", Keys::Caseless(list(HEADERS)));
    add("sparse u32", Keys::U32(distinct(2000, || rng.u32(..))));
    add("dense u32", Keys::U32(distinct(2000, || rng.u32(1000..3500))));
    add("sparse u64", Keys::U64(distinct(20_000, || rng.u64(..))));
    sets
}

pub(crate) const FILES: [&str; 2] = [WORDS, MIME_TYPES];
