//! Gathers entries from rows, and the errors of the rows that give none.

use std::ops::ControlFlow;

use super::convert::{Converter, split};
use super::duplicates;
use super::plan::RowPlan;
use super::row_shape::ShapeWatch;
use super::select::Selection;
use crate::diagnostic::{Diagnostic, Error, MAX_DIAGNOSTICS, SourceText, choose_from, quoted};
use crate::model::entries::{Entries, EntryPlace};
use crate::model::key::KeyType;
use crate::model::limits::{MAX_KEY_BYTES, MAX_KEYS, MAX_STORED_BYTES};
use crate::model::scalar;
use crate::model::types::{IntType, Type};
use crate::model::value::put_length;
use crate::options::choices::Duplicates;
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowLayout, RowSink, Rows};

/// How many records' names are kept, to suggest one for a field that no record has.
const RECORDS_SAMPLED: usize = 200;

/// Told now and then how many bytes of how many have been read.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// What the rows of a file came to.
pub(crate) struct Collected {
    pub entries: Entries,
    pub warnings: Vec<Diagnostic>,
}

/// Converts every row. Repeated keys are left in, unless there are other errors to report too.
pub(crate) fn collect(
    rows: Box<dyn Rows + '_>,
    source: &SourceText,
    options: &Options,
    progress: Progress,
) -> Result<Collected, Error> {
    let plan = RowPlan::new(&*rows, options).map_err(|error| source.locate(error))?;
    let report = |at| progress(at, source.text.len());
    let mut collector = Collector::new(&plan, rows.layout(), options, &report);
    rows.feed(&mut collector);
    collector.finish(source, options)
}

struct Collector<'a> {
    plan: &'a RowPlan,
    shape_watch: Option<ShapeWatch<'a>>,
    key_converter: Converter,
    value_converter: Converter,
    /// The type of the whole value, or of each of several columns.
    column_types: Vec<Type>,
    /// Whether the columns are the items of one slice.
    as_slice: bool,
    /// Named fields that no record has had yet.
    unseen: Vec<String>,
    names: Vec<String>,
    rows: usize,
    report: &'a dyn Fn(usize),
    report_at: usize,
    entries: Entries,
    key_bytes: usize,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// The first empty cell that became a key.
    empty_key: Option<usize>,
    /// Whether some key was a list, in which case a row with no key is an empty list.
    listed_keys: bool,
    keyless: Vec<Diagnostic>,
    /// Whether a limit has been passed.
    is_full: bool,
}

impl RowSink for Collector<'_> {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        if row.at > self.report_at {
            (self.report)(row.at);
            self.report_at += 1 << 20;
        }
        if let Some(watch) = &mut self.shape_watch
            && let Err(error) = watch.check(row.cells)
        {
            return self.unreadable(error);
        }
        self.add_row(row);
        self.flow()
    }

    fn unreadable(&mut self, error: Diagnostic) -> ControlFlow<()> {
        self.refuse(error);
        self.flow()
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }
}

impl<'a> Collector<'a> {
    fn new(
        plan: &'a RowPlan,
        layout: RowLayout<'a>,
        options: &Options,
        report: &'a dyn Fn(usize),
    ) -> Self {
        let count = plan.values.len();
        let (column_types, as_slice) = match &plan.value_type {
            None => (Vec::new(), false),
            Some(ty @ (Type::Tuple(_) | Type::Struct(_)))
                if ty.parts().len() == count && !plan.takes_whole_value =>
            {
                (ty.parts().to_vec(), false)
            }
            Some(ty) if count == 1 => (vec![ty.clone()], false),
            Some(Type::List(item)) => (vec![(**item).clone(); count], true),
            Some(_) => (vec![Type::Int(IntType::U8); count], true),
        };
        let named = plan.selectors().filter(|selector| selector.position.is_none());
        Self {
            plan,
            shape_watch: match layout {
                RowLayout::Cells { header, .. } => Some(ShapeWatch::new(header, plan)),
                _ => None,
            },
            key_converter: Converter { radix: options.key_radix, split: options.key_split },
            value_converter: Converter { radix: options.value_radix, split: options.value_split },
            column_types,
            as_slice,
            unseen: named.filter_map(|selector| selector.field.clone()).collect(),
            names: Vec::new(),
            rows: 0,
            report,
            report_at: 0,
            entries: Entries::new(options.key_type, plan.value_type.clone()),
            key_bytes: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
            empty_key: None,
            listed_keys: false,
            keyless: Vec::new(),
            is_full: false,
        }
    }

