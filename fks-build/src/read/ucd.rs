//! Unicode's data files, by the conventions of UAX #44, section 4.2.

use std::ops::ControlFlow;

use super::delimited::scan::{Scanner, Separator};
use super::lines::non_blank_lines;
use super::node::{Content, Node};
use super::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSink, RowSource};
use crate::diagnostic::{Diagnostic, Lint, SourceText, Warning, quoted};
use crate::model::row_counts::SkipReason;

pub(crate) struct UcdRows<'a> {
    scanner: Scanner<'a>,
    header: HeaderRow<'a>,
}

impl<'a> UcdRows<'a> {
    pub fn new(text: &'a str) -> Self {
        let scanner = Scanner {
            quotes: false,
            trim: true,
            inline_comment: Some("#"),
            ..Scanner::new(text, Separator::Byte(b';'))
        };
        Self { scanner, header: HeaderRow::new(Vec::new()) }
    }
}

impl RowSource for UcdRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells { header: &self.header, origin: CellOrigin::Specified }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        if let Some(warning) = partial_default(self.scanner.text) {
            sink.warn(warning);
        }
        let (mut scanner, mut cells) = (self.scanner, Vec::new());
        loop {
            let flow = match next_row(&mut scanner, &mut cells) {
                Ok(true) => sink.row(&Row::of_cells(cells[0].at, &cells)),
                Ok(false) => break,
                Err(error) => sink.unreadable(error),
            };
            if let ControlFlow::Break(()) = flow {
                break;
            }
        }
        sink.count_skipped(SkipReason::Comment, scanner.inline_comment_lines);
    }
}

/// The name in a second field of the form `<name, First>`, where `end` is `", First>"`.
fn range_name<'a>(cells: &'a [Node], end: &str) -> Option<&'a str> {
    cells.get(1)?.text()?.strip_prefix('<')?.strip_suffix(end)
}

/// Scans the next row. A `First>` row and the `Last>` row after it become one row, whose first
/// field is their range.
fn next_row<'a>(scanner: &mut Scanner<'a>, cells: &mut Vec<Node<'a>>) -> Result<bool, Diagnostic> {
    const HELP: &str = "a range is two rows, one below the other, that differ only in their code points and the words First and Last";
    if !scanner.next_row(cells)? {
        return Ok(false);
    }
    let at = cells[0].at;
    let Some(name) = range_name(cells, ", First>") else {
        return match range_name(cells, ", Last>") {
            Some(name) => Err(Diagnostic::new_at(
                at,
                format!("the range {} has no start", quoted(name)),
                HELP,
            )),
            None => Ok(true),
        };
    };
    let mut ahead = *scanner;
    let last = ahead.take_row()?;
    if range_name(&last, ", Last>") != Some(name) {
        return Err(Diagnostic::new_at(at, format!("the range {} has no end", quoted(name)), HELP));
    }
    *scanner = ahead;
    if !cells[2..].iter().map(Node::text).eq(last[2..].iter().map(Node::text)) {
        let message = format!("the ends of the range {} differ in other fields", quoted(name));
        return Err(Diagnostic::new_at(last[0].at, message, HELP));
    }
    let [first, last] = [&cells[0], &last[0]].map(|cell| cell.text().unwrap_or_default());
    let (range, name) = (format!("{first}..{last}"), format!("<{name}>"));
    (cells[0].content, cells[1].content) =
        (Content::Cell(range.into()), Content::Cell(name.into()));
    Ok(true)
}

/// Replaces the help of an error in a row, if its cause is how this format reads that row.
pub(crate) fn explain_error(error: &mut Diagnostic, source: &SourceText) {
    let Some(at) = error.offset() else { return };
    let line = source.text_from_line_of(at).split(['\n', '\r', '#']).next().unwrap_or_default();
    let mut fields = line.split(';').map(str::trim);
    let (first, second) = (fields.next().unwrap_or_default(), fields.next().unwrap_or_default());
    let help = if first.contains('\t') {
        "the fields are between tabs, as in Unihan's files, and not semicolons: set `format` to tsv, `header` to false and `comment` to #; for a key such as U+3400, set `key-type` to char".to_owned()
    } else if let Some(name) = second.strip_suffix(", First>")
        && error.message().contains(&format!("\"{first}.."))
    {
        format!(
            "this row and the Last> row below it were joined into one, whose first field is their range; to leave them out, set `keep` to \"2!={name}>\""
        )
    } else {
        return;
    };
    *error = error.clone().help(help);
}

/// Warns about `@missing` lines that give a default for only some code points. A default for all
/// code points needs no warning, because the user can apply it whenever a lookup fails.
fn partial_default(text: &str) -> Option<Warning> {
    if !text.contains("@missing:") {
        return None;
    }
    let mut partial = non_blank_lines(text).filter_map(|line| {
        let rest = line.text.strip_prefix('#')?.trim_start().strip_prefix("@missing:")?.trim();
        (rest.split(';').next()?.trim_end() != "0000..10FFFF").then_some((line.at, rest))
    });
    let (at, default) = partial.next()?;
    let others = match partial.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    let message = format!(
        "the default {}{others} for code points that are not listed gives no entries",
        quoted(default)
    );
    let help = "when a lookup finds nothing, apply the file's @missing lines in your own code";
    Some(Lint::PartialDefault.at(at, message, help))
}
