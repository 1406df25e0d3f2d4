//! The frame of a packed table, whatever its types. docs/packed-format.md gives every byte.
//!
//! ```text
//! header | types | table | offsets | records | heap | checksum
//! ```
//!
//! The table leads from a key to a record: a key field, a value cell and any key bytes, side by side
//! so that a hit waits for memory only once. Fields are as narrow as the data allows. Every read is
//! checked, so even bytes that nobody validated are safe to use.

use super::cell::{Cell, NumberField};
use super::error::OpenError;
use super::offsets::RecordOffsets;
#[cfg(feature = "alloc")]
use super::schema::Schema;
use super::types::StaticType;
use crate::le::{u16_at, u32_at, u64_at};
use crate::table::{KeyStore, Rows, Table, prefetch};

/// The first bytes of a packed table. No text file starts so.
pub const MAGIC: [u8; 4] = *b"\x89FKS";
pub(super) const VERSION: u16 = 1;
pub(super) const HEADER_BYTES: usize = 32;
pub(super) const CHECKSUM_BYTES: usize = 8;

/// A packed table of any types.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    bytes: &'a [u8],
    types: &'a [u8],
    table: Table<'a>,
    len: usize,
    /// Absent when the keys are numbers, and the records all of one size.
    offsets: Option<RecordOffsets<'a>>,
    /// From the first record to the end of the block, so that a field can be loaded as a word.
    records: &'a [u8],
    key_width: usize,
    /// The size of a record, less its key bytes.
    stride: usize,
    key_field: NumberField,
    cell_field: NumberField,
    heap: &'a [u8],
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
        let apart = self.offsets.is_none()
            || lengths.try_fold(self.records.len(), |room, len| room.checked_sub(len?)).is_some();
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
        let Some(table) = Table::open(table) else { return Err(OpenError::Malformed) };
        let (offsets, records) = match table.has_byte_keys() {
            true => match RecordOffsets::open(rest, table.len()) {
                Some((offsets, records)) => (Some(offsets), records),
                None => return Err(OpenError::Malformed),
            },
            false => (None, rest),
        };

        let stride = key_width + cell_width;
        let (record_bytes, heap) = (u32_at(bytes, 24), u32_at(bytes, 28));
        let sound = matches!(key_width, 1..=16)
            && cell_width <= 8
            && table.len() as u64 * stride as u64 <= record_bytes as u64
            && record_bytes as u64 + heap as u64 + CHECKSUM_BYTES as u64 == records.len() as u64;
        if !sound {
            return Err(OpenError::Malformed);
        }
        Ok(Self {
            bytes,
            types,
            table,
            len: table.len(),
            offsets,
            records,
            key_width,
            stride,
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
        if key.overflows(self.key_width) || value.overflows(self.stride - self.key_width) {
            return Err(OpenError::Malformed);
        }
        Ok(())
    }

    /// The recorded key type and value type.
    #[cfg(feature = "alloc")]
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

    /// The FKS table inside.
    pub const fn table(&self) -> &Table<'a> {
        &self.table
    }

    /// The number of entries.
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Where an entry's record starts.
    #[inline(always)]
    fn record(&self, entry: usize) -> Option<usize> {
        match &self.offsets {
            Some(offsets) => offsets.get(entry),
            None => (entry < self.len).then(|| entry * self.stride),
        }
    }

    /// The key of an entry, in a table of strings or bytes.
    #[inline(always)]
    pub fn bytes_key(&self, entry: usize) -> Option<&'a [u8]> {
        let at = self.offsets?.get(entry)?;
        let len = usize::try_from(self.key_field.read(self.records, at)?).ok()?;
        self.records.get(at + self.stride..)?.get(..len)
    }

    /// The key of an entry, in a table of integers, `char` or `bool`. A signed one is zigzagged.
    #[inline(always)]
    pub(super) fn number_key(&self, entry: usize) -> Option<u128> {
        let at = self.record(entry)?;
        let low = self.key_field.read(self.records, at)?;
        let high = match self.key_width {
            ..=8 => 0,
            width => NumberField::new(width - 8).read(self.records, at + 8)?,
        };
        Some(u128::from(low) | u128::from(high) << 64)
    }

    /// Asks for whatever must be read first to reach an entry.
    #[inline(always)]
    pub(super) fn prefetch(&self, entry: usize) {
        match &self.offsets {
            Some(offsets) => offsets.prefetch(entry),
            None => prefetch(self.records, entry.wrapping_mul(self.stride)),
        }
    }

    /// The value of an entry.
    #[inline(always)]
    pub fn cell(&self, entry: usize) -> Option<Cell<'a>> {
        let bits =
            self.cell_field.read(self.records, self.record(entry)?.checked_add(self.key_width)?)?;
        Some(Cell { bits, heap: self.heap })
    }
}

impl KeyStore for &Block<'_> {
    const ROWS: Rows = Rows::Tags;

    #[inline(always)]
    fn key_bytes(&self, entry: usize) -> Option<&[u8]> {
        self.bytes_key(entry)
    }

    /// Checks bounds by the query's length, so that less work waits on the record's cache miss.
    #[inline(always)]
    fn key_of_len(&self, entry: usize, len: usize) -> Option<&[u8]> {
        let at = self.offsets?.get(entry)?;
        let key = self.records.get(at.checked_add(self.stride)?..)?.get(..len)?;
        (self.key_field.read(self.records, at)? == len as u64).then_some(key)
    }

    #[inline(always)]
    fn prefetch_key(&self, entry: usize) {
        let at = self.record(entry).unwrap_or(0);
        // A short record often straddles two cache lines.
        prefetch(self.records, at);
        prefetch(self.records, at.wrapping_add(self.stride + 15));
    }
}

/// The checks that every later format will pass through unchanged, and then the length.
const fn check_frame(bytes: &[u8]) -> Result<(), OpenError> {
    let mut at = 0;
    while at < MAGIC.len() && at < bytes.len() {
        if bytes[at] != MAGIC[at] {
            return Err(OpenError::NotPacked);
        }
        at += 1;
    }
    if bytes.len() >= 6 {
        match u16_at(bytes, 4) {
            0 => return Err(OpenError::Malformed),
            VERSION => {}
            version => return Err(OpenError::TooNew { version }),
        }
    }
    let (found, least) = (bytes.len() as u64, (HEADER_BYTES + CHECKSUM_BYTES) as u64);
    let stated = if found >= 16 { u64_at(bytes, 8) } else { 0 };
    let expected = if stated > least { stated } else { least };
    if found == expected { Ok(()) } else { Err(OpenError::WrongLength { expected, found }) }
}

/// The frame must be sound.
fn check_sum(bytes: &[u8]) -> Result<(), OpenError> {
    let end = bytes.len() - CHECKSUM_BYTES;
    if checksum(&bytes[..end]) == u64_at(bytes, end) { Ok(()) } else { Err(OpenError::Checksum) }
}

/// Each step is a bijection, so a change within any one word always shows.
pub fn checksum(bytes: &[u8]) -> u64 {
    #[inline(always)]
    fn step(sum: u64, word: u64) -> u64 {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let sum = (sum ^ word).wrapping_mul(ODD);
        let sum = (sum ^ sum >> 32).wrapping_mul(ODD);
        sum ^ sum >> 32
    }
    let (words, rest) = bytes.as_chunks();
    let mut sum = bytes.len() as u64;
    // Not a `for`, whose calls would double the time in an unoptimised build script.
    let mut at = 0;
    while at < words.len() {
        sum = step(sum, u64::from_le_bytes(words[at]));
        at += 1;
    }
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    step(sum, u64::from_le_bytes(last))
}
