//! Converts all the rows of a data file to the entries of a table.
//!
//! A reader splits the file into rows, and hands them one by one to a [`Collector`]. For each row,
//! the collector:
//!
//! 1. runs the user's functions of `compute` and `filter`;
//! 2. skips it if it fails a condition of the user's `keep` option;
//! 3. converts its key columns to keys. A list, a range or an alias gives one row several keys;
//! 4. does the same for each index, which is a second table that finds the row by another column;
//! 5. converts its value columns to one value, which all the row's keys share;
//! 6. reads the identifiers and the documentation of the enum variants that it has named.
//!
//! A bad row does not stop the work: its error is saved, so that the user sees many errors at once.
//! The collector also hands the rows to the lints, the checks that produce warnings.

use std::cell::RefCell;
use std::ops::ControlFlow;

use super::keys::duplicates;
use super::keys::gatherer::{HasKey, KeyGatherer, KeyPass, Pass};
use super::keys::indexes::{IndexGatherer, IndexKeys, RowTargets};
use super::lints::comments::add_comment_hint;
use super::lints::runner::LintRunner;
use super::plan::fill_down::FillDown;
use super::plan::keep::passes_all;
use super::plan::row_plan::RowPlan;
use super::plan::steps::StepRunner;
use super::values::enums::EnumGatherer;
use super::values::gatherer::{StoredValues, ValueGatherer};
use crate::diagnostic::{Diagnostic, Error, Lint, MAX_DIAGNOSTICS, SourceText, Warning, Warnings};
use crate::model::entries::Entries;
use crate::model::row_counts::{RowCounts, SkipReason};
use crate::model::types::EnumType;
use crate::options::choices::Duplicates;
use crate::options::set::Options;
use crate::read::data_file::DataFile;
use crate::read::rows::{Row, RowSink, RowSource};

/// Progress callback: bytes read, and the total.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// The number of bytes that are read between two calls of the progress callback.
const PROGRESS_INTERVAL: usize = 1 << 20;

/// The result of converting a whole file.
pub(crate) struct Collected {
    /// The table's keys and values, in the file's order. There may still be duplicate keys.
    pub entries: Entries,
    /// The keys of each index.
    pub indexes: Vec<IndexKeys>,
    pub warnings: Warnings,
    /// How many rows were used, and how many were skipped for each reason.
    pub row_counts: RowCounts,
}

/// Converts every row of `file`, or returns the errors in its rows.
///
/// Duplicate keys are not looked for here, because the construction of the hash table finds them
/// at no extra cost. But if this function fails anyway, it reports them with the other errors.
pub(crate) fn collect(
    rows: Box<dyn RowSource + '_>,
    file: &DataFile,
    options: &Options,
    progress: Progress,
) -> Result<Collected, Error> {
    let source = &file.source;
    // `locate` adds the file's name and the line to a message.
    let plan = RowPlan::new(&*rows, options).map_err(|error| source.locate(error))?;

    // Most files are read in one pass. But a key range such as `0..99000000` expands to gigabytes,
    // so a file with ranges first gets one or two passes that only check it: one counts the keys,
    // and one looks for ranges that overlap. Each pass has a new collector, and only the result of
    // the last pass is returned.
    let mut pass = Pass::first(options);
    let steps = RefCell::new(StepRunner::new(!pass.is_all(KeyPass::Store)));
    loop {
        steps.borrow_mut().start_pass();
        // If a key or a value has an enum type, each different text in its column becomes a variant.
        // Keys, indexes and values can all add variants to the same enum, so they share this.
        let enums = RefCell::new(EnumGatherer::new(&plan));
        let shared = SharedState { steps: &steps, enums: &enums };
        let lints = LintRunner::new(&plan, &*rows, source, options);
        let mut collector = Collector::new(&plan, file, options, &pass, shared, lints, progress);
        if plan.columns.fill_down.is_empty() {
            rows.feed(&mut collector);
        } else {
            // `FillDown` fills empty cells from the rows above, before the collector sees them.
            rows.feed(&mut FillDown::new(
                &plan.columns.fill_down,
                plan.columns.last_read(),
                &mut collector,
            ));
        }
        let next_pass = collector.next_pass(&pass, options);
        let enum_types = enums.take().finish(&mut collector.errors, &mut collector.lints.warnings);
        let collected = collector.finish(&enum_types, source, options)?;
        match next_pass {
            Some(next_pass) => pass = next_pass,
            None => return Ok(collected),
        }
    }
}

/// What a collector changes but does not own.
#[derive(Clone, Copy)]
struct SharedState<'a> {
    steps: &'a RefCell<StepRunner>,
    enums: &'a RefCell<EnumGatherer>,
}

/// Receives the rows of one pass over the file, and converts them.
struct Collector<'a> {
    shared: SharedState<'a>,
    /// The columns to use, and their types.
    plan: &'a RowPlan<'a>,
    keys: KeyGatherer<'a>,
    indexes: Vec<IndexGatherer<'a>>,
    /// `None` if the table is a set.
    values: Option<ValueGatherer<'a>>,
    errors: Vec<Diagnostic>,
    /// How many rows have been used and skipped so far.
    row_counts: RowCounts,
    lints: LintRunner<'a>,
    progress: ProgressReporter<'a>,
}

