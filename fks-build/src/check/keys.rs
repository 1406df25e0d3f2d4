//! Turns the key columns of a row into keys.
//!
//! A list, split text or a range gives several values for one part of a key, and so a [`KeyGrid`].

use super::convert::split;
use super::key_grid::{KeyGrid, Run};
use super::key_range::{parse_range, push_range};
use super::select::{Selection, Selector};
use crate::diagnostic::Diagnostic;
use crate::model::key::{KeyPart, KeyType};
use crate::model::limits::MAX_KEY_BYTES;
use crate::model::scalar_type::{Atom, ScalarType};
use crate::options::column::Position;
use crate::options::condition::{CellTest, Condition};
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::Row;

/// What the key columns of one row hold.
pub(super) enum RowKeys<'a> {
    /// The column with this label is absent or null.
    Missing(&'a str),
    /// The usual case, which needs no allocation.
    One {
        at: usize,
        atom: Atom<'a>,
    },
    Many {
        grids: Vec<KeyGrid<'a>>,
        is_listed: bool,
    },
}

pub(super) struct KeyReader<'a> {
    ty: &'a KeyType,
    selectors: &'a [Selector],
    options: &'a Options,
    /// Whether a cell of text gives exactly one key.
    is_plain: bool,
    /// The first empty cell that became a key or a part of one.
    empty_cell: Option<usize>,
    /// Whether a key came as a list of `u8`s.
    has_byte_lists: bool,
    /// The first empty list, which among those may have been meant as the empty key.
    empty_list: Option<usize>,
}

impl<'a> KeyReader<'a> {
    pub fn new(ty: &'a KeyType, selectors: &'a [Selector], options: &'a Options) -> Self {
        let is_plain = !ty.is_tuple && options.key_split.is_none() && options.key_range.is_none();
        Self {
            ty,
            selectors,
            options,
            is_plain,
            empty_cell: None,
            has_byte_lists: false,
            empty_list: None,
        }
    }

    /// The index of the cell whose text is the key as it stands, if the options are that simple.
    pub fn text_cell(&self) -> Option<usize> {
        let is_text =
            self.is_plain && self.ty.parts[0] == KeyPart { scalar: ScalarType::Str, is_hex: false };
        match self.selectors[0].position {
            Some(Position::At(at)) if is_text => Some(at - 1),
            _ => None,
        }
    }

    /// A warning for an empty key that may not have been meant, or may have been lost.
    pub fn warning(&self, text: &str) -> Option<Diagnostic> {
        if let Some(at) = self.empty_list.filter(|_| self.has_byte_lists) {
            let help = "write the keys as text, or pass over such entries with `keep`";
            return Some(Diagnostic::placed(
                at,
                "an empty list gives no key, not the empty one",
                help,
            ));
        }
        let keeps_empty = |kept: &Condition| matches!(&kept.test, CellTest::OneOf(texts) if texts.iter().any(String::is_empty));
        let is_meant =
            |at: usize| text[at..].starts_with('"') || self.options.keep.iter().any(keeps_empty);
        let at = self.empty_cell.filter(|&at| !is_meant(at))?;
        Some(Diagnostic::placed(
            at,
            "the key is empty",
            "if that is meant, write it as \"\"; if not, pass over such rows with `keep`",
        ))
    }

