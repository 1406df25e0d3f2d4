//! The *frame* of a block: the header before its sections, and the checksum after them.

use super::error::OpenError;
use super::types::Tag;
use crate::le::{u16_at, u32_at, u64_at};

/// The first bytes of a packed table. No text file starts with them.
pub const MAGIC: [u8; 4] = *b"\x89FKS";
/// The format version of every table that uses nothing from a later one.
const FIRST_VERSION: u16 = 1;
/// The format version that adds tries and tuple keys.
const SECOND_VERSION: u16 = 2;
pub(crate) const HEADER_BYTES: usize = 32;
pub(crate) const CHECKSUM_BYTES: usize = 8;

/// What the header says about a block: the widths of its fields, and its sections in their order.
pub(crate) struct Sections<'a> {
    /// The width of a record's key field. It is 0 if the body is a trie.
    pub key_width: usize,
    /// The width of a value's cell.
    pub cell_width: usize,
    pub types: &'a [u8],
    pub table: &'a [u8],
    pub offsets: &'a [u8],
    pub records: &'a [u8],
    pub heap: &'a [u8],
}

impl<'a> Sections<'a> {
    /// Splits a block that has passed [`check_frame`]. Gives `None` if its header is malformed.
    pub(crate) const fn split(bytes: &'a [u8]) -> Option<Self> {
        let (key_width, cell_width) = (bytes[6] as usize, bytes[7] as usize);
        let (types_len, table_len) = (u32_at(bytes, 16) as usize, u32_at(bytes, 20) as usize);
        let (records_len, heap_len) = (u32_at(bytes, 24) as usize, u32_at(bytes, 28) as usize);
        let rest = bytes.split_at(bytes.len() - CHECKSUM_BYTES).0.split_at(HEADER_BYTES).1;
        let Some((types, rest)) = rest.split_at_checked(types_len) else { return None };
        let Some((table, rest)) = rest.split_at_checked(table_len) else { return None };
        // The header has no length for the offsets. They are what the other sections leave over.
        let Some(offsets_len) = rest.len().checked_sub(records_len.saturating_add(heap_len)) else {
            return None;
        };
        let (offsets, rest) = rest.split_at(offsets_len);
        let (records, heap) = rest.split_at(records_len);
        let sections = Self { key_width, cell_width, types, table, offsets, records, heap };
        let is_valid = cell_width <= 8 && sections.records_at() as u64 <= u32::MAX as u64;
        if is_valid { Some(sections) } else { None }
    }

    /// Where in the block the section `records` starts.
    pub(crate) const fn records_at(&self) -> usize {
        HEADER_BYTES + self.types.len() + self.table.len() + self.offsets.len()
    }

    pub(crate) const fn is_trie(&self) -> bool {
        self.key_width == 0
    }

    /// The version that the block must have: the earliest that can hold it, so that as many
    /// releases as possible can read it.
    pub(crate) const fn version(&self, key: Tag) -> u16 {
        if self.is_trie() || matches!(key, Tag::Tuple) { SECOND_VERSION } else { FIRST_VERSION }
    }
}

/// The format version in a block's header.
pub(crate) const fn stored_version(bytes: &[u8]) -> u16 {
    u16_at(bytes, 4)
}

/// Checks the magic number, the version and the length of a block.
///
/// The first two come first because every later format keeps them in the same place.
pub(crate) const fn check_frame(bytes: &[u8]) -> Result<(), OpenError> {
    let mut at = 0;
    while at < MAGIC.len() && at < bytes.len() {
        if bytes[at] != MAGIC[at] {
            return Err(OpenError::NotPacked);
        }
        at += 1;
    }
    if bytes.len() >= 6 {
        match stored_version(bytes) {
            0 => return Err(OpenError::Malformed),
            FIRST_VERSION | SECOND_VERSION => {}
            version => return Err(OpenError::TooNew { version }),
        }
    }
    let (found, min_len) = (bytes.len() as u64, (HEADER_BYTES + CHECKSUM_BYTES) as u64);
    let declared = if found >= 16 { u64_at(bytes, 8) } else { 0 };
    let expected = if declared > min_len { declared } else { min_len };
    if found == expected { Ok(()) } else { Err(OpenError::WrongLength { expected, found }) }
}

/// The block must have passed [`check_frame`].
pub(crate) fn verify_checksum(bytes: &[u8]) -> Result<(), OpenError> {
    let end = bytes.len() - CHECKSUM_BYTES;
    if checksum(&bytes[..end]) == u64_at(bytes, end) { Ok(()) } else { Err(OpenError::Checksum) }
}

/// The checksum of `bytes`. Each step is a bijection, so a change within any one 8-byte word always
/// changes the result.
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
    // A `for` loop would take twice as long in a build script, which is not optimised.
    let mut at = 0;
    while at < words.len() {
        sum = step(sum, u64::from_le_bytes(words[at]));
        at += 1;
    }
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    step(sum, u64::from_le_bytes(last))
}
