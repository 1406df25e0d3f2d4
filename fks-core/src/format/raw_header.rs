//! The header of a finished table, read in place without decoding it first.

use super::header::{
    FIRST_VERSION, HAS_MIDDLES, HEADER_BYTES, IGNORE_ASCII_CASE, INDEXED, LATEST_VERSION, Levels,
    MAX_KEYS_WITHOUT_TAGS, SectionSizes, SlotData,
};
use crate::hash::words::{SHORT, WORD};
use crate::hash::{KeyHash, Middle, Seeds};

/// The fields of docs/packed-format.md, in order. Each must be a byte or an array of bytes, so that
/// any 64 bytes at any address are a valid `RawHeader`.
#[repr(C)]
pub(crate) struct RawHeader {
    pub version: u8,
    pub levels: u8,
    pub slot_data: u8,
    pub flags: u8,
    pub bucket_bits: u8,
    pub functions: u8,
    pub c: u8,
    usual_min: u8,
    pub keys: [u8; 4],
    pub slots: [u8; 4],
    pub seeds: [[u8; 8]; 3],
    pub min_len: [u8; 4],
    pub max_len: [u8; 4],
    pub middle_start: [u8; 2],
    pub middle_reach: [u8; 2],
    pub attempts: [u8; 2],
    pub usual_max: u8,
    _unused: u8,
    /// The size of the text section. This field and the next are read only in version 2.
    text_bytes: [u8; 4],
    /// The size of the whole table. It follows from the other fields, but a lookup needs it at once.
    pub size: [u8; 4],
}

const _: () = assert!(size_of::<RawHeader>() == HEADER_BYTES && align_of::<RawHeader>() == 1);

impl RawHeader {
    /// Validates the header. Returns `None` if it is invalid or has another format version.
    ///
    /// This runs in const evaluation for every table in a program, so it decodes as little as it
    /// can.
    pub(super) const fn section_sizes(&self) -> Option<SectionSizes> {
        let levels = match self.levels {
            0 => Levels::Range,
            1 => Levels::One,
            2 => Levels::Narrow,
            3 => Levels::Wide,
            4 => Levels::Universal,
            5 if self.version == LATEST_VERSION => Levels::Sampled,
            _ => return None,
        };
        let slot_data = match self.slot_data {
            0 => SlotData::None,
            1 => SlotData::Tags,
            2 => SlotData::Ends,
            3 => SlotData::Both,
            _ => return None,
        };
        let Self { flags, bucket_bits, functions, .. } = *self;
        let is_valid = matches!(self.version, FIRST_VERSION | LATEST_VERSION)
            && flags & !(IGNORE_ASCII_CASE | INDEXED | HAS_MIDDLES) == 0
            && (flags & HAS_MIDDLES == 0 || (self.has_text() && slot_data.has_ends()))
            && matches!(bucket_bits, 1..=30)
            && self.c > 0
            && (self.middle_start[0] as usize >= WORD || self.middle_start[1] > 0)
            && self.middle_reach[1] == 0;
        if !is_valid {
            return None;
        }
        let (indexed, slots) = (flags & INDEXED != 0, self.slot_count() as u32);
        let has_middles = self.has_middles();
        let text_bytes = if self.has_text() { u32::from_le_bytes(self.text_bytes) } else { 0 };
        Some(SectionSizes {
            levels,
            slot_data,
            indexed,
            bucket_bits,
            functions,
            slots,
            has_middles,
            text_bytes,
        })
    }

    /// Whether the table has a text section, which may be empty.
    #[inline(always)]
    pub(crate) const fn has_text(&self) -> bool {
        self.version == LATEST_VERSION
    }

    /// Whether each slot also has the middle of its key, and so holds keys of up to 31 bytes.
    #[inline(always)]
    pub(crate) const fn has_middles(&self) -> bool {
        self.flags & HAS_MIDDLES != 0
    }

