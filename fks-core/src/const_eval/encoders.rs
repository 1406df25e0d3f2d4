//! Encodes a key of any type in const evaluation, where trait methods cannot be called.
//!
//! A trait can still name types and constants there. So [`ConstKey`] names two helper values for
//! each key type, and the helpers have inherent `const fn`s. A *splitter* takes a key apart, and an
//! *encoder* writes a key that has no parts. Inherent methods can only be called where the key's
//! type is concrete, which is why `__encode!` is a macro and not a generic function.
//!
//! The macro goes three steps deep: the fields of a tuple, the items of each field, and the value of
//! each item. A key that is not a tuple counts as a tuple of one field, and a field that is not a
//! list counts as a list of one item.

use core::marker::PhantomData;
use core::slice;

use super::encoding::{ConstKey, Encoding};

/// The encoder of a key's type.
///
/// The return type is a parameter `E`, and not `K::Encoder`. Otherwise rustc would report a key that
/// lacks `#[derive(Key)]` twice: once for the bound, and once for the return type.
pub const fn encoder_of<K: ConstKey<Encoder = E> + ?Sized, E>(_: &K) -> E {
    K::ENCODER
}

/// The splitter of a key's type.
pub const fn splitter_of<K: ConstKey<Splitter = S> + ?Sized, S>(_: &K) -> S {
    K::SPLITTER
}

/// Appends a key to an `Encoding`.
#[doc(hidden)]
#[macro_export]
macro_rules! __encode {
    ($key:expr, $out:expr) => {{
        let __fks_whole = $key;
        let __fks_to: &mut $crate::__private::constant::Encoding = $out;
        let (__fks_first, __fks_rest) =
            $crate::__private::constant::splitter_of(__fks_whole).fields(__fks_whole, __fks_to);
        $crate::__encode!(@items __fks_first, __fks_to);
        if let ::core::option::Option::Some(__fks_rest) = __fks_rest {
            $crate::__encode!(@fields __fks_rest, __fks_to, 0 1 2 3 4 5 6 7 8 9 10);
        }
    }};
    (@fields $fields:ident, $out:ident, $($index:tt)+) => {
        $($crate::__encode!(@items $fields.$index, $out);)+
    };
    (@items $field:expr, $out:ident) => {
        let mut __fks_items = $crate::__private::constant::splitter_of($field).items($field, $out);
        while let [__fks_item, __fks_later @ ..] = __fks_items {
            $crate::__private::constant::encoder_of(__fks_item).write(__fks_item, $out);
            __fks_items = __fks_later;
        }
    };
}

/// Takes a key apart. `FIELDS` is the number of fields if the key is a tuple, and otherwise 0.
/// `Items` is one of the four types below, and says what kind of list the key is.
pub struct Splitter<const FIELDS: usize, Items>(PhantomData<Items>);
pub struct Single;
pub struct Slice;
pub struct Array;
pub struct Optional;

/// The splitter of a key that has no parts.
pub type Whole = Splitter<0, Single>;
/// Its value.
pub const WHOLE: Whole = Splitter(PhantomData);

/// Every tuple is padded to 12 fields with this, so that one macro can read any of them.
pub struct Absent;
type A = &'static Absent;

impl<Items> Splitter<0, Items> {
    #[expect(clippy::type_complexity, reason = "it must return the same shape as for a tuple")]
    pub const fn fields<'a, K>(
        self,
        key: &'a K,
        _: &mut Encoding,
    ) -> (&'a K, Option<(A, A, A, A, A, A, A, A, A, A, A)>) {
        (key, None)
    }
}

impl<const FIELDS: usize> Splitter<FIELDS, Single> {
    pub const fn items<'a, K>(self, key: &'a K, _: &mut Encoding) -> &'a [K] {
        slice::from_ref(key)
    }
}

impl Splitter<0, Slice> {
    pub const fn items<'a, T: ConstKey>(self, key: &'a [T], out: &mut Encoding) -> &'a [T] {
        out.list(key.len(), key.first());
        key
    }
}

impl Splitter<0, Array> {
    pub const fn items<'a, T: ConstKey, const N: usize>(
        self,
        key: &'a [T; N],
        out: &mut Encoding,
    ) -> &'a [T] {
        Splitter::<0, Slice>(PhantomData).items(key, out)
    }
}

impl Splitter<0, Optional> {
    pub const fn items<'a, T>(self, key: &'a Option<T>, out: &mut Encoding) -> &'a [T] {
        out.nest();
        out.integer(key.is_some() as u128);
        key.as_slice()
    }
}

