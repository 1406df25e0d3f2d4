//! A data file's entries, with what the later stages need to report on them.

use std::rc::Rc;

use super::collect::Collected;
use super::duplicates;
use super::indexes::IndexKeys;
use crate::diagnostic::{Diagnostic, Error, SourceText, Warnings};
use crate::model::entries::Entries;
use crate::model::tally::RowTally;
use crate::options::choices::Duplicates;
use crate::options::index::IndexOptions;
use crate::options::set::Options;

/// What the checks hand to the construction.
#[derive(Debug)]
pub struct Dataset {
    /// Repeated keys are among them until the duplicates are settled.
    pub entries: Entries,
    /// What the user should hear of, though the table is sound.
    pub warnings: Warnings,
    /// What became of the file's rows.
    pub tally: RowTally,
    /// Kept so that a duplicate, which is found late, can still be shown in place.
    pub(crate) source: Rc<SourceText>,
    pub(crate) options: Options,
    /// The keys of each index that the options list, until they are linked to the entries.
    pub(super) indexes: Vec<IndexKeys>,
    /// Set if this is itself an index.
    pub(crate) index_name: Option<String>,
    is_settled: bool,
}

impl Dataset {
    pub(crate) fn new(collected: Collected, source: SourceText, options: Options) -> Self {
        let (Collected { entries, indexes, warnings, tally }, source) = (collected, source.into());
        Self {
            entries,
            warnings,
            tally,
            source,
            options,
            indexes,
            index_name: None,
            is_settled: false,
        }
    }

    /// The dataset of one of this table's indexes.
    pub(super) fn of_index(&self, index: &IndexOptions, entries: Entries, tally: RowTally) -> Self {
        Self {
            entries,
            warnings: Warnings::default(),
            tally,
            source: self.source.clone(),
            options: index.options.clone(),
            indexes: Vec::new(),
            index_name: Some(index.name.clone()),
            is_settled: false,
        }
    }

    /// Puts a diagnostic in the file, and names the index if this is one.
    pub(crate) fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.source.locate(diagnostic.about_index(self.index_name.as_deref()))
    }

    /// Applies the duplicates policy, after which the keys are distinct.
    pub(crate) fn settle_duplicates(&mut self) -> Result<(), Error> {
        if self.is_settled {
            return Ok(());
        }
        let Self { entries, options, source, .. } = self;
        let (before, index) = (entries.len(), self.index_name.as_deref());
        if index.is_some() && matches!(options.duplicates, Duplicates::Error | Duplicates::Collect)
        {
            duplicates::drop_restated(entries, options);
        }
        if options.duplicates == Duplicates::Error {
            let mut errors = duplicates::errors(entries, source, options, index);
            if !errors.is_empty() {
                // A doubt about the file's layout is the likeliest cause of its repeats.
                errors.splice(
                    ..0,
                    self.warnings.take().into_iter().map(|warning| warning.diagnostic),
                );
                return Err(source.error(errors));
            }
        } else {
            duplicates::settle(entries, options);
        }
        self.tally.repeated_keys += before - entries.len();
        self.is_settled = true;
        Ok(())
    }
}
