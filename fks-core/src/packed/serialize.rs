//! `Serialize`: a map as a map, and sets and lists as sequences.

use serde::{Serialize, Serializer};

use super::list::List;
use super::map::PackedMap;
use super::read::key::PackedKey;
use super::read::value::PackedValue;
use super::set::PackedSet;

/// Needs the feature `serde`.
impl<'a, K: PackedKey<'a> + Serialize, V: PackedValue<'a> + Serialize> Serialize
    for PackedMap<'a, K, V>
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// Needs the feature `serde`.
impl<'a, T: PackedKey<'a> + Serialize> Serialize for PackedSet<'a, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// Needs the feature `serde`.
impl<'a, T: PackedValue<'a> + Serialize> Serialize for List<'a, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
