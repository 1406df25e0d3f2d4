//! Expands `fks_match!`: a table turns the subject into a number, and the number picks the arm.
//!
//! Each form is a `match` whose scrutinee holds the subject, so that the subject's temporaries live
//! as long as in the plain `match`.
//!
//! The first form that suits is taken.
//!
//! | Form | Suits when |
//! |---|---|
//! | the plain `match` | no pattern is a literal, or the subject diverges |
//! | [`results::by_index`] | thousands of arms each give a literal |
//! | [`flat::by_number`] | no pattern needs more than the number |
//! | [`in_place::by_guards`] | a pattern borrows, or the subject is aligned and guards are few |
//! | [`flat::by_pair`] | always, but it moves or copies the subject |
//!
//! In each, a number stands where the user wrote a literal. [`witness`] shows rustc the literals
//! again, in code that never runs, so that it infers and lints as it would for the plain `match`.

mod arms;
mod flat;
mod in_place;
mod numbering;
mod results;
mod witness;

use proc_macro2::TokenStream;

use self::numbering::Numbering;
use crate::check::CheckedKeys;
use crate::error::CompileErrors;
use crate::parse::dispatch::MatchInput;
use crate::parse::pattern::may_borrow;
use crate::parse::subject::SubjectKind;

pub fn expression(
    fks: &TokenStream,
    input: &MatchInput,
    checked: &CheckedKeys<'_>,
) -> Result<TokenStream, CompileErrors> {
    if checked.keys.is_empty() || input.subject_kind == SubjectKind::Diverging {
        let arms = input.arms.iter().map(arms::as_written).collect();
        return Ok(arms::match_on(&arms::subject(input), input, &arms));
    }
    let numbering = Numbering::new(fks, input, checked)?;
    let may_be_unaligned = input.subject_may_be_unaligned();
    if numbering.has_digits() && !may_be_unaligned {
        if let Some(indexing) = results::by_index(input, &numbering) {
            return Ok(indexing);
        }
    }
    // Only a `match` on the subject can tell whether integers cover their type.
    let is_closed =
        !numbering.has_scalars() || input.unguarded().any(|alternative| alternative.is_catch_all());
    if is_closed && input.alternatives().all(|alternative| alternative.ignores_subject()) {
        return Ok(flat::by_number(input, &numbering));
    }
    // A pair holds a copy, which is as good as the subject unless something borrows it.
    let needs_place = input.arms.iter().any(|arm| may_borrow(&arm.pattern));
    if needs_place || (!may_be_unaligned && in_place::is_quick(input, &numbering)) {
        return Ok(in_place::by_guards(input, &numbering));
    }
    Ok(flat::by_pair(input, &numbering))
}
