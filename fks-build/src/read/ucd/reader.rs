//! Splits a Unicode file into rows.

use std::ops::ControlFlow;

use super::defaults::{CodePoints, Defaults, DefaultsFinder, Gap, missing_fields};
use crate::diagnostic::{Diagnostic, Lint, SourceText, Warning, quoted};
use crate::model::row_counts::SkipReason;
use crate::options::set::Options;
use crate::read::delimited::scan::{Scanner, Separator};
use crate::read::lines::non_blank_lines;
use crate::read::node::{Content, Node};
use crate::read::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSink, RowSource};

pub(crate) struct UcdRows<'a> {
    scanner: Scanner<'a>,
    header: HeaderRow<'a>,
    /// What stands between the ends of a range.
    separator: &'a str,
    is_ordered: bool,
    /// Without the option `defaults`, this holds at most a warning.
    defaults: Defaults<'a>,
}

impl<'a> UcdRows<'a> {
    pub fn open(text: &'a str, options: &'a Options) -> Result<Self, Diagnostic> {
        let scanner = Scanner {
            quotes: false,
            trim: true,
            inline_comment: Some("#"),
            ..Scanner::new(text, Separator::Byte(b';'))
        };
        let separator = options.key_range.as_deref().unwrap_or("..");
        let mut defaults = Defaults::default();
        if options.defaults {
            check_options_for_defaults(options)?;
            defaults = find_defaults(scanner, separator)?;
            if !non_blank_lines(text).any(|line| missing_fields(line.text).is_some()) {
                let unused =
                    Diagnostic::new("the file has no @missing line, so it gives no defaults");
                defaults
                    .warnings
                    .push(Lint::OverriddenOption.warning(unused.help("remove `defaults`")));
            }
        } else if let Some(warning) = partial_default(text) {
            defaults.warnings.push(warning);
        }
        let header = HeaderRow::new(Vec::new());
        Ok(Self { scanner, header, separator, is_ordered: options.ordered, defaults })
    }

    /// Passes the data lines to `sink`, and then the gaps that `@missing` lines fill.
    ///
    /// In an ordered table, a gap goes before the first line of its property that starts after it.
    /// If the file's keys rise, the table's keys then rise too, and it can still be a trie.
    fn feed_rows(&self, scanner: &mut Scanner<'a>, sink: &mut dyn RowSink) -> ControlFlow<()> {
        let (mut cells, mut unfed_gaps) = (Vec::new(), Vec::new());
        for gaps in &self.defaults.gaps {
            unfed_gaps.push(&gaps[..]);
        }
        loop {
            match next_row(scanner, &mut cells) {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    sink.unreadable(error)?;
                    continue;
                }
            }
            if self.is_ordered
                && let Some(index) = self.defaults.property_of(&cells)
                && let Some(text) = cells[0].text()
                && let Some(line) = CodePoints::parse(text, self.separator)
            {
                self.feed_gaps(&mut unfed_gaps[index], line.start, sink)?;
            }
            sink.row(&Row::of_cells(cells[0].at, &cells))?;
        }
        for gaps in &mut unfed_gaps {
            self.feed_gaps(gaps, usize::MAX, sink)?;
        }
        ControlFlow::Continue(())
    }

    /// Passes on the gaps that start before the code point `end`, and removes them from `gaps`.
    fn feed_gaps(&self, gaps: &mut &[Gap], end: usize, sink: &mut dyn RowSink) -> ControlFlow<()> {
        while let [gap, rest @ ..] = *gaps
            && gap.code_points.start < end
        {
            let cells = self.defaults.row(gap, self.separator);
            sink.row(&Row::of_cells(cells[0].at, &cells))?;
            *gaps = rest;
        }
        ControlFlow::Continue(())
    }
}

impl RowSource for UcdRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells { header: &self.header, origin: CellOrigin::Specified }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        for warning in &self.defaults.warnings {
            sink.warn(warning.clone());
        }
        let mut scanner = self.scanner;
        if self.feed_rows(&mut scanner, sink).is_continue() {
            // An `@missing` line that gave rows was not skipped.
            let comments = scanner.inline_comment_lines.saturating_sub(self.defaults.lines.len());
            sink.count_skipped(SkipReason::Comment, comments);
        }
    }
}

/// Rejects the options under which a line's own fields do not say which code points it lists.
fn check_options_for_defaults(options: &Options) -> Result<(), Diagnostic> {
    let option = if !options.fill_down.is_empty() {
        "fill-down"
    } else if !options.alias.is_empty() {
        "alias"
    } else if options.key_split.is_some() {
        "key-split"
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(format!("the options defaults and {option} cannot be used together"))
        .help(format!("remove `defaults` or `{option}`")))
}

fn find_defaults<'a>(
    mut scanner: Scanner<'a>,
    separator: &'a str,
) -> Result<Defaults<'a>, Diagnostic> {
    let mut finder = DefaultsFinder::new(scanner, separator);
    loop {
        let (start, mut cells) = (scanner.at, Vec::new());
        match next_row(&mut scanner, &mut cells) {
            Ok(true) => {
                finder.add_comments(start, cells[0].at)?;
                finder.add_data_line(cells);
            }
            Ok(false) => {
                finder.add_comments(start, scanner.text.len())?;
                return Ok(finder.finish());
            }
            // `feed` meets this error too, and reports it with all the others.
            Err(_) => return Ok(Defaults::default()),
        }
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
    let line = source.text_from_line_of(at);
    if missing_fields(line).is_some() {
        return error.add_help("this line gives rows because `defaults` is set");
    }
    let line = line.split(['\n', '\r', '#']).next().unwrap_or_default();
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
    if !text.contains('@') {
        return None;
    }
    let mut partial = non_blank_lines(text).filter_map(|line| {
        let rest = missing_fields(line.text)?.trim();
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
    let help = "set `defaults` to give those code points the values of the @missing lines";
    Some(Lint::PartialDefault.at(at, message, help))
}
