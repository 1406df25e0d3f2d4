//! Reads every row once, and finds the columns that options could choose.

use std::ops::ControlFlow;

use fks_build::__private::Diagnostic;
use fks_build::__private::read::{HeaderRow, Row, RowLayout, RowSink, RowSource, unpadded_width};

use super::profile::Profile;

pub(super) struct ColumnSurvey<'a> {
    pub rows: usize,
    layout: RowLayout<'a>,
    /// The position from which a row's cells are one list.
    rest_from: Option<usize>,
    cells: Vec<Profile>,
    rest: Profile,
    /// The items of a list of records.
    records: Profile,
    pub repeats_header: bool,
    error: Option<Diagnostic>,
}

pub(super) struct FoundColumn<'a> {
    /// How an option chooses it.
    pub selector: String,
    /// What to call it in Rust.
    pub hint: String,
    pub position: Option<usize>,
    pub profile: &'a Profile,
}

impl RowSink for ColumnSurvey<'_> {
    fn row(&mut self, row: &Row) -> ControlFlow<()> {
        if self.header().is_some_and(|header| header.is_repeated_by(row.cells)) {
            self.repeats_header = true;
            return ControlFlow::Continue(());
        }
        self.rows += 1;
        let (cells, rest) = row
            .cells
            .split_at(self.rest_from.map_or(usize::MAX, |from| from - 1).min(row.cells.len()));
        self.cells.resize_with(self.cells.len().max(cells.len()), Profile::default);
        self.cells.iter_mut().zip(cells).for_each(|(profile, cell)| profile.add(cell));
        if self.rest_from.is_some() {
            self.rest.add_list(&rest[..unpadded_width(rest)]);
        }
        row.record.filter(|_| cells.is_empty()).inspect(|record| self.records.add(record));
        ControlFlow::Continue(())
    }

    fn unreadable(&mut self, error: Diagnostic) -> ControlFlow<()> {
        self.error = Some(error);
        ControlFlow::Break(())
    }
}

impl<'a> ColumnSurvey<'a> {
    pub fn new(rows: &'a dyn RowSource, rest_from: Option<usize>) -> Result<Self, Diagnostic> {
        let (rest, records) = Default::default();
        let mut survey = Self {
            rows: 0,
            layout: rows.layout(),
            rest_from,
            cells: Vec::new(),
            rest,
            records,
            repeats_header: false,
            error: None,
        };
        rows.feed(&mut survey);
        survey.error.take().map_or(Ok(survey), Err)
    }

    pub fn header(&self) -> Option<&'a HeaderRow<'a>> {
        match self.layout {
            RowLayout::Cells { header, .. } => {
                Some(header).filter(|header| !header.cells.is_empty())
            }
            _ => None,
        }
    }

    /// Whether each row is a name and its value.
    pub fn has_names(&self) -> bool {
        matches!(self.layout, RowLayout::NamedValues(_))
    }

    /// Those that hold anything, in the file's order.
    pub fn columns(&self) -> Vec<FoundColumn<'_>> {
        let mut columns = Vec::new();
        for (at, profile) in (1..).zip(&self.cells) {
            let heading = self.header().and_then(|header| header.cells.get(at - 1)?.text());
            let name = heading.filter(|name| {
                !name.is_empty() && self.header().is_some_and(|header| header.matches(name) == [at])
            });
            if self.has_names() && at == 2 && profile.is_struct() {
                add_fields("", profile, &mut columns);
            } else {
                let hint = heading.map_or_else(|| format!("column {at}"), str::to_owned);
                columns.push(FoundColumn {
                    selector: name.map_or_else(|| at.to_string(), str::to_owned),
                    hint,
                    position: Some(at),
                    profile,
                });
            }
        }
        add_fields("", &self.records, &mut columns);
        let rest = |from| FoundColumn {
            selector: format!("{from}.."),
            hint: "rest".into(),
            position: None,
            profile: &self.rest,
        };
        columns.extend(self.rest_from.map(rest));
        columns.retain(|column| column.profile.filled > 0);
        columns
    }
}

/// Adds a column for each field of a record, and of the records within it.
fn add_fields<'a>(above: &str, record: &'a Profile, columns: &mut Vec<FoundColumn<'a>>) {
    for field in &record.fields {
        let path = format!("{above}{}", field.name);
        if field.profile.is_struct() {
            add_fields(&format!("{path}."), &field.profile, columns);
        } else {
            columns.push(FoundColumn {
                hint: path.clone(),
                selector: path,
                position: None,
                profile: &field.profile,
            });
        }
    }
}
