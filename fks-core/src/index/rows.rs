//! The rows that share a key of an index.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::Range;

use super::table::Table;

/// The numbers of some rows. Nothing outside this crate can name it.
pub trait NumberList: Copy {
    fn position(self, index: usize) -> Option<usize>;
}

/// The rows that have one key of an [`Index`](super::Index) with `duplicates = collect`, in the
/// file's order. It is an iterator.
///
/// ```ignore
/// let swiss = BY_COUNTRY.get("CH").unwrap();
/// assert_eq!(swiss.len(), 3);
/// for currency in swiss {
///     println!("{}", currency.name);
/// }
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Rows<L, T: 'static> {
    pub(super) numbers: L,
    pub(super) left: Range<usize>,
    pub(super) table: &'static T,
}

impl<L: NumberList, T: Table> Rows<L, T> {
    /// The number of rows.
    #[must_use]
    pub fn len(&self) -> usize {
        self.left.len()
    }

    /// Whether there are no rows, which happens only once all have been taken.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.left.is_empty()
    }

    /// The row at `index`, in constant time.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<T::Row> {
        self.iter().nth(index)
    }

    /// Iterates over the rows, and leaves them here too.
    pub fn iter(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn row(&self, index: usize) -> Option<T::Row> {
        self.table.row(self.numbers.position(index)?)
    }
}

impl<L: NumberList, T: Table> Iterator for Rows<L, T> {
    type Item = T::Row;

    #[inline]
    fn next(&mut self) -> Option<T::Row> {
        self.left.next().and_then(|index| self.row(index))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T::Row> {
        self.left.nth(n).and_then(|index| self.row(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<L: NumberList, T: Table> DoubleEndedIterator for Rows<L, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T::Row> {
        self.left.next_back().and_then(|index| self.row(index))
    }
}

impl<L: NumberList, T: Table> ExactSizeIterator for Rows<L, T> {}
impl<L: NumberList, T: Table> FusedIterator for Rows<L, T> {}

impl<L: NumberList, T: Table> IntoIterator for &Rows<L, T> {
    type Item = T::Row;
    type IntoIter = Rows<L, T>;

    fn into_iter(self) -> Rows<L, T> {
        self.iter()
    }
}

impl<L: Copy, T> Clone for Rows<L, T> {
    fn clone(&self) -> Self {
        Self { numbers: self.numbers, left: self.left.clone(), table: self.table }
    }
}

impl<L: NumberList, T: Table<Row: PartialEq>> PartialEq for Rows<L, T> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.iter(), other)
    }
}

impl<L: NumberList, T: Table<Row: Debug>> Debug for Rows<L, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
