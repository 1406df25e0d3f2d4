//! The properties of a table that decide how a byte key is looked up in it.
//!
//! In a specialized route they are constants. The general route reads them from the table's header.

use crate::format::{Levels, TableBytes};
use crate::hash::fast::FastHasher;
use crate::hash::words::WINDOW;
use crate::kernel::{ShortLengths, fast_lowercase_if};
use crate::key::Limb;

/// What the lookup of a byte key needs to know about a table.
#[derive(Clone, Copy)]
pub(in crate::lookup) struct LookupParams {
    /// Sampled, one-level, narrow or wide.
    pub levels: Levels,
    /// The lengths that are looked up as short keys.
    pub short: ShortLengths,
    /// How long keys are read.
    pub windows: Windows,
    /// Whether ASCII case is ignored.
    pub ignore_case: bool,
    /// Whether the table has so many keys that a tag is checked before the ends of a short one.
    pub is_large: bool,
    /// Whether keys of up to 31 bytes are stored in their slots.
    pub has_middles: bool,
}

/// How many *windows* (16-byte pieces) of a long key are compared, and whether they are also
/// hashed.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum Windows {
    /// This many are compared, and none is hashed. For tables that hash only the ends of their
    /// keys.
    Compared(usize),
    /// This many are compared, and one fewer are hashed. For tables whose keys share no long
    /// prefix.
    Hashed(usize),
    /// Loops read as many as the table and the query need.
    Looped,
}

impl Windows {
    /// Whether these windows are enough for a key of `len` bytes.
    #[inline(always)]
    pub const fn covers(self, len: usize) -> bool {
        match self {
            Self::Compared(count) => len <= count * WINDOW,
            Self::Hashed(count) => len < count * WINDOW,
            Self::Looped => true,
        }
    }
}

impl LookupParams {
    /// The parameters of the general route, which work for any table of byte keys in the fast
    /// family. For a sampled table, all but `levels` are right.
    #[inline(always)]
    pub const fn general(table: &TableBytes<'_>) -> Self {
        let header = table.header();

        Self {
            levels: table.levels().assume_fast_family(),
            short: ShortLengths::ALL,
            windows: Windows::Looped,
            ignore_case: header.ignores_case(),
            is_large: header.is_large(),
            has_middles: header.has_middles(),
        }
    }

    /// The ends of `query`, in lower case if the table ignores case. `None` if its length is not
    /// one of the short lengths.
    #[inline(always)]
    pub fn short_ends(self, query: &[u8]) -> Option<Limb> {
        let Limb { low, high } = fast_lowercase_if(self.short.raw_ends(query)?, self.ignore_case);

        Some(Limb { low, high: high & !0xff | query.len() as u64 })
    }

    #[inline(always)]
    pub const fn fast_hasher(self, table: &TableBytes<'_>) -> FastHasher {
        FastHasher::new(table.header().seeds(), self.levels.mixes_high_half())
    }
}
