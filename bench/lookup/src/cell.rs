//! The times of every table on one key set with one mix of queries.

use std::collections::BTreeMap;

use harness::{KeySet, Keys, Mix, TableKind};

pub struct Cell<'a> {
    pub set: &'a KeySet,
    pub mix: Mix,
    pub hit_share: f64,
    /// Nanoseconds a lookup.
    pub times: BTreeMap<TableKind, f64>,
}

/// The kinds of key set that are reported apart.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Kind {
    Strings,
    SparseIntegers,
    /// Integers whose range is at most four times their count, which fks indexes directly.
    DenseIntegers,
}

/// The ways to ask hashify for a value. Against a lookup that needs no branch, it may use any.
pub const HASHIFY: [TableKind; 5] = [
    TableKind::Hashify,
    TableKind::HashifyOr,
    TableKind::HashifyDerefOr,
    TableKind::HashifyMatch,
    TableKind::HashifyMatchOr,
];

impl Cell<'_> {
    /// How many times as fast as the fastest of the `peers` our table is.
    pub fn ratio(&self, ours: TableKind, peers: &[TableKind]) -> Option<f64> {
        let times = peers.iter().filter_map(|peer| self.times.get(peer).copied());
        Some(times.reduce(f64::min)? / self.times.get(&ours)?)
    }

    /// Whether it is a real stream in which between a tenth and nine tenths of the queries hit.
    pub fn is_mixed_stream(&self) -> bool {
        self.is_real_stream() && (0.1..0.9).contains(&self.hit_share)
    }

    pub fn name(&self) -> String {
        format!("{}, {}", self.set.name, self.mix.name())
    }

    pub fn is_real_stream(&self) -> bool {
        self.mix == Mix::Stream && !self.set.stream.is_empty()
    }

    pub fn kind(&self) -> Kind {
        let numbers: Vec<u64> = match &self.set.keys {
            Keys::Text(_) | Keys::Caseless(_) => return Kind::Strings,
            Keys::U32(keys) => keys.iter().map(|&key| key.into()).collect(),
            Keys::U64(keys) => keys.clone(),
        };
        let range = numbers.iter().max().unwrap_or(&0) - numbers.iter().min().unwrap_or(&0);
        if range < 4 * numbers.len() as u64 { Kind::DenseIntegers } else { Kind::SparseIntegers }
    }
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logs: Vec<f64> = values.map(f64::ln).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}
