//! A packed type known only at run time.

use alloc::vec::Vec;

use super::types::{StoredForm, Tag, TypeHead};

/// How deeply a recorded type may nest. It bounds every recursion over one.
const MAX_DEPTH: usize = 32;

/// A key or value type. Bytes are a `List` of `U8`, and a set's value is an empty `Tuple`.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Schema {
    /// Its head.
    pub tag: Tag,
    /// The item of an `Option` or `List`, or the fields of a `Tuple`.
    pub parts: Vec<Schema>,
}

impl Schema {
    /// A type with no parts.
    pub fn of(tag: Tag) -> Self {
        Self { tag, parts: Vec::new() }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn from_type(known: &super::types::StaticType) -> Self {
        Self { tag: known.tag, parts: known.parts.iter().map(Self::from_type).collect() }
    }

    /// Takes one type off the front of `recorded`.
    pub(super) fn read(recorded: &mut &[u8], depth: usize) -> Option<Self> {
        let TypeHead { tag, parts, rest } =
            TypeHead::read(recorded).filter(|_| depth < MAX_DEPTH)?;
        *recorded = rest;
        let parts = (0..parts).map(|_| Self::read(recorded, depth + 1)).collect::<Option<_>>()?;
        Some(Self { tag, parts })
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        out.push(self.tag as u8);
        if self.tag.form() == StoredForm::CountedParts {
            out.push(self.parts.len() as u8);
        }
        for part in &self.parts {
            part.write(out);
        }
    }
}
