//! Key types that ignore case: `UniCase`, `Ascii` and `UncasedStr`.
//!
//! Such a key is encoded as its case-folded bytes, then the byte 0xFF, which UTF-8 never contains,
//! then zeros up to the end of the limb.

use super::source::{Piece, SourceWriter};
use super::{Key, KeyEq, Limb, Sink};

const END: u8 = 0xff;

/// Collects bytes, and passes them on a limb at a time.
struct Packer<'a, S> {
    sink: &'a mut S,
    bytes: [u8; Limb::BYTES],
    len: usize,
}

impl<'a, S: Sink> Packer<'a, S> {
    #[inline]
    fn new(sink: &'a mut S) -> Self {
        Self { sink, bytes: [0; Limb::BYTES], len: 0 }
    }

    #[inline]
    fn push(&mut self, byte: u8) {
        self.bytes[self.len % Limb::BYTES] = byte;
        self.len += 1;
        if self.len.is_multiple_of(Limb::BYTES) || byte == END {
            self.sink.limb(Limb::from_bytes(&core::mem::take(&mut self.bytes)));
        }
    }
}

/// Feeds `text` with `A` to `Z` lowered.
#[inline]
pub fn ascii(text: &str, sink: &mut impl Sink) {
    let mut packer = Packer::new(sink);
    text.bytes().for_each(|byte| packer.push(byte.to_ascii_lowercase()));
    packer.push(END);
}

/// Feeds `text` under Unicode case folding.
#[cfg(feature = "unicase")]
#[inline]
pub fn unicode(text: &str, sink: &mut impl Sink) {
    if text.is_ascii() {
        return ascii(text, sink);
    }
    let mut packer = Packer::new(sink);
    core::hash::Hash::hash(&unicase::UniCase::unicode(text), &mut packer);
    packer.push(END);
}

/// The only way to get the folded bytes from unicase without allocating is to be its `Hasher`.
#[cfg(feature = "unicase")]
impl<S: Sink> core::hash::Hasher for Packer<'_, S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().filter(|&&byte| byte != END).for_each(|&byte| self.push(byte));
    }

    fn finish(&self) -> u64 {
        0
    }
}

#[cfg(feature = "unicase")]
macro_rules! wrapper {
    ($($wrapper:ident by $fold:ident, |$key:pat_param| $constructor:expr;)+) => {$(
        impl<T: AsRef<str>> Key for unicase::$wrapper<T> {
            #[inline]
            fn feed<S: Sink>(&self, sink: &mut S) {
                $fold(self.as_ref(), sink);
            }

            fn to_source(&self, out: &mut SourceWriter<'_>) {
                let $key = self;
                out(Piece::Wrapped { constructor: $constructor, text: self.as_ref() });
            }
        }

        impl<'q> KeyEq<unicase::$wrapper<&'q str>> for unicase::$wrapper<&str> {
            #[inline]
            fn key_eq(&self, other: &unicase::$wrapper<&'q str>) -> bool {
                self == other
            }
        }

        impl<'q> super::Lookup<unicase::$wrapper<&'q str>> for unicase::$wrapper<&str> {
            #[inline]
            fn matches(&self, query: &unicase::$wrapper<&'q str>) -> bool {
                self == query
            }
        }
    )+};
}

#[cfg(feature = "unicase")]
wrapper! {
    UniCase by unicode, |key| if key.is_ascii() { "unicase::UniCase::ascii" } else { "unicase::UniCase::unicode" };
    Ascii by ascii, |_| "unicase::Ascii::new";
}

#[cfg(feature = "uncased")]
impl Key for uncased::UncasedStr {
    #[inline]
    fn feed<S: Sink>(&self, sink: &mut S) {
        ascii(self.as_str(), sink);
    }

    #[inline]
    fn to_source(&self, out: &mut SourceWriter<'_>) {
        out(Piece::Wrapped { constructor: "uncased::UncasedStr::new", text: self.as_str() });
    }
}

#[cfg(feature = "uncased")]
impl KeyEq<Self> for uncased::UncasedStr {
    #[inline]
    fn key_eq(&self, other: &Self) -> bool {
        self == other
    }
}
