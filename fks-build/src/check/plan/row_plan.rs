//! Looks up in the file every column that the options name, and puts the plan together.

use std::ops::ControlFlow;

use super::enums::{EnumPlan, plan_enums};
use super::fields::FieldSearch;
use super::keep::{RowCondition, passes_all};
use super::select::{Selection, Selector};
use super::steps::{RowStep, Select, computes_list, plan_steps, select_after};
use super::typing::{self, ValuePlan};
use crate::diagnostic::{Diagnostic, listing, quoted};
use crate::model::key::KeyType;
use crate::model::types::{EnumType, Type};
use crate::options::column::{Column, Position};
use crate::options::set::{IndexOptions, Options};
use crate::read::node::{Node, are_numbers};
use crate::read::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSource};

/// Says which rows become entries, which of their columns are used, and what types those have.
pub(in crate::check) struct RowPlan<'a> {
    pub columns: ChosenColumns<'a>,
    pub key_type: KeyType,
    /// The type of each index's key.
    index_types: Vec<KeyType>,
    /// `None` for a set.
    pub value: Option<ValuePlan>,
    /// The most cells that a row may fill: the width of the header, or `usize::MAX` for no limit.
    pub max_cells: usize,
    /// Whether `keep` has any condition. This and the next three are tested for every row, and in an
    /// unoptimised build a field is cheaper than a call of `is_empty`.
    pub has_keep: bool,
    pub has_indexes: bool,
    pub has_steps: bool,
    pub has_enum_attributes: bool,
}

/// The part of the plan that makes keys, for the table or for one index.
#[derive(Clone, Copy)]
pub(in crate::check) struct KeyPlan<'a> {
    pub ty: &'a KeyType,
    pub columns: &'a KeyColumns,
    /// The options of the table, or those of the index.
    pub options: &'a Options,
    /// `None` for the table itself.
    pub index_name: Option<&'a str>,
}

pub(in crate::check) struct KeyColumns {
    /// The columns of `key`. Several columns make a tuple.
    pub parts: Vec<Selector>,
    /// The columns of `alias`, which hold other names for the key's first part.
    pub aliases: Vec<Selector>,
}

/// A selector for each column that an option names.
pub(in crate::check) struct ChosenColumns<'a> {
    pub key: KeyColumns,
    indexes: Vec<KeyColumns>,
    pub values: Vec<Selector>,
    pub fill_down: Vec<Selector>,
    pub steps: Vec<RowStep<'a>>,
    pub keep: Vec<RowCondition<'a>>,
    pub enums: Vec<EnumPlan>,
    /// Whether the value column was chosen by default, and is the whole right-hand side of a
    /// document's `name: value` pair.
    takes_whole_value: bool,
}

impl<'a> RowPlan<'a> {
    pub fn new(rows: &dyn RowSource, options: &'a Options) -> Result<Self, Diagnostic> {
        typing::check_key_options(options)?;
        typing::check_value_options(options)?;
        let mut columns = match rows.layout() {
            RowLayout::Cells { header, origin } => {
                ChosenColumns::in_cells(header, origin, options)?
            }
            RowLayout::NamedValues(_) | RowLayout::Items | RowLayout::StreamedItems => {
                ChosenColumns::in_document(rows, options)?
            }
        };
        for value in &mut columns.values {
            value.has_lists = computes_list(&columns.steps, value).unwrap_or(value.has_lists);
        }
        let can_be_list = |key: &Selector| {
            matches!(key.position, Some(Position::From(_)))
                || !matches!(rows.layout(), RowLayout::Cells { .. })
                || computes_list(&columns.steps, key) == Some(true)
        };
        let type_of = |options, KeyColumns { parts, .. }: &KeyColumns| {
            typing::key_type(options, parts.len(), can_be_list(&parts[0]))
        };
        let key_type = type_of(options, &columns.key)?;
        let mut index_types = Vec::new();
        for (index, key) in options.indexes.iter().zip(&columns.indexes) {
            let name_index = |error: Diagnostic| error.about_index(Some(&index.name));
            typing::check_key_options(&index.options).map_err(name_index)?;
            index_types.push(type_of(&index.options, key).map_err(name_index)?);
        }
        Ok(Self {
            key_type,
            index_types,
            value: typing::value_plan(options, &columns.values, columns.takes_whole_value)?,
            max_cells: columns.max_cells(rows.layout()),
            has_keep: !columns.keep.is_empty(),
            has_indexes: !options.indexes.is_empty(),
            has_steps: !columns.steps.is_empty(),
            has_enum_attributes: !columns.enums.is_empty(),
            columns,
        })
    }

