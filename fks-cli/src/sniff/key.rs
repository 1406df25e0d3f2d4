//! Chooses the key among a file's columns.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use fks_build::__private::model::Type;
use fks_build::__private::read::{
    DataFile, RowLayout, SourceText, column_text, counted, normalized_name,
};
use fks_build::__private::{Diagnostic, quoted};
use fks_build::Format;

use super::columns::{ColumnSurvey, FoundColumn};
use super::profile::Texts;
use super::proposal::{Proposal, cannot_tell};
use super::rows::{KeptRows, Place};
use super::stray::StrayRows;

/// How many columns are tried in pairs, where none is unique alone.
const PAIRED_COLUMNS: usize = 5;

/// The most distinct texts in a column that only qualifies another, as `tcp` does a port.
const MAX_QUALIFIERS: usize = 32;

type Columns<'c> = Vec<&'c FoundColumn<'c>>;

/// Sets `key` and what goes with it, and returns its columns.
pub(super) fn propose<'c>(
    survey: &ColumnSurvey,
    columns: &'c [FoundColumn<'c>],
    rows: &KeptRows,
    file: &DataFile,
    strays: &[StrayRows],
    proposal: &mut Proposal,
) -> Result<Columns<'c>, Diagnostic> {
    if columns.is_empty() || survey.rows == 0 {
        let help =
            if proposal.has("keep") { "no row passes `keep`" } else { "the file has no rows" };
        return Err(cannot_tell("what an entry is", help));
    }
    let (options, format) = (proposal.options(), file.format());
    let explicit = options.key_columns(&|name| columns.iter().any(|it| it.selector == name));
    let is_value = |column: &&FoundColumn| {
        options.value.iter().any(|value| {
            survey.find(columns, &column_text(value)).is_some_and(|it| it.place == column.place)
        })
    };
    let keys = if proposal.has("key") {
        explicit.iter().filter_map(|key| survey.find(columns, &column_text(key))).collect()
    } else if survey.has_names()
        || columns.len() == 1
        || matches!(format, Some(Format::Ucd | Format::Properties))
    {
        vec![&columns[0]]
    } else {
        let candidates: Columns =
            columns.iter().filter(|it| it.profile.texts.count > 0 && !is_value(it)).collect();
        let chooser = KeyChooser { columns: candidates, rows, row_count: survey.rows };
        let keys = chooser.choose().ok_or_else(|| chooser.refusal(&file.source, strays))?;
        if let Some(key) = keys.iter().find(|key| chooser.is_unique_by_chance(key)) {
            let message =
                format!("{} is in the key, but may be unique only by chance", key.label());
            proposal.notes.push(file.source.locate(
                Diagnostic::new(message).help("set `key` to confirm it, or to another column"),
            ));
        }
        keys
    };
    let is_key = |column: &FoundColumn| keys.iter().any(|key| key.place == column.place);
    if let [key] = keys[..]
        && key.profile.texts.repeats > 0
        && !proposal.has("key")
    {
        let has_value = columns.len() > 1 || proposal.has("value");
        proposal.set(
            "duplicates",
            match format {
                Some(Format::Properties) => "last",
                _ if has_value && !are_repeats_copies(key, columns, rows) => "collect",
                _ => "first",
            },
        );
    }
    // A key that the user names may be missing from the survey. The trial then says what is wrong.
    let are_all_known = !proposal.has("key") || keys.len() == explicit.len();
    proposal.set("key", survey.option_for(&keys));
    let mut types: Vec<_> = keys.iter().map(|key| key.profile.key_type()).collect();
    if format == Some(Format::Ucd) && keys.iter().any(|key| key.place == Place::Cell(1)) {
        if keys.len() == 1 {
            let ty = code_point_type(rows);
            if proposal.set("key-type", ty) && ty == "u32" {
                proposal
                    .tips
                    .push("The key is a u32, as char would leave out the surrogates.".into());
            }
        }
    } else if are_all_known && types.iter().any(|ty| *ty != Type::STR) {
        let ty = if types.len() == 1 { types.remove(0) } else { Type::Tuple(types) };
        proposal.set_type("key-type", &ty, file);
    }
    if let Some(key) = keys.iter().find(|key| key.profile.texts.are_integers_and_ranges())
        && !proposal.has("key-type")
    {
        let message =
            format!("{} is read as text, as it has ranges among its integers", key.label());
        let help = "to look up each number, set `key-range` to \"-\" and `key-type` to integers";
        proposal.notes.push(file.source.locate(Diagnostic::new(message).help(help)));
    }
    let is_unique = |column: &&FoundColumn| {
        survey.rows > 1
            && column.profile.texts.distinct() == survey.rows
            && !is_key(column)
            && is_fit(column, false)
    };
    let unique: Vec<_> = columns.iter().filter(is_unique).map(|it| quoted(&it.selector)).collect();
    if !unique.is_empty() {
        proposal.tips.push(format!(
            "Other unique columns, each fit for a [[table.index]]: {}.",
            unique.join(", ")
        ));
    }
    Ok(keys)
}

