//! The form of `fks_match!` that matches on the subject itself, so that patterns move, copy and
//! borrow from it exactly as in a plain `match`.
//!
//! ```text
//! let mut number;
//! match subject {
//!     ref subject if { number = number_of(subject); false } => unreachable!(),
//!     _ if number is 3, 0 or 1 => match number { 3 => .., 0 | 1 => .. },  a group of arms
//!     ref mut n @ _ if number is 2 && (guard) => ..,                      a single arm
//!     other => ..,                                                        as written
//! }
//! ```
//!
//! Guards are tested one after another. So when many arms in a row need only the number, they are
//! grouped under one guard, and an inner `match` jumps to the right one.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::numbering::{Numbering, key_numbers};
use super::{arms, dead_code};
use crate::parse::dispatch::{Arm, MatchInput};
use crate::parse::pattern::Alternative;
use crate::tokens::is_word;

/// The most guards on the number that may follow one another. The optimiser merges this many into
/// one jump, and they are still fast enough in an unoptimised build.
const MAX_GUARDS: usize = 32;

/// How an arm is found.
#[derive(Clone, Copy, Eq, PartialEq)]
enum FoundBy {
    /// By its number alone.
    Number,
    /// By a guard on the number, together with its bindings or its own guard.
    Guard,
    /// By its pattern, which has no literal.
    Pattern,
    /// By its pattern as written, including the literals, because one guard cannot test all of its
    /// alternatives.
    MixedPattern,
}

fn found_by(input: &MatchInput, numbering: &Numbering<'_>, position: usize) -> FoundBy {
    let arm = &input.arms[position];
    let numbers = key_numbers(&numbering.by_arm[position]);
    let first = &arm.alternatives[0];
    // Under a plain `match`, `"a" | "a" if guard()` calls a failing guard twice. One test of the
    // number would call it once, so such an arm keeps its pattern. If case is ignored, there is no
    // plain `match` to agree with.
    let repeats_a_key = !input.options.settings.ignore_ascii_case && has_repeat(&numbers);
    if numbers.is_empty() {
        FoundBy::Pattern
    } else if !arm.has_only_keys()
        || repeats_a_key
        || !arm.alternatives.iter().all(|other| have_same_bindings(first, other))
    {
        FoundBy::MixedPattern
    } else if arm.guard.is_none() && first.bindings.is_empty() {
        FoundBy::Number
    } else {
        FoundBy::Guard
    }
}

fn has_repeat(numbers: &[usize]) -> bool {
    sorted_distinct(numbers).len() < numbers.len()
}

/// Whether the bindings of two alternatives use the same names and modes, in any order.
fn have_same_bindings(a: &Alternative, b: &Alternative) -> bool {
    let is_subset = |some: &[TokenTree], all: &[TokenTree]| {
        some.iter().all(|token| all.iter().any(|other| token.to_string() == other.to_string()))
    };
    is_subset(&a.bindings, &b.bindings) && is_subset(&b.bindings, &a.bindings)
}

/// Returns `numbers` in ascending order, without repeats.
///
/// Insertion is fast enough here. A `BTreeSet` or a sort would be a large part of the code that
/// every user compiles for this crate.
fn sorted_distinct(numbers: &[usize]) -> Vec<usize> {
    let mut sorted = Vec::new();
    for &number in numbers {
        if let Err(at) = sorted.binary_search(&number) {
            sorted.insert(at, number);
        }
    }
    sorted
}

/// Whether this form finds every literal with a bounded number of tests. The leading arms that need
/// only the number are not counted, since they can be grouped.
pub fn is_fast(input: &MatchInput, numbering: &Numbering<'_>) -> bool {
    let (mut tests, mut is_leading) = (0, true);
    for (position, arm) in input.arms.iter().enumerate() {
        let found_by = found_by(input, numbering, position);
        is_leading &= found_by == FoundBy::Number;
        tests += match found_by {
            FoundBy::Number if is_leading => 0,
            FoundBy::Pattern => 0,
            FoundBy::Number | FoundBy::Guard => 1,
            FoundBy::MixedPattern if numbering.has_scalars() => arm.keys().len(),
            // With integer or `char` keys, each literal is one more test. With strings, the arm would
            // compare them one by one, which is slow, and would not compile for a `String` subject.
            FoundBy::MixedPattern => return false,
        };
    }
    tests <= MAX_GUARDS
}

