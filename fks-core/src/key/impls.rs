//! The key traits for the language's own types.

use super::source::{Piece, SourceWriter, code, list};
use super::{IntegerRanges, Key, KeyEq, Limb, Lookup, Sink};

macro_rules! scalar {
    ($($type:ty $({ $($extra:item)+ })?),*) => {$(
        impl Key for $type {
            const MAY_BE_BYTES: bool = false;

            #[inline(always)]
            fn feed<S: Sink>(&self, sink: &mut S) {
                // The cast extends the sign of a signed type.
                sink.limb(Limb::new(*self as u128));
            }

            $($($extra)+)?
        }

        impl KeyEq<$type> for $type {
            #[inline(always)]
            fn key_eq(&self, other: &Self) -> bool {
                self == other
            }
        }

        impl Lookup<$type> for $type {
            #[inline(always)]
            fn matches(&self, query: &Self) -> bool {
                self == query
            }
        }
    )*};
}

macro_rules! integers {
    ($($type:ty $({ $extra:item })?),*) => {
        scalar!($($type {
            const RANGES: IntegerRanges = IntegerRanges::Integer {
                name: stringify!($type),
                min: <$type>::MIN as i128,
                max: <$type>::MAX as u128,
            };

            #[inline]
            fn to_source(&self, out: &mut SourceWriter<'_>) {
                let is_signed = <$type>::MIN != 0;
                out(if is_signed { Piece::Signed(*self as i128) } else { Piece::Unsigned(*self as u128) });
            }

            $($extra)?
        }),*);
    };
}

