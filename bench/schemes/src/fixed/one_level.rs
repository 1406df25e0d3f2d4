//! Perfect hashing in n² slots, where fewer than half the draws have any collision.

use super::{Error, MAX_SLOTS};
use crate::family::{Universal, table_size};
use crate::{Dictionary, Draws, Entry, Meter, Space};

/// A one-level perfect-hash table. It is also a bucket of dynamic perfect hashing.
#[derive(Debug)]
pub struct OneLevel<F> {
    function: F,
    slots: Box<[Option<Entry>]>,
}

impl<F: Universal> OneLevel<F> {
    /// Builds the table from distinct keys, at most √[`MAX_SLOTS`] of them.
    pub fn build(entries: &[Entry], seed: u64) -> Result<Self, Error> {
        if entries.len() > MAX_SLOTS.isqrt() {
            return Err(Error::TooManyKeys(entries.len()));
        }
        Self::with_slots(table_size(entries.len().pow(2)), entries, &mut Draws::new(seed))
    }

    /// Draws until nothing collides, which is soon if `size` is at least n².
    pub(crate) fn with_slots(
        size: usize,
        entries: &[Entry],
        draws: &mut Draws,
    ) -> Result<Self, Error> {
        'draw: loop {
            let mut table = Self { function: F::draw(size, draws), slots: vec![None; size].into() };
            for &entry in entries {
                match table.slot_mut(entry.key).replace(entry) {
                    Some(other) if other.key == entry.key => {
                        return Err(Error::Duplicate(entry.key));
                    }
                    Some(_) => continue 'draw,
                    None => {}
                }
            }
            return Ok(table);
        }
    }

    pub(crate) fn slot_mut(&mut self, key: u64) -> &mut Option<Entry> {
        &mut self.slots[self.function.hash(key)]
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.slots.iter().flatten().copied()
    }
}

impl<F: Universal> Dictionary for OneLevel<F> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        meter.read(self.slots[self.function.hash(key)])?.value_for(key)
    }

    fn space(&self) -> Space {
        Space::of(&self.slots)
    }
}
