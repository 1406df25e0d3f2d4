//! The lint for a text in a `keep` condition that matches no row, as in `status=actve`.

use super::row_lint::RowLint;
use crate::check::plan::keep::RowCondition;
use crate::check::plan::select::Selection;
use crate::diagnostic::{Diagnostic, Lint, Warning, closest, listing, quoted};
use crate::read::rows::Row;

/// How many different texts of a column are remembered, to suggest one.
const MAX_SUGGESTIONS: usize = 1000;

/// Compares the texts in one condition with those that its column holds.
pub(super) struct UnmatchedKeepLint<'a> {
    keep: &'a RowCondition<'a>,
    /// The column's first `MAX_SUGGESTIONS` texts, and any later one that equals a text of the
    /// condition when case is ignored. They are sorted and distinct.
    seen: Vec<String>,
    /// The offset of the first cell that differs from a text in the condition only in case.
    other_case_at: Option<usize>,
}

impl<'a> UnmatchedKeepLint<'a> {
    /// Returns `None` for a condition with no texts.
    pub fn new(keep: &'a RowCondition<'a>) -> Option<Self> {
        if keep.condition.texts().is_empty() {
            return None;
        }
        Some(Self { keep, seen: Vec::new(), other_case_at: None })
    }

    /// Where `text` is in `seen`, or else where it belongs.
    fn search(&self, text: &str) -> Result<usize, usize> {
        self.seen.binary_search_by(|seen| seen.as_str().cmp(text))
    }

    /// Suggests the condition that the user probably meant, or else lists the column's texts.
    fn help(&self) -> String {
        let mut seen = Vec::new();
        for text in &self.seen {
            if !text.is_empty() {
                seen.push(text.as_str());
            }
        }
        let mut corrected = Vec::new();
        for text in self.keep.condition.texts() {
            let earlier = corrected.len();
            for meant in probably_meant(text, &seen) {
                if !corrected[..earlier].contains(&meant) {
                    corrected.push(meant);
                }
            }
        }
        if corrected.is_empty() {
            format!("check `keep`: {}", listing("texts in that column", &seen))
        } else {
            format!("set `keep` to \"{}\"", self.keep.condition.with_texts(&corrected))
        }
    }
}

impl RowLint for UnmatchedKeepLint<'_> {
    fn check_row(&mut self, row: &Row) {
        let wanted = self.keep.condition.texts();
        for item in self.keep.selector.find(row).map(Selection::items).unwrap_or_default() {
            let Some(text) = item.text() else { continue };
            let Err(place) = self.search(text) else { continue };
            let matches_in_any_case = wanted.iter().any(|wanted| eq_ignoring_case(wanted, text));
            if matches_in_any_case && !wanted.iter().any(|wanted| wanted == text) {
                self.other_case_at.get_or_insert(item.at);
            }
            if matches_in_any_case || self.seen.len() < MAX_SUGGESTIONS {
                self.seen.insert(place, text.to_owned());
            }
        }
    }

    fn finish(&mut self) -> Option<Warning> {
        let label = &self.keep.selector.label;
        let is_seen = |text: &str| text.is_empty() || self.search(text).is_ok();
        if let Some(text) = self.keep.condition.texts().iter().find(|text| !is_seen(text)) {
            let message = format!("no row has {} in {label}", quoted(text));
            return Some(Lint::UnmatchedKeep.warning(Diagnostic::new(message).help(self.help())));
        }
        let at = self.other_case_at?;
        let message = format!(
            "{label} differs only in case from a text in the condition, and so does not match it"
        );
        Some(Lint::UnmatchedKeep.at(at, message, self.help()))
    }
}

/// The texts among `seen` that the user probably meant by `text`.
fn probably_meant<'a>(text: &str, seen: &[&'a str]) -> Vec<&'a str> {
    if text.is_empty() {
        return vec![""];
    }
    let mut meant = in_any_case(text, seen);
    if meant.is_empty() {
        // Undo common mistakes: `,` or `\|` in place of `|`, `==` for `=`, and quotes.
        for piece in text.split(',') {
            meant.append(&mut in_any_case(piece.trim_matches(['=', '\\', ' ', '"', '\'']), seen));
        }
    }
    if meant.is_empty()
        && let Some(near) = closest(text, seen)
    {
        meant.push(near);
    }
    meant
}

fn in_any_case<'a>(text: &str, seen: &[&'a str]) -> Vec<&'a str> {
    let mut equal = Vec::new();
    for &seen in seen {
        if eq_ignoring_case(text, seen) {
            equal.push(seen);
        }
    }
    equal
}

fn eq_ignoring_case(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || (!a.is_ascii() && a.to_lowercase() == b.to_lowercase())
}
