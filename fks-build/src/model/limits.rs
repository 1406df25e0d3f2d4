//! Bounds on input, far above real use, past which it is refused at once.

pub(crate) use fks_core::__private::MAX_KEYS;

/// The most bytes in a file, before and after decoding. Offsets into it fit in a `u32`.
pub(crate) const MAX_FILE_BYTES: usize = (1 << 31) - 1;

/// The most bytes in a JSON document, or in a line of JSON Lines. It is held whole, as a tree.
pub(crate) const MAX_JSON_BYTES: usize = 512 << 20;

/// The most bytes in a TOML document, whose parser takes over a kilobyte for each table.
pub(crate) const MAX_TOML_BYTES: usize = 64 << 20;

/// The most tables in a TOML document, counting those that dotted keys make.
#[cfg(feature = "toml")]
pub(crate) const MAX_TOML_TABLES: usize = 3_000_000;

/// The most bytes in all of a table's keys, and in all of its values.
pub(crate) const MAX_STORED_BYTES: usize = (1 << 31) - 1;

/// The most bytes in a key.
pub(crate) const MAX_KEY_BYTES: usize = 1 << 20;

/// The most cells in a row, and items in split text.
pub(crate) const MAX_CELLS: usize = 1 << 20;

/// How deep a document may nest.
#[cfg(any(feature = "json", feature = "serde", feature = "toml"))]
pub(crate) const MAX_DEPTH: usize = 64;

/// The most parts in a tuple that is a key, or a packed table's value. The traits end there.
pub(crate) const MAX_TUPLE_PARTS: usize = 12;

/// The most fields in a struct that is packed. The format counts them in a byte.
pub(crate) const MAX_PACKED_FIELDS: usize = 255;

/// The most variants in a generated enum.
pub(crate) const MAX_VARIANTS: usize = 1 << 16;

/// How deep a type may nest.
pub(crate) const MAX_TYPE_DEPTH: usize = 8;
