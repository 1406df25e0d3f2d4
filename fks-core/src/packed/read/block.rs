//! Opens and checks the bytes of a packed table, whatever its key and value types.
//!
//! Each entry of a block has a *position*. Among records that is the entry's number, and in a trie
//! it is the key's distance from the base key.

use super::records::Records;
use super::trie::Trie;
use crate::packed::format::error::OpenError;
use crate::packed::format::frame::{Sections, check_frame, stored_version, verify_checksum};
use crate::packed::format::types::{StaticType, TypeHead};

/// A packed table of any types.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub(super) body: Body<'a>,
    /// The recorded key type, and then the value type.
    pub(super) types: &'a [u8],
}

/// What leads from a key to its value.
///
/// The `repr` gives it a tag byte of its own, which a lookup tests in fewer instructions than a tag
/// that shares a field of the records.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Body<'a> {
    Records(Records<'a>),
    Trie(Trie<'a>),
}

impl<'a> Block<'a> {
    /// Opens a block, after checking its frame, its checksum and the sizes of its parts.
    pub fn open(bytes: &'a [u8]) -> Result<Self, OpenError> {
        check_frame(bytes)?;
        verify_checksum(bytes)?;
        let block = Self::parse(bytes).ok_or(OpenError::Malformed)?;
        block.check_key_lengths()?;
        Ok(block)
    }

    /// Opens a block in constant time. It checks the frame and the types, but not the checksum.
    pub(crate) const fn open_lazily(
        bytes: &'a [u8],
        key: &StaticType,
        value: &StaticType,
    ) -> Result<Self, OpenError> {
        if let Err(error) = check_frame(bytes) {
            return Err(error);
        }
        let Some(block) = Self::parse(bytes) else { return Err(OpenError::Malformed) };
        match block.check_types(key, value) {
            Ok(()) => Ok(block),
            Err(error) => Err(error),
        }
    }

    /// Opens the bytes of generated code. This runs in const evaluation, where computing the
    /// checksum would be too slow.
    pub(crate) const fn embedded(bytes: &'a [u8], key: &StaticType, value: &StaticType) -> Self {
        match Self::open_lazily(bytes, key, value) {
            Ok(block) => block,
            Err(error) => panic!("{}", error.summary()),
        }
    }

    /// Makes the checks of [`open`](Self::open) that [`open_lazily`](Self::open_lazily) leaves out.
    pub(crate) fn verify(&self) -> Result<(), OpenError> {
        verify_checksum(self.bytes())?;
        self.check_key_lengths()
    }

    /// Finds the parts of a block that has passed `check_frame`. Gives `None` if it is malformed.
    const fn parse(bytes: &'a [u8]) -> Option<Self> {
        let Some(sections) = Sections::split(bytes) else { return None };
        let Some(key) = TypeHead::read(sections.types) else { return None };
        if stored_version(bytes) != sections.version(key.tag) {
            return None;
        }
        let body = if sections.is_trie() {
            let Some(trie) = Trie::open(bytes, &sections, key.tag.form()) else { return None };
            Body::Trie(trie)
        } else {
            let Some(records) = Records::open(bytes, &sections, &key) else { return None };
            Body::Records(records)
        };
        Some(Self { types: sections.types, body })
    }

    fn check_key_lengths(&self) -> Result<(), OpenError> {
        match &self.body {
            Body::Records(records) if !records.byte_keys_fit() => Err(OpenError::Malformed),
            _ => Ok(()),
        }
    }

    /// Checks that the block holds these types, and that its numbers fit them on this target.
    pub(crate) const fn check_types(
        &self,
        key: &StaticType,
        value: &StaticType,
    ) -> Result<(), OpenError> {
        let Some(rest) = key.strip_from(self.types) else { return Err(OpenError::KeyType) };
        let Some([]) = value.strip_from(rest) else { return Err(OpenError::ValueType) };
        // A field is only as wide as its largest number needs. So the widths show whether some
        // number is too large for a `usize`, and no entry has to be read.
        let overflows = match &self.body {
            Body::Records(records) => {
                key.overflows(records.key_width as usize)
                    || key.parts_overflow(records.part_widths)
                    || value.overflows((records.stride - records.key_width) as usize)
            }
            Body::Trie(trie) => value.overflows(trie.cell_width as usize),
        };
        if overflows { Err(OpenError::Malformed) } else { Ok(()) }
    }

    /// The whole block.
    pub const fn bytes(&self) -> &'a [u8] {
        match &self.body {
            Body::Records(records) => records.bytes,
            Body::Trie(trie) => trie.bytes,
        }
    }

    /// The number of entries.
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        match &self.body {
            Body::Records(records) => records.len,
            Body::Trie(trie) => trie.len(),
        }
    }

    /// The records, for reading a key that a trie cannot hold.
    #[inline(always)]
    pub(super) fn records(&self) -> Option<&Records<'a>> {
        match &self.body {
            Body::Records(records) => Some(records),
            Body::Trie(_) => None,
        }
    }

    /// The key at a position, in a table of integers, `char` or `bool`. A signed key is zigzagged.
    #[inline(always)]
    pub(super) fn number_key(&self, position: usize) -> Option<u128> {
        match &self.body {
            Body::Records(records) => records.number_key(records.record(position)?),
            Body::Trie(trie) => Some(trie.number_key(position)),
        }
    }
}
