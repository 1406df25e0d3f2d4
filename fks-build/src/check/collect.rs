//! Gathers entries from rows, and the errors of the rows that give none.

use std::borrow::Cow;
use std::ops::ControlFlow;

use fks_core::__private::KeyKind;

use super::convert::{Converted, Converter};
use super::doubts::cells::CellWatch;
use super::doubts::comments::hint_at_comments;
use super::doubts::nesting;
use super::duplicates;
use super::key_grid::KeyTotal;
use super::keyless::KeylessRows;
use super::keys::{KeyReader, RowKeys};
use super::plan::RowPlan;
use crate::diagnostic::{Diagnostic, Error, MAX_DIAGNOSTICS, SourceText};
use crate::model::entries::{Entries, EntryPlace};
use crate::model::key::ParsedKey;
use crate::model::limits::{MAX_KEY_BYTES, MAX_KEYS, MAX_STORED_BYTES};
use crate::model::tally::{PassedOver, RowTally};
use crate::model::value::put_length;
use crate::options::choices::Duplicates;
use crate::options::set::Options;
use crate::read::data_file::DataFile;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowLayout, RowSink, RowSource};

/// Told now and then how many bytes of how many have been read.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// What the rows of a file came to.
pub(crate) struct Collected {
    pub entries: Entries,
    pub warnings: Vec<Diagnostic>,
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
    let run = |pass| {
        let mut collector = Collector::new(&plan, rows.layout(), file, options, progress, pass);
        rows.feed(&mut collector);
        collector.finish()
    };
    // A few lines of ranges can stand for gigabytes, so all are checked before any is expanded.
    if options.key_range.is_some() {
        run(Pass::Count)?;
    }
    run(Pass::Store)
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Count,
    Store,
}

struct Collector<'a> {
    plan: &'a RowPlan<'a>,
    source: &'a SourceText,
    options: &'a Options,
    pass: Pass,
    progress: Progress<'a>,
    report_at: usize,
    has_tests: bool,
    key_kind: KeyKind,
    text_cell: Option<usize>,
    keys: KeyReader<'a>,
    values: Converter<'a>,
    cell_watch: Option<CellWatch<'a>>,
    keyless: KeylessRows,
    total: KeyTotal,
    errors: Vec<Diagnostic>,
    /// Whether a limit has been passed, on the table or on the errors.
    is_full: bool,
    out: Collected,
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
        self.out.tally.pass_over(reason, rows);
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.out.warnings.push(warning);
    }
}

impl<'a> Collector<'a> {
    fn new(
        plan: &'a RowPlan,
        layout: RowLayout<'a>,
        file: &'a DataFile,
        options: &'a Options,
        progress: Progress<'a>,
        pass: Pass,
    ) -> Self {
        let (source, columns) = (&file.source, &plan.columns);
        let (mut cell_watch, mut warnings) = (None, Vec::new());
        match layout {
            RowLayout::Cells { header, origin } => {
                cell_watch = Some(CellWatch::new(&source.text, header, origin, columns, options))
            }
            RowLayout::NamedValues(entries) if plan.value.is_none() && options.key.is_empty() => {
                warnings.extend(nesting::warning(entries, source));
            }
            RowLayout::NamedValues(_) | RowLayout::Items | RowLayout::StreamedItems => {}
        }
        let keys = KeyReader::new(&plan.key_type, &columns.keys, options);
        let entries = Entries::new(plan.key_type.clone());
        Self {
            plan,
            source,
            options,
            pass,
            progress,
            report_at: 0,
            has_tests: !columns.tests.is_empty(),
            key_kind: plan.key_type.kind(),
            text_cell: keys.text_cell(),
            keys,
            values: Converter::new(options),
            cell_watch,
            keyless: KeylessRows::default(),
            total: KeyTotal::default(),
            errors: Vec::new(),
            is_full: false,
            out: Collected { entries, warnings, tally: file.tally },
        }
    }

    fn refuse(&mut self, error: Diagnostic) {
        self.errors.push(error);
        self.is_full |= self.errors.len() > MAX_DIAGNOSTICS;
    }