    /// Whether the table's own bytes hold every key, so that a lookup needs no other store.
    ///
    /// That is so for every `Map` of byte keys, except one with long keys in source that was
    /// generated before tables had a text section.
    #[inline(always)]
    pub(crate) const fn holds_its_keys(&self) -> bool {
        self.slots_have(SlotData::Ends) && (self.has_text() || self.longest_key() <= SHORT)
    }

    #[inline(always)]
    pub(crate) const fn key_count(&self) -> usize {
        u32::from_le_bytes(self.keys) as usize
    }

    /// Whether the keys are strings or byte strings. An empty table's are not.
    #[inline(always)]
    pub(crate) const fn has_byte_keys(&self) -> bool {
        self.slot_data != SlotData::None as u8
    }

    /// Whether nearly all keys have 8 bytes or more, but some of those have fewer than 16. Such
    /// keys suit the lookup of medium keys.
    #[inline(always)]
    pub(crate) const fn has_medium_keys(&self) -> bool {
        matches!(self.usual_min as usize, WORD..=SHORT)
    }

    /// Whether the table has tags and more than [`MAX_KEYS_WITHOUT_TAGS`] slots, so that its ends do not
    /// fit well in cache.
    #[inline(always)]
    pub(crate) const fn is_large(&self) -> bool {
        self.slots_have(SlotData::Tags) && self.slot_count() > MAX_KEYS_WITHOUT_TAGS
    }

    /// Whether `len` is between the lengths of the shortest and the longest key, inclusive.
    /// Checking this also limits the work that a huge query can cause.
    #[inline(always)]
    pub(crate) const fn allows_length(&self, len: usize) -> bool {
        // One comparison, as a branch on each bound could be mispredicted twice.
        let (shortest, longest) = (self.shortest_key(), self.longest_key());
        len.wrapping_sub(shortest) <= longest.wrapping_sub(shortest)
    }

    /// The low word of the smallest key, in a [`Levels::Range`] table.
    #[inline(always)]
    pub(crate) const fn smallest_key(&self) -> u64 {
        u64::from_le_bytes(self.seeds[0])
    }

    #[inline(always)]
    pub(crate) const fn has_many_long_keys(&self) -> bool {
        self.usual_max > 0
    }

    #[inline(always)]
    pub(crate) const fn ignores_case(&self) -> bool {
        self.flags & IGNORE_ASCII_CASE != 0
    }

    #[inline(always)]
    pub(crate) const fn is_indexed(&self) -> bool {
        self.flags & INDEXED != 0
    }

    /// Whether the slots store `data`, which should be either `Tags` or `Ends`.
    #[inline(always)]
    pub(crate) const fn slots_have(&self, data: SlotData) -> bool {
        self.slot_data & data as u8 != 0
    }

    #[inline(always)]
    pub(crate) const fn slot_count(&self) -> usize {
        u32::from_le_bytes(self.slots) as usize
    }

    #[inline(always)]
    pub(crate) const fn shortest_key(&self) -> usize {
        u32::from_le_bytes(self.min_len) as usize
    }

    #[inline(always)]
    pub(crate) const fn longest_key(&self) -> usize {
        u32::from_le_bytes(self.max_len) as usize
    }

    #[inline(always)]
    pub(crate) const fn seeds(&self) -> Seeds {
        let [first, second, third] = self.seeds;
        [u64::from_le_bytes(first), u64::from_le_bytes(second), u64::from_le_bytes(third)]
    }

    #[inline(always)]
    pub(crate) const fn middle(&self) -> Middle {
        Middle {
            start: u16::from_le_bytes(self.middle_start) as usize,
            reach: self.middle_reach[0] as usize,
        }
    }

    /// The table's hash function. `levels` must be the header's own. It is an argument so that a
    /// caller can pass a constant.
    #[inline(always)]
    pub(crate) const fn key_hash(&self, levels: Levels) -> KeyHash {
        KeyHash {
            family: levels.family(),
            seeds: self.seeds(),
            mixes_high_half: levels.mixes_high_half(),
            is_sampled: matches!(levels, Levels::Sampled),
            middle: self.middle(),
            ignore_ascii_case: self.ignores_case(),
        }
    }
}
