//! Gathers the keys of a table's indexes.
//!
//! An index finds the table's rows by another column. It is a table like any other, whose value is
//! the number of a row.

use std::cell::RefCell;

use super::duplicates;
use super::gatherer::{HasKey, KeyGatherer, KeyPass};
use crate::check::plan::row_plan::KeyPlan;
use crate::check::values::enums::EnumGatherer;
use crate::diagnostic::{Diagnostic, Lint, MAX_DIAGNOSTICS, SourceText, Warnings};
use crate::model::entries::Entries;
use crate::model::row_counts::{RowCounts, SkipReason};
use crate::model::types::EnumType;
use crate::read::rows::Row;

/// Gathers the keys of one index.
pub(in crate::check) struct IndexGatherer<'a> {
    keys: KeyGatherer<'a>,
    /// How many rows have nothing in the index's column.
    keyless_rows: usize,
}

/// The keys of an index, each with the number of its row in the file.
#[derive(Debug)]
pub(crate) struct IndexKeys {
    pub entries: Entries,
    pub row_counts: RowCounts,
}

/// The entries of a table that its indexes can point to: the first entry of each row.
pub(in crate::check) struct RowTargets {
    /// The positions of those entries.
    pub entries: Vec<u32>,
    /// For each row, its entry's position in `entries`. `None` if `duplicates` dropped the row.
    pub of_row: Vec<Option<u32>>,
}

impl RowTargets {
    /// `table` came from `rows` rows. Its duplicates must have been resolved.
    pub fn new(table: &Entries, rows: usize) -> Self {
        let (mut entries, mut of_row) = (Vec::new(), vec![None; rows]);
        for entry in 0..table.len() {
            let mut is_target = false;
            for &row in table.rows_of(entry) {
                let target = &mut of_row[row as usize];
                if target.is_none() {
                    *target = Some(entries.len() as u32);
                    is_target = true;
                }
            }
            if is_target {
                entries.push(entry as u32);
            }
        }
        Self { entries, of_row }
    }
}

impl<'a> IndexGatherer<'a> {
    pub fn new(plan: KeyPlan<'a>, enums: &'a RefCell<EnumGatherer>, pass: KeyPass) -> Self {
        Self { keys: KeyGatherer::new(plan, enums, pass), keyless_rows: 0 }
    }

    /// Whether the keys have passed the limit on their number or their size.
    pub fn is_over_limit(&self) -> bool {
        self.keys.is_over_limit
    }

    pub fn overlap_pass(&self) -> Option<KeyPass> {
        self.keys.overlap_pass()
    }

    pub fn is_finding_overlaps(&self) -> bool {
        self.keys.overlap_finder.is_some()
    }

    /// An error for each overlap that this pass found. `targets` is needed if the table's
    /// `duplicates` option drops or merges rows, because an overlap may go away with them.
    pub fn overlap_errors(
        &mut self,
        targets: Option<&RowTargets>,
        enums: &[EnumType],
        source: &SourceText,
    ) -> Vec<Diagnostic> {
        let Some(mut finder) = self.keys.overlap_finder.take() else { return Vec::new() };
        if let Some(targets) = targets {
            finder.renumber_rows(&targets.of_row);
        }
        let (plan, mut overlaps) = (self.keys.plan, finder.overlaps(MAX_DIAGNOSTICS + 1));
        overlaps.key_type = plan.ty.with_variants(enums);
        duplicates::errors(&overlaps, source, plan.options, plan.index_name)
    }

    pub fn add_row(&mut self, row: &Row, number: u32) -> Result<(), Diagnostic> {
        match self.keys.add_row(row, number) {
            Ok(HasKey::Yes) => {}
            Ok(HasKey::No) => self.keyless_rows += 1,
            Err(error) => return Err(error.about_index(self.keys.plan.index_name)),
        }
        Ok(())
    }

    /// Returns the keys. `row_counts` counts the table's rows, and the index's counts start from it.
    pub fn finish(
        self,
        text: &str,
        enums: &[EnumType],
        mut row_counts: RowCounts,
        warnings: &mut Warnings,
    ) -> IndexKeys {
        let plan = self.keys.plan;
        if self.keyless_rows > 0 && self.keyless_rows == row_counts.used {
            let message = format!("no row has a key in {}", plan.columns.parts[0].label);
            let diagnostic =
                Diagnostic::new(message).help("check `key`").about_index(plan.index_name);
            warnings.raise([Lint::EmptyTable.warning(diagnostic)]);
        }
        row_counts.used -= self.keyless_rows;
        row_counts.count_skipped(SkipReason::Key, self.keyless_rows);
        // An index has no errors to add here, because its rows may lack a key.
        let keys = self.keys.finish(text, &mut Vec::new(), warnings);
        IndexKeys {
            entries: Entries { key_type: plan.ty.with_variants(enums), ..keys },
            row_counts,
        }
    }
}
