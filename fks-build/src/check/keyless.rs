//! Rows that have no key.
//!
//! They are errors, unless keys come in lists: then a row with no list has an empty one, and is
//! passed over with a warning.

use super::select::Selector;
use crate::diagnostic::{Diagnostic, Lint, MAX_DIAGNOSTICS, Warning};
use crate::options::column::Position;

#[derive(Default)]
pub(super) struct KeylessRows<'a> {
    count: usize,
    /// As many as can be shown.
    first: Vec<KeylessRow<'a>>,
}

struct KeylessRow<'a> {
    at: usize,
    column: &'a Selector,
}

impl<'a> KeylessRows<'a> {
    /// Notes the row `at` this offset, which has nothing in this column of its key.
    pub fn note(&mut self, at: usize, column: &'a Selector) {
        self.count += 1;
        if self.first.len() <= MAX_DIAGNOSTICS {
            self.first.push(KeylessRow { at, column });
        }
    }

    pub fn errors(&self) -> impl Iterator<Item = Diagnostic> {
        self.first.iter().map(|KeylessRow { at, column }| {
            let help = format!(
                "fill it in, or set `keep` to \"{}\" to pass over such entries",
                column.spelled
            );
            Diagnostic::placed(*at, "the key is missing", help).about(&column.label)
        })
    }

    /// `keys` are the columns of the key.
    pub fn warning(&self, keys: &[Selector]) -> Option<Warning> {
        let &KeylessRow { at, column } = self.first.first()?;
        let message = match self.count {
            1 => format!("this row has no key in {}, and is passed over", column.label),
            count => format!(
                "{count} rows have no key in {}, and are passed over; this is the first",
                column.label
            ),
        };
        let mut help =
            format!("fill it in, or set `keep` to \"{}\" to pass over such rows", column.spelled);
        if let ([name, _], Some(Position::From(_))) = (keys, column.position) {
            let (name, rest) = (&name.spelled, &column.spelled);
            help = format!(
                "two columns make a tuple: if they are more names for one row, set `key` to {name} and `alias` to {rest}; if not, {help}"
            );
        }
        Some(Lint::KeylessRows.at(at, message, help))
    }
}
