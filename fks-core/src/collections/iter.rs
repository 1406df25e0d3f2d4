//! Iterators over a table's entries.

use core::fmt::{self, Debug};
use core::iter::{FusedIterator, Zip};
use core::slice;

type Pairs<'a, K, V> = Zip<slice::Iter<'a, K>, slice::Iter<'a, V>>;

/// Defines an iterator that wraps another, and yields part of each of its items.
macro_rules! entry_iterator {
    (
        $(#[$doc:meta])*
        $name:ident<$($param:ident),+> over $inner:ty, |$pattern:pat_param| -> $item:ty { $part:expr }
    ) => {
        $(#[$doc])*
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $name<'a, $($param),+>(pub(super) $inner);

        impl<'a, $($param),+> Iterator for $name<'a, $($param),+> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next().map(|$pattern| $part)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.0.nth(n).map(|$pattern| $part)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<'a, $($param),+> DoubleEndedIterator for $name<'a, $($param),+> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back().map(|$pattern| $part)
            }
        }

        impl<$($param),+> ExactSizeIterator for $name<'_, $($param),+> {}

        impl<$($param),+> FusedIterator for $name<'_, $($param),+> {}

        impl<$($param),+> Clone for $name<'_, $($param),+> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'a, $($param),+> Debug for $name<'a, $($param),+>
        where
            $item: Debug,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

entry_iterator! {
    /// The keys and values of a map, from its `entries` or `iter`.
    Entries<K, V> over Pairs<'a, K, V>, |(key, value)| -> (&'a K, &'a V) { (key, value) }
}

entry_iterator! {
    /// The keys of a map, from its `keys`.
    Keys<K, V> over Pairs<'a, K, V>, |(key, _)| -> &'a K { key }
}

entry_iterator! {
    /// The values of a map, from its `values`.
    Values<K, V> over Pairs<'a, K, V>, |(_, value)| -> &'a V { value }
}

entry_iterator! {
    /// The keys of a set, from its `iter`.
    Iter<T> over slice::Iter<'a, T>, |key| -> &'a T { key }
}
