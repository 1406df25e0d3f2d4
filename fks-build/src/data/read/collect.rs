//! Gathers entries from rows, and the faults of the rows that give none.

use fks_core::__private::KeyList;

use super::convert::{Converter, split};
use super::node::{Node, Shape};
use super::select::{Found, Pick, Request, Row};
use crate::data::entries::{Entries, Spot};
use crate::data::error::{Error, Fault, MAX_PROBLEMS, Problem, choose_from, quoted};
use crate::data::limits::{MAX_KEY_BYTES, MAX_KEYS, MAX_STORED_BYTES};
use crate::data::options::{Duplicates, Options};
use crate::data::source::Source;
use crate::data::types::{Int, Type};
use crate::data::value::{Scalar, put_length};

/// How many records' names are kept, to suggest one for a field that no record has.
const RECORDS_SAMPLED: usize = 200;

/// What the rows of a file came to.
pub(super) struct Collected {
    key_type: Type,
    value_type: Option<Type>,
    keys: KeyList,
    key_bytes: usize,
    values: Vec<u8>,
    spots: Vec<Spot>,
    faults: Vec<Fault>,
    /// What is allowed, but may not have been meant.
    doubts: Vec<Fault>,
    /// The first empty cell that became a key.
    empty_key: Option<usize>,
    /// Whether some key was a list, in which case a row with no key is an empty list.
    listed_keys: bool,
    keyless: Vec<Fault>,
    /// Whether a limit has been passed.
    full: bool,
}

pub(super) struct Collector {
    key: Pick,
    key_converter: Converter,
    values: Vec<Pick>,
    value_converter: Converter,
    /// The type of the whole value, or of each of several columns.
    column_types: Vec<Type>,
    /// Whether the columns are the items of one slice.
    as_slice: bool,
    /// Named fields that no record has had yet.
    unseen: Vec<String>,
    names: Vec<String>,
    rows: usize,
    out: Collected,
}

impl Collector {
    pub fn new(request: Request, key: Pick, values: Vec<Pick>) -> Result<Self, Fault> {
        let value_type = request.value_type_for(&values).map_err(Problem::nowhere)?;
        let count = values.len();
        let (column_types, as_slice) = match &value_type {
            None => (Vec::new(), false),
            Some(ty @ (Type::Tuple(_) | Type::Struct(_)))
                if ty.parts().len() == count && !request.whole_value =>
            {
                (ty.parts().to_vec(), false)
            }
            Some(ty) if count == 1 => (vec![ty.clone()], false),
            Some(Type::List(item)) => (vec![(**item).clone(); count], true),
            Some(_) => (vec![Type::Int(Int::U8); count], true),
        };
        let named = std::iter::once(&key).chain(&values).filter(|pick| pick.position.is_none());
        Ok(Self {
            unseen: named.filter_map(|pick| pick.field.clone()).collect(),
            names: Vec::new(),
            rows: 0,
            key,
            key_converter: Converter::new(&request.options.key_typing),
            values,
            value_converter: Converter::new(&request.options.value_typing),
            column_types,
            as_slice,
            out: Collected {
                keys: KeyList::new(request.key_type.key_kind()),
                key_type: request.key_type,
                value_type,
                key_bytes: 0,
                values: Vec::new(),
                spots: Vec::new(),
                faults: Vec::new(),
                doubts: Vec::new(),
                empty_key: None,
                listed_keys: false,
                keyless: Vec::new(),
                full: false,
            },
        })
    }

    pub fn warn(&mut self, doubt: Fault) {
        self.out.doubts.push(doubt);
    }

    pub fn wants_more(&self) -> bool {
        !self.out.full
    }

    pub fn fault(&mut self, fault: Fault) {
        self.out.fault(fault);
    }

    pub fn row(&mut self, row: &Row) {
        self.rows += 1;
        if let Some(record) = row.record
            && !self.unseen.is_empty()
        {
            self.unseen.retain(|field| matches!(record.find(field), Ok(None)));
            if self.rows <= RECORDS_SAMPLED {
                self.names.extend(record.names().into_iter().map(str::to_owned));
            }
        }
        let key = match self.key.find(row) {
            Ok(key) => key,
            Err(fault) => return self.out.fault(fault),
        };
        let single = match key {
            Found::Absent | Found::One(Node { shape: Shape::Null, .. }) => {
                return self.keyless(row);
            }
            Found::One(
                node @ Node { shape: Shape::Cell(_) | Shape::Text(_) | Shape::Number(_), .. },
            ) => self.key_converter.split.is_none().then_some(node),
            _ => None,
        };
        let start = self.out.values.len();
        self.value(row);
        let spot =
            Spot { at: 0, value_start: start as u32, value_end: self.out.values.len() as u32 };
        match single {
            Some(node) => self.key(node, spot),
            None => {
                let entries = self.out.spots.len();
                self.keys(key, spot);
                if self.out.spots.len() == entries {
                    // No key has this value, so no limit would count it.
                    self.out.values.truncate(start);
                }
            }
        }
    }

    fn value(&mut self, row: &Row) {
        let (picks, types) = (&self.values[..], &self.column_types[..]);
        if self.as_slice {
            put_length(picks.len(), &mut self.out.values);
        }
        let mut index = 0;
        while index < picks.len() {
            let stored = match picks[index].find(row) {
                Ok(found) => {
                    self.value_converter.value(&types[index], found, row.at, &mut self.out.values)
                }
                Err(fault) => Err(fault),
            };
            if let Err(fault) = stored {
                self.out.fault(fault.about(&picks[index].label));
            }
            index += 1;
        }
    }