    /// Checks a row that has more than `max_cells` cells. It is rejected unless the extra cells are
    /// empty, because a stray delimiter may have shifted its columns.
    pub fn check_extra_cells(&self, cells: &[Node]) -> Result<(), Diagnostic> {
        let width = self.max_cells;
        if cells[width..].iter().all(Node::is_empty_cell) {
            return Ok(());
        }
        let message = format!("the row has {} cells, but the header has {width}", cells.len());
        let help = format!(
            "put a cell that holds the delimiter in quotes, or set `value` to {width}.. to take the rest of the row"
        );
        let mut error = Diagnostic::new_at(cells[width].at, message, help);
        if width == 1 {
            error.add_help("if the header is only a title, set `skip-rows`");
        }
        Err(error)
    }

    /// The place in the types whose texts the columns in the attributes of `wanted` describe.
    ///
    /// An enum may stand in several places, as when a value refers to the key of another row. A row
    /// is about its key, so that place is preferred. After that, it is the one with the attributes.
    pub fn described_place(&self, wanted: &EnumType) -> Option<&EnumType> {
        let mut places = self.key_type.enums();
        if !places.iter().any(|place| place.is(wanted)) {
            places = self.value.as_ref().map_or(Vec::new(), |value| value.ty.enums());
            for index_type in &self.index_types {
                places.append(&mut index_type.enums());
            }
        }
        places.retain(|place| place.is(wanted));
        places.iter().find(|place| !place.attributes.is_empty()).or(places.first()).copied()
    }

    /// The plan for the table's own keys.
    pub fn table_keys(&'a self, options: &'a Options) -> KeyPlan<'a> {
        KeyPlan { ty: &self.key_type, columns: &self.columns.key, options, index_name: None }
    }

    /// The plan for the keys of each index.
    pub fn index_keys(&'a self, options: &'a Options) -> impl Iterator<Item = KeyPlan<'a>> {
        let keys = self.index_types.iter().zip(&self.columns.indexes);
        options.indexes.iter().zip(keys).map(|(IndexOptions { name, options }, (ty, columns))| {
            KeyPlan { ty, columns, options, index_name: Some(name) }
        })
    }
}

impl KeyColumns {
    fn select(parts: &[Column], options: &Options, select: Select) -> Result<Self, Diagnostic> {
        Ok(Self {
            parts: select_each(parts, select)?,
            aliases: select_each(&options.alias, select)?,
        })
    }

    fn push_all<'a>(&'a self, out: &mut Vec<&'a Selector>) {
        push_each(&self.parts, out);
        push_each(&self.aliases, out);
    }

    /// Whether each part that is a cell comes before the cell at the position `end`.
    fn is_before(&self, end: usize) -> bool {
        self.parts.iter().all(|part| match part.position {
            Some(Position::At(at)) => at < end,
            other => other.is_none(),
        })
    }
}

fn select_each(columns: &[Column], select: Select) -> Result<Vec<Selector>, Diagnostic> {
    let mut selectors = Vec::new();
    for column in columns {
        selectors.push(select(column)?);
    }
    Ok(selectors)
}

fn push_each<'a>(selectors: &'a [Selector], out: &mut Vec<&'a Selector>) {
    for selector in selectors {
        out.push(selector);
    }
}

impl<'a> ChosenColumns<'a> {
    /// The selectors whose cells end up in the generated source: keys, aliases, values, the columns
    /// of enums, and those that `compute` and `filter` read.
    fn entry_selectors(&self) -> Vec<&Selector> {
        let mut selectors = Vec::new();
        self.key.push_all(&mut selectors);
        push_each(&self.values, &mut selectors);
        for index in &self.indexes {
            index.push_all(&mut selectors);
        }
        for enum_plan in &self.enums {
            selectors.extend(enum_plan.selectors());
        }
        for step in &self.steps {
            selectors.push(&step.source);
        }
        selectors
    }

    /// The positions of those selectors. One that selects a field by name has none.
    pub fn entry_positions(&self) -> Vec<Position> {
        self.entry_selectors().iter().filter_map(|selector| selector.position).collect()
    }

    /// The last position that an entry or a condition of `keep` reads. It is `usize::MAX` if one
    /// reads the rest of the row.
    pub fn last_read(&self) -> usize {
        let mut selectors = self.entry_selectors();
        for condition in &self.keep {
            selectors.push(&condition.selector);
        }
        let mut last = 0;
        for selector in selectors {
            match selector.position {
                Some(Position::At(at)) => last = last.max(at),
                Some(Position::From(_)) => return usize::MAX,
                None => {}
            }
        }
        last
    }

