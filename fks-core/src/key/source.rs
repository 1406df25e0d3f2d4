//! A key as Rust source, in pieces that the builders put together.
//!
//! It is here so that `#[derive(Key)]` can give it without a dependency on fks-build.

use core::fmt::{self, Arguments, Debug, Write};

use super::Key;

/// A piece of a key's source.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// Rust code to copy unchanged. It is never a user's data.
    Code(Arguments<'a>),
    /// A string that ignores case.
    Wrapped {
        /// The path of its constructor, within `fks::__private`.
        constructor: &'a str,
        /// The string.
        text: &'a str,
    },
    /// An integer of an unsigned type.
    Unsigned(u128),
    /// An integer of a signed type.
    Signed(i128),
    /// A `char`.
    Char(char),
    /// A string.
    Text(&'a str),
    /// A byte string.
    Bytes(&'a [u8]),
    /// A reference to what follows. It is written only inside a derived key, whose field needs it.
    Borrow,
    /// The start of a value whose type derives `Key`.
    Derived,
    /// The end of the latest `Derived`.
    End,
}

/// Takes the pieces of a key.
pub type SourceWriter<'a> = dyn FnMut(Piece<'_>) + 'a;

pub(super) fn code(code: &str, out: &mut SourceWriter<'_>) {
    out(Piece::Code(format_args!("{code}")));
}

/// Writes the path of a generated enum's variant, whose `Debug` gives its identifier. That leaves out
/// the `r#` of a keyword, so every identifier that starts with a small letter gets one.
pub fn variant_to_source(enum_name: &str, variant: &dyn Debug, out: &mut SourceWriter<'_>) {
    struct StartsSmall(bool);
    impl Write for StartsSmall {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = matches!(text.as_bytes(), [b'a'..=b'z', ..]);
            Err(fmt::Error)
        }
    }
    let mut start = StartsSmall(false);
    // The error only stops the writing after its first piece.
    let _ = write!(start, "{variant:?}");
    let raw = if start.0 { "r#" } else { "" };
    out(Piece::Code(format_args!("{enum_name}::{raw}{variant:?}")));
}

/// Writes a value whose type derives `Key`: each field with the code before it, and then `end`.
pub fn derived_to_source(fields: &[DerivedField<'_>], end: &str, out: &mut SourceWriter<'_>) {
    out(Piece::Derived);
    for DerivedField { before, value } in fields {
        code(before, out);
        value.dyn_to_source(out);
    }
    code(end, out);
    out(Piece::End);
}

/// A field of a derived key.
pub struct DerivedField<'a> {
    /// What leads up to it, such as `Cell { side: ` or `, row: `.
    pub before: &'a str,
    /// The field.
    pub value: &'a dyn DynToSource,
}

/// [`Key::to_source`] for a trait object.
pub trait DynToSource {
    /// Passes the key's pieces to `out`.
    fn dyn_to_source(&self, out: &mut SourceWriter<'_>);
}

impl<K: Key> DynToSource for K {
    fn dyn_to_source(&self, out: &mut SourceWriter<'_>) {
        self.to_source(out);
    }
}

pub(super) fn list<T: Key>(items: &[T], out: &mut SourceWriter<'_>) {
    code("[", out);
    for (at, item) in items.iter().enumerate() {
        code(if at == 0 { "" } else { ", " }, out);
        item.to_source(out);
    }
    code("]", out);
}
