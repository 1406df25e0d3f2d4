//! Tables that are built only to be queried or measured.

use fks_core::__private::packed::{Heap, Schema, Tag, write};
use fks_core::__private::{BuildError, KeyKind, KeyList, Settings, Stats};

use super::build::{Constructed, run, table};
use super::inspect::PackedInspector;
use super::packed::schema;
use super::seeded::draws;
use crate::check::dataset::Dataset;
use crate::diagnostic::Error;
use crate::model::entries::Entries;
use crate::model::types::Type;

/// A packed set of the keys alone, in which each has the position of its entry.
pub fn pack_keys(dataset: &mut Dataset) -> Result<Vec<u8>, Error> {
    run(dataset, |entries, &settings| write_keys(entries, &Settings { ordered: true, ..settings }))
}

/// The statistics of the table that the options ask for.
pub fn stats(dataset: &mut Dataset) -> Result<Stats, Error> {
    Ok(match table(dataset)? {
        Constructed::Plain(built) => built.stats(),
        Constructed::Packed(bytes) => PackedInspector::open(&dataset.source.path, &bytes)?.stats(),
    })
}

/// The bytes of a packed set of the keys alone. The format has no tuple keys, so the encoding of
/// each stands in for it as a byte string.
fn write_keys(entries: &Entries, settings: &Settings) -> Result<Vec<u8>, BuildError> {
    let write_set = |key_type: &Type, keys| {
        write(
            [&schema(key_type), &Schema::of(Tag::Tuple)],
            keys,
            &[],
            &Heap::default(),
            settings,
            draws(settings.seed),
        )
    };
    if !entries.key_type.is_tuple {
        return write_set(&entries.key_type.to_type(), &entries.keys);
    }
    let mut encodings = KeyList::new(KeyKind::Bytes);
    (0..entries.len()).for_each(|index| encodings.push_encoded(entries.keys.encoded(index)));
    write_set(&Type::Bytes, &encodings)
}
