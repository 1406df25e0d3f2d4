//! A table's bytes cut into their sections, and the plain lookup that the tuned one must agree with.

use super::bucket::{Bucket, UniversalFunction};
use super::header::{FUNCTION_BYTES, HEADER_BYTES, INDEX_BYTES, Levels, Rows, TableHeader};
use super::kernel::LengthSpan;
use super::usual::usual_span;
use crate::hash::fast;
use crate::hash::words::KeyText;
use crate::key::{KeyKind, Limb};

/// A view of a table's bytes.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub(super) header: TableHeader,
    pub(super) usual: LengthSpan,
    pub(super) ends: &'a [[u8; Limb::BYTES]],
    pub(super) tags: &'a [u8],
    pub(super) buckets: &'a [u8],
    pub(super) functions: &'a [[u8; FUNCTION_BYTES]],
    pub(super) index: &'a [[u8; INDEX_BYTES]],
}

impl<'a> Table<'a> {
    pub(super) const EMPTY: Self = Self {
        header: TableHeader::EMPTY,
        usual: LengthSpan::NONE,
        ends: &[],
        tags: &[],
        buckets: &[],
        functions: &[],
        index: &[],
    };

    /// Opens the table at the start of `bytes`, if it is whole.
    pub const fn open(bytes: &'a [u8]) -> Option<Self> {
        let Some(header) = TableHeader::read(bytes) else { return None };
        let at = header.sections();
        if at.end > bytes.len() as u64 {
            return None;
        }
        let (bytes, _) = bytes.split_at(at.end as usize);
        let (bytes, index) = bytes.split_at(at.index as usize);
        let (bytes, functions) = bytes.split_at(at.functions as usize);
        let (bytes, buckets) = bytes.split_at(at.buckets as usize);
        let (bytes, tags) = bytes.split_at(at.tags as usize);
        Some(Self {
            header,
            usual: usual_span(&header),
            ends: bytes.split_at(HEADER_BYTES).1.as_chunks().0,
            tags,
            buckets,
            functions: functions.as_chunks().0,
            index: index.as_chunks().0,
        })
    }

    /// The number of keys.
    pub(crate) const fn len(&self) -> usize {
        self.header.keys as usize
    }

    /// Whether the keys are strings or byte strings. An empty table's are not.
    #[inline(always)]
    pub(crate) const fn has_byte_keys(&self) -> bool {
        !matches!(self.header.rows, Rows::None)
    }

    /// The length of the longest byte key.
    #[cfg(feature = "alloc")]
    pub(crate) const fn longest_key(&self) -> u32 {
        self.header.lengths.max
    }

    /// The entry that holds `key`, if any does: the plain lookup, less its comparison.
    pub(crate) const fn candidate(&self, kind: KeyKind, key: &[u8]) -> Option<usize> {
        let is_range = matches!(self.header.levels, Levels::Range);
        let hash = match kind {
            KeyKind::Limbs if is_range && key.len() == Limb::BYTES => Limb::read(key, 0).low,
            KeyKind::Limbs | KeyKind::Bytes => {
                self.header.hash.hash_encoded(kind, key, 0, key.len())
            }
        };
        self.entry(self.slot(self.header.levels, hash))
    }

    /// [`Self::candidate`] for a byte string, which a macro may have taken for a list of integers.
    pub(crate) const fn bytes_candidate(&self, key: &[u8]) -> Option<usize> {
        if self.has_byte_keys() {
            return self.candidate(KeyKind::Bytes, key);
        }
        let TableHeader { levels, hash, .. } = self.header;
        let mut state = hash.absorb(hash.initial(), Limb::new(key.len() as u128));
        let mut at = 0;
        while at < key.len() {
            state = hash.absorb(state, Limb::new(key[at] as u128));
            at += 1;
        }
        // Only the empty list is a single limb, so it is all that a range of lists can hold.
        self.entry(self.slot(levels, if matches!(levels, Levels::Range) { 0 } else { state }))
    }

    /// Compares byte keys as this table does, a byte at a time.
    #[inline]
    pub(crate) const fn same_bytes(&self, a: &[u8], b: &[u8]) -> bool {
        let fold = self.header.hash.ignore_ascii_case;
        KeyText::new(a, fold).equals(&KeyText::new(b, fold))
    }

    #[inline(always)]
    pub(super) const fn bucket_of(&self, levels: Levels, hash: u64) -> usize {
        self.header.hash_for(levels).bucket(hash, self.header.bucket_bits as u32)
    }

    /// Reads one bucket. `levels` is the header's, passed in so that a caller can fix it.
    ///
    /// The slot may lie past the last, and does whenever the bytes lack what it needs.
    #[inline(always)]
    pub(crate) const fn slot(&self, levels: Levels, hash: u64) -> usize {
        const NOWHERE: usize = usize::MAX;
        let at = self.bucket_of(levels, hash);
        match levels {
            Levels::Range => {
                // A query out of range fails the comparison in the last slot, with no branch here.
                let distance = hash.wrapping_sub(self.header.hash.seeds[0]);
                let last = self.header.slots.saturating_sub(1) as u64;
                (if distance < last { distance } else { last }) as usize
            }
            Levels::One => match item(self.buckets, at) {
                Some(&slot) => slot as usize,
                None => NOWHERE,
            },
            Levels::Narrow => {
                let Some(bytes) = item(self.buckets.as_chunks().0, at) else { return NOWHERE };
                let Bucket { offset, width, function } = Bucket::from_narrow(bytes);
                (offset + fast::rotated_narrow(hash, function, width)) as usize
            }
            Levels::Wide | Levels::Universal => {
                let Some(bytes) = item(self.buckets.as_chunks().0, at) else { return NOWHERE };
                let Bucket { offset, width, function } = Bucket::from_wide(bytes);
                let place = match (levels, item(self.functions, function as usize)) {
                    (Levels::Wide, _) => fast::rotated_wide(hash, function, width),
                    (_, Some(drawn)) => {
                        let Limb { low: a, high: b } = Limb::from_bytes(drawn);
                        UniversalFunction { a, b }.place(hash, width)
                    }
                    (_, None) => return NOWHERE,
                };
                offset.wrapping_add(place) as usize
            }
        }
    }

    /// The entry of a slot. The owner checks it against its own count.
    #[inline(always)]
    pub(super) const fn entry(&self, slot: usize) -> Option<usize> {
        if !self.header.indexed {
            return Some(slot);
        }
        match item(self.index, slot) {
            Some(&entry) => Some(u32::from_le_bytes(entry) as usize),
            None => None,
        }
    }
}

/// `slice::get`, which is not yet const.
#[inline(always)]
pub(crate) const fn item<T>(items: &[T], at: usize) -> Option<&T> {
    if at < items.len() { Some(&items[at]) } else { None }
}