    /// Adds a key for each item of a list, or of split text.
    fn keys(&mut self, found: Found, spot: Spot) {
        let items = match found {
            Found::One(Node { shape: Shape::List(items), .. }) => items,
            Found::One(node) => std::slice::from_ref(node),
            Found::Many(items) => items,
            Found::Absent => &[],
        };
        self.out.listed_keys = true;
        for item in items {
            let pieces = match (item.text(), self.key_converter.split) {
                (Some(text), Some(delimiter)) => match split(text, delimiter, item.at) {
                    Ok(pieces) => Some(pieces),
                    Err(fault) => return self.out.fault(fault.about(&self.key.label)),
                },
                _ => None,
            };
            for key in pieces.as_deref().unwrap_or(std::slice::from_ref(item)) {
                if !key.is_empty_cell() && self.wants_more() {
                    self.key(key, spot);
                }
            }
        }
    }

    fn key(&mut self, node: &Node, spot: Spot) {
        let out = &mut self.out;
        let Some(text) = node.text() else {
            let message = format!("expected a key, found {}", node.kind());
            let help = "set `key` to a field of text or numbers, or a list of them";
            return out.fault(Fault::new(node.at, message, help).about(&self.key.label));
        };
        if let Type::Str | Type::Bytes = out.key_type {
            if text.len() > MAX_KEY_BYTES {
                let message = format!("the key has {} bytes, past the limit of 1 MiB", text.len());
                return out.fault(Fault::new(node.at, message, "check `format` and `delimiter`"));
            }
            if text.is_empty() && node.is_empty_cell() {
                out.empty_key.get_or_insert(node.at);
            }
            out.key_bytes += text.len();
            out.keys.push_encoded(text.as_bytes());
        } else {
            match self.key_converter.scalar(&out.key_type, node, text) {
                Ok(Scalar::Bits(bits)) => out.keys.push(&bits),
                Ok(Scalar::Text(text)) => out.keys.push(text),
                Err(problem) => return out.fault(problem.about(&self.key.label).at(node.at)),
            }
        }
        out.spots.push(Spot { at: node.at as u32, ..spot });
        if out.spots.len() > MAX_KEYS
            || out.key_bytes > MAX_STORED_BYTES
            || out.values.len() > MAX_STORED_BYTES
        {
            let message =
                "the table passes a limit: 100 million keys, or 2 GiB of keys or of values";
            out.fault(Fault::new(node.at, message, "split it into several tables"));
            out.full = true;
        }
    }

    fn keyless(&mut self, row: &Row) {
        if self.out.keyless.len() <= MAX_PROBLEMS {
            let fault = Fault::new(row.at, "the key is missing", "fill it in, or remove the entry");
            self.out.keyless.push(fault.about(&self.key.label));
        }
    }

    pub fn finish(mut self) -> Collected {
        if !self.out.listed_keys {
            self.out.faults.append(&mut self.out.keyless);
        }
        // One misspelt name explains every row's fault, and would make every `Option` `None`.
        if self.rows > 0 && !self.unseen.is_empty() {
            self.names.sort_unstable();
            self.names.dedup();
            let names: Vec<_> = self.names.iter().map(String::as_str).collect();
            let unseen = self.unseen.iter().map(|field| {
                let mut help = choose_from(field, "fields", &names);
                if names.is_empty() {
                    help = "the entries are not records: use positions from 1, or set `at`".into();
                }
                let which = if self.out.full {
                    format!("of the first {} ", self.rows)
                } else {
                    String::new()
                };
                Problem::new(format!("no entry {which}has a field {}", quoted(field)))
                    .help(help)
                    .nowhere()
            });
            self.out.faults = unseen.collect();
        }
        self.out
    }
}

impl Collected {
    fn fault(&mut self, fault: Fault) {
        self.faults.push(fault);
        self.full |= self.faults.len() > MAX_PROBLEMS;
    }

    pub fn into_entries(self, source: Source, options: &Options) -> Result<Entries, Error> {
        let Self { key_type, value_type, keys, values, spots, mut faults, mut doubts, .. } = self;
        let starts_with = |at: usize, mark: char| source.text[at..].starts_with(mark);
        if let Some(at) = self.empty_key.filter(|&at| !starts_with(at, '"')) {
            doubts
                .push(Problem::new("the key is empty; if that is meant, write it as \"\"").at(at));
        }
        if spots.is_empty() {
            doubts.push(Problem::new("there are no entries, so the table is empty").nowhere());
        }
        let warnings = doubts.into_iter().map(|doubt| source.locate(doubt).headline()).collect();
        for fault in faults.iter_mut().filter(|_| options.comment.is_none()) {
            if fault.at.is_some_and(|at| source.line_starts_with(at, '#')) {
                fault.problem.add_help("if such lines are comments, set `comment` to #");
            }
        }
        let options = options.clone();
        let entries =
            Entries { source, options, key_type, value_type, keys, values, spots, warnings };
        if faults.is_empty() {
            return Ok(entries);
        }
        if !self.full && entries.options.duplicates == Duplicates::Error {
            faults.extend(entries.duplicate_faults());
        }
        faults.sort_by_key(|fault| fault.at);
        Err(entries.source.error(faults))
    }
}
