//! Constant maps and sets with worst-case O(1) lookup, built at compile time by FKS perfect hashing.
//!
//! ```
//! static PORTS: fks::Map<&str, u16> = fks::fks_map! { "http" => 80, "https" | "h2" => 443 };
//!
//! assert_eq!(PORTS.get("h2"), Some(&443));
//! assert_eq!(PORTS.get("ssh"), None);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | write a table in source | [`fks_map!`], [`fks_set!`], [`fks_ordered_map!`], [`fks_ordered_set!`] |
//! | run code for a key | [`fks_match!`] |
//! | turn text into an enum and back | [`#[derive(Names)]`](Names) |
//! | compile a data file | the `fks-build` crate in build.rs, then [`include_table!`] |
//! | look its rows up by several keys | [`index::Index`] |
//! | hold a large table or ranges, or open one from a file | [`PackedMap`], [`PackedSet`] |
//!
//! The [manual] has a page on each of these.
//!
//! The crate is `no_std`, and a lookup never allocates. No feature is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` | `packed::Builder`, which builds packed tables at run time |
//! | `include` | `fks_include!`, which reads a data file without a build script |
//! | `serde` | `Serialize` for maps and sets |
//! | `unicase`, `uncased` | those crates' types as keys |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod include;
mod macros;
// Not under doctests: the pages' examples are tested in the crate that has their data files.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

pub use fks_core::{
    Family, Key, Lookup, Map, Named, OrderedMap, OrderedSet, Set, UnknownName, map, ordered_map,
    ordered_set, set,
};

pub use fks_core::{PackedMap, PackedSet, include_table, index, packed};

/// Implements [`Key`](trait@Key) for a struct or an enum whose fields are all keys.
///
/// ```
/// #[derive(fks::Key)]
/// enum Direction { Up = -1, Down = 1 }
///
/// #[derive(fks::Key)]
/// struct Name<'a>(&'a str);
///
/// static ARROWS: fks::Map<Direction, char> = fks::fks_map! { Direction::Up => '↑', Direction::Down => '↓' };
/// static USERS: fks::Set<Name> = fks::fks_set! { Name("root"), Name("daemon") };
///
/// assert_eq!(ARROWS[&Direction::Up], '↑');
/// assert!(USERS.contains(&Name(&String::from("root"))));
/// ```
///
/// Keys are compared by their variants and fields, whatever their `PartialEq` says.
/// Where this crate is not reachable as `::fks`, add `#[fks(crate_path = path::to::fks)]`.
pub use fks_macros::Key;

/// Turns text into an enum and back: `from_name`, `name`, `ALL`, [`Named`] and `FromStr`.
///
/// ```
/// #[derive(Debug, PartialEq, fks::Names)]
/// #[fks(rename_all = "kebab-case", ignore_ascii_case)]
/// enum Header { ContentType, #[fks(rename = "ETag", alias = "e-tag")] Etag }
///
/// assert_eq!(Header::from_name("E-Tag"), Some(Header::Etag));
/// assert_eq!(Header::ContentType.name(), "content-type");
/// ```
///
/// [The manual](manual::names) lists the options.
pub use fks_macros::Names;

/// What generated code needs. Not for direct use.
#[doc(hidden)]
pub mod __private {
    pub use fks_core::__encode as encode;
    pub use fks_core::__private::implement;
    #[cfg(feature = "uncased")]
    pub use fks_core::__private::uncased;
    #[cfg(feature = "unicase")]
    pub use fks_core::__private::unicase;
    pub use fks_core::__private::{
        Aligned, BytesDispatch, BytesSubject, DerivedField, KeyEq, Limb, NO_KEY, Piece,
        ScalarDispatch, ScalarSubject, Settings, Sink, SourceWriter, SubjectType, Typed, constant,
        derived_to_source, exact, never_read, same_type,
    };
    pub use fks_macros::{Gates, expand};
}

#[cfg(doctest)]
#[doc = include_str!("../docs/from-phf.md")]
struct FromPhfPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/names.md")]
struct NamesPage;
