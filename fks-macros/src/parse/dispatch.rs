//! Parses the input of `fks_match!`: the *subject*, which is the expression being matched, and the
//! arms.

use proc_macro2::{Delimiter, TokenTree};
use syn::{BinOp, Expr, Pat};

use super::attributes::{self, AttributeCopies, Attributes, reject_cfg};
use super::key::WrittenKey;
use super::options::{self, TableOptions};
use super::pattern::{self, Alternative};
use super::reader::{TokenReader, skeleton_expression};
use super::subject::SubjectKind;
use crate::error::CompileErrors;
use crate::tokens::{group_contents, is_group, is_word, strip_invisible, user_tokens};

pub struct MatchInput {
    pub subject: Vec<TokenTree>,
    pub subject_kind: SubjectKind,
    pub options: TableOptions,
    /// Rust's own inner attributes, such as `#![allow(..)]`.
    pub inner_attributes: Vec<TokenTree>,
    pub arms: Vec<Arm>,
    /// The braces around the arms, for an error to point at.
    pub braces: Vec<TokenTree>,
}

/// `pattern if guard => body`
pub struct Arm {
    pub attributes: Attributes,
    pub pattern: Vec<TokenTree>,
    pub alternatives: Vec<Alternative>,
    pub guard: Option<Vec<TokenTree>>,
    pub body: Vec<TokenTree>,
}

impl Arm {
    /// The alternatives that are keys: literals that a table can find.
    pub fn keys(&self) -> Vec<&WrittenKey> {
        self.alternatives.iter().filter_map(Alternative::key).collect()
    }

    pub fn has_only_keys(&self) -> bool {
        self.alternatives.iter().all(|alternative| alternative.key().is_some())
    }
}

impl MatchInput {
    /// Whether the subject may be a field of a packed struct, which cannot be borrowed.
    pub fn subject_may_be_unaligned(&self) -> bool {
        !matches!(self.subject_kind, SubjectKind::Aligned)
    }

    /// Whether the match only maps keys to constants: it has arms of keys and then one default arm,
    /// no arm has a guard, and every body looks like a constant.
    pub fn is_table_of_constants(&self) -> bool {
        let Some((last, others)) = self.arms.split_last() else { return false };
        let is_constant = |arm: &Arm| {
            arm.guard.is_none()
                && syn::parse2(user_tokens(&arm.body)).is_ok_and(|body| looks_constant(&body))
        };
        // A default of `None`, `Err` or `false` means that the caller is about to branch on the
        // result. It is then faster to branch at once, so such a match does not count.
        let signals_failure = ["None", "Err", "false"]
            .iter()
            .any(|word| is_word(strip_invisible(&last.body).first(), word));
        !signals_failure
            && matches!(&last.alternatives[..], [only] if only.key().is_none())
            && others.iter().all(Arm::has_only_keys)
            && self.arms.iter().all(is_constant)
    }

    /// The alternatives of all arms, in order.
    pub fn alternatives(&self) -> Vec<&Alternative> {
        let mut alternatives = Vec::new();
        for arm in &self.arms {
            alternatives.extend(&arm.alternatives);
        }
        alternatives
    }

    /// Whether an arm without a guard matches every value.
    pub fn has_catch_all(&self) -> bool {
        let is_catch_all = |arm: &Arm| {
            arm.guard.is_none() && arm.alternatives.iter().any(Alternative::is_catch_all)
        };
        self.arms.iter().any(is_catch_all)
    }
}

/// Returns `None` if the input is not of the form `subject, { arms }`.
pub fn read(body: &[TokenTree], errors: &mut CompileErrors) -> Option<MatchInput> {
    TokenReader::with(body, |reader| {
        let mut options = TableOptions::default();
        while options.read_one(reader, errors) {}
        let whole = reader.rest();
        let subject = reader.take_expression().to_vec();
        let has_comma = reader.eat(',');
        let braces = strip_invisible(reader.take_count(reader.rest().len().min(1)));
        reader.eat(',');
        let Some(block) = group_contents(&braces, Delimiter::Brace)
            .filter(|_| !subject.is_empty() && has_comma && reader.is_empty())
        else {
            errors.add(whole, "write `fks_match!(subject, { key => result, _ => otherwise })`");
            return None;
        };
        TokenReader::with(&block, |reader| {
            let mut inner_attributes = Vec::new();
            while let Some(meta) = options::peek_inner_attribute(reader.rest()) {
                if attributes::is_built_in(&meta) {
                    inner_attributes.extend_from_slice(reader.take_count(3));
                } else {
                    options.read_one(reader, errors);
                }
            }
            let arms = reader.entries(|reader| read_arm(reader, errors));
            let subject_kind = SubjectKind::of(&subject);
            Some(MatchInput { subject, subject_kind, options, inner_attributes, arms, braces })
        })
    })
}

fn read_arm(reader: &mut TokenReader<'_, '_>, errors: &mut CompileErrors) -> Option<Arm> {
    let attributes = Attributes::read(reader, AttributeCopies::One, errors)?;
    let start = reader.rest();
    let pattern = reader.take(Pat::parse_multi_with_leading_vert);
    let Some(alternatives) = pattern::alternatives(pattern) else {
        errors.add(reader.upcoming(1), "expected a pattern here");
        return None;
    };
    let guard = reader.eat_word("if").then(|| reader.take_expression().to_vec());
    let head = &start[..start.len() - reader.rest().len()];
    let body = reader.take_value(head, Expr::parse_with_earlier_boundary_rule, errors)?;
    reject_cfg(body, errors);
    let ends_in_block = is_group(strip_invisible(&body[body.len() - 1..]).last(), Delimiter::Brace);
    if !ends_in_block || reader.peek(',') || reader.peek(';') {
        reader.end_entry(errors)?;
    }
    Some(Arm { attributes, pattern: pattern.to_vec(), alternatives, guard, body: body.to_vec() })
}

/// Guesses whether an expression is constant, by taking a capitalised name for a constant or a
/// variant. A wrong guess changes the speed of a match, and never its result.
fn looks_constant(expression: &Expr) -> bool {
    match expression {
        Expr::Lit(_) => true,
        Expr::Path(path) => path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase)),
        Expr::Call(call) => looks_constant(&call.func) && call.args.iter().all(looks_constant),
        Expr::Tuple(tuple) => tuple.elems.iter().all(looks_constant),
        Expr::Cast(cast) => looks_constant(&cast.expr),
        Expr::Group(group) => looks_constant(&group.expr),
        Expr::Paren(group) => looks_constant(&group.expr),
        Expr::Unary(unary) => looks_constant(&unary.expr),
        _ => false,
    }
}

/// Whether a guard is `let pattern = value`, alone or in a chain of `&&`.
pub fn has_let(guard: &[TokenTree]) -> bool {
    fn in_chain(expression: &Expr) -> bool {
        match expression {
            Expr::Binary(binary) if matches!(binary.op, BinOp::And(_)) => {
                in_chain(&binary.left) || in_chain(&binary.right)
            }
            expression => matches!(expression, Expr::Let(_)),
        }
    }
    skeleton_expression(guard).is_some_and(|guard| in_chain(&guard))
}