    fn add_row(&mut self, row: &Row) -> Result<(), Diagnostic> {
        if let Some(watch) = &self.cell_watch
            && row.cells.len() > watch.max_width
        {
            watch.check_width(row.cells)?;
        }
        if self.has_tests && !self.plan.columns.keeps(row)? {
            self.pass_over(PassedOver::Keep, 1);
            return Ok(());
        }
        if let Some(watch) = &mut self.cell_watch {
            watch.watch(row.cells);
        }
        // A large table is nearly always keyed by one cell of text, and a build script runs
        // unoptimised. So that case goes round the general one.
        if let Some(index) = self.text_cell
            && index < row.cells.len()
            && let Node { at, content: Content::Cell(Cow::Borrowed(text)) } = row.cells[index]
            && let bytes = text.as_bytes()
            && let len @ 1..=MAX_KEY_BYTES = bytes.len()
        {
            self.out.entries.keys.push_encoded(bytes);
            return self.add_entry(row, at, len);
        }
        match self.keys.read(row) {
            Ok(RowKeys::One { at, atom }) => {
                self.keyless.note_keyed(row, false);
                self.out.entries.keys.push(&ParsedKey(std::slice::from_ref(&atom)));
                self.add_entry(row, at, atom.encoded_len(self.key_kind))
            }
            Ok(RowKeys::Many { grids, is_listed }) => {
                self.keyless.note_keyed(row, is_listed);
                let total = grids
                    .iter()
                    .fold(KeyTotal::default(), |sum, grid| sum.plus(grid.total(self.key_kind)));
                if total.keys == 0 {
                    self.pass_over(PassedOver::Key, 1);
                    return Ok(());
                }
                self.total = self.total.plus(total);
                let place = self.add_value(row)?;
                let Entries { keys, places, .. } = &mut self.out.entries;
                for grid in grids.iter().filter(|_| self.pass == Pass::Store) {
                    grid.expand(keys, &mut |at| places.push(EntryPlace { at: at as u32, ..place }));
                }
                Ok(())
            }
            Ok(RowKeys::Missing(label)) => {
                self.keyless.note_missing(row, label);
                self.pass_over(PassedOver::Key, 1);
                Ok(())
            }
            Err(error) => Err(error),
        }
    }

    /// Completes the entry of the one key that was just added.
    fn add_entry(&mut self, row: &Row, at: usize, key_bytes: usize) -> Result<(), Diagnostic> {
        self.total.bytes += key_bytes as u64;
        self.total.keys += 1;
        match self.add_value(row) {
            Ok(place) => self.out.entries.places.push(EntryPlace { at: at as u32, ..place }),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Stores the value of a row whose keys have been counted, and holds the table to its limits.
    fn add_value(&mut self, row: &Row) -> Result<EntryPlace, Diagnostic> {
        let (plan, start) = (self.plan, self.values.out.len());
        if let Some(value) = &plan.value {
            let (selectors, types) = (&plan.columns.values[..], &value.each[..]);
            if value.are_items {
                put_length(selectors.len(), &mut self.values.out);
            }
            // A plain loop, as a build script runs unoptimised.
            let mut index = 0;
            while index < selectors.len() {
                let stored = match selectors[index].find(row) {
                    Ok(found) => self.values.value(&types[index], found, row.at),
                    Err(error) => Err(error),
                };
                if let Err(error) = stored {
                    self.refuse(error.about(&selectors[index].label));
                }
                index += 1;
            }
        }
        let end = self.values.out.len();
        if self.total.keys > MAX_KEYS as u64
            || self.total.bytes > MAX_STORED_BYTES as u64
            || end > MAX_STORED_BYTES
        {
            self.is_full = true;
            let message =
                "the table passes a limit: 100 million keys, or 2 GiB of keys or of values";
            let help = match self.options.key_range {
                Some(_) => {
                    "a range gives a key for each value in it: search a sorted slice of such wide ranges instead"
                }
                None => "split it into several tables",
            };
            return Err(Diagnostic::placed(row.at, message, help));
        }
        self.out.tally.used += 1;
        Ok(EntryPlace { at: 0, value_start: start as u32, value_end: end as u32 })
    }

    fn finish(self) -> Result<Collected, Error> {
        let Self { plan, source, options, keys, mut errors, mut out, .. } = self;
        let Converted { values, enums } = self.values.finish(&mut errors, &mut out.warnings);
        out.entries.values = values;
        out.entries.row_type = plan.value.as_ref().map(|value| value.whole.completed(&enums));
        self.keyless.finish(plan.columns.keys[0].field.as_deref(), &mut errors, &mut out.warnings);
        if !errors.is_empty() {
            errors.iter_mut().for_each(|error| hint_at_comments(error, source, options));
            if !self.is_full && options.duplicates == Duplicates::Error {
                errors.extend(duplicates::errors(&out.entries, source, options));
            }
            errors.sort_by_key(Diagnostic::offset);
            return Err(source.error(errors));
        }
        out.warnings.extend(self.cell_watch.into_iter().flat_map(CellWatch::warnings));
        out.warnings.extend(keys.warning(&source.text));
        if self.total.keys == 0 {
            out.warnings.push(Diagnostic::new("there are no entries, so the table is empty"));
        }
        out.warnings = out.warnings.into_iter().map(|warning| source.locate(warning)).collect();
        Ok(out)
    }
}
