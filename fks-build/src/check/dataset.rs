//! A data file's entries, with what the later stages need to report on them.

use super::collect::Collected;
use super::duplicates;
use crate::diagnostic::{Error, SourceText, Warnings};
use crate::model::entries::Entries;
use crate::model::tally::RowTally;
use crate::options::choices::Duplicates;
use crate::options::set::Options;

/// What the checks hand to the construction.
#[derive(Debug)]
pub struct Dataset {
    /// Repeated keys are among them until [`Self::settle_duplicates`] is called.
    pub entries: Entries,
    /// What the user should hear of, though the table is sound.
    pub warnings: Warnings,
    /// What became of the file's rows.
    pub tally: RowTally,
    /// Kept so that a duplicate, which is found late, can still be shown in place.
    pub(crate) source: SourceText,
    pub(crate) options: Options,
    is_settled: bool,
}

impl Dataset {
    pub(crate) fn new(collected: Collected, source: SourceText, options: Options) -> Self {
        let Collected { entries, warnings, tally } = collected;
        Self { entries, warnings, tally, source, options, is_settled: false }
    }

    /// Applies the duplicates policy, after which the keys are distinct.
    pub fn settle_duplicates(&mut self) -> Result<(), Error> {
        if self.is_settled {
            return Ok(());
        } else if self.options.duplicates == Duplicates::Error {
            let mut errors = duplicates::errors(&self.entries, &self.source, &self.options);
            if !errors.is_empty() {
                // A doubt about the file's layout is the likeliest cause of its repeats.
                errors.splice(
                    ..0,
                    self.warnings.take().into_iter().map(|warning| warning.diagnostic),
                );
                return Err(self.source.error(errors));
            }
        } else {
            let before = self.entries.len();
            duplicates::settle(&mut self.entries, &self.options);
            self.tally.repeated_keys = before - self.entries.len();
        }
        self.is_settled = true;
        Ok(())
    }
}
