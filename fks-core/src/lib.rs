//! Hashing, construction and lookup for the fks perfect-hash compiler.
//!
//! Depend on the `fks` crate, which re-exports these types beside the macros that fill them.
//!
//! A crate whose tables all come from a build script needs no macro but [`include_table!`], and can
//! shorten its first build by depending on this crate under that name:
//!
//! ```toml
//! fks = { package = "fks-core", version = "0.1" }
//! ```

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "construct")]
extern crate alloc;
#[cfg(test)]
extern crate std;

// The modules in their order of dependence: each imports only from those above it.

mod le;

mod key;

mod hash;

mod format;

mod kernel;

mod lookup;

mod construct;

mod const_eval;

mod collections;

pub mod packed;

pub mod index;

mod match_support;

mod names;

mod implement;

mod include_table;

pub use collections::{Map, OrderedMap, OrderedSet, Set};
pub use hash::Family;
pub use key::{Key, Lookup};
pub use names::{Named, UnknownName};
pub use packed::{PackedMap, PackedSet};
#[doc(hidden)]
pub use {
    __needs_the_macros as fks_include, __needs_the_macros as fks_map,
    __needs_the_macros as fks_match, __needs_the_macros as fks_ordered_map,
    __needs_the_macros as fks_ordered_set, __needs_the_macros as fks_set,
};

/// The iterators of a [`Map`].
pub mod map {
    pub use crate::collections::{Entries, Keys, Map, Values};
}

/// The iterators of an [`OrderedMap`].
pub mod ordered_map {
    pub use crate::collections::{Entries, Keys, OrderedMap, Values};
}

/// The iterator of a [`Set`].
pub mod set {
    pub use crate::collections::{Iter, Set};
}

/// The iterator of an [`OrderedSet`].
pub mod ordered_set {
    pub use crate::collections::{Iter, OrderedSet};
}

/// What generated code and the other fks crates need. Not for direct use.
#[doc(hidden)]
pub mod __private {
    pub use crate::__implement as implement;
    pub use crate::const_eval::exact;
    // The builders have a public `BuildError` of their own.
    pub use crate::construct::BuildError as ConstructionError;
    pub use crate::construct::{
        DEFAULT_SEED, Draws, EncodedKeys, MAX_C, MAX_KEYS, ScratchSize, Settings, TableSpec,
    };
    pub use crate::key::source::{
        DerivedField, Piece, SourceWriter, derived_to_source, variant_to_source,
    };
    pub use crate::key::{KeyEq, KeyKind, Limb, Sink};
    pub use crate::lookup::reference::{candidate, same_bytes};
    pub use crate::lookup::{Aligned, RoutedTable, Typed};
    pub use crate::match_support::{
        BytesDispatch, BytesSubject, NO_KEY, ScalarDispatch, ScalarSubject, SubjectType,
        never_read, same_type,
    };
    pub use crate::names::{ExpectedNames, NameTable};
    #[cfg(feature = "pack")]
    pub use crate::{
        construct::positions,
        format::{Stats, StatsLayout, TrieLevel},
    };
    #[cfg(feature = "uncased")]
    pub use uncased;
    #[cfg(feature = "unicase")]
    pub use unicase;
    #[cfg(feature = "serde")]
    pub use {crate::names::NameVisitor, serde};

    /// The construction in const evaluation.
    pub mod constant {
        pub use crate::const_eval::*;
    }

    /// The encodings of case-insensitive keys.
    #[cfg(any(feature = "uncased", feature = "unicase"))]
    pub mod fold {
        pub use crate::key::fold::*;
    }

    /// Packed tables whose types are known only at run time.
    pub mod packed {
        pub use crate::packed::untyped::*;
    }
}
