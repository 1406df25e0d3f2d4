//! The option `keep`: conditions that a row must meet to become an entry.

use super::select::Selector;
use crate::diagnostic::Diagnostic;
use crate::options::column::{CellTest, Condition};
use crate::read::node::Node;
use crate::read::rows::Row;

/// One condition of `keep`, with the selector of the column that it tests.
pub(in crate::check) struct RowCondition<'a> {
    pub selector: Selector,
    pub condition: &'a Condition,
}

/// Whether `row` meets every condition.
pub(in crate::check) fn passes_all(
    conditions: &[RowCondition],
    row: &Row,
) -> Result<bool, Diagnostic> {
    for condition in conditions {
        if !cell_passes(&condition.condition.test, condition.selector.find(row)?.items()) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a cell passes `test`. `items` is the cell, or the items of a list, which matches if any of
/// them does. An absent or null field counts as empty text.
pub fn cell_passes(test: &CellTest, items: &[Node]) -> bool {
    let is_filled = items.iter().any(Node::has_content);
    let has_text = |text: &String| match text.as_str() {
        "" => !is_filled,
        text => items.iter().any(|item| item.text() == Some(text)),
    };
    match test {
        CellTest::NotEmpty => is_filled,
        CellTest::OneOf(texts) => texts.iter().any(has_text),
        CellTest::NoneOf(texts) => !texts.iter().any(has_text),
    }
}
