//! The encoding of `crate::key`, written in const evaluation.

use crate::construct::EncodedKeys;
use crate::key::{KeyKind, Limb};

/// Names the helpers that encode a key type in const evaluation. `encoders.rs` explains them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the key of an fks table",
    note = "keys are strings, integers, `char`, `bool`, and arrays, slices, tuples and `Option`s of them",
    note = "for a struct or an enum of your own, add `#[derive(fks::Key)]`",
    note = "`UniCase`, `Ascii` and `UncasedStr` need the fks feature `unicase` or `uncased`"
)]
pub trait ConstKey {
    /// A type that has `const fn write(self, &Self, &mut Encoding)`.
    type Encoder;
    /// A type that has `const fn fields` and `const fn items`.
    type Splitter;
    /// The encoder.
    const ENCODER: Self::Encoder;
    /// The splitter.
    const SPLITTER: Self::Splitter;
    /// Whether a list of these is a byte string.
    const IS_BYTE: bool = false;
}

/// The most bytes that the keys may take. Where `usize` has 16 bits, no value may take 32 KiB, even in
/// const evaluation.
pub(super) const CAPACITY: usize = 1 << if usize::BITS < 32 { 14 } else { 20 };
const FULL: &str = if usize::BITS < 32 {
    "where `usize` has 16 bits, the keys of a table with constant keys may take 16 KiB, at 16 bytes \
     an integer; write literals, or use `fks_build` in a build script"
} else {
    "the keys of a table with constant keys may take 1 MiB, at 16 bytes an integer; \
     write literals, or use `fks_build` in a build script"
};

/// Where in a key the next value stands.
#[derive(Clone, Copy)]
enum Depth {
    /// It is the whole key.
    Top,
    /// In a tuple or list.
    Nested,
    /// In a list of bytes that is the whole key.
    Bytes,
}

/// Keys, encoded and laid end to end.
pub struct Encoding {
    /// Stored as limbs, so that const evaluation can assign a whole one in a single step.
    limbs: [[u8; Limb::BYTES]; CAPACITY / Limb::BYTES],
    len: usize,
    kind: KeyKind,
    depth: Depth,
}

impl Encoding {
    /// No keys.
    #[expect(clippy::new_without_default, reason = "only const evaluation calls it")]
    pub const fn new() -> Self {
        let limbs = [[0; Limb::BYTES]; CAPACITY / Limb::BYTES];
        Self { limbs, len: 0, kind: KeyKind::Limbs, depth: Depth::Top }
    }

    /// Notes that the current key has parts. It writes nothing, but a string that follows is then
    /// encoded as a part and not as a whole key. [`end_key`](Self::end_key) undoes it.
    pub const fn nest(&mut self) {
        self.depth = Depth::Nested;
    }

    /// Starts a list of `len` items. `_first` is passed only so that `T` can be inferred.
    pub const fn list<T: ConstKey>(&mut self, len: usize, _first: Option<&T>) {
        if T::IS_BYTE && matches!(self.depth, Depth::Top) {
            (self.kind, self.depth) = (KeyKind::Bytes, Depth::Bytes);
        } else {
            self.nest();
            self.integer(len as u128);
        }
    }

    #[track_caller]
    pub(super) const fn integer(&mut self, value: u128) {
        assert!(self.len < CAPACITY, "{}", FULL);
        let limb = &mut self.limbs[self.len / Limb::BYTES];
        if let Depth::Bytes = self.depth {
            limb[self.len % Limb::BYTES] = value as u8;
            self.len += 1;
        } else {
            *limb = value.to_le_bytes();
            self.len += Limb::BYTES;
        }
    }

    #[track_caller]
    pub(super) const fn text(&mut self, text: &str) {
        let is_whole_key = matches!(self.depth, Depth::Top);
        if is_whole_key {
            self.kind = KeyKind::Bytes;
        } else {
            self.integer(text.len() as u128);
        }
        assert!(text.len() <= CAPACITY - self.len, "{}", FULL);
        let free = self.limbs.as_flattened_mut().split_at_mut(self.len).1;
        free.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        self.len +=
            if is_whole_key { text.len() } else { text.len().next_multiple_of(Limb::BYTES) };
    }

    /// Ends a key, and returns the offset of its end.
    pub const fn end_key(&mut self) -> u32 {
        self.depth = Depth::Top;
        self.len as u32
    }

    pub(super) const fn keys<'a>(&'a self, bounds: &'a [u32]) -> EncodedKeys<'a> {
        EncodedKeys {
            kind: self.kind,
            bytes: self.limbs.as_flattened().split_at(self.len).0,
            bounds,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::heap::KeyBuffer;

    #[test]
    fn encodes_as_the_lookup_does() {
        macro_rules! same {
            ($($key:expr),+ $(,)?) => {$({
                #[inline(never)]
                fn check() {
                    let key = &$key;
                    let mut list = KeyBuffer::new(KeyKind::of(key));
                    let mut out = Encoding::new();
                    // Twice, to show that a key leaves nothing behind for the next.
                    let bounds = [0, 1].map(|_| {
                        list.push(key);
                        crate::__encode!(key, &mut out);
                        out.end_key()
                    });
                    let (own, expected) = (out.keys(&bounds), list.keys());
                    assert_eq!(
                        (own.kind, own.bytes, own.bounds),
                        (expected.kind, expected.bytes, &expected.bounds[1..]),
                        stringify!($key),
                    );
                }
                check();
            })+};
        }
        let all = || {
            same!(7u8, -1i8, i128::MIN, u128::MAX, usize::MAX, 'é', true, &&5u16);
            same!("", "sixteen bytes ..", b"bytes", b"".as_slice(), [1u8, 2], [&1u8]);
            same!([-1i8, 2], [1u32, 2].as_slice(), ["a", ""], [0u16; 0]);
            same!(Some(7u8), None::<u8>, Some("a"), (Some('c'), None::<&str>));
            same!(("x",), (1u8, "seventeen bytes ..", b"ab"), &(["a"], 'c'));
        };
        std::thread::Builder::new().stack_size(16 * CAPACITY).spawn(all).unwrap().join().unwrap();
    }
}
