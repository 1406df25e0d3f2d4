//! Schemes with insert and delete. Each grows when it holds more keys than it was planned for.

mod chaining;
mod chains;
mod cuckoo;
mod iceberg;
mod open;
mod perfect;
mod two_choice;

pub use chaining::Chaining;
pub use cuckoo::Cuckoo;
pub use iceberg::Iceberg;
pub use open::{Double, Linear, OpenAddressing, Probing, Quadratic};
pub use perfect::DynamicPerfect;
pub use two_choice::TwoChoice;

use crate::family::table_size;
use crate::{Dictionary, Draws, Entry};

/// A dictionary that can change.
pub trait Dynamic: Dictionary + Sized {
    /// A table with no entries.
    fn empty(plan: Plan) -> Self;

    /// Sets the value of `key`, and returns the one it had.
    fn insert(&mut self, key: u64, value: u64) -> Option<u64>;

    /// Deletes `key`, and returns the value it had.
    fn remove(&mut self, key: u64) -> Option<u64>;

    /// A table with `entries` inserted in turn.
    fn filled(plan: Plan, entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut table = Self::empty(plan);
        for entry in entries {
            table.insert(entry.key, entry.value);
        }
        table
    }
}

/// How large a table starts, and which functions it draws.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    keys: usize,
    load: f64,
    seed: u64,
}

impl Plan {
    /// Plans a table that reaches the load α = `load` when it holds `keys` keys.
    ///
    /// α is keys over chains, slots or buckets; for [`Iceberg`], over front-yard slots.
    ///
    /// # Panics
    /// Unless `load` is from 0.01 to 4.
    pub fn new(keys: usize, load: f64, seed: u64) -> Self {
        assert!((0.01..=4.0).contains(&load), "the load {load} is not from 0.01 to 4");
        Self { keys: keys.max(1), load, seed }
    }

    /// The size of each of `parts` equal arrays that together give the planned load.
    fn size(self, parts: usize) -> usize {
        table_size((self.keys as f64 / self.load / parts as f64).ceil() as usize)
    }

    fn draws(self) -> Draws {
        Draws::new(self.seed)
    }

    /// The plan for a rebuild: the same load at `keys` keys, with fresh functions.
    fn rebuilt_for(self, keys: usize) -> Self {
        Self::new(keys, self.load, self.draws().word())
    }
}
