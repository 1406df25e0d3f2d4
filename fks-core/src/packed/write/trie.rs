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
use crate::packed::format::types::zigzag;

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
        let mut blocks = Self { bytes: Vec::new(), numbers: BTreeMap::new() };
        blocks.push(empty);
        blocks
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

/// Keys that follow each other, both in the list and as numbers, and that have the same cell.
struct Run {
    /// The low bits of the first key. Those are enough, as the keys of a trie are close together.
    first: u32,
    len: u32,
    cell: u64,
}

impl Run {
    /// The position of the first key.
    fn start(&self, base: u128) -> usize {
        self.first.wrapping_sub(base as u32) as usize
    }
}

/// Where the keys lie in the trie. A key's position is its distance from `base`.
struct Placement {
    base: u128,
    runs: Vec<Run>,
    /// The number of bytes that the widest key would take in a record.
    key_width: usize,
    top_len: usize,
}

/// The leaves, before equal ones are merged.
struct FilledLeaves {
    /// An empty leaf, and then the leaves that have a key.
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
        let (mut size, mut previous_start, mut previous_number) = (0, 0, 0);
        for (page, starts) in self.starts.chunks(1 << MIDDLE_BITS).enumerate() {
            for (at, &start) in starts.iter().enumerate() {
                let start = start as usize;
                let number = if page < direct_pages {
                    leaves.push(&self.filled[start..start + self.leaf_bytes])?
                } else if start == 0 {
                    0
                } else {
                    // A long run repeats one leaf, which need not be looked up again.
                    if start != previous_start {
                        previous_start = start;
                        previous_number =
                            leaves.intern(&self.filled[start..start + self.leaf_bytes])?;
                    }
                    previous_number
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

// A build script is not optimised, and a few ranges can expand to a million keys. So these work on
// runs where they can, and use `while` loops where they must visit each key.
impl NumberEntries<'_> {
    /// Builds the trie, if it is enough smaller than a record for each key.
    ///
    /// A repeated key gives `None` too. The FKS construction then runs, and reports it.
    pub(super) fn to_trie(&self) -> Option<WrittenTrie> {
        let leaf_kind = LeafKind::for_cell_width(self.cell_width);
        let placement = self.place(leaf_kind.page_bits())?;
        let Placement { base, ref runs, key_width, top_len } = placement;
        let record_bytes = self.keys.len() as u64 * (key_width + self.cell_width) as u64;
        let budget =
            (record_bytes / MIN_SIZE_RATIO).min(record_bytes.checked_sub(MIN_BYTES_SAVED)?);
        let missing = if self.cell_width == 0 { 0 } else { unused_cell(runs) };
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
        let filled = placement.fill_leaves(&empty, cell_width)?;
        // The direct part is whole or absent. A shorter one would end among the keys that are asked
        // for most, and the branch on its end would then be mispredicted.
        let direct_pages = top_len.min(DIRECT_SPAN >> leaf_kind.page_bits());
        let MergedLevels { top, middles, leaves } = match filled.merge(direct_pages, budget) {
            Some(levels) => levels,
            None => filled.merge(0, budget)?,
        };

        let positions = placement.positions(self.keys.len());
        let mut table = vec![0; TRIE_HEADER_BYTES];
        table[..16].copy_from_slice(&base.to_le_bytes());
        write_le(&mut table, 16, 8, missing);
        write_le(&mut table, 24, 4, positions.len() as u64);
        write_le(&mut table, 28, 4, top_len as u64);
        table.extend_from_slice(&top);
        table.extend_from_slice(&middles);
        Some(WrittenTrie { table, leaves, cell_width, positions })
    }

    /// Divides the keys into runs, and chooses the base.
    ///
    /// Gives `None` if the keys are too far apart. It also does if the table is ordered and the
    /// keys do not rise, because a trie iterates in rising order.
    fn place(&self, page_bits: u32) -> Option<Placement> {
        // With this bit flipped, signed keys sort as unsigned ones do.
        let sign = u128::from(self.is_signed) << 127;
        let (limbs, _) = self.keys.bytes.as_chunks::<{ Limb::BYTES }>();
        let (cells, count, has_cells) = (self.cells, limbs.len(), self.cell_width > 0);
        let (mut runs, mut min, mut max, mut at) = (Vec::new(), u128::MAX, 0, 0);
        while at < count {
            let (start, cell) = (at, if has_cells { cells[at] } else { 0 });
            let first = u128::from_le_bytes(limbs[at]) ^ sign;
            let mut last = first;
            at += 1;
            while at < count
                && (!has_cells || cells[at] == cell)
                && last < u128::MAX
                && u128::from_le_bytes(limbs[at]) ^ sign == last + 1
            {
                last += 1;
                at += 1;
            }
            if first < max && self.is_ordered {
                return None;
            }
            if first < min {
                min = first;
            }
            if last > max {
                max = last;
            }
            if max - (min >> page_bits << page_bits) >= MAX_SPAN as u128 {
                return None;
            }
            runs.push(Run { first: first as u32, len: (at - start) as u32, cell });
        }
        // Real data tends to change at round numbers. Starting the trie at one makes more of its
        // leaves equal.
        let start = min >> page_bits << page_bits;
        let top_len = (max.checked_sub(start)? >> page_bits) as usize + 1;
        let stored = |key: u128| if self.is_signed { zigzag((key ^ sign) as i128) } else { key };
        let key_width = width_of(stored(min) | stored(max)).max(1);
        Some(Placement { base: start ^ sign, runs, key_width, top_len })
    }
}

/// The smallest number that is not the cell of any key. It will mark the missing keys.
fn unused_cell(runs: &[Run]) -> u64 {
    let mut is_used = vec![false; runs.len() + 1];
    for run in runs {
        if run.cell <= runs.len() as u64 {
            is_used[run.cell as usize] = true;
        }
    }
    is_used.iter().take_while(|&&is_used| is_used).count() as u64
}

impl Placement {
    /// The position of each of the `count` keys.
    fn positions(&self, count: usize) -> Vec<u32> {
        let mut positions = vec![0; count];
        let (out, mut at) = (&mut positions[..], 0);
        for run in &self.runs {
            let (mut position, end) = (run.start(self.base) as u32, at + run.len as usize);
            while at < end {
                out[at] = position;
                position += 1;
                at += 1;
            }
        }
        positions
    }

    /// Writes each key's cell or bit into its leaf. Gives `None` if a key is repeated.
    fn fill_leaves(&self, empty: &[u8], cell_width: usize) -> Option<FilledLeaves> {
        let leaf_bits = LeafKind::for_cell_width(cell_width).leaf_bits();
        let leaf_len = 1 << leaf_bits;
        let (mut all_starts, mut filled) = (vec![0; self.top_len << MIDDLE_BITS], empty.to_vec());
        let mut taken = vec![0_u64; all_starts.len()];
        let (starts, taken) = (&mut all_starts[..], &mut taken[..]);
        for run in &self.runs {
            let mut position = run.start(self.base);
            let end = position + run.len as usize;
            // The leaves that the run fills from end to end are equal, so they share their bytes.
            let mut full_leaf = 0;
            while position < end {
                let (leaf, place) = (position >> leaf_bits, position % leaf_len);
                let count = (leaf_len - place).min(end - position);
                let bits = u64::MAX >> (64 - count) << place;
                position += count;
                if taken[leaf] & bits != 0 {
                    return None;
                }
                taken[leaf] |= bits;
                if count == leaf_len && full_leaf != 0 {
                    starts[leaf] = full_leaf;
                    continue;
                }
                if starts[leaf] == 0 {
                    starts[leaf] = filled.len() as u32;
                    filled.extend_from_slice(empty);
                }
                if count == leaf_len {
                    full_leaf = starts[leaf];
                }
                let out = &mut filled[starts[leaf] as usize..];
                if cell_width == 0 {
                    write_le(out, 0, 8, taken[leaf]);
                    continue;
                }
                let mut at = place;
                while at < place + count {
                    write_le(out, at * cell_width, cell_width, run.cell);
                    at += 1;
                }
            }
        }
        Some(FilledLeaves { starts: all_starts, filled, leaf_bytes: empty.len() })
    }
}
