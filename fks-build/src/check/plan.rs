//! Resolves the chosen columns against a file's layout, before any row is converted.

use std::ops::ControlFlow;

use super::fields::FieldSurvey;
use super::keep::RowTest;
use super::select::{Selection, Selector};
use super::typing::{self, ValueColumns};
use crate::diagnostic::{Diagnostic, listing, quoted};
use crate::model::key::KeyType;
use crate::model::types::Type;
use crate::options::column::{Column, Position};
use crate::options::index::IndexOptions;
use crate::options::set::Options;
use crate::read::delimited::header::HeaderRow;
use crate::read::node::{Node, are_numbers};
use crate::read::rows::{CellOrigin, Row, RowLayout, RowSource};

/// Which rows make entries, and from which of their parts.
pub(super) struct RowPlan<'a> {
    pub columns: ChosenColumns<'a>,
    pub key_type: KeyType,
    /// The type of each index's key.
    index_types: Vec<KeyType>,
    /// `None` for a set.
    pub value: Option<ValueColumns>,
}

/// How a row gives the keys of the table, or those of one index.
#[derive(Clone, Copy)]
pub(super) struct KeyPlan<'a> {
    pub ty: &'a KeyType,
    pub columns: &'a KeyColumns,
    pub options: &'a Options,
    /// The index's name.
    pub index: Option<&'a str>,
}

pub(super) struct KeyColumns {
    pub parts: Vec<Selector>,
    pub aliases: Vec<Selector>,
}

pub(super) struct ChosenColumns<'a> {
    pub key: KeyColumns,
    indexes: Vec<KeyColumns>,
    pub values: Vec<Selector>,
    pub filled: Vec<Selector>,
    pub tests: Vec<RowTest<'a>>,
    /// Whether the one value column is all of a table entry's value, not a part of it.
    takes_whole_value: bool,
}

impl<'a> RowPlan<'a> {
    pub fn new(rows: &dyn RowSource, options: &'a Options) -> Result<Self, Diagnostic> {
        typing::check_key_options(options)?;
        typing::check_value_options(options)?;
        let columns = match rows.layout() {
            RowLayout::Cells { header, origin } => {
                ChosenColumns::in_cells(header, origin, options)?
            }
            RowLayout::NamedValues(_) | RowLayout::Items | RowLayout::StreamedItems => {
                ChosenColumns::in_document(rows, options)?
            }
        };
        let can_be_list = |key: &Selector| {
            matches!(key.position, Some(Position::From(_)))
                || !matches!(rows.layout(), RowLayout::Cells { .. })
        };
        let type_of = |options, KeyColumns { parts, .. }: &KeyColumns| {
            typing::key_type(options, parts.len(), can_be_list(&parts[0]))
        };
        let key_type = type_of(options, &columns.key)?;
        let index_types = options.indexes.iter().zip(&columns.indexes).map(|(index, key)| {
            let ty = typing::check_key_options(&index.options)
                .and_then(|()| type_of(&index.options, key));
            ty.map_err(|error| error.about_index(Some(&index.name)))
        });
        let index_types = index_types.collect::<Result<_, _>>()?;
        let value = typing::value_columns(options, &columns.values, columns.takes_whole_value)?;
        Ok(Self { columns, key_type, index_types, value })
    }

    /// The table's own keys.
    pub fn keys(&'a self, options: &'a Options) -> KeyPlan<'a> {
        KeyPlan { ty: &self.key_type, columns: &self.columns.key, options, index: None }
    }

    /// The keys of each index.
    pub fn index_keys(&'a self, options: &'a Options) -> impl Iterator<Item = KeyPlan<'a>> {
        let keys = self.index_types.iter().zip(&self.columns.indexes);
        options.indexes.iter().zip(keys).map(|(IndexOptions { name, options }, (ty, columns))| {
            KeyPlan { ty, columns, options, index: Some(name) }
        })
    }
}

