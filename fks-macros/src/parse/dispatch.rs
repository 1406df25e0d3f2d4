//! The input of `fks_match!`.

use proc_macro2::{Delimiter, TokenTree};
use syn::{BinOp, Expr, Pat};

use super::attributes::{self, Attributes, Copies, refuse_gates};
use super::options::{self, TableOptions};
use super::pattern::{self, Alternative};
use super::reader::{TokenReader, outline_expression};
use super::subject::SubjectKind;
use crate::error::CompileErrors;
use crate::fragment::{contents, is_group, is_word, opened, restore};

pub struct MatchInput {
    pub subject: Vec<TokenTree>,
    pub subject_kind: SubjectKind,
    pub options: TableOptions,
    /// Such as `#![allow(..)]`.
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

impl MatchInput {
    /// Whether the subject may lie in a packed struct, where nothing can borrow it.
    pub fn subject_may_be_unaligned(&self) -> bool {
        !matches!(self.subject_kind, SubjectKind::Aligned)
    }

    /// Whether the arms are keys and then one default, with no guard, and all look like constants.
    pub fn is_table_of_constants(&self) -> bool {
        let Some((last, others)) = self.arms.split_last() else { return false };
        let is_constant = |arm: &Arm| {
            arm.guard.is_none()
                && syn::parse2(restore(&arm.body)).is_ok_and(|body| looks_constant(&body))
        };
        // A caller is about to branch on any of these, and gains most by doing so at once.
        let is_verdict =
            ["None", "Err", "false"].iter().any(|word| is_word(opened(&last.body).first(), word));
        !is_verdict
            && matches!(&last.alternatives[..], [only] if only.key().is_none())
            && others.iter().flat_map(|arm| &arm.alternatives).all(|one| one.key().is_some())
            && self.arms.iter().all(is_constant)
    }

    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.arms.iter().flat_map(|arm| &arm.alternatives)
    }

    /// The alternatives of the arms that have no guard.
    pub fn unguarded(&self) -> impl Iterator<Item = &Alternative> {
        self.arms.iter().filter(|arm| arm.guard.is_none()).flat_map(|arm| &arm.alternatives)
    }
}

/// Gives `None` if the input is not `subject, { arms }`.
pub fn read(body: &[TokenTree], errors: &mut CompileErrors) -> Option<MatchInput> {
    TokenReader::over(body, |reader| {
        let mut options = TableOptions::default();
        while options.read_one(reader, errors) {}
        let whole = reader.rest();
        let subject = reader.take_expression().to_vec();
        let has_comma = reader.eat(',');
        let braces = opened(reader.take_count(reader.rest().len().min(1)));
        reader.eat(',');
        let Some(block) = contents(&braces, Delimiter::Brace)
            .filter(|_| !subject.is_empty() && has_comma && reader.is_empty())
        else {
            errors.add(whole, "write `fks_match!(subject, { key => result, _ => otherwise })`");
            return None;
        };
        TokenReader::over(&block, |reader| {
            let mut inner_attributes = Vec::new();
            while let Some(meta) = options::leading(reader.rest()) {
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
    let attributes = Attributes::read(reader, Copies::One, errors)?;
    let start = reader.rest();
    let pattern = reader.take(Pat::parse_multi_with_leading_vert);
    let Some(alternatives) = pattern::alternatives(pattern) else {
        errors.add(reader.ahead(1), "expected a pattern here");
        return None;
    };
    let guard = reader.eat_word("if").then(|| reader.take_expression().to_vec());
    let head = &start[..start.len() - reader.rest().len()];
    let body = reader.take_value(head, Expr::parse_with_earlier_boundary_rule, errors)?;
    refuse_gates(body, errors);
    let ends_in_block = is_group(opened(&body[body.len() - 1..]).last(), Delimiter::Brace);
    if !ends_in_block || reader.sees(',') || reader.sees(';') {
        reader.end_entry(errors)?;
    }
    Some(Arm { attributes, pattern: pattern.to_vec(), alternatives, guard, body: body.to_vec() })
}

/// By the convention on names. A wrong guess changes the speed of a match, and never its result.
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
    outline_expression(guard).is_some_and(|guard| in_chain(&guard))
}
