//! Gathers entries from rows, and the errors of the rows that give none.

use std::cell::RefCell;
use std::ops::ControlFlow;

use super::convert::Converter;
use super::doubts::cells::CellWatch;
use super::doubts::comments::hint_at_comments;
use super::doubts::{formats, nesting, stated};
use super::duplicates;
use super::fill_down::FillDown;
use super::indexes::{IndexGatherer, IndexKeys};
use super::keep::KeepWatch;
use super::key_gatherer::{KeyGatherer, KeyPass};
use super::plan::RowPlan;
use super::variants::EnumGatherer;
use crate::diagnostic::{Diagnostic, Error, Lint, MAX_DIAGNOSTICS, SourceText, Warning, Warnings};
use crate::model::entries::Entries;
use crate::model::limits::MAX_STORED_BYTES;
use crate::model::tally::{PassedOver, RowTally};
use crate::model::types::Type;
use crate::model::value::put_length;
use crate::options::choices::Duplicates;
use crate::options::set::Options;
use crate::read::data_file::DataFile;
use crate::read::rows::{Row, RowLayout, RowSink, RowSource};

/// Told now and then how many bytes of how many have been read.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// What the rows of a file came to.
pub(crate) struct Collected {
    pub entries: Entries,
    pub indexes: Vec<IndexKeys>,
    pub warnings: Warnings,
    pub tally: RowTally,
}

/// Converts every row. Repeated keys are left in, unless there are other errors to report too.
pub(crate) fn collect(
    rows: Box<dyn RowSource + '_>,
    file: &DataFile,
    options: &Options,
    progress: Progress,
) -> Result<Collected, Error> {
    let plan = RowPlan::new(&*rows, options).map_err(|error| file.source.locate(error))?;
    let mut pass = KeyPass::first(options);
    loop {
        let enums = RefCell::default();
        let mut collector = Collector::new(&plan, &*rows, file, options, progress, pass, &enums);
        match &plan.columns.filled[..] {
            [] => rows.feed(&mut collector),
            columns => rows.feed(&mut FillDown::new(columns, &mut collector)),
        }
        let next = collector.keys.next_pass();
        let collected = collector.finish(pass)?;
        let Some(next) = next else { return Ok(collected) };
        pass = next;
    }
}

struct Collector<'a> {
    plan: &'a RowPlan<'a>,
    source: &'a SourceText,
    options: &'a Options,
    progress: Progress<'a>,
    report_at: usize,
    has_tests: bool,
    enums: &'a RefCell<EnumGatherer>,
    keys: KeyGatherer<'a>,
    indexes: Vec<IndexGatherer<'a>>,
    has_indexes: bool,
    values: Converter<'a>,
    /// The type of each of the value's columns.
    value_types: Vec<&'a Type>,
    value_bounds: Vec<u32>,
    cell_watch: Option<CellWatch<'a>>,
    keep_watches: Vec<KeepWatch<'a>>,
    errors: Vec<Diagnostic>,
    /// Whether a limit has been passed, on the table or on the errors.
    is_full: bool,
    warnings: Warnings,
    tally: RowTally,
}

impl RowSink for Collector<'_> {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        if row.at > self.report_at {
            (self.progress)(row.at, self.source.text.len());
            self.report_at += 1 << 20;
        }
        if let Err(error) = self.add_row(row) {
            self.refuse(error);
        }
        if self.is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn unreadable(&mut self, error: Diagnostic) -> ControlFlow<()> {
        self.refuse(error);
        if self.is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn pass_over(&mut self, reason: PassedOver, rows: usize) {
        self.tally.pass_over(reason, rows);
    }

    fn warn(&mut self, warning: Warning) {
        self.warnings.raise([warning]);
    }
}

impl<'a> Collector<'a> {
    fn new(
        plan: &'a RowPlan,
        rows: &'a dyn RowSource,
        file: &'a DataFile,
        options: &'a Options,
        progress: Progress<'a>,
        pass: KeyPass,
        enums: &'a RefCell<EnumGatherer>,
    ) -> Self {
        let (source, columns) = (&file.source, &plan.columns);
        let (mut cell_watch, mut warnings) = (None, Warnings::allowing(&options.allow));
        warnings.raise(stated::warnings(plan, options));
        if let RowLayout::Cells { header, origin } = rows.layout() {
            warnings.raise(formats::warning(source, origin));
            cell_watch = CellWatch::new(&source.text, header, origin, columns, options);
        } else if plan.value.is_none() && options.key.is_empty() && options.alias.is_empty() {
            warnings.raise(nesting::warning(rows, &columns.key.parts[0], source));
        }
        let value_types = plan
            .value
            .iter()
            .flat_map(|value| (0..columns.values.len()).map(|index| value.column_type(index)));
        Self {
            plan,
            source,
            options,
            progress,
            report_at: 0,
            has_tests: !columns.tests.is_empty(),
            enums,
            keys: KeyGatherer::new(plan.keys(options), enums, pass),
            indexes: plan
                .index_keys(options)
                .map(|keys| IndexGatherer::new(keys, enums, pass))
                .collect(),
            has_indexes: !options.indexes.is_empty(),
            values: Converter::new(
                plan.value.as_ref().map_or(&Type::STR, |value| &value.whole),
                options,
                enums,
            ),
            value_types: value_types.collect(),
            value_bounds: vec![0],
            cell_watch,
            keep_watches: columns.tests.iter().filter_map(KeepWatch::new).collect(),
            errors: Vec::new(),
            is_full: false,
            warnings,
            tally: file.tally,
        }
    }

