//! Turns the key columns of a row into keys.
//!
//! A list, split text, a range or an alias gives several values for one part of a key, and so a [`KeyGrid`].

use std::cell::RefCell;
use std::collections::HashSet;

use super::convert::split;
use super::key_grid::{KeyGrid, Run};
use super::key_range::range_runs;
use super::plan::{KeyColumns, KeyPlan};
use super::select::{Selection, Selector};
use super::variants::EnumGatherer;
use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::model::key::{KeyPart, KeyType};
use crate::model::limits::MAX_KEY_BYTES;
use crate::model::scalar;
use crate::model::scalar_type::{Atom, IntType, ScalarType};
use crate::options::column::Position;
use crate::options::condition::{CellTest, Condition};
use crate::options::set::Options;
use crate::read::node::{Content, Node, are_numbers};
use crate::read::rows::Row;

/// What the key columns of one row hold.
pub(super) enum RowKeys<'r, 'a> {
    /// This column is absent, null or an empty list.
    Missing(&'a Selector),
    /// The usual case, which needs no allocation.
    One {
        at: usize,
        atom: Atom<'r>,
    },
    Many(Vec<KeyGrid<'r>>),
}

pub(super) struct KeyReader<'a> {
    ty: &'a KeyType,
    columns: &'a [Selector],
    aliases: &'a [Selector],
    options: &'a Options,
    enums: &'a RefCell<EnumGatherer>,
    /// Whether empty text is no key, as in an index.
    skips_empty: bool,
    /// Whether a cell of text gives exactly one key.
    is_plain: bool,
    /// Whether some key came in a list.
    pub has_lists: bool,
    empty_cell: Option<EmptyCell>,
}

/// The first empty cell that became a key or a part of one.
#[derive(Clone, Copy)]
struct EmptyCell {
    at: usize,
    part: usize,
}

type Runs<'r> = Result<Vec<Run<'r>>, Diagnostic>;

impl<'a> KeyReader<'a> {
    pub fn new(plan: KeyPlan<'a>, enums: &'a RefCell<EnumGatherer>) -> Self {
        let KeyPlan { ty, columns: KeyColumns { parts: columns, aliases }, options, index } = plan;
        let has_lists = options.key_split.is_some();
        let is_plain =
            !ty.is_tuple && !has_lists && options.key_range.is_none() && aliases.is_empty();
        let skips_empty = index.is_some();
        Self {
            ty,
            columns,
            aliases,
            options,
            enums,
            skips_empty,
            is_plain,
            has_lists,
            empty_cell: None,
        }
    }

    /// The index of the cell whose text is the key as it stands, if the options are that simple.
    pub fn text_cell(&self) -> Option<usize> {
        let is_text = self.is_plain && self.ty.parts[0] == KeyPart::of(ScalarType::Str);
        match self.columns[0].position {
            Some(Position::At(at)) if is_text => Some(at - 1),
            _ => None,
        }
    }

    /// A warning for an empty key that may not have been meant.
    pub fn warning(&self, text: &str) -> Option<Warning> {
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
        let column = &self.column_of(part).spelled;
        format!(
            "set `keep` to \"{column}\" to pass over such rows, or `fill-down` to {column} to repeat the cell above"
        )
    }

    pub fn read<'r>(&mut self, row: &Row<'r>) -> Result<RowKeys<'r, 'a>, Diagnostic> {
        let columns = self.columns;
        if self.is_plain
            && let Selection::One(node) = columns[0].find(row)?
            && let Some(text) = node.text()
            && !(self.skips_empty && text.is_empty())
        {
            return match self.atom(0, node, text) {
                Ok(atom) => Ok(RowKeys::One { at: node.at, atom }),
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
                Selection::One(node) if self.skips_empty && !node.is_filled() => Vec::new(),
                found if columns.len() < self.ty.parts.len() => {
                    let grids = self.tuples(found.items(), row.at).map_err(about)?;
                    return Ok(if grids.is_empty() {
                        RowKeys::Missing(column)
                    } else {
                        RowKeys::Many(grids)
                    });
                }
                found => self.found_runs(part, found).map_err(about)?,
            };
            if part == 0 && !self.aliases.is_empty() {
                self.add_aliases(row, &mut runs)?;
            }
            if runs.is_empty() {
                return Ok(RowKeys::Missing(column));
            }
            parts.push(runs);
        }
        Ok(RowKeys::Many(vec![KeyGrid(parts)]))
    }

