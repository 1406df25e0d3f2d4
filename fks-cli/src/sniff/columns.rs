//! Reads every row once, and finds the columns that options could choose.

use std::collections::{BTreeMap, HashMap, HashSet};

use fks_build::__private::read::{Row, RowLayout, unpadded_width};
use fks_build::__private::{Diagnostic, OptionValue, quoted};

use super::profile::{MAX_FIELDS, Profile};
use super::rows::{KeptRows, Place, header_of};

pub(super) struct ColumnSurvey<'a> {
    pub rows: usize,
    pub layout: RowLayout<'a>,
    /// How many rows have each number of cells.
    pub widths: BTreeMap<usize, usize>,
    /// The position from which a row's cells are one list.
    rest_from: Option<usize>,
    cells: Vec<Profile>,
    rest: Profile,
    /// The items of a list of records.
    records: Profile,
}

pub(super) struct FoundColumn<'a> {
    /// How an option chooses it.
    pub selector: String,
    /// Its name in the file, if it has one.
    pub name: Option<String>,
    pub place: Place,
    pub profile: &'a Profile,
}

impl FoundColumn<'_> {
    /// What a message calls it.
    pub fn label(&self) -> String {
        match self.name.as_deref() {
            Some(name) if name == self.selector => format!("column {}", quoted(name)),
            _ => format!("column {}", self.selector),
        }
    }
}

impl<'a> ColumnSurvey<'a> {
    pub fn new(rows: &KeptRows<'a>, rest_from: Option<usize>) -> Result<Self, Diagnostic> {
        let (widths, cells, rest, records) = Default::default();
        let mut survey =
            Self { rows: 0, layout: rows.all.layout(), widths, rest_from, cells, rest, records };
        let named = header_of(survey.layout).map_or(0, |header| header.width());
        let width = named.min(rest_from.map_or(MAX_FIELDS + 1, |from| from - 1));
        survey.cells.resize_with(width, Profile::default);
        rows.for_each(|row| survey.add(row))?;
        // So many columns would make an unusable struct, so all but the first become a list.
        if survey.cells.len() > MAX_FIELDS { Self::new(rows, Some(2)) } else { Ok(survey) }
    }

    fn add(&mut self, row: &Row) {
        self.rows += 1;
        *self.widths.entry(row.cells.len()).or_default() += 1;
        let before_rest = self.rest_from.map_or(usize::MAX, |from| from - 1);
        let (cells, rest) = row.cells.split_at(before_rest.min(row.cells.len()));
        let width = unpadded_width(cells).min(MAX_FIELDS + 1);
        self.cells.resize_with(self.cells.len().max(width), Profile::default);
        self.cells.iter_mut().zip(cells).for_each(|(profile, cell)| profile.add(cell));
        if self.rest_from.is_some() {
            self.rest.add_list(&rest[..unpadded_width(rest)]);
        }
        row.record.filter(|_| cells.is_empty()).inspect(|record| self.records.add(record));
    }

    /// Whether each row is a name and its value.
    pub fn has_names(&self) -> bool {
        matches!(self.layout, RowLayout::NamedValues(_))
    }

    /// Those that have a name or hold anything, in the file's order.
    pub fn columns(&self) -> Vec<FoundColumn<'_>> {
        let headings: Vec<_> = header_of(self.layout)
            .map(|header| header.cells.iter().map(|cell| cell.text().unwrap_or_default()).collect())
            .unwrap_or_default();
        let mut uses = HashMap::<&str, usize>::new();
        headings.iter().for_each(|heading| *uses.entry(heading).or_default() += 1);
        let mut columns = Vec::new();
        for (at, profile) in (1..).zip(&self.cells) {
            if self.has_names() && at == 2 && profile.is_struct() {
                add_fields(&[], profile, &mut columns);
                continue;
            }
            let name = headings.get(at - 1).copied().filter(|name| !name.is_empty());
            let selector =
                name.filter(|name| uses[name] == 1).map_or_else(|| at.to_string(), str::to_owned);
            columns.push(FoundColumn {
                selector,
                name: name.map(str::to_owned),
                place: Place::Cell(at),
                profile,
            });
        }
        add_fields(&[], &self.records, &mut columns);
        // The field "a.b" hides the field "b" of "a", unless the path to that has quotes.
        let mut paths = HashSet::new();
        let repeated: HashSet<_> = columns
            .iter()
            .filter_map(|it| it.name.clone().filter(|name| !paths.insert(name.clone())))
            .collect();
        for column in &mut columns {
            if let (Place::Field(_), Some(path)) = (&column.place, &column.name)
                && !repeated.contains(path)
            {
                (column.selector, column.place) = (path.clone(), Place::Field(path.clone()));
            }
        }
        columns.retain(|column| column.profile.filled > 0 || column.name.is_some());
        columns.truncate(MAX_FIELDS + 1);
        columns.extend(self.rest_from.map(|from| FoundColumn {
            selector: format!("{from}.."),
            name: None,
            place: Place::Rest(from),
            profile: &self.rest,
        }));
        columns
    }

    /// The one among `columns` that an option means by `name`.
    pub fn find<'c>(
        &self,
        columns: &'c [FoundColumn<'c>],
        name: &str,
    ) -> Option<&'c FoundColumn<'c>> {
        let place = Place::named(name, self.layout);
        let by_name = columns.iter().find(|column| column.selector == name);
        by_name.or_else(|| columns.iter().find(|column| column.place == place))
    }

    /// The value of an option that selects `columns`. An array in a build script cannot mix numbers
    /// and strings. Numbers are needed where a position would be taken for a name, such as "2".
    pub fn option_for(&self, columns: &[&FoundColumn]) -> OptionValue {
        let is_unnamed = |column: &&FoundColumn| column.name.as_ref() != Some(&column.selector);
        let is_hidden = |column: &&FoundColumn| {
            is_unnamed(column) && Place::named(&column.selector, self.layout) != column.place
        };
        let position = |column: &&FoundColumn| {
            if let Place::Cell(at) = column.place { Some(at.into()) } else { None }
        };
        let by_position = columns.iter().all(is_unnamed) || columns.iter().any(is_hidden);
        let positions = columns.iter().map(position).collect::<Option<_>>().filter(|_| by_position);
        OptionValue::List(
            positions
                .unwrap_or_else(|| columns.iter().map(|it| it.selector.as_str().into()).collect()),
        )
    }
}

/// Adds a column for each field of a record, and of the records within it. The selectors have quotes
/// around each name.
fn add_fields<'a>(above: &[&str], record: &'a Profile, columns: &mut Vec<FoundColumn<'a>>) {
    for field in &record.fields {
        let path = [above, &[&field.name]].concat();
        if field.profile.is_struct() {
            add_fields(&path, &field.profile, columns);
        } else {
            let selector = format!("\"{}\"", path.join("\".\""));
            let place = Place::Field(selector.clone());
            columns.push(FoundColumn {
                selector,
                name: Some(path.join(".")),
                place,
                profile: &field.profile,
            });
        }
    }
}
