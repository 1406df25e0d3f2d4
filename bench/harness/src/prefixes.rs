//! Key sets for `longest_prefix`, each with a real text and the places where a parser would ask.

use std::collections::HashMap;

use crate::QUERIES;
use crate::corpus::{
    C, Corpus, ENGLISH, HTML_WITH_ENTITIES, JAVASCRIPT, PYTHON, RUST, running_words, unique,
};

/// The operators and punctuation that all four languages have.
const OPERATORS: &str =
    "+ - * / % ^ & | << >> += -= *= /= %= ^= &= |= <<= >>= = == != < > <= >= . , ; : ( ) [ ] { }";

/// Keys, and a text in which to look for them.
pub struct PrefixSet {
    /// What the keys and the text are.
    pub name: &'static str,
    /// The keys.
    pub keys: Vec<String>,
    /// The whole text. A query is all of it from some place on.
    pub text: String,
    /// Where each query starts, in the order of the text.
    pub starts: Vec<usize>,
}

impl PrefixSet {
    /// Reads `text` as a lexer does. It asks at each place that `is_start` accepts, and then goes on
    /// after the key that it found.
    fn new(
        name: &'static str,
        keys: Vec<String>,
        text: String,
        is_start: fn(&str, &str) -> bool,
    ) -> Self {
        let mut set = Self { name, keys, text, starts: Vec::new() };
        let mut at = 0;
        while at < set.text.len() && set.starts.len() < QUERIES {
            let mut step = 1;
            if let Some((before, rest)) = set.text.split_at_checked(at)
                && is_start(before, rest)
            {
                set.starts.push(at);
                step = set.longest_at(at).map_or(1, |key| set.keys[key].len());
            }
            at += step;
        }
        set
    }

    /// The number of the longest key at `start`, found by trying every key.
    pub fn longest_at(&self, start: usize) -> Option<usize> {
        let rest = &self.text.as_bytes()[start..];
        let is_prefix = |key: &[u8]| key.first() == rest.first() && rest.starts_with(key);
        let found = (0..self.keys.len()).filter(|&key| is_prefix(self.keys[key].as_bytes()));
        found.max_by_key(|&key| self.keys[key].len())
    }
}

fn entities() -> Option<PrefixSet> {
    let keys = unique(entities::ENTITIES.iter().map(|entity| &entity.entity[1..]));
    let is_start = |before: &str, rest: &str| before.ends_with('&') && !rest.starts_with('#');
    Some(PrefixSet::new("HTML entities", keys, HTML_WITH_ENTITIES.read()?, is_start))
}

fn operators(name: &'static str, corpus: Corpus, own: &str) -> Option<PrefixSet> {
    let keys = unique(OPERATORS.split(' ').chain(own.split(' ')));
    let is_start =
        |_: &str, rest: &str| rest.starts_with(|c: char| c.is_ascii_punctuation() && c != '_');
    Some(PrefixSet::new(name, keys, corpus.read()?, is_start))
}

/// The commonest words of a text, as the vocabulary of a tokeniser that takes the longest each time.
fn word_pieces() -> Option<PrefixSet> {
    let text = ENGLISH.read()?.to_ascii_lowercase();
    let mut counts = HashMap::<_, usize>::new();
    running_words(&text).for_each(|word| *counts.entry(word).or_default() += 1);
    let mut keys: Vec<_> = counts.keys().cloned().collect();
    keys.sort_by(|a, b| counts[b].cmp(&counts[a]).then(a.cmp(b)));
    keys.truncate(1000);
    let is_start = |_: &str, rest: &str| rest.starts_with(|c: char| c.is_ascii_lowercase());
    Some(PrefixSet::new("Words in prose", keys, text, is_start))
}

/// Those of the sets whose text is installed.
pub fn prefix_sets() -> Vec<PrefixSet> {
    let sets = [
        entities(),
        operators("C operators", C, "! ~ ? && || ++ -- -> ... # ##"),
        operators("Rust operators", RUST, "! ~ ? && || -> => <- :: .. ... ..= @ # $"),
        operators("Python operators", PYTHON, "~ ** // **= //= -> := ... @ @="),
        operators(
            "JavaScript operators",
            JAVASCRIPT,
            "! ~ ? && || ++ -- ** => ... === !== >>> >>>= **= &&= ||= ?? ??= ?.",
        ),
        word_pieces(),
    ];
    sets.into_iter().flatten().collect()
}
