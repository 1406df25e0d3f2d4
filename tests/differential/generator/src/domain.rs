//! The types that a subject can have, with their literals.

use fastrand::Rng;

use crate::pick;

#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Domain {
    Byte,
    Signed,
    Char,
    Text,
    Bytes,
}

impl Domain {
    pub const ALL: [Self; 5] = [Self::Byte, Self::Signed, Self::Char, Self::Text, Self::Bytes];

    pub fn type_name(self) -> &'static str {
        match self {
            Self::Byte => "u8",
            Self::Signed => "i64",
            Self::Char => "char",
            Self::Text => "&'static str",
            Self::Bytes => "&'static [u8]",
        }
    }

    /// Whether its patterns also match a reference to it.
    pub fn is_scalar(self) -> bool {
        !matches!(self, Self::Text | Self::Bytes)
    }

    /// Its value number `index`, below 200. Scalars rise with it.
    pub fn literal(self, index: usize) -> String {
        let text = "abc".repeat(index % 9) + &"z".repeat(index / 9);
        match self {
            Self::Byte if index % 3 == 1 => format!("b'\\x{index:02x}'"),
            Self::Byte => index.to_string(),
            Self::Signed => ((index as i64 - 4).pow(5)).to_string(),
            Self::Char => format!("'\\u{{{:x}}}'", 97 + index * index),
            Self::Text => format!("{text:?}"),
            Self::Bytes => format!("b{text:?}"),
        }
    }

    /// A pattern that is no literal, and matches some of the first `count` values.
    pub fn other_pattern(self, count: usize, rng: &mut Rng) -> String {
        let low = rng.usize(..count);
        let (low, high) = (self.literal(low), self.literal(low + 1 + rng.usize(..2)));
        match self {
            Self::Byte | Self::Signed | Self::Char => pick(
                rng,
                &[format!("{low}..={high}"), format!("{low}..{high}"), format!("{high}..")],
            ),
            Self::Text => pick(rng, &[r#"concat!("ab", "c")"#, "stringify!(abcabc)"]).into(),
            Self::Bytes => {
                pick(rng, &["[]", "[b'a', _, _]", "&[.., b'c']", "[_, _, _, _, ..]"]).into()
            }
        }
    }
}
