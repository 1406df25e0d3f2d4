//! The forms of `fks_match!` in which the key number selects the arm, or the result, directly.
//!
//! All but [`by_index`] keep every arm in one `match` on the number. So rustc itself handles the
//! order of the arms, their guards and their common type, and compiles the `match` to a jump.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::numbering::{Numbering, key_numbers};
use super::{arms, dead_code};
use crate::expand::array::ArrayItems;
use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::key::KeyValue;
use crate::tokens::{group_contents, is_punct, is_word, strip_invisible};

/// Matches on the number alone.
///
/// ```text
/// match subject {
///     ref subject => match number_of(subject) { 3 => .., 0 | 1 if guard => .., _ => .. }
/// }
/// ```
pub fn by_number(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let may_be_unaligned = input.subject_may_be_unaligned();
    let reference = quote!(__fks_subject);
    let mut numbered = TokenStream::new();
    for (position, arm) in input.arms.iter().enumerate() {
        let pattern = numbering.arm_pattern(position);
        numbered.extend(match arms::borrowing_guard(arm, &reference) {
            Some(guard) if !may_be_unaligned => arms::with_head(arm, &quote!(#pattern if #guard)),
            _ => arms::with_pattern(arm, &pattern),
        });
    }
    if may_be_unaligned {
        return arms::match_on(&numbering.number_of_unaligned(input), input, &numbered);
    }
    let number = numbering.number_of_reference(&reference);
    let arm = quote!(ref #reference => match #number { #numbered });
    arms::match_on(&arms::subject(input), input, &arm)
}

/// Like [`by_number`], for arms that all give constants. The optimiser turns those into an array.
///
/// Its bounds check on that array would be a branch on hit or miss, which is hard to predict. To
/// avoid it, a miss gets the number `count`, just after the last key's. The first arm also matches
/// `count + 1`, which never occurs. That extends the array, so that a miss is in bounds too.
pub fn branchless(input: &MatchInput, mut numbering: Numbering<'_>) -> TokenStream {
    /// With more keys than this, the optimiser turns the array back into jumps if the caller
    /// branches on the result. So the result is hidden from it.
    const MAX_WITHOUT_BLACK_BOX: usize = 62;
    numbering.is_branchless = true;
    numbering.by_arm[0].push(Some(numbering.count + 1));
    let matching = by_number(input, &numbering);
    if numbering.count <= MAX_WITHOUT_BLACK_BOX {
        matching
    } else {
        quote!(::core::hint::black_box(#matching))
    }
}

/// Matches on the number and the subject together. This moves or copies the subject.
///
/// ```text
/// match subject {
///     subject => match (number_of(&subject), subject) { (3, n @ _) => .., (_, 5..) => .. }
/// }
/// ```
pub fn by_pair(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let mut paired = TokenStream::new();
    for (position, arm) in input.arms.iter().enumerate() {
        let mut pairs = Vec::new();
        for (at, alternative) in arm.alternatives.iter().enumerate() {
            let number = numbering.pattern(numbering.by_arm[position][at]);
            let rest = arms::remaining_pattern(alternative);
            pairs.push(quote!((#number, #rest)));
        }
        paired.extend(arms::with_pattern(arm, &arms::any_of(&pairs)));
    }
    if let Some(keys) = dead_code::exhaustiveness_pattern(input) {
        paired.extend(quote!((_, #keys) => ::core::unreachable!(),));
    }
    let number = numbering.number_of_reference(&quote!(&__fks_subject));
    let arm = quote!(__fks_subject => match (#number, __fks_subject) { #paired });
    arms::match_on(&arms::subject(input), input, &arm)
}

/// A body that is a literal, alone or in `Some(..)`.
struct LiteralBody {
    /// The user's `Some` token, if there is one.
    some: Option<TokenTree>,
    literal: Vec<TokenTree>,
}

impl LiteralBody {
    /// Returns `None` unless the arm has only keys, and such a body.
    fn of(arm: &Arm) -> Option<Self> {
        let is_plain = arm.guard.is_none()
            && arm.attributes.lints.is_empty()
            && arm.alternatives.iter().all(|one| one.key().is_some() && one.bindings.is_empty());
        let body = strip_invisible(&arm.body);
        let (some, literal) = if is_word(body.first(), "Some") {
            let argument = group_contents(&body[1..], Delimiter::Parenthesis)?;
            (Some(body[0].clone()), strip_invisible(&argument))
        } else {
            (None, body)
        };
        let is_literal = match &literal[usize::from(is_punct(literal.first(), '-'))..] {
            // Byte strings of different lengths have different types, so they cannot share an
            // array.
            [TokenTree::Literal(_)] => !matches!(KeyValue::read(&literal), KeyValue::Bytes(_)),
            [word] => is_word(Some(word), "true") || is_word(Some(word), "false"),
            _ => false,
        };
        (is_plain && is_literal).then_some(Self { some, literal })
    }
}

/// Looks the result up in an array. This is for thousands of arms that each give a literal.
///
/// ```text
/// match subject { ref subject if it is a key => Some([30, 10, 20][number]), other => .. }
/// ```
///
/// The optimiser turns a smaller `match` into such an array by itself. For a larger one that would
/// take it many seconds, and it cannot do it at all once the number is split in two.
///
/// Returns `None` unless the arms with keys all come first, and their bodies are either all
/// literals or all `Some(literal)`.
pub fn by_index(input: &MatchInput, numbering: &Numbering<'_>) -> Option<TokenStream> {
    let mut bodies = Vec::new();
    for arm in &input.arms {
        let Some(body) = LiteralBody::of(arm) else { break };
        bodies.push(body);
    }
    let (some, rest) = (&bodies.first()?.some, &input.arms[bodies.len()..]);
    if bodies.iter().any(|body| body.some.is_some() != some.is_some())
        || rest.iter().any(|arm| !arm.keys().is_empty())
    {
        return None;
    }
    let mut by_number = vec![&[][..]; numbering.count];
    for (position, body) in bodies.iter().enumerate() {
        for number in key_numbers(&numbering.by_arm[position]) {
            by_number[number] = &body.literal;
        }
    }
    let mut results = ArrayItems::default();
    for literal in by_number {
        results.push(&[], literal);
    }

    let (results, count) = (results.into_array(), numbering.count);
    let number = numbering.lookup_reference(&quote!(__fks_subject));
    let (rest, last) = (arms::all_as_written(rest), dead_code::exhaustiveness_arm(input));
    let outer = quote! {
        ref __fks_subject if { __fks_number = #number; __fks_number < #count } => {
            #some((const { &#results })[__fks_number])
        }
        #rest
        #last
    };
    let matching = arms::match_on(&arms::subject(input), input, &outer);
    Some(quote!({ let mut __fks_number = 0; #matching }))
}
