//! Compares the table with the file, and notes whatever did not reach it.
//!
//! This does not rely on the guesses of the other steps. It reads the file with the options of the
//! finished manifest, and looks for each cell in the entry that its row became.

use std::borrow::Cow;

use fks_build::__private::model::{Entries, SkipReason, Value};
use fks_build::__private::read::{
    CellOrigin, DataFile, Node, Row, RowLayout, counted, non_blank_lines,
};
use fks_build::__private::{
    Dataset, Diagnostic, OPTIONS, OptionGroup, OptionSpec, listing, quoted,
};
use fks_build::Duplicates;

use super::columns::FoundColumn;
use super::key::repeats;
use super::numbers::{Integer, bare_hex, float, integer};
use super::proposal::Proposal;
use super::rows::{KeptRows, RowFilter};

/// Notes the lines that are skipped because of a marker that is only a guess.
pub(super) fn comment_lines(dataset: &Dataset, proposal: &mut Proposal) {
    let Dataset { options, row_counts, source, .. } = dataset;
    let (option, marker) = match (options.comment_marker(), &options.inline_comment) {
        (Some(marker), _) => ("comment", marker),
        (None, Some(marker)) => ("inline-comment", marker.as_str()),
        (None, None) => return,
    };
    let lines =
        row_counts.skipped(SkipReason::Comment) + row_counts.skipped(SkipReason::InlineComment);
    if proposal.is_explicit(option) || (lines == 0 && option == "comment") {
        return;
    }
    let shown = quoted(marker);
    let note = match non_blank_lines(&source.text).find(|line| line.is_comment(Some(marker))) {
        Some(first) => Diagnostic::new(format!(
            "{shown} is taken to start a comment, which leaves out {}",
            counted(lines, "line")
        ))
        .at(first.at),
        None => Diagnostic::new(format!("{shown} is taken to start a comment")),
    };
    let help =
        format!("set `{option}` to {shown} to confirm, or to \"\" if the file has no comments");
    proposal.notes.push(source.locate(note.help(help)));
}

/// Notes the white space that is trimmed from cells. If most rows have some, it only lays the file
/// out. If few do, it may be data. `layout` is that of the file's rows.
pub(super) fn trimmed_cells(
    dataset: &Dataset,
    file: &DataFile,
    layout: RowLayout,
    proposal: &mut Proposal,
) {
    let RowLayout::Cells { origin, .. } = layout else { return };
    if proposal.is_explicit("trim") || origin == CellOrigin::Specified {
        return;
    }
    let mut options = dataset.options.clone();
    options.trim = false;
    let Ok(untrimmed) = file.rows(&options) else { return };
    let has_comments = options.inline_comment_marker().is_some();
    let is_trimmed = |cell: &Node, is_last: bool| {
        let text = cell.text().unwrap_or_default();
        let text = if is_last && has_comments { text.trim_end() } else { text };
        text != text.trim() && !file.source.text[cell.at..].starts_with('"')
    };
    let (mut rows, mut first) = (0, None);
    // Untrimmed, a space before a quote can be an error. Such a space is only layout too.
    let _ = KeptRows::new(&*untrimmed, &proposal.explicit_options()).for_each(|row| {
        let is_blank =
            matches!(row.cells, [only] if only.text().is_some_and(|it| it.trim().is_empty()));
        let mut cells = (1..).zip(row.cells).filter(|_| !is_blank);
        if let Some((_, cell)) = cells.find(|&(at, cell)| is_trimmed(cell, at == row.cells.len())) {
            rows += 1;
            first.get_or_insert_with(|| (cell.at, quoted(cell.text().unwrap_or_default())));
        }
    });
    if let Some((at, text)) = first.filter(|_| rows * 2 <= dataset.row_counts.used) {
        let message = format!("white space is trimmed in {}, as from {text}", counted(rows, "row"));
        proposal.note(
            &file.source,
            at,
            message,
            "set `trim` to true to confirm, or to false to keep it",
        );
    }
}

/// Notes the keys that repeat, unless the user has said what to do with them.
pub(super) fn repeated_keys(dataset: &Dataset, keys: &[&FoundColumn], proposal: &mut Proposal) {
    let Dataset { options, row_counts, source, .. } = dataset;
    if row_counts.repeated_keys == 0 || proposal.is_explicit("duplicates") {
        return;
    }
    let outcome = match options.duplicates {
        Duplicates::Collect => "each value is a slice of all the rows with its key",
        Duplicates::Last => "only the last row with each key is kept",
        _ => "only the first row with each key is kept",
    };
    let note = match keys {
        [key] if key.profile.texts.repeats > 0 => {
            let texts = &key.profile.texts;
            let message =
                format!("the key, {}, {}; {outcome}", key.label(), repeats(texts, source));
            Diagnostic::new(message).at(texts.first_repeats[0].later)
        }
        _ => Diagnostic::new(format!(
            "the rows overlap in {}; {outcome}",
            counted(row_counts.repeated_keys, "key")
        )),
    };
    let help = "set `duplicates` to collect, first or last, or choose another `key`";
    proposal.notes.push(source.locate(note.help(help)));
}

