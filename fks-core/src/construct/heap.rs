//! Runs the construction with its memory on the heap, for packed tables.
//!
//! The macros must not need this module. It uses `alloc`, which a program without an allocator
//! cannot link, and Cargo would build this crate twice if the macros asked for more features than
//! the program does. So fks-codegen allocates its own memory in the same way.

use alloc::vec;
use alloc::vec::Vec;

use super::draws::Draws;
use super::error::BuildError;
use super::spec::TableSpec;
use crate::format::TableBytes;

/// A finished table.
#[derive(Debug, Eq, PartialEq)]
pub(crate) struct HeapTable {
    pub bytes: Vec<u8>,
    /// Entry i must hold the key at position `order[i]` of the input.
    pub order: Vec<u32>,
}

impl HeapTable {
    pub fn build(spec: TableSpec<'_>, draws: &Draws) -> Result<Self, BuildError> {
        let size = spec.scratch_size();
        let (mut u64s, mut u32s) = (vec![0; size.u64s], vec![0; size.u32s]);
        let solution = spec.solve(draws, &mut u64s, &mut u32s)?;
        let mut table = Self { bytes: vec![0; solution.size()], order: vec![0; spec.keys.len()] };
        solution.write(&mut table.bytes);
        solution.write_order(&mut table.order);
        Ok(table)
    }

    pub fn table(&self) -> TableBytes<'_> {
        TableBytes::open(&self.bytes).expect("the construction writes a whole table")
    }
}

/// The entry of each key, given the key that each entry holds.
pub fn positions(order: &[u32]) -> Vec<u32> {
    let mut positions = vec![0; order.len()];
    // A slice and a plain loop are quickest in a build script, which runs unoptimised.
    let (out, mut entry) = (&mut positions[..], 0);
    while entry < order.len() {
        out[order[entry] as usize] = entry as u32;
        entry += 1;
    }
    positions
}

/// Collects keys for a construction at run time.
#[cfg(feature = "alloc")]
pub(crate) struct KeyBuffer {
    kind: crate::key::KeyKind,
    bytes: Vec<u8>,
    bounds: Vec<u32>,
}

#[cfg(feature = "alloc")]
impl KeyBuffer {
    pub fn new(kind: crate::key::KeyKind) -> Self {
        Self { kind, bytes: Vec::new(), bounds: vec![0] }
    }

    pub fn push(&mut self, key: &(impl crate::key::Key + ?Sized)) {
        self.kind.encode(key, |bytes| self.bytes.extend_from_slice(bytes));
        // Past 4 GiB the bound is wrong, but `TableSpec::new` then rejects the keys.
        self.bounds.push(self.bytes.len() as u32);
    }

    pub fn keys(&self) -> super::spec::EncodedKeys<'_> {
        super::spec::EncodedKeys { kind: self.kind, bytes: &self.bytes, bounds: &self.bounds }
    }
}
