//! Collects a macro's errors, so that all are reported at once.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::tokens::strip_invisible;

/// A list of `compile_error!` invocations.
///
/// `syn::Error` is not used because its invocations start with `::core`, which a crate of the 2015
/// edition cannot resolve.
#[derive(Default)]
pub struct CompileErrors(Vec<TokenStream>);

impl CompileErrors {
    pub fn single(tokens: &[TokenTree], message: impl AsRef<str>) -> Self {
        Self(vec![compile_error(tokens, message.as_ref())])
    }

    /// Reports an error at `tokens`, or at the whole macro invocation if `tokens` is empty.
    pub fn add(&mut self, tokens: &[TokenTree], message: impl AsRef<str>) {
        self.0.push(compile_error(tokens, message.as_ref()));
    }

    /// Reports one error that points at two keys.
    ///
    /// `compile_error!` has a single span, which is used for the later key. The error is raised
    /// from inside a helper macro that is invoked at the earlier key, so rustc underlines that key
    /// too.
    pub fn add_duplicate(&mut self, earlier: &[TokenTree], later: &[TokenTree], message: &str) {
        let error = compile_error(later, message);
        let SpanEnds { first, last } = SpanEnds::of(earlier);
        let name = quote_spanned!(first=> duplicate_key);
        let (bang, arguments) = (quote_spanned!(first=> !), quote_spanned!(last=> ()));
        self.0.push(
            quote!({ macro_rules! duplicate_key { () => { #error } } #name #bang #arguments }),
        );
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns `value` if no error was reported.
    pub fn into_result<T>(self, value: T) -> Result<T, Self> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }

    /// Returns the errors as a block expression. The last error is the value of the block. It fits
    /// any type, so it causes no further type errors.
    pub fn into_expression(self) -> TokenStream {
        let errors = self.0;
        quote!({ #(#errors);* })
    }

    /// Returns the errors as items.
    pub fn into_items(self) -> TokenStream {
        let errors = self.0;
        quote!(const _: () = { #(#errors;)* };)
    }
}

/// The spans of the first and the last of some tokens.
///
/// Stable Rust cannot join two spans. But the span of a call or a macro invocation runs from its
/// first token to its last, so giving those tokens these two spans underlines the whole range.
#[derive(Clone, Copy)]
pub struct SpanEnds {
    pub first: Span,
    pub last: Span,
}

impl SpanEnds {
    pub fn of(tokens: &[TokenTree]) -> Self {
        let tokens = strip_invisible(tokens);
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self { first: span(tokens.first()), last: span(tokens.last()) }
    }
}

fn compile_error(tokens: &[TokenTree], message: &str) -> TokenStream {
    let SpanEnds { first, last } = SpanEnds::of(tokens);
    let arguments = quote_spanned!(last=> (#message));
    quote_spanned!(first=> compile_error! #arguments)
}

/// Finding a token's column takes as long as its line, which may hold thousands of generated keys.
/// Those are paths, so this assumes that no `:` has a space beside it.
fn has_space_between(first: &TokenTree, second: &TokenTree) -> bool {
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ':');
    !is_colon(first)
        && !is_colon(second)
        && first.span().unwrap().end().column() != second.span().unwrap().column()
}

/// Formats tokens for an error message: in backticks, spaced as in the source, and shortened if
/// long.
pub fn quoted(tokens: &[TokenTree]) -> String {
    const MAX_CHARS: usize = 60;
    let mut text = String::new();
    let mut previous: Option<TokenTree> = None;
    for token in strip_invisible(tokens) {
        if previous.is_some_and(|previous| has_space_between(&previous, &token)) {
            text.push(' ');
        }
        text.push_str(&token.to_string().replace('\n', " "));
        previous = Some(token);
    }
    match text.char_indices().nth(MAX_CHARS) {
        Some((limit, _)) => format!("`{}…`", &text[..limit]),
        None => format!("`{text}`"),
    }
}
