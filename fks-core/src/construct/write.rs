//! Turns a solved construction into a table's bytes.

use super::draws::Draws;
use super::scratch::Scratch;
use super::spec::TableSpec;
use crate::format::{FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, Levels, TableHeader, tag_of};
use crate::key::Limb;
use crate::le::write_le;

impl TableSpec<'_> {
    /// Fills the start of the zeroed `out`, which needs `header.sections().end` bytes.
    pub(crate) const fn write(
        &self,
        header: &TableHeader,
        draws: &Draws,
        scratch: &Scratch<'_>,
        out: &mut [u8],
    ) {
        header.write(out);
        let at = header.sections();

        let width = header.levels.bucket_bytes();
        let mut bucket = 0;
        while width > 0 && bucket < 1 << header.bucket_bits {
            // An empty bucket names slot 0, so that its queries miss at the usual comparison.
            let stale = matches!(header.levels, Levels::One)
                && scratch.starts[bucket] != header.attempts as u32;
            if !stale {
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

        // A row of zeros would match the empty key, so holes get the row of key 0, as in the index.
        if header.slots > header.keys && header.rows.has_ends() {
            let filler = self.keys.text(0, header.hash.ignore_ascii_case).ends();
            let mut slot = 0;
            while slot < header.slots as usize {
                write_limb(out, HEADER_BYTES + slot * Limb::BYTES, filler);
                slot += 1;
            }
        }

        let mut member = 0;
        while member < header.keys as usize {
            let (key, slot) = (scratch.members[member] as usize, scratch.slots[member] as usize);
            if header.rows.has_tags() {
                out[at.tags as usize + slot] = tag_of(scratch.member_hashes[member]);
            }
            if header.rows.has_ends() {
                let ends = self.keys.text(key, header.hash.ignore_ascii_case).ends();
                write_limb(out, HEADER_BYTES + slot * Limb::BYTES, ends);
            }
            if header.indexed {
                write_le(out, at.index as usize + slot * INDEX_BYTES, INDEX_BYTES, key as u64);
            }
            member += 1;
        }
    }
}

impl Scratch<'_> {
    /// Fills `order` with the key that each entry must hold.
    #[cfg(feature = "construct")]
    pub(crate) const fn order(&self, header: &TableHeader, order: &mut [u32]) {
        let mut member = 0;
        while member < header.keys as usize {
            let key = self.members[member];
            order[if header.indexed { key } else { self.slots[member] } as usize] = key;
            member += 1;
        }
    }
}

#[inline(always)]
const fn write_limb(out: &mut [u8], at: usize, limb: Limb) {
    write_le(out, at, 8, limb.low);
    write_le(out, at + 8, 8, limb.high);
}
