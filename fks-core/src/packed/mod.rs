//! Tables that are one position-independent block of bytes.
//!
//! A packed table costs rustc almost nothing however large it is, needs no relocations, and can be
//! opened from a file as well as embedded. Keys and values come back by value, borrowed from the
//! bytes. Build one with fks-build's `packed` option, `fks pack`, or, with the `alloc` feature, a
//! `Builder`.

mod block;
#[cfg(feature = "alloc")]
mod builder;
mod cell;
mod error;
mod frame;
#[cfg(feature = "pack")]
mod heap;
mod iter;
mod key;
mod list;
mod map;
mod offsets;
#[cfg(feature = "pack")]
mod pack;
mod positions;
#[cfg(feature = "pack")]
mod schema;
mod sealed;
#[cfg(feature = "serde")]
mod serialize;
mod set;
#[cfg(feature = "pack")]
mod stage_writer;
mod stages;
mod typed_block;
mod types;
mod value;
#[cfg(feature = "pack")]
mod writer;

#[cfg(feature = "alloc")]
pub use crate::construct::BuildError;
#[cfg(feature = "alloc")]
pub use builder::Builder;
pub use error::OpenError;
pub use iter::{Entries, Keys, Values};
pub use key::PackedKey;
pub use list::{Items, List};
pub use map::PackedMap;
#[cfg(feature = "alloc")]
pub use pack::{ToPackedKey, ToPackedValue};
pub use set::PackedSet;
pub use value::PackedValue;

/// Packed tables whose types are known only at run time.
///
/// To write one, make each value's cell with `ToPackedValue::pack` (numbers, strings) and the `Heap` (lists,
/// tuples, options; `()` is cell 0), then call `write`. To read one, `Block::open` it, and by its
/// `schemas` choose the `T` of `PackedKey::{at, find}` and `PackedValue::read`.
pub(crate) mod untyped {
    pub use super::block::Block;
    pub use super::cell::Cell;
    pub use super::frame::{MAGIC, checksum};
    #[cfg(feature = "pack")]
    pub use super::heap::Heap;
    #[cfg(feature = "pack")]
    pub use super::pack::ToPackedValue;
    pub use super::positions::Positions;
    #[cfg(feature = "pack")]
    pub use super::schema::Schema;
    pub use super::sealed::Sealed;
    pub use super::types::{StaticType, Tag};
    #[cfg(feature = "pack")]
    pub use super::writer::{Contents, Written, write};
}