    /// An alias that repeats a name of its own row says nothing new.
    fn add_aliases<'r>(
        &mut self,
        row: &Row<'r>,
        runs: &mut Vec<Run<'r>>,
    ) -> Result<(), Diagnostic> {
        let ignores_case = self.options.ignore_ascii_case;
        let identity = |run: &Run<'r>| {
            (if ignores_case { run.first.lowered() } else { run.first.clone() }, run.count)
        };
        let mut known: HashSet<_> = runs.iter().map(identity).collect();
        for alias in self.aliases {
            let items = match alias.find(row)? {
                Selection::One(node) if self.is_bytes(0, node.items()) => {
                    std::slice::from_ref(node)
                }
                found => found.items(),
            };
            for item in items.iter().filter(|item| item.is_filled()) {
                let more = self.item_runs(0, item).map_err(|error| error.about(&alias.label))?;
                runs.extend(more.into_iter().filter(|run| known.insert(identity(run))));
            }
        }
        Ok(())
    }

    /// The keys in one list: its items are the parts of a tuple, or are lists of those.
    fn tuples<'r>(
        &mut self,
        items: &'r [Node<'r>],
        row_at: usize,
    ) -> Result<Vec<KeyGrid<'r>>, Diagnostic> {
        if items.first().is_some_and(|first| !first.is_list()) {
            return Ok(vec![self.tuple(items, row_at)?]);
        }
        self.has_lists = true;
        items.iter().map(|item| self.tuple(Selection::One(item).items(), row_at)).collect()
    }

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
            return Err(Diagnostic::placed(
                items.first().map_or(row_at, |item| item.at),
                message,
                help,
            ));
        }
        let runs = items.iter().enumerate().map(|(part, item)| self.item_runs(part, item));
        runs.collect::<Result<_, _>>().map(KeyGrid)
    }

    /// The values that a column gives for one part. Among several cells, an empty one is padding.
    fn found_runs<'r>(&mut self, part: usize, found: Selection<'r>) -> Runs<'r> {
        match found {
            Selection::One(Node { at, content: Content::Tuple(items) })
                if !self.is_bytes(part, Some(items)) =>
            {
                let parts = vec![self.ty.stated().spelled(); items.len()].join(", ");
                let help = format!("set `key-type` to a tuple, such as ({parts})");
                Err(Diagnostic::placed(*at, "the key is a tuple, but its type is not", help))
            }
            Selection::One(node) if !node.is_list() || self.takes_whole(part, node) => {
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

    /// Whether a list is one value of this part.
    fn takes_whole(&self, part: usize, list: &Node) -> bool {
        match list.content {
            Content::Bytes(_) => self.ty.parts[part].scalar == ScalarType::Bytes,
            _ => self.is_bytes(part, list.items()),
        }
    }

    fn is_bytes(&self, part: usize, items: Option<&[Node]>) -> bool {
        self.ty.parts[part].scalar == ScalarType::Bytes && items.is_some_and(are_numbers)
    }

    /// The values that one cell, or one item of a list, gives for one part.
    fn item_runs<'r>(&mut self, part: usize, item: &'r Node<'r>) -> Runs<'r> {
        let at = item.at;
        match (&item.content, item.text(), self.options.key_split) {
            _ if self.skips_empty && !item.is_filled() => Ok(Vec::new()),
            (Content::Bytes(list), ..) if self.takes_whole(part, item) => {
                check_length(list.bytes.len(), at)?;
                Ok(vec![Run { at, first: Atom::Bytes(list.bytes[..].into()), count: 1 }])
            }
            (_, None, _) if self.takes_whole(part, item) => {
                byte_runs(item.items().unwrap_or_default(), at)
            }
            (_, None, _) => {
                let help = "set `key` to a field of text or numbers, or a list of them";
                Err(Diagnostic::placed(at, format!("expected a key, found {}", item.kind()), help))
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

    /// The value that `text` spells, or failing that, its range.
    fn text_runs<'r>(&mut self, part: usize, node: &Node, text: &'r str) -> Runs<'r> {
        let (ty, at) = (self.ty, node.at);
        let separator = self.options.key_range.as_deref().filter(|_| ty.parts[part].can_be_range());
        let notation = node.notation(self.options.key_radix);
        // The error of a range that is taken for one value would be thrown away, and is slow to word.
        if let Some(separator) = separator
            && let Some(range) = range_runs(&ty.parts[part], text, separator, notation, at)
            && (range.is_ok() || ty.parts[part].parse(text, notation).is_err())
        {
            return range.map_err(|misfit| ty.advise(part, misfit).at(at));
        }
        Ok(vec![Run { at, first: self.atom(part, node, text)?, count: 1 }])
    }

    fn atom<'r>(
        &mut self,
        part: usize,
        node: &Node,
        text: &'r str,
    ) -> Result<Atom<'r>, Diagnostic> {
        let (ty, len) = (&self.ty.parts[part], text.len());
        if len == 0 && node.is_empty_cell() {
            if !ty.scalar.is_string() || ty.choice.is_some() {
                return Err(Diagnostic::placed(
                    node.at,
                    "the key is empty",
                    self.help_for_empty(part),
                ));
            }
            self.empty_cell.get_or_insert(EmptyCell { at: node.at, part });
        } else if len > MAX_KEY_BYTES {
            check_length(len, node.at)?;
        }
        if let Some(choice) = &ty.choice {
            let position = self.enums.borrow_mut().position(choice, text, node.at);
            let worded = |misfit| self.ty.advise(part, misfit).at(node.at);
            return Ok(Atom::Bits(position.map_err(|refused| refused.advise(worded))?.into()));
        }
        ty.parse(text, node.notation(self.options.key_radix)).map_err(|misfit| {
            let is_end =
                |end: &str| !end.is_empty() && end.trim().chars().all(char::is_alphanumeric);
            let separator = ["..", "-"].into_iter().find(|mark| {
                text.split_once(mark).is_some_and(|(first, last)| is_end(first) && is_end(last))
            });
            let error = self.ty.advise(part, misfit).at(node.at);
            match separator.filter(|_| ty.can_be_range() && self.options.key_range.is_none()) {
                Some(separator) => {
                    error.help(format!("if it is a range, set `key-range` to \"{separator}\""))
                }
                None => error,
            }
        })
    }
}

/// A document's numbers as the bytes of one key.
fn byte_runs(numbers: &[Node], at: usize) -> Runs<'static> {
    check_length(numbers.len(), at)?;
    let byte = |number: &Node| match scalar::integer(
        number.text().unwrap_or_default(),
        &IntType::U8,
        None,
    ) {
        Ok(byte) => Ok(byte as u8),
        Err(misfit) => Err(Diagnostic::from(misfit).at(number.at)),
    };
    let bytes = numbers.iter().map(byte).collect::<Result<Vec<_>, _>>()?;
    Ok(vec![Run { at, first: Atom::Bytes(bytes.into()), count: 1 }])
}

fn check_length(len: usize, at: usize) -> Result<(), Diagnostic> {
    if len <= MAX_KEY_BYTES {
        return Ok(());
    }
    let message = format!("the key has {len} bytes, past the limit of 1 MiB");
    Err(Diagnostic::placed(at, message, "check `format` and `delimiter`"))
}
