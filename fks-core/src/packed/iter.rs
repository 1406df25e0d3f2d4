//! Iterators over a packed table.

use core::fmt::{self, Debug};

use super::key::PackedKey;
use super::positions::{Cursor, Positions};
use super::typed_block::TypedBlock;
use super::value::PackedValue;

/// Defines an iterator that reads an item at each position of its source.
macro_rules! by_position {
    (
        $(#[$doc:meta])*
        $name:ident<$($param:ident: $bound:ident),+> over $source:ty, by $cursor:ty,
        |$from:ident, $at:ident| -> $item:ty { $read:expr }
    ) => {
        $(#[$doc])*
        #[derive(Clone)]
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $name<'a, $($param),+> {
            pub(super) source: $source,
            pub(super) positions: $cursor,
        }

        impl<'a, $($param: $bound<'a>),+> $name<'a, $($param),+> {
            /// An item that cannot be read, which only forged bytes have, ends the iteration.
            #[inline]
            fn read(&mut self, $at: usize) -> Option<$item> {
                let $from = &self.source;
                let item = $read;
                if item.is_none() {
                    self.positions = Default::default();
                }
                item
            }
        }

        impl<'a, $($param: $bound<'a>),+> Iterator for $name<'a, $($param),+> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.nth(0)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                let at = self.positions.take_nth(&self.source, n)?;
                self.read(at)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let left = Cursor::<$source>::left(&self.positions);
                (left, Some(left))
            }
        }

        impl<'a, $($param: $bound<'a>),+> DoubleEndedIterator for $name<'a, $($param),+> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                let at = self.positions.take_last(&self.source)?;
                self.read(at)
            }
        }

        impl<'a, $($param: $bound<'a>),+> ExactSizeIterator for $name<'a, $($param),+> {}

        impl<'a, $($param: $bound<'a>),+> core::iter::FusedIterator for $name<'a, $($param),+> {}

        impl<'a, $($param: $bound<'a>),+> Debug for $name<'a, $($param),+>
        where
            $item: Debug,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}
pub(super) use by_position;

by_position! {
    /// The keys and values of a [`PackedMap`](super::PackedMap).
    Entries<K: PackedKey, V: PackedValue> over TypedBlock<'a, K, V>, by Positions,
    |map, at| -> (K, V) { map.key(at).zip(map.value(at)) }
}

by_position! {
    /// The keys of a [`PackedMap`](super::PackedMap) or a [`PackedSet`](super::PackedSet).
    Keys<K: PackedKey, V: PackedValue> over TypedBlock<'a, K, V>, by Positions, |map, at| -> K { map.key(at) }
}

by_position! {
    /// The values of a [`PackedMap`](super::PackedMap).
    Values<K: PackedKey, V: PackedValue> over TypedBlock<'a, K, V>, by Positions, |map, at| -> V { map.value(at) }
}