/// Implements `ConstKey`, given `[generics] Type: EncoderType = encoder, SplitterType`.
macro_rules! const_key {
    ([$($generics:tt)*] $type:ty: $encoder:ty = $value:expr, $splitter:ty $(, $extra:item)?) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> ConstKey for $type {
            type Encoder = $encoder;
            type Splitter = $splitter;
            const ENCODER: $encoder = $value;
            const SPLITTER: $splitter = Splitter(PhantomData);
            $($extra)?
        }
    };
}

/// The encoder of a primitive type.
pub struct Primitive<T: ?Sized>(PhantomData<T>);

macro_rules! scalars {
    ($($type:ty $({ $extra:item })?),+) => {$(
        const_key!([] $type: Primitive<$type> = Primitive(PhantomData), Whole $(, $extra)?);

        impl Primitive<$type> {
            #[track_caller]
            pub const fn write(self, key: &$type, out: &mut Encoding) {
                out.integer(*key as u128);
            }
        }
    )+};
}

scalars!(u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool);
scalars!(u8 { const IS_BYTE: bool = true; });

const_key!([] str: Primitive<str> = Primitive(PhantomData), Whole);

impl Primitive<str> {
    #[track_caller]
    pub const fn write(self, key: &str, out: &mut Encoding) {
        out.text(key);
    }
}

const_key!([] Absent: Absent = Absent, Whole);

impl Absent {
    pub const fn write(self, _: &Self, _: &mut Encoding) {}
}

/// The encoder of a type that has parts, or that ignores case. Lists and tuples are normally taken
/// apart by their splitter, so for them this is called only if they are nested too deeply.
pub struct Unreadable;

impl Unreadable {
    /// Fails the build.
    #[track_caller]
    pub const fn write<K: ?Sized>(self, _: &K, _: &mut Encoding) {
        panic!(
            "fks cannot read this constant key: write out the tuples, arrays and `Some`s that it nests, \
             as in `[(A.0, A.1)]`, and give a case-insensitive key a string literal"
        );
    }
}

const_key!([T] [T]: Unreadable = Unreadable, Splitter<0, Slice>);
const_key!([T, const N: usize] [T; N]: Unreadable = Unreadable, Splitter<0, Array>);
const_key!([T] Option<T>: Unreadable = Unreadable, Splitter<0, Optional>);
#[cfg(feature = "unicase")]
const_key!([S] unicase::UniCase<S>: Unreadable = Unreadable, Whole);
#[cfg(feature = "unicase")]
const_key!([S] unicase::Ascii<S>: Unreadable = Unreadable, Whole);
#[cfg(feature = "uncased")]
const_key!([] uncased::UncasedStr: Unreadable = Unreadable, Whole);

// A reference uses the helpers of its target, since passing it to their methods dereferences it.
#[diagnostic::do_not_recommend]
impl<T: ConstKey + ?Sized> ConstKey for &T {
    type Encoder = T::Encoder;
    type Splitter = T::Splitter;
    const ENCODER: T::Encoder = T::ENCODER;
    const SPLITTER: T::Splitter = T::SPLITTER;
}

/// Implements `ConstKey` and `fields` for the tuples of 1 to 12 fields.
///
/// Its arguments are a length, then the tuple's fields from the second on as `(index Type)`, then the
/// fields that are still to be added, each with the length that it brings. Each step of the recursion
/// moves one field from the last list to the one before. `@for` repeats its tokens once for each
/// field that the tuple lacks.
///
/// The length is a literal because rust-analyzer does not evaluate an expression there.
macro_rules! tuples {
    ($len:tt [$(($index:tt $field:ident))*] [$($lacking:tt)*]) => {
        const_key!([F0: ConstKey, $($field: ConstKey),*] (F0, $($field),*): Unreadable = Unreadable,
            Splitter<$len, Single>);

        impl Splitter<$len, Single> {
            #[allow(clippy::type_complexity)]
            pub const fn fields<'a, F0, $($field),*>(
                self,
                key: &'a (F0, $($field),*),
                out: &mut Encoding,
            ) -> (&'a F0, Option<($(&'a $field,)* $(tuples!(@for $lacking A),)*)>) {
                out.nest();
                (&key.0, Some(($(&key.$index,)* $(tuples!(@for $lacking &Absent),)*)))
            }
        }

        tuples!(@next [$(($index $field))*] [$($lacking)*]);
    };
    (@for $_:tt $($tokens:tt)+) => { $($tokens)+ };
    (@next $has:tt []) => {};
    (@next [$($has:tt)*] [($len:tt $next:tt) $($lacking:tt)*]) => {
        tuples!($len [$($has)* $next] [$($lacking)*]);
    };
}

tuples!(1 [] [
    (2 (1 F1)) (3 (2 F2)) (4 (3 F3)) (5 (4 F4)) (6 (5 F5)) (7 (6 F6))
    (8 (7 F7)) (9 (8 F8)) (10 (9 F9)) (11 (10 F10)) (12 (11 F11))
]);
