//! Iterators over a packed table, and the macro that defines them.

use core::fmt::{self, Debug};
use core::ops::Range;

use super::read::key::PackedKey;
use super::read::positions::Positions;
use super::read::typed::TypedBlock;
use super::read::value::PackedValue;

/// The positions in a source `S` that an iterator has not reached yet. The default has none.
pub(super) trait Cursor<S>: Default {
    fn remaining(&self) -> usize;
    fn take_nth(&mut self, source: &S, n: usize) -> Option<usize>;
    fn take_last(&mut self, source: &S) -> Option<usize>;
}

impl<S> Cursor<S> for Range<usize> {
    #[inline]
    fn remaining(&self) -> usize {
        self.len()
    }

    #[inline]
    fn take_nth(&mut self, _: &S, n: usize) -> Option<usize> {
        self.nth(n)
    }

    #[inline]
    fn take_last(&mut self, _: &S) -> Option<usize> {
        self.next_back()
    }
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> Cursor<TypedBlock<'a, K, V>> for Positions {
    #[inline]
    fn remaining(&self) -> usize {
        self.len()
    }

    #[inline]
    fn take_nth(&mut self, typed: &TypedBlock<'a, K, V>, n: usize) -> Option<usize> {
        self.nth_in(typed.body(), n)
    }

    #[inline]
    fn take_last(&mut self, typed: &TypedBlock<'a, K, V>) -> Option<usize> {
        self.last_in(typed.body())
    }
}

/// Defines an iterator that reads an item at each position of its source.
macro_rules! define_iterator {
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
            /// Reads an item. If that fails, as it can only in damaged bytes, the iteration ends.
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
                let remaining = Cursor::<$source>::remaining(&self.positions);
                (remaining, Some(remaining))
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
pub(super) use define_iterator;

define_iterator! {
    /// The keys and values of a [`PackedMap`](super::PackedMap).
    Entries<K: PackedKey, V: PackedValue> over TypedBlock<'a, K, V>, by Positions,
    |map, at| -> (K, V) { map.key_at(at).zip(map.value_at(at)) }
}

define_iterator! {
    /// The keys of a [`PackedMap`](super::PackedMap) or a [`PackedSet`](super::PackedSet).
    Keys<K: PackedKey, V: PackedValue> over TypedBlock<'a, K, V>, by Positions, |map, at| -> K { map.key_at(at) }
}

define_iterator! {
    /// The values of a [`PackedMap`](super::PackedMap).
    Values<K: PackedKey, V: PackedValue> over TypedBlock<'a, K, V>, by Positions, |map, at| -> V { map.value_at(at) }
}
