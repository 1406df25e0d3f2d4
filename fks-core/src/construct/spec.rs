//! The input of a construction: the keys, and the choices that the user has made.

use super::error::{BuildError, MAX_C, MAX_KEYS};
use crate::format::{SlotData, TableBytes};
use crate::hash::words::KeyText;
use crate::hash::{Family, KeyHash};
use crate::key::KeyKind;

/// The seed that is used when the user gives none.
pub const DEFAULT_SEED: u64 = 1984;

/// The user's choices that shape a table.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Settings {
    /// The seed of the random draws.
    pub seed: u64,
    /// A bucket of b keys gets c·b² slots.
    pub c: u32,
    /// The hash family to try first.
    pub family: Family,
    /// Whether strings that differ only in ASCII case are the same key.
    pub ignore_ascii_case: bool,
    /// Whether the entries stay in the order given. The table may then need an index.
    pub ordered: bool,
}

impl Settings {
    /// The settings of a table with no options.
    pub const DEFAULT: Self = Self {
        seed: DEFAULT_SEED,
        c: 1,
        family: Family::Fast,
        ignore_ascii_case: false,
        ordered: false,
    };
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// A list of keys, encoded as the module `key` describes and stored one after another.
#[derive(Clone, Copy)]
pub struct EncodedKeys<'a> {
    /// Which encoding the keys have.
    pub kind: KeyKind,
    /// All of the keys.
    pub bytes: &'a [u8],
    /// Key i is `bytes[bounds[i]..bounds[i + 1]]`, so there is one more bound than there are keys.
    pub bounds: &'a [u32],
}

impl<'a> EncodedKeys<'a> {
    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(crate) const fn text(&self, key: usize, ignore_case: bool) -> KeyText<'a> {
        let from = self.bounds[key] as usize;
        KeyText { bytes: self.bytes, from, len: self.bounds[key + 1] as usize - from, ignore_case }
    }

    #[inline(always)]
    pub(super) const fn hash(&self, key: usize, hash: &KeyHash) -> u64 {
        hash.hash_encoded(
            self.kind,
            self.bytes,
            self.bounds[key] as usize,
            self.bounds[key + 1] as usize,
        )
    }
}

/// Everything that decides what a table will be, apart from the random draws.
#[derive(Clone, Copy)]
pub struct TableSpec<'a> {
    pub(crate) keys: EncodedKeys<'a>,
    pub(crate) settings: Settings,
    /// What each slot stores of its key, if the keys are strings or byte strings.
    pub(crate) byte_slot_data: SlotData,
    /// A draw is rejected if its table would be larger than this. Const evaluation needs such a
    /// limit, because it must choose the size of its output before it starts.
    pub(crate) max_bytes: u64,
}

/// Why a draw was not kept.
pub(super) enum DrawRejection {
    /// Another draw may succeed.
    Redraw,
    /// No draw can succeed.
    Fatal(BuildError),
}

impl<'a> TableSpec<'a> {
    /// Describes the table of a `Map` or a `Set`.
    ///
    /// # Errors
    ///
    /// If the settings are out of range or do not suit the keys, or if the keys exceed a limit.
    pub const fn new(keys: EncodedKeys<'a>, settings: Settings) -> Result<Self, BuildError> {
        let count = keys.len();
        if settings.c == 0 || settings.c > MAX_C {
            Err(BuildError::BadC { c: settings.c })
        } else if count as u64 > MAX_KEYS {
            Err(BuildError::TooManyKeys { count })
        } else if keys.bytes.len() as u64 > u32::MAX as u64 {
            Err(BuildError::TooManyBytes)
        } else if settings.ignore_ascii_case && count > 0 && matches!(keys.kind, KeyKind::Limbs) {
            Err(BuildError::CaseOfNonText)
        } else {
            Ok(Self {
                keys,
                settings,
                byte_slot_data: SlotData::Ends,
                max_bytes: TableBytes::MAX_BYTES,
            })
        }
    }

    /// Decides what to do about two keys with the same hash, which no secondary function can
    /// separate. Either they are duplicates, or the hash function was an unlucky one.
    pub(super) const fn same_hash(&self, a: usize, b: usize) -> DrawRejection {
        let ignore_case = self.settings.ignore_ascii_case;
        if self.keys.text(a, ignore_case).equals(&self.keys.text(b, ignore_case)) {
            let (first, second) = if a < b { (a, b) } else { (b, a) };
            DrawRejection::Fatal(BuildError::Duplicate { first, second })
        } else {
            DrawRejection::Redraw
        }
    }
}
