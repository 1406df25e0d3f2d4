//! Gathers the keys of a table or an index, row by row. It enforces the limits on their number and
//! size, and reports the rows that have no key.

use std::borrow::Cow;
use std::cell::RefCell;

use fks_core::__private::KeyKind;

use super::grid::{KeyGrid, KeyTotal};
use super::overlap::OverlapFinder;
use super::reader::{KeyReader, RowKeys};
use crate::check::plan::row_plan::KeyPlan;
use crate::check::plan::select::Selector;
use crate::check::values::enums::EnumGatherer;
use crate::diagnostic::{Diagnostic, Lint, MAX_DIAGNOSTICS, Warning, Warnings};
use crate::model::entries::{Entries, EntryPlace};
use crate::model::key::ParsedKey;
use crate::model::limits::{MAX_KEY_BYTES, MAX_KEYS, MAX_STORED_BYTES};
use crate::options::choices::Duplicates;
use crate::options::column::Position;
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::Row;

/// With more keys than this, ranges are checked for overlaps before they are expanded. It is the
/// number of code points, so that a whole Unicode property needs no such pass.
const MANY_KEYS: u64 = 0x11_0000;

/// What one pass over the rows does with their keys.
///
/// A few lines of ranges can stand for gigabytes of keys. So a file with ranges is read more than
/// once, and every range is checked before any is expanded.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::check) enum KeyPass {
    /// Counts the keys, to check them against the limits.
    Count,
    /// Looks for ranges that overlap in this part of the key.
    FindOverlaps { part: usize },
    /// Expands the ranges, and stores every key.
    Store,
}

/// Whether a row gave at least one key.
pub(in crate::check) enum HasKey {
    Yes,
    No,
}

/// What one pass over the rows does with the keys of the table, and with those of each index.
pub(in crate::check) struct Pass {
    pub table: KeyPass,
    pub indexes: Vec<KeyPass>,
}

impl Pass {
    pub fn first(options: &Options) -> Self {
        let mut all = options.indexes.iter().map(|index| &index.options).chain([options]);
        let has_ranges = all.any(|options| options.key_range.is_some());
        Self::all(if has_ranges { KeyPass::Count } else { KeyPass::Store }, options)
    }

    pub fn all(pass: KeyPass, options: &Options) -> Self {
        Self { table: pass, indexes: vec![pass; options.indexes.len()] }
    }

    /// Whether the table and every index do the same thing, `pass`.
    pub fn is_all(&self, pass: KeyPass) -> bool {
        self.table == pass && self.indexes.iter().all(|index| *index == pass)
    }
}

pub(in crate::check) struct KeyGatherer<'a> {
    pub plan: KeyPlan<'a>,
    pub pass: KeyPass,
    reader: KeyReader<'a>,
    kind: KeyKind,
    /// The index of the cell whose unchanged text is the key, if the options are that simple.
    text_cell: Option<usize>,
    keyless: KeylessRows<'a>,
    total: KeyTotal,
    /// For each part of the key, the number of values in its longest range.
    longest_ranges: Vec<u64>,
    /// Set only in the pass that looks for overlaps.
    pub(super) overlap_finder: Option<OverlapFinder<'a>>,
    /// Whether the keys have passed the limit on their number or their size.
    pub is_over_limit: bool,
    entries: Entries,
}

impl<'a> KeyGatherer<'a> {
    pub fn new(plan: KeyPlan<'a>, enums: &'a RefCell<EnumGatherer>, pass: KeyPass) -> Self {
        let (ty, reader) = (plan.ty, KeyReader::new(plan, enums));
        Self {
            plan,
            pass,
            kind: ty.kind(),
            text_cell: reader.text_cell(),
            reader,
            keyless: KeylessRows::default(),
            total: KeyTotal::default(),
            longest_ranges: vec![0; ty.parts.len()],
            overlap_finder: match pass {
                KeyPass::FindOverlaps { part } => {
                    Some(OverlapFinder::new(ty, part, plan.index_name.is_some()))
                }
                KeyPass::Count | KeyPass::Store => None,
            },
            is_over_limit: false,
            entries: Entries::new(ty.clone()),
        }
    }

    /// Adds the keys of `row`. Each remembers the row's `number`, which leads to its value.
    pub fn add_row(&mut self, row: &Row, number: u32) -> Result<HasKey, Diagnostic> {
        // The key of a large table is nearly always one cell of text, and build scripts run
        // unoptimised. So that case has a fast path, which does not call the reader.
        let (at, len) = if let Some(index) = self.text_cell
            && index < row.cells.len()
            && let Node { at, content: Content::Cell(Cow::Borrowed(text)) } = row.cells[index]
            && let bytes = text.as_bytes()
            && let len @ 1..=MAX_KEY_BYTES = bytes.len()
        {
            self.entries.keys.push_encoded(bytes);
            (at, len)
        } else {
            match self.reader.read(row)? {
                RowKeys::One { at, scalar_value } => {
                    self.entries.keys.push(&ParsedKey(std::slice::from_ref(&scalar_value)));
                    (at, scalar_value.encoded_len(self.kind))
                }
                RowKeys::Many(grids) => return self.add_grids(&grids, row.at, number),
                RowKeys::Missing(column) => {
                    self.keyless.add(row.at, column);
                    return Ok(HasKey::No);
                }
            }
        };
        self.entries.places.push(EntryPlace { at: at as u32, row: number });
        self.total.keys += 1;
        self.total.bytes += len as u64;
        if self.total.keys > MAX_KEYS || self.total.bytes > MAX_STORED_BYTES as u64 {
            return Err(self.limit_error(row.at));
        }
        Ok(HasKey::Yes)
    }

