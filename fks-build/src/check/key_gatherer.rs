//! Gathers the keys of a table or an index, row by row, and holds them to the limits.

use std::borrow::Cow;
use std::cell::RefCell;

use fks_core::__private::KeyKind;

use super::key_grid::{KeyGrid, KeyTotal};
use super::keyless::KeylessRows;
use super::keys::{KeyReader, RowKeys};
use super::overlap::KeyRanges;
use super::plan::KeyPlan;
use super::variants::EnumGatherer;
use crate::diagnostic::{Diagnostic, MAX_DIAGNOSTICS, Warnings};
use crate::model::entries::{Entries, EntryPlace};
use crate::model::key::ParsedKey;
use crate::model::limits::{MAX_KEY_BYTES, MAX_KEYS, MAX_STORED_BYTES};
use crate::options::choices::Duplicates;
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::Row;

/// From this many keys, ranges are compared before they are expanded.
const MANY_KEYS: u64 = 1 << 20;

/// What a pass over the rows does with their keys. A few lines of ranges can stand for gigabytes,
/// so all are checked before any is expanded.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum KeyPass {
    Count,
    /// Looks for ranges that overlap in this part of the key.
    Compare(usize),
    Store,
}

impl KeyPass {
    pub fn first(options: &Options) -> Self {
        let mut all = options.indexes.iter().map(|index| &index.options).chain([options]);
        if all.any(|options| options.key_range.is_some()) { Self::Count } else { Self::Store }
    }
}

pub(super) struct KeyGatherer<'a> {
    pub plan: KeyPlan<'a>,
    pass: KeyPass,
    reader: KeyReader<'a>,
    kind: KeyKind,
    text_cell: Option<usize>,
    keyless: KeylessRows<'a>,
    total: KeyTotal,
    /// For each part of the key, the most values that a row has given it.
    widths: Vec<u64>,
    ranges: Option<KeyRanges<'a>>,
    /// Whether a limit has been passed.
    pub is_full: bool,
    entries: Entries,
}

impl<'a> KeyGatherer<'a> {
    pub fn new(plan: KeyPlan<'a>, enums: &'a RefCell<EnumGatherer>, pass: KeyPass) -> Self {
        let (ty, reader) = (plan.ty, KeyReader::new(plan, enums));
        // Ranges of an index may overlap in rows that the table has yet to drop.
        let pass =
            if plan.index.is_some() && pass != KeyPass::Store { KeyPass::Count } else { pass };
        Self {
            plan,
            pass,
            kind: ty.kind(),
            text_cell: reader.text_cell(),
            reader,
            keyless: KeylessRows::default(),
            total: KeyTotal::default(),
            widths: vec![0; ty.parts.len()],
            ranges: if let KeyPass::Compare(part) = pass {
                Some(KeyRanges::new(ty, part))
            } else {
                None
            },
            is_full: false,
            entries: Entries::new(ty.clone()),
        }
    }

    /// Adds the keys of the row with this `number`, and says whether it has any.
    pub fn add_row(&mut self, row: &Row, number: u32) -> Result<bool, Diagnostic> {
        // A large table is nearly always keyed by one cell of text, and a build script runs
        // unoptimised. So that case goes round the general one.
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
                RowKeys::One { at, atom } => {
                    self.entries.keys.push(&ParsedKey(std::slice::from_ref(&atom)));
                    (at, atom.encoded_len(self.kind))
                }
                RowKeys::Many(grids) => return self.add_grids(&grids, row.at, number),
                RowKeys::Missing(column) => {
                    self.keyless.note(row.at, column);
                    return Ok(false);
                }
            }
        };
        self.entries.places.push(EntryPlace { at: at as u32, row: number });
        self.total.keys += 1;
        self.total.bytes += len as u64;
        if self.total.keys > MAX_KEYS as u64 || self.total.bytes > MAX_STORED_BYTES as u64 {
            return Err(self.past_the_limit(row.at));
        }
        Ok(true)
    }

    fn add_grids(
        &mut self,
        grids: &[KeyGrid],
        row_at: usize,
        row: u32,
    ) -> Result<bool, Diagnostic> {
        let before = self.total.keys;
        self.total = grids.iter().fold(self.total, |sum, grid| sum.plus(grid.total(self.kind)));
        if self.total.keys > MAX_KEYS as u64 || self.total.bytes > MAX_STORED_BYTES as u64 {
            return Err(self.past_the_limit(row_at));
        }
        let Entries { keys, places, .. } = &mut self.entries;
        for grid in grids {
            if self.pass == KeyPass::Store {
                grid.expand(keys, &mut |at| places.push(EntryPlace { at: at as u32, row }));
            } else if let Some(ranges) = &mut self.ranges {
                ranges.add(grid);
            } else {
                for (width, runs) in self.widths.iter_mut().zip(&grid.0) {
                    *width = runs.iter().fold(*width, |most, run| most.max(run.count));
                }
            }
        }
        Ok(self.total.keys > before)
    }

    fn past_the_limit(&mut self, at: usize) -> Diagnostic {
        self.is_full = true;
        let help = match self.plan.options.key_range {
            Some(_) => {
                "a range gives a key for each value in it: search a sorted slice of such wide ranges instead"
            }
            None => "split it into several tables",
        };
        Diagnostic::placed(at, "the table passes a limit: 100 million keys, or 2 GiB of keys", help)
    }

    /// The pass that is still to be made, if any.
    pub fn next_pass(&self) -> Option<KeyPass> {
        let may_be_refused =
            self.total.keys > MANY_KEYS && self.plan.options.duplicates == Duplicates::Error;
        let widest = (0..self.widths.len()).max_by_key(|&part| self.widths[part]);
        match (self.pass, widest.filter(|&part| self.widths[part] > 1)) {
            (KeyPass::Store, _) => None,
            (KeyPass::Count, Some(part)) if may_be_refused => Some(KeyPass::Compare(part)),
            (KeyPass::Count | KeyPass::Compare(_), _) => Some(KeyPass::Store),
        }
    }

    /// Reports what only the whole `text` could show, and gives the entries. After a comparison of
    /// ranges, those are a repeated key for each overlap.
    pub fn finish(
        self,
        text: &str,
        errors: &mut Vec<Diagnostic>,
        warnings: &mut Warnings,
    ) -> Entries {
        match (self.plan.index, self.reader.has_lists) {
            (Some(_), _) => {}
            (None, true) => warnings.raise(self.keyless.warning(&self.plan.columns.parts)),
            (None, false) => errors.extend(self.keyless.errors()),
        }
        warnings.raise(self.reader.warning(text));
        self.ranges.map_or(self.entries, |ranges| ranges.overlaps(MAX_DIAGNOSTICS + 1))
    }
}
