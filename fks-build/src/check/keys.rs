//! Turns the key columns of a row into keys.
//!
//! A list, split text or a range gives several values for one part of a key. The row then has a key
//! for each way of taking one value for every part. They are counted before any is made.

use std::ops::RangeInclusive;

use fks_core::__private::{KeyKind, KeyList};

use super::convert::split;
use super::select::{Selection, Selector};
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::key::{KeyAtom, KeyPart, KeyScalar, KeyType, ParsedKey};
use crate::model::limits::MAX_KEY_BYTES;
use crate::model::scalar::Notation;
use crate::options::column::Position;
use crate::options::condition::{CellTest, Condition};
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::Row;

/// The code points that are no `char`, and that a range of them leaves out.
const SURROGATES: RangeInclusive<u128> = 0xd800..=0xdfff;

/// What the key columns of one row hold.
pub(super) enum RowKeys<'a> {
    /// The column with this label is absent or null.
    Missing(&'a str),
    /// The usual case, which needs no allocation.
    One {
        at: usize,
        atom: KeyAtom<'a>,
    },
    Many {
        grids: Vec<KeyGrid<'a>>,
        is_listed: bool,
    },
}

/// For each part of the key, the runs of values that it takes.
pub(super) struct KeyGrid<'a>(Vec<Vec<Run<'a>>>);

/// `count` values from `first` on. Only numbers come more than one at a time.
struct Run<'a> {
    at: usize,
    first: KeyAtom<'a>,
    count: u64,
}

/// How many keys there are, and their encoded size. Both saturate.
#[derive(Clone, Copy, Default)]
pub(super) struct KeyTotal {
    pub keys: u64,
    pub bytes: u64,
}

impl KeyTotal {
    pub fn plus(self, other: Self) -> Self {
        Self {
            keys: self.keys.saturating_add(other.keys),
            bytes: self.bytes.saturating_add(other.bytes),
        }
    }
}

impl<'a> KeyGrid<'a> {
    pub fn total(&self, kind: KeyKind) -> KeyTotal {
        self.0.iter().fold(KeyTotal { keys: 1, bytes: 0 }, |before, runs| {
            let part = runs.iter().fold(KeyTotal::default(), |sum, run| {
                let bytes = run.count.saturating_mul(run.first.encoded_len(kind) as u64);
                sum.plus(KeyTotal { keys: run.count, bytes })
            });
            let bytes = before
                .bytes
                .saturating_mul(part.keys)
                .saturating_add(part.bytes.saturating_mul(before.keys));
            KeyTotal { keys: before.keys.saturating_mul(part.keys), bytes }
        })
    }

    /// Adds each key to `keys`, and tells `added` the offset that it came from.
    pub fn expand(&self, keys: &mut KeyList, added: &mut impl FnMut(usize)) {
        // An empty part makes no key, however long the ranges before it are.
        if !self.0.iter().any(Vec::is_empty) {
            self.expand_after(&mut Vec::new(), None, keys, added);
        }
    }

    fn expand_after(
        &self,
        atoms: &mut Vec<KeyAtom<'a>>,
        at: Option<usize>,
        keys: &mut KeyList,
        added: &mut impl FnMut(usize),
    ) {
        let Some(runs) = self.0.get(atoms.len()) else {
            keys.push(&ParsedKey(atoms));
            return added(at.unwrap_or_default());
        };
        for run in runs {
            let mut step = 0;
            while step < run.count {
                atoms.push(match run.first {
                    KeyAtom::Bits(first) => KeyAtom::Bits(first.wrapping_add(step.into())),
                    KeyAtom::Text(_) | KeyAtom::Bytes(_) => run.first.clone(),
                });
                self.expand_after(atoms, at.or(Some(run.at)), keys, added);
                atoms.pop();
                step += 1;
            }
        }
    }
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
            self.is_plain && self.ty.parts[0] == KeyPart { scalar: KeyScalar::Str, is_hex: false };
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
            && part.scalar == KeyScalar::Bytes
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
                (Content::Bytes(list), ..) if part.scalar == KeyScalar::Bytes => {
                    self.has_byte_lists = true;
                    check_length(list.bytes.len(), item.at)?;
                    runs.push(Run {
                        at: item.at,
                        first: KeyAtom::Bytes(list.bytes[..].into()),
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
        let (first, last) = range.map_err(|error| error.at(at))?.into_inner();
        let is_signed = matches!(part.scalar, KeyScalar::Int(int) if int.signed);
        if if is_signed { first as i128 > last as i128 } else { first > last } {
            let message = format!("the range {} is reversed", quoted(text));
            return Err(Diagnostic::placed(at, message, "write its lower end first"));
        }
        let run = |first: u128, last: u128| {
            let count =
                u64::try_from(last.wrapping_sub(first)).unwrap_or(u64::MAX).saturating_add(1);
            Run { at, first: KeyAtom::Bits(first), count }
        };
        if part.scalar == KeyScalar::Char && first < *SURROGATES.start() && last > *SURROGATES.end()
        {
            runs.extend([run(first, SURROGATES.start() - 1), run(SURROGATES.end() + 1, last)]);
        } else {
            runs.push(run(first, last));
        }
        Ok(())
    }

    fn atom<'r>(
        &mut self,
        part: &KeyPart,
        node: &Node,
        text: &'r str,
    ) -> Result<KeyAtom<'r>, Diagnostic> {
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

/// The ends of a range, unless `text` has no separator. An end may start with the separator, as in
/// `-9--1` or `--/`, so the search starts after the first character.
fn parse_range(
    part: &KeyPart,
    text: &str,
    separator: &str,
    notation: Notation,
) -> Option<Result<RangeInclusive<u128>, Diagnostic>> {
    let skipped = text.chars().next()?.len_utf8();
    let at = skipped + text[skipped..].find(separator)?;
    let end = |text: &str| match part
        .parse(if text.trim().is_empty() { text } else { text.trim() }, notation)?
    {
        KeyAtom::Bits(bits) => Ok(bits),
        KeyAtom::Text(_) | KeyAtom::Bytes(_) => unreachable!("only a number is a range"),
    };
    Some(end(&text[..at]).and_then(|first| Ok(first..=end(&text[at + separator.len()..])?)))
}