scalar!(char {
    #[inline]
    fn to_source(&self, out: &mut SourceWriter<'_>) {
        out(Piece::Char(*self));
    }
});
scalar!(bool {
    #[inline]
    fn to_source(&self, out: &mut SourceWriter<'_>) {
        code(if *self { "true" } else { "false" }, out);
    }
});
integers!(u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
integers!(u8 {
    #[inline(always)]
    fn slice_bytes(slice: &[u8]) -> Option<&[u8]> {
        Some(slice)
    }
});

impl Key for str {
    #[inline]
    fn feed<S: Sink>(&self, sink: &mut S) {
        self.len().feed(sink);
        let (whole, rest) = self.as_bytes().as_chunks();
        for chunk in whole {
            sink.limb(Limb::from_bytes(chunk));
        }
        if !rest.is_empty() {
            sink.limb(Limb::new(rest.iter().rfold(0, |limb, &byte| limb << 8 | u128::from(byte))));
        }
    }

    #[inline]
    fn to_source(&self, out: &mut SourceWriter<'_>) {
        out(Piece::Text(self));
    }

    #[inline(always)]
    fn key_bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

impl KeyEq<str> for str {
    #[inline]
    fn key_eq(&self, other: &str) -> bool {
        self == other
    }
}

impl<T: Key> Key for [T] {
    const RANGES: IntegerRanges = T::RANGES;

    #[inline]
    fn feed<S: Sink>(&self, sink: &mut S) {
        self.len().feed(sink);
        for item in self {
            item.feed(sink);
        }
    }

    fn to_source(&self, out: &mut SourceWriter<'_>) {
        if let Some(bytes) = self.key_bytes() {
            return out(Piece::Bytes(bytes));
        }
        code("&", out);
        list(self, out);
    }

    #[inline(always)]
    fn key_bytes(&self) -> Option<&[u8]> {
        T::slice_bytes(self)
    }
}

impl<T: KeyEq<U>, U> KeyEq<[U]> for [T] {
    #[inline]
    fn key_eq(&self, other: &[U]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.key_eq(b))
    }
}

/// Implements `Key` for a type that is the same key as the `$target` it coerces to.
macro_rules! forward {
    ([$($generics:tt)*] $type:ty => $target:ty) => {
        forward!([$($generics)*] $type => $target, |key, out| <$target>::to_source(key, out));
    };
    ([$($generics:tt)*] $type:ty => $target:ty, |$key:ident, $out:ident| $to_source:expr) => {
        impl<$($generics)*> Key for $type {
            const RANGES: IntegerRanges = <$target>::RANGES;
            const MAY_BE_BYTES: bool = <$target>::MAY_BE_BYTES;

            #[inline(always)]
            fn feed<S: Sink>(&self, sink: &mut S) {
                <$target>::feed(self, sink);
            }

            #[inline]
            fn to_source(&self, $out: &mut SourceWriter<'_>) {
                let $key = self;
                $to_source
            }

            #[inline(always)]
            fn key_bytes(&self) -> Option<&[u8]> {
                <$target>::key_bytes(self)
            }
        }
    };
}

forward!([T: Key, const N: usize] [T; N] => [T], |array, out| match array.key_bytes() {
    // An array of bytes is hashed as a byte string. Writing it as one fixes its items' type as `u8`.
    Some(bytes) => {
        code("*", out);
        out(Piece::Bytes(bytes));
    }
    None => list(array, out),
});
forward!([T: Key + ?Sized] &T => T, |reference, out| {
    // The source of a string or a slice is a reference already. Those are the fat pointers.
    if size_of::<&T>() == size_of::<&()>() {
        out(Piece::Borrow);
    }
    T::to_source(reference, out);
});
#[cfg(feature = "construct")]
forward!([] alloc::string::String => str);
#[cfg(feature = "construct")]
forward!([T: Key] alloc::vec::Vec<T> => [T]);
#[cfg(feature = "construct")]
forward!([T: Key + ?Sized] alloc::boxed::Box<T> => T);
#[cfg(feature = "construct")]
forward!([T: Key + ?Sized] alloc::rc::Rc<T> => T);
#[cfg(all(feature = "construct", target_has_atomic = "ptr"))]
forward!([T: Key + ?Sized] alloc::sync::Arc<T> => T);
#[cfg(feature = "construct")]
forward!([T: Key + alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T> => T);

impl<T: KeyEq<U>, U, const N: usize> KeyEq<[U; N]> for [T; N] {
    #[inline]
    fn key_eq(&self, other: &[U; N]) -> bool {
        self[..].key_eq(&other[..])
    }
}

impl<T: KeyEq<U>, U, const N: usize> Lookup<[U]> for [T; N] {
    #[inline]
    fn matches(&self, query: &[U]) -> bool {
        self[..].key_eq(query)
    }
}

impl<T: KeyEq<U> + ?Sized, U: ?Sized> KeyEq<&U> for &T {
    #[inline]
    fn key_eq(&self, other: &&U) -> bool {
        T::key_eq(self, other)
    }
}

// Each key type has one `Lookup`, so `Q` is inferred and a `&String` coerces to `&str`.
impl<T: KeyEq<Q> + ?Sized, Q: ?Sized> Lookup<Q> for &T {
    #[inline]
    fn matches(&self, query: &Q) -> bool {
        T::key_eq(self, query)
    }
}

impl<T: Key> Key for Option<T> {
    const RANGES: IntegerRanges = T::RANGES;
    const MAY_BE_BYTES: bool = false;

    #[inline]
    fn feed<S: Sink>(&self, sink: &mut S) {
        self.as_slice().feed(sink);
    }

    fn to_source(&self, out: &mut SourceWriter<'_>) {
        let Some(key) = self else { return code("None", out) };
        code("Some(", out);
        key.to_source(out);
        code(")", out);
    }
}

impl<T: KeyEq<U>, U> KeyEq<Option<U>> for Option<T> {
    #[inline]
    fn key_eq(&self, other: &Option<U>) -> bool {
        match (self, other) {
            (Some(own), Some(other)) => own.key_eq(other),
            _ => self.is_none() && other.is_none(),
        }
    }
}

impl<T: KeyEq<U>, U> Lookup<Option<U>> for Option<T> {
    #[inline]
    fn matches(&self, query: &Option<U>) -> bool {
        self.key_eq(query)
    }
}

/// Takes each field's index, stored type and queried type, and implements every shorter tuple too.
macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $next:tt $($rest:tt)*) => {
        tuples!(@one $($done)* $next);
        tuples!([$($done)* $next] $($rest)*);
    };
    (@one $(($index:tt $stored:ident $queried:ident))+) => {
        impl<$($stored: Key),+> Key for ($($stored,)+) {
            const RANGES: IntegerRanges = IntegerRanges::Fields(&[$($stored::RANGES),+]);
            const MAY_BE_BYTES: bool = false;

            #[inline(always)]
            fn feed<S: Sink>(&self, sink: &mut S) {
                $(self.$index.feed(sink);)+
            }

            fn to_source(&self, out: &mut SourceWriter<'_>) {
                $(
                    code(if $index == 0 { "(" } else { ", " }, out);
                    self.$index.to_source(out);
                )+
                code(if [$($index),+].len() == 1 { ",)" } else { ")" }, out);
            }
        }

        impl<$($stored: KeyEq<$queried>, $queried),+> KeyEq<($($queried,)+)> for ($($stored,)+) {
            #[inline]
            fn key_eq(&self, other: &($($queried,)+)) -> bool {
                $(self.$index.key_eq(&other.$index))&&+
            }
        }

        impl<$($stored: KeyEq<$queried>, $queried),+> Lookup<($($queried,)+)> for ($($stored,)+) {
            #[inline]
            fn matches(&self, query: &($($queried,)+)) -> bool {
                self.key_eq(query)
            }
        }
    };
}

tuples!([]
    (0 K0 Q0) (1 K1 Q1) (2 K2 Q2) (3 K3 Q3) (4 K4 Q4) (5 K5 Q5)
    (6 K6 Q6) (7 K7 Q7) (8 K8 Q8) (9 K9 Q9) (10 K10 Q10) (11 K11 Q11)
);