    fn flow(&self) -> ControlFlow<()> {
        if self.is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn refuse(&mut self, error: Diagnostic) {
        self.errors.push(error);
        self.is_full |= self.errors.len() > MAX_DIAGNOSTICS;
    }

    fn add_row(&mut self, row: &Row) {
        self.rows += 1;
        if let Some(record) = row.record
            && !self.unseen.is_empty()
        {
            self.unseen.retain(|field| matches!(record.find(field), Ok(None)));
            if self.rows <= RECORDS_SAMPLED {
                self.names.extend(record.names().into_iter().map(str::to_owned));
            }
        }
        let key = match self.plan.key.find(row) {
            Ok(key) => key,
            Err(error) => return self.refuse(error),
        };
        let single = match key {
            Selection::Absent | Selection::One(Node { content: Content::Null, .. }) => {
                return self.keyless(row);
            }
            Selection::One(
                node @ Node {
                    content: Content::Cell(_) | Content::Text(_) | Content::Number(_),
                    ..
                },
            ) => self.key_converter.split.is_none().then_some(node),
            _ => None,
        };
        let start = self.entries.values.len();
        self.value(row);
        let place = EntryPlace {
            at: 0,
            value_start: start as u32,
            value_end: self.entries.values.len() as u32,
        };
        match single {
            Some(node) => self.key(node, place),
            None => {
                let entries = self.entries.places.len();
                self.keys(key, place);
                if self.entries.places.len() == entries {
                    // No key has this value, so no limit would count it.
                    self.entries.values.truncate(start);
                }
            }
        }
    }

    fn value(&mut self, row: &Row) {
        let selectors = &self.plan.values[..];
        if self.as_slice {
            put_length(selectors.len(), &mut self.entries.values);
        }
        let mut index = 0;
        while index < selectors.len() {
            let stored = match selectors[index].find(row) {
                Ok(found) => self.value_converter.value(
                    &self.column_types[index],
                    found,
                    row.at,
                    &mut self.entries.values,
                ),
                Err(error) => Err(error),
            };
            if let Err(error) = stored {
                self.refuse(error.about(&selectors[index].label));
            }
            index += 1;
        }
    }

    /// Adds a key for each item of a list, or of split text.
    fn keys(&mut self, found: Selection, place: EntryPlace) {
        let items = match found {
            Selection::One(Node { content: Content::List(items), .. }) => items,
            Selection::One(node) => std::slice::from_ref(node),
            Selection::Many(items) => items,
            Selection::Absent => &[],
        };
        self.listed_keys = true;
        for item in items {
            let pieces = match (item.text(), self.key_converter.split) {
                (Some(text), Some(delimiter)) => match split(text, delimiter, item.at) {
                    Ok(pieces) => Some(pieces),
                    Err(error) => return self.refuse(error.about(&self.plan.key.label)),
                },
                _ => None,
            };
            for key in pieces.as_deref().unwrap_or(std::slice::from_ref(item)) {
                if !key.is_empty_cell() && !self.is_full {
                    self.key(key, place);
                }
            }
        }
    }

    fn key(&mut self, node: &Node, place: EntryPlace) {
        if let Err(error) = self.push_key(node) {
            return self.refuse(error.about(&self.plan.key.label));
        }
        let entries = &mut self.entries;
        entries.places.push(EntryPlace { at: node.at as u32, ..place });
        if entries.places.len() > MAX_KEYS
            || self.key_bytes > MAX_STORED_BYTES
            || entries.values.len() > MAX_STORED_BYTES
        {
            let message =
                "the table passes a limit: 100 million keys, or 2 GiB of keys or of values";
            self.refuse(Diagnostic::placed(node.at, message, "split it into several tables"));
            self.is_full = true;
        }
    }

    fn push_key(&mut self, node: &Node) -> Result<(), Diagnostic> {
        let Some(text) = node.text() else {
            let help = "set `key` to a field of text or numbers, or a list of them";
            return Err(Diagnostic::placed(
                node.at,
                format!("expected a key, found {}", node.kind()),
                help,
            ));
        };
        let (keys, converter) = (&mut self.entries.keys, self.key_converter);
        match &self.entries.key_type {
            KeyType::Str | KeyType::Bytes => {
                if text.len() > MAX_KEY_BYTES {
                    let message =
                        format!("the key has {} bytes, past the limit of 1 MiB", text.len());
                    return Err(Diagnostic::placed(
                        node.at,
                        message,
                        "check `format` and `delimiter`",
                    ));
                }
                if text.is_empty() && node.is_empty_cell() {
                    self.empty_key.get_or_insert(node.at);
                }
                self.key_bytes += text.len();
                keys.push_encoded(text.as_bytes());
            }
            KeyType::Bool => keys.push(&scalar::truth(text).map_err(|error| error.at(node.at))?),
            KeyType::Char => keys.push(&converter.character(node, text)?),
            KeyType::Int(int) => keys.push(&converter.integer(int, node, text)?),
        }
        Ok(())
    }

    fn keyless(&mut self, row: &Row) {
        if self.keyless.len() <= MAX_DIAGNOSTICS {
            let error =
                Diagnostic::placed(row.at, "the key is missing", "fill it in, or remove the entry");
            self.keyless.push(error.about(&self.plan.key.label));
        }
    }

    fn finish(mut self, source: &SourceText, options: &Options) -> Result<Collected, Error> {
        if !self.listed_keys {
            self.errors.append(&mut self.keyless);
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
                let which = if self.is_full {
                    format!("of the first {} ", self.rows)
                } else {
                    String::new()
                };
                Diagnostic::new(format!("no entry {which}has a field {}", quoted(field))).help(help)
            });
            self.errors = unseen.collect();
        }
        let Self { entries, mut errors, mut warnings, .. } = self;
        if errors.is_empty() {
            warnings.extend(self.shape_watch.into_iter().flat_map(ShapeWatch::warnings));
            if let Some(at) = self.empty_key.filter(|&at| !source.text[at..].starts_with('"')) {
                let help = "if that is meant, write it as \"\"";
                warnings.push(Diagnostic::placed(at, "the key is empty", help));
            }
            if entries.is_empty() {
                warnings.push(Diagnostic::new("there are no entries, so the table is empty"));
            }
            let warnings = warnings.into_iter().map(|warning| source.locate(warning)).collect();
            return Ok(Collected { entries, warnings });
        }
        for error in errors.iter_mut().filter(|_| options.comment.is_none()) {
            if error.offset().is_some_and(|at| source.text_from_line_of(at).starts_with('#')) {
                error.add_help("if such lines are comments, set `comment` to #");
            }
        }
        if !self.is_full && options.duplicates == Duplicates::Error {
            errors.extend(duplicates::errors(&entries, source, options));
        }
        errors.sort_by_key(Diagnostic::offset);
        Err(source.error(errors))
    }
}
