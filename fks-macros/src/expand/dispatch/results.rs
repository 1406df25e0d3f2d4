//! The form of `fks_match!` for thousands of arms that each give a literal.
//!
//! ```text
//! match subject { ref subject if it is a key => Some([30, 10, 20][number]), other => .. }
//! ```
//!
//! The optimiser makes such an array of a smaller `match` by itself. Of a larger one it would take
//! many seconds to, and of one that is split in digits it cannot.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::numbering::Numbering;
use super::{arms, witness};
use crate::expand::rows::ArrayItems;
use crate::fragment::{contents, is_punct, is_word, opened};
use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::key::KeyValue;

/// A body that is a literal, alone or in `Some(..)`.
struct LiteralBody {
    some: Option<TokenTree>,
    literal: Vec<TokenTree>,
}

impl LiteralBody {
    /// `None` unless the arm has nothing but keys and such a body.
    fn of(arm: &Arm) -> Option<Self> {
        let is_plain = arm.guard.is_none()
            && arm.attributes.lints.is_empty()
            && arm.alternatives.iter().all(|one| one.key().is_some() && one.binders.is_empty());
        let body = opened(&arm.body);
        let (some, literal) = match is_word(body.first(), "Some") {
            true => (body.first().cloned(), opened(&contents(&body[1..], Delimiter::Parenthesis)?)),
            false => (None, body),
        };
        let is_literal = match &literal[usize::from(is_punct(literal.first(), '-'))..] {
            // Byte strings of two lengths have two types.
            [TokenTree::Literal(_)] => !matches!(KeyValue::read(&literal), KeyValue::Bytes(_)),
            [word] => is_word(Some(word), "true") || is_word(Some(word), "false"),
            _ => false,
        };
        (is_plain && is_literal).then_some(Self { some, literal })
    }
}

/// `None` unless all the keys come first, in arms that have alike bodies.
pub fn by_index(input: &MatchInput, numbering: &Numbering<'_>) -> Option<TokenStream> {
    let bodies: Vec<_> = input.arms.iter().map_while(LiteralBody::of).collect();
    let (some, rest) = (&bodies.first()?.some, &input.arms[bodies.len()..]);
    if bodies.iter().any(|body| body.some.is_some() != some.is_some())
        || numbering.by_arm[bodies.len()..].iter().flatten().any(Option::is_some)
    {
        return None;
    }
    let mut by_number = vec![&[][..]; numbering.count];
    for (body, numbers) in bodies.iter().zip(&numbering.by_arm) {
        numbers.iter().flatten().for_each(|&number| by_number[number] = &body.literal);
    }
    let mut results = ArrayItems::default();
    by_number.iter().for_each(|literal| results.push(&[], literal));

    let (results, count) = (results.into_array(), numbering.count);
    let number = numbering.whole_of_reference(&quote!(__fks_subject));
    let (rest, uncovered) =
        (rest.iter().map(arms::as_written), witness::covered_keys(input).into_iter());
    let outer = quote! {
        ref __fks_subject if { __fks_number = #number; __fks_number < #count } => {
            #some((const { &#results })[__fks_number])
        }
        #(#rest)*
        #(#uncovered => ::core::unreachable!(),)*
    };
    let matching = arms::match_on(&arms::subject(input), input, &outer);
    Some(quote!({ let mut __fks_number = 0; #matching }))
}
