//! Lays number keys out in shared blocks, where that is much smaller than a record for each.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::heap::width_of;
use super::stages::{HEAD_BYTES, Leaf, MAX_SPAN, MIDDLE_BITS};
use crate::construct::EncodedKeys;
use crate::key::Limb;
use crate::le::write_le;

/// The blocks must be this many times smaller than the records, and save this many bytes. A table
/// that gains less is not worth a format that older programs cannot read.
const LEAST_GAIN: u64 = 4;
const LEAST_SAVING: u64 = 1024;

/// The sections of a table in shared blocks.
pub(super) struct SharedBlocks {
    pub stages: Vec<u8>,
    pub leaves: Vec<u8>,
    pub cell_width: usize,
    pub positions: Vec<u32>,
}

/// A table of single numbers.
pub(super) struct NumberEntries<'a> {
    pub keys: EncodedKeys<'a>,
    pub is_signed: bool,
    pub is_ordered: bool,
    /// Empty, or all zero, if `cell_width` is.
    pub cells: &'a [u64],
    pub cell_width: usize,
}

/// Blocks of one size, each stored once. The first is the empty one.
struct DistinctBlocks {
    bytes: Vec<u8>,
    numbers: BTreeMap<Vec<u8>, u16>,
}

impl DistinctBlocks {
    fn new(empty: &[u8]) -> Self {
        Self { bytes: empty.to_vec(), numbers: BTreeMap::from([(empty.to_vec(), 0)]) }
    }

    /// `None` if there are too many to number.
    fn number(&mut self, block: &[u8]) -> Option<u16> {
        if let Some(&number) = self.numbers.get(block) {
            return Some(number);
        }
        let number = u16::try_from(self.numbers.len()).ok()?;
        self.numbers.insert(block.to_vec(), number);
        self.bytes.extend_from_slice(block);
        Some(number)
    }
}

/// Where the keys lie.
struct Placement {
    base: u128,
    positions: Vec<u32>,
    top_len: usize,
}

/// The leaves before any is shared.
struct FilledLeaves {
    /// An empty leaf, and then each that has a key.
    filled: Vec<u8>,
    /// Where each leaf of the span starts in those bytes.
    starts: Vec<u32>,
}

// Plain loops, as a build script runs unoptimised and a few ranges can be a million keys.
impl NumberEntries<'_> {
    /// `None` unless the blocks gain enough on records of `record_bytes`. A repeated key gives
    /// `None` too, and is left for the FKS construction to report.
    pub(super) fn in_shared_blocks(&self, record_bytes: u64) -> Option<SharedBlocks> {
        let budget = (record_bytes / LEAST_GAIN).min(record_bytes.checked_sub(LEAST_SAVING)?);
        let leaf = Leaf::of(self.cell_width);
        let Placement { base, positions, top_len } = self.place(leaf.bits() + MIDDLE_BITS)?;
        let missing = self.unused_cell();
        let cell_width = match leaf {
            Leaf::Bits => 0,
            Leaf::Cells => self.cell_width.max(width_of(missing.into())),
        };
        let empty = match leaf {
            Leaf::Bits => vec![0; leaf.bytes(0)],
            Leaf::Cells => missing.to_le_bytes()[..cell_width].repeat(1 << leaf.bits()),
        };
        let FilledLeaves { starts, filled } =
            self.fill_leaves(&positions, top_len, &empty, cell_width)?;

        let mut stages = vec![0; HEAD_BYTES + 2 * top_len];
        stages[..16].copy_from_slice(&base.to_le_bytes());
        write_le(&mut stages, 16, 8, missing);
        write_le(&mut stages, 24, 4, positions.len() as u64);
        write_le(&mut stages, 28, 4, top_len as u64);
        let mut middle = [0; 2 << MIDDLE_BITS];
        let (mut middles, mut leaves) = (DistinctBlocks::new(&middle), DistinctBlocks::new(&empty));
        for (page, starts) in starts.chunks(1 << MIDDLE_BITS).enumerate() {
            for (at, &start) in starts.iter().enumerate() {
                let number = match start {
                    0 => 0,
                    _ => leaves.number(&filled[start as usize..][..empty.len()])?,
                };
                write_le(&mut middle, 2 * at, 2, number.into());
            }
            write_le(&mut stages, HEAD_BYTES + 2 * page, 2, middles.number(&middle)?.into());
            if (stages.len() + middles.bytes.len() + leaves.bytes.len()) as u64 > budget {
                return None;
            }
        }
        stages.append(&mut middles.bytes);
        Some(SharedBlocks { stages, leaves: leaves.bytes, cell_width, positions })
    }

    /// `None` if the keys span too much, or must keep an order other than that of their values.
    fn place(&self, page_bits: u32) -> Option<Placement> {
        // With this bit flipped, signed keys sort as unsigned ones do.
        let sign = u128::from(self.is_signed) << 127;
        let (limbs, _) = self.keys.bytes.as_chunks::<{ Limb::BYTES }>();
        let (mut least, mut most, mut at) = (u128::MAX, 0, 0);
        while at < limbs.len() {
            let key = u128::from_le_bytes(limbs[at]) ^ sign;
            if key < most && self.is_ordered {
                return None;
            }
            (least, most) =
                (if key < least { key } else { least }, if key > most { key } else { most });
            if most - (least >> page_bits << page_bits) >= MAX_SPAN as u128 {
                return None;
            }
            at += 1;
        }
        // Real data changes at round numbers, so the blocks start at them.
        let least = least >> page_bits << page_bits;
        let (mut positions, mut at) = (vec![0; limbs.len()], 0);
        let out = &mut positions[..];
        while at < limbs.len() {
            out[at] = ((u128::from_le_bytes(limbs[at]) ^ sign) - least) as u32;
            at += 1;
        }
        let top_len = (most.checked_sub(least)? >> page_bits) as usize + 1;
        Some(Placement { base: least ^ sign, positions, top_len })
    }

    /// The least number that is no key's cell.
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

    /// `None` if a key is repeated.
    fn fill_leaves(
        &self,
        positions: &[u32],
        top_len: usize,
        empty: &[u8],
        cell_width: usize,
    ) -> Option<FilledLeaves> {
        let leaf_bits = Leaf::of(cell_width).bits();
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
        Some(FilledLeaves { starts: all_starts, filled })
    }
}
