//! Stores number keys as a trie, if that is much smaller than a record for each key.
//! [`format::body`](crate::packed::format::body) explains the layout.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::heap::width_of;
use crate::construct::EncodedKeys;
use crate::key::Limb;
use crate::le::write_le;
use crate::packed::format::body::{
    DIRECT_SPAN, LeafKind, MAX_SPAN, MIDDLE_BITS, TRIE_HEADER_BYTES,
};

/// A trie must be this many times smaller than the records, and save this many bytes. A table
/// that gains less is not worth a format that older programs cannot read.
const MIN_SIZE_RATIO: u64 = 4;
const MIN_BYTES_SAVED: u64 = 1024;
/// A direct part may add one byte for each this many that the trie has without it.
const BYTES_PER_ADDED_BYTE: usize = 4;

/// A finished trie.
pub(super) struct WrittenTrie {
    /// The header, the top and the middle blocks.
    pub table: Vec<u8>,
    pub leaves: Vec<u8>,
    pub cell_width: usize,
    /// The position of each key.
    pub positions: Vec<u32>,
}

/// The entries of a table whose keys are single numbers.
pub(super) struct NumberEntries<'a> {
    pub keys: EncodedKeys<'a>,
    pub is_signed: bool,
    pub is_ordered: bool,
    /// The value of each key. If `cell_width` is 0, this is empty or all zero.
    pub cells: &'a [u64],
    pub cell_width: usize,
}

/// The leaves or the middle blocks of a trie. Number 0 is the empty one.
struct Blocks {
    bytes: Vec<u8>,
    /// The number of the first copy of each distinct block.
    numbers: BTreeMap<Vec<u8>, u16>,
}

impl Blocks {
    fn new(empty: &[u8]) -> Self {
        Self { bytes: empty.to_vec(), numbers: BTreeMap::from([(empty.to_vec(), 0)]) }
    }

    /// Stores `block` if it is new, and gives its number. Gives `None` if that would not fit a `u16`.
    fn intern(&mut self, block: &[u8]) -> Option<u16> {
        match self.numbers.get(block) {
            Some(&number) => Some(number),
            None => self.push(block),
        }
    }

    /// Like [`intern`](Self::intern), but stores `block` even if it is not new.
    fn push(&mut self, block: &[u8]) -> Option<u16> {
        let number = u16::try_from(self.bytes.len() / block.len()).ok()?;
        if !self.numbers.contains_key(block) {
            self.numbers.insert(block.to_vec(), number);
        }
        self.bytes.extend_from_slice(block);
        Some(number)
    }
}

/// Where the keys lie in the trie. A key's position is its distance from `base`.
struct Placement {
    base: u128,
    positions: Vec<u32>,
    top_len: usize,
}

/// The leaves, before equal ones are merged.
struct FilledLeaves {
    /// An empty leaf, and then each leaf that has a key.
    filled: Vec<u8>,
    /// Where each leaf of the span starts in those bytes.
    starts: Vec<u32>,
    /// The size of a leaf.
    leaf_bytes: usize,
}

/// The three levels of a trie, after equal blocks are merged.
struct MergedLevels {
    top: Vec<u8>,
    middles: Vec<u8>,
    leaves: Vec<u8>,
}

impl FilledLeaves {
    /// Merges equal blocks, except in the first `direct_pages`.
    ///
    /// Gives `None` if the trie would be larger than `budget`, or its direct part adds too much.
    fn merge(&self, direct_pages: usize, budget: u64) -> Option<MergedLevels> {
        let mut top = vec![0; 2 * (self.starts.len() >> MIDDLE_BITS)];
        let mut middle = [0; 2 << MIDDLE_BITS];
        let mut middles = Blocks::new(&middle);
        let mut leaves = Blocks::new(&self.filled[..self.leaf_bytes]);
        let mut size = 0;
        for (page, starts) in self.starts.chunks(1 << MIDDLE_BITS).enumerate() {
            for (at, &start) in starts.iter().enumerate() {
                let start = start as usize;
                let number = if page < direct_pages {
                    leaves.push(&self.filled[start..start + self.leaf_bytes])?
                } else if start == 0 {
                    0
                } else {
                    leaves.intern(&self.filled[start..start + self.leaf_bytes])?
                };
                write_le(&mut middle, 2 * at, 2, number.into());
            }
            write_le(&mut top, 2 * page, 2, middles.intern(&middle)?.into());
            size = TRIE_HEADER_BYTES + top.len() + middles.bytes.len() + leaves.bytes.len();
            if size as u64 > budget {
                return None;
            }
        }
        // At most, the direct part adds its middle blocks and the leaves that it repeats.
        let repeated = leaves.bytes.len() - leaves.numbers.len() * self.leaf_bytes;
        let added = repeated + direct_pages * middle.len();
        if added * BYTES_PER_ADDED_BYTE > size - added {
            return None;
        }
        Some(MergedLevels { top, middles: middles.bytes, leaves: leaves.bytes })
    }
}