pub fn by_guards(input: &MatchInput, numbering: &Numbering<'_>) -> TokenStream {
    let mut ways = Vec::new();
    for position in 0..input.arms.len() {
        ways.push(found_by(input, numbering, position));
    }
    let (mut outer, mut start) = (TokenStream::new(), 0);
    for alike in ways.chunk_by(|a, b| a == b) {
        let positions = start..start + alike.len();
        start = positions.end;
        // Group arms only when there are many. A group costs a second jump. It is also a `match` of
        // its own, so rustc cannot coerce its arms to the type of the arms before it.
        if alike[0] == FoundBy::Number && alike.len() > MAX_GUARDS {
            outer.extend(group(input, numbering, positions));
            continue;
        }
        for position in positions {
            outer.extend(match alike[0] {
                FoundBy::Number | FoundBy::Guard => single(input, numbering, position),
                FoundBy::Pattern | FoundBy::MixedPattern => by_pattern(&input.arms[position]),
            });
        }
    }
    let last = dead_code::exhaustiveness_arm(input);
    let number = numbering.number_of_reference(&quote!(__fks_subject));
    let outer = quote! {
        ref __fks_subject if { __fks_number = #number; false } => ::core::unreachable!(),
        #outer
        #last
    };
    let (initial_value, matching) =
        (numbering.initial_value(), arms::match_on(&arms::subject(input), input, &outer));
    quote!({ let mut __fks_number = #initial_value; #matching })
}

/// One arm that holds all the arms at `positions`.
fn group(input: &MatchInput, numbering: &Numbering<'_>, positions: Range<usize>) -> TokenStream {
    let (mut numbers, mut inner) = (Vec::new(), TokenStream::new());
    for position in positions {
        numbers.append(&mut key_numbers(&numbering.by_arm[position]));
        inner.extend(arms::with_pattern(&input.arms[position], &numbering.arm_pattern(position)));
    }
    let is_in_group = number_test(numbering, &numbers);
    // The arm `_ => loop {}` never runs. The optimiser may not see that, and a panic there would make the
    // program larger.
    quote!(_ if #is_in_group => match __fks_number { #inner _ => loop {} },)
}

/// The arm at `position`, with a guard on the number in place of its literals.
fn single(input: &MatchInput, numbering: &Numbering<'_>, position: usize) -> TokenStream {
    let arm = &input.arms[position];
    let is_its_number = number_test(numbering, &key_numbers(&numbering.by_arm[position]));
    let pattern = arms::remaining_pattern(&arm.alternatives[0]);
    // A guard that modified the subject would make the number wrong, and a plain `match` forbids it
    // too. So the guard is made to hold a shared borrow of the subject. If the pattern binds by value
    // or by `ref mut`, rustc already forbids it. `bindings` are tokens, such as `ref`, `name` and `@`.
    let (pattern, guard) = match &arm.alternatives[0].bindings[..] {
        [] if arm.guard.is_some() => {
            (quote!(ref __fks_subject), arms::borrowing_guard(arm, &quote!(__fks_subject)))
        }
        [mode, name, _] if is_word(Some(mode), "ref") => {
            (pattern, arms::borrowing_guard(arm, name))
        }
        _ => (pattern, arms::chained_guard(arm)),
    };
    let guard = guard.map(|guard| quote!(&& #guard));
    arms::with_head(arm, &quote!(#pattern if #is_its_number #guard))
}

/// An arm that is tested by its own pattern.
fn by_pattern(arm: &Arm) -> TokenStream {
    match (&arm.alternatives[..], arms::borrowing_guard(arm, &quote!(__fks_subject))) {
        ([only], Some(guard)) if only.ignores_subject() => {
            arms::with_head(arm, &quote!(ref __fks_subject if #guard))
        }
        _ => arms::as_written(arm),
    }
}

/// An expression that tests whether the number is one of `numbers`. It lists either those or all
/// the others, whichever are fewer.
fn number_test(numbering: &Numbering<'_>, numbers: &[usize]) -> TokenStream {
    let members = sorted_distinct(numbers);
    let lists_members = 2 * members.len() <= numbering.count;
    let mut patterns = Vec::new();
    if lists_members {
        for &number in &members {
            patterns.push(numbering.pattern(Some(number)));
        }
    } else {
        for number in 0..numbering.count {
            if members.binary_search(&number).is_err() {
                patterns.push(numbering.pattern(Some(number)));
            }
        }
        patterns.push(numbering.miss_pattern());
    }
    let (listed, otherwise) = (arms::any_of(&patterns), !lists_members);
    quote!(match __fks_number { #listed => #lists_members, _ => #otherwise })
}