    fn add_grids(
        &mut self,
        grids: &[KeyGrid],
        row_at: usize,
        row: u32,
    ) -> Result<HasKey, Diagnostic> {
        let before = self.total.keys;
        self.total = grids.iter().fold(self.total, |sum, grid| sum.plus(grid.total(self.kind)));
        if self.total.keys > MAX_KEYS || self.total.bytes > MAX_STORED_BYTES as u64 {
            return Err(self.limit_error(row_at));
        }
        let Entries { keys, places, .. } = &mut self.entries;
        for grid in grids {
            if self.pass == KeyPass::Store {
                grid.expand(keys, &mut |at, count| {
                    let place = EntryPlace { at: at as u32, row };
                    if count == 1 {
                        places.push(place);
                    } else {
                        places.extend_from_slice(&[place].repeat(count));
                    }
                });
            } else if let Some(finder) = &mut self.overlap_finder {
                finder.add(grid, row);
            } else {
                for (longest, runs) in self.longest_ranges.iter_mut().zip(&grid.parts) {
                    *longest = runs.iter().fold(*longest, |most, run| most.max(run.count));
                }
            }
        }
        Ok(if self.total.keys > before { HasKey::Yes } else { HasKey::No })
    }

    fn limit_error(&mut self, at: usize) -> Diagnostic {
        self.is_over_limit = true;
        let help = match self.plan.options.key_range {
            Some(_) => {
                "a range gives one key for each value in it; for ranges this wide, use a binary search of a sorted slice instead"
            }
            None => "split the file into several tables",
        };
        Diagnostic::new_at(
            at,
            "the table exceeds a limit: 100 million keys, or 2 GiB of keys",
            help,
        )
    }

    /// After the keys have been counted, the pass that looks for overlaps in them, if that is needed.
    pub fn overlap_pass(&self) -> Option<KeyPass> {
        if self.total.keys <= MANY_KEYS || self.plan.options.duplicates != Duplicates::Error {
            return None;
        }
        let part = (0..self.longest_ranges.len()).max_by_key(|&part| self.longest_ranges[part])?;
        (self.longest_ranges[part] > 1).then_some(KeyPass::FindOverlaps { part })
    }

    /// Reports rows with no key or an empty key, and returns the entries, as yet without values.
    /// `text` is the file's text.
    ///
    /// After a pass that looks for overlaps, the entries hold only a duplicate key for each overlap.
    pub fn finish(
        self,
        text: &str,
        errors: &mut Vec<Diagnostic>,
        warnings: &mut Warnings,
    ) -> Entries {
        // An index simply leaves out a row with no key. In a table that row is an error, unless keys
        // come in lists: then it counts as an empty list, and is skipped with a warning.
        if self.plan.index_name.is_none() {
            if self.reader.has_lists {
                warnings.raise(self.keyless.warning(&self.plan.columns.parts));
            } else {
                self.keyless.add_errors(errors);
            }
        }
        warnings.raise(self.reader.empty_key_warning(text));
        match self.overlap_finder {
            Some(finder) => finder.overlaps(MAX_DIAGNOSTICS + 1),
            None => self.entries,
        }
    }
}

/// The rows that have no key.
#[derive(Default)]
struct KeylessRows<'a> {
    count: usize,
    /// The first few, which are as many as can be shown.
    first: Vec<KeylessRow<'a>>,
}

struct KeylessRow<'a> {
    /// The row's offset in the file.
    at: usize,
    /// The key column in which it has nothing.
    column: &'a Selector,
}

impl<'a> KeylessRows<'a> {
    fn add(&mut self, at: usize, column: &'a Selector) {
        self.count += 1;
        if self.first.len() <= MAX_DIAGNOSTICS {
            self.first.push(KeylessRow { at, column });
        }
    }

    fn add_errors(&self, errors: &mut Vec<Diagnostic>) {
        for &KeylessRow { at, column } in &self.first {
            let help = format!(
                "fill it in, or set `keep` to \"{}\" to skip such entries",
                column.option_text
            );
            errors.push(Diagnostic::new_at(at, "the key is missing", help).about(&column.label));
        }
    }

    fn warning(&self, key_columns: &[Selector]) -> Option<Warning> {
        let &KeylessRow { at, column } = self.first.first()?;
        let Selector { label, option_text, .. } = column;
        let message = match self.count {
            1 => format!("this row has no key in {label}, and is skipped"),
            count => {
                format!("{count} rows have no key in {label}, and are skipped; this is the first")
            }
        };
        let mut help = format!("fill it in, or set `keep` to \"{option_text}\" to skip such rows");
        // With a key such as `1,3..`, the user probably meant the later cells as aliases.
        if let ([first_column, _], Some(Position::From(_))) = (key_columns, column.position) {
            let name = &first_column.option_text;
            help = format!(
                "two key columns make a tuple: if the later cells are other names for the same entry, set `key` to {name} and `alias` to {option_text}; if not, {help}"
            );
        }
        Some(Lint::KeylessRows.at(at, message, help))
    }
}
