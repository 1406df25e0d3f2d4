//! What the format `ucd` says of a key, in place of options.

use super::column::Position;
use super::set::Options;
use crate::model::key::{KeyPart, KeyType};
use crate::model::scalar_type::ScalarType;

impl Options {
    /// The same options for a file whose first field is a code point or a range, in hexadecimal.
    pub(super) fn keyed_by_code_points(&self) -> Self {
        let columns = self.key_columns(&|_| false);
        let stated = self.key_type.as_ref();
        if stated.is_some_and(|ty| ty.is_tuple && ty.parts.len() != columns.len()) {
            return self.clone();
        }
        let mut has_code_points = false;
        let parts = columns.iter().enumerate().map(|(index, column)| {
            let is_first = column.position == Some(Position::At(1));
            let part = match stated {
                Some(ty) => ty.parts[if ty.is_tuple { index } else { 0 }].clone(),
                None => KeyPart::of(if is_first { ScalarType::Char } else { ScalarType::Str }),
            };
            let is_code_point = is_first && part.can_be_range();
            has_code_points |= is_code_point;
            KeyPart { is_hex: part.is_hex || is_code_point, ..part }
        });
        let is_tuple = columns.len() > 1 || stated.is_some_and(|ty| ty.is_tuple);
        let key_type = Some(KeyType { parts: parts.collect(), is_tuple });
        let key_range = self.key_range.clone().or(has_code_points.then(|| "..".into()));
        Self { key_type, key_range, ..self.clone() }
    }
}
