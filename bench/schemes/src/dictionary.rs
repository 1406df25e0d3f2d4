//! What every scheme offers, and how its reads and its space are counted.

use std::ops::Add;

/// A map from `u64` to `u64` that can account for its reads and its space.
pub trait Dictionary {
    /// Looks `key` up, passing every cell that it reads through `meter`.
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64>;

    /// The cells that the table holds, whether empty or not.
    fn space(&self) -> Space;

    /// The same lookup with the counting compiled out.
    fn get(&self, key: u64) -> Option<u64> {
        self.find(key, &mut Unmetered)
    }
}

/// Watches the reads of a query.
pub trait Meter {
    /// Notes one read and hands the cell on.
    fn read<T>(&mut self, cell: T) -> T;
}

/// The meter that counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reads {
    /// Cells read so far.
    pub cells: usize,
}

impl Meter for Reads {
    fn read<T>(&mut self, cell: T) -> T {
        self.cells += 1;
        cell
    }
}

pub(crate) struct Unmetered;

impl Meter for Unmetered {
    fn read<T>(&mut self, cell: T) -> T {
        cell
    }
}

/// A key with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Any `u64`: no scheme reserves a key to mark empty slots.
    pub key: u64,
    /// What a query for the key returns.
    pub value: u64,
}

impl Entry {
    /// The key comparison that ends a probe.
    pub(crate) fn value_for(self, key: u64) -> Option<u64> {
        (self.key == key).then_some(self.value)
    }
}

/// The size of a table. Cells differ in width between schemes, so bytes are counted too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Space {
    /// Array elements.
    pub cells: usize,
    /// The bytes that those elements take.
    pub bytes: usize,
}

impl Space {
    pub(crate) fn of<T>(cells: &[T]) -> Self {
        Self { cells: cells.len(), bytes: size_of_val(cells) }
    }
}

impl Add for Space {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { cells: self.cells + other.cells, bytes: self.bytes + other.bytes }
    }
}