impl KeyColumns {
    fn all(&self) -> impl Iterator<Item = &Selector> {
        self.parts.iter().chain(&self.aliases)
    }
}

impl<'a> ChosenColumns<'a> {
    /// The selectors of the keys and the value.
    fn of_entry(&self) -> Vec<&Selector> {
        let mut selectors: Vec<_> = self.key.all().collect();
        selectors.extend(&self.values);
        for index in &self.indexes {
            selectors.extend(index.all());
        }
        selectors
    }

    /// The positions of those that are chosen by position.
    pub fn entry_positions(&self) -> Vec<Position> {
        self.of_entry().iter().filter_map(|selector| selector.position).collect()
    }

    pub fn all(&self) -> Vec<&Selector> {
        let mut selectors = self.of_entry();
        selectors.extend(&self.filled);
        for test in &self.tests {
            selectors.push(&test.selector);
        }
        selectors
    }

    /// Whether a row meets every condition of `keep`.
    pub fn keeps(&self, row: &Row) -> Result<bool, Diagnostic> {
        self.tests.iter().try_fold(true, |is_kept, test| Ok(is_kept && test.passes(row)?))
    }

    fn select(
        keys: &[Column],
        values: &[Column],
        options: &'a Options,
        is_in_file: &dyn Fn(&str) -> bool,
        select: &dyn Fn(&Column) -> Result<Selector, Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let tests = options
            .keep
            .iter()
            .map(|condition| Ok(RowTest { selector: select(&condition.column)?, condition }));
        let each = |columns: &[Column]| columns.iter().map(select).collect::<Result<_, _>>();
        let key = |parts: &[Column], options: &Options| -> Result<_, Diagnostic> {
            Ok(KeyColumns { parts: each(parts)?, aliases: each(&options.alias)? })
        };
        let indexes = options.indexes.iter().map(|IndexOptions { name, options }| {
            key(&options.key_columns(is_in_file), options)
                .map_err(|error| error.about_index(Some(name)))
        });
        Ok(Self {
            key: key(keys, options)?,
            indexes: indexes.collect::<Result<_, _>>()?,
            values: each(values)?,
            filled: each(&options.fill_down)?,
            tests: tests.collect::<Result<_, Diagnostic>>()?,
            takes_whole_value: false,
        })
    }

    fn in_cells(
        header: &HeaderRow,
        origin: CellOrigin,
        options: &'a Options,
    ) -> Result<Self, Diagnostic> {
        let is_in_file = |name: &str| header.has(name);
        let keys = options.key_columns(&is_in_file);
        let select = |column: &Column| Selector::under_header(header, column);
        let mut columns =
            Self::select(&keys, &options.value_columns(), options, &is_in_file, &select)?;
        if let (Some(Type::List(_)), [value], None) =
            (&options.value_type, &mut columns.values[..], options.value_split)
            && let Some(Position::At(at)) = value.position
            && [&columns.key]
                .into_iter()
                .chain(&columns.indexes)
                .flat_map(|key| &key.parts)
                .all(|key| matches!(key.position, Some(Position::At(key)) if key < at))
            && at >= header.width()
            && origin != CellOrigin::Groups
        {
            // A slice in the last column can only mean a ragged row.
            value.position = Some(Position::From(at));
        }
        let is_beyond = |selector: &&Selector| selector.position != Some(Position::At(1));
        let beyond = columns
            .values
            .iter()
            .chain(&columns.key.aliases)
            .chain(columns.indexes.iter().flat_map(KeyColumns::all))
            .chain(columns.tests.iter().map(|test| &test.selector))
            .find(is_beyond);
        if let (CellOrigin::WholeLine, Some(selector)) = (origin, beyond) {
            let error =
                Diagnostic::new(format!("a line is one cell, so there is no {}", selector.label));
            return Err(error.help("set `delimiter` or `pattern`, or set `format` to csv or tsv"));
        }
        Ok(columns)
    }

