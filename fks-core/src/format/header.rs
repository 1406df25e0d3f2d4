//! A table's header as the construction fills it in and writes it, and the section sizes that
//! follow from it. Lookups read the written bytes through `RawHeader`.

use crate::hash::words::{MEDIUM, SHORT};
use crate::hash::{Family, KeyHash, Middle};
use crate::key::Limb;
use crate::le::write_le;

/// A table's first byte is the version of its layout and its hash functions. Packed tables, and
/// tables whose keys are not bytes, have this one.
pub(super) const FIRST_VERSION: u8 = 1;
/// The version of a table that stores its byte keys itself. It adds the middles, the text and
/// [`Levels::Sampled`].
pub(crate) const LATEST_VERSION: u8 = 2;
pub(crate) const HEADER_BYTES: usize = 64;
/// The size of a secondary function of the universal family: two words.
pub(crate) const FUNCTION_BYTES: usize = 16;
pub(crate) const INDEX_BYTES: usize = 4;

/// A table with more keys than this has tags as well as ends. Its ends would fill much of a level 2
/// cache, so it pays to reject misses by the smaller tags first.
pub(crate) const MAX_KEYS_WITHOUT_TAGS: usize = 1 << 14;

// The bits of the header's `flags` byte.
pub(super) const IGNORE_ASCII_CASE: u8 = 1;
pub(super) const INDEXED: u8 = 2;
pub(super) const HAS_MIDDLES: u8 = 4;

/// How a key's hash leads to its slot.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Levels {
    /// Integers in a dense range. There is no hash: the slot is the key minus the smallest key.
    Range = 0,
    /// One level. No bucket has two keys, so each bucket is just a byte that holds its key's slot.
    One = 1,
    /// Two levels with 4-byte buckets: the fast family, c = 1, and up to 2²⁰ slots.
    Narrow = 2,
    /// Two levels with 8-byte buckets, in the fast family.
    Wide = 3,
    /// Two levels with 8-byte buckets, in the universal family.
    Universal = 4,
    /// One level, like `One`, but the hash reads only a *sample* of a byte key: its first, middle
    /// and last byte, and its length.
    Sampled = 5,
}

impl Levels {
    #[inline(always)]
    pub(crate) const fn bucket_bytes(self) -> usize {
        match self {
            Self::Range => 0,
            Self::One | Self::Sampled => 1,
            Self::Narrow => 4,
            Self::Wide | Self::Universal => 8,
        }
    }

    /// Whether the fast family's hash uses the high half of each product with these levels.
    #[inline(always)]
    pub(crate) const fn mixes_high_half(self) -> bool {
        !matches!(self, Self::One)
    }

    /// Returns `self` if it is `One`, `Narrow` or `Wide`, which the caller should already know.
    /// This tells the compiler that the other cases cannot occur.
    #[inline(always)]
    pub(crate) const fn assume_fast_family(self) -> Self {
        match self {
            Self::One | Self::Narrow => self,
            Self::Wide | Self::Range | Self::Universal | Self::Sampled => Self::Wide,
        }
    }

    #[inline(always)]
    pub(crate) const fn family(self) -> Family {
        match self {
            Self::Universal => Family::Universal,
            _ => Family::Fast,
        }
    }
}

/// What each slot stores about its key, so that a lookup can often avoid reading the key itself.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum SlotData {
    /// Nothing. The keys are not strings or byte strings, and are compared in their entries.
    None = 0,
    /// A *tag*: one byte of the key's hash. It rejects most misses.
    Tags = 1,
    /// The key's *ends*, which are all of a key of up to 15 bytes. For a key that is too long for its
    /// slot, a [`text_reference`].
    Ends = 2,
    /// Both. The tag rejects misses first, which pays if the ends are too large for the cache, or
    /// if many keys have the same ends.
    Both = 3,
}

impl SlotData {
    #[inline(always)]
    pub(crate) const fn has_tags(self) -> bool {
        matches!(self, Self::Tags | Self::Both)
    }

    #[inline(always)]
    pub(crate) const fn has_ends(self) -> bool {
        matches!(self, Self::Ends | Self::Both)
    }
}

/// The tag of a hash. In the fast family these bits have little effect on the bucket or the slot,
/// so a miss that reaches a key's slot is still unlikely to have its tag.
#[inline(always)]
pub(crate) const fn tag_of(hash: u64) -> u8 {
    (hash >> 32) as u8
}

/// Up to this many keys, the top bit of a one-level table's bucket is free to say that it is empty.
pub(crate) const MAX_KEYS_IN_7_BITS: usize = 128;

/// What a slot holds in place of the ends of a long key, whose bytes are at `offset` in the table.
///
/// The ends of a short key have its length in the low byte of the high word. Here that byte is 0
/// and the word is not, so neither a short query nor the empty one matches.
#[inline(always)]
pub(crate) const fn text_reference(offset: usize, len: usize) -> Limb {
    Limb { low: offset as u64, high: (len as u64) << 8 }
}

/// The lengths of a table's byte keys.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct KeyLengths {
    pub min: u32,
    pub max: u32,
    /// Nearly every key has at least this many bytes. It only guides the choice of route.
    pub usual_min: u8,
    /// The length that 7 keys in 8 do not exceed, if that is over 15, and otherwise 0.
    pub usual_max: u8,
}

/// The fields of a table's header, decoded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableHeader {
    pub levels: Levels,
    pub slot_data: SlotData,
    /// Whether there is an index from slots to entries. If not, a slot's number is its entry's.
    pub indexed: bool,
    /// In a [`Levels::Range`] table, the first seed holds the low word of the smallest key.
    pub hash: KeyHash,
    /// There are `1 << bucket_bits` buckets.
    pub bucket_bits: u8,
    /// How many secondary functions are stored.
    pub functions: u8,
    pub keys: u32,
    pub slots: u32,
    pub lengths: KeyLengths,
    /// Whether each slot also has the middle of its key, and so holds keys of up to 31 bytes.
    pub has_middles: bool,
    /// The size of the text section.
    pub text_bytes: u32,
    /// A bucket of b keys has c·b² slots.
    pub c: u8,
    /// How many first-level functions were drawn.
    pub attempts: u16,
}

