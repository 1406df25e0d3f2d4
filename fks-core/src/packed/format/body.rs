//! The two forms that the body of a block can take, and the constants that define them.
//!
//! The *body* is what leads from a key to its value. It fills the sections `table`, `offsets` and
//! `records`.
//!
//! # Records
//!
//! An FKS table leads from a key to the number of an entry, and each entry has a *record*. A record
//! is a key field, a value cell and, for a string or byte-string key, the key's bytes. These lie
//! side by side, so that a hit waits for memory only once. Fields are as narrow as the data allows.
//!
//! | Key | The key field holds | The section `offsets` holds |
//! |---|---|---|
//! | a number | the number | nothing |
//! | a tuple | a cell for each part | the width of each of those cells |
//! | a string or bytes | its length | where each record starts |
//!
//! To say where records start, entries are put in groups of 2^shift. Each group has a 4-byte start,
//! and each entry a 1-byte step from that start. This is small enough to stay in cache when the
//! records do not.
//!
//! # A trie
//!
//! Integer keys that come in runs, or in patterns that repeat, are addressed directly. A key's
//! *position* is its distance from the *base* key. The positions are cut into *leaves*, which hold
//! the values. The list of leaves is cut into *middle blocks*, and the *top* lists those. Each
//! distinct leaf and middle block is stored once. A lookup is three reads and no hash: top, middle
//! block, leaf.
//!
//! A trie may have a *direct part*: the leaves of its first 4,096 positions are then not shared, and
//! lie in order after leaf 0. A lookup there is one read. The top and the middle blocks still lead to
//! those leaves, so a reader does not have to know about it.
//!
//! The section `table` holds the trie's header, its top and its middle blocks. The section
//! `records` holds its leaves.

/// The most parts that a tuple key can have. The traits are implemented for no longer tuples.
pub(crate) const MAX_KEY_PARTS: usize = 12;
/// A group of record offsets has at most 2^this entries. Larger groups would save almost nothing.
pub(crate) const MAX_GROUP_SHIFT: u8 = 5;

/// The size of a trie's header. It holds the base key, the cell that marks a missing key, the
/// number of keys, and the length of the top.
pub(crate) const TRIE_HEADER_BYTES: usize = 32;
/// A middle block lists 2^this leaves.
pub(crate) const MIDDLE_BITS: u32 = 5;
/// The most positions that a trie can have. It bounds the time that an iteration takes.
pub(crate) const MAX_SPAN: u64 = 1 << 24;
/// The most positions in a trie's direct part. In Unicode, they cover the alphabets from Latin to
/// Tibetan. Running text seldom crosses that limit, so the branch on it is predictable.
pub(crate) const DIRECT_SPAN: usize = 1 << 12;

/// What the leaves of a trie hold.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum LeafKind {
    /// A bit for each of 64 positions. This is used when the values take no bytes, as in a set.
    Bits,
    /// A cell for each of 16 positions.
    Cells,
}

impl LeafKind {
    pub(crate) const fn for_cell_width(cell_width: usize) -> Self {
        if cell_width == 0 { Self::Bits } else { Self::Cells }
    }

    /// A leaf covers 2^this positions.
    #[inline(always)]
    pub(crate) const fn leaf_bits(self) -> u32 {
        match self {
            Self::Bits => 6,
            Self::Cells => 4,
        }
    }

    /// A *page* is the positions that one entry of the top covers. There are 2^this of them.
    #[inline(always)]
    pub(crate) const fn page_bits(self) -> u32 {
        self.leaf_bits() + MIDDLE_BITS
    }
}
