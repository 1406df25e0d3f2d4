//! Writes the heap of a packed table, storing each distinct node once.
//!
//! A *node* is a string, or the cells of a list or tuple. A *cell* is a value or a node's offset.

use alloc::vec;
use alloc::vec::Vec;

use crate::hash::words::KeyText;
use crate::hash::{Middle, fast};

/// The search for an equal node gives up after this many probes, and the node is stored again.
/// So no choice of values can make packing take quadratic time.
const MAX_PROBES: usize = 128;

/// The nodes of a table's values. Each method stores a value, and gives the cell for it.
#[derive(Clone, Debug, Default)]
pub struct Heap {
    pub(super) bytes: Vec<u8>,
    /// A hash set of the nodes, with open addressing, kept under half full. Each element has a
    /// node's hash in its high half, and 1 + the node's offset in its low half. 0 is an empty slot.
    seen: Vec<u64>,
    node_count: usize,
}

impl Heap {
    /// Stores a string or byte string.
    pub fn bytes(&mut self, bytes: &[u8]) -> u64 {
        let start = self.start_node(bytes.len(), 1);
        self.bytes.extend_from_slice(bytes);
        self.deduplicate(start)
    }

    /// Stores a list, or a tuple of at least one field, given the cells of its parts.
    pub fn parts(&mut self, cells: &[u64]) -> u64 {
        let width = width_of(cells.iter().fold(0, |all, &cell| all | cell).into()).max(1);
        let start = self.start_node(cells.len(), width);
        for cell in cells {
            self.bytes.extend_from_slice(&cell.to_le_bytes()[..width]);
        }
        self.deduplicate(start)
    }

    /// Stores an `Option`, given the cell of its contents.
    pub fn option(&mut self, cell: Option<u64>) -> u64 {
        cell.map_or(0, |cell| self.parts(&[cell]) + 1)
    }

    /// Starts a node of `len` cells of `width` bytes, and gives its offset.
    fn start_node(&mut self, len: usize, width: usize) -> usize {
        let start = self.bytes.len();
        let mut head = len as u64 * 8 + (width as u64 - 1);
        while head >= 0x80 {
            self.bytes.push(head as u8 | 0x80);
            head >>= 7;
        }
        self.bytes.push(head as u8);
        start
    }

    /// Gives the offset of the node that was just written at `start`. If the heap already has an
    /// equal node, removes the new one and gives the offset of the earlier one.
    fn deduplicate(&mut self, start: usize) -> u64 {
        // A heap this large is rejected when the table is written.
        let Ok(offset_plus_one) = u32::try_from(start + 1) else { return start as u64 };
        if self.node_count * 2 >= self.seen.len() {
            self.grow();
        }
        const SEEDS: [u64; 3] =
            [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0];
        let (earlier, node) = self.bytes.split_at(start);
        let hash =
            fast::FastHasher::new(SEEDS, true).text(Middle::NONE, &KeyText::new(node, false));
        let hash = (hash ^ hash >> 32) & u64::from(u32::MAX);
        let mut probe = 0;
        while probe < MAX_PROBES {
            let at = (hash as usize).wrapping_add(probe) & (self.seen.len() - 1);
            let seen = self.seen[at];
            if seen == 0 {
                self.seen[at] = hash << 32 | u64::from(offset_plus_one);
                self.node_count += 1;
                break;
            }
            let offset = seen as u32 as usize - 1;
            if seen >> 32 == hash && earlier[offset..].starts_with(node) {
                self.bytes.truncate(start);
                return offset as u64;
            }
            probe += 1;
        }
        start as u64
    }

    fn grow(&mut self) {
        let mask = (self.seen.len() * 2).max(64) - 1;
        for seen in core::mem::replace(&mut self.seen, vec![0; mask + 1]) {
            if seen != 0 {
                let mut slots =
                    (0..MAX_PROBES).map(|probe| ((seen >> 32) as usize).wrapping_add(probe) & mask);
                if let Some(at) = slots.find(|&at| self.seen[at] == 0) {
                    self.seen[at] = seen;
                }
            }
        }
    }
}

/// How many bytes `value` needs.
pub(super) fn width_of(value: u128) -> usize {
    (u128::BITS - value.leading_zeros()).div_ceil(8) as usize
}
