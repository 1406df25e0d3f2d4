//! Tables that are one position-independent block of bytes.
//!
//! A packed table adds almost nothing to compile time however large it is, needs no relocations,
//! and can be opened from a file as well as embedded. Keys and values come back by value, borrowed
//! from the bytes. Build one with fks-build's `packed` option, `fks pack`, or, with the `alloc`
//! feature, a `Builder`.

// The modules in their order of dependence: each imports only from those above it.

mod format;

mod read;

mod iter;

mod list;

mod map;

mod set;

#[cfg(feature = "serde")]
mod serialize;

#[cfg(feature = "pack")]
mod write;

pub use format::error::OpenError;
pub use iter::{Entries, Keys, Values};
pub use list::{Items, List};
pub use map::PackedMap;
pub use read::key::PackedKey;
pub use read::value::PackedValue;
pub use set::PackedSet;
#[cfg(feature = "alloc")]
pub use {
    crate::construct::BuildError,
    write::builder::Builder,
    write::value::{ToPackedKey, ToPackedValue},
};

/// Packed tables whose types are known only at run time.
///
/// To write one, first make a cell for each value. Use `ToPackedValue::pack` for numbers and
/// strings, and the methods of `Heap` for lists, tuples and options. The cell of `()` is 0. Then
/// call `write`.
///
/// To read one, call `Block::open`. Its `schemas` say which type to call `PackedKey::at`,
/// `PackedKey::find` and `PackedValue::read` on.
pub(crate) mod untyped {
    pub use super::format::cell::Cell;
    pub use super::format::frame::{MAGIC, checksum};
    pub use super::format::types::{StaticType, Tag};
    pub use super::read::block::Block;
    pub use super::read::positions::Positions;
    pub use super::read::records::Records;
    pub use super::read::value::Sealed;
    pub use super::read::variant::{StoredEnum, variant_at};
    #[cfg(feature = "pack")]
    pub use super::{
        read::inspect::Schema,
        write::block::{Contents, Written, write},
        write::heap::Heap,
        write::value::ToPackedValue,
    };
}
