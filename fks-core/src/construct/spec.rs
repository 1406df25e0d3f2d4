//! What a construction is asked for, and the two ways in which a draw can fail it.

use super::error::BuildError;
use super::keys::EncodedKeys;
use super::settings::{MAX_C, MAX_KEYS, Settings};
use crate::format::Rows;
use crate::key::KeyKind;

/// Everything that decides a table.
pub(crate) struct TableSpec<'a> {
    pub keys: EncodedKeys<'a>,
    pub settings: Settings,
    /// What the rows hold if the keys are bytes.
    pub byte_rows: Rows,
    /// A draw whose table would be larger fails. Const evaluation must fix its output's size first.
    pub max_bytes: u64,
}

/// Why a draw was not kept.
pub(super) enum DrawRejection {
    /// Another draw may do.
    Redraw,
    /// No draw will.
    Fatal(BuildError),
}

impl TableSpec<'_> {
    /// Refuses what no draw could mend. Call it before sizing the scratch space.
    pub(crate) const fn check(&self) -> Result<(), BuildError> {
        let count = self.keys.len();
        if self.settings.c == 0 || self.settings.c > MAX_C {
            Err(BuildError::BadC { c: self.settings.c })
        } else if count > MAX_KEYS {
            Err(BuildError::TooManyKeys { count })
        } else if self.keys.bytes.len() as u64 > u32::MAX as u64 {
            Err(BuildError::TooManyBytes)
        } else if self.settings.ignore_ascii_case
            && count > 0
            && matches!(self.keys.kind, KeyKind::Limbs)
        {
            Err(BuildError::CaseOfNonText)
        } else {
            Ok(())
        }
    }

    /// Judges two keys with the same hash, which no secondary function can part.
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
