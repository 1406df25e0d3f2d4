//! A key has one slot in each of two tables, and a newcomer evicts whoever holds its first.

use super::{Dynamic, Plan};
use crate::family::Universal;
use crate::{Dictionary, Entry, Meter, Space};

/// A universal family does not promise that any draw works at the planned load. It does at a low
/// enough one, so the tables double after this many failures in a row.
const DRAWS_AT_ONE_SIZE: usize = 16;

#[derive(Debug)]
struct Side<F> {
    function: F,
    slots: Vec<Option<Entry>>,
}

impl<F: Universal> Side<F> {
    fn slot_mut(&mut self, key: u64) -> &mut Option<Entry> {
        &mut self.slots[self.function.hash(key)]
    }
}

/// Cuckoo hashing. It needs a load below one half.
#[derive(Debug)]
pub struct Cuckoo<F> {
    plan: Plan,
    sides: [Side<F>; 2],
    len: usize,
}

impl<F: Universal> Cuckoo<F> {
    /// Adds a new key. If the evictions go round a cycle, returns the entry left without a slot.
    fn place(&mut self, mut entry: Entry) -> Option<Entry> {
        self.len += 1;
        // A walk that ends moves no key more than twice.
        for eviction in 0..=2 * self.len {
            entry = self.sides[eviction % 2].slot_mut(entry.key).replace(entry)?;
        }
        Some(entry)
    }

    fn rebuild(&mut self, mut keys: usize, homeless: Entry) {
        let housed = self.sides.iter().flat_map(|side| side.slots.iter().flatten().copied());
        let entries: Vec<_> = housed.chain([homeless]).collect();
        loop {
            for _ in 0..DRAWS_AT_ONE_SIZE {
                *self = Self::empty(self.plan.rebuilt_for(keys));
                if entries.iter().all(|&entry| self.place(entry).is_none()) {
                    return;
                }
            }
            keys *= 2;
        }
    }
}

impl<F: Universal> Dictionary for Cuckoo<F> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        let probe =
            |side: &Side<F>| meter.read(side.slots[side.function.hash(key)])?.value_for(key);
        self.sides.iter().find_map(probe)
    }

    fn space(&self) -> Space {
        Space::of(&self.sides[0].slots) + Space::of(&self.sides[1].slots)
    }
}

impl<F: Universal> Dynamic for Cuckoo<F> {
    fn empty(plan: Plan) -> Self {
        let size = plan.size(2);
        let mut draws = plan.draws();
        let side = |_| Side { function: F::draw(size, &mut draws), slots: vec![None; size] };
        Self { plan, sides: std::array::from_fn(side), len: 0 }
    }

    fn insert(&mut self, key: u64, value: u64) -> Option<u64> {
        let old = self.remove(key);
        let entry = Entry { key, value };
        if self.len == self.plan.keys {
            self.rebuild(2 * self.plan.keys, entry);
        } else if let Some(homeless) = self.place(entry) {
            self.rebuild(self.plan.keys, homeless);
        }
        old
    }

    fn remove(&mut self, key: u64) -> Option<u64> {
        let mut sides = self.sides.iter_mut();
        let entry = sides.find_map(|side| side.slot_mut(key).take_if(|entry| entry.key == key))?;
        self.len -= 1;
        Some(entry.value)
    }
}
