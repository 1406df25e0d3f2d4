//! The result of the checks: a data file's entries, with what the later stages need to report
//! errors in them. This file also links a table's indexes to its entries.

use std::rc::Rc;

use super::collect::Collected;
use super::keys::duplicates;
use super::keys::indexes::{IndexKeys, RowTargets};
use crate::diagnostic::{Diagnostic, Error, SourceText, Warnings};
use crate::model::entries::Entries;
use crate::model::row_counts::RowCounts;
use crate::model::scalar_type::{IntType, ScalarType};
use crate::model::types::Type;
use crate::options::choices::Duplicates;
use crate::options::set::{IndexOptions, Options};

/// The checked entries of a table or an index, from which its hash table is constructed.
#[derive(Debug)]
pub struct Dataset {
    /// The keys and values. There may be duplicate keys until those are resolved.
    pub entries: Entries,
    /// The warnings to show to the user.
    pub warnings: Warnings,
    /// How many of the file's rows were used, and how many were skipped for each reason.
    pub row_counts: RowCounts,
    /// The file's text. Duplicate keys are found in a later stage, and their errors quote its lines.
    pub source: Rc<SourceText>,
    pub options: Options,
    /// The keys of each index that the options list, until they are linked to the entries.
    indexes: Vec<IndexKeys>,
    /// Set if this is itself an index.
    pub index_name: Option<String>,
    are_duplicates_resolved: bool,
}

/// The indexes of a table, linked to its entries.
pub struct LinkedIndexes {
    /// One for each index. Their row numbers are positions in `targets`. They have no values yet.
    pub datasets: Vec<Dataset>,
    /// The positions of the table's entries that an index can point to.
    pub targets: Vec<u32>,
}

impl Dataset {
    pub(crate) fn new(collected: Collected, source: SourceText, options: Options) -> Self {
        let Collected { entries, indexes, warnings, row_counts } = collected;
        let source = Rc::new(source);
        Self {
            entries,
            warnings,
            row_counts,
            source,
            options,
            indexes,
            index_name: None,
            are_duplicates_resolved: false,
        }
    }

    /// The dataset of one of this table's indexes.
    fn of_index(&self, index: &IndexOptions, entries: Entries, row_counts: RowCounts) -> Self {
        Self {
            entries,
            warnings: Warnings::default(),
            row_counts,
            source: self.source.clone(),
            options: index.options.clone(),
            indexes: Vec::new(),
            index_name: Some(index.name.clone()),
            are_duplicates_resolved: false,
        }
    }

    /// Adds the file's name and the line to a diagnostic, and the index's name if this is an index.
    pub(crate) fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.source.locate(diagnostic.about_index(self.index_name.as_deref()))
    }

    /// Applies the option `duplicates`. If this succeeds, the keys are distinct.
    pub fn resolve_duplicates(&mut self) -> Result<(), Error> {
        if self.are_duplicates_resolved {
            return Ok(());
        }
        let Self { entries, options, source, .. } = self;
        let (before, index) = (entries.len(), self.index_name.as_deref());
        if index.is_some() && matches!(options.duplicates, Duplicates::Error | Duplicates::Collect)
        {
            duplicates::drop_redundant(entries, options);
        }
        if options.duplicates == Duplicates::Error {
            let mut errors = duplicates::errors(entries, source, options, index);
            if !errors.is_empty() {
                // Show the warnings first. A misread layout is the likeliest cause of duplicates.
                let mut diagnostics = Vec::new();
                for warning in self.warnings.take() {
                    diagnostics.push(warning.diagnostic);
                }
                diagnostics.append(&mut errors);
                return Err(source.error(diagnostics));
            }
        } else {
            duplicates::resolve(entries, options);
        }
        self.row_counts.repeated_keys += before - entries.len();
        self.are_duplicates_resolved = true;
        Ok(())
    }

    /// Points each key of each index at the first entry of the table that came from the same row.
    ///
    /// The table's duplicates must be resolved first. A row that `duplicates` dropped is then in no
    /// entry, and so is dropped from the indexes too.
    pub fn link_indexes(&mut self) -> LinkedIndexes {
        let mut datasets = Vec::new();
        if self.indexes.is_empty() {
            return LinkedIndexes { datasets, targets: Vec::new() };
        }
        let targets = RowTargets::new(&self.entries, self.row_counts.used);
        let indexes = std::mem::take(&mut self.indexes);
        for (IndexKeys { mut entries, mut row_counts }, index) in
            indexes.into_iter().zip(&self.options.indexes)
        {
            let before = entries.len();
            entries.renumber_rows(|_, row| targets.of_row[row as usize]);
            row_counts.repeated_keys = before - entries.len();
            datasets.push(self.of_index(index, entries, row_counts));
        }
        LinkedIndexes { datasets, targets: targets.entries }
    }

    /// Gives an index its values. `positions` says where each of [`LinkedIndexes::targets`] is in the
    /// constructed table. They are stored in the narrowest integer type that fits.
    pub(crate) fn set_row_positions(&mut self, positions: &[u32]) {
        let mut last = 0;
        for place in &self.entries.places {
            last = last.max(positions[place.row as usize]);
        }
        let int = IntType::narrowest_for(0, last.into()).unwrap_or(IntType::U32);
        let entries = &mut self.entries;
        entries.row_type = Some(Type::Scalar(ScalarType::Int(int)));
        entries.value_bounds = vec![0];
        for position in positions {
            entries.value_bounds.push((entries.value_bounds.len() * int.bytes) as u32);
            entries.values.extend_from_slice(&position.to_le_bytes()[..int.bytes]);
        }
    }
}