    pub fn read<'r>(&mut self, row: &Row<'r>) -> Result<RowKeys<'r>, Diagnostic>
    where
        'a: 'r,
    {
        let (selectors, parts) = (self.selectors, &self.ty.parts[..]);
        if self.is_plain
            && let Selection::One(node) = selectors[0].find(row)?
            && let Some(text) = node.text()
        {
            return match self.atom(&parts[0], node, text) {
                Ok(atom) => Ok(RowKeys::One { at: node.at, atom }),
                Err(error) => Err(error.about(&selectors[0].label)),
            };
        }
        let (mut columns, mut grids, mut is_listed) =
            (Vec::new(), Vec::new(), self.options.key_split.is_some());
        for (selector, part) in selectors.iter().zip(parts) {
            let found = selector.find(row)?;
            let items = match found {
                Selection::Absent | Selection::One(Node { content: Content::Null, .. }) => {
                    return Ok(RowKeys::Missing(&selector.label));
                }
                Selection::One(node) if self.takes_as_bytes(part, node) => {
                    std::slice::from_ref(node)
                }
                Selection::One(node) => {
                    is_listed |= node.is_list();
                    self.empty_list = self
                        .empty_list
                        .or(node.items().filter(|items| items.is_empty()).map(|_| node.at));
                    node.items().unwrap_or(std::slice::from_ref(node))
                }
                Selection::Many(items) => {
                    is_listed = true;
                    items
                }
            };
            let about = |error: Diagnostic| error.about(&selector.label);
            if selectors.len() < parts.len() {
                let is_one_tuple = items.first().is_some_and(|first| !first.is_list());
                is_listed &= !is_one_tuple;
                let tuples = if is_one_tuple {
                    vec![items]
                } else {
                    items
                        .iter()
                        .map(|item| item.items().unwrap_or(std::slice::from_ref(item)))
                        .collect()
                };
                grids = tuples
                    .into_iter()
                    .map(|items| self.tuple(items, row.at))
                    .collect::<Result<_, _>>()
                    .map_err(about)?;
            } else {
                let is_whole_cell =
                    matches!(found, Selection::One(_)) && self.options.key_split.is_none();
                columns.push(self.runs(part, items, is_whole_cell).map_err(about)?);
            }
        }
        grids.extend((!columns.is_empty()).then_some(KeyGrid(columns)));
        Ok(RowKeys::Many { grids, is_listed })
    }

    fn takes_as_bytes(&self, part: &KeyPart, node: &Node) -> bool {
        self.selectors.len() == self.ty.parts.len()
            && part.scalar == ScalarType::Bytes
            && matches!(node.content, Content::Bytes(_))
    }

    /// A tuple whose parts are the items of one list.
    fn tuple<'r>(
        &mut self,
        items: &'r [Node<'r>],
        row_at: usize,
    ) -> Result<KeyGrid<'r>, Diagnostic> {
        let parts = &self.ty.parts;
        if items.len() != parts.len() {
            let message = format!(
                "{} has {} parts, but there are {} here",
                self.ty.to_type(),
                parts.len(),
                items.len()
            );
            let help = "give `key` one column for each part of `key-type`";
            return Err(Diagnostic::placed(
                items.first().map_or(row_at, |item| item.at),
                message,
                help,
            ));
        }
        let runs = parts
            .iter()
            .zip(items)
            .map(|(part, item)| self.runs(part, std::slice::from_ref(item), true));
        runs.collect::<Result<_, _>>().map(KeyGrid)
    }

    /// The values that `items` give for one part. Among several cells, an empty one is padding.
    fn runs<'r>(
        &mut self,
        part: &KeyPart,
        items: &'r [Node<'r>],
        is_whole_cell: bool,
    ) -> Result<Vec<Run<'r>>, Diagnostic> {
        let mut runs = Vec::new();
        for item in items {
            match (&item.content, item.text(), self.options.key_split) {
                (Content::Bytes(list), ..) if part.scalar == ScalarType::Bytes => {
                    self.has_byte_lists = true;
                    check_length(list.bytes.len(), item.at)?;
                    runs.push(Run {
                        at: item.at,
                        first: Atom::Bytes(list.bytes[..].into()),
                        count: 1,
                    });
                }
                (_, None, _) => {
                    let help = "set `key` to a field of text or numbers, or a list of them";
                    return Err(Diagnostic::placed(
                        item.at,
                        format!("expected a key, found {}", item.kind()),
                        help,
                    ));
                }
                (_, Some(text), Some(delimiter)) => {
                    for piece in split(text, delimiter, item.at)?
                        .into_iter()
                        .filter(|piece| !piece.is_empty())
                    {
                        self.push_runs(part, &Node::cell(item.at, piece), piece, &mut runs)?;
                    }
                }
                (_, Some(text), None) if is_whole_cell || !item.is_empty_cell() => {
                    self.push_runs(part, item, text, &mut runs)?
                }
                (_, Some(_), None) => {}
            }
        }
        Ok(runs)
    }

    /// Adds the value that `text` spells, or failing that, its range.
    fn push_runs<'r>(
        &mut self,
        part: &KeyPart,
        node: &Node,
        text: &'r str,
        runs: &mut Vec<Run<'r>>,
    ) -> Result<(), Diagnostic> {
        let at = node.at;
        let error = match self.atom(part, node, text) {
            Ok(first) => {
                runs.push(Run { at, first, count: 1 });
                return Ok(());
            }
            Err(error) => error,
        };
        let Some(separator) =
            self.options.key_range.as_deref().filter(|_| part.scalar.is_numeric())
        else {
            return Err(error);
        };
        let range = parse_range(part, text, separator, node.notation(self.options.key_radix))
            .ok_or(error)?;
        push_range(part, range.map_err(|error| error.at(at))?, text, at, runs)
    }

    fn atom<'r>(
        &mut self,
        part: &KeyPart,
        node: &Node,
        text: &'r str,
    ) -> Result<Atom<'r>, Diagnostic> {
        let len = text.len();
        if len == 0 && node.is_empty_cell() {
            if !part.scalar.is_string() {
                return Err(Diagnostic::placed(
                    node.at,
                    "the key is empty",
                    "fill it in, or pass over such rows with `keep`",
                ));
            }
            self.empty_cell.get_or_insert(node.at);
        } else if len > MAX_KEY_BYTES {
            check_length(len, node.at)?;
        }
        part.parse(text, node.notation(self.options.key_radix)).map_err(|mut error| {
            let is_end =
                |end: &str| !end.is_empty() && end.trim().chars().all(char::is_alphanumeric);
            let separator = ["..", "-"].into_iter().find(|mark| {
                text.split_once(mark).is_some_and(|(first, last)| is_end(first) && is_end(last))
            });
            if let Some(separator) =
                separator.filter(|_| part.scalar.is_numeric() && self.options.key_range.is_none())
            {
                error = error.help(format!("if it is a range, set `key-range` to \"{separator}\""));
            }
            error.at(node.at)
        })
    }
}

fn check_length(len: usize, at: usize) -> Result<(), Diagnostic> {
    if len <= MAX_KEY_BYTES {
        return Ok(());
    }
    let message = format!("the key has {len} bytes, past the limit of 1 MiB");
    Err(Diagnostic::placed(at, message, "check `format` and `delimiter`"))
}
