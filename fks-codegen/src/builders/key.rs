//! A builder's keys as Rust source. A user's text is only ever written inside a literal, escaped.

use std::fmt::Write;

use fks_core::__private::Piece;
use fks_core::Key;

use crate::escape::EscapeMode;
use crate::range_checks::Integer;

/// A key that a builder can write as Rust source. Every key is one.
///
/// | Given | The table's key type |
/// |---|---|
/// | `&str`, `String` | `&str` |
/// | an integer | any integer type that holds every key |
/// | `char`, `bool` | the same |
/// | `&[T]`, `Vec<T>` | `&[T]` |
/// | `[T; N]`, `&[T; N]` | `[T; N]` |
/// | `Box<T>`, `Rc<T>`, `Arc<T>`, `Cow<T>` | that of `&T` |
/// | a tuple of up to 12, `Option<T>` | the same |
/// | a type that derives `Key` | the same. Its bare name must be in scope where the table is included, and its fields visible |
/// | `UniCase`, `Ascii` (feature `unicase`) | the same, around `&str` |
/// | `&UncasedStr` (feature `uncased`) | the same |
///
/// ```
/// fn set_of<K: fks_build::KeyLiteral>(keys: Vec<K>) -> String {
///     keys.into_iter().collect::<fks_build::Set<K>>().build().to_string()
/// }
/// assert!(set_of(vec![("tcp", 80)]).contains(r#"("tcp", 80)"#));
/// ```
pub trait KeyLiteral: Key {}

impl<K: Key + ?Sized> KeyLiteral for K {}

/// A placeholder for the path to `fks`, which the user may set after adding the keys. A key cannot
/// contain it by accident, because this character is always escaped.
pub(crate) const PATH: char = '\0';

/// The source of a builder's keys, one after another.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeySource {
    pub text: String,
    /// Whether some key calls a function of `fks`.
    pub has_calls: bool,
    /// How many values of derived key types enclose the part being written. Inside one, the type of
    /// every field is fixed by its definition.
    derived_depth: usize,
    /// Whether the current key has had a constructor so far.
    has_constructor: bool,
    /// Whether it has had a reference after that. In `Some(&[f()])`, the array lives long enough
    /// only if rustc can promote it, and so the call needs a `const` block of its own.
    needs_promotion: bool,
}

impl KeySource {
    /// Appends a key.
    pub fn push(&mut self, key: &impl Key) {
        (self.has_constructor, self.needs_promotion) = (false, false);
        key.to_source(&mut |piece| self.write(piece));
    }

    fn write(&mut self, piece: Piece<'_>) {
        match piece {
            Piece::Code(code) => {
                let start = self.text.len();
                self.code(code);
                match &self.text.as_bytes()[start..] {
                    b"&" => self.needs_promotion = self.has_constructor,
                    [.., _, b'('] => self.has_constructor = true,
                    _ => {}
                }
            }
            Piece::Wrapped { constructor, text } => {
                self.has_calls = true;
                let (open, close) =
                    if self.needs_promotion { ("const { ", " }") } else { ("", "") };
                self.code(format_args!("{open}{PATH}::__private::{constructor}("));
                EscapeMode::Ascii.write_string(text, &mut self.text);
                self.code(format_args!("){close}"));
            }
            Piece::Unsigned(value) => self.integer(value.into()),
            Piece::Signed(value) => self.integer(value.into()),
            Piece::Char(c) => EscapeMode::Ascii.write_char(c, &mut self.text),
            Piece::Text(text) => EscapeMode::Ascii.write_string(text, &mut self.text),
            Piece::Bytes(bytes) => {
                // The literal is a reference to an array already.
                self.text.truncate(self.text.strip_suffix("&*").unwrap_or(&self.text).len());
                self.code(format_args!("b\"{}\"", bytes.escape_ascii()));
            }
            Piece::Borrow if self.derived_depth > 0 => self.write(Piece::Code(format_args!("&"))),
            Piece::Borrow => {}
            Piece::Derived => self.derived_depth += 1,
            Piece::End => self.derived_depth -= 1,
        }
    }

    fn code(&mut self, code: std::fmt::Arguments<'_>) {
        // Writing to a `String` cannot fail.
        let _ = self.text.write_fmt(code);
    }

    /// Writes an integer without a suffix, so that the table's declaration chooses the type.
    fn integer(&mut self, value: Integer) {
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
}
