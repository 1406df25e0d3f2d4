//! The keys of a table's indexes, and the way from them to the rows that the table keeps.
//!
//! An index is a table like any other, whose value is the number of a row.

use std::cell::RefCell;

use super::dataset::Dataset;
use super::key_gatherer::{KeyGatherer, KeyPass};
use super::plan::KeyPlan;
use super::variants::EnumGatherer;
use crate::diagnostic::{Diagnostic, Lint, Warnings};
use crate::model::entries::Entries;
use crate::model::scalar_type::{IntType, ScalarType};
use crate::model::tally::{PassedOver, RowTally};
use crate::model::types::{EnumType, Type};
use crate::read::rows::Row;

pub(super) struct IndexGatherer<'a> {
    keys: KeyGatherer<'a>,
    /// How many rows have nothing in the index's column.
    left_out: usize,
}

/// The keys of an index, each with its row in the file.
#[derive(Debug)]
pub(crate) struct IndexKeys {
    entries: Entries,
    tally: RowTally,
}

impl<'a> IndexGatherer<'a> {
    pub fn new(plan: KeyPlan<'a>, enums: &'a RefCell<EnumGatherer>, pass: KeyPass) -> Self {
        Self { keys: KeyGatherer::new(plan, enums, pass), left_out: 0 }
    }

    /// Whether a limit has been passed.
    pub fn is_full(&self) -> bool {
        self.keys.is_full
    }

    pub fn add_row(&mut self, row: &Row, number: u32) -> Result<(), Diagnostic> {
        match self.keys.add_row(row, number) {
            Ok(has_key) => self.left_out += usize::from(!has_key),
            Err(error) => return Err(error.about_index(self.keys.plan.index)),
        }
        Ok(())
    }

    /// `tally` is the table's.
    pub fn finish(
        self,
        text: &str,
        enums: &[EnumType],
        mut tally: RowTally,
        warnings: &mut Warnings,
    ) -> IndexKeys {
        let plan = self.keys.plan;
        if self.left_out > 0 && self.left_out == tally.used {
            let message = format!("no row has a key in {}", plan.columns.parts[0].label);
            let doubt = Diagnostic::new(message).help("check `key`").about_index(plan.index);
            warnings.raise([Lint::EmptyTable.warning(doubt)]);
        }
        tally.used -= self.left_out;
        tally.pass_over(PassedOver::Key, self.left_out);
        let keys = self.keys.finish(text, &mut Vec::new(), warnings);
        IndexKeys { entries: Entries { key_type: plan.ty.completed(enums), ..keys }, tally }
    }
}

/// The indexes of a table.
pub(crate) struct LinkedIndexes {
    /// Their rows are positions in `targets`. They have no values yet.
    pub datasets: Vec<Dataset>,
    /// The entries of the table that they lead to.
    pub targets: Vec<u32>,
}

impl Dataset {
    /// Leads each index to the first entry that holds its row. The table's keys must be distinct
    /// by now, so that the rows which `duplicates` dropped are in no entry.
    pub(crate) fn link_indexes(&mut self) -> LinkedIndexes {
        let (mut targets, mut datasets) = (Vec::new(), Vec::new());
        if self.indexes.is_empty() {
            return LinkedIndexes { datasets, targets };
        }
        let mut target_of_row = vec![None; self.tally.used];
        for entry in 0..self.entries.len() {
            let (number, mut is_target) = (targets.len() as u32, false);
            for &row in self.entries.rows_of(entry) {
                is_target |= *target_of_row[row as usize].get_or_insert(number) == number;
            }
            targets.extend(is_target.then_some(entry as u32));
        }
        let indexes = std::mem::take(&mut self.indexes);
        for (IndexKeys { mut entries, mut tally }, index) in
            indexes.into_iter().zip(&self.options.indexes)
        {
            let before = entries.len();
            entries.renumber_rows(|_, row| target_of_row[row as usize]);
            tally.repeated_keys = before - entries.len();
            datasets.push(self.of_index(index, entries, tally));
        }
        LinkedIndexes { datasets, targets }
    }

    /// Gives each row of an index its position in the table, in the narrowest integer that fits.
    pub(crate) fn number_rows(&mut self, positions: &[u32]) {
        let last = self.entries.places.iter().map(|place| positions[place.row as usize]).max();
        let int = IntType::holding(0, last.unwrap_or(0).into()).unwrap_or(IntType::U32);
        let entries = &mut self.entries;
        entries.row_type = Some(Type::Scalar(ScalarType::Int(int)));
        entries.value_bounds = (0..=positions.len()).map(|row| (row * int.bytes) as u32).collect();
        for position in positions {
            entries.values.extend_from_slice(&position.to_le_bytes()[..int.bytes]);
        }
    }
}
