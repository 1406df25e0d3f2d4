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
#[cfg(feature = "pack")]
use super::schema::Schema;
use super::types::StaticType;
use crate::kernel::{LongKey, ends_differ, prefetch, word_at};
use crate::key::Limb;
use crate::le::{u16_at, u32_at, u64_at};
use crate::lookup::{KeyStore, Rival, RoutedTable, StoredKey};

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
    table: RoutedTable<'a>,
    len: usize,
    /// Absent when the keys are numbers, and the records all of one size.
    offsets: Option<RecordOffsets<'a>>,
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
        let Some(table) = RoutedTable::open(table) else { return Err(OpenError::Malformed) };
        let len = table.bytes().header().key_count();
        let (offsets, records) = match table.bytes().header().has_byte_keys() {
            true => match RecordOffsets::open(rest, len) {
                Some((offsets, records)) => (Some(offsets), records),
                None => return Err(OpenError::Malformed),
            },
            false => (None, rest),
        };

        let (stride, records_at) = (key_width + cell_width, bytes.len() - records.len());
        let (record_bytes, heap) = (u32_at(bytes, 24), u32_at(bytes, 28));
        let sound = matches!(key_width, 1..=16)
            && cell_width <= 8
            && records_at as u64 <= u32::MAX as u64
            && len as u64 * stride as u64 <= record_bytes as u64
            && record_bytes as u64 + heap as u64 + CHECKSUM_BYTES as u64 == records.len() as u64;
        if !sound {
            return Err(OpenError::Malformed);
        }
        Ok(Self {
            bytes,
            types,
            table,
            len,
            offsets,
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

    /// The FKS table inside.
    pub const fn table(&self) -> &RoutedTable<'a> {
        &self.table
    }

    /// The number of entries.
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Where in the block an entry's record starts.
    #[inline(always)]
    pub(super) fn record(&self, entry: usize) -> Option<usize> {
        match &self.offsets {
            Some(_) => self.text_record(entry),
            None if entry < self.len => {
                Some(self.records_at as usize + entry * self.stride as usize)
            }
            None => None,
        }
    }

    #[inline(always)]
    fn text_record(&self, entry: usize) -> Option<usize> {
        Some((self.records_at as usize).wrapping_add(self.offsets.as_ref()?.get(entry)?))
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

    /// Asks for whatever must be read first to reach an entry.
    #[inline(always)]
    pub(super) fn prefetch(&self, entry: usize) {
        match &self.offsets {
            Some(offsets) => offsets.prefetch(entry),
            None => prefetch(
                self.bytes,
                entry.wrapping_mul(self.stride as usize).wrapping_add(self.records_at as usize),
            ),
        }
    }

    /// The value of an entry.
    #[inline(always)]
    pub fn cell(&self, entry: usize) -> Option<Cell<'a>> {
        self.cell_in(self.record(entry)?)
    }

    /// The value of a record.
    #[inline(always)]
    pub(super) fn cell_in(&self, record: usize) -> Option<Cell<'a>> {
        let bits =
            self.cell_field.read(self.bytes, record.wrapping_add(self.key_width as usize))?;
        Some(Cell { bits, heap: self.heap })
    }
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
    fn rival<'a>(&'a self, entry: usize, query: LongKey<'a>) -> Option<Rival<'a>> {
        let position = self.text_record(entry)?;
        let size = self.stride as usize + query.len();
        let record = self.bytes.get(position..position.checked_add(size)?)?;
        let key = LongKey::new(record.get(self.stride as usize..)?)?;
        let length_bits = self.key_field.read(record, 0)? ^ query.len() as u64;
        Some(Rival { key, length_bits, position })
    }

    /// Unlike the query, a stored key has bytes on both sides, so two loads read it at any length.
    #[inline(always)]
    fn confirm_short(
        &self,
        entry: usize,
        ends: Limb,
        len: usize,
        ignore_case: bool,
    ) -> Option<usize> {
        let record = self.text_record(entry)?;
        let start = record.wrapping_add(self.stride as usize);
        let words = Limb {
            low: word_at(self.bytes, start)?,
            high: word_at(self.bytes, start.wrapping_add(len).wrapping_sub(8))?,
        };
        let length_bits = self.key_field.read(self.bytes, record)? ^ len as u64;
        if length_bits | ends_differ(ends, words, len, ignore_case) == 0 {
            Some(record)
        } else {
            None
        }
    }

    #[inline(always)]
    fn prefetch_key(&self, entry: usize) {
        let at = self.record(entry).unwrap_or(0);
        // A short record often straddles two cache lines.
        prefetch(self.bytes, at);
        prefetch(self.bytes, at.wrapping_add(self.stride as usize + 15));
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
