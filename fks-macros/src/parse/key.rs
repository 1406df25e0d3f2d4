//! Reads the value of a key from its tokens, as far as they show it.

use fks_codegen::range_checks::Integer;
use fks_core::__private::{Limb, Sink};
use fks_core::Key;
use proc_macro2::TokenTree;
use quote::quote;
use syn::{Expr, ExprCall, Lit, LitInt, UnOp};

use super::folded::{self, FoldedText};

/// Keys nested deeper than this are left to the compiler, which spares the macro's stack.
const DEEPEST: usize = 32;

pub struct WrittenKey {
    pub tokens: Vec<TokenTree>,
    pub value: KeyValue,
}

impl WrittenKey {
    pub fn read(tokens: &[TokenTree]) -> Self {
        Self { tokens: tokens.to_vec(), value: KeyValue::read(tokens) }
    }

    /// Whether the macro knows the key's whole value.
    pub fn is_literal(&self) -> bool {
        !self.value.any_leaf(&|leaf| leaf.description().is_none())
    }
}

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
    Folded(FoldedText),
    /// What looks like `Some(..)`. Const evaluation reads it, as that name may mean something else.
    Optional(Box<KeyValue>),
    /// Only const evaluation can tell.
    Opaque,
    /// No key, for this reason.
    Refused(&'static str),
}

/// An operator before a key.
#[derive(Clone, Copy)]
enum Prefix {
    Borrow,
    Dereference,
    Negate,
}

impl KeyValue {
    pub fn read(tokens: &[TokenTree]) -> Self {
        match tokens {
            [TokenTree::Literal(literal)] => Self::of_literal(&Lit::new(literal.clone())),
            _ if tokens.iter().any(|token| is_deeper(token, DEEPEST)) => Self::Opaque,
            _ => syn::parse2(quote!(#(#tokens)*)).map_or(Self::Opaque, |key| Self::of(&key)),
        }
    }

    /// An expression with attributes is opaque, since a `#[cfg]` may take it out of its list.
    fn of(expression: &Expr) -> Self {
        match expression {
            Expr::Lit(literal) if literal.attrs.is_empty() => Self::of_literal(&literal.lit),
            Expr::Group(group) if group.attrs.is_empty() => Self::of(&group.expr),
            Expr::Paren(group) if group.attrs.is_empty() => Self::of(&group.expr),
            Expr::Reference(reference)
                if reference.attrs.is_empty() && reference.mutability.is_none() =>
            {
                Self::of(&reference.expr).under(Prefix::Borrow)
            }
            Expr::Unary(unary) if unary.attrs.is_empty() => match unary.op {
                UnOp::Neg(_) => Self::of(&unary.expr).under(Prefix::Negate),
                UnOp::Deref(_) => Self::of(&unary.expr).under(Prefix::Dereference),
                _ => Self::Opaque,
            },
            Expr::Array(array) if array.attrs.is_empty() => {
                Self::List(array.elems.iter().map(Self::of).collect())
            }
            Expr::Tuple(tuple) if tuple.attrs.is_empty() => match tuple.elems.len() {
                1..=12 => Self::Tuple(tuple.elems.iter().map(Self::of).collect()),
                _ => Self::Refused("a tuple key has 1 to 12 fields; nest tuples for more"),
            },
            Expr::Call(call) if call.attrs.is_empty() => Self::of_call(call),
            Expr::Range(_) => {
                Self::Refused("a range cannot be a key; list its values, or use `fks_match!`")
            }
            Expr::Infer(_) => {
                Self::Refused("a table has no default entry; use `get(..).unwrap_or(..)`")
            }
            _ => Self::Opaque,
        }
    }

    fn under(self, prefix: Prefix) -> Self {
        match (self, prefix) {
            (Self::Integer(integer), Prefix::Negate) => {
                integer.negated().map_or(Self::Opaque, Self::Integer)
            }
            // A list of references to bytes is no byte string.
            (Self::Byte(byte), Prefix::Borrow) => Self::Integer(u128::from(byte).into()),
            (value, Prefix::Borrow)
            | (value @ Self::Bytes(_), Prefix::Dereference)
            | (value @ Self::Refused(_), _) => value,
            // Const evaluation reads any other, whatever its kind.
            (_, Prefix::Negate | Prefix::Dereference) => Self::Opaque,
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
                Self::Refused("a float cannot be a key; use an integer, such as its `to_bits()`")
            }
            Lit::CStr(_) => Self::Refused("a C string cannot be a key; use `b\"..\"`"),
            _ => Self::Opaque,
        }
    }

    fn of_integer(integer: &LitInt) -> Self {
        let digits = integer.base10_digits();
        match (integer.suffix(), digits.parse(), digits.parse::<u128>(), digits.parse::<i128>()) {
            ("u8", Ok(byte), _, _) => Self::Byte(byte),
            (_, _, Ok(natural), _) => Self::Integer(natural.into()),
            (_, _, _, Ok(negative)) => Self::Integer(negative.into()),
            _ => Self::Refused("this key is too large for any integer type; use a string"),
        }
    }

    fn of_call(call: &ExprCall) -> Self {
        let is_some = matches!(&*call.func, Expr::Path(name) if name.path.segments.last().is_some_and(|last| last.ident == "Some"));
        if let (true, Some(contents)) = (is_some, call.args.first()) {
            return Self::Optional(Box::new(Self::of(contents)));
        }
        let wrapper = match folded::wrapper(&call.func) {
            Ok(Some(wrapper)) if call.args.len() == 1 => wrapper,
            Ok(_) => return Self::Opaque,
            Err(reason) => return Self::Refused(reason),
        };
        let Self::Text(text) = Self::of(&call.args[0]) else { return Self::Opaque };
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
            | Self::Opaque
            | Self::Refused(_) => None,
        }
    }

    /// Visits every part that is not a list or tuple.
    pub fn each_leaf<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        match self.parts() {
            Some(parts) => parts.iter().for_each(|part| part.each_leaf(visit)),
            None => visit(self),
        }
    }

    pub fn any_leaf(&self, is_wanted: &impl Fn(&Self) -> bool) -> bool {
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
            | Self::Opaque
            | Self::Refused(_) => None,
        }
    }

    /// The value of a non-negative integer that fits a `T`.
    pub fn natural<T: TryFrom<u128>>(&self) -> Option<T> {
        self.integer().filter(|integer| !integer.is_negative())?.bits().try_into().ok()
    }

    /// Whether this shows that the table's keys are strings or byte strings.
    pub fn is_bytes(&self) -> bool {
        let is_byte = |item: &Self| matches!(item, Self::Byte(_));
        self.key_bytes().is_some() || matches!(self, Self::List(items) if items.iter().any(is_byte))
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
            Self::Optional(_) | Self::Opaque | Self::Refused(_) => return None,
        })
    }
}

/// Hashes as the key that the tokens will evaluate to.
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
            Self::Optional(_) | Self::Opaque | Self::Refused(_) => {}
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
            | Self::Opaque
            | Self::Refused(_) => None,
        }
    }
}

fn is_deeper(token: &TokenTree, limit: usize) -> bool {
    let TokenTree::Group(group) = token else { return false };
    limit == 0 || group.stream().into_iter().any(|token| is_deeper(&token, limit - 1))
}
