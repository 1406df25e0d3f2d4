//! Expands `fks_match!`.
//!
//! A hash table maps the subject to a *key number*, which is the position of the equal literal in
//! that table. The number then selects the arm. There are six forms of expansion, and the first one
//! that applies is used.
//!
//! | Form | Used when | Expands to |
//! |---|---|---|
//! | [`plain`] | no pattern is a literal, or the subject never returns | the `match` as written, with no table |
//! | [`direct::by_index`] | there are thousands of keys, and each key's arm gives a literal | an array of the results, indexed by the number |
//! | [`direct::branchless`] | as for the next form, and also the keys are strings or byte strings, there are not thousands, and every arm gives a constant | a `match` on the number, with no branch on hit or miss |
//! | [`direct::by_number`] | every pattern is a literal or `_`, with no binding | a `match` on the number |
//! | [`in_place::by_guards`] | a pattern borrows from the subject; or the subject is aligned and few guards are needed | a `match` on the subject, with guards that test the number |
//! | [`direct::by_pair`] | in any other case | a `match` on `(number, subject)`, which moves or copies the subject |
//!
//! In every form the subject is part of the scrutinee of a `match`, so its temporaries live as long
//! as they would in a plain `match`.
//!
//! A number replaces each literal that the user wrote, so rustc no longer sees the literals as
//! patterns. [`dead_code`] repeats them in code that never runs, so that type inference and lints
//! work as they do for a plain `match`.

mod dead_code;

mod arms;

mod numbering;

mod direct;

mod in_place;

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
        return Ok(plain(input));
    }
    let numbering = Numbering::new(fks, input, checked)?;
    let may_be_unaligned = input.subject_may_be_unaligned();
    if numbering.is_split() && !may_be_unaligned {
        if let Some(indexing) = direct::by_index(input, &numbering) {
            return Ok(indexing);
        }
    }
    // Without a catch-all, integer arms must cover their type. rustc can check that only in a
    // `match` on the subject itself.
    let needs_coverage_check = numbering.has_scalars() && !input.has_catch_all();
    if !needs_coverage_check && input.alternatives().iter().all(|one| one.ignores_subject()) {
        if input.is_table_of_constants() && !numbering.is_split() && !numbering.has_scalars() {
            return Ok(direct::branchless(input, numbering));
        }
        return Ok(direct::by_number(input, &numbering));
    }
    // The pair holds a copy of the subject. That makes no difference unless a pattern borrows from
    // it.
    let needs_place = input.arms.iter().any(|arm| may_borrow(&arm.pattern));
    if needs_place || (!may_be_unaligned && in_place::is_fast(input, &numbering)) {
        return Ok(in_place::by_guards(input, &numbering));
    }
    Ok(direct::by_pair(input, &numbering))
}

/// The `match` as the user wrote it.
fn plain(input: &MatchInput) -> TokenStream {
    arms::match_on(&arms::subject(input), input, &arms::all_as_written(&input.arms))
}
