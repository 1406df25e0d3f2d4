//! Parses the key columns of one row.
//!
//! A key has one part, or several if it is a tuple. An [`ScalarValue`] is one parsed value of one part. A
//! list, split text, a range or an alias gives several values for a part, and the row's keys are
//! then a [`KeyGrid`].

use std::cell::RefCell;
use std::collections::HashSet;

use super::grid::{KeyGrid, Run};
use super::range::parse_range;
use crate::check::plan::row_plan::{KeyColumns, KeyPlan};
use crate::check::plan::select::{Selection, Selector};
use crate::check::values::convert::split;
use crate::check::values::enums::EnumGatherer;
use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::model::key::{KeyPart, KeyType};
use crate::model::limits::MAX_KEY_BYTES;
use crate::model::scalar;
use crate::model::scalar_type::{IntType, ScalarType, ScalarValue};
use crate::options::column::{CellTest, Condition, Position};
use crate::options::set::Options;
use crate::read::node::{Content, Node, are_numbers};
use crate::read::rows::Row;

/// What the key columns of one row hold.
pub(super) enum RowKeys<'r, 'a> {
    /// There is no key, because this column is absent, null or an empty list.
    Missing(&'a Selector),
    /// One key of one part, at this offset. This is the usual case, and needs no allocation.
    One {
        at: usize,
        scalar_value: ScalarValue<'r>,
    },
    Many(Vec<KeyGrid<'r>>),
}

/// Parses the keys of each row, for the table or for one index.
pub(super) struct KeyReader<'a> {
    ty: &'a KeyType,
    columns: &'a [Selector],
    aliases: &'a [Selector],
    options: &'a Options,
    enums: &'a RefCell<EnumGatherer>,
    /// Whether empty text counts as a missing key. It does in an index.
    skips_empty: bool,
    /// Whether one cell gives exactly one key: there are no tuples, splits, ranges or aliases.
    is_simple: bool,
    /// Whether keys come in lists: `key-split` is set, or some row has had a list of keys.
    pub has_lists: bool,
    empty_cell: Option<EmptyCell>,
}

/// The first empty cell that became a key or a part of one.
#[derive(Clone, Copy)]
struct EmptyCell {
    at: usize,
    part: usize,
}

type RunsResult<'r> = Result<Vec<Run<'r>>, Diagnostic>;

impl<'a> KeyReader<'a> {
    pub fn new(plan: KeyPlan<'a>, enums: &'a RefCell<EnumGatherer>) -> Self {
        let KeyPlan { ty, columns: KeyColumns { parts: columns, aliases }, options, index_name } =
            plan;
        let has_lists = options.key_split.is_some();
        let is_simple =
            !ty.is_tuple && !has_lists && options.key_range.is_none() && aliases.is_empty();
        let skips_empty = index_name.is_some();
        Self {
            ty,
            columns,
            aliases,
            options,
            enums,
            skips_empty,
            is_simple,
            has_lists,
            empty_cell: None,
        }
    }

    /// If the key is just the unchanged text of one cell, returns the index of that cell.
    pub fn text_cell(&self) -> Option<usize> {
        let is_text = self.is_simple && self.ty.parts[0] == KeyPart::of(ScalarType::Str);
        match self.columns[0].position {
            Some(Position::At(at)) if is_text => Some(at - 1),
            _ => None,
        }
    }

    /// Warns of an empty key, unless it is clearly meant: it is written in quotes in the file's `text`,
    /// or `keep` asks for empty cells.
    pub fn empty_key_warning(&self, text: &str) -> Option<Warning> {
        let keeps_empty = |kept: &Condition| matches!(&kept.test, CellTest::OneOf(texts) if texts.iter().any(String::is_empty));
        let is_meant = |empty: &EmptyCell| {
            text[empty.at..].starts_with('"') || self.options.keep.iter().any(keeps_empty)
        };
        let EmptyCell { at, part } = self.empty_cell.filter(|empty| !is_meant(empty))?;
        let message =
            if self.ty.is_tuple { "this part of the key is empty" } else { "the key is empty" };
        let warning = Lint::EmptyKey.at(at, message, self.help_for_empty(part));
        Some(warning.map(|diagnostic| diagnostic.about(&self.column_of(part).label)))
    }

