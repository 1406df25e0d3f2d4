//! The sections of a packed table, whatever its types. docs/packed-format.md gives every byte.
//!
//! ```text
//! header | types | table | offsets | records | heap | checksum
//! ```
//!
//! The table leads from a key to a record: a key field, a value cell and any key bytes, side by side
//! so that a hit waits for memory only once. Fields are as narrow as the data allows. Every read is
//! checked, so even bytes that nobody validated are safe to use.
//!
//! In shared blocks, [`Stages`] stand in the place of the table, and leaves in that of the records.

use super::cell::{CandidateCell, Cell, NumberField};
use super::error::OpenError;
use super::frame::{CHECKSUM_BYTES, FIRST_VERSION, HEADER_BYTES, check_frame, check_sum};
use super::offsets::RecordOffsets;
#[cfg(feature = "pack")]
use super::schema::Schema;
use super::stages::{Leaf, Stages};
use super::types::{StaticType, StoredForm, Tag, TypeHead, zigzag};
use crate::kernel::{LongKey, ends_differ, prefetch, word_at};
use crate::key::{Key, Limb};
use crate::le::{u16_at, u32_at};
use crate::lookup::{Candidate, KeyStore, RoutedTable, StoredKey, StoredLongKey};
#[cfg(feature = "pack")]
use {
    super::stages::MIDDLE_BITS,
    crate::format::{BlockPart, Stats, StatsLayout},
};

/// The traits for tuples end there.
const MAX_KEY_PARTS: usize = 12;

/// A packed table of any types.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    bytes: &'a [u8],
    types: &'a [u8],
    table: RoutedTable<'a>,
    len: usize,
    layout: Layout<'a>,
    /// Where the first record starts. Fields and keys are loaded as whole words, which may take in
    /// bytes on either side of the records; the header and the checksum see that there are some.
    records_at: u32,
    /// Narrow types here let the compiler see that sums of them cannot overflow.
    key_width: u8,
    /// The size of a record, less its key bytes.
    stride: u8,
    key_field: NumberField,
    cell_field: NumberField,
    heap: &'a [u8],
}

