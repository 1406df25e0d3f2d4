//! Writes the heap of a packed table, storing each distinct node once.

use alloc::vec;
use alloc::vec::Vec;

use crate::hash::words::KeyText;
use crate::hash::{Middle, fast};

/// After this many probes a node is stored again, so that no values can make packing quadratic.
const MOST_PROBES: usize = 128;

/// The nodes of a table's values. Each method gives the cell that stands for what it stored.
#[derive(Clone, Debug, Default)]
pub struct Heap {
    pub(super) bytes: Vec<u8>,
    /// Open addressing, under half full: a node's hash in the high half, 1 + its offset in the low.
    seen: Vec<u64>,
    nodes: usize,
}

impl Heap {
    /// Stores a string or byte string.
    pub fn bytes(&mut self, bytes: &[u8]) -> u64 {
        let start = self.head(bytes.len(), 1);
        self.bytes.extend_from_slice(bytes);
        self.share(start)
    }

    /// Stores a list, or a tuple of at least one field, given the cells of its parts.
    pub fn parts(&mut self, cells: &[u64]) -> u64 {
        let width = width_of(cells.iter().fold(0, |all, &cell| all | cell).into()).max(1);
        let start = self.head(cells.len(), width);
        for cell in cells {
            self.bytes.extend_from_slice(&cell.to_le_bytes()[..width]);
        }
        self.share(start)
    }

    /// Stores an `Option`, given the cell of its contents.
    pub fn option(&mut self, cell: Option<u64>) -> u64 {
        cell.map_or(0, |cell| self.parts(&[cell]) + 1)
    }

    fn head(&mut self, len: usize, width: usize) -> usize {
        let start = self.bytes.len();
        let mut head = len as u64 * 8 + (width as u64 - 1);
        while head >= 0x80 {
            self.bytes.push(head as u8 | 0x80);
            head >>= 7;
        }
        self.bytes.push(head as u8);
        start
    }

    /// Takes back the node just written at `start` if the heap already has it.
    fn share(&mut self, start: usize) -> u64 {
        // A heap this large is refused when the table is written.
        let Ok(place) = u32::try_from(start + 1) else { return start as u64 };
        if self.nodes * 2 >= self.seen.len() {
            self.grow();
        }
        const SEEDS: [u64; 3] =
            [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0];
        let (earlier, node) = self.bytes.split_at(start);
        let hash =
            fast::FastHasher::new(SEEDS, true).text(Middle::NONE, &KeyText::new(node, false));
        let hash = (hash ^ hash >> 32) & u64::from(u32::MAX);
        let mut probe = 0;
        while probe < MOST_PROBES {
            let at = (hash as usize).wrapping_add(probe) & (self.seen.len() - 1);
            let seen = self.seen[at];
            if seen == 0 {
                self.seen[at] = hash << 32 | u64::from(place);
                self.nodes += 1;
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
                let mut places = (0..MOST_PROBES)
                    .map(|probe| ((seen >> 32) as usize).wrapping_add(probe) & mask);
                if let Some(at) = places.find(|&at| self.seen[at] == 0) {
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