    /// Works out [`RowPlan::max_cells`].
    fn max_cells(&self, layout: RowLayout) -> usize {
        let RowLayout::Cells { header, origin } = layout else { return usize::MAX };
        let mut selectors = self.entry_selectors();
        selectors.extend(&self.fill_down);
        for condition in &self.keep {
            selectors.push(&condition.selector);
        }
        // A row may be wider than the header if a column such as `2..` asks for the rest of it.
        let takes_the_rest =
            selectors.iter().any(|selector| matches!(selector.position, Some(Position::From(_))));
        if takes_the_rest || header.cells.is_empty() || origin == CellOrigin::Specified {
            usize::MAX
        } else {
            header.width()
        }
    }

    /// Calls `select` for each column that the options name. `is_in_file` says whether the file has a
    /// column of some name, which decides whether `a,b` means one column or two.
    fn select(
        keys: &[Column],
        values: &[Column],
        options: &'a Options,
        is_in_file: &dyn Fn(&str) -> bool,
        select_in_file: Select,
    ) -> Result<Self, Diagnostic> {
        let steps = plan_steps(&options.steps, is_in_file, select_in_file)?;
        let select =
            &|column: &Column| select_after(&options.steps, column, is_in_file, select_in_file);
        let key = KeyColumns::select(keys, options, select)?;
        let mut indexes = Vec::new();
        for IndexOptions { name, options } in &options.indexes {
            let index = KeyColumns::select(&options.key_columns(is_in_file), options, select);
            indexes.push(index.map_err(|error| error.about_index(Some(name)))?);
        }
        let values = select_each(values, select)?;
        let fill_down = select_each(&options.fill_down, select_in_file)?;
        let enums = plan_enums(&options.enums(), select)?;
        let mut keep = Vec::new();
        for condition in &options.keep {
            keep.push(RowCondition { selector: select(&condition.column)?, condition });
        }
        Ok(Self { key, indexes, values, fill_down, steps, enums, keep, takes_whole_value: false })
    }

    /// A column that is chosen from a row's second cell or a later one, if there is any. The parts of
    /// the table's key do not count.
    fn after_first_cell(&self) -> Option<&Selector> {
        let mut selectors = Vec::new();
        push_each(&self.values, &mut selectors);
        push_each(&self.key.aliases, &mut selectors);
        for index in &self.indexes {
            index.push_all(&mut selectors);
        }
        for condition in &self.keep {
            selectors.push(&condition.selector);
        }
        for step in &self.steps {
            selectors.push(&step.source);
        }
        for enum_plan in &self.enums {
            selectors.extend(enum_plan.selectors());
        }
        selectors
            .into_iter()
            .find(|selector| selector.position.is_some_and(|at| at != Position::At(1)))
    }

    /// Chooses the columns of a file whose lines are split into cells, such as CSV.
    fn in_cells(
        header: &HeaderRow,
        origin: CellOrigin,
        options: &'a Options,
    ) -> Result<Self, Diagnostic> {
        let is_in_file = |name: &str| header.has(name);
        let keys = options.key_columns(&is_in_file);
        let select = |column: &Column| Selector::in_header(header, column);
        let mut columns =
            Self::select(&keys, &options.value_columns(), options, &is_in_file, &select)?;
        // Suppose that the value is a slice, and is in one column that is not split. If that column
        // comes after the keys and the header has none after it, the user can only mean that the
        // slice takes the rest of each row.
        if let (Some(Type::List(_)), [value], None) =
            (&options.value_type, &mut columns.values[..], options.value_split)
            && let Some(Position::At(at)) = value.position
            && columns.key.is_before(at)
            && columns.indexes.iter().all(|index| index.is_before(at))
            && at >= header.width()
            && origin != CellOrigin::Groups
        {
            value.position = Some(Position::From(at));
        }
        if origin == CellOrigin::WholeLine
            && let Some(selector) = columns.after_first_cell()
        {
            let error = Diagnostic::new(format!(
                "each line is read as one cell, so there is no {}",
                selector.label
            ));
            return Err(error.help("set `delimiter` or `pattern`, or set `format` to csv or tsv"));
        }
        Ok(columns)
    }