/// How an entry leads to its key and its value.
#[derive(Clone, Copy)]
enum Layout<'a> {
    /// The keys are bytes, and so the records differ in size.
    Text(RecordOffsets<'a>),
    /// The records are all of one size. A tuple's key field has a cell of each of these widths.
    Fixed { part_widths: &'a [u8] },
    /// There are no records, and the table is empty.
    Shared(Stages<'a>),
}

impl<'a> Block<'a> {
    /// Checks the frame and the checksum.
    pub fn open(bytes: &'a [u8]) -> Result<Self, OpenError> {
        check_frame(bytes)?;
        check_sum(bytes)?;
        let block = Self::locate(bytes)?;
        block.check_keys_apart().map(|()| block)
    }

    /// Checks the frame and the types, in constant time.
    pub(super) const fn open_lazily(
        bytes: &'a [u8],
        key: &StaticType,
        value: &StaticType,
    ) -> Result<Self, OpenError> {
        if let Err(error) = check_frame(bytes) {
            return Err(error);
        }
        match Self::locate(bytes) {
            Ok(block) => match block.check_types(key, value) {
                Ok(()) => Ok(block),
                Err(error) => Err(error),
            },
            Err(error) => Err(error),
        }
    }

    /// Checks what [`open`](Self::open) does and [`open_lazily`](Self::open_lazily) does not.
    pub(super) fn verify(&self) -> Result<(), OpenError> {
        check_sum(self.bytes).and_then(|()| self.check_keys_apart())
    }

    /// Keys that overlapped could make reading them all take quadratic time.
    fn check_keys_apart(&self) -> Result<(), OpenError> {
        let mut lengths = (0..self.len).map(|entry| self.bytes_key(entry).map(<[u8]>::len));
        let apart = !matches!(self.layout, Layout::Text(_))
            || lengths
                .try_fold(self.bytes.len() - self.records_at as usize, |room, len| {
                    room.checked_sub(len?)
                })
                .is_some();
        if apart { Ok(()) } else { Err(OpenError::Malformed) }
    }

    /// Opens the bytes of generated code, in const evaluation, which has no time for the checksum.
    pub(super) const fn embedded(bytes: &'a [u8], key: &StaticType, value: &StaticType) -> Self {
        match Self::open_lazily(bytes, key, value) {
            Ok(block) => block,
            Err(error) => panic!("{}", error.summary()),
        }
    }

    /// Finds the sections of a block whose frame is sound.
    const fn locate(bytes: &'a [u8]) -> Result<Self, OpenError> {
        let (key_width, cell_width) = (bytes[6] as usize, bytes[7] as usize);
        let rest = bytes.split_at(HEADER_BYTES).1;
        let Some((types, rest)) = rest.split_at_checked(u32_at(bytes, 16) as usize) else {
            return Err(OpenError::Malformed);
        };
        let Some((table, rest)) = rest.split_at_checked(u32_at(bytes, 20) as usize) else {
            return Err(OpenError::Malformed);
        };
        let Some(key) = TypeHead::read(types) else { return Err(OpenError::Malformed) };
        let is_tuple = matches!(key.tag, Tag::Tuple);
        if (is_tuple || key_width == 0) == (u16_at(bytes, 4) == FIRST_VERSION) {
            return Err(OpenError::Malformed);
        }
        let (table, layout, records) = match (key_width, RoutedTable::open(table)) {
            (0, _) => match Stages::open(table, cell_width) {
                Some(stages) if key.tag.form().is_number() => {
                    (RoutedTable::EMPTY, Layout::Shared(stages), rest)
                }
                _ => return Err(OpenError::Malformed),
            },
            (_, None) => return Err(OpenError::Malformed),
            (_, Some(table)) if is_tuple => match rest.split_at_checked(key.parts) {
                Some((part_widths, records)) if add_up(part_widths, key_width) => {
                    (table, Layout::Fixed { part_widths }, records)
                }
                _ => return Err(OpenError::Malformed),
            },
            (_, Some(table)) if table.bytes().header().has_byte_keys() => {
                match RecordOffsets::open(rest, table.bytes().header().key_count()) {
                    Some((offsets, records)) => (table, Layout::Text(offsets), records),
                    None => return Err(OpenError::Malformed),
                }
            }
            (_, Some(table)) => (table, Layout::Fixed { part_widths: &[] }, rest),
        };
        let record_count = table.bytes().header().key_count();
        let len =
            if let Layout::Shared(stages) = &layout { stages.key_count() } else { record_count };
        let (stride, records_at) = (key_width + cell_width, bytes.len() - records.len());
        let (record_bytes, heap) = (u32_at(bytes, 24), u32_at(bytes, 28));
        let sound = key_width <= if is_tuple { 8 * MAX_KEY_PARTS } else { 16 }
            && cell_width <= 8
            && records_at as u64 <= u32::MAX as u64
            && record_count as u64 * stride as u64 <= record_bytes as u64
            && record_bytes as u64 + heap as u64 + CHECKSUM_BYTES as u64 == records.len() as u64;
        if !sound {
            return Err(OpenError::Malformed);
        }
        Ok(Self {
            bytes,
            types,
            table,
            len,
            layout,
            records_at: records_at as u32,
            key_width: key_width as u8,
            stride: stride as u8,
            key_field: NumberField::new(key_width),
            cell_field: NumberField::new(cell_width),
            heap: records.split_at(record_bytes as usize).1.split_at(heap as usize).0,
        })
    }

    pub(super) const fn check_types(
        &self,
        key: &StaticType,
        value: &StaticType,
    ) -> Result<(), OpenError> {
        let Some(rest) = key.strip(self.types) else { return Err(OpenError::KeyType) };
        let Some([]) = value.strip(rest) else { return Err(OpenError::ValueType) };
        // A field is as wide as its largest number, so this holds even where no entry is read.
        if key.overflows(self.key_width as usize)
            || key.parts_overflow(self.part_widths())
            || value.overflows(self.stride as usize - self.key_width as usize)
        {
            return Err(OpenError::Malformed);
        }
        Ok(())
    }

    /// The recorded key type and value type.
    #[cfg(feature = "pack")]
    pub fn schemas(&self) -> Result<[Schema; 2], OpenError> {
        let mut types = self.types;
        match (Schema::read(&mut types, 0), Schema::read(&mut types, 0), types) {
            (Some(key), Some(value), []) => Ok([key, value]),
            _ => Err(OpenError::Malformed),
        }
    }

    /// The whole block.
    pub const fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The shape of the table, with the size of the whole block.
    #[cfg(feature = "pack")]
    pub fn stats(&self) -> Stats {
        let mut stats = Stats { bytes: self.bytes.len(), ..Stats::measure(self.table.bytes()) };
        if let Some(stages) = self.stages() {
            let leaf_bytes = u32_at(self.bytes, 24) as usize;
            let part = |count, bytes| BlockPart { count, bytes };
            (stats.keys, stats.attempts, stats.bucket_sizes) =
                (self.len, 0, alloc::vec::Vec::new());
            stats.layout = StatsLayout::SharedBlocks {
                top: part(stages.top_len(), 2 * stages.top_len()),
                middle: part(stages.middle_count(), stages.middle_count() * (2 << MIDDLE_BITS)),
                leaves: part(leaf_bytes / stages.leaf.bytes(self.stride.into()), leaf_bytes),
            };
        }
        stats
    }

    /// The one entry that could hold a tuple, or else a number past the last.
    pub fn candidate(&self, tuple: &impl Key) -> usize {
        self.table.candidate_for(tuple)
    }

    /// The FKS table inside.
    pub(super) const fn table(&self) -> &RoutedTable<'a> {
        &self.table
    }

    /// The number of entries.
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Where in the block an entry's record starts.
    #[inline(always)]
    pub fn record(&self, entry: usize) -> Option<usize> {
        match &self.layout {
            Layout::Text(_) => self.text_record(entry),
            _ if entry < self.len => Some(self.records_at as usize + entry * self.stride as usize),
            _ => None,
        }
    }

    #[inline(always)]
    fn text_record(&self, entry: usize) -> Option<usize> {
        let Layout::Text(offsets) = &self.layout else { return None };
        Some((self.records_at as usize).wrapping_add(offsets.get(entry)?))
    }

    /// The key of an entry, in a table of strings or bytes.
    #[inline(always)]
    pub fn bytes_key(&self, entry: usize) -> Option<&'a [u8]> {
        self.bytes_in(self.text_record(entry)?)
    }

    /// The key of a record, in a table of strings or bytes.
    #[inline(always)]
    pub(super) fn bytes_in(&self, record: usize) -> Option<&'a [u8]> {
        let len = usize::try_from(self.key_field.read(self.bytes, record)?).ok()?;
        self.bytes.get(record + self.stride as usize..)?.get(..len)
    }

    /// The key of a record, in a table of integers, `char` or `bool`. A signed one is zigzagged.
    #[inline(always)]
    pub(super) fn number_in(&self, record: usize) -> Option<u128> {
        let low = self.key_field.read(self.bytes, record)?;
        let high = match self.key_width as usize {
            ..=8 => 0,
            width => NumberField::new(width - 8).read(self.bytes, record + 8)?,
        };
        Some(u128::from(low) | u128::from(high) << 64)
    }

    const fn part_widths(&self) -> &'a [u8] {
        if let Layout::Fixed { part_widths } = self.layout { part_widths } else { &[] }
    }

    /// The parts of a record's key, in a table of tuples.
    #[inline(always)]
    pub fn parts_in(&self, mut record: usize) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        let (bytes, heap) = (self.bytes, self.heap);
        self.part_widths().iter().map_while(move |&width| {
            let bits = NumberField::new(width.into()).read(bytes, record)?;
            record += usize::from(width);
            Some(Cell { bits, heap })
        })
    }

    /// Set if the table is in shared blocks.
    #[inline(always)]
    pub(super) const fn stages(&self) -> Option<&Stages<'a>> {
        if let Layout::Shared(stages) = &self.layout { Some(stages) } else { None }
    }

    /// The value at a position within the span of shared blocks, if a key is there.
    #[inline(always)]
    pub(super) fn staged_cell(&self, stages: &Stages<'a>, position: usize) -> Option<Cell<'a>> {
        self.staged_candidate(stages, position)?.hit()
    }

    #[inline(always)]
    pub(super) fn staged_candidate(
        &self,
        stages: &Stages<'a>,
        position: usize,
    ) -> Option<CandidateCell<'a>> {
        let (leaf, leaves) = (stages.leaf_at(position)?, self.records_at as usize);
        let (bits, is_hit) = match stages.leaf {
            Leaf::Bits => {
                let word = word_at(self.bytes, leaves.wrapping_add(8 * leaf))?;
                (0, word >> (position % 64) & 1 == 1)
            }
            Leaf::Cells => {
                let at = leaves.wrapping_add((16 * leaf + position % 16) * self.stride as usize);
                let bits = self.cell_field.read(self.bytes, at)?;
                (bits, bits != stages.missing())
            }
        };
        Some(CandidateCell {
            cell: Cell { bits, heap: self.heap },
            found: Candidate::new(position, is_hit),
        })
    }

    /// The key at a position of shared blocks, as [`number_in`](Self::number_in) would give it.
    #[inline]
    pub(super) fn staged_number(&self, stages: &Stages<'a>, position: usize) -> Option<u128> {
        let key = stages.base().wrapping_add(position as u128);
        let is_signed = TypeHead::read(self.types)?.tag.form() == StoredForm::Signed;
        Some(if is_signed { zigzag(key as i128) } else { key })
    }

    /// Asks for whatever must be read first to reach an entry.
    #[inline(always)]
    pub(super) fn prefetch(&self, entry: usize) {
        match &self.layout {
            Layout::Text(offsets) => offsets.prefetch(entry),
            _ => prefetch(
                self.bytes,
                entry.wrapping_mul(self.stride as usize).wrapping_add(self.records_at as usize),
            ),
        }
    }

    /// The value at a position.
    #[inline(always)]
    pub fn cell(&self, position: usize) -> Option<Cell<'a>> {
        match self.stages() {
            Some(stages) => self.staged_cell(stages, position),
            None => self.cell_in(self.record(position)?),
        }
    }

    /// The value of a record.
    #[inline(always)]
    pub(super) fn cell_in(&self, record: usize) -> Option<Cell<'a>> {
        let bits =
            self.cell_field.read(self.bytes, record.wrapping_add(self.key_width as usize))?;
        Some(Cell { bits, heap: self.heap })
    }
}