    fn in_document(rows: &dyn RowSource, options: &'a Options) -> Result<Self, Diagnostic> {
        let is_in_file = |name: &str| FieldSurvey::new(rows, &[name.into()]).has(name);
        let mut keys = options.key_columns(&is_in_file);
        let (mut values, mut takes_whole_value) = (options.value_columns(), false);
        if let RowLayout::NamedValues(entries) = rows.layout() {
            let flat =
                entries.is_empty() || entries.iter().any(|[_, value]| value.as_record().is_none());
            let typed = options.value_type.is_some() && (flat || values.is_empty());
            if options.value.is_empty() && (typed || (flat && options.key.is_empty())) {
                (values, takes_whole_value) = (vec![Column::from(2)], true);
            }
            check_depth(&keys[0], options, entries)?;
        } else {
            let mut checked = Ok(());
            rows.feed(&mut |first: &Row| {
                let check = |keys: &[Column]| keys.iter().try_for_each(|key| check_key(key, first));
                checked = options.indexes.iter().fold(check(&keys), |checked, index| {
                    checked.and(
                        check(&index.options.key)
                            .map_err(|error| error.about_index(Some(&index.name))),
                    )
                });
                // A list of numbers is one key of bytes, and not a row whose first cell is the key.
                let is_bytes =
                    options.key_type.as_ref().is_some_and(|ty| ty.stated() == Type::BYTES);
                if is_bytes
                    && first.is_list
                    && are_numbers(first.cells)
                    && values.is_empty()
                    && keys[0].spelled() == "1"
                {
                    keys = vec![Column::from(1..)];
                }
                ControlFlow::Break(())
            });
            checked?;
        }
        let survey = FieldSurvey::new(
            rows,
            &[keys.clone(), values.clone(), options.other_columns(&is_in_file)].concat(),
        );
        let columns =
            Self::select(&keys, &values, options, &is_in_file, &|column| survey.selector(column))?;
        let mut columns = Self { takes_whole_value, ..columns };
        if options.value_type.is_none() && !values.is_empty() {
            columns.find_lists(rows);
        }
        Ok(columns)
    }

    /// Marks the values that are a list in some row. A stream is judged by its first.
    fn find_lists(&mut self, rows: &dyn RowSource) {
        let is_stream = matches!(rows.layout(), RowLayout::StreamedItems);
        rows.feed(&mut |row: &Row| {
            if let Ok(false) = self.keeps(row) {
                return ControlFlow::Continue(());
            }
            for value in &mut self.values {
                value.finds_lists |=
                    matches!(value.find(row), Ok(Selection::One(node)) if node.is_list());
            }
            if is_stream { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }
}

/// The fields of a record have no order to rely on, so in a list of records the key needs a name.
fn check_key(key: &Column, first: &Row) -> Result<(), Diagnostic> {
    let Some(record) = first.record.filter(|_| key.name.is_none()) else { return Ok(()) };
    let help = format!("set `key`; {}", listing("fields", &record.names()));
    Err(Diagnostic::placed(first.at, "a list of records needs the name of its key field", help))
}

/// Catches a key that no entry has, but the records of a list one level down do: `at` is missing.
fn check_depth(key: &Column, options: &Options, entries: &[[Node; 2]]) -> Result<(), Diagnostic> {
    let Some(key) = key.only_name() else { return Ok(()) };
    let has_key = |node: &Node| node.as_record().is_some() && !matches!(node.find(key), Ok(None));
    if entries.iter().any(|[_, value]| has_key(value)) {
        return Ok(());
    }
    let lists_it =
        |[_, value]: &&[Node; 2]| value.items().and_then(<[_]>::first).is_some_and(has_key);
    let Some([name, _]) = entries.iter().find(lists_it) else { return Ok(()) };
    let above = options.at.as_deref().filter(|path| !path.is_empty());
    let path = above.into_iter().chain(name.text()).collect::<Vec<_>>().join(".");
    let message = format!("the records with a field {} are one level down", quoted(key));
    Err(Diagnostic::placed(name.at, message, format!("set `at` to {}", quoted(&path))))
}
