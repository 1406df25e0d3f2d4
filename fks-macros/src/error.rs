//! Collects a macro's mistakes, so that all are reported at once.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::fragment::opened;

/// Each is a `compile_error!`. Those of `syn::Error` start with `::core`, which a crate of the 2015
/// edition cannot find.
#[derive(Default)]
pub struct CompileErrors(Vec<TokenStream>);

impl CompileErrors {
    pub fn one(tokens: &[TokenTree], message: impl AsRef<str>) -> Self {
        Self(vec![compile_error(tokens, message.as_ref())])
    }

    /// Reports a mistake at `tokens`, or at the whole invocation if there are none.
    pub fn add(&mut self, tokens: &[TokenTree], message: impl AsRef<str>) {
        self.0.push(compile_error(tokens, message.as_ref()));
    }

    /// Reports one mistake that involves two keys.
    ///
    /// `compile_error!` has a single span. Raising it from a macro that is invoked at the earlier
    /// key makes rustc underline that one too.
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

    /// Passes `value` on if nothing was reported.
    pub fn or<T>(self, value: T) -> Result<T, Self> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }

    /// The errors as an expression. Its tail is itself an error, which fits any type and so causes
    /// no more.
    pub fn into_expression(self) -> TokenStream {
        let errors = self.0;
        quote!({ #(#errors);* })
    }

    /// The errors as items.
    pub fn into_items(self) -> TokenStream {
        let errors = self.0;
        quote!(const _: () = { #(#errors;)* };)
    }
}

/// Where some tokens start and end. Stable Rust cannot join two spans, but the span of a call or
/// an invocation runs from its first token to its last.
#[derive(Clone, Copy)]
pub struct SpanEnds {
    pub first: Span,
    pub last: Span,
}

impl SpanEnds {
    pub fn of(tokens: &[TokenTree]) -> Self {
        let tokens = opened(tokens);
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self { first: span(tokens.first()), last: span(tokens.last()) }
    }
}

fn compile_error(tokens: &[TokenTree], message: &str) -> TokenStream {
    let SpanEnds { first, last } = SpanEnds::of(tokens);
    let arguments = quote_spanned!(last=> (#message));
    quote_spanned!(first=> compile_error! #arguments)
}

/// Tokens as a message quotes them.
pub fn quoted(tokens: &[TokenTree]) -> String {
    const MOST: usize = 60;
    let mut text = String::new();
    let mut end = None;
    for token in opened(tokens) {
        let span = token.span().unwrap();
        if end.is_some_and(|end| end != span.column()) {
            text.push(' ');
        }
        text.push_str(&token.to_string().replace('\n', " "));
        end = Some(span.end().column());
    }
    match text.char_indices().nth(MOST) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
