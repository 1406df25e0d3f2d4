//! The form of `fks_match!` that matches on the subject itself, so that patterns move, copy and
//! borrow from it exactly as in a plain `match`.
//!
//! ```text
//! let mut number;
//! match subject {
//!     ref subject if { number = number_of(subject); false } => unreachable!(),
//!     _ if number is 3, 0 or 1 => match number { 3 => .., 0 | 1 => .. },  a run of arms
//!     ref mut n @ _ if number is 2 && (guard) => ..,                      a single one
//!     other => ..,                                                        as written
//! }
//! ```
//!
//! Guards are tried in turn, so many arms that need nothing but the number make one run.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use super::numbering::Numbering;
use super::{arms, witness};
use crate::fragment::is_word;
use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::pattern::Alternative;

/// The most tests of the number that may follow one another. The optimiser joins this many into one
/// jump, and an unoptimised build can bear them.
const MOST_TESTS: usize = 32;

/// How an arm is found.
#[derive(Clone, Copy, Eq, PartialEq)]
enum FoundBy {
    /// By its number alone.
    Number,
    /// By a guard on the number, beside its bindings or its own guard.
    Guard,
    /// By its pattern, which has no literal.
    Pattern,
    /// By its pattern, literals and all, since one guard cannot serve its alternatives.
    MixedPattern,
}

fn ways(input: &MatchInput, numbering: &Numbering<'_>) -> Vec<FoundBy> {
    let ignores_case = input.options.settings.ignore_ascii_case;
    let bound_words = |alternative: &Alternative| {
        alternative.binders.iter().map(ToString::to_string).collect::<BTreeSet<_>>()
    };
    let way = |(arm, numbers): (&Arm, &Vec<Option<usize>>)| {
        let words = bound_words(&arm.alternatives[0]);
        // A guard that fails runs again for each alternative that matches.
        let repeats_a_key =
            !ignores_case && numbers.iter().collect::<HashSet<_>>().len() < numbers.len();
        if numbers.iter().all(Option::is_none) {
            FoundBy::Pattern
        } else if numbers.contains(&None)
            || repeats_a_key
            || arm.alternatives.iter().any(|alternative| bound_words(alternative) != words)
        {
            FoundBy::MixedPattern
        } else if arm.guard.is_none() && words.is_empty() {
            FoundBy::Number
        } else {
            FoundBy::Guard
        }
    };
    input.arms.iter().zip(&numbering.by_arm).map(way).collect()
}

/// Whether this form finds every literal in a bounded number of steps, with no run but the first.
pub fn is_quick(input: &MatchInput, numbering: &Numbering<'_>) -> bool {
    let ways = ways(input, numbering).into_iter().zip(&numbering.by_arm);
    let mut tests = 0;
    for (way, numbers) in ways.skip_while(|&(way, _)| way == FoundBy::Number) {
        tests += match way {
            FoundBy::Pattern => 0,
            FoundBy::Number | FoundBy::Guard => 1,
            FoundBy::MixedPattern if numbering.has_scalars() => numbers.iter().flatten().count(),
            // The language would compare its strings one by one, and only with a `&str`.
            FoundBy::MixedPattern => return false,
        };
    }
    tests <= MOST_TESTS
}

pub fn by_guards(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let ways = ways(input, numbering);
    let (mut outer, mut start) = (Vec::new(), 0);
    for alike in ways.chunk_by(|a, b| a == b) {
        let positions = start..start + alike.len();
        start = positions.end;
        match alike[0] {
            // A run costs a second jump, and its arms cannot take their type from those before it.
            FoundBy::Number if alike.len() > MOST_TESTS => {
                outer.push(run(input, numbering, positions));
            }
            FoundBy::Number | FoundBy::Guard => {
                outer.extend(positions.map(|position| single(input, numbering, position)));
            }
            FoundBy::Pattern | FoundBy::MixedPattern => {
                outer.extend(input.arms[positions].iter().map(by_pattern));
            }
        }
    }
    let uncovered = witness::covered_keys(input).into_iter();
    let number = numbering.of_reference(&quote!(__fks_subject));
    let outer = quote! {
        ref __fks_subject if { __fks_number = #number; false } => ::core::unreachable!(),
        #(#outer)*
        #(#uncovered => ::core::unreachable!(),)*
    };
    let (unset, matching) =
        (numbering.unset(), arms::match_on(&arms::subject(input), input, &outer));
    quote!({ let mut __fks_number = #unset; #matching })
}

fn run(input: &MatchInput, numbering: &Numbering<'_>, positions: Range<usize>) -> TokenStream {
    let is_in_run = is_among(numbering, &numbering.by_arm[positions.clone()]);
    let inner = positions.map(|position| {
        let patterns = numbering.by_arm[position].iter().map(|&number| numbering.pattern(number));
        arms::with_pattern(&input.arms[position], &quote!(#(#patterns)|*))
    });
    // The last arm never runs. The optimiser may not see that, and a panic would add to a program.
    quote!(_ if #is_in_run => match __fks_number { #(#inner)* _ => loop {} },)
}

fn single(input: &MatchInput, numbering: &Numbering<'_>, position: usize) -> TokenStream {
    let arm = &input.arms[position];
    let is_its_number = is_among(numbering, &numbering.by_arm[position..=position]);
    let pattern = arms::remaining_pattern(&arm.alternatives[0]);
    // A binding by value holds the subject still by itself.
    let (pattern, guard) = match &arm.alternatives[0].binders[..] {
        [] if arm.guard.is_some() => {
            (quote!(ref __fks_subject), arms::holding_guard(arm, quote!(__fks_subject)))
        }
        [mode, name, _] if is_word(Some(mode), "ref") => (pattern, arms::holding_guard(arm, name)),
        _ => (pattern, arms::chained_guard(arm)),
    };
    let guard = guard.into_iter();
    arms::with_head(arm, &quote!(#pattern if #is_its_number #(&& #guard)*))
}

fn by_pattern(arm: &Arm) -> TokenStream {
    match (&arm.alternatives[..], arms::holding_guard(arm, quote!(__fks_subject))) {
        ([only], Some(guard)) if only.ignores_subject() => {
            arms::with_head(arm, &quote!(ref __fks_subject if #guard))
        }
        _ => arms::as_written(arm),
    }
}

/// Whether the number is one of some arms'. It lists those or the others, whichever are fewer.
fn is_among(numbering: &Numbering<'_>, by_arm: &[Vec<Option<usize>>]) -> TokenStream {
    let members: BTreeSet<usize> = by_arm.iter().flatten().flatten().copied().collect();
    if 2 * members.len() <= numbering.count {
        let members = members.iter().map(|&number| numbering.pattern(Some(number)));
        return quote!(match __fks_number { #(#members)|* => true, _ => false });
    }
    let others = (0..numbering.count).filter(|number| !members.contains(number));
    let (others, no_key) =
        (others.map(|number| numbering.pattern(Some(number))), numbering.no_key());
    quote!(match __fks_number { #(#others |)* #no_key => false, _ => true })
}