    /// Chooses the fields of a document, such as JSON or TOML.
    fn in_document(rows: &dyn RowSource, options: &'a Options) -> Result<Self, Diagnostic> {
        let is_in_file = |name: &str| FieldSearch::new(rows, &[name.into()]).has(name);
        let mut keys = options.key_columns(&is_in_file);
        let (mut values, mut takes_whole_value) = (options.value_columns(), false);
        if let RowLayout::NamedValues(entries) = rows.layout() {
            // Each row is a `name: value` pair. If no value is chosen, take the pair's value where
            // that is clearly meant: `value-type` describes it, or the document is a plain map.
            let is_flat =
                entries.is_empty() || entries.iter().any(|[_, value]| value.as_record().is_none());
            let is_typed = options.value_type.is_some() && (is_flat || values.is_empty());
            if options.value.is_empty() && (is_typed || (is_flat && options.key.is_empty())) {
                (values, takes_whole_value) = (vec![Column::from(2)], true);
            }
            check_depth(&keys[0], options, entries)?;
        } else {
            let mut checked = Ok(());
            rows.feed(&mut |first: &Row| {
                checked = check_keys_are_named(&keys, options, first);
                // For a `&[u8]` key, a list of numbers is the bytes of one key. It is not a row whose
                // first cell is the key.
                let is_bytes =
                    options.key_type.as_ref().is_some_and(|ty| ty.declared_type() == Type::BYTES);
                if is_bytes
                    && first.is_list
                    && are_numbers(first.cells)
                    && values.is_empty()
                    && keys[0].to_option_text() == "1"
                {
                    keys = vec![Column::from(1..)];
                }
                ControlFlow::Break(())
            });
            checked?;
        }
        let search = FieldSearch::new(rows, &options.file_columns(&keys, &values, &is_in_file));
        let columns =
            Self::select(&keys, &values, options, &is_in_file, &|column| search.selector(column))?;
        let mut columns = Self { takes_whole_value, ..columns };
        if options.value_type.is_none() && !values.is_empty() {
            columns.mark_list_values(rows);
        }
        Ok(columns)
    }

    /// Marks each value column that holds a list in some row. A stream is slow to read twice, so only
    /// its first kept row is looked at, unless steps make it unknown which row that is.
    fn mark_list_values(&mut self, rows: &dyn RowSource) {
        let is_stream = matches!(rows.layout(), RowLayout::StreamedItems);
        rows.feed(&mut |row: &Row| {
            // With steps, `keep` may test a column that is not computed yet.
            if self.steps.is_empty() && matches!(passes_all(&self.keep, row), Ok(false)) {
                return ControlFlow::Continue(());
            }
            let sources = self.steps.iter_mut().map(|step| &mut step.source);
            for value in self.values.iter_mut().chain(sources) {
                value.has_lists |=
                    matches!(value.find(row), Ok(Selection::One(node)) if node.is_list());
            }
            if is_stream && self.steps.is_empty() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
    }
}

/// Rejects a key that is chosen by position if the `first` row is a record, because the fields of a
/// record have no order to rely on. It checks the table's `keys`, and then those of each index.
fn check_keys_are_named(keys: &[Column], options: &Options, first: &Row) -> Result<(), Diagnostic> {
    let Some(record) = first.record else { return Ok(()) };
    let check = |keys: &[Column]| {
        if keys.iter().all(|key| key.name.is_some()) {
            return Ok(());
        }
        let help = format!("set `key`; {}", listing("fields", &record.names()));
        Err(Diagnostic::new_at(first.at, "a list of records needs the name of its key field", help))
    };
    check(keys)?;
    for index in &options.indexes {
        check(&index.options.key).map_err(|error| error.about_index(Some(&index.name)))?;
    }
    Ok(())
}

/// Reports a missing `at` option: no entry has the key field, but the records in a list one level
/// down do have it.
fn check_depth(key: &Column, options: &Options, entries: &[[Node; 2]]) -> Result<(), Diagnostic> {
    let Some(key) = key.only_name() else { return Ok(()) };
    let has_key = |node: &Node| node.as_record().is_some() && !matches!(node.find(key), Ok(None));
    if entries.iter().any(|[_, value]| has_key(value)) {
        return Ok(());
    }
    let is_list_with_key =
        |[_, value]: &&[Node; 2]| value.items().and_then(<[_]>::first).is_some_and(has_key);
    let Some([name, _]) = entries.iter().find(is_list_with_key) else { return Ok(()) };
    let path = match (options.at.as_deref().unwrap_or_default(), name.text()) {
        ("", Some(path)) | (path, None) => path.to_owned(),
        (above, Some(name)) => format!("{above}.{name}"),
    };
    let message = format!("the records with a field {} are one level down", quoted(key));
    Err(Diagnostic::new_at(name.at, message, format!("set `at` to {}", quoted(&path))))
}
