//! The result of a construction, and how it is written as a table's bytes.

use super::draws::Draws;
use super::scratch::Scratch;
use super::spec::TableSpec;
use crate::format::{FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, Levels, TableHeader, tag_of};
use crate::key::Limb;
use crate::le::write_le;

/// A table that has been found, but not yet written.
pub struct Solution<'a> {
    pub(super) spec: TableSpec<'a>,
    pub(super) header: TableHeader,
    pub(super) draws: &'a Draws,
    pub(super) scratch: Scratch<'a>,
}

impl Solution<'_> {
    /// The size of the table in bytes.
    pub const fn size(&self) -> usize {
        self.header.sections().end as usize
    }

    /// Writes the table at the start of `out`, which must be zeroed and at least
    /// [`size`](Self::size) bytes long.
    pub const fn write(&self, out: &mut [u8]) {
        let Self { spec, header, draws, scratch } = self;
        header.write(out);
        let at = header.sections();

        let width = header.levels.bucket_bytes();
        let mut bucket = 0;
        while width > 0 && bucket < 1 << header.bucket_bits {
            // An empty bucket is left as zeros. It then leads to slot 0, where its queries fail the
            // usual comparison. In a one-level table, `starts` says which draw last filled a bucket.
            let is_empty = matches!(header.levels, Levels::One)
                && scratch.starts[bucket] != header.attempts as u32;
            if !is_empty {
                write_le(out, at.buckets as usize + bucket * width, width, scratch.buckets[bucket]);
            }
            bucket += 1;
        }

        let mut draw = 0;
        while draw < header.functions as usize {
            let function = draws.function(draw);
            write_limb(
                out,
                at.functions as usize + draw * FUNCTION_BYTES,
                Limb { low: function.a, high: function.b },
            );
            draw += 1;
        }

        // A row of zeros would match the empty key. So a slot that no key took gets the row of key 0,
        // which is also where the index sends it.
        if header.slots > header.keys && header.slot_data.has_ends() {
            let filler = spec.keys.text(0, header.hash.ignore_ascii_case).ends();
            let mut slot = 0;
            while slot < header.slots as usize {
                write_limb(out, HEADER_BYTES + slot * Limb::BYTES, filler);
                slot += 1;
            }
        }

        let mut member = 0;
        while member < header.keys as usize {
            let (key, slot) = (scratch.members[member] as usize, scratch.slots[member] as usize);
            if header.slot_data.has_tags() {
                out[at.tags as usize + slot] = tag_of(scratch.member_hashes[member]);
            }
            if header.slot_data.has_ends() {
                let ends = spec.keys.text(key, header.hash.ignore_ascii_case).ends();
                write_limb(out, HEADER_BYTES + slot * Limb::BYTES, ends);
            }
            if header.indexed {
                write_le(out, at.index as usize + slot * INDEX_BYTES, INDEX_BYTES, key as u64);
            }
            member += 1;
        }
    }
    /// Fills `order` with the position, among the input's keys, of the key that each entry must hold.
    pub const fn write_order(&self, order: &mut [u32]) {
        let Self { header, scratch, .. } = self;
        let mut member = 0;
        while member < header.keys as usize {
            let key = scratch.members[member];
            order[if header.indexed { key } else { scratch.slots[member] } as usize] = key;
            member += 1;
        }
    }
}

#[inline(always)]
const fn write_limb(out: &mut [u8], at: usize, limb: Limb) {
    write_le(out, at, 8, limb.low);
    write_le(out, at + 8, 8, limb.high);
}