/// Decides when to call the progress callback.
struct ProgressReporter<'a> {
    callback: Progress<'a>,
    total_bytes: usize,
    /// The callback is next called for the first row after this byte offset.
    next_offset: usize,
}

/// The reader calls these methods. `Break` tells it to stop reading.
impl RowSink for Collector<'_> {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        // `row.at` is the byte offset of the row in the file's text.
        let progress = &mut self.progress;
        if row.at > progress.next_offset {
            (progress.callback)(row.at, progress.total_bytes);
            progress.next_offset += PROGRESS_INTERVAL;
        }
        if let Err(error) = self.add_row(row) {
            self.errors.push(error);
        }
        if self.must_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// The reader found text that it could not split into a row.
    fn unreadable(&mut self, error: Diagnostic) -> ControlFlow<()> {
        self.errors.push(error);
        if self.must_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// The reader skipped some rows itself, such as comment lines.
    fn count_skipped(&mut self, reason: SkipReason, rows: usize) {
        self.row_counts.count_skipped(reason, rows);
    }

    /// The reader has a warning of its own.
    fn warn(&mut self, warning: Warning) {
        self.lints.warnings.raise([warning]);
    }
}

impl<'a> Collector<'a> {
    fn new(
        plan: &'a RowPlan,
        file: &DataFile,
        options: &'a Options,
        pass: &Pass,
        shared: SharedState<'a>,
        lints: LintRunner<'a>,
        progress: Progress<'a>,
    ) -> Self {
        let (enums, mut indexes) = (shared.enums, Vec::new());
        for key_plan in plan.index_keys(options) {
            indexes.push(IndexGatherer::new(key_plan, enums, pass.indexes[indexes.len()]));
        }
        let total_bytes = file.source.text.len();
        Self {
            shared,
            plan,
            keys: KeyGatherer::new(plan.table_keys(options), enums, pass.table),
            indexes,
            values: ValueGatherer::new(plan, options, enums),
            errors: Vec::new(),
            // Rows at the top of the file, such as a title, may already have been skipped.
            row_counts: file.row_counts,
            lints,
            progress: ProgressReporter { callback: progress, total_bytes, next_offset: 0 },
        }
    }

    /// Converts one row. If the row is malformed or its key is bad, this returns the error at once.
    /// An error in an index or in a value is added to `self.errors`, and the other columns are still
    /// checked.
    ///
    /// This runs for every row, and build scripts are compiled without optimisation. There, even `?`
    /// and an empty `for` loop cost function calls, so the usual path avoids both.
    fn add_row(&mut self, row: &Row) -> Result<(), Diagnostic> {
        if row.cells.len() > self.plan.max_cells {
            self.plan.check_extra_cells(row.cells)?;
        }
        if !self.plan.has_steps && !self.plan.has_enum_attributes {
            return self.convert(row, row);
        }
        let Some(changed) = self.shared.steps.borrow_mut().run(&self.plan.columns.steps, row)?
        else {
            self.row_counts.count_skipped(SkipReason::Filter, 1);
            return Ok(());
        };
        let (changed, earlier_errors) = (changed.as_row(), self.errors.len());
        let converted = self.convert(&changed, row);
        let mut enums = self.shared.enums.borrow_mut();
        if converted.is_err() || self.errors.len() > earlier_errors {
            enums.abandon_row();
            return converted;
        }
        enums.end_row(&self.plan.columns.enums, &changed)
    }

    /// Converts a row that has its computed columns. The lints judge how the file was read, so they
    /// are shown the `original`.
    fn convert(&mut self, row: &Row, original: &Row) -> Result<(), Diagnostic> {
        if self.plan.has_keep {
            self.lints.check_before_keep(row);
            if !passes_all(&self.plan.columns.keep, row)? {
                self.row_counts.count_skipped(SkipReason::Keep, 1);
                return Ok(());
            }
        }
        self.lints.check_kept_row(original);

        // The rows that have a key are numbered from 0. The number links each key to its value.
        let row_number = self.row_counts.used as u32;
        match self.keys.add_row(row, row_number) {
            Ok(HasKey::Yes) => self.row_counts.used += 1,
            Ok(HasKey::No) => {
                // The key's cell is empty or missing. `self.keys` keeps a list of such rows, and
                // `KeyGatherer::finish` turns that into a warning or an error.
                self.row_counts.count_skipped(SkipReason::Key, 1);
                return Ok(());
            }
            Err(error) => return Err(error),
        }
        if self.plan.has_indexes {
            for index in &mut self.indexes {
                if let Err(error) = index.add_row(row, row_number) {
                    self.errors.push(error);
                }
            }
        }
        if let Some(values) = &mut self.values {
            values.add_row(row, &mut self.errors);
        }
        Ok(())
    }

