//! Static perfect-hash maps and sets.

#![no_std]

mod include;

pub use fks_core::{
    Key, Lookup, Map, OrderedMap, OrderedSet, Set, map, ordered_map, ordered_set, set,
};

pub use fks_core::{PackedMap, PackedSet, packed};

/// What generated code needs. Not for direct use.
#[doc(hidden)]
pub mod __private {
    pub use fks_core::__private::{Aligned, KeyEq, Limb, Sink, Typed};
}
