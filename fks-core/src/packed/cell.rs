//! A stored value: 64 bits that are either the value or the place of its node in the heap.
//!
//! There is one kind of node, a run of cells of one width. A string is a run of width 1.

use crate::kernel::word_at;
use crate::lookup::Candidate;

/// An unsigned little-endian number of up to 8 bytes.
#[derive(Clone, Copy)]
pub(super) struct NumberField {
    mask: u64,
}

impl NumberField {
    #[inline(always)]
    pub(super) const fn new(width: usize) -> Self {
        Self { mask: if width < 8 { (1 << (8 * width)) - 1 } else { u64::MAX } }
    }

    /// Loads a whole word, so 8 bytes must follow `at`. In a block the checksum sees to that.
    #[inline(always)]
    pub(super) fn read(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(word_at(bytes, at)? & self.mask)
    }
}

/// A stored value whose type is known from elsewhere.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub(super) bits: u64,
    pub(super) heap: &'a [u8],
}

/// The cell that a lookup ended at, which for a miss need not be a value.
#[derive(Clone, Copy)]
pub(super) struct CandidateCell<'a> {
    pub cell: Cell<'a>,
    pub found: Candidate,
}

impl<'a> CandidateCell<'a> {
    #[inline(always)]
    pub(super) fn hit(self) -> Option<Cell<'a>> {
        if self.found.is_hit() { Some(self.cell) } else { None }
    }

    /// The cell of a hit, and for a miss 0, which is a value of every type of number.
    #[inline(always)]
    pub(super) fn or_zero(self) -> Cell<'a> {
        Cell { bits: self.found.select(self.cell.bits, 0), ..self.cell }
    }
}

impl<'a> Cell<'a> {
    /// The node that this cell names.
    #[inline]
    pub(super) fn node(self) -> Option<HeapNode<'a>> {
        let mut rest = self.heap.get(usize::try_from(self.bits).ok()?..)?;
        // The head is a varint of 8 × the count, plus the width less 1.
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
    pub(super) fn bytes(self) -> Option<&'a [u8]> {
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

#[derive(Clone, Copy)]
pub(super) struct HeapNode<'a> {
    cells: &'a [u8],
    pub len: usize,
    width: usize,
    heap: &'a [u8],
}

impl<'a> HeapNode<'a> {
    #[inline]
    pub(super) fn get(&self, at: usize) -> Option<Cell<'a>> {
        (at < self.len).then(|| self.cell(at))
    }

    #[inline]
    fn cell(&self, at: usize) -> Cell<'a> {
        let bytes = self.cells.iter().skip(at * self.width).take(self.width);
        Cell { bits: bytes.rfold(0, |bits, &byte| bits << 8 | u64::from(byte)), heap: self.heap }
    }
}
