//! Queries in random order, with the answers that a standard `HashMap` gives.

use std::collections::HashMap;
use std::hash::Hash;

use fastrand::Rng;

use crate::{Keys, value_of};

/// Enough that no branch predictor can learn the order.
pub const QUERIES: usize = 1 << 18;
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
}

impl Mix {
    /// In the order of the report.
    pub const ALL: [Self; 4] = [Self::Hits, Self::Half, Self::Misses, Self::Chain];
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

impl Work {
    /// Draws the queries. Strings are copied, one after another, away from the keys.
    pub fn new(keys: &Keys, mix: Mix) -> Self {
        let mut work = Self { chained: mix == Mix::Chain, ..Self::default() };
        let rng = &mut Rng::with_seed(mix as u64);
        let texts = match keys {
            Keys::Text(keys) => work.draw(keys, mix, rng, Clone::clone, |rng| near_miss(keys, rng)),
            Keys::Caseless(keys) => {
                let fold = |key: &String| key.to_ascii_lowercase();
                let mut texts = work.draw(keys, mix, rng, fold, |rng| near_miss(keys, rng));
                for text in &mut texts {
                    match rng.u8(..3) {
                        0 => text.make_ascii_lowercase(),
                        1 => text.make_ascii_uppercase(),
                        _ => {}
                    }
                }
                texts
            }
            Keys::U32(keys) => {
                // Misses come from a little beyond the keys' own range.
                let top = keys.iter().max().map_or(0, |top| top.saturating_add(top / 4));
                work.u32s = work.draw(keys, mix, rng, |&key| key, |rng| rng.u32(..=top));
                Vec::new()
            }
            Keys::U64(keys) => {
                work.u64s = work.draw(keys, mix, rng, |&key| key, |rng| rng.u64(..));
                Vec::new()
            }
        };
        let mut rest: &'static str = texts.concat().leak();
        for text in texts {
            let (query, after) = rest.split_at(text.len());
            work.texts.push(query);
            work.raw_texts.push(RawText(query.as_ptr(), query.len()));
            rest = after;
        }
        work
    }

    fn draw<K: Clone + Eq + Hash>(
        &mut self,
        keys: &[K],
        mix: Mix,
        rng: &mut Rng,
        identity: impl Fn(&K) -> K,
        stray: impl Fn(&mut Rng) -> K,
    ) -> Vec<K> {
        let oracle: HashMap<K, u32> = keys.iter().map(&identity).zip((0..).map(value_of)).collect();
        let mut queries = Vec::with_capacity(QUERIES);
        for _ in 0..QUERIES {
            let miss = mix == Mix::Misses || (mix == Mix::Half && rng.bool());
            let (query, answer) = loop {
                let query = if miss { stray(rng) } else { keys[rng.usize(..keys.len())].clone() };
                let answer = oracle.get(&identity(&query)).copied();
                if answer.is_none() == miss {
                    break (query, answer);
                }
            };
            queries.push(query);
            self.answers.push(answer.unwrap_or(MISS));
        }
        queries
    }
}
