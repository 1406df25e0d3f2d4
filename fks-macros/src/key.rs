//! Reads the value of a key from its tokens, as far as they show it.

use fks_build::__private::Integer;
use fks_core::__private::{Limb, Sink};
use fks_core::Key;
use litrs::Literal;
use proc_macro::{Delimiter, TokenTree};

use crate::folded::Folded;
use crate::scan;
use crate::tokens::{is_pair, is_punct, trees};

/// Keys nested deeper than this are left to the compiler, which spares the macro's stack.
const DEEPEST: usize = 32;

pub enum Value {
    Text(String),
    Bytes(Vec<u8>),
    Integer(Integer),
    /// An integer that is known to be a `u8`.
    Byte(u8),
    Char(char),
    Bool(bool),
    List(Vec<Value>),
    Tuple(Vec<Value>),
    Folded(Folded),
    /// Only const evaluation can tell.
    Opaque,
    /// No key, for this reason.
    Refused(&'static str),
}

impl Value {
    pub fn read(tokens: &[TokenTree]) -> Self {
        Self::nested(tokens, 0)
    }

    fn nested(tokens: &[TokenTree], depth: usize) -> Self {
        match tokens {
            _ if depth > DEEPEST => Self::Opaque,
            [TokenTree::Literal(literal)] => Self::literal(literal.to_string()),
            [TokenTree::Ident(word)] => match word.to_string().as_str() {
                "true" => Self::Bool(true),
                "false" => Self::Bool(false),
                "_" => Self::Refused("a table has no default entry; use `get(..).unwrap_or(..)`"),
                _ => Self::Opaque,
            },
            [TokenTree::Group(group)] => {
                Self::group(group.delimiter(), &trees(group.stream()), depth + 1)
            }
            [TokenTree::Punct(sign), rest @ ..] if matches!(sign.as_char(), '&' | '*' | '-') => {
                match (sign.as_char(), Self::nested(rest, depth + 1)) {
                    ('-', Self::Integer(integer)) => {
                        integer.negated().map_or(Self::Opaque, Self::Integer)
                    }
                    // A list of references to bytes is no byte string.
                    ('&', Self::Byte(byte)) => Self::Integer(u128::from(byte).into()),
                    ('&', value)
                    | ('*', value @ Self::Bytes(_))
                    | (_, value @ Self::Refused(_)) => value,
                    _ => Self::Opaque,
                }
            }
            _ if (0..tokens.len()).any(|at| is_pair(tokens, at, '.', '.')) => {
                Self::Refused("a range cannot be a key; list its values, or use `fks_match!`")
            }
            _ => Folded::read(tokens, |argument| Self::nested(argument, depth + 1)),
        }
    }

    fn literal(text: String) -> Self {
        match Literal::parse(text) {
            Ok(Literal::String(text)) => Self::Text(text.into_value()),
            Ok(Literal::ByteString(bytes)) => Self::Bytes(bytes.into_value()),
            Ok(Literal::Char(char)) => Self::Char(char.value()),
            Ok(Literal::Byte(byte)) => Self::Byte(byte.value()),
            Ok(Literal::Integer(integer)) if !integer.suffix().starts_with('f') => {
                match (integer.suffix(), integer.value::<u8>(), integer.value::<u128>()) {
                    ("u8", Some(byte), _) => Self::Byte(byte),
                    (_, _, Some(value)) => Self::Integer(value.into()),
                    _ => Self::Refused("this key is too large for any integer type; use a string"),
                }
            }
            Ok(Literal::Integer(_) | Literal::Float(_)) => {
                Self::Refused("a float cannot be a key; use an integer, such as its `to_bits()`")
            }
            Ok(Literal::CString(_)) => Self::Refused("a C string cannot be a key; use `b\"..\"`"),
            _ => Self::Opaque,
        }
    }

    fn group(delimiter: Delimiter, tokens: &[TokenTree], depth: usize) -> Self {
        let Some(items) = scan::list(tokens) else { return Self::Opaque };
        let is_one = items.len() == 1 && !is_punct(tokens.last(), ',');
        let values = || items.iter().map(|item| Self::nested(item, depth)).collect();
        match delimiter {
            Delimiter::Bracket => Self::List(values()),
            Delimiter::None | Delimiter::Parenthesis if is_one => Self::nested(tokens, depth),
            Delimiter::Parenthesis if (1..=12).contains(&items.len()) => Self::Tuple(values()),
            Delimiter::Parenthesis => {
                Self::Refused("a tuple key has 1 to 12 fields; nest tuples for more")
            }
            _ => Self::Opaque,
        }
    }

    /// Visits every part that is not a list or tuple.
    pub fn each_leaf<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        match self {
            Self::List(items) | Self::Tuple(items) => {
                items.iter().for_each(|item| item.each_leaf(visit));
            }
            leaf => visit(leaf),
        }
    }

    pub fn integer(&self) -> Option<Integer> {
        match *self {
            Self::Integer(integer) => Some(integer),
            Self::Byte(byte) => Some(u128::from(byte).into()),
            _ => None,
        }
    }

    /// The value of a non-negative integer that fits a `T`.
    pub fn natural<T: TryFrom<u128>>(&self) -> Option<T> {
        self.integer().filter(|integer| !integer.is_negative())?.bits().try_into().ok()
    }

    /// Whether this shows that the table's keys are strings or byte strings.
    pub fn is_bytes(&self) -> bool {
        match self {
            Self::Text(_) | Self::Bytes(_) => true,
            Self::List(items) => items.iter().any(|item| matches!(item, Self::Byte(_))),
            _ => false,
        }
    }

    /// What the key is, in words. Keys with different descriptions never have the same type.
    pub fn description(&self) -> Option<&'static str> {
        Some(match self {
            Self::Text(_) => "a string",
            Self::Bytes(_) | Self::List(_) => "an array or byte string",
            Self::Integer(_) | Self::Byte(_) => "an integer",
            Self::Char(_) => "a `char`",
            Self::Bool(_) => "a `bool`",
            Self::Tuple(_) => "a tuple",
            Self::Folded(_) => "a case-insensitive string",
            Self::Opaque | Self::Refused(_) => return None,
        })
    }
}

/// Hashes as the key that the tokens will evaluate to.
impl Key for Value {
    fn feed<S: Sink>(&self, sink: &mut S) {
        match self {
            Self::Text(text) => text.as_str().feed(sink),
            Self::Bytes(bytes) => bytes.as_slice().feed(sink),
            Self::Integer(integer) => sink.limb(Limb::new(integer.bits())),
            Self::Byte(byte) => byte.feed(sink),
            Self::Char(char) => char.feed(sink),
            Self::Bool(bool) => bool.feed(sink),
            Self::List(items) => items.as_slice().feed(sink),
            Self::Tuple(fields) => fields.iter().for_each(|field| field.feed(sink)),
            Self::Folded(folded) => folded.limbs.iter().for_each(|&limb| sink.limb(limb)),
            Self::Opaque | Self::Refused(_) => {}
        }
    }

    fn key_bytes(&self) -> Option<&[u8]> {
        match self {
            Self::Text(text) => Some(text.as_bytes()),
            Self::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }
}
