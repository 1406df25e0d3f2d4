//! An opened table. All reads of a table's bytes go through this file.
//!
//! `open` checks once that every section lies inside the bytes. After that, a read checks only that
//! its section exists and that its position is in range. When the compiler cannot see the table,
//! this costs a third of what slices would. Memory safety never depends on what a section contains,
//! or on what a caller claims about the table.
//!
//! The header is read in place and not copied into fields. That keeps a `Map` to six words, which
//! matters in a program with thousands of them. If the table is a constant, the compiler still
//! treats each field of its header as one.

#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::header::{FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, Levels, SlotData};
use super::raw_header::RawHeader;
use crate::hash::fast;
use crate::key::Limb;

/// A view of a table's bytes. It is packed, so that `RoutedTable` can use the three bytes that
/// would be padding.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct TableBytes<'a> {
    /// Points to a valid header and all of the sections that it describes, borrowed for `'a`.
    start: *const u8,
    /// The offset of the buckets, from `SectionSizes::sections`.
    buckets_at: u32,
    /// A decoded copy of the header's `levels`.
    levels: Levels,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: a table is a `&[u8]` without its length.
unsafe impl Send for TableBytes<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for TableBytes<'_> {}

impl<'a> TableBytes<'a> {
    /// The maximum size of a table. The text of a `Map`'s long keys counts towards it.
    pub(crate) const MAX_BYTES: u64 =
        if usize::BITS > 32 { u32::MAX as u64 } else { isize::MAX as u64 };

    /// Opens the table at the start of `bytes`. Returns `None` if it is invalid or truncated.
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
        if header.has_text() && u32::from_le_bytes(header.size) as u64 != at.end {
            return None;
        }
        Some(Self {
            start,
            buckets_at: at.buckets as u32,
            levels: sizes.levels,
            bytes: PhantomData,
        })
    }

    /// A copy that the optimiser can make from constants. Given `*self`, it copies a block of memory,
    /// and so keeps the whole `Map` that `self` is part of in the program.
    #[inline(always)]
    pub(crate) const fn copy_by_field(&self) -> Self {
        let Self { start, buckets_at, levels, bytes } = *self;
        Self { start, buckets_at, levels, bytes }
    }

    /// The size of the table that a header describes.
    #[cfg(test)]
    pub(crate) fn size_in_header(bytes: &[u8]) -> Option<u32> {
        assert!(bytes.len() >= HEADER_BYTES);
        // SAFETY: as in `open`.
        let header = unsafe { &*bytes.as_ptr().cast::<RawHeader>() };
        Some(header.section_sizes()?.sections().end as u32)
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

    /// The encoded bucket that the top bits of `hash` select. `None` if `levels` is not the
    /// table's, or if it has no buckets.
    #[inline(always)]
    pub(crate) const fn bucket_word(&self, levels: Levels, hash: u64) -> Option<u64> {
        if levels as u8 != self.levels as u8 {
            return None;
        }
        // SAFETY: there are 2^`bucket_bits` buckets of this width, and `bucket_at` takes only that
        // many bits of the hash.
        unsafe {
            match levels {
                Levels::Range => None,
                Levels::One | Levels::Sampled => {
                    Some(self.read::<1>(self.bucket_at(1, hash))[0] as u64)
                }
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
        if !self.header().slots_have(SlotData::Ends) || slot >= self.header().slot_count() {
            return None;
        }
        // SAFETY: 16 bytes of ends for each slot follow the header.
        Some(Limb::from_bytes(&unsafe { self.read(Self::ends_at(slot)) }))
    }

    /// What the ends of a slot's key leave out, in a table that has middles.
    #[inline(always)]
    pub(crate) const fn stored_middle(&self, slot: usize) -> Option<Limb> {
        let slots = self.header().slot_count();
        if !self.header().has_middles() || slot >= slots {
            return None;
        }
        // SAFETY: a table with middles has ends too, and 16 more bytes for each slot follow those.
        Some(Limb::from_bytes(&unsafe { self.read(Self::ends_at(slots + slot)) }))
    }

    #[inline(always)]
    pub(crate) const fn stored_tag(&self, slot: usize) -> Option<u8> {
        if !self.header().slots_have(SlotData::Tags) || slot >= self.header().slot_count() {
            return None;
        }
        // SAFETY: a tag for each slot comes just before the buckets.
        let [tag] = unsafe { self.read(self.tag_at(slot)) };
        Some(tag)
    }

    /// The constants of a secondary function of the universal family.
    #[inline(always)]
    pub(crate) const fn universal_function(&self, number: usize) -> Option<Limb> {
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

    /// The `len` bytes at `offset`, in a table that has a text section.
    #[inline(always)]
    pub(crate) const fn text(&self, offset: u32, len: usize) -> Option<&'a [u8]> {
        let size = u32::from_le_bytes(self.header().size);
        if !self.header().has_text() || (offset as u64).saturating_add(len as u64) > size as u64 {
            return None;
        }
        // SAFETY: offset + len ≤ size, and `open` checked that a table with text has that size.
        Some(unsafe { core::slice::from_raw_parts(self.start.add(offset as usize), len) })
    }

    /// # Safety
    ///
    /// The `N` bytes from `at` on must lie in one of the table's sections.
    #[inline(always)]
    const unsafe fn read<const N: usize>(&self, at: usize) -> [u8; N] {
        // SAFETY: `open` checked that all sections are in bounds. A byte array needs no alignment.
        unsafe { *(self.start.add(at) as *const [u8; N]) }
    }

    // The offsets of items. The arithmetic wraps, because a prefetch may be for a slot that does
    // not exist.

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

    // Addresses to prefetch. They may be out of bounds, and must not be read.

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
