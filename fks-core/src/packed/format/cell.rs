//! How a value is stored.
//!
//! A *cell* is a number of up to 64 bits. It is either the value itself, or the offset of a *node*
//! in the heap. A node is a run of cells that all have one width. A string is a node of width 1.

use crate::kernel::word_at;
use crate::lookup::Candidate;

/// Reads an unsigned little-endian number of a fixed width, up to 8 bytes.
#[derive(Clone, Copy)]
pub(crate) struct NumberField {
    mask: u64,
}

impl NumberField {
    #[inline(always)]
    pub(crate) const fn new(width: usize) -> Self {
        Self { mask: if width < 8 { (1 << (8 * width)) - 1 } else { u64::MAX } }
    }

    /// Loads a whole word, so there must be 8 bytes from `at` on. That holds for every field of a
    /// block, because the checksum comes after them all.
    #[inline(always)]
    pub(crate) fn read(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(word_at(bytes, at)? & self.mask)
    }
}

/// A stored value. It does not know its own type.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub(crate) bits: u64,
    pub(crate) heap: &'a [u8],
}

/// The cell that a lookup ended at, and whether it was a hit. After a miss the cell means nothing.
#[derive(Clone, Copy)]
pub(crate) struct CandidateCell<'a> {
    pub cell: Cell<'a>,
    pub found: Candidate,
}

impl<'a> CandidateCell<'a> {
    #[inline(always)]
    pub(crate) fn hit(self) -> Option<Cell<'a>> {
        if self.found.is_hit() { Some(self.cell) } else { None }
    }

    /// The cell for a hit, and 0 for a miss, with no branch. Every number type can be read from 0.
    #[inline(always)]
    pub(crate) fn or_zero(self) -> Cell<'a> {
        Cell { bits: self.found.select(self.cell.bits, 0), ..self.cell }
    }
}

impl<'a> Cell<'a> {
    /// The node at the offset that this cell holds.
    #[inline]
    pub(crate) fn node(self) -> Option<HeapNode<'a>> {
        let mut rest = self.heap.get(usize::try_from(self.bits).ok()?..)?;
        // A node starts with a varint that holds 8 × count + (width − 1).
        let mut head = 0;
        for shift in [0, 7, 14, 21, 28] {
            let (&byte, after) = rest.split_first()?;
            rest = after;
            head |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                let width = head % 8 + 1;
                let cells = rest.get(..usize::try_from(head / 8 * width).ok()?)?;
                let (len, width) = ((head / 8) as usize, width as usize);
                return Some(HeapNode { cells, len, width, heap: self.heap });
            }
        }
        None
    }

    #[inline]
    pub(crate) fn bytes(self) -> Option<&'a [u8]> {
        self.node().filter(|node| node.width == 1).map(|node| node.cells)
    }

    /// The items of a list or the fields of a tuple.
    pub fn parts(self) -> Option<impl ExactSizeIterator<Item = Cell<'a>>> {
        let node = self.node()?;
        Some((0..node.len).map(move |at| node.cell(at)))
    }

    /// The contents of an `Option`. The outer `None` means that the bytes are damaged.
    #[inline]
    pub fn option(self) -> Option<Option<Cell<'a>>> {
        let Some(bits) = self.bits.checked_sub(1) else { return Some(None) };
        Some(Some(Self { bits, ..self }.node()?.get(0)?))
    }
}

/// A run of `len` cells in the heap, each of `width` bytes.
#[derive(Clone, Copy)]
pub(crate) struct HeapNode<'a> {
    cells: &'a [u8],
    pub len: usize,
    width: usize,
    heap: &'a [u8],
}

impl<'a> HeapNode<'a> {
    #[inline]
    pub(crate) fn get(&self, at: usize) -> Option<Cell<'a>> {
        (at < self.len).then(|| self.cell(at))
    }

    #[inline]
    fn cell(&self, at: usize) -> Cell<'a> {
        let bytes = self.cells.iter().skip(at * self.width).take(self.width);
        Cell { bits: bytes.rfold(0, |bits, &byte| bits << 8 | u64::from(byte)), heap: self.heap }
    }
}
