//! Finds the optional fields of a struct value that no record in the file has.
//!
//! A missing `Option` field becomes `None`, and a missing slice field becomes empty. So without this
//! check, a misspelt name in `value-type` would silently lose a whole field.

use crate::check::plan::fields::{FieldNames, no_such_field};
use crate::diagnostic::{Diagnostic, Lint, Warnings, closest, quoted};
use crate::model::types::{StructType, Type};
use crate::read::node::Node;

/// Tracks each struct type that is filled from the fields of a record.
#[derive(Default)]
pub(super) struct OptionalFields<'a> {
    structs: Vec<TrackedStruct<'a>>,
}

struct TrackedStruct<'a> {
    ty: &'a StructType,
    /// The struct's optional fields that no record has had so far.
    unseen: Vec<&'a str>,
    /// The names that the records do have.
    names: FieldNames,
}

impl<'a> OptionalFields<'a> {
    /// Notes that `record` fills a struct of type `ty`.
    pub fn add_record(&mut self, ty: &'a StructType, record: &Node) {
        let known = self.structs.iter().position(|tracked| std::ptr::eq(tracked.ty, ty));
        let index = known.unwrap_or_else(|| {
            let mut unseen = Vec::new();
            for (name, field_type) in ty.names.iter().zip(&ty.types) {
                if matches!(field_type, Type::Option(_) | Type::List(_)) {
                    unseen.push(name.as_str());
                }
            }
            self.structs.push(TrackedStruct { ty, unseen, names: FieldNames::default() });
            self.structs.len() - 1
        });
        let tracked = &mut self.structs[index];
        if !tracked.unseen.is_empty() {
            tracked.names.add(record);
            tracked.unseen.retain(|name| matches!(record.child(name), Ok(None)));
        }
    }

    /// Reports each field that was never seen. If the file has a similar name, it is probably a
    /// typo, and is an error. Otherwise it is a warning, because one struct may serve several files.
    pub fn finish(self, errors: &mut Vec<Diagnostic>, warnings: &mut Warnings) {
        for TrackedStruct { ty, unseen, names } in self.structs {
            let mut unused = names.to_vec();
            unused.retain(|name| !ty.names.iter().any(|field| field == name));
            for name in unseen {
                let diagnostic = no_such_field(name).about(&ty.path);
                if let Some(similar) = closest(name, &unused) {
                    errors.push(diagnostic.help(format!("did you mean {}?", quoted(similar))));
                } else {
                    let help = "if it is not needed, take it out of `value-type`";
                    warnings.raise([Lint::MissingColumn.warning(diagnostic.help(help))]);
                }
            }
        }
    }
}
