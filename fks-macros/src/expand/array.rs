//! Builds the arrays of keys and of values. They hold the user's own tokens, so that a type error
//! points at the user's code.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::parse::key::{KeyValue, WrittenKey};
use crate::tokens::{push_user_tokens, to_trees, user_tokens};

/// The items of an array.
#[derive(Default)]
pub struct ArrayItems(Vec<TokenTree>);

impl ArrayItems {
    pub fn push(&mut self, attributes: &[TokenTree], item: &[TokenTree]) {
        if attributes.is_empty() {
            push_user_tokens(&mut self.0, item);
        } else {
            // Without parentheses, the attribute would apply only to the left operand of an
            // operator.
            self.0.extend_from_slice(attributes);
            self.0.push(Group::new(Delimiter::Parenthesis, user_tokens(item)).into());
        }
        self.0.push(Punct::new(',', Spacing::Alone).into());
    }

    /// Adds a key to an array that must be promoted to a `'static` constant. Inside a function,
    /// rustc does not promote a call, so a key that may contain one goes in a `const` block.
    pub fn push_key(&mut self, attributes: &[TokenTree], key: &WrittenKey) {
        let may_call = key.tokens.iter().any(|token| matches!(token, TokenTree::Group(_)))
            && key.value.any_leaf(|leaf| {
                matches!(leaf, KeyValue::Unknown | KeyValue::Optional(_) | KeyValue::Folded(_))
            });
        if !may_call {
            self.push(attributes, &key.tokens);
            return;
        }
        let key = match &key.tokens[..] {
            // Replace the user's parentheses with the macro's own. Otherwise rustc would warn that
            // they are unnecessary inside the block.
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Group::new(Delimiter::Parenthesis, group.stream()).into_token_stream()
            }
            tokens => user_tokens(tokens),
        };
        self.0.extend_from_slice(attributes);
        self.0.append(&mut to_trees(&quote!(const { #key },)));
    }

    pub fn into_array(self) -> Group {
        Group::new(Delimiter::Bracket, TokenStream::from_iter(self.0))
    }
}
