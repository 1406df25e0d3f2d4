//! What an index stores for a key: the number of a row, or a list of them.
//!
//! Nothing outside this crate can name these traits.

use super::rows::{NumberList, Rows};
use super::table::Table;
use crate::packed::{List, PackedValue};

/// The number of one row.
pub trait RowNumber: Copy {
    fn position(self) -> usize;
}

/// The number of one row of a `T`, or those of several.
pub trait RowNumbers<T: Table>: Copy {
    /// What the index gives for them.
    type Found;

    fn rows_in(self, table: &'static T) -> Option<Self::Found>;
}

macro_rules! numbers {
    ($($type:ty),+) => {$(
        impl RowNumber for $type {
            #[inline(always)]
            fn position(self) -> usize {
                self as usize
            }
        }

        impl<T: Table> RowNumbers<T> for $type {
            type Found = T::Row;

            #[inline(always)]
            fn rows_in(self, table: &'static T) -> Option<T::Row> {
                table.row(self.position())
            }
        }
    )+};
}
numbers!(u8, u16, u32);

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty;)+) => {$(
        impl<$($generics)*> NumberList for $list {
            #[inline]
            fn position(self, index: usize) -> Option<usize> {
                self.get(index).map(|number| number.position())
            }
        }

        impl<$($generics)*, T: Table> RowNumbers<T> for $list {
            type Found = Rows<Self, T>;

            #[inline]
            fn rows_in(self, table: &'static T) -> Option<Rows<Self, T>> {
                Some(Rows { numbers: self, left: 0..self.len(), table })
            }
        }
    )+};
}
lists! {
    [N: RowNumber] &'static [N];
    [N: RowNumber + PackedValue<'static>] List<'static, N>;
}
