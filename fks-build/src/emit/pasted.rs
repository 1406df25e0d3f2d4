//! Keeps a value that the user wrote as Rust source in its own place among the values.

use proc_macro2::{TokenStream, TokenTree};

/// Puts the source from `start` on in parentheses if it could be several items of an array, as
/// `1, 5` is, or none, under a `#[cfg]`. Either would give the later keys the wrong values.
pub(crate) fn enclose_if_needed(out: &mut String, start: usize) {
    let source = &out[start..];
    // Lexing is slow in a build script, and most values have no need of it.
    if !source.contains(',') && !source.contains('#') {
        return;
    }
    let is_one_item = source.parse::<TokenStream>().is_ok_and(|tokens| {
        tokens.into_iter().enumerate().all(|(index, token)| match token {
            TokenTree::Punct(mark) => mark.as_char() != ',' && (index, mark.as_char()) != (0, '#'),
            TokenTree::Group(_) | TokenTree::Ident(_) | TokenTree::Literal(_) => true,
        })
    });
    if !is_one_item {
        out.insert(start, '(');
        out.push(')');
    }
}
