//! FKS with updates: a bucket is rebuilt when two of its keys collide, and the whole table when
//! the keys outgrow it, fall to a quarter of it, or crowd into too few buckets.

use super::{Dynamic, Plan};
use crate::family::{Affine, Universal};
use crate::fixed::OneLevel;
use crate::{Dictionary, Draws, Entry, Meter, Space};

/// A bucket of b keys has fewer than 4b² slots, and Σb² averages below (1 + α)n. Twice their
/// product is a limit that at least half the draws meet.
fn slot_limit(plan: Plan) -> usize {
    (8.0 * (1.0 + plan.load) * plan.keys as f64) as usize
}

/// Dynamic perfect hashing, with `F` as the first level.
///
/// Secondary tables are always [`Affine`], whose members are small enough for a bucket header.
#[derive(Debug)]
pub struct DynamicPerfect<F> {
    plan: Plan,
    draws: Draws,
    function: F,
    buckets: Vec<Option<OneLevel<Affine>>>,
    /// The size of all secondary tables together.
    slots: usize,
    len: usize,
}

impl<F: Universal> DynamicPerfect<F> {
    /// Adds a new key, and tells whether the space is still linear.
    fn place(&mut self, entry: Entry) -> bool {
        self.len += 1;
        let bucket = &mut self.buckets[self.function.hash(entry.key)];
        let mut entries = vec![];
        let mut old_size = 0;
        if let Some(table) = bucket {
            if let slot @ None = table.slot_mut(entry.key) {
                *slot = Some(entry);
                return true;
            }
            entries.extend(table.entries());
            old_size = table.space().cells;
        }
        entries.push(entry);
        // Rounding up spreads the cost of a larger table over the keys that will fill it.
        let size = entries.len().next_power_of_two().pow(2);
        let table = OneLevel::with_slots(size, &entries, &mut self.draws);
        *bucket = Some(table.expect("the key is new"));
        self.slots = self.slots - old_size + size;
        self.slots <= slot_limit(self.plan)
    }

    fn rebuild(&mut self, keys: usize) {
        let entries: Vec<_> = self.buckets.iter().flatten().flat_map(OneLevel::entries).collect();
        loop {
            *self = Self::empty(self.plan.rebuilt_for(keys));
            if entries.iter().all(|&entry| self.place(entry)) {
                return;
            }
        }
    }

    fn slot_mut(&mut self, key: u64) -> Option<&mut Option<Entry>> {
        let slot = self.buckets[self.function.hash(key)].as_mut()?.slot_mut(key);
        slot.is_some_and(|entry| entry.key == key).then_some(slot)
    }
}

impl<F: Universal> Dictionary for DynamicPerfect<F> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        meter.read(&self.buckets[self.function.hash(key)]).as_ref()?.find(key, meter)
    }

    fn space(&self) -> Space {
        let tables = self.buckets.iter().flatten();
        tables.fold(Space::of(&self.buckets), |space, table| space + table.space())
    }
}

impl<F: Universal> Dynamic for DynamicPerfect<F> {
    fn empty(plan: Plan) -> Self {
        let size = plan.size(1);
        let mut draws = plan.draws();
        let function = F::draw(size, &mut draws);
        let buckets = (0..size).map(|_| None).collect();
        Self { plan, draws, function, buckets, slots: 0, len: 0 }
    }

    fn insert(&mut self, key: u64, value: u64) -> Option<u64> {
        let entry = Entry { key, value };
        if let Some(slot) = self.slot_mut(key) {
            return slot.replace(entry).map(|old| old.value);
        }
        let linear = self.place(entry);
        if self.len > self.plan.keys {
            self.rebuild(2 * self.plan.keys);
        } else if !linear {
            self.rebuild(self.plan.keys);
        }
        None
    }

    fn remove(&mut self, key: u64) -> Option<u64> {
        let entry = self.slot_mut(key)?.take()?;
        self.len -= 1;
        if self.len < self.plan.keys / 4 {
            self.rebuild(self.plan.keys / 2);
        }
        Some(entry.value)
    }
}
