//! The forms of `fks_match!` that keep all the arms in one `match` on the number. Order, guards and
//! the arms' common type are then the language's own, and it jumps straight to the arm.

use proc_macro2::TokenStream;
use quote::quote;

use super::numbering::Numbering;
use super::{arms, witness};
use crate::parse::dispatch::MatchInput;

/// ```text
/// match subject {
///     ref subject => match number_of(subject) { 3 => .., 0 | 1 if guard => .., _ => .. }
/// }
/// ```
pub fn by_number(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    if input.is_table_of_constants() && !numbering.has_digits() && !numbering.has_scalars() {
        return without_branch(input, numbering);
    }
    on_number(input, numbering)
}

/// The same for arms that are all constants, of which the optimiser makes an array.
///
/// Its check of that array's bounds would be a branch on hit or miss. So a miss gets the number
/// after the last key's, and the first arm gets the one after that, which puts the miss in bounds.
fn without_branch(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    /// If the caller branches on the result, a larger array with such a gap is made into jumps.
    const MOST_IN_SIGHT: usize = 62;
    let mut numbering = numbering.without_branch();
    numbering.by_arm[0].push(Some(numbering.count + 1));
    let matching = on_number(input, &numbering);
    if numbering.count <= MOST_IN_SIGHT {
        matching
    } else {
        quote!(::core::hint::black_box(#matching))
    }
}

fn on_number(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let numbered = input.arms.iter().zip(&numbering.by_arm).map(|(arm, numbers)| {
        let patterns = numbers.iter().map(|&number| numbering.pattern(number));
        let guard = arms::holding_guard(arm, quote!(__fks_subject));
        match guard.filter(|_| !input.subject_may_be_unaligned()) {
            Some(guard) => arms::with_head(arm, &quote!(#(#patterns)|* if #guard)),
            None => arms::with_pattern(arm, &quote!(#(#patterns)|*)),
        }
    });
    let (subject, numbered) = (arms::subject(input), numbered.collect());
    if input.subject_may_be_unaligned() {
        return arms::match_on(&numbering.of_unaligned(input), input, &numbered);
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
    let uncovered = witness::covered_keys(input).into_iter();
    let number = numbering.of_reference(&quote!(&__fks_subject));
    let inner = quote! {
        __fks_subject => match (#number, __fks_subject) {
            #(#paired)*
            #((_, #uncovered) => ::core::unreachable!(),)*
        }
    };
    arms::match_on(&arms::subject(input), input, &inner)
}
