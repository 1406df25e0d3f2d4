//! Reads a body that is an FKS table and a record for each entry.
//! [`format::body`](crate::packed::format::body) explains the layout.
//!
//! In this file an `entry` is the number that the FKS table gives, and a `record` is the offset in
//! the block at which an entry's record starts.

use crate::format::TableBytes;
use crate::kernel::{LongKey, ends_differ, prefetch, word_at};
use crate::key::Limb;
use crate::lookup::reference::{bytes_candidate, entry_of_slot, same_bytes};
use crate::lookup::{Candidate, KeyStore, RoutedTable, StoredLongKey};
use crate::packed::format::body::{MAX_GROUP_SHIFT, MAX_KEY_PARTS};
use crate::packed::format::cell::{Cell, NumberField};
use crate::packed::format::frame::Sections;
use crate::packed::format::types::{Tag, TypeHead};

/// The body of a block that has a record for each entry.
///
/// A record is `[key field][value's cell]`. If the keys are strings or bytes, the key field holds the
/// key's length, and the key's own bytes follow the cell.
#[derive(Clone, Copy)]
pub struct Records<'a> {
    /// The whole block. Fields and keys are loaded as whole words, which may include bytes before
    /// or after the records. There always are such bytes, because the block's header comes before
    /// the records and its checksum after them.
    pub(super) bytes: &'a [u8],
    pub(super) table: RoutedTable<'a>,
    pub(super) len: usize,
    /// Empty unless the keys are strings or bytes. Other records are all of one size.
    offsets: RecordOffsets<'a>,
    /// The width of each cell in the key field. Empty unless the keys are tuples.
    pub(super) part_widths: &'a [u8],
    /// Where in the block the first record starts. This field and the next two have narrow types,
    /// so that the compiler can see that their sums do not overflow.
    records_at: u32,
    pub(super) key_width: u8,
    /// The size of a record, without the bytes of a string or byte-string key.
    pub(super) stride: u8,
    key_field: NumberField,
    cell_field: NumberField,
    heap: &'a [u8],
}

impl<'a> Records<'a> {
    /// Opens the records in the `sections` of the block `bytes`. Gives `None` if they are malformed.
    pub(super) const fn open(
        bytes: &'a [u8],
        sections: &Sections<'a>,
        key: &TypeHead<'_>,
    ) -> Option<Self> {
        let Some(table) = RoutedTable::open(sections.table) else { return None };
        let (header, key_width) = (table.bytes().header(), sections.key_width);
        let (len, stride) = (header.key_count(), key_width + sections.cell_width);
        let mut records = Self {
            bytes,
            table,
            len,
            offsets: RecordOffsets::EMPTY,
            part_widths: &[],
            records_at: sections.records_at() as u32,
            key_width: key_width as u8,
            stride: stride as u8,
            key_field: NumberField::new(key_width),
            cell_field: NumberField::new(sections.cell_width),
            heap: sections.heap,
        };
        let are_keys_valid = if matches!(key.tag, Tag::Tuple) {
            // Tuples need no offsets, so that section holds the widths of their parts instead.
            records.part_widths = sections.offsets;
            key_width <= 8 * MAX_KEY_PARTS
                && sections.offsets.len() == key.parts
                && are_part_widths_valid(sections.offsets, key_width)
        } else if header.has_byte_keys() {
            let Some(offsets) = RecordOffsets::open(sections.offsets, len) else { return None };
            records.offsets = offsets;
            key_width <= 16
        } else {
            key_width <= 16 && sections.offsets.is_empty()
        };
        let records_fit = len as u64 * stride as u64 <= sections.records.len() as u64;
        if are_keys_valid && records_fit { Some(records) } else { None }
    }