/// Whether all rows with the same `key` are the same, so that keeping one of them loses nothing.
fn are_repeats_copies(key: &FoundColumn, columns: &[FoundColumn], rows: &KeptRows) -> bool {
    let is_text = |column: &FoundColumn| column.profile.texts.count == column.profile.filled;
    columns.iter().all(is_text)
        && distinct_rows(&columns.iter().collect::<Vec<_>>(), rows) == key.profile.texts.distinct()
}

/// How many rows differ in the texts of these columns.
fn distinct_rows(columns: &[&FoundColumn], rows: &KeptRows) -> usize {
    let mut seen = HashSet::new();
    // The survey has read these rows with no error.
    let _ = rows.for_each(|row| {
        let mut hasher = DefaultHasher::new();
        columns.iter().for_each(|column| column.place.text(row).hash(&mut hasher));
        seen.insert(hasher.finish());
    });
    seen.len()
}

fn is_named_as_key(column: &FoundColumn) -> bool {
    let name = normalized_name(column.name.as_deref().unwrap_or_default());
    matches!(name.as_str(), "id" | "key" | "code" | "name")
}

/// Whether anybody would look rows up by this column. Decimals and free text are unique only by
/// chance. Short phrases, such as names, count if the column is the first or is named as a key, or if
/// each comes up several times.
fn is_fit(column: &FoundColumn, is_first: bool) -> bool {
    let Texts { count, phrases, spaces, repeats, .. } = column.profile.texts;
    let may_have_phrases = is_first || is_named_as_key(column) || repeats * 2 >= count;
    let is_free_text = if may_have_phrases { spaces >= 3 * count } else { phrases * 2 > count };
    !column.profile.texts.has_many_decimals() && !is_free_text
}

struct KeyChooser<'c, 'r> {
    /// The columns that have texts.
    columns: Columns<'c>,
    rows: &'r KeptRows<'r>,
    row_count: usize,
}

