//! Collects a table's mistakes, so that all are reported at once.

use proc_macro::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use crate::tokens::{fill, opened, punct, single};

#[derive(Default)]
pub struct Errors(Vec<TokenStream>);

impl Errors {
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
        let first_use = invocation(earlier, "duplicate_key", TokenStream::new());
        self.0.push(fill(
            "{ macro_rules! duplicate_key { () => { #error } } #first_use }",
            &[("error", &error), ("first_use", &first_use)],
        ));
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
        let mut statements = TokenStream::new();
        for error in self.0 {
            if !statements.is_empty() {
                statements.extend([punct(';')]);
            }
            statements.extend([error]);
        }
        single(Group::new(Delimiter::Brace, statements))
    }
}

/// A `compile_error!` that covers `tokens`.
pub fn compile_error(tokens: &[TokenTree], message: &str) -> TokenStream {
    invocation(tokens, "compile_error", single(Literal::string(message)))
}

/// An invocation's span runs from its name to its arguments, which is how two spans are joined.
fn invocation(tokens: &[TokenTree], name: &str, arguments: TokenStream) -> TokenStream {
    let tokens = opened(tokens);
    let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
    let (start, end) = (span(tokens.first()), span(tokens.last()));
    let mut bang = punct('!');
    bang.set_span(start);
    let mut arguments = Group::new(Delimiter::Parenthesis, arguments);
    arguments.set_span(end);
    [Ident::new(name, start).into(), bang, arguments.into()].into_iter().collect()
}
