//! The result of a construction, and how it is written as a table's bytes.

use super::draws::Draws;
use super::scratch::Scratch;
use super::spec::TableSpec;
use crate::format::{
    FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, TableHeader, tag_of, text_reference,
};
use crate::hash::words::WORD;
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
        let (mut bucket, empty_bucket) = (0, header.empty_bucket() as u64);
        while width > 0 && bucket < 1 << header.bucket_bits {
            // In a one-level table, `starts` says which draw last filled a bucket.
            let is_empty = width == 1 && scratch.starts[bucket] != header.attempts as u32;
            let word = if is_empty { empty_bucket } else { scratch.buckets[bucket] };
            if word != 0 {
                write_le(out, at.buckets as usize + bucket * width, width, word);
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

        // Ends of all zeros would match the empty key. So a slot that no key took gets all ones, which
        // match nothing.
        if header.slots > header.keys && header.slot_data.has_ends() {
            let filler = Limb::new(u128::MAX);
            let mut slot = 0;
            while slot < header.slots as usize {
                write_limb(out, HEADER_BYTES + slot * Limb::BYTES, filler);
                slot += 1;
            }
        }

        let (mut member, mut text_at) = (0, at.text as usize);
        while member < header.keys as usize {
            let (key, slot) = (scratch.members[member] as usize, scratch.slots[member] as usize);
            if header.slot_data.has_tags() {
                out[at.tags as usize + slot] = tag_of(scratch.member_hashes[member]);
            }
            if header.slot_data.has_ends() {
                let text = spec.keys.text(key, header.hash.ignore_ascii_case);
                let ends = if text.len <= header.longest_in_slot() {
                    if header.has_middles && text.len >= WORD {
                        write_limb(
                            out,
                            at.middles as usize + slot * Limb::BYTES,
                            text.medium_middle(),
                        );
                    }
                    text.ends()
                } else {
                    let bytes = text.bytes.split_at(text.from).1.split_at(text.len).0;
                    out.split_at_mut(text_at).1.split_at_mut(text.len).0.copy_from_slice(bytes);
                    text_at += text.len;
                    text_reference(text_at - text.len, text.len)
                };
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