    fn column_of(&self, part: usize) -> &Selector {
        self.columns.get(part).unwrap_or(&self.columns[0])
    }

    fn help_for_empty(&self, part: usize) -> String {
        let column = &self.column_of(part).option_text;
        format!(
            "set `keep` to \"{column}\" to skip such rows, or `fill-down` to \"{column}\" to repeat the cell above"
        )
    }

    pub fn read<'r>(&mut self, row: &Row<'r>) -> Result<RowKeys<'r, 'a>, Diagnostic> {
        let columns = self.columns;
        if self.is_simple
            && let Selection::One(node) = columns[0].find(row)?
            && let Some(text) = node.text()
            && !(self.skips_empty && text.is_empty())
        {
            return match self.scalar_value(0, node, text) {
                Ok(scalar_value) => Ok(RowKeys::One { at: node.at, scalar_value }),
                Err(error) => Err(error.about(&columns[0].label)),
            };
        }
        let mut parts = Vec::new();
        for (part, column) in columns.iter().enumerate() {
            let about = |error: Diagnostic| error.about(&column.label);
            let mut runs = match column.find(row)? {
                Selection::Absent | Selection::One(Node { content: Content::Null, .. }) => {
                    Vec::new()
                }
                Selection::One(node) if self.skips_empty && !node.has_content() => Vec::new(),
                // One column holds all the parts of a tuple.
                found if columns.len() < self.ty.parts.len() => {
                    let grids = self.tuples(found.items(), row.at).map_err(about)?;
                    return Ok(if grids.is_empty() {
                        RowKeys::Missing(column)
                    } else {
                        RowKeys::Many(grids)
                    });
                }
                found => self.column_runs(part, found).map_err(about)?,
            };
            if part == 0 && !self.aliases.is_empty() {
                self.add_aliases(row, &mut runs)?;
            }
            if runs.is_empty() {
                return Ok(RowKeys::Missing(column));
            }
            parts.push(runs);
        }
        Ok(RowKeys::Many(vec![KeyGrid { parts }]))
    }

