//! Open addressing: a key takes the first free slot of its probe sequence.
//!
//! A deleted key leaves a tombstone, so that queries still walk past it. Tombstones count towards
//! the load until a rebuild sweeps them away.

use super::{Dynamic, Plan};
use crate::dictionary::Unmetered;
use crate::family::{Family, Second, table_size};
use crate::{Dictionary, Draws, Entry, Meter, Space};

/// An order in which to try the slots of a table whose size came from [`table_size`].
pub trait Probing {
    /// Draws the functions for a table of `size` slots.
    fn draw(size: usize, draws: &mut Draws) -> Self;

    /// The slots to try for `key`. The first `size` of them are all different.
    fn sequence(&self, key: u64, size: usize) -> impl Iterator<Item = usize>;
}

/// `at + step` modulo `size` without a division, for a sum below twice `size`.
fn advance(at: usize, step: usize, size: usize) -> usize {
    if at + step < size { at + step } else { at + step - size }
}

/// Tries h, h + 1, h + 2 and so on.
#[derive(Debug)]
pub struct Linear<F>(F);

impl<F: Family> Probing for Linear<F> {
    fn draw(size: usize, draws: &mut Draws) -> Self {
        Self(F::draw(size, draws))
    }

    fn sequence(&self, key: u64, size: usize) -> impl Iterator<Item = usize> {
        let home = self.0.hash(key);
        (0..size).map(move |probe| advance(home, probe, size))
    }
}

/// Tries h, h + 1, h − 1, h + 4, h − 4 and so on.
///
/// Modulo a prime 4k + 3, every number is a square or the negative of one, so no slot is left out.
#[derive(Debug)]
pub struct Quadratic<F>(F);

impl<F: Family> Probing for Quadratic<F> {
    fn draw(size: usize, draws: &mut Draws) -> Self {
        Self(F::draw(size, draws))
    }

    fn sequence(&self, key: u64, size: usize) -> impl Iterator<Item = usize> {
        let home = self.0.hash(key);
        let mut square = 0;
        (0..size).map(move |probe| {
            if probe % 2 == 0 {
                return advance(home, size - square, size);
            }
            // The squares are the sums of the odd numbers.
            square = advance(square, probe, size);
            advance(home, square, size)
        })
    }
}

/// Tries h, h + s, h + 2s and so on, where a second function gives the step s.
#[derive(Debug)]
pub struct Double<F> {
    home: F,
    step: Second<F>,
}

impl<F: Family> Probing for Double<F> {
    fn draw(size: usize, draws: &mut Draws) -> Self {
        Self { home: F::draw(size, draws), step: Second::draw(size, draws) }
    }

    fn sequence(&self, key: u64, size: usize) -> impl Iterator<Item = usize> {
        let mut at = self.home.hash(key);
        let mut step = None;
        (0..size).map(move |probe| {
            // Many queries end at home, and need no second hash.
            if probe > 0 {
                at = advance(at, *step.get_or_insert_with(|| self.step.hash(key).max(1)), size);
            }
            at
        })
    }
}

#[derive(Clone, Copy, Debug)]
enum Slot {
    Empty,
    Tombstone,
    Full(Entry),
}

/// An open-addressed table that probes in the order `P`.
#[derive(Debug)]
pub struct OpenAddressing<P> {
    plan: Plan,
    probing: P,
    slots: Vec<Slot>,
    /// Keys and tombstones.
    used: usize,
}

impl<P: Probing> OpenAddressing<P> {
    /// The slot that holds `key`, and the value there.
    fn locate(&self, key: u64, meter: &mut impl Meter) -> Option<(usize, u64)> {
        for at in self.probing.sequence(key, self.slots.len()) {
            match meter.read(self.slots[at]) {
                Slot::Empty => break,
                Slot::Full(entry) if entry.key == key => return Some((at, entry.value)),
                Slot::Full(_) | Slot::Tombstone => {}
            }
        }
        None
    }

    fn rebuild(&mut self) {
        let full = self.slots.iter().filter_map(|slot| match slot {
            Slot::Full(entry) => Some(*entry),
            Slot::Empty | Slot::Tombstone => None,
        });
        let entries: Vec<_> = full.collect();
        *self = Self::filled(self.plan.rebuilt_for(2 * entries.len()), entries);
    }
}

impl<P: Probing> Dictionary for OpenAddressing<P> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        self.locate(key, meter).map(|(_, value)| value)
    }

    fn space(&self) -> Space {
        Space::of(&self.slots)
    }
}

impl<P: Probing> Dynamic for OpenAddressing<P> {
    fn empty(plan: Plan) -> Self {
        // Whatever the load, the key that sets off a rebuild must find a slot first.
        let size = plan.size(1).max(table_size(plan.keys + 1));
        let probing = P::draw(size, &mut plan.draws());
        Self { plan, probing, slots: vec![Slot::Empty; size], used: 0 }
    }

    fn insert(&mut self, key: u64, value: u64) -> Option<u64> {
        let mut vacancy = None;
        for at in self.probing.sequence(key, self.slots.len()) {
            match &mut self.slots[at] {
                Slot::Full(entry) if entry.key == key => {
                    return Some(std::mem::replace(&mut entry.value, value));
                }
                Slot::Full(_) => {}
                // The key may still lie beyond a tombstone.
                Slot::Tombstone => vacancy = vacancy.or(Some(at)),
                Slot::Empty => {
                    self.used += usize::from(vacancy.is_none());
                    vacancy = vacancy.or(Some(at));
                    break;
                }
            }
        }
        let at = vacancy.expect("a probe sequence reaches every slot, and one is empty");
        self.slots[at] = Slot::Full(Entry { key, value });
        if self.used > self.plan.keys {
            self.rebuild();
        }
        None
    }

    fn remove(&mut self, key: u64) -> Option<u64> {
        let (at, value) = self.locate(key, &mut Unmetered)?;
        self.slots[at] = Slot::Tombstone;
        Some(value)
    }
}