    fn refuse(&mut self, error: Diagnostic) {
        self.errors.push(error);
        self.is_full |= self.keys.is_full || self.errors.len() > MAX_DIAGNOSTICS;
    }

    fn add_row(&mut self, row: &Row) -> Result<(), Diagnostic> {
        if let Some(watch) = &self.cell_watch
            && row.cells.len() > watch.max_width
        {
            watch.check_width(row.cells)?;
        }
        if self.has_tests {
            self.keep_watches.iter_mut().for_each(|watch| watch.watch(row));
            if !self.plan.columns.keeps(row)? {
                self.pass_over(PassedOver::Keep, 1);
                return Ok(());
            }
        }
        if let Some(watch) = &mut self.cell_watch {
            watch.watch(row.cells);
        }
        // A `match`, as `?` costs two calls in a build script.
        match self.keys.add_row(row, self.tally.used as u32) {
            Ok(true) => self.tally.used += 1,
            Ok(false) => {
                self.pass_over(PassedOver::Key, 1);
                return Ok(());
            }
            Err(error) => return Err(error),
        }
        if self.has_indexes {
            self.add_to_indexes(row);
        }
        match &self.plan.value {
            Some(value) => self.add_value(row, value.are_items),
            None => Ok(()),
        }
    }

    fn add_to_indexes(&mut self, row: &Row) {
        for index in 0..self.indexes.len() {
            if let Err(error) = self.indexes[index].add_row(row, self.tally.used as u32 - 1) {
                self.is_full |= self.indexes[index].is_full();
                self.refuse(error);
            }
        }
    }

    fn add_value(&mut self, row: &Row, are_items: bool) -> Result<(), Diagnostic> {
        let selectors = &self.plan.columns.values[..];
        if are_items {
            put_length(selectors.len(), &mut self.values.out);
        }
        // A plain loop, as a build script runs unoptimised.
        let mut index = 0;
        while index < selectors.len() {
            let stored = match selectors[index].find(row) {
                Ok(found) => self.values.value(self.value_types.as_slice()[index], found, row.at),
                Err(error) => Err(error),
            };
            if let Err(error) = stored {
                self.refuse(error.about(&selectors[index].label));
            }
            index += 1;
        }
        let end = self.values.out.len();
        if end > MAX_STORED_BYTES {
            self.is_full = true;
            let message = "the values pass the limit of 2 GiB";
            return Err(Diagnostic::placed(row.at, message, "split it into several tables"));
        }
        self.value_bounds.push(end as u32);
        Ok(())
    }

    fn finish(self, pass: KeyPass) -> Result<Collected, Error> {
        let Self { plan, source, options, mut errors, mut warnings, tally, .. } = self;
        let (values, enums) =
            (self.values.finish(&mut errors, &mut warnings), self.enums.take().finish());
        let entries = Entries {
            key_type: plan.key_type.completed(&enums),
            row_type: plan.value.as_ref().map(|value| value.whole.completed(&enums)),
            values,
            value_bounds: self.value_bounds,
            ..self.keys.finish(&source.text, &mut errors, &mut warnings)
        };
        let has_overlaps = matches!(pass, KeyPass::Compare(_)) && !entries.is_empty();
        if !errors.is_empty() || has_overlaps {
            errors.iter_mut().for_each(|error| hint_at_comments(error, source, options));
            if !self.is_full && options.duplicates == Duplicates::Error {
                errors.extend(duplicates::errors(&entries, source, options, None));
            }
            errors.sort_by_key(Diagnostic::offset);
            let causes =
                warnings.take().into_iter().filter(|warning| warning.lint == Lint::OtherFormat);
            errors.splice(..0, causes.map(|warning| warning.diagnostic));
            return Err(source.error(errors));
        }
        for watch in self.keep_watches {
            warnings.raise(watch.warning());
        }
        if let Some(watch) = self.cell_watch {
            warnings.raise(watch.warnings(options));
        }
        if tally.used == 0 {
            warnings.raise([Lint::EmptyTable
                .warning(Diagnostic::new("there are no entries, so the table is empty"))]);
        }
        let finished =
            |index: IndexGatherer| index.finish(&source.text, &enums, tally, &mut warnings);
        let indexes = self.indexes.into_iter().map(finished).collect();
        let located =
            warnings.take().into_iter().map(|warning| warning.map(|doubt| source.locate(doubt)));
        warnings.raise(located);
        Ok(Collected { entries, indexes, warnings, tally })
    }
}