// These use `while` loops, because a build script is not optimised, and a few ranges can expand to
// a million keys.
impl NumberEntries<'_> {
    /// Builds the trie, if it is enough smaller than records of `record_bytes` in all.
    ///
    /// A repeated key gives `None` too. The FKS construction then runs, and reports it.
    pub(super) fn to_trie(&self, record_bytes: u64) -> Option<WrittenTrie> {
        let budget =
            (record_bytes / MIN_SIZE_RATIO).min(record_bytes.checked_sub(MIN_BYTES_SAVED)?);
        let leaf_kind = LeafKind::for_cell_width(self.cell_width);
        let Placement { base, positions, top_len } = self.place(leaf_kind.page_bits())?;
        let missing = self.unused_cell();
        let cell_width = match leaf_kind {
            LeafKind::Bits => 0,
            LeafKind::Cells => self.cell_width.max(width_of(missing.into())),
        };
        let empty = match leaf_kind {
            LeafKind::Bits => vec![0; 8],
            LeafKind::Cells => {
                missing.to_le_bytes()[..cell_width].repeat(1 << leaf_kind.leaf_bits())
            }
        };
        let filled = self.fill_leaves(&positions, top_len, &empty, cell_width)?;
        // The direct part is whole or absent. A shorter one would end among the keys that are asked
        // for most, and the branch on its end would then be mispredicted.
        let direct_pages = top_len.min(DIRECT_SPAN >> leaf_kind.page_bits());
        let MergedLevels { top, middles, leaves } = match filled.merge(direct_pages, budget) {
            Some(levels) => levels,
            None => filled.merge(0, budget)?,
        };

        let mut table = vec![0; TRIE_HEADER_BYTES];
        table[..16].copy_from_slice(&base.to_le_bytes());
        write_le(&mut table, 16, 8, missing);
        write_le(&mut table, 24, 4, positions.len() as u64);
        write_le(&mut table, 28, 4, top_len as u64);
        table.extend_from_slice(&top);
        table.extend_from_slice(&middles);
        Some(WrittenTrie { table, leaves, cell_width, positions })
    }

    /// Chooses the base, and gives each key its position.
    ///
    /// Gives `None` if the keys are too far apart. It also does if the table is ordered and the
    /// keys do not rise, because a trie iterates in rising order.
    fn place(&self, page_bits: u32) -> Option<Placement> {
        // With this bit flipped, signed keys sort as unsigned ones do.
        let sign = u128::from(self.is_signed) << 127;
        let (limbs, _) = self.keys.bytes.as_chunks::<{ Limb::BYTES }>();
        let (mut min, mut max, mut at) = (u128::MAX, 0, 0);
        while at < limbs.len() {
            let key = u128::from_le_bytes(limbs[at]) ^ sign;
            if key < max && self.is_ordered {
                return None;
            }
            if key < min {
                min = key;
            }
            if key > max {
                max = key;
            }
            if max - (min >> page_bits << page_bits) >= MAX_SPAN as u128 {
                return None;
            }
            at += 1;
        }
        // Real data tends to change at round numbers. Starting the trie at one makes more of its
        // leaves equal.
        let min = min >> page_bits << page_bits;
        let (mut positions, mut at) = (vec![0; limbs.len()], 0);
        let out = &mut positions[..];
        while at < limbs.len() {
            out[at] = ((u128::from_le_bytes(limbs[at]) ^ sign) - min) as u32;
            at += 1;
        }
        let top_len = (max.checked_sub(min)? >> page_bits) as usize + 1;
        Some(Placement { base: min ^ sign, positions, top_len })
    }

    /// The smallest number that is not the cell of any key. It will mark the missing keys.
    fn unused_cell(&self) -> u64 {
        let mut is_used = vec![false; self.cells.len() + 1];
        let (is_used, mut at) = (&mut is_used[..], 0);
        while at < self.cells.len() && self.cell_width > 0 {
            if self.cells[at] < is_used.len() as u64 {
                is_used[self.cells[at] as usize] = true;
            }
            at += 1;
        }
        is_used.iter().take_while(|&&is_used| is_used).count() as u64
    }

    /// Writes each key's cell or bit into its leaf. Gives `None` if a key is repeated.
    fn fill_leaves(
        &self,
        positions: &[u32],
        top_len: usize,
        empty: &[u8],
        cell_width: usize,
    ) -> Option<FilledLeaves> {
        let leaf_bits = LeafKind::for_cell_width(cell_width).leaf_bits();
        let (mut all_starts, mut filled) = (vec![0; top_len << MIDDLE_BITS], empty.to_vec());
        let mut taken = vec![0_u64; all_starts.len()];
        let (starts, taken, mut key) = (&mut all_starts[..], &mut taken[..], 0);
        while key < positions.len() {
            let position = positions[key] as usize;
            let (leaf, place) = (position >> leaf_bits, position % (1 << leaf_bits));
            if taken[leaf] == 0 {
                starts[leaf] = filled.len() as u32;
                filled.extend_from_slice(empty);
            } else if taken[leaf] >> place & 1 == 1 {
                return None;
            }
            taken[leaf] |= 1 << place;
            let start = starts[leaf] as usize;
            match cell_width {
                0 => filled[start + place / 8] |= 1 << (place % 8),
                _ => write_le(&mut filled, start + place * cell_width, cell_width, self.cells[key]),
            }
            key += 1;
        }
        Some(FilledLeaves { starts: all_starts, filled, leaf_bytes: empty.len() })
    }
}
