//! Classifies the subject of an `fks_match!` by its syntax.
//!
//! The expansion normally borrows the subject, but a field of a `#[repr(packed)]` struct cannot be
//! borrowed. A macro cannot see types, so it must assume that any field may be packed.

use proc_macro2::{Delimiter, TokenTree};
use syn::Expr;

use super::reader::skeleton_expression;
use crate::tokens::{group_contents, is_punct, strip_invisible};

#[derive(Clone, Copy, Eq, PartialEq)]
pub enum SubjectKind {
    /// A value, or a place that can be borrowed.
    Aligned,
    /// An expression that never returns, such as `todo!()`.
    Diverging,
    /// A field of a variable, such as `a.b.c`. It may be packed. It has no side effects, so the
    /// expansion may repeat it.
    FieldPath,
    /// A macro call whose arguments are empty, or end in a call or a `?`. It most likely gives a
    /// value and not a place.
    ValueMacro,
    /// Any other expression that may be a field of a packed struct.
    Unaligned,
}

impl SubjectKind {
    pub fn of(subject: &[TokenTree]) -> Self {
        let enclosed = group_contents(subject, Delimiter::None)
            .or_else(|| group_contents(subject, Delimiter::Parenthesis));
        if let Some(inner) = enclosed {
            return Self::of(&inner);
        }
        let (last, before) = subject
            .split_last()
            .map_or((&[][..], subject), |(last, before)| (std::slice::from_ref(last), before));
        match skeleton_expression(subject) {
            Some(Expr::Return(_) | Expr::Break(_) | Expr::Continue(_)) => Self::Diverging,
            Some(Expr::Field(_)) if is_field_path(subject) => Self::FieldPath,
            Some(Expr::Field(_)) => Self::Unaligned,
            Some(Expr::Macro(call)) => {
                let name = call.mac.path.segments.last().map(|last| last.ident.to_string());
                Self::of_macro(&name.unwrap_or_default(), last)
            }
            // Indexing by a range borrows the base anyway, so the base cannot be unaligned.
            Some(Expr::Index(_)) => {
                let index = group_contents(last, Delimiter::Bracket).unwrap_or_default();
                let is_range =
                    matches!(skeleton_expression(&strip_invisible(&index)), Some(Expr::Range(_)));
                if is_range || Self::of(before) == Self::Aligned {
                    Self::Aligned
                } else {
                    Self::Unaligned
                }
            }
            _ => Self::Aligned,
        }
    }

    fn of_macro(name: &str, arguments: &[TokenTree]) -> Self {
        let [TokenTree::Group(arguments)] = arguments else { return Self::Unaligned };
        let arguments = strip_invisible(&Vec::from_iter(arguments.stream()));
        let ends_in_call = arguments.len() > 1
            && group_contents(&arguments[arguments.len() - 1..], Delimiter::Parenthesis).is_some();
        match name {
            "todo" | "unimplemented" | "unreachable" | "panic" => Self::Diverging,
            "dbg" => Self::Aligned,
            _ if arguments.is_empty() || ends_in_call || is_punct(arguments.last(), '?') => {
                Self::ValueMacro
            }
            _ => Self::Unaligned,
        }
    }
}

/// Whether the tokens are a lower-case name followed only by field accesses. An upper-case name is
/// taken to be a constant, which is not a place.
fn is_field_path(tokens: &[TokenTree]) -> bool {
    let Some(TokenTree::Ident(name)) = tokens.first() else { return false };
    let is_variable = !name.to_string().contains(char::is_uppercase);
    let is_plain = |token| {
        matches!(token, &TokenTree::Ident(_) | &TokenTree::Literal(_)) || is_punct(Some(token), '.')
    };
    is_variable && tokens.iter().all(is_plain)
}