    /// Whether the string or byte-string keys can all be read, and together fit in the block.
    /// If keys could overlap freely, reading them all could take quadratic time.
    pub(super) fn byte_keys_fit(&self) -> bool {
        let available = self.bytes.len() - self.records_at as usize;
        (0..self.offsets.steps.len())
            .try_fold(available, |available, entry| {
                available.checked_sub(self.entry_bytes(entry)?.len())
            })
            .is_some()
    }

    /// Where in the block an entry's record starts.
    #[inline(always)]
    pub(super) fn record(&self, entry: usize) -> Option<usize> {
        if self.offsets.is_empty() { self.fixed_record(entry) } else { self.byte_key_record(entry) }
    }

    /// The same as [`record`](Self::record), in a table of numbers or tuples.
    #[inline(always)]
    pub(super) fn fixed_record(&self, entry: usize) -> Option<usize> {
        if entry < self.len {
            Some(self.records_at as usize + entry * self.stride as usize)
        } else {
            None
        }
    }

    /// The same as [`record`](Self::record), in a table of strings or bytes.
    #[inline(always)]
    fn byte_key_record(&self, entry: usize) -> Option<usize> {
        Some((self.records_at as usize).wrapping_add(self.offsets.get(entry)?))
    }

    /// The key of an entry, in a table of strings or bytes.
    #[inline(always)]
    pub(super) fn entry_bytes(&self, entry: usize) -> Option<&'a [u8]> {
        self.byte_key(self.byte_key_record(entry)?)
    }

    /// The key of a record, in a table of strings or bytes.
    #[inline(always)]
    pub(super) fn byte_key(&self, record: usize) -> Option<&'a [u8]> {
        let len = usize::try_from(self.key_field.read(self.bytes, record)?).ok()?;
        self.bytes.get(record + self.stride as usize..)?.get(..len)
    }

    /// The key of a record, in a table of integers, `char` or `bool`. A signed key is returned
    /// as it is stored, in zigzag encoding: 0, -1, 1, -2 are 0, 1, 2, 3.
    #[inline(always)]
    pub(super) fn number_key(&self, record: usize) -> Option<u128> {
        let low = self.key_field.read(self.bytes, record)?;
        let high = match self.key_width as usize {
            ..=8 => 0,
            width => NumberField::new(width - 8).read(self.bytes, record + 8)?,
        };
        Some(u128::from(low) | u128::from(high) << 64)
    }

    /// The parts of a record's key, in a table of tuples.
    #[inline(always)]
    pub(super) fn tuple_key(&self, record: usize) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        let (bytes, heap, mut at) = (self.bytes, self.heap, record);
        self.part_widths.iter().map_while(move |&width| {
            let bits = NumberField::new(width.into()).read(bytes, at)?;
            at += usize::from(width);
            Some(Cell { bits, heap })
        })
    }

    /// The value of a record.
    #[inline(always)]
    pub(super) fn cell(&self, record: usize) -> Option<Cell<'a>> {
        let bits =
            self.cell_field.read(self.bytes, record.wrapping_add(self.key_width as usize))?;
        Some(Cell { bits, heap: self.heap })
    }

    /// Prefetches what must be read first to reach an entry: its offset, or else its record.
    #[inline(always)]
    pub(super) fn prefetch(&self, entry: usize) {
        if self.offsets.is_empty() {
            let offset = entry.wrapping_mul(self.stride as usize);
            prefetch(self.bytes, offset.wrapping_add(self.records_at as usize));
        } else {
            self.offsets.prefetch(entry);
        }
    }
}

/// Whether each of `widths` is the width of a cell, and they add up to `total`.
const fn are_part_widths_valid(mut widths: &[u8], mut total: usize) -> bool {
    while let [width @ 1..=8, rest @ ..] = widths
        && total >= *width as usize
    {
        (widths, total) = (rest, total - *width as usize);
    }
    widths.is_empty() && total == 0
}

