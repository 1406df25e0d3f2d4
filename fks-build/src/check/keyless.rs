//! Rows that have no key.
//!
//! They are errors, unless keys come in lists: then a record with no list has an empty one. That
//! would hide a record whose key field is misspelt, which shows as a name that no other record has.

use super::fields::FieldNames;
use crate::diagnostic::{Diagnostic, MAX_DIAGNOSTICS, quoted};
use crate::read::rows::Row;

#[derive(Default)]
pub(super) struct KeylessRows {
    /// Whether some key was a list.
    has_lists: bool,
    errors: Vec<Diagnostic>,
    keyed_names: FieldNames,
    keyless_names: FieldNames,
    /// Each of `keyless_names`, where it first came.
    first_uses: Vec<NameUse>,
}

struct NameUse {
    name: String,
    at: usize,
}

impl KeylessRows {
    pub fn note_keyed(&mut self, row: &Row, is_listed: bool) {
        self.has_lists |= is_listed;
        row.record.inspect(|record| self.keyed_names.add(record));
    }

    pub fn note_missing(&mut self, row: &Row, label: &str) {
        if self.errors.len() <= MAX_DIAGNOSTICS {
            let help = "fill it in, remove the entry, or pass over such entries with `keep`";
            self.errors.push(Diagnostic::placed(row.at, "the key is missing", help).about(label));
        }
        let Some(record) = row.record.filter(|_| !self.keyless_names.is_full()) else { return };
        let new = record.names().into_iter().filter(|name| !self.keyless_names.has(name));
        self.first_uses.extend(new.map(|name| NameUse { name: name.to_owned(), at: row.at }));
        self.keyless_names.add(record);
    }

    /// `key_field` is the name that the key has in a record.
    pub fn finish(
        mut self,
        key_field: Option<&str>,
        errors: &mut Vec<Diagnostic>,
        warnings: &mut Vec<Diagnostic>,
    ) {
        if !self.has_lists {
            return errors.append(&mut self.errors);
        }
        let Some(key_field) = key_field.filter(|_| !self.keyed_names.is_full()) else { return };
        if let Some(NameUse { name, at }) =
            self.first_uses.iter().find(|used| !self.keyed_names.has(&used.name))
        {
            let message = format!(
                "this entry is passed over, as it has no {}; it has {}, which no entry with a key has",
                quoted(key_field),
                quoted(name),
            );
            let help = format!(
                "mend the name, or set `keep` to {} to pass over such entries",
                quoted(key_field)
            );
            warnings.push(Diagnostic::placed(*at, message, help));
        }
    }
}
