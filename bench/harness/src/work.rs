//! Queries, with the answers that a standard `HashMap` gives.

use std::collections::HashMap;
use std::hash::Hash;

use fastrand::Rng;

use crate::sets::{KeySet, Keys, value_of};

/// The answer recorded for a miss. No value equals it.
pub const MISS: u32 = u32::MAX;

/// What the queries are like.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Mix {
    /// All hits.
    Hits,
    /// Half misses, at random.
    Half,
    /// All misses.
    Misses,
    /// All hits, each waiting for the value of the last, which measures latency.
    Chain,
    /// The set's real queries in their own order, or else a draw by Zipf's law with 1 miss in 10.
    Stream,
}

impl Mix {
    /// Those that draw evenly from the keys.
    pub const EVEN: [Self; 4] = [Self::Hits, Self::Half, Self::Misses, Self::Chain];
    /// In the order of the report.
    pub const ALL: [Self; 5] = [Self::Hits, Self::Half, Self::Misses, Self::Chain, Self::Stream];

    /// As the report prints it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hits => "hits",
            Self::Half => "half",
            Self::Misses => "misses",
            Self::Chain => "chain",
            Self::Stream => "stream",
        }
    }
}

/// A string as C takes it.
#[repr(C)]
pub struct RawText(*const u8, usize);

/// The queries of one cell. Only the list of the set's key type is filled.
#[derive(Default)]
pub struct Work {
    texts: Vec<&'static str>,
    u32s: Vec<u32>,
    u64s: Vec<u64>,
    /// The same strings as `texts`.
    pub raw_texts: Vec<RawText>,
    /// Whether each lookup must wait for the last.
    pub chained: bool,
    /// The right answer to each query.
    pub answers: Vec<u32>,
}

/// A type that lookups take.
pub trait Query: Copy + 'static {
    /// The queries of this type.
    fn all(work: &Work) -> &[Self];
}

macro_rules! query {
    ($($type:ty: $field:ident),+) => {$(
        impl Query for $type {
            fn all(work: &Work) -> &[Self] {
                &work.$field
            }
        }
    )+};
}

query!(&'static str: texts, u32: u32s, u64: u64s);

/// A key with one character changed, dropped or added, or the front of one joined to the back of another.
fn near_miss(keys: &[String], rng: &mut Rng) -> String {
    let mut pick = || keys[rng.usize(..keys.len())].chars().collect::<Vec<_>>();
    let (mut key, other) = (pick(), pick());
    let (at, stranger) = (rng.usize(..key.len()), other[rng.usize(..other.len())]);
    match rng.u8(..6) {
        0 => drop(key.remove(at)),
        1 => key.insert(at, stranger),
        2 => key = [&key[..key.len() / 2], &other[other.len() / 2..]].concat(),
        _ => key[at] = stranger,
    }
    key.into_iter().collect()
}

/// The right answers, under the set's own idea of which keys are the same.
struct Oracle<K> {
    values: HashMap<K, u32>,
    identity: fn(&K) -> K,
}

impl<K: Clone + Eq + Hash> Oracle<K> {
    fn new(keys: &[K], identity: fn(&K) -> K) -> Self {
        Self { values: keys.iter().map(identity).zip((0..).map(value_of)).collect(), identity }
    }

    fn answer(&self, query: &K) -> u32 {
        self.values.get(&(self.identity)(query)).copied().unwrap_or(MISS)
    }

    fn answers(&self, queries: &[K]) -> Vec<u32> {
        queries.iter().map(|query| self.answer(query)).collect()
    }

    /// Draws from `keys`, and misses from `stray`.
    fn draw(&self, keys: &[K], mix: Mix, count: usize, stray: impl Fn(&mut Rng) -> K) -> Vec<K> {
        let rng = &mut Rng::with_seed(mix as u64);
        let mut by_rank: Vec<_> = keys.iter().collect();
        rng.shuffle(&mut by_rank);
        let query = |_| {
            let is_miss = match mix {
                Mix::Hits | Mix::Chain => false,
                Mix::Half => rng.bool(),
                Mix::Misses => true,
                Mix::Stream => rng.u8(..10) == 0,
            };
            if is_miss {
                let mut strays = std::iter::repeat_with(|| stray(rng));
                return strays.find(|query| self.answer(query) == MISS).unwrap();
            }
            // A rank whose logarithm is even comes up in proportion to 1/rank.
            let rank = match mix {
                Mix::Stream => (keys.len() as f64 + 1.0).powf(rng.f64()) as usize - 1,
                _ => rng.usize(..keys.len()),
            };
            by_rank[rank.min(keys.len() - 1)].clone()
        };
        (0..count).map(query).collect()
    }
}

impl Work {
    /// Up to `count` queries. Strings are copied, one after another, away from the keys.
    pub fn new(set: &KeySet, mix: Mix, count: usize) -> Self {
        let mut work = Self { chained: mix == Mix::Chain, ..Self::default() };
        match &set.keys {
            Keys::Text(keys) | Keys::Caseless(keys) => {
                let is_caseless = matches!(set.keys, Keys::Caseless(_));
                let oracle = match is_caseless {
                    true => Oracle::new(keys, |key| key.to_ascii_lowercase()),
                    false => Oracle::new(keys, Clone::clone),
                };
                let mut texts = match mix == Mix::Stream && !set.stream.is_empty() {
                    true => set.stream.iter().take(count).cloned().collect(),
                    false => oracle.draw(keys, mix, count, |rng| near_miss(keys, rng)),
                };
                if is_caseless {
                    vary_case(&mut texts);
                }
                work.answers = oracle.answers(&texts);
                work.store_texts(&texts);
            }
            Keys::U32(keys) => {
                // Misses come from a little beyond the keys' own range.
                let top = keys.iter().max().map_or(0, |top| top.saturating_add(top / 4));
                let oracle = Oracle::new(keys, Clone::clone);
                work.u32s = oracle.draw(keys, mix, count, |rng| rng.u32(..=top));
                work.answers = oracle.answers(&work.u32s);
            }
            Keys::U64(keys) => {
                let oracle = Oracle::new(keys, Clone::clone);
                work.u64s = oracle.draw(keys, mix, count, |rng| rng.u64(..));
                work.answers = oracle.answers(&work.u64s);
            }
        }
        work
    }

    /// The query at `position` alone, copied afresh, and so in cache.
    pub fn single(&self, position: usize) -> Self {
        let mut work = Self { answers: vec![self.answers[position]], ..Self::default() };
        work.u32s.extend(self.u32s.get(position));
        work.u64s.extend(self.u64s.get(position));
        work.store_texts(self.texts.get(position).map(|&text| text.into()).as_slice());
        work
    }

    fn store_texts(&mut self, texts: &[String]) {
        let mut rest: &'static str = texts.concat().leak();
        for text in texts {
            let (query, after) = rest.split_at(text.len());
            self.texts.push(query);
            self.raw_texts.push(RawText(query.as_ptr(), query.len()));
            rest = after;
        }
    }
}

fn vary_case(texts: &mut [String]) {
    let mut rng = Rng::with_seed(0);
    for text in texts {
        match rng.u8(..3) {
            0 => text.make_ascii_lowercase(),
            1 => text.make_ascii_uppercase(),
            _ => {}
        }
    }
}
