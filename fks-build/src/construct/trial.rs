//! Tables that are built only to be queried or measured.

use fks_core::__private::{Built, KeyList, Stats};

use super::build::{Constructed, run, table};
use super::inspect::PackedInspector;
use super::seeded::build;
use crate::check::dataset::Dataset;
use crate::diagnostic::{Diagnostic, Error, quoted};
use crate::model::key::ParsedKey;
use crate::model::scalar::Notation;
use crate::options::column::split_at_commas;

/// A data file's table, for lookups. It works on encoded keys, and so serves every type of key.
pub struct TrialTable {
    /// What the table was built from.
    pub dataset: Dataset,
    built: Built,
}

impl TrialTable {
    /// Builds the table of `dataset`'s keys.
    pub fn new(mut dataset: Dataset) -> Result<Self, Error> {
        let built = run(&mut dataset, |entries, settings| build(&entries.keys, settings))?;
        Ok(Self { dataset, built })
    }

    /// The entry whose key `text` spells, as it would in the file. The parts of a tuple are written
    /// between commas. Text that spells no key of the table's type is an error.
    pub fn find(&self, text: &str) -> Result<Option<usize>, Diagnostic> {
        let Dataset { entries, options, .. } = &self.dataset;
        let ty = &entries.key_type;
        let texts = if ty.is_tuple { split_at_commas(text) } else { vec![text.to_owned()] };
        if texts.len() != ty.parts.len() {
            let parts = ty.parts.len();
            return Err(Diagnostic::new(format!(
                "{} is not {parts} parts between commas",
                quoted(text)
            )));
        }
        let notation = Notation::Text(options.key_radix);
        let atoms = ty.parts.iter().zip(&texts).map(|(part, text)| part.parse(text, notation));
        let mut query = KeyList::new(ty.kind());
        query.push(&ParsedKey(&atoms.collect::<Result<Vec<_>, _>>()?));
        Ok(self.built.position_of(&entries.keys, query.encoded(0)))
    }
}

/// The statistics of the table that the options ask for.
pub fn stats(dataset: &mut Dataset) -> Result<Stats, Error> {
    Ok(match table(dataset)? {
        Constructed::Plain(built) => built.stats(),
        Constructed::Packed(bytes) => PackedInspector::open(&dataset.source.path, &bytes)?.stats(),
    })
}
