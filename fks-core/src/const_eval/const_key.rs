//! The trait that names, for a key type, the `const fn`s that encode it.

/// A key type as const evaluation sees it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the key of an fks table",
    note = "keys are strings, integers, `char`, `bool`, and arrays, slices, tuples and `Option`s of them",
    note = "for a struct or an enum of your own, add `#[derive(fks::Key)]`",
    note = "`UniCase`, `Ascii` and `UncasedStr` need the fks feature `unicase` or `uncased`"
)]
pub trait ConstKey {
    /// Has `const fn write(self, &Self, &mut Encoding)`.
    type Encoder;
    /// Has `const fn fields` and `const fn items`.
    type Splitter;
    /// The encoder.
    const ENCODER: Self::Encoder;
    /// The splitter.
    const SPLITTER: Self::Splitter;
    /// Whether a list of these is a byte string.
    const IS_BYTE: bool = false;
}
