//! The conditions of the option `keep`.

use super::column::Column;
use crate::diagnostic::{Diagnostic, quoted};

/// What a row must satisfy to be kept.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub column: Column,
    pub test: CellTest,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum CellTest {
    /// `COLUMN`
    Filled,
    /// `COLUMN=a|b`
    OneOf(Vec<String>),
    /// `COLUMN!=a|b`
    NoneOf(Vec<String>),
}

impl Condition {
    /// The texts that the column is compared with.
    pub fn texts(&self) -> &[String] {
        match &self.test {
            CellTest::Filled => &[],
            CellTest::OneOf(texts) | CellTest::NoneOf(texts) => texts,
        }
    }

    /// How a user would type this condition with other texts.
    pub fn with_texts(&self, texts: &[&str]) -> String {
        let sign = if let CellTest::NoneOf(_) = self.test { "!=" } else { "=" };
        format!("{}{sign}{}", self.column.spelled(), texts.join("|"))
    }

    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let texts = |list: &str| list.split('|').map(|item| item.trim().to_owned()).collect();
        let (column, test) = match text.split_once('=') {
            None => (text, CellTest::Filled),
            Some((column, list)) => match column.strip_suffix('!') {
                Some(column) => (column, CellTest::NoneOf(texts(list))),
                None => (column, CellTest::OneOf(texts(list))),
            },
        };
        match column.trim() {
            "" => Err(Diagnostic::new(format!("{} names no column", quoted(text)))
                .help("write COLUMN, COLUMN=a|b or COLUMN!=a|b")),
            column => Ok(Self { column: column.into(), test }),
        }
    }
}
