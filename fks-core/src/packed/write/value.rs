//! The types that can be put into a packed table.

use alloc::string::String;
use alloc::vec::Vec;

use super::heap::Heap;
use crate::key::Key;
use crate::packed::format::types::{StaticType, Tag};
use crate::packed::list::List;
use crate::packed::read::value::{PackedValue, Sealed, StoredNumber, for_tuples};

/// A type that a [`Builder`](crate::packed::Builder) can store as a value. Needs the feature `alloc`.
///
/// | Stored | Read back as |
/// |---|---|
/// | an integer, `f32`, `f64`, `bool`, `char` | itself |
/// | `str`, `String` | `&str` |
/// | `[T]`, `[T; N]`, `Vec<T>`, [`List`] | [`List`], or `&[u8]` if `T` is `u8` |
/// | `Option<T>`, a tuple of up to 12 | an `Option` or tuple of what its parts read back as |
/// | `&T` | what `T` reads back as |
///
/// ```
/// fn can_pack<V: fks::packed::ToPackedValue>() {}
/// can_pack::<(String, Vec<Option<u8>>)>();
/// ```
pub trait ToPackedValue: Sealed {
    #[doc(hidden)]
    const STORED: StaticType;

    /// Stores the value and gives its cell.
    #[doc(hidden)]
    fn pack(&self, heap: &mut Heap) -> u64;
}

/// A type that a [`Builder`](crate::packed::Builder) can store as a key: a string, a byte string, `char`,
/// `bool` or an integer, owned or borrowed, or a tuple of up to 12 of those.
/// Needs the feature `alloc`.
///
/// ```
/// fn can_key<K: fks::packed::ToPackedKey>() {}
/// can_key::<String>();
/// ```
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only `Builder` takes keys by type"))]
pub trait ToPackedKey: ToPackedValue + Key {
    /// Stores the parts of a tuple, and appends their cells.
    #[doc(hidden)]
    fn pack_parts(&self, _: &mut Heap, _: &mut Vec<u64>) {}
}

macro_rules! numbers {
    ($($type:ty),+) => {$(
        impl ToPackedValue for $type {
            const STORED: StaticType = Self::TYPE;

            #[inline]
            fn pack(&self, heap: &mut Heap) -> u64 {
                let stored = self.stored();
                if size_of::<Self>() <= 8 {
                    stored as u64
                } else {
                    heap.parts(&[stored as u64, (stored >> 64) as u64])
                }
            }
        }
    )+};
}

numbers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool, f32, f64);

macro_rules! keys {
    ($($type:ty),+) => {$(impl ToPackedKey for $type {})+};
}

keys!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);
keys!(str, String, [u8], Vec<u8>);

impl<const N: usize> ToPackedKey for [u8; N] {}

impl<T: ToPackedKey + ?Sized> ToPackedKey for &T {
    fn pack_parts(&self, heap: &mut Heap, cells: &mut Vec<u64>) {
        T::pack_parts(self, heap, cells);
    }
}

impl Sealed for str {}

impl ToPackedValue for str {
    const STORED: StaticType = StaticType::leaf(Tag::Str);

    fn pack(&self, heap: &mut Heap) -> u64 {
        heap.bytes(self.as_bytes())
    }
}

fn pack_all<T: ToPackedValue>(items: impl IntoIterator<Item = T>, heap: &mut Heap) -> u64 {
    let cells: Vec<u64> = items.into_iter().map(|item| item.pack(heap)).collect();
    heap.parts(&cells)
}

impl<T> Sealed for [T] {}

impl<T: ToPackedValue> ToPackedValue for [T] {
    const STORED: StaticType = StaticType { tag: Tag::List, parts: &[T::STORED] };

    fn pack(&self, heap: &mut Heap) -> u64 {
        pack_all(self, heap)
    }
}

impl<'a, T: ToPackedValue + PackedValue<'a>> ToPackedValue for List<'a, T> {
    const STORED: StaticType = Self::TYPE;

    fn pack(&self, heap: &mut Heap) -> u64 {
        pack_all(self, heap)
    }
}

impl Sealed for String {}

impl<T> Sealed for Vec<T> {}

impl<T, const N: usize> Sealed for [T; N] {}

/// Implements `ToPackedValue` for types that are stored as the `$target` they coerce to.
macro_rules! forward {
    ($([$($generics:tt)*] $type:ty => $target:ty;)+) => {$(
        impl<$($generics)*> ToPackedValue for $type {
            const STORED: StaticType = <$target>::STORED;

            fn pack(&self, heap: &mut Heap) -> u64 {
                <$target>::pack(self, heap)
            }
        }
    )+};
}

forward! {
    [] String => str;
    [T: ToPackedValue] Vec<T> => [T];
    [T: ToPackedValue, const N: usize] [T; N] => [T];
    [T: ToPackedValue + ?Sized] &T => T;
}

impl<T: ToPackedValue> ToPackedValue for Option<T> {
    const STORED: StaticType = StaticType { tag: Tag::Option, parts: &[T::STORED] };

    fn pack(&self, heap: &mut Heap) -> u64 {
        let cell = self.as_ref().map(|value| value.pack(heap));
        heap.option(cell)
    }
}

impl ToPackedValue for () {
    const STORED: StaticType = Self::TYPE;

    fn pack(&self, _: &mut Heap) -> u64 {
        0
    }
}

macro_rules! tuple {
    ($($index:tt $type:ident)+) => {
        impl<$($type: ToPackedValue),+> ToPackedValue for ($($type,)+) {
            const STORED: StaticType = StaticType { tag: Tag::Tuple, parts: &[$($type::STORED),+] };

            fn pack(&self, heap: &mut Heap) -> u64 {
                let cells = [$(self.$index.pack(heap)),+];
                heap.parts(&cells)
            }
        }

        impl<$($type: ToPackedKey),+> ToPackedKey for ($($type,)+) {
            fn pack_parts(&self, heap: &mut Heap, cells: &mut Vec<u64>) {
                cells.extend([$(self.$index.pack(heap)),+]);
            }
        }
    };
}
for_tuples!(tuple);