/// The `position` that a lookup gives back is where the key's record starts.
impl KeyStore for &Records<'_> {
    // To save space, the slots of a packed table keep only a tag.
    const HAS_ENDS: bool = false;

    #[inline(always)]
    fn find_by_reference(self, table: &TableBytes<'_>, query: &[u8]) -> Option<usize> {
        let record = self.byte_key_record(bytes_candidate(table, query)?)?;
        same_bytes(table, self.byte_key(record)?, query).then_some(record)
    }

    /// Checks the bounds with the query's length, not the stored one. Reading the record is likely
    /// to miss the cache, and this way less work has to wait for it.
    #[inline(always)]
    fn stored_long_key<'a, const MIN_LEN: usize>(
        self,
        table: &TableBytes<'a>,
        slot: usize,
        query: LongKey<'_, MIN_LEN>,
    ) -> Option<StoredLongKey<'a, MIN_LEN>>
    where
        Self: 'a,
    {
        let position = self.byte_key_record(entry_of_slot(table, slot)?)?;
        let size = self.stride as usize + query.len();
        let record = self.bytes.get(position..position.checked_add(size)?)?;
        let key = LongKey::new(record.get(self.stride as usize..)?)?;
        let length_difference = self.key_field.read(record, 0)? ^ query.len() as u64;
        Some(StoredLongKey { key, length_difference, position })
    }

    /// `ends` are the first and last bytes of the query, as two words. Unlike the query, a stored
    /// key has readable bytes on both sides, so two whole-word loads read it however short it is.
    #[inline(always)]
    fn compare_short(
        self,
        entry: usize,
        ends: Limb,
        len: usize,
        ignore_case: bool,
    ) -> Option<Candidate> {
        let record = self.byte_key_record(entry)?;
        let start = record.wrapping_add(self.stride as usize);
        let words = Limb {
            low: word_at(self.bytes, start)?,
            high: word_at(self.bytes, start.wrapping_add(len).wrapping_sub(8))?,
        };
        let length_difference = self.key_field.read(self.bytes, record)? ^ len as u64;
        Some(Candidate::from_difference(
            record,
            length_difference | ends_differ(ends, words, len, ignore_case),
        ))
    }

    #[inline(always)]
    fn prefetch_key(self, table: &TableBytes<'_>, slot: usize) {
        let record = entry_of_slot(table, slot).and_then(|entry| self.byte_key_record(entry));
        let at = record.unwrap_or(0);
        // Even a short record often lies across two cache lines.
        prefetch(self.bytes, at);
        prefetch(self.bytes, at.wrapping_add(self.stride as usize + crate::hash::words::SHORT));
    }
}

/// Where each record starts, when records differ in size.
#[derive(Clone, Copy)]
struct RecordOffsets<'a> {
    /// Entries come in groups of 2^shift.
    shift: u8,
    /// For each group, the offset of its first record.
    starts: &'a [[u8; 4]],
    /// For each entry, the distance of its record from the start of its group.
    steps: &'a [u8],
}

impl<'a> RecordOffsets<'a> {
    const EMPTY: Self = Self { shift: 0, starts: &[], steps: &[] };

    /// Gives `None` unless `bytes` are the offsets of exactly `entries` records.
    const fn open(bytes: &'a [u8], entries: usize) -> Option<Self> {
        let [shift @ ..=MAX_GROUP_SHIFT, rest @ ..] = bytes else { return None };
        let Some((steps, rest)) = rest.split_at_checked(entries) else { return None };
        let (starts, []) = rest.as_chunks() else { return None };
        if starts.len() != entries.div_ceil(1 << *shift) {
            return None;
        }
        Some(Self { shift: *shift, starts, steps })
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    #[inline(always)]
    fn get(&self, entry: usize) -> Option<usize> {
        let step = *self.steps.get(entry)?;
        let start = u32::from_le_bytes(*self.starts.get(entry >> self.shift)?);
        (start as usize).checked_add(step.into())
    }

    #[inline(always)]
    fn prefetch(&self, entry: usize) {
        prefetch(self.steps, entry);
        prefetch(self.starts, entry >> self.shift);
    }
}
