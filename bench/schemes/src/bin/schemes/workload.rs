//! The keys that tables are built from, and the queries that they are asked.

use std::collections::HashSet;
use std::fmt;

use schemes::{Draws, Entry};

/// Hits, and as many misses: too many for a branch predictor to learn.
const QUERIES: usize = 1 << 16;

/// Samples in a workload. Each builds its table from a seed of its own.
pub const SAMPLES: u64 = 9;

/// How the keys are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keys {
    /// Uniform below 2^`bits`.
    Random { bits: u32 },
    /// The multiples of `step`, from 0.
    Spaced { step: u64 },
}

/// A key to ask for, and the right answer.
#[derive(Clone, Copy)]
pub struct Query {
    pub key: u64,
    pub answer: Option<u64>,
}

/// One set of keys with its queries.
pub struct Sample {
    pub seed: u64,
    pub entries: Vec<Entry>,
    /// Every key equally often, in random order.
    pub hits: Vec<Query>,
    /// Absent keys, uniform up to the largest key, so that no range check can turn them away.
    pub misses: Vec<Query>,
}

impl Sample {
    /// `len` keys, which must be a power of two and leave gaps for the misses.
    pub fn new(keys: Keys, len: usize, seed: u64) -> Self {
        // A table must not draw the numbers that made its keys.
        let mut draws = Draws::new(!seed);
        let mut present = HashSet::new();
        let entries: Vec<_> = (0..)
            .map(|i| match keys {
                Keys::Random { bits } => draws.word() >> (u64::BITS - bits),
                Keys::Spaced { step } => i * step,
            })
            .filter(|&key| present.insert(key))
            .zip(0..)
            .map(|(key, value)| Entry { key, value })
            .take(len)
            .collect();

        let hit = |entry: &Entry| Query { key: entry.key, answer: Some(entry.value) };
        let mut hits: Vec<_> = entries.iter().map(hit).cycle().take(QUERIES.max(len)).collect();
        for at in 1..hits.len() {
            hits.swap(at, draws.index(at + 1));
        }

        let largest = entries.iter().fold(0, |largest, entry| entry.key.max(largest));
        let misses = std::iter::repeat_with(|| draws.below(largest.into()) as u64)
            .filter(|key| !present.contains(key))
            .map(|key| Query { key, answer: None })
            .take(QUERIES)
            .collect();
        Self { seed, entries, hits, misses }
    }
}

/// Several samples of one kind. Random keys differ between them, so that the figures of a fixed
/// hash function are averages too.
pub struct Workload {
    keys: Keys,
    pub len: usize,
    pub samples: Vec<Sample>,
}

impl Workload {
    pub fn new(keys: Keys, len: usize) -> Self {
        let samples = (0..SAMPLES).map(|seed| Sample::new(keys, len, seed)).collect();
        Self { keys, len, samples }
    }
}

impl fmt::Display for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Random { bits } => write!(f, "random {bits}-bit keys"),
            Self::Spaced { step } => write!(f, "keys spaced {step} apart"),
        }
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.len, self.keys)
    }
}
