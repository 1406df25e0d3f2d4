//! Works out the value of a key from its tokens, where that is possible without the compiler.

use fks_codegen::range_checks::Integer;
use fks_core::__private::{Limb, Sink};
use fks_core::Key;
use proc_macro2::TokenTree;
use syn::{Expr, ExprCall, Lit, LitInt, UnOp};

use super::folded::{self, FoldedText};
use crate::tokens::to_stream;

/// Keys nested deeper than this are left to const evaluation, so that the macro cannot overflow its
/// stack.
const MAX_DEPTH: usize = 32;

/// A key as the user wrote it.
pub struct WrittenKey {
    pub tokens: Vec<TokenTree>,
    pub value: KeyValue,
}

impl WrittenKey {
    pub fn read(tokens: &[TokenTree]) -> Self {
        Self { tokens: tokens.to_vec(), value: KeyValue::read(tokens) }
    }

    /// Whether the key may call a function.
    pub fn may_call(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, TokenTree::Group(_)))
            && self.value.any_leaf(|leaf| {
                matches!(leaf, KeyValue::Unknown | KeyValue::Optional(_) | KeyValue::Folded(_))
            })
    }

    /// Whether the macro knows the key's whole value.
    pub fn is_literal(&self) -> bool {
        !self.value.any_leaf(|leaf| leaf.description().is_none())
    }
}

/// What the macro knows of a key's value.
pub enum KeyValue {
    Text(String),
    Bytes(Vec<u8>),
    Integer(Integer),
    /// An integer that is known to be a `u8`.
    Byte(u8),
    Char(char),
    Bool(bool),
    List(Vec<KeyValue>),
    Tuple(Vec<KeyValue>),
    /// A case-insensitive string, such as `UniCase::ascii("a")`.
    Folded(FoldedText),
    /// What looks like `Some(..)`. Its value is left to const evaluation, because the name `Some`
    /// may refer to something else.
    Optional(Box<KeyValue>),
    /// An expression that only const evaluation can compute.
    Unknown,
    /// Not a valid key. Holds the error message.
    Invalid(&'static str),
}

/// An operator before a key.
#[derive(Clone, Copy)]
enum UnaryOperator {
    Borrow,
    Dereference,
    Negate,
}

impl KeyValue {
    pub fn read(tokens: &[TokenTree]) -> Self {
        match tokens {
            [TokenTree::Literal(literal)] => Self::of_literal(&Lit::new(literal.clone())),
            _ if tokens.iter().any(|token| is_deeper_than(token, MAX_DEPTH)) => Self::Unknown,
            _ => syn::parse2(to_stream(tokens)).map_or(Self::Unknown, |key| Self::of(&key)),
        }
    }

    /// An expression with attributes is `Unknown`, because a `#[cfg]` may remove it from its list.
    fn of(expression: &Expr) -> Self {
        match expression {
            Expr::Lit(literal) if literal.attrs.is_empty() => Self::of_literal(&literal.lit),
            Expr::Group(group) if group.attrs.is_empty() => Self::of(&group.expr),
            Expr::Paren(group) if group.attrs.is_empty() => Self::of(&group.expr),
            Expr::Reference(reference)
                if reference.attrs.is_empty() && reference.mutability.is_none() =>
            {
                Self::of(&reference.expr).with_operator(UnaryOperator::Borrow)
            }
            Expr::Unary(unary) if unary.attrs.is_empty() => match unary.op {
                UnOp::Neg(_) => Self::of(&unary.expr).with_operator(UnaryOperator::Negate),
                UnOp::Deref(_) => Self::of(&unary.expr).with_operator(UnaryOperator::Dereference),
                _ => Self::Unknown,
            },
            Expr::Array(array) if array.attrs.is_empty() => {
                Self::List(array.elems.iter().map(Self::of).collect())
            }
            Expr::Tuple(tuple) if tuple.attrs.is_empty() => match tuple.elems.len() {
                1..=12 => Self::Tuple(tuple.elems.iter().map(Self::of).collect()),
                _ => Self::Invalid("a tuple key has 1 to 12 fields; nest tuples for more"),
            },
            Expr::Call(call) if call.attrs.is_empty() => Self::of_call(call),
            Expr::Range(_) => {
                Self::Invalid("a range cannot be a key; list its values, or use `fks_match!`")
            }
            Expr::Infer(_) => {
                Self::Invalid("a table has no default entry; use `get(..).unwrap_or(..)`")
            }
            _ => Self::Unknown,
        }
    }

    fn with_operator(self, prefix: UnaryOperator) -> Self {
        match (self, prefix) {
            (Self::Integer(integer), UnaryOperator::Negate) => {
                integer.negated().map_or(Self::Unknown, Self::Integer)
            }
            // A list of references to bytes is not a byte string, so forget that this is a `u8`.
            (Self::Byte(byte), UnaryOperator::Borrow) => Self::Integer(u128::from(byte).into()),
            (value, UnaryOperator::Borrow)
            | (value @ Self::Bytes(_), UnaryOperator::Dereference)
            | (value @ Self::Invalid(_), _) => value,
            // Any other combination is left to const evaluation.
            (_, UnaryOperator::Negate | UnaryOperator::Dereference) => Self::Unknown,
        }
    }