/// Whether the widths of a tuple's parts are those of cells, and come to `total`.
const fn add_up(mut widths: &[u8], mut total: usize) -> bool {
    while let [width @ 1..=8, rest @ ..] = widths
        && total >= *width as usize
    {
        (widths, total) = (rest, total - *width as usize);
    }
    widths.is_empty() && total == 0
}

/// A key's position is where its record starts.
impl KeyStore for Block<'_> {
    const HAS_ENDS: bool = false;

    #[inline(always)]
    fn stored_key(&self, entry: usize) -> Option<StoredKey<'_>> {
        let position = self.text_record(entry)?;
        Some(StoredKey { bytes: self.bytes_in(position)?, position })
    }

    /// Checks bounds by the query's length, so that less work waits on the record's cache miss.
    #[inline(always)]
    fn stored_long_key<'a, const MIN_LEN: usize>(
        &'a self,
        entry: usize,
        query: LongKey<'a, MIN_LEN>,
    ) -> Option<StoredLongKey<'a, MIN_LEN>> {
        let position = self.text_record(entry)?;
        let size = self.stride as usize + query.len();
        let record = self.bytes.get(position..position.checked_add(size)?)?;
        let key = LongKey::new(record.get(self.stride as usize..)?)?;
        let length_difference = self.key_field.read(record, 0)? ^ query.len() as u64;
        Some(StoredLongKey { key, length_difference, position })
    }

    /// Unlike the query, a stored key has bytes on both sides, so two loads read it at any length.
    #[inline(always)]
    fn compare_short(
        &self,
        entry: usize,
        ends: Limb,
        len: usize,
        ignore_case: bool,
    ) -> Option<Candidate> {
        let record = self.text_record(entry)?;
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
    fn prefetch_key(&self, entry: usize) {
        let at = self.record(entry).unwrap_or(0);
        // A short record often straddles two cache lines.
        prefetch(self.bytes, at);
        prefetch(self.bytes, at.wrapping_add(self.stride as usize + 15));
    }
}
