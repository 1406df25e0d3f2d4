//! The tables that an index can lead into.

use crate::collections::{Map, OrderedMap, OrderedSet, Set};
use crate::lookup::item_at;
use crate::packed::{PackedKey, PackedMap, PackedSet, PackedValue};

/// A table whose rows have numbers. Nothing outside this crate can name it.
pub trait Table: 'static {
    /// What a lookup in it gives.
    type Row;

    /// The row at a position, which the construction chose.
    fn row(&'static self, position: usize) -> Option<Self::Row>;
}

macro_rules! tables {
    ($([$($generics:tt)*] $table:ty => $row:ty, |$this:ident, $at:ident| $read:expr;)+) => {$(
        impl<$($generics)*> Table for $table {
            type Row = $row;

            #[inline(always)]
            fn row(&'static self, $at: usize) -> Option<$row> {
                let $this = self;
                $read
            }
        }
    )+};
}
tables! {
    [K, V] Map<K, V> => &'static V, |map, at| item_at(map.values, at);
    [K, V] OrderedMap<K, V> => &'static V, |map, at| item_at(map.values, at);
    [K] Set<K> => &'static K, |set, at| item_at(set.map.keys, at);
    [K] OrderedSet<K> => &'static K, |set, at| item_at(set.map.keys, at);
    [K: PackedKey<'static> + 'static, V: PackedValue<'static> + 'static]
        PackedMap<'static, K, V> => V, |map, at| map.value_at(at);
    [K: PackedKey<'static> + 'static] PackedSet<'static, K> => K, |set, at| set.key_at(at);
}
