//! What can be told of the subject of an `fks_match!` from how it is written.

use proc_macro2::{Delimiter, TokenTree};
use syn::Expr;

use super::reader::outline_expression;
use crate::fragment::{contents, is_punct, opened};

#[derive(Clone, Copy, Eq, PartialEq)]
pub enum SubjectKind {
    /// A value, or a place that can be borrowed.
    Aligned,
    /// It never gives a value, as `todo!()` does not.
    Diverging,
    /// A variable's field, which may be in a packed struct. To write it twice has no effect.
    FieldPath,
    /// A macro that is given a computed value, or none, and so most likely gives one.
    MacroOfValue,
    /// Any other that may be in a packed struct.
    Unaligned,
}

impl SubjectKind {
    pub fn of(subject: &[TokenTree]) -> Self {
        let enclosed = contents(subject, Delimiter::None)
            .or_else(|| contents(subject, Delimiter::Parenthesis));
        if let Some(inner) = enclosed {
            return Self::of(&inner);
        }
        let (last, before) = subject
            .split_last()
            .map_or((&[][..], subject), |(last, before)| (std::slice::from_ref(last), before));
        match outline_expression(subject) {
            Some(Expr::Return(_) | Expr::Break(_) | Expr::Continue(_)) => Self::Diverging,
            Some(Expr::Field(_)) if is_field_path(subject) => Self::FieldPath,
            Some(Expr::Field(_)) => Self::Unaligned,
            Some(Expr::Macro(call)) => {
                let name = call.mac.path.segments.last().map(|last| last.ident.to_string());
                Self::of_macro(&name.unwrap_or_default(), last)
            }
            // To take a range of it, the base must be borrowed in any case.
            Some(Expr::Index(_)) => {
                let index = contents(last, Delimiter::Bracket).unwrap_or_default();
                let is_range = matches!(outline_expression(&opened(&index)), Some(Expr::Range(_)));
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
        let arguments = opened(&Vec::from_iter(arguments.stream()));
        let ends_in_call = arguments.len() > 1
            && contents(&arguments[arguments.len() - 1..], Delimiter::Parenthesis).is_some();
        match name {
            "todo" | "unimplemented" | "unreachable" | "panic" => Self::Diverging,
            "dbg" => Self::Aligned,
            _ if arguments.is_empty() || ends_in_call || is_punct(arguments.last(), '?') => {
                Self::MacroOfValue
            }
            _ => Self::Unaligned,
        }
    }
}

/// Whether the tokens are a lower-case name, and then only fields. A constant is no place.
fn is_field_path(tokens: &[TokenTree]) -> bool {
    let is_variable = matches!(tokens.first(), Some(TokenTree::Ident(name)) if !name.to_string().contains(char::is_uppercase));
    let is_plain = |token| {
        matches!(token, &TokenTree::Ident(_) | &TokenTree::Literal(_)) || is_punct(Some(token), '.')
    };
    is_variable && tokens.iter().all(is_plain)
}
