//! Limits on the input. They are far above real use, and input that exceeds one is rejected early.
//!
//! The limits on a document's depth and on its number of tables are in `read::document`.

pub(crate) use fks_core::__private::MAX_KEYS;

/// The most bytes in a file, before and after decoding. Offsets into it fit in a `u32`.
pub(crate) const MAX_FILE_BYTES: usize = (1 << 31) - 1;

/// The most bytes in a JSON document, or in a line of JSON Lines. The whole tree is kept in memory.
pub(crate) const MAX_JSON_BYTES: usize = 512 << 20;

/// The most bytes in a TOML document. It is lower because the parser uses over a kilobyte for each
/// table.
pub(crate) const MAX_TOML_BYTES: usize = 64 << 20;

/// The most bytes in all of a table's keys, and in all of its values.
pub(crate) const MAX_STORED_BYTES: usize = (1 << 31) - 1;

/// The most bytes in a key.
pub(crate) const MAX_KEY_BYTES: usize = 1 << 20;

/// The most cells in a row, and the most items that one cell can be split into.
pub(crate) const MAX_CELLS: usize = 1 << 20;

/// The most parts in a tuple that is a key, or a packed table's value. fks-core implements its
/// traits for tuples up to this size.
pub(crate) const MAX_TUPLE_PARTS: usize = 12;

/// The most fields in a packed table's struct. The packed format stores the count in one byte.
pub(crate) const MAX_PACKED_FIELDS: usize = 255;

/// The most variants in a generated enum.
pub(crate) const MAX_VARIANTS: usize = 1 << 16;

/// How deep a type may nest.
pub(crate) const MAX_TYPE_DEPTH: usize = 8;
