//! Gathers the value of each row, and enforces the limit on their total size.

use std::cell::RefCell;

use super::convert::Converter;
use super::enums::EnumGatherer;
use crate::check::plan::row_plan::RowPlan;
use crate::check::plan::select::Selector;
use crate::check::plan::typing::ValueShape;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::model::limits::MAX_STORED_BYTES;
use crate::model::types::Type;
use crate::model::value::put_length;
use crate::options::set::Options;
use crate::read::rows::Row;

/// The encoded values of all rows, one after another.
pub(in crate::check) struct StoredValues {
    pub bytes: Vec<u8>,
    /// Where each row's value starts in `bytes`, and where the last one ends.
    pub bounds: Vec<u32>,
}

impl StoredValues {
    pub fn empty() -> Self {
        Self { bytes: Vec::new(), bounds: vec![0] }
    }
}

/// Converts the value columns of each row, and stores the result.
pub(in crate::check) struct ValueGatherer<'a> {
    columns: &'a [Selector],
    /// The type of each of `columns`.
    column_types: Vec<&'a Type>,
    shape: ValueShape,
    converter: Converter<'a>,
    /// See [`StoredValues::bounds`].
    bounds: Vec<u32>,
    /// Whether the values have passed their size limit.
    pub is_over_limit: bool,
}

impl<'a> ValueGatherer<'a> {
    /// Returns `None` for a set, which has no values.
    pub fn new(
        plan: &'a RowPlan,
        options: &Options,
        enums: &'a RefCell<EnumGatherer>,
    ) -> Option<Self> {
        let value = plan.value.as_ref()?;
        let columns = &plan.columns.values;
        Some(Self {
            columns,
            column_types: (0..columns.len()).map(|index| value.column_type(index)).collect(),
            shape: value.shape,
            converter: Converter::new(&value.ty, options, enums),
            bounds: vec![0],
            is_over_limit: false,
        })
    }

    /// Stores the value of `row`. Adds an error for each column that cannot be converted.
    pub fn add_row(&mut self, row: &Row, errors: &mut Vec<Diagnostic>) {
        let (columns, types) = (self.columns, self.column_types.as_slice());
        if let ValueShape::SliceItems = self.shape {
            put_length(columns.len(), &mut self.converter.out);
        }
        // A plain loop, because build scripts run unoptimised, where iterators are slow.
        let mut index = 0;
        while index < columns.len() {
            let result = match columns[index].find(row) {
                Ok(found) => self.converter.push_value(types[index], found, row.at),
                Err(error) => Err(error),
            };
            if let Err(error) = result {
                errors.push(error.about(&columns[index].label));
            }
            index += 1;
        }
        let end = self.converter.out.len();
        if end > MAX_STORED_BYTES {
            self.is_over_limit = true;
            let message = "the values exceed the limit of 2 GiB";
            errors.push(Diagnostic::new_at(row.at, message, "split the file into several tables"));
        } else {
            self.bounds.push(end as u32);
        }
    }

    /// Reports the problems that show only after the last row, and returns the values.
    pub fn finish(self, errors: &mut Vec<Diagnostic>, warnings: &mut Warnings) -> StoredValues {
        StoredValues { bytes: self.converter.finish(errors, warnings), bounds: self.bounds }
    }
}
