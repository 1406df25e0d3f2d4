//! A list inside a packed value.

use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Range;

use super::format::cell::{Cell, HeapNode};
use super::format::types::{StaticType, Tag};
use super::iter::{Cursor, define_iterator};
use super::read::value::{PackedValue, Sealed};

/// A list in a packed table, where a `Map` would hold a slice. Items are read as they are asked for.
///
/// ```
/// use fks::packed::{Builder, List, PackedMap};
///
/// let bytes = Builder::new().map([("image/jpeg", ["jpg", "jpeg"])])?;
/// let types = PackedMap::<&str, List<&str>>::from_bytes(&bytes)?;
/// let extensions = types.get("image/jpeg").unwrap();
/// assert_eq!(extensions.get(1), Some("jpeg"));
/// assert!(extensions.iter().eq(["jpg", "jpeg"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct List<'a, T> {
    node: HeapNode<'a>,
    item: PhantomData<fn() -> T>,
}

impl<'a, T: PackedValue<'a>> List<'a, T> {
    /// The number of items.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.node.len
    }

    /// Whether there are no items.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, in constant time.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<T> {
        T::read(self.node.get(index)?)
    }

    /// Iterates over the items.
    pub fn iter(&self) -> Items<'a, T> {
        Items { source: *self, positions: 0..self.len() }
    }
}

impl<T> Sealed for List<'_, T> {}

impl<'a, T: PackedValue<'a>> PackedValue<'a> for List<'a, T> {
    const TYPE: StaticType = StaticType { tag: Tag::List, parts: &[T::TYPE] };

    #[inline]
    fn read(cell: Cell<'a>) -> Option<Self> {
        Some(Self { node: cell.node()?, item: PhantomData })
    }
}

impl<'a, T: PackedValue<'a>> IntoIterator for List<'a, T> {
    type Item = T;
    type IntoIter = Items<'a, T>;

    fn into_iter(self) -> Items<'a, T> {
        self.iter()
    }
}

impl<'a, T: PackedValue<'a>> IntoIterator for &List<'a, T> {
    type Item = T;
    type IntoIter = Items<'a, T>;

    fn into_iter(self) -> Items<'a, T> {
        self.iter()
    }
}

impl<'a, T: PackedValue<'a> + PartialEq> PartialEq for List<'a, T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<'a, T: PackedValue<'a> + Eq> Eq for List<'a, T> {}

impl<'a, T: PackedValue<'a> + Hash> Hash for List<'a, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|item| item.hash(state));
    }
}

impl<'a, T: PackedValue<'a> + Debug> Debug for List<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

define_iterator! {
    /// The items of a [`List`].
    Items<T: PackedValue> over List<'a, T>, by Range<usize>, |list, at| -> T { list.get(at) }
}