    fn of_literal(literal: &Lit) -> Self {
        match literal {
            Lit::Str(text) => Self::Text(text.value()),
            Lit::ByteStr(bytes) => Self::Bytes(bytes.value()),
            Lit::Char(char) => Self::Char(char.value()),
            Lit::Byte(byte) => Self::Byte(byte.value()),
            Lit::Bool(truth) => Self::Bool(truth.value),
            Lit::Int(integer) if !integer.suffix().starts_with('f') => Self::of_integer(integer),
            Lit::Int(_) | Lit::Float(_) => {
                Self::Invalid("a float cannot be a key; use an integer, such as its `to_bits()`")
            }
            Lit::CStr(_) => Self::Invalid("a C string cannot be a key; use `b\"..\"`"),
            _ => Self::Unknown,
        }
    }

    fn of_integer(literal: &LitInt) -> Self {
        let digits = literal.base10_digits();
        if let Ok(unsigned) = digits.parse::<u128>() {
            return match u8::try_from(unsigned) {
                Ok(byte) if literal.suffix() == "u8" => Self::Byte(byte),
                _ => Self::Integer(unsigned.into()),
            };
        }
        match digits.parse::<i128>() {
            Ok(negative) => Self::Integer(negative.into()),
            Err(_) => Self::Invalid("this key is too large for any integer type; use a string"),
        }
    }

    fn of_call(call: &ExprCall) -> Self {
        if let (Expr::Path(function), Some(contents)) = (&*call.func, call.args.first()) {
            if function.path.segments.last().is_some_and(|last| last.ident == "Some") {
                return Self::Optional(Box::new(Self::of(contents)));
            }
        }
        let wrapper = match folded::wrapper(&call.func) {
            Ok(Some(wrapper)) if call.args.len() == 1 => wrapper,
            Ok(_) => return Self::Unknown,
            Err(reason) => return Self::Invalid(reason),
        };
        let Self::Text(text) = Self::of(&call.args[0]) else { return Self::Unknown };
        Self::Folded(wrapper.fold(&text, call))
    }

    /// The items of a list, or the fields of a tuple.
    pub fn parts(&self) -> Option<&[Self]> {
        match self {
            Self::List(parts) | Self::Tuple(parts) => Some(parts),
            Self::Text(_)
            | Self::Bytes(_)
            | Self::Integer(_)
            | Self::Byte(_)
            | Self::Char(_)
            | Self::Bool(_)
            | Self::Folded(_)
            | Self::Optional(_)
            | Self::Unknown
            | Self::Invalid(_) => None,
        }
    }

    /// Visits every part that is not a list or tuple.
    pub fn for_each_leaf<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        match self.parts() {
            Some(parts) => parts.iter().for_each(|part| part.for_each_leaf(visit)),
            None => visit(self),
        }
    }

    pub fn any_leaf(&self, is_wanted: fn(&Self) -> bool) -> bool {
        match self.parts() {
            Some(parts) => parts.iter().any(|part| part.any_leaf(is_wanted)),
            None => is_wanted(self),
        }
    }

    pub fn integer(&self) -> Option<Integer> {
        match *self {
            Self::Integer(integer) => Some(integer),
            Self::Byte(byte) => Some(u128::from(byte).into()),
            Self::Text(_)
            | Self::Bytes(_)
            | Self::Char(_)
            | Self::Bool(_)
            | Self::List(_)
            | Self::Tuple(_)
            | Self::Folded(_)
            | Self::Optional(_)
            | Self::Unknown
            | Self::Invalid(_) => None,
        }
    }

    /// The value of a non-negative integer that fits a `T`.
    pub fn to_unsigned<T: TryFrom<u128>>(&self) -> Option<T> {
        self.integer().filter(|integer| !integer.is_negative())?.bits().try_into().ok()
    }

    /// Whether this shows that the table's keys are strings or byte strings.
    pub fn is_bytes(&self) -> bool {
        let is_byte = |item: &Self| matches!(item, Self::Byte(_));
        self.key_bytes().is_some() || matches!(self, Self::List(items) if items.iter().any(is_byte))
    }

    /// Describes the kind of key, for error messages. Keys with different descriptions never have
    /// the same type. Returns `None` if the kind is not known.
    pub fn description(&self) -> Option<&'static str> {
        Some(match self {
            Self::Text(_) => "a string",
            Self::Bytes(_) | Self::List(_) => "an array or byte string",
            Self::Integer(_) | Self::Byte(_) => "an integer",
            Self::Char(_) => "a `char`",
            Self::Bool(_) => "a `bool`",
            Self::Tuple(_) => "a tuple",
            Self::Folded(_) => "a case-insensitive string",
            Self::Optional(_) | Self::Unknown | Self::Invalid(_) => return None,
        })
    }
}

/// Hashes exactly like the value that the tokens will evaluate to.
impl Key for KeyValue {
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
            Self::Optional(_) | Self::Unknown | Self::Invalid(_) => {}
        }
    }

    fn key_bytes(&self) -> Option<&[u8]> {
        match self {
            Self::Text(text) => Some(text.as_bytes()),
            Self::Bytes(bytes) => Some(bytes),
            Self::Integer(_)
            | Self::Byte(_)
            | Self::Char(_)
            | Self::Bool(_)
            | Self::List(_)
            | Self::Tuple(_)
            | Self::Folded(_)
            | Self::Optional(_)
            | Self::Unknown
            | Self::Invalid(_) => None,
        }
    }
}

fn is_deeper_than(token: &TokenTree, limit: usize) -> bool {
    let TokenTree::Group(group) = token else { return false };
    limit == 0 || group.stream().into_iter().any(|token| is_deeper_than(&token, limit - 1))
}
