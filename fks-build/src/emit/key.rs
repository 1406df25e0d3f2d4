//! A builder's keys as Rust source. A user's text is only ever written inside a literal, escaped.

use std::borrow::Cow;
use std::fmt::Write;
use std::rc::Rc;
use std::sync::Arc;

use fks_core::Key;

use crate::check::range_checks::{Integer, RangeChecks};
use crate::escape::Repertoire;

/// A key that a builder can write as Rust source.
///
/// | Given | The table's key type |
/// |---|---|
/// | `&str`, `String` | `&str` |
/// | an integer | any integer type that holds every key |
/// | `char`, `bool` | the same |
/// | `&[T]`, `Vec<T>` | `&[T]` |
/// | `[T; N]`, `&[T; N]` | `[T; N]` |
/// | `Box<T>`, `Rc<T>`, `Arc<T>`, `Cow<T>` | that of `&T` |
/// | a tuple of up to 12 | a tuple |
/// | `UniCase`, `Ascii` (feature `unicase`) | the same, around `&str` |
/// | `&UncasedStr` (feature `uncased`) | the same |
///
/// ```
/// fn set_of<K: fks_build::KeyLiteral>(keys: Vec<K>) -> String {
///     keys.into_iter().collect::<fks_build::Set<K>>().build().to_string()
/// }
/// assert!(set_of(vec![("tcp", 80)]).contains(r#"("tcp", 80)"#));
/// ```
pub trait KeyLiteral: Key {
    #[doc(hidden)]
    fn write(&self, out: &mut KeySource);

    /// Lets a slice of bytes be a byte string.
    #[doc(hidden)]
    fn write_slice(items: &[Self], out: &mut KeySource)
    where
        Self: Sized,
    {
        out.text.push('&');
        out.list(items);
    }
}

/// Stands for the path to `fks`, which may be set after the keys. Escaping keeps it out of them.
pub(crate) const PATH: char = '\0';

/// The source of a builder's keys, end to end.
#[derive(Clone, Debug, Default)]
pub struct KeySource {
    pub(crate) text: String,
    pub(crate) ranges: RangeChecks,
    /// The position of the key being written.
    pub(crate) position: usize,
    /// The fields of tuples that lead to the part being written.
    fields: Vec<usize>,
    pub(crate) has_paths: bool,
}

impl KeySource {
    fn list<T: KeyLiteral>(&mut self, items: &[T]) {
        self.text.push('[');
        for (at, item) in items.iter().enumerate() {
            self.text.push_str(if at == 0 { "" } else { ", " });
            item.write(self);
        }
        self.text.push(']');
    }

    fn field(&mut self, index: &mut usize, field: &impl KeyLiteral) {
        self.text.push_str(if *index == 0 { "" } else { ", " });
        self.fields.push(*index);
        field.write(self);
        self.fields.pop();
        *index += 1;
    }

    /// Without a suffix, so that the table's declaration chooses the type.
    fn integer(&mut self, value: Integer) {
        self.ranges.note(self.position, &self.fields, value);
        let mut magnitude = value.bits();
        if value.is_negative() {
            self.text.push('-');
            magnitude = magnitude.wrapping_neg();
        }
        let start = self.text.len();
        let _ = write!(self.text, "{magnitude}");
        // Pedantic clippy wants long numbers grouped.
        let mut at = if self.text.len() - start > 5 { self.text.len() } else { start };
        while at > start + 3 {
            at -= 3;
            self.text.insert(at, '_');
        }
    }

    #[cfg(any(feature = "unicase", feature = "uncased"))]
    fn wrapped(&mut self, constructor: &str, text: &str) {
        self.has_paths = true;
        let _ = write!(self.text, "const {{ {PATH}::__private::{constructor}(");
        text.write(self);
        self.text.push_str(") }");
    }
}

macro_rules! integers {
    ($wide:ty: $($type:ty $({ $extra:item })?),+) => {$(
        impl KeyLiteral for $type {
            fn write(&self, out: &mut KeySource) {
                out.integer((*self as $wide).into());
            }

            $($extra)?
        }
    )+};
}

integers!(i128: i8, i16, i32, i64, i128, isize);
integers!(u128: u16, u32, u64, u128, usize, u8 {
    fn write_slice(bytes: &[u8], out: &mut KeySource) {
        let _ = write!(out.text, "b\"{}\"", bytes.escape_ascii());
    }
});

impl KeyLiteral for bool {
    fn write(&self, out: &mut KeySource) {
        let _ = write!(out.text, "{self}");
    }
}

impl KeyLiteral for char {
    fn write(&self, out: &mut KeySource) {
        Repertoire::Ascii.write_char(*self, &mut out.text);
    }
}

impl KeyLiteral for str {
    fn write(&self, out: &mut KeySource) {
        Repertoire::Ascii.write_string(self, &mut out.text);
    }
}

impl<T: KeyLiteral> KeyLiteral for [T] {
    fn write(&self, out: &mut KeySource) {
        T::write_slice(self, out);
    }
}

impl<T: KeyLiteral, const N: usize> KeyLiteral for [T; N] {
    fn write(&self, out: &mut KeySource) {
        // An array of bytes hashes as a byte string, so its type must not be left open.
        if self.key_bytes().is_some() {
            out.text.push('*');
            T::write_slice(self, out);
        } else {
            out.list(self);
        }
    }
}

macro_rules! forward {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> KeyLiteral for $type {
            fn write(&self, out: &mut KeySource) {
                (**self).write(out);
            }
        }
    )+};
}

forward!([T: KeyLiteral + ?Sized] &T, [] String, [T: KeyLiteral] Vec<T>);
forward!([T: KeyLiteral + ?Sized] Box<T>, [T: KeyLiteral + ?Sized] Rc<T>);
forward!([T: KeyLiteral + ?Sized] Arc<T>, [T: KeyLiteral + ToOwned + ?Sized] Cow<'_, T>);

macro_rules! tuples {
    () => {};
    ($first:ident $($field:ident)*) => {
        impl<$first: KeyLiteral, $($field: KeyLiteral),*> KeyLiteral for ($first, $($field),*) {
            #[allow(non_snake_case)]
            fn write(&self, out: &mut KeySource) {
                let ($first, $($field),*) = self;
                let mut count = 0;
                out.text.push('(');
                out.field(&mut count, $first);
                $(out.field(&mut count, $field);)*
                out.text.push_str(if count == 1 { ",)" } else { ")" });
            }
        }

        tuples!($($field)*);
    };
}

tuples!(A B C D E F G H I J K L);

#[cfg(feature = "unicase")]
impl<S: AsRef<str>> KeyLiteral for unicase::UniCase<S> {
    fn write(&self, out: &mut KeySource) {
        let constructor =
            if self.is_ascii() { "unicase::UniCase::ascii" } else { "unicase::UniCase::unicode" };
        out.wrapped(constructor, self.as_ref());
    }
}

#[cfg(feature = "unicase")]
impl<S: AsRef<str>> KeyLiteral for unicase::Ascii<S> {
    fn write(&self, out: &mut KeySource) {
        out.wrapped("unicase::Ascii::new", self.as_ref());
    }
}

#[cfg(feature = "uncased")]
impl KeyLiteral for uncased::UncasedStr {
    fn write(&self, out: &mut KeySource) {
        out.wrapped("uncased::UncasedStr::new", self.as_str());
    }
}
