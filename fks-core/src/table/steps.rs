//! The questions that a lookup of a byte key has about its table. A route answers them in advance.

use super::header::{Levels, MOST_UNTAGGED, Rows};
use super::kernel::{Loads, ShortLengths};
use super::sections::Table;
use crate::hash::words::WINDOW;

/// What the lookup of a byte key needs to know about a table.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    /// One-level, narrow or wide.
    pub levels: Levels,
    /// The lengths of short query that are worth hashing.
    pub short: ShortLengths,
    pub loads: Loads,
    pub windows: Windows,
    /// Whether ASCII case is ignored.
    pub fold: bool,
    /// Whether the ends fill more than a near cache, so that a short query is held to its tag first.
    pub is_large: bool,
    /// Whether the table may have an index or a reach, as only those of the general route do.
    pub is_general: bool,
}

/// How many 16-byte windows of a long key are compared, and whether those of its middle are hashed.
#[derive(Clone, Copy)]
pub(super) enum Windows {
    /// This many, in a table that hashes only the ends.
    Compared(usize),
    /// This many, and one fewer are hashed, in a table whose keys share no long prefix.
    Hashed(usize),
    /// As many as the table and the query call for, in loops.
    Looped,
}

impl Windows {
    #[inline(always)]
    pub(super) const fn cover(self, len: usize) -> bool {
        match self {
            Self::Compared(count) => len <= count * WINDOW,
            Self::Hashed(count) => len < count * WINDOW,
            Self::Looped => true,
        }
    }
}

impl Table<'_> {
    /// The steps of the general route, which serve every table of byte keys in the fast family.
    #[inline(always)]
    pub(super) const fn general_steps(&self) -> Steps {
        let header = self.header();
        let is_large = header.has_rows(Rows::Tags) && header.slot_count() > MOST_UNTAGGED;
        Steps {
            levels: self.fast_levels(),
            short: ShortLengths::ALL,
            loads: if is_large { Loads::TinyApart } else { Loads::Selected },
            windows: Windows::Looped,
            fold: header.ignores_case(),
            is_large,
            is_general: true,
        }
    }
}