/// Where each part of a table starts. Ends come first, so that aligning the table aligns them.
pub(crate) struct Sections {
    pub middles: u64,
    pub tags: u64,
    pub buckets: u64,
    pub functions: u64,
    pub index: u64,
    pub text: u64,
    pub end: u64,
}

/// The part of a header that decides where the sections lie.
pub(super) struct SectionSizes {
    pub levels: Levels,
    pub slot_data: SlotData,
    pub indexed: bool,
    pub bucket_bits: u8,
    pub functions: u8,
    pub slots: u32,
    pub has_middles: bool,
    pub text_bytes: u32,
}

impl SectionSizes {
    pub(super) const fn sections(&self) -> Sections {
        let slots = self.slots as u64;
        let limbs = slots * Limb::BYTES as u64;
        let middles = HEADER_BYTES as u64 + if self.slot_data.has_ends() { limbs } else { 0 };
        let tags = middles + if self.has_middles { limbs } else { 0 };
        let buckets = tags + if self.slot_data.has_tags() { slots } else { 0 };
        let functions = buckets + ((self.levels.bucket_bytes() as u64) << self.bucket_bits);
        let index = functions + self.functions as u64 * FUNCTION_BYTES as u64;
        let text = index + if self.indexed { slots * INDEX_BYTES as u64 } else { 0 };
        Sections {
            middles,
            tags,
            buckets,
            functions,
            index,
            text,
            end: text + self.text_bytes as u64,
        }
    }
}

impl TableHeader {
    pub(crate) const EMPTY: Self = Self {
        levels: Levels::Range,
        slot_data: SlotData::None,
        indexed: false,
        hash: KeyHash {
            family: Family::Fast,
            seeds: [0; 3],
            mixes_high_half: true,
            is_sampled: false,
            middle: Middle::NONE,
            ignore_ascii_case: false,
        },
        bucket_bits: 1,
        functions: 0,
        keys: 0,
        slots: 0,
        lengths: KeyLengths { min: 0, max: 0, usual_min: 0, usual_max: 0 },
        has_middles: false,
        text_bytes: 0,
        c: 1,
        attempts: 0,
    };

    /// Sets the levels, and the properties of the hash that depend on them.
    pub(crate) const fn set_levels(&mut self, levels: Levels) {
        self.levels = levels;
        self.hash.family = levels.family();
        self.hash.mixes_high_half = levels.mixes_high_half();
        self.hash.is_sampled = matches!(levels, Levels::Sampled);
    }

    /// The length of the longest key that is stored in its slot, and not in the text.
    pub(crate) const fn longest_in_slot(&self) -> usize {
        if self.has_middles { MEDIUM } else { SHORT }
    }

    /// What a one-level table has in a bucket that no key falls in.
    ///
    /// In a `Map` of short strings it is past the last slot, so that a lookup can stop there. Other
    /// tables have 0, and their misses fail the comparison with slot 0.
    pub(crate) const fn empty_bucket(&self) -> u8 {
        match self.levels {
            // The hash of a long key often skips its middle. A query that differs from a key only there
            // would get past the test of the bucket, and so make that test hard to predict.
            _ if self.lengths.usual_max > 0 => 0,
            _ if self.slot_data.has_ends() && self.keys as usize <= MAX_KEYS_IN_7_BITS => 0x80,
            // This costs a lookup that must not branch a few instructions, which only sampling repays.
            Levels::Sampled => 0xff,
            _ => 0,
        }
    }

    pub(crate) const fn sections(&self) -> Sections {
        SectionSizes {
            levels: self.levels,
            slot_data: self.slot_data,
            indexed: self.indexed,
            bucket_bits: self.bucket_bits,
            functions: self.functions,
            slots: self.slots,
            has_middles: self.has_middles,
            text_bytes: self.text_bytes,
        }
        .sections()
    }

    /// Writes the header at the start of `b`, which must be zeroed.
    pub(crate) const fn write(&self, b: &mut [u8]) {
        b[0] = if self.slot_data.has_ends() { LATEST_VERSION } else { FIRST_VERSION };
        b[1] = self.levels as u8;
        b[2] = self.slot_data as u8;
        b[3] = (self.hash.ignore_ascii_case as u8 * IGNORE_ASCII_CASE)
            | (self.indexed as u8 * INDEXED)
            | (self.has_middles as u8 * HAS_MIDDLES);
        b[4] = self.bucket_bits;
        b[5] = self.functions;
        b[6] = self.c;
        b[7] = self.lengths.usual_min;
        write_le(b, 8, 4, self.keys as u64);
        write_le(b, 12, 4, self.slots as u64);
        write_le(b, 16, 8, self.hash.seeds[0]);
        write_le(b, 24, 8, self.hash.seeds[1]);
        write_le(b, 32, 8, self.hash.seeds[2]);
        write_le(b, 40, 4, self.lengths.min as u64);
        write_le(b, 44, 4, self.lengths.max as u64);
        write_le(b, 48, 2, self.hash.middle.start as u64);
        write_le(b, 50, 2, self.hash.middle.reach as u64);
        write_le(b, 52, 2, self.attempts as u64);
        b[54] = self.lengths.usual_max;
        if self.slot_data.has_ends() {
            write_le(b, 56, 4, self.text_bytes as u64);
            write_le(b, 60, 4, self.sections().end);
        }
    }
}
