//! The conditions of `keep`, applied to rows, and the warning for a text that matches none.

use std::collections::BTreeSet;

use super::select::{Selection, Selector};
use crate::diagnostic::{Diagnostic, Lint, Warning, closest, listing, quoted};
use crate::options::condition::{CellTest, Condition};
use crate::read::node::Node;
use crate::read::rows::Row;

pub(super) struct RowTest<'a> {
    pub selector: Selector,
    pub condition: &'a Condition,
}

impl RowTest<'_> {
    pub fn passes(&self, row: &Row) -> Result<bool, Diagnostic> {
        let items = self.selector.find(row)?.items();
        // Whatever is absent or null counts as empty text, and a list matches if an item does.
        let is_filled = items.iter().any(Node::is_filled);
        let is_there = |text: &String| match text.as_str() {
            "" => !is_filled,
            text => items.iter().any(|item| item.text() == Some(text)),
        };
        Ok(match &self.condition.test {
            CellTest::Filled => is_filled,
            CellTest::OneOf(texts) => texts.iter().any(is_there),
            CellTest::NoneOf(texts) => !texts.iter().any(is_there),
        })
    }
}

/// Gathers what the column of one condition holds.
pub(super) struct KeepWatch<'a> {
    test: &'a RowTest<'a>,
    /// Every text that the condition has in some case, and enough others to suggest one.
    seen: BTreeSet<String>,
    /// The first cell that differs from a text of the condition only in case.
    other_case: Option<usize>,
}

fn is_same_but_for_case(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || (!a.is_ascii() && a.to_lowercase() == b.to_lowercase())
}

impl<'a> KeepWatch<'a> {
    const MOST_OTHERS: usize = 1000;

    /// `None` for a condition with no texts.
    pub fn new(test: &'a RowTest<'a>) -> Option<Self> {
        (!test.condition.texts().is_empty()).then(|| Self {
            test,
            seen: BTreeSet::new(),
            other_case: None,
        })
    }

    pub fn watch(&mut self, row: &Row) {
        let wanted = self.test.condition.texts();
        for item in self.test.selector.find(row).map(Selection::items).unwrap_or_default() {
            let Some(text) = item.text().filter(|text| !self.seen.contains(*text)) else {
                continue;
            };
            let is_near = wanted.iter().any(|wanted| is_same_but_for_case(wanted, text));
            if is_near && !wanted.iter().any(|wanted| wanted == text) {
                self.other_case.get_or_insert(item.at);
            }
            if is_near || self.seen.len() < Self::MOST_OTHERS {
                self.seen.insert(text.to_owned());
            }
        }
    }

    pub fn warning(self) -> Option<Warning> {
        let (condition, label) = (self.test.condition, &self.test.selector.label);
        let wanted = condition.texts();
        let seen: Vec<_> =
            self.seen.iter().map(String::as_str).filter(|text| !text.is_empty()).collect();
        let is_seen = |text: &str| text.is_empty() || self.seen.contains(text);
        let in_any_case = |text: &str| -> Vec<&str> {
            seen.iter().copied().filter(|seen| is_same_but_for_case(text, seen)).collect()
        };
        let mut mended = Vec::new();
        for text in wanted {
            // Commas for bars, a bar that was escaped, or `==` for `=`.
            let pieces =
                text.split(',').map(|piece| piece.trim_matches(['=', '\\', ' ', '"', '\'']));
            let mut meant = if text.is_empty() { vec![""] } else { in_any_case(text) };
            if meant.is_empty() {
                meant = pieces.flat_map(in_any_case).collect();
            }
            if meant.is_empty() {
                meant.extend(closest(text, &seen));
            }
            meant.retain(|text| !mended.contains(text));
            mended.extend(meant);
        }
        let help = match mended.is_empty() {
            true => format!("check `keep`: {}", listing("texts there", &seen)),
            false => format!("set `keep` to \"{}\"", condition.with_texts(&mended)),
        };
        if let Some(text) = wanted.iter().find(|text| !is_seen(text)) {
            let message = format!("no row has {} in {label}", quoted(text));
            return Some(Lint::UnmatchedKeep.warning(Diagnostic::new(message).help(help)));
        }
        let message = format!(
            "{label} differs only in case from a text of the condition, and so does not match it"
        );
        Some(Lint::UnmatchedKeep.at(self.other_case?, message, help))
    }
}