    /// Adds the row's aliases to `runs`. An alias that repeats the key or another alias of the same
    /// row is dropped, so that it is not reported as a duplicate.
    fn add_aliases<'r>(
        &mut self,
        row: &Row<'r>,
        runs: &mut Vec<Run<'r>>,
    ) -> Result<(), Diagnostic> {
        let ignores_case = self.options.ignore_ascii_case;
        let identity = |run: &Run<'r>| {
            (
                if ignores_case { run.first.to_ascii_lowercase() } else { run.first.clone() },
                run.count,
            )
        };
        let mut known = HashSet::new();
        for run in &*runs {
            known.insert(identity(run));
        }
        for alias in self.aliases {
            let items = match alias.find(row)? {
                Selection::One(node) if self.is_bytes(0, node.items()) => {
                    std::slice::from_ref(node)
                }
                found => found.items(),
            };
            for item in items {
                if !item.has_content() {
                    continue;
                }
                for run in self.item_runs(0, item).map_err(|error| error.about(&alias.label))? {
                    if known.insert(identity(&run)) {
                        runs.push(run);
                    }
                }
            }
        }
        Ok(())
    }

    /// Reads tuple keys from one list. Either the list is one tuple, or each of its items is one.
    fn tuples<'r>(
        &mut self,
        items: &'r [Node<'r>],
        row_at: usize,
    ) -> Result<Vec<KeyGrid<'r>>, Diagnostic> {
        if items.first().is_some_and(|first| !first.is_list()) {
            return Ok(vec![self.tuple(items, row_at)?]);
        }
        self.has_lists = true;
        let mut grids = Vec::new();
        for item in items {
            grids.push(self.tuple(Selection::One(item).items(), row_at)?);
        }
        Ok(grids)
    }

    /// Reads a tuple key that has one part in each of `items`.
    fn tuple<'r>(
        &mut self,
        items: &'r [Node<'r>],
        row_at: usize,
    ) -> Result<KeyGrid<'r>, Diagnostic> {
        let parts = self.ty.parts.len();
        if items.len() != parts {
            let message = format!(
                "{} has {parts} parts, but there are {} here",
                self.ty.to_type(),
                items.len()
            );
            let help = "give `key` one column for each part of `key-type`";
            return Err(Diagnostic::new_at(
                items.first().map_or(row_at, |item| item.at),
                message,
                help,
            ));
        }
        let mut grid = KeyGrid { parts: Vec::with_capacity(parts) };
        for (part, item) in items.iter().enumerate() {
            grid.parts.push(self.item_runs(part, item)?);
        }
        Ok(grid)
    }

    /// The values that a column gives for one part of the key. If the column is several cells, the
    /// empty ones are padding, and are skipped.
    fn column_runs<'r>(&mut self, part: usize, found: Selection<'r>) -> RunsResult<'r> {
        match found {
            Selection::One(Node { at, content: Content::Tuple(items) })
                if !self.is_bytes(part, Some(items)) =>
            {
                let parts = vec![self.ty.declared_type().to_option_text(); items.len()].join(", ");
                let help = format!("set `key-type` to a tuple, such as ({parts})");
                Err(Diagnostic::new_at(*at, "the key is a tuple, but its type is not", help))
            }
            Selection::One(node) if !node.is_list() || self.is_single_value(part, node) => {
                self.item_runs(part, node)
            }
            Selection::Many(items) if self.is_bytes(part, Some(items)) => {
                byte_runs(items, items[0].at)
            }
            _ => {
                self.has_lists = true;
                let mut runs = Vec::new();
                for item in found.items().iter().filter(|item| !item.is_empty_cell()) {
                    runs.append(&mut self.item_runs(part, item)?);
                }
                Ok(runs)
            }
        }
    }

    /// Whether `list` is the bytes of a single value of this part, and not a list of values.
    fn is_single_value(&self, part: usize, list: &Node) -> bool {
        match list.content {
            Content::Bytes(_) => self.ty.parts[part].scalar == ScalarType::Bytes,
            _ => self.is_bytes(part, list.items()),
        }
    }

    /// Whether this part is a `&[u8]`, and `items` are numbers that can be its bytes.
    fn is_bytes(&self, part: usize, items: Option<&[Node]>) -> bool {
        self.ty.parts[part].scalar == ScalarType::Bytes && items.is_some_and(are_numbers)
    }

    /// The values that one cell, or one item of a list, gives for one part.
    fn item_runs<'r>(&mut self, part: usize, item: &'r Node<'r>) -> RunsResult<'r> {
        let at = item.at;
        match (&item.content, item.text(), self.options.key_split) {
            _ if self.skips_empty && !item.has_content() => Ok(Vec::new()),
            (Content::Bytes(list), ..) if self.is_single_value(part, item) => {
                check_length(list.bytes.len(), at)?;
                Ok(vec![Run { at, first: ScalarValue::Bytes(list.bytes[..].into()), count: 1 }])
            }
            (_, None, _) if self.is_single_value(part, item) => {
                byte_runs(item.items().unwrap_or_default(), at)
            }
            (_, None, _) => {
                let help = "set `key` to a field of text or numbers, or a list of them";
                Err(Diagnostic::new_at(at, format!("expected a key, found {}", item.kind()), help))
            }
            (_, Some(text), Some(delimiter)) => {
                let mut runs = Vec::new();
                for piece in
                    split(text, delimiter, at)?.into_iter().filter(|piece| !piece.is_empty())
                {
                    runs.append(&mut self.text_runs(part, &Node::cell(at, piece), piece)?);
                }
                Ok(runs)
            }
            (_, Some(text), None) => self.text_runs(part, item, text),
        }
    }

    /// Parses `text` as a range if it is one, and otherwise as a single value.
    fn text_runs<'r>(&mut self, part: usize, node: &Node, text: &'r str) -> RunsResult<'r> {
        let (ty, at) = (self.ty, node.at);
        let separator = self.options.key_range.as_deref().filter(|_| ty.parts[part].can_be_range());
        let notation = node.notation(self.options.key_radix);
        // Try the range first. Parsing a range as a single value would make an error message for every
        // row only to throw it away, which is slow.
        if let Some(separator) = separator
            && let Some(range) = parse_range(&ty.parts[part], text, separator, notation, at)
            && (range.is_ok() || ty.parts[part].parse(text, notation).is_err())
        {
            return range.map_err(|mismatch| ty.advise(part, mismatch).at(at));
        }
        Ok(vec![Run { at, first: self.scalar_value(part, node, text)?, count: 1 }])
    }

    /// Parses `text` as a single value of this part.
    fn scalar_value<'r>(
        &mut self,
        part: usize,
        node: &Node,
        text: &'r str,
    ) -> Result<ScalarValue<'r>, Diagnostic> {
        let (ty, len) = (&self.ty.parts[part], text.len());
        if len == 0 && node.is_empty_cell() {
            if !ty.scalar.is_string() || ty.text_enum.is_some() {
                return Err(Diagnostic::new_at(
                    node.at,
                    "the key is empty",
                    self.help_for_empty(part),
                ));
            }
            self.empty_cell.get_or_insert(EmptyCell { at: node.at, part });
        } else if len > MAX_KEY_BYTES {
            check_length(len, node.at)?;
        }
        if let Some(enum_type) = &ty.text_enum {
            let position = self.enums.borrow_mut().position(enum_type, text, node.at);
            let describe = |mismatch| self.ty.advise(part, mismatch).at(node.at);
            return Ok(ScalarValue::Bits(
                position.map_err(|error| error.into_diagnostic(describe))?.into(),
            ));
        }
        ty.parse(text, node.notation(self.options.key_radix)).map_err(|mismatch| {
            // If the text looks like a range, suggest `key-range`.
            let is_end =
                |end: &str| !end.is_empty() && end.trim().chars().all(char::is_alphanumeric);
            let separator = ["..", "-"].into_iter().find(|mark| {
                text.split_once(mark).is_some_and(|(first, last)| is_end(first) && is_end(last))
            });
            let error = self.ty.advise(part, mismatch).at(node.at);
            match separator.filter(|_| ty.can_be_range() && self.options.key_range.is_none()) {
                Some(separator) => {
                    error.help(format!("if it is a range, set `key-range` to \"{separator}\""))
                }
                None => error,
            }
        })
    }
}

/// Makes one `&[u8]` key from a document's list of numbers.
fn byte_runs(numbers: &[Node], at: usize) -> RunsResult<'static> {
    check_length(numbers.len(), at)?;
    let mut bytes = Vec::new();
    for number in numbers {
        match scalar::integer(number.text().unwrap_or_default(), &IntType::U8, None) {
            Ok(byte) => bytes.push(byte as u8),
            Err(mismatch) => return Err(Diagnostic::from(mismatch).at(number.at)),
        }
    }
    Ok(vec![Run { at, first: ScalarValue::Bytes(bytes.into()), count: 1 }])
}

fn check_length(len: usize, at: usize) -> Result<(), Diagnostic> {
    if len <= MAX_KEY_BYTES {
        return Ok(());
    }
    let message = format!("the key has {len} bytes, over the limit of 1 MiB");
    Err(Diagnostic::new_at(at, message, "check `format` and `delimiter`"))
}