/// Notes the cells that are not in the table as they were written. The dataset's duplicates must not
/// be resolved yet, so that each row still has its own entries. `left_out` are the columns that have
/// no type.
pub(super) fn cells(
    dataset: &Dataset,
    file: &DataFile,
    left_out: &[&str],
    proposal: &mut Proposal,
) -> Result<(), Diagnostic> {
    let Dataset { entries, options, row_counts, .. } = dataset;
    // The user's own choices leave cells out or change their text on purpose.
    let changes_cells = |spec: &&OptionSpec| {
        spec.group != OptionGroup::Reading
            && !matches!(spec.name, "key" | "keep" | "duplicates" | "ignore-ascii-case")
    };
    let is_intended = OPTIONS.iter().filter(changes_cells).any(|it| proposal.is_explicit(it.name))
        || row_counts.skipped(SkipReason::Key) > 0;
    let source = file.rows(options)?;
    let filter = RowFilter::new(options, source.layout());
    let mut table = TableRows {
        entries,
        next: 0,
        has_code_points: options.format == Some(fks_build::Format::Ucd),
    };
    let (mut lost, mut first) = (0, None);
    KeptRows::new(&*source, &proposal.explicit_options()).for_each(|row| {
        let is_kept = filter.keeps(row);
        if is_kept && is_intended {
            return;
        }
        let mut stored = if is_kept { table.next_row() } else { Vec::new() };
        stored.sort_unstable();
        let mut stored: Vec<_> = stored.chunk_by(Cow::eq).map(|run| (&run[0], run.len())).collect();
        let mut take = |text: &str| match stored.binary_search_by(|(it, _)| it.as_ref().cmp(text)) {
            Ok(index) if stored[index].1 > 0 => {
                stored[index].1 -= 1;
                true
            }
            _ => false,
        };
        let is_code_point =
            |cell: &Node| table.has_code_points && std::ptr::eq(cell, &row.cells[0]);
        for_each_cell(row, &mut |cell, text| {
            if !is_code_point(cell) && !take(text) && !as_printed(text).any(|it| take(&it)) {
                lost += 1;
                first.get_or_insert_with(|| (cell.at, quoted(text)));
            }
        });
    })?;
    if let Some((at, text)) = first {
        let why = match left_out {
            [] => String::new(),
            _ => format!(
                ", as no one type holds all of a column; {}",
                listing("columns left out", left_out)
            ),
        };
        let message = format!("the table lacks {}, such as {text}{why}", counted(lost, "cell"));
        let help = "choose what to read with `value`, or in a document set `flatten` to . to read every value";
        proposal.notes.push(file.source.locate(Diagnostic::new(message).help(help).at(at)));
    }
    Ok(())
}

/// How a number may be printed that the file writes in another way, as `0x1f`, `001F` or `0.00001`.
fn as_printed(text: &str) -> impl Iterator<Item = String> {
    let number = match integer(text) {
        Some(Integer { is_negative: true, magnitude }) => Some(format!("-{magnitude}")),
        Some(Integer { magnitude, .. }) => Some(magnitude.to_string()),
        None => float(text).map(|number| format!("{number:?}")),
    };
    number.into_iter().chain(bare_hex(text).map(|number| number.to_string()))
}

/// Calls `visit` with each text in `row` that is not empty. The names of fields are not data.
fn for_each_cell<'r>(row: &Row<'r>, visit: &mut dyn FnMut(&Node, &str)) {
    fn walk(node: &Node, visit: &mut dyn FnMut(&Node, &str)) {
        if let Some(text) = node.text().filter(|text| !text.is_empty()) {
            visit(node, text);
        }
        node.items().unwrap_or_default().iter().for_each(|item| walk(item, visit));
        node.fields().iter().for_each(|[_, value]| walk(value, visit));
    }
    row.cells
        .iter()
        .chain(row.record.filter(|_| row.cells.is_empty()))
        .for_each(|it| walk(it, visit));
}

/// Goes through a table's entries, one of the file's rows at a time.
struct TableRows<'a> {
    entries: &'a Entries,
    next: usize,
    /// Whether the first cell is a code point or a range, which the keys do not repeat as text.
    has_code_points: bool,
}

impl<'a> TableRows<'a> {
    /// The texts in the keys and the value of the next row.
    fn next_row(&mut self) -> Vec<Cow<'a, str>> {
        let (entries, first, mut texts) = (self.entries, self.next, Vec::new());
        while self.next < entries.len() && entries.rows_of(self.next) == entries.rows_of(first) {
            if self.next == first {
                entries.value(first).into_iter().for_each(|value| add_texts(value, &mut texts));
            }
            if self.next == first || !self.has_code_points {
                add_texts(entries.key(self.next), &mut texts);
            }
            self.next += 1;
        }
        texts
    }
}

fn add_texts<'a>(value: Value<'a>, texts: &mut Vec<Cow<'a, str>>) {
    match value {
        Value::None => {}
        Value::Some(inner) => add_texts(*inner, texts),
        Value::List(parts) | Value::Tuple(parts) | Value::Struct { values: parts, .. } => {
            parts.into_iter().for_each(|part| add_texts(part, texts));
        }
        Value::Bytes(bytes) => texts.extend(bytes.iter().map(|byte| byte.to_string().into())),
        Value::Str(text) | Value::TextVariant { text, .. } => texts.push(text.into()),
        Value::F64(number) => texts.push(format!("{number:?}").into()),
        other => texts.push(other.to_string().into()),
    }
}
