//! The run-time half of `fks_match!`.
//!
//! The *subject* is the value being matched. The macro's expansion looks it up in a table of the
//! patterns' keys to get a key's number, and then selects an arm by that number.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::collections::find_text;
use crate::kernel::{barrier, opaque};
use crate::key::Limb;
use crate::lookup::{
    Candidate, EARLY_EXIT, MapKeys, NO_BRANCH, RoutedTable, Typed, dispatch, item_at, limbs,
};

/// The number returned for a subject that equals none of the keys.
pub const NO_KEY: usize = usize::MAX;

/// A table of byte keys that have no values.
pub struct BytesDispatch {
    table: RoutedTable<'static>,
    keys: &'static [&'static str],
}

impl BytesDispatch {
    /// `keys` may be empty, unless the table was generated before tables held their own keys.
    pub const fn new(table: Typed<()>, keys: &'static [&'static str]) -> Self {
        Self { table: table.table, keys }
    }

    /// The entry of `subject`, or [`NO_KEY`].
    // Without `inline`, a debug build of this crate would compile a second copy of every route, which
    // most programs never call. `candidate` shares its copy with `Map::get`, so that one is worth
    // compiling here.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&self, subject: &[u8]) -> usize {
        let keys = MapKeys::<_, EARLY_EXIT>(&self.keys);
        if let Some(entry) = dispatch::find_bytes(&self.table, keys, subject).hit() {
            return entry;
        }
        // Keep this a branch. After a conditional move, the arm would have to wait for the comparison.
        barrier();
        NO_KEY
    }

    /// The entry of `subject`, or else `default`, with no branch.
    #[cfg_attr(all(debug_assertions, feature = "pack"), inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number_or(&self, subject: &[u8], default: usize) -> usize {
        let found = self.candidate(subject);
        // Inside a loop, LLVM for AArch64 turns a `select` here back into a branch. It cannot do
        // that with a mask.
        if cfg!(target_arch = "aarch64") {
            let mask = opaque(found.select(usize::MAX, 0));
            return opaque(found.position & mask | default & !mask);
        }
        opaque(found.select(found.position, default))
    }

    // A build script turns `pack` on and looks nothing up. `inline` spares it compiling the routes.
    #[cfg_attr(all(debug_assertions, feature = "pack"), inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn candidate(&self, subject: &[u8]) -> Candidate {
        dispatch::find_bytes(&self.table, MapKeys::<_, NO_BRANCH>(&self.keys), subject)
    }

    /// [`number`](Self::number) for const context.
    pub(crate) const fn number_const(&self, subject: &str) -> usize {
        match find_text(self.table.bytes(), self.keys, subject) {
            Some(entry) => entry,
            None => NO_KEY,
        }
    }
}

/// A table of integers or `char`s that have no values. It calls no trait, so a `const fn` can use it.
pub struct ScalarDispatch<K: 'static> {
    table: RoutedTable<'static>,
    keys: &'static [K],
}

impl<K> ScalarDispatch<K> {
    /// `keys` are in the order of the table's entries.
    pub const fn new(table: Typed<K>, keys: &'static [K]) -> Self {
        Self { table: table.table, keys }
    }

    /// Returns its arguments unchanged. Passing the subject here makes deref coercion strip any
    /// references from it, down to the type of the keys.
    #[inline(always)]
    pub const fn read<'a>(&'a self, subject: &'a K) -> (&'a Self, &'a K) {
        (self, subject)
    }

    /// The number and key of the one entry that could equal the subject, which the caller has cast
    /// to `u128`. The caller must still compare the two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn candidate(&self, subject: u128) -> Option<(usize, &K)> {
        let Some(entry) = limbs::scalar_candidate(self.table.bytes(), Limb::new(subject)) else {
            return None;
        };
        match item_at(self.keys, entry) {
            Some(key) => Some((entry, key)),
            None => None,
        }
    }
}

/// Gets the bytes of a subject. The expansion uses a method call, so that auto-deref makes it work
/// for `String`, `Cow`, arrays and references too.
pub trait BytesSubject<'a> {
    /// The bytes to match.
    #[expect(clippy::wrong_self_convention, reason = "a lint rejects `&self` on a `static mut`")]
    fn as_string_or_bytes(self) -> &'a [u8];
}

impl<'a> BytesSubject<'a> for &'a str {
    #[inline(always)]
    fn as_string_or_bytes(self) -> &'a [u8] {
        self.as_bytes()
    }
}

impl<'a> BytesSubject<'a> for &'a [u8] {
    #[inline(always)]
    fn as_string_or_bytes(self) -> &'a [u8] {
        self
    }
}

/// Copies an integer or `char` subject. The expansion uses a method call, so that auto-deref makes
/// it work through any number of references.
pub trait ScalarSubject: Sized {
    /// The value to match.
    #[inline(always)]
    #[expect(clippy::wrong_self_convention, reason = "a packed field cannot be borrowed")]
    fn as_integer_or_char(self) -> Self {
        self
    }
}

macro_rules! scalar_subjects {
    ($($type:ty),+) => { $(impl ScalarSubject for $type {})+ };
}

scalar_subjects!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char);

/// Has the type of a reference to `*_place`, for code that is type-checked but never run. A real
/// reference is not allowed, because the place may be an unaligned field.
pub const fn never_read<'a, T: ?Sized>(_place: *const T) -> &'a T {
    unreachable!()
}

/// Makes the compiler infer one type for a literal and the subject, ignoring references on the
/// subject.
#[inline(always)]
pub const fn same_type<K>(_literal: &K, _subject: &K) {}

/// Gives a subject a default type if inference has not yet found one, as with `text.as_ref()`.
///
/// If `T` can be `&str`, a call of `or_str` resolves to this type's own method, which makes `T` be
/// `&str`. For any other `T`, it resolves through `Deref` to the method of `SettledType`, which
/// constrains nothing. `or_bytes` does the same for `&[u8]`.
pub struct SubjectType<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> SubjectType<T> {
    /// The type of `subject`.
    #[inline(always)]
    pub const fn of(_subject: &T) -> Self {
        Self(PhantomData)
    }
}

impl SubjectType<&str> {
    /// Does nothing.
    #[inline(always)]
    pub const fn or_str(self) {}
}

impl SubjectType<&[u8]> {
    /// Does nothing.
    #[inline(always)]
    pub const fn or_bytes(self) {}
}

impl<T: ?Sized> Deref for SubjectType<T> {
    type Target = SettledType;

    #[inline(always)]
    fn deref(&self) -> &SettledType {
        &SettledType
    }
}

/// Receives `or_str` and `or_bytes` when the subject already has some other type. See
/// [`SubjectType`].
pub struct SettledType;

impl SettledType {
    /// Does nothing.
    #[inline(always)]
    pub const fn or_str(&self) {}

    /// Does nothing.
    #[inline(always)]
    pub const fn or_bytes(&self) {}
}
