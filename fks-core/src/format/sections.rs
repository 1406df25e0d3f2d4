//! An open table, and the only reads of its bytes.
//!
//! `open` checks once that every section lies inside the bytes. After that a read needs only to
//! know that its section exists and its position is one of that section's, which costs a lookup a
//! third of what slices would where the compiler cannot see the table. Nothing here trusts what a
//! section holds, or what a caller says of the table.
//!
//! The header is not decoded, but read where it lies. That keeps a `Map` to six words, of which
//! there may be thousands, and a field still becomes a constant when the table is one.

#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::header::{FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, Levels, Rows};
use super::raw_header::RawHeader;
use crate::hash::fast;
use crate::key::Limb;

/// A view of a table's bytes. It has no padding, so that an owner can keep three bytes beside it for free.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct TableBytes<'a> {
    /// Points to a sound header and all of the sections that it describes, borrowed for `'a`.
    start: *const u8,
    /// As `SectionSizes::sections` gives it.
    buckets_at: u32,
    /// The header's.
    levels: Levels,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: a table is a `&[u8]` without its length.
unsafe impl Send for TableBytes<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for TableBytes<'_> {}

impl<'a> TableBytes<'a> {
    /// The largest table, which is ample for the most keys.
    pub(crate) const MAX_BYTES: u64 =
        if usize::BITS > 32 { u32::MAX as u64 } else { isize::MAX as u64 };

    /// Opens the table at the start of `bytes`, if it is whole.
    pub const fn open(bytes: &'a [u8]) -> Option<Self> {
        if bytes.len() < HEADER_BYTES {
            return None;
        }
        let start = bytes as *const [u8] as *const u8;
        // SAFETY: there are enough bytes, and a `RawHeader` is nothing but bytes.
        let header = unsafe { &*(start as *const RawHeader) };
        let Some(sizes) = header.section_sizes() else { return None };
        let at = sizes.sections();
        if at.end > bytes.len() as u64 || at.end > Self::MAX_BYTES {
            return None;
        }
        Some(Self {
            start,
            buckets_at: at.buckets as u32,
            levels: sizes.levels,
            bytes: PhantomData,
        })
    }

    #[inline(always)]
    pub(crate) const fn header(&self) -> &'a RawHeader {
        // SAFETY: as in `open`.
        unsafe { &*(self.start as *const RawHeader) }
    }

    #[inline(always)]
    pub(crate) const fn levels(&self) -> Levels {
        self.levels
    }

    /// The bucket that the top bits of `hash` name, if the table has these levels.
    #[inline(always)]
    pub(crate) const fn bucket_word(&self, levels: Levels, hash: u64) -> Option<u64> {
        if levels as u8 != self.levels as u8 {
            return None;
        }
        // SAFETY: there are 2^bits buckets of this width, and a number of `bits` bits names one.
        unsafe {
            match levels {
                Levels::Range => None,
                Levels::One => Some(self.read::<1>(self.bucket_at(1, hash))[0] as u64),
                Levels::Narrow => {
                    Some(u32::from_le_bytes(self.read(self.bucket_at(4, hash))) as u64)
                }
                Levels::Wide | Levels::Universal => {
                    Some(u64::from_le_bytes(self.read(self.bucket_at(8, hash))))
                }
            }
        }
    }

    /// The ends of a slot's key.
    #[inline(always)]
    pub(crate) const fn stored_ends(&self, slot: usize) -> Option<Limb> {
        if !self.header().has_rows(Rows::Ends) || slot >= self.header().slot_count() {
            return None;
        }
        // SAFETY: a row for each slot follows the header.
        Some(Limb::from_bytes(&unsafe { self.read(Self::ends_at(slot)) }))
    }

    #[inline(always)]
    pub(crate) const fn stored_tag(&self, slot: usize) -> Option<u8> {
        if !self.header().has_rows(Rows::Tags) || slot >= self.header().slot_count() {
            return None;
        }
        // SAFETY: a tag for each slot comes just before the buckets.
        let [tag] = unsafe { self.read(self.tag_at(slot)) };
        Some(tag)
    }

    /// The constants of a drawn secondary function.
    #[inline(always)]
    pub(crate) const fn drawn_function(&self, number: usize) -> Option<Limb> {
        if number >= self.header().functions as usize {
            return None;
        }
        // SAFETY: that many functions follow the buckets.
        Some(Limb::from_bytes(&unsafe { self.read(self.function_at(number)) }))
    }

    /// What the index holds for a slot.
    #[inline(always)]
    pub(crate) const fn index_entry(&self, slot: usize) -> Option<usize> {
        if !self.header().is_indexed() || slot >= self.header().slot_count() {
            return None;
        }
        // SAFETY: an entry for each slot follows the functions.
        Some(u32::from_le_bytes(unsafe { self.read(self.index_at(slot)) }) as usize)
    }

    /// # Safety
    ///
    /// The `N` bytes from `at` on must lie in one of the table's sections.
    #[inline(always)]
    const unsafe fn read<const N: usize>(&self, at: usize) -> [u8; N] {
        // SAFETY: `open` saw that the sections lie in the bytes; a byte array needs no alignment.
        unsafe { *(self.start.add(at) as *const [u8; N]) }
    }

    // Where items lie. These wrap, because a prefetch may ask for a slot that does not exist.

    #[inline(always)]
    const fn ends_at(slot: usize) -> usize {
        HEADER_BYTES.wrapping_add(slot.wrapping_mul(Limb::BYTES))
    }

    #[inline(always)]
    const fn tag_at(&self, slot: usize) -> usize {
        (self.buckets_at as usize).wrapping_sub(self.header().slot_count()).wrapping_add(slot)
    }

    #[inline(always)]
    const fn bucket_at(&self, width: usize, hash: u64) -> usize {
        self.buckets_at as usize + fast::bucket(hash, self.header().bucket_bits as u32) * width
    }

    #[inline(always)]
    const fn function_at(&self, number: usize) -> usize {
        let buckets = self.levels.bucket_bytes() << self.header().bucket_bits;
        self.buckets_at as usize + buckets + number * FUNCTION_BYTES
    }

    #[inline(always)]
    const fn index_at(&self, slot: usize) -> usize {
        self.function_at(self.header().functions as usize)
            .wrapping_add(slot.wrapping_mul(INDEX_BYTES))
    }

    #[inline(always)]
    pub(crate) const fn bucket_address(&self, hash: u64) -> *const u8 {
        self.start.wrapping_add(self.bucket_at(self.levels.bucket_bytes(), hash))
    }

    #[inline(always)]
    pub(crate) const fn ends_address(&self, slot: usize) -> *const u8 {
        self.start.wrapping_add(Self::ends_at(slot))
    }

    #[inline(always)]
    pub(crate) const fn tag_address(&self, slot: usize) -> *const u8 {
        self.start.wrapping_add(self.tag_at(slot))
    }

    #[inline(always)]
    pub(crate) const fn index_address(&self, slot: usize) -> *const u8 {
        self.start.wrapping_add(self.index_at(slot))
    }
}