    /// Whether there is no use in reading on: there are more errors than can be shown, or the table
    /// has passed a size limit.
    fn must_stop(&self) -> bool {
        // Passing a size limit always adds an error. So with no errors, the limits need no check.
        let error_count = self.errors.len();
        if error_count == 0 {
            return false;
        }
        error_count > MAX_DIAGNOSTICS
            || self.keys.is_over_limit
            || self.indexes.iter().any(IndexGatherer::is_over_limit)
            || self.values.as_ref().is_some_and(|values| values.is_over_limit)
    }

    /// The pass to make after `pass`, which is this one. `None` if this was the last.
    fn next_pass(&self, pass: &Pass, options: &Options) -> Option<Pass> {
        if pass.is_all(KeyPass::Store) {
            return None;
        } else if pass.is_all(KeyPass::Count) {
            let table = self.keys.overlap_pass().unwrap_or(KeyPass::Count);
            let mut next = Pass { table, indexes: Vec::new() };
            for index in &self.indexes {
                next.indexes.push(index.overlap_pass().unwrap_or(KeyPass::Count));
            }
            if !next.is_all(KeyPass::Count) {
                if options.duplicates != Duplicates::Error {
                    // The table's keys are needed, to tell which rows stay in the indexes.
                    next.table = KeyPass::Store;
                }
                return Some(next);
            }
        }
        Some(Pass::all(KeyPass::Store, options))
    }

    /// Ends the pass, and returns its entries or its errors. If a pass fails, no other follows.
    /// `enums` are the enum types with all the variants that the rows gave them.
    fn finish(
        self,
        enums: &[EnumType],
        source: &SourceText,
        options: &Options,
    ) -> Result<Collected, Error> {
        let stopped_early = self.must_stop();
        let Self { plan, keys, mut indexes, values, mut errors, row_counts, mut lints, .. } = self;

        // Some problems show only after the last row, such as a field that no row has. So each
        // `finish` below may add errors or warnings. The user sees warnings in the order raised.
        let values = match values {
            Some(values) => values.finish(&mut errors, &mut lints.warnings),
            None => StoredValues::empty(),
        };
        let was_looking_for_overlaps = matches!(keys.pass, KeyPass::FindOverlaps { .. });
        let mut entries = keys.finish(&source.text, &mut errors, &mut lints.warnings);
        // The variants of generated enums are known only now that every row has been read.
        entries.key_type = plan.key_type.with_variants(enums);
        // `row_type` is the type of one row's value.
        entries.row_type = plan.value.as_ref().map(|value| value.ty.with_variants(enums));
        // The values are stored one after another, and the bounds are the offsets between them.
        entries.values = values.bytes;
        entries.value_bounds = values.bounds;

        // The pass that looks for overlapping key ranges runs only if duplicates are an error. For
        // each overlap it makes two entries with the same key, and it makes no others. The code
        // for duplicate keys below then writes the message.
        let has_overlaps = was_looking_for_overlaps && !entries.is_empty();
        if !errors.is_empty() || has_overlaps {
            for error in &mut errors {
                // If the line at fault looks like a comment, suggest the option `comment`.
                add_comment_hint(error, source, options);
                #[cfg(feature = "ucd")]
                if options.format == Some(crate::options::format::Format::Ucd) {
                    crate::read::ucd::explain_error(error, source);
                }
            }
            // Report duplicate keys too, unless the user's `duplicates` option allows them.
            if !stopped_early && options.duplicates == Duplicates::Error {
                errors.extend(duplicates::errors(&entries, source, options, None));
            }
            return Err(combine_errors(errors, lints.warnings, source));
        }

        if indexes.iter().any(IndexGatherer::is_finding_overlaps) {
            let targets = (options.duplicates != Duplicates::Error).then(|| {
                duplicates::resolve(&mut entries, options);
                RowTargets::new(&entries, row_counts.used)
            });
            for index in &mut indexes {
                errors.append(&mut index.overlap_errors(targets.as_ref(), enums, source));
            }
            if !errors.is_empty() {
                return Err(combine_errors(errors, lints.warnings, source));
            }
        }

        let mut warnings = lints.finish(row_counts.used);
        let mut index_keys = Vec::new();
        for index in indexes {
            index_keys.push(index.finish(&source.text, enums, row_counts, &mut warnings));
        }
        // Give each warning the file's name and its line. `take` empties the list, and `raise`
        // puts the warning back.
        for warning in warnings.take() {
            warnings.raise([warning.map(|diagnostic| source.locate(diagnostic))]);
        }
        Ok(Collected { entries, indexes: index_keys, warnings, row_counts })
    }
}

/// Makes one error that lists `errors` in the file's order.
///
/// The warnings are dropped, except one that says that the file seems to be in another format. That
/// is probably the cause of the errors, so it goes first.
fn combine_errors(errors: Vec<Diagnostic>, mut warnings: Warnings, source: &SourceText) -> Error {
    let mut diagnostics = Vec::new();
    for warning in warnings.take() {
        if warning.lint == Lint::OtherFormat {
            diagnostics.push(warning.diagnostic);
        }
    }
    // There are few errors, so insertion will do. A sort would take longer to compile.
    let start = diagnostics.len();
    for error in errors {
        let earlier =
            diagnostics[start..].partition_point(|other| other.offset() <= error.offset());
        diagnostics.insert(start + earlier, error);
    }
    source.error(diagnostics)
}
