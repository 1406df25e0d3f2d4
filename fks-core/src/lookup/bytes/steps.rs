//! The questions that a lookup of a byte key has about its table. A route answers them in advance.

use crate::format::{Levels, TableBytes, tag_of};
use crate::hash::fast::Mixer;
use crate::hash::words::WINDOW;
use crate::kernel::{ShortLengths, lower_if};
use crate::key::Limb;

/// What the lookup of a byte key needs to know about a table.
#[derive(Clone, Copy)]
pub(in crate::lookup) struct Steps {
    /// One-level, narrow or wide.
    pub levels: Levels,
    /// The lengths of short query that are worth hashing.
    pub short: ShortLengths,

    pub windows: Windows,
    /// Whether ASCII case is ignored.
    pub ignore_case: bool,

    /// Whether the table may have a reach, as only those of the general route do.
    pub is_general: bool,
}

/// How many 16-byte windows of a long key are compared, and whether those of its middle are hashed.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum Windows {
    /// This many, in a table that hashes only the ends.
    Compared(usize),
    /// This many, and one fewer are hashed, in a table whose keys share no long prefix.
    Hashed(usize),
    /// As many as the table and the query call for, in loops.
    Looped,
}

impl Windows {
    #[inline(always)]
    pub const fn cover(self, len: usize) -> bool {
        match self {
            Self::Compared(count) => len <= count * WINDOW,
            Self::Hashed(count) => len < count * WINDOW,
            Self::Looped => true,
        }
    }
}

impl Steps {
    /// The steps of the general route, which serve every table of byte keys in the fast family.
    #[inline(always)]
    pub const fn general(table: &TableBytes<'_>) -> Self {
        let header = table.header();

        Self {
            levels: table.levels().among_fast(),
            short: ShortLengths::ALL,

            windows: Windows::Looped,
            ignore_case: header.ignores_case(),

            is_general: true,
        }
    }

    /// The ends of a query that has one of the short lengths.
    #[inline(always)]
    pub fn short_ends(self, query: &[u8]) -> Option<Limb> {
        let Limb { low, high } = lower_if(self.short.bare_ends(query)?, self.ignore_case);

        Some(Limb { low, high: high & !0xff | query.len() as u64 })
    }

    #[inline(always)]
    pub const fn mixer(self, table: &TableBytes<'_>) -> Mixer {
        Mixer::new(table.header().seeds(), self.levels.mixes_high_half())
    }
}

/// Whether the slot's key could have this hash.
#[inline(always)]
pub(in crate::lookup) const fn has_tag(table: &TableBytes<'_>, slot: usize, hash: u64) -> bool {
    matches!(table.stored_tag(slot), Some(stored) if stored == tag_of(hash))
}
