//! Names to enums: the run-time half of `#[derive(Names)]`, and of the enums that data files generate.

use core::fmt;

use crate::lookup::Typed;
use crate::match_support::BytesDispatch;

/// The text is not the name of a variant. `FromStr` gives it for an enum that derives `Names`.
///
/// ```
/// #[derive(Debug, fks::Names)]
/// enum Suit { Hearts, Spades }
///
/// let error: fks::UnknownName = "Cups".parse::<Suit>().unwrap_err();
/// assert_eq!(error.to_string(), "not the name of any Suit");
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct UnknownName {
    enum_name: &'static str,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "not the name of any {}", self.enum_name)
    }
}

impl core::error::Error for UnknownName {}

/// The names of an enum's variants, concatenated in one byte string, with a table to look them up.
pub struct NameTable(BytesDispatch);

impl NameTable {
    /// Name i is `names[bounds[i]..bounds[i + 1]]`, where `bounds` holds little-endian `u32`s.
    pub const fn new(table: Typed<()>, names: &'static [u8], bounds: &'static [u8]) -> Self {
        Self(BytesDispatch::new(table, names, bounds))
    }

    /// Looks up `name`, and passes its number to `variant_at`. Returns `None` if it is not one of
    /// the names.
    ///
    /// To avoid a branch, this may call `variant_at` even for a miss, and discard the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<T>(&self, name: &str, variant_at: impl FnOnce(usize) -> Option<T>) -> Option<T> {
        let found = self.0.candidate(name.as_bytes());
        // Discarding a variant would run its destructor, so for such a type this branches.
        if core::mem::needs_drop::<T>() {
            return variant_at(found.hit()?);
        }
        found.select(variant_at(found.position), None)
    }

    /// The number of `name`, or `NO_KEY`, in const context.
    pub const fn number_const(&self, name: &str) -> usize {
        self.0.number_const(name.as_bytes())
    }

    /// The error that `FromStr` returns for the enum called `enum_name`.
    pub const fn unknown(enum_name: &'static str) -> UnknownName {
        UnknownName { enum_name }
    }
}