impl<'c> KeyChooser<'c, '_> {
    fn is_first(&self, column: &FoundColumn) -> bool {
        column.place == self.columns[0].place
    }

    /// Whether it is the first column, or is named as a key.
    fn is_natural(&self, column: &FoundColumn) -> bool {
        self.is_first(column) || is_named_as_key(column)
    }

    /// Whether a column of the key may hold measurements.
    fn is_unique_by_chance(&self, column: &FoundColumn) -> bool {
        let texts = &column.profile.texts;
        texts.has_many_decimals() || (texts.are_integers() && !self.is_natural(column))
    }

    fn choose(&self) -> Option<Columns<'c>> {
        let distinct = |column: &FoundColumn| column.profile.texts.distinct();
        let is_unique = |column: &&FoundColumn| distinct(column) == self.row_count;
        let is_nearly_unique = |column: &&FoundColumn| distinct(column) * 4 >= self.row_count * 3;
        let mut full = self.columns.clone();
        full.retain(|column| column.profile.texts.count == self.row_count);
        let mut fit = full.clone();
        fit.retain(|column| is_fit(column, self.is_first(column)));
        // A record's fields have no order, so there a name counts for more than the first place.
        let rank = |column: &&FoundColumn| {
            let is_leading = self.is_first(column) && matches!(column.place, Place::Cell(_));
            let texts = &column.profile.texts;
            (
                !is_leading,
                texts.phrases + texts.marked > 0,
                !is_named_as_key(column),
                !self.is_first(column),
                texts.numeric == texts.count,
            )
        };
        let unique = fit.iter().copied().filter(is_unique).min_by_key(rank);
        let nearly_unique = || fit.iter().copied().filter(is_nearly_unique);
        // A few repeats in the natural key are no reason to prefer a column that happens to have none.
        let natural = nearly_unique().filter(|it| self.is_natural(it)).min_by_key(rank);
        let single = |column: Option<&'c FoundColumn<'c>>| column.map(|column| vec![column]);
        let has_words = |column: &&FoundColumn| !column.profile.texts.are_integers();
        single(unique.filter(|it| self.is_natural(it) || (natural.is_none() && has_words(it))))
            .or_else(|| single(natural.filter(|column| distinct(column) * 10 > self.row_count * 9)))
            .or_else(|| self.unique_pair(&fit))
            .or_else(|| single(natural.or(unique)))
            .or_else(|| single(nearly_unique().filter(has_words).min_by_key(rank)))
            .or_else(|| {
                single(full.first().copied().filter(|it| self.is_first(it)).filter(is_unique))
            })
    }

    /// Two columns that are unique together, and of which neither is only a measurement.
    fn unique_pair(&self, fit: &[&'c FoundColumn<'c>]) -> Option<Columns<'c>> {
        let mut tried = fit.to_vec();
        tried.retain(|column| column.profile.texts.repeats > 0);
        tried.truncate(PAIRED_COLUMNS);
        let pairs =
            (1..tried.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        let is_key = |pair: &[&FoundColumn; 2]| {
            let [first, second] = pair.map(|column| &column.profile.texts);
            let is_qualified = second.distinct() <= MAX_QUALIFIERS && second.numeric == 0;
            (is_qualified || first.distinct() * 4 < self.row_count * 3)
                && distinct_rows(pair, self.rows) == self.row_count
        };
        pairs.map(|pair| pair.map(|index| tried[index])).find(is_key).map(Vec::from)
    }

    /// Says what keeps the best column from being the key, and which options would make it one.
    fn refusal(&self, source: &SourceText, strays: &[StrayRows]) -> Diagnostic {
        let score = |column: &&&FoundColumn| {
            let is_first = self.is_first(column);
            (
                is_fit(column, is_first),
                column.profile.texts.distinct() * if is_first { 2 } else { 1 },
            )
        };
        let Some(best) = self.columns.iter().rev().max_by_key(score) else {
            let what = "which column is the key, as every column holds lists or records";
            return cannot_tell(
                what,
                "set `key` to a column of lists, and each item becomes a key",
            );
        };
        let texts = &best.profile.texts;
        let empty = self.row_count - texts.count;
        let stray_count: usize = strays.iter().map(|stray| stray.count).sum();
        if let Some(stray) =
            strays.first().filter(|_| (1..=stray_count).contains(&(empty + texts.repeats)))
        {
            let what = "which column is the key, probably because some rows are unlike most";
            return cannot_tell(what, format!("to leave them out, {}", stray.advice()));
        }
        let (mut faults, mut help) = (Vec::new(), format!("set `key` to \"{}\"", best.selector));
        if empty > 0 {
            faults.push(format!("has no text in {}", counted(empty, "row")));
            help += &format!(", `keep` to \"{}\"", best.selector);
        }
        if texts.repeats > 0 {
            faults.push(repeats(texts, source));
            help += ", and `duplicates` to collect, first or last";
        }
        if faults.is_empty() {
            faults.push("holds decimals or free text".to_owned());
        }
        let what = format!(
            "which column is the key: the likeliest is {}, but it {}",
            best.label(),
            faults.join(", and ")
        );
        let Some(repeat) = texts.first_repeats.first() else { return cannot_tell(&what, help) };
        let indent = |at| source.text_from_line_of(at).split(|c| c != ' ' && c != '\t').next();
        if matches!(self.rows.all.layout(), RowLayout::Cells { .. })
            && indent(repeat.first) != indent(repeat.later)
        {
            help = format!(
                "these lines differ in indentation: if one is a child of a line above it, set `pattern` to match one level; if not, {help}"
            );
        }
        cannot_tell(&what, help).at(repeat.later)
    }
}

/// Words such as `repeats on lines 4 and 5, 2 and 9`.
pub(super) fn repeats(texts: &Texts, source: &SourceText) -> String {
    let pairs = texts
        .first_repeats
        .iter()
        .map(|it| format!("{} and {}", source.line_of(it.first), source.line_of(it.later)));
    let more = match texts.repeats - texts.first_repeats.len() {
        0 => String::new(),
        more => format!(", and in {} more", counted(more, "row")),
    };
    format!("repeats on lines {}{more}", pairs.collect::<Vec<_>>().join(", "))
}

/// The key type of a Unicode file: `char`, unless it has surrogates or sequences of code points.
fn code_point_type(rows: &KeptRows) -> &'static str {
    let (mut has_surrogates, mut has_sequences) = (false, false);
    // The survey has read these rows with no error.
    let _ = rows.for_each(|row| {
        let text = Place::Cell(1).text(row);
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        match [first, last].map(|end| u32::from_str_radix(end, 16)) {
            [Ok(..=0xdfff), Ok(0xd800..)] => has_surrogates = true,
            [Ok(_), Ok(_)] => {}
            _ => has_sequences = true,
        }
    });
    match (has_sequences, has_surrogates) {
        (true, _) => "hex &str",
        (false, true) => "u32",
        (false, false) => "char",
    }
}
