//! The arrays of keys and of values, in the user's own tokens so that type errors land on them.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::fragment::{push_restored, restore};
use crate::parse::key::{KeyValue, WrittenKey};

/// The items of an array.
#[derive(Default)]
pub struct ArrayItems(Vec<TokenTree>);

impl ArrayItems {
    pub fn push(&mut self, attributes: &[TokenTree], item: &[TokenTree]) {
        if attributes.is_empty() {
            push_restored(&mut self.0, item);
        } else {
            // Without parentheses an attribute would bind to the left of an operator.
            self.0.extend_from_slice(attributes);
            self.0.push(Group::new(Delimiter::Parenthesis, restore(item)).into());
        }
        self.0.push(Punct::new(',', Spacing::Alone).into());
    }

    /// Adds a key to an array that must be promoted to a constant, as no call is in a function.
    pub fn push_key(&mut self, attributes: &[TokenTree], key: &WrittenKey) {
        let may_call = key.tokens.iter().any(|token| matches!(token, TokenTree::Group(_)))
            && key.value.any_leaf(&|leaf| {
                matches!(leaf, KeyValue::Opaque | KeyValue::Optional(_) | KeyValue::Folded(_))
            });
        if !may_call {
            return self.push(attributes, &key.tokens);
        }
        let key = match &key.tokens[..] {
            // Made anew, or the block would get the user a warning about needless parentheses.
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Group::new(Delimiter::Parenthesis, group.stream()).into_token_stream()
            }
            tokens => restore(tokens),
        };
        self.0.extend_from_slice(attributes);
        self.0.extend(quote!(const { #key },));
    }

    pub fn into_array(self) -> Group {
        Group::new(Delimiter::Bracket, TokenStream::from_iter(self.0))
    }
}
