//! Names to enums: the run-time half of `#[derive(Names)]`, and of the enums that data files generate.

use core::fmt;

use crate::lookup::Typed;
use crate::match_support::BytesDispatch;

/// An enum whose variants have names.
///
/// Every enum that derives `Names` or is generated from a data file implements it. Such an enum has
/// `ALL`, `name` and `from_name` without the trait too. Use the trait in generic code, to look up
/// bytes, or if a variant is itself called `ALL`.
///
/// ```
/// use fks::Named;
///
/// #[derive(Debug, PartialEq, fks::Names)]
/// enum Suit { Hearts, Spades }
///
/// fn menu<E: Named>() -> Vec<&'static str> {
///     E::ALL.iter().map(E::name).collect()
/// }
///
/// assert_eq!(menu::<Suit>(), ["Hearts", "Spades"]);
/// assert_eq!(Suit::from_name_bytes(b"Spades"), Some(Suit::Spades));
/// ```
#[diagnostic::on_unimplemented(note = "for an enum of your own, add `#[derive(fks::Names)]`")]
pub trait Named: Sized + 'static {
    /// Every variant that [`from_name`](Self::from_name) can give, in the order of their declaration.
    const ALL: &'static [Self];

    /// The name of this variant.
    #[must_use]
    fn name(&self) -> &'static str;

    /// The variant that has this name or alias.
    #[inline]
    #[must_use]
    fn from_name(name: &str) -> Option<Self> {
        Self::from_name_bytes(name.as_bytes())
    }

    /// The variant whose name or alias is these bytes. They need not be valid UTF-8.
    #[must_use]
    fn from_name_bytes(name: &[u8]) -> Option<Self>;
}

/// The text is not the name of a variant. `FromStr` gives it for an enum that derives `Names` or is
/// generated. Its message lists the valid names, or the first eight.
///
/// ```
/// #[derive(Debug, fks::Names)]
/// enum Suit { Hearts, Spades }
///
/// let error: fks::UnknownName = "Cups".parse::<Suit>().unwrap_err();
/// assert_eq!(error.to_string(), "not the name of any Suit; expected `Hearts` or `Spades`");
/// ```
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct UnknownName {
    expected: &'static ExpectedNames,
}

/// What an [`UnknownName`] says about one enum.
#[derive(Eq, Hash, PartialEq)]
pub struct ExpectedNames {
    enum_name: &'static str,
    /// How many names the enum has, not counting aliases.
    count: usize,
    /// The first names. Any after `count` are unused.
    pub first: [&'static str; 8],
}

impl ExpectedNames {
    /// The caller then fills in `first`.
    pub const fn new(enum_name: &'static str, count: usize) -> Self {
        Self { enum_name, count, first: [""; 8] }
    }

    /// The error that lists these names.
    #[inline]
    pub const fn error(&'static self) -> UnknownName {
        UnknownName { expected: self }
    }

    fn shown(&self) -> &[&'static str] {
        &self.first[..self.count.min(self.first.len())]
    }
}

impl fmt::Debug for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UnknownName").field("enum_name", &self.expected.enum_name).finish()
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ExpectedNames { enum_name, count, .. } = *self.expected;
        let shown = self.expected.shown();
        write!(f, "not the name of any {enum_name}")?;
        for (at, name) in shown.iter().enumerate() {
            f.write_str(match at {
                0 => "; expected `",
                _ if at + 1 == count => " or `",
                _ => ", `",
            })?;
            // A name from a data file may hold a line break, or a command for the terminal.
            for c in name.chars() {
                if c.is_control() {
                    write!(f, "{}", c.escape_default())
                } else {
                    write!(f, "{c}")
                }?;
            }
            f.write_str("`")?;
        }
        if count > shown.len() {
            write!(f, " or {} more", count - shown.len())?;
        }
        Ok(())
    }
}

impl core::error::Error for UnknownName {}

/// The names of an enum's variants, in a table that gives each a number.
pub struct NameTable(BytesDispatch);

impl NameTable {
    /// `names` may be empty, unless the table was generated before tables held their own keys.
    pub const fn new(table: Typed<()>, names: &'static [&'static str]) -> Self {
        Self(BytesDispatch::new(table, names))
    }

    /// Looks up `name`, and passes its number to `variant_at`. Returns `None` if it is not one of
    /// the names.
    ///
    /// To avoid a branch, this may call `variant_at` even for a miss, and discard the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<T>(&self, name: &[u8], variant_at: impl FnOnce(usize) -> Option<T>) -> Option<T> {
        let found = self.0.candidate(name);
        // Discarding a variant would run its destructor, so for such a type this branches.
        if core::mem::needs_drop::<T>() {
            return variant_at(found.hit()?);
        }
        found.select(variant_at(found.position), None)
    }

    /// The number of `name`, or `NO_KEY`, in const context.
    pub const fn number_const(&self, name: &str) -> usize {
        self.0.number_const(name)
    }
}

/// Deserializes an enum from its name, for the option `serde`.
#[cfg(feature = "serde")]
pub struct NameVisitor<T, Unknown> {
    /// For errors.
    pub enum_name: &'static str,
    /// Finds the variant that has a name.
    pub parse: fn(&str) -> Result<T, Unknown>,
}

#[cfg(feature = "serde")]
impl<T, Unknown: fmt::Display> serde::de::Visitor<'_> for NameVisitor<T, Unknown> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the name of a variant of {}", self.enum_name)
    }

    #[inline]
    fn visit_str<E: serde::de::Error>(self, name: &str) -> Result<T, E> {
        (self.parse)(name).map_err(|unknown| E::custom(format_args!("{name:?} is {unknown}")))
    }

    fn visit_bytes<E: serde::de::Error>(self, name: &[u8]) -> Result<T, E> {
        match core::str::from_utf8(name) {
            Ok(name) => self.visit_str(name),
            Err(_) => Err(E::invalid_value(serde::de::Unexpected::Bytes(name), &self)),
        }
    }
}
