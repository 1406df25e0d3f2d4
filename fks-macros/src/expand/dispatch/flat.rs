//! The forms of `fks_match!` that keep all the arms in one `match` on the number. Order, guards and
//! the arms' common type are then the language's own, and it jumps straight to the arm.

use proc_macro2::TokenStream;
use quote::quote;

use super::arms;
use super::numbering::Numbering;
use crate::parse::dispatch::MatchInput;

/// ```text
/// match subject {
///     ref subject => match number_of(subject) { 3 => .., 0 | 1 if guard => .., _ => .. }
/// }
/// ```
pub fn by_number(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let numbered = input.arms.iter().zip(&numbering.by_arm).map(|(arm, numbers)| {
        let patterns = numbers.iter().map(|&number| numbering.pattern(number));
        arms::with_pattern(arm, &quote!(#(#patterns)|*))
    });
    let (subject, numbered) = (arms::subject(input), numbered.collect());
    if input.subject_may_be_unaligned() {
        return arms::match_on(&numbering.of_receiver(&subject), input, &numbered);
    }
    let number = numbering.of_reference(&quote!(__fks_subject));
    arms::match_on(&subject, input, &quote!(ref __fks_subject => match #number { #numbered }))
}

/// ```text
/// match subject {
///     subject => match (number_of(&subject), subject) { (3, n @ _) => .., (_, 5..) => .. }
/// }
/// ```
pub fn by_pair(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let paired = input.arms.iter().zip(&numbering.by_arm).map(|(arm, numbers)| {
        let pairs = arm.alternatives.iter().zip(numbers).map(|(alternative, &number)| {
            let (number, rest) = (numbering.pattern(number), arms::remaining_pattern(alternative));
            quote!((#number, #rest))
        });
        arms::with_pattern(arm, &quote!(#(#pairs)|*))
    });
    let uncovered = arms::uncovered_keys(input).into_iter();
    let number = numbering.of_reference(&quote!(&__fks_subject));
    let inner = quote! {
        __fks_subject => match (#number, __fks_subject) {
            #(#paired)*
            #((_, #uncovered) => ::core::unreachable!(),)*
        }
    };
    arms::match_on(&arms::subject(input), input, &inner)
}
