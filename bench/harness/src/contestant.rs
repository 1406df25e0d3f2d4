//! One table on one key set, inside the loops that time it.

use std::hint::black_box;
use std::time::Instant;

use crate::work::{MISS, Query, Work};

/// The kinds of table, ours first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
#[allow(missing_docs, reason = "`name` says what each is")]
pub enum TableKind {
    Map,
    MapElsewhere,
    MapOpaque,
    MapWrapped,
    Ordered,
    OrderedOpaque,
    Index,
    Match,
    Packed,
    PackedOpaque,
    MapOr,
    MapOpaqueOr,
    MatchOr,
    NamesOr,
    PackedOr,
    Hashify,
    HashifyOr,
    HashifyDerefOr,
    HashifyMatch,
    HashifyMatchOr,
    Phf,
    Quickphf,
    Frozen,
    Hashbrown,
    Gperf,
    PlainMatch,
}

impl TableKind {
    /// As the report prints it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Map => "fks Map",
            Self::MapElsewhere => "other crate",
            Self::MapOpaque => "opaque",
            Self::MapWrapped => "wrapper",
            Self::Ordered => "OrderedMap",
            Self::OrderedOpaque => "ordered, opaque",
            Self::Index => "Index",
            Self::PackedOpaque => "packed, opaque",
            Self::MapOr => "get_or",
            Self::MapOpaqueOr => "get_or, opaque",
            Self::MatchOr => "constant fks_match!",
            Self::NamesOr => "from_name",
            Self::PackedOr => "packed get_or",
            Self::HashifyOr => "hashify, copied or",
            Self::HashifyDerefOr => "hashify, or",
            Self::HashifyMatchOr => "constant fnc_map!",
            Self::Match => "fks_match!",
            Self::Packed => "PackedMap",
            Self::Hashify => "hashify",
            Self::HashifyMatch => "fnc_map!",
            Self::Phf => "phf",
            Self::Quickphf => "quickphf",
            Self::Frozen => "frozen",
            Self::Hashbrown => "hashbrown",
            Self::Gperf => "gperf",
            Self::PlainMatch => "match",
        }
    }
}

type Run = dyn Fn(&Work, &mut [u32]);

/// A table that is ready to be timed.
pub struct Contestant {
    /// The position of its key set.
    pub set: usize,
    /// Its kind.
    pub table: TableKind,
    run: Box<Run>,
}

impl Contestant {
    /// Puts `get` inside the two loops. Mark it `#[inline(always)]`, as both call it.
    pub fn new<Q: Query>(
        set: usize,
        table: TableKind,
        get: impl Fn(Q) -> Option<u32> + 'static,
    ) -> Self {
        Self::with_loop(set, table, move |work, out| {
            if work.chained {
                chain(Q::all(work), out, &get)
            } else {
                stream(Q::all(work), out, &get)
            }
        })
    }

    /// The same for a lookup that gives [`MISS`] for a miss, so that its caller needs no branch.
    pub fn or_miss<Q: Query>(
        set: usize,
        table: TableKind,
        get: impl Fn(Q) -> u32 + 'static,
    ) -> Self {
        Self::new(
            set,
            table,
            #[inline(always)]
            move |query| Some(get(query)),
        )
    }

    /// A contestant with a loop of its own, which must store each hit's value and leave the misses.
    pub fn with_loop(
        set: usize,
        table: TableKind,
        run: impl Fn(&Work, &mut [u32]) + 'static,
    ) -> Self {
        Self { set, table, run: Box::new(run) }
    }

    /// Nanoseconds a lookup over one pass.
    ///
    /// # Panics
    ///
    /// If any answer is wrong.
    pub fn time(&self, work: &Work, out: &mut Vec<u32>) -> f64 {
        out.clear();
        out.resize(work.answers.len(), MISS);
        // The first reading may have to fetch the clock's own code.
        black_box(Instant::now());
        let start = Instant::now();
        (self.run)(black_box(work), black_box(out));
        let elapsed = start.elapsed();
        assert!(
            *out == work.answers,
            "{} gave a wrong answer on set {}",
            self.table.name(),
            self.set
        );
        elapsed.as_secs_f64() * 1e9 / out.len() as f64
    }
}

/// Storing only on a hit makes the caller branch, and leaves every answer to be checked.
#[inline(never)]
fn stream<Q: Copy>(queries: &[Q], out: &mut [u32], get: &impl Fn(Q) -> Option<u32>) {
    for (&query, answer) in queries.iter().zip(out) {
        if let Some(value) = get(query) {
            *answer = value;
        }
    }
}

/// The next query's position depends on the last value, through a zero that the compiler cannot see.
#[inline(never)]
fn chain<Q: Copy>(queries: &[Q], out: &mut [u32], get: &impl Fn(Q) -> Option<u32>) {
    let zero = black_box(0);
    let mut at = 0;
    while let (Some(&query), Some(answer)) = (queries.get(at), out.get_mut(at)) {
        at += 1;
        if let Some(value) = get(query) {
            *answer = value;
            at += value as usize & zero;
        }
    }
}
