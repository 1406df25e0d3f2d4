//! The conditions of `keep`, applied to rows.

use super::select::{Selection, Selector};
use crate::diagnostic::Diagnostic;
use crate::options::condition::CellTest;
use crate::read::node::{Content, Node};
use crate::read::rows::Row;

pub(super) struct RowTest<'a> {
    pub selector: Selector,
    pub test: &'a CellTest,
}

impl RowTest<'_> {
    pub fn passes(&self, row: &Row) -> Result<bool, Diagnostic> {
        let items = match self.selector.find(row)? {
            Selection::Absent => &[],
            Selection::One(node) => node.items().unwrap_or(std::slice::from_ref(node)),
            Selection::Many(items) => items,
        };
        // Whatever is absent or null counts as empty text, and a list matches if an item does.
        let is_filled = items.iter().any(is_filled);
        let is_there = |text: &String| match text.as_str() {
            "" => !is_filled,
            text => items.iter().any(|item| item.text() == Some(text)),
        };
        Ok(match self.test {
            CellTest::Filled => is_filled,
            CellTest::OneOf(texts) => texts.iter().any(is_there),
            CellTest::NoneOf(texts) => !texts.iter().any(is_there),
        })
    }
}

fn is_filled(node: &Node) -> bool {
    match &node.content {
        Content::Cell(text) | Content::Text(text) | Content::Number(text) => !text.is_empty(),
        Content::Null => false,
        Content::List(items) => !items.is_empty(),
        Content::Bytes(list) => !list.bytes.is_empty(),
        Content::Record(fields) => !fields.is_empty(),
    }
}
