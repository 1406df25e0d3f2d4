//! `Serialize`: maps as maps and sets as sequences.

use serde::{Serialize, Serializer};

use super::maps::{Map, OrderedMap};
use super::sets::{OrderedSet, Set};

macro_rules! serialize {
    ($($table:ident<$($param:ident),+> by $collect:ident),+) => {$(
        /// Needs the feature `serde`.
        impl<$($param: Serialize),+> Serialize for $table<$($param),+> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.$collect(self)
            }
        }
    )+};
}

serialize! {
    Map<K, V> by collect_map,
    OrderedMap<K, V> by collect_map,
    Set<T> by collect_seq,
    OrderedSet<T> by collect_seq
}
