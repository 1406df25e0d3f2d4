//! The entries of a data file, between reading and construction.

use fks_core::__private::{BuildError, Built, KeyList, Settings, Stats, build};

use super::error::{Error, Problem};
use super::options::{Duplicates, Options};
use super::source::Source;
use super::types::Type;
use super::unpack::Unpacked;
use super::value::Value;

/// Typed keys and values, in the file's order.
#[derive(Debug)]
pub struct Entries {
    /// Kept so that a duplicate, which is found late, can still be shown in place.
    pub(crate) source: Source,
    pub(crate) options: Options,
    pub(crate) key_type: Type,
    /// `None` for a set.
    pub(crate) value_type: Option<Type>,
    pub(crate) keys: KeyList,
    /// Values as [`super::value`] stores them. The keys of one row share one.
    pub(crate) values: Vec<u8>,
    pub(crate) spots: Vec<Spot>,
    /// What the user should hear of, though the table is sound.
    pub warnings: Vec<String>,
}

/// Where an entry came from, and where its value is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    /// The key's offset in the source.
    pub at: u32,
    pub value_start: u32,
    pub value_end: u32,
}

impl Entries {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.spots.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.spots.is_empty()
    }

    /// The key of an entry.
    pub fn key(&self, index: usize) -> Value<'_> {
        Value::key(&self.key_type, self.keys.encoded(index))
    }

    /// The value of an entry, unless this is a set.
    pub fn value(&self, index: usize) -> Option<Value<'_>> {
        Some(Value::take(self.value_type.as_ref()?, &mut self.stored_value(index)))
    }

    pub(crate) fn stored_value(&self, index: usize) -> &[u8] {
        let spot = &self.spots[index];
        &self.values[spot.value_start as usize..spot.value_end as usize]
    }

    /// Constructs the table, applying the duplicates policy on the way.
    pub(crate) fn build(&mut self) -> Result<Built, Error> {
        self.construct(|entries, settings| build(&entries.keys, settings))
    }

    /// The statistics of the table that the options ask for.
    pub fn stats(&mut self) -> Result<Stats, Error> {
        if !self.options.packed {
            return Ok(self.build()?.stats());
        }
        let bytes = self.pack()?;
        Ok(Unpacked::open(&self.source.path, &bytes)?.stats())
    }

    /// Runs a construction. Most files have no repeated key, so none is looked for until one is met.
    pub(crate) fn construct<T>(
        &mut self,
        construction: impl Fn(&Self, &Settings) -> Result<T, BuildError>,
    ) -> Result<T, Error> {
        let Options { seed, c, family, ignore_ascii_case, ordered, duplicates, .. } = self.options;
        let settings = Settings {
            seed: seed.unwrap_or(Settings::DEFAULT.seed),
            c: c.unwrap_or(Settings::DEFAULT.c),
            family: family.unwrap_or(Settings::DEFAULT.family),
            ignore_ascii_case,
            ordered,
        };
        if duplicates == Duplicates::Collect {
            self.settle_duplicates()?;
        }
        let mut result = construction(self, &settings);
        if let Err(BuildError::Duplicate { .. }) = result {
            self.settle_duplicates()?;
            result = construction(self, &settings);
        }
        result.map_err(|error| self.source.name(Problem::new(error.to_string())).into())
    }
}
