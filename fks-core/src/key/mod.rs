//! What can be a key, and the one encoding that construction and lookup both hash.
//!
//! A string or byte string is its bytes. Any other key is a run of 128-bit *limbs*:
//!
//! | Key | Limbs |
//! |---|---|
//! | integer, `char`, `bool` | its value, in two's complement, whatever its type's width |
//! | tuple | those of its fields |
//! | `Option` | 0, or 1 and those of its contents |
//! | struct | those of its fields; 0 if it has none. With one field, it is that key |
//! | enum | its discriminant, then those of its fields |
//! | array, slice | its length, then those of its items |
//! | string inside another key | its length, then its bytes, padded with zeros |
//!
//! Widths play no part, so a macro can hash `80` without knowing whether it is a `u8` or a `u64`.

pub(crate) mod source;

mod impls;

#[cfg(any(feature = "uncased", feature = "unicase"))]
pub(crate) mod fold;

use source::SourceWriter;

use crate::le::u64_at;

/// A type that a table can be keyed by.
///
/// Strings, integers, `char`, `bool`, and arrays, slices, references, tuples and `Option`s of keys
/// all are. For a struct or an enum of your own, use `#[derive(fks::Key)]`: the methods are private to fks,
/// because the compiler has to hash a key exactly as the lookup does.
///
/// ```
/// fn is_key<K: fks::Key>() {}
/// is_key::<(&str, [u16; 2])>();
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the key of an fks table",
    note = "keys are strings, integers, `char`, `bool`, and arrays, slices, tuples and `Option`s of them",
    note = "for a struct or an enum of your own, add `#[derive(fks::Key)]`"
)]
pub trait Key {
    /// Lets const evaluation check the integers in a table's keys.
    #[doc(hidden)]
    const RANGES: IntegerRanges = IntegerRanges::None;

    /// False if `key_bytes` always returns `None`. The lookup of strings is then not compiled for
    /// this type.
    #[doc(hidden)]
    const MAY_BE_BYTES: bool = true;

    /// Passes the key's limbs to `sink`.
    #[doc(hidden)]
    fn feed<S: Sink>(&self, sink: &mut S);

    /// Writes the key as Rust source, for the builders.
    #[doc(hidden)]
    fn to_source(&self, _: &mut SourceWriter<'_>) {}

    /// The bytes, if this is a string or byte string.
    #[doc(hidden)]
    #[inline(always)]
    fn key_bytes(&self) -> Option<&[u8]> {
        None
    }

    /// Lets `[u8]` be a byte string while other slices are not.
    #[doc(hidden)]
    #[inline(always)]
    fn slice_bytes(_: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }
}

/// A key type that can be looked up by a `&Q`.
///
/// A reference is looked up by what it points to (`&str` by `str`), an array by a slice, and any
/// other key by itself. References inside the query may be shorter-lived than those in the table.
///
/// ```
/// use fks::{Key, Lookup, Map};
///
/// fn count<K: Lookup<Q>, Q: Key + ?Sized>(map: &Map<K, u32>, key: &Q) -> u32 {
///     map.get(key).copied().unwrap_or(0)
/// }
/// assert_eq!(count(&Map::<&str, u32>::new(), "absent"), 0);
/// ```
#[diagnostic::on_unimplemented(
    message = "a table keyed by `{Self}` cannot be looked up by `&{Q}`",
    note = "pass a reference to a key, or the `&str` or slice itself"
)]
pub trait Lookup<Q: ?Sized>: Key {
    /// Whether `query` is this key.
    #[doc(hidden)]
    fn matches(&self, query: &Q) -> bool;
}

/// Equality between keys whose types differ at most in lifetimes.
///
/// `PartialEq` will not do: it can compare two types whose equal values have different encodings,
/// and so different hashes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of an fks key, or cannot be compared with `{Other}`",
    note = "keys are strings, integers, `char`, `bool`, and arrays, slices, tuples and `Option`s of them"
)]
pub trait KeyEq<Other: ?Sized>: Key {
    /// Whether the two are the same key.
    fn key_eq(&self, other: &Other) -> bool;
}

/// The ranges of the integers in a key type, as data that const evaluation can walk. A reference or
/// a list has the ranges of its items.
#[derive(Clone, Copy)]
pub enum IntegerRanges {
    /// The type has no integer that a literal could overflow.
    None,
    /// The type is an integer.
    Integer {
        /// The type's name.
        name: &'static str,
        /// The least value.
        min: i128,
        /// The greatest value.
        max: u128,
    },
    /// The type is a tuple.
    Fields(&'static [IntegerRanges]),
}

/// Which of the two encodings a table's keys have.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum KeyKind {
    /// Strings and byte strings.
    Bytes,
    /// Everything else.
    Limbs,
}

impl KeyKind {
    /// The kind of table that `key` belongs in.
    pub fn of(key: &(impl Key + ?Sized)) -> Self {
        if key.key_bytes().is_some() { Self::Bytes } else { Self::Limbs }
    }

    /// Passes the encoding of `key` to `write`, in one or more pieces. In a table of byte keys,
    /// `key` must be a string or a byte string.
    #[inline(always)]
    pub fn encode(self, key: &(impl Key + ?Sized), mut write: impl FnMut(&[u8])) {
        match (self, key.key_bytes()) {
            (Self::Bytes, Some(bytes)) => write(bytes),
            _ => key.feed(&mut |limb: Limb| write(&limb.value().to_le_bytes())),
        }
    }
}

/// Receives the limbs of a key.
pub trait Sink {
    /// Takes the next limb.
    fn limb(&mut self, limb: Limb);
}

impl<F: FnMut(Limb)> Sink for F {
    #[inline(always)]
    fn limb(&mut self, limb: Limb) {
        self(limb);
    }
}

/// 128 bits of an encoded key, as two words.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Limb {
    pub(crate) low: u64,
    pub(crate) high: u64,
}

impl Limb {
    pub(crate) const BYTES: usize = 16;
    pub(crate) const ZERO: Self = Self { low: 0, high: 0 };

    /// The limb of an integer. A negative one is cast from `i128`.
    #[inline(always)]
    pub const fn new(value: u128) -> Self {
        Self { low: value as u64, high: (value >> 64) as u64 }
    }

    #[inline(always)]
    pub(crate) const fn value(self) -> u128 {
        self.low as u128 | (self.high as u128) << 64
    }

    #[inline(always)]
    pub(crate) const fn read(bytes: &[u8], at: usize) -> Self {
        Self { low: u64_at(bytes, at), high: u64_at(bytes, at + 8) }
    }

    #[inline(always)]
    pub(crate) const fn from_bytes(bytes: &[u8; Self::BYTES]) -> Self {
        Self::new(u128::from_le_bytes(*bytes))
    }
}
