//! Turns what a selector found into a typed value, stored as [`crate::model::value`] describes.

use std::cell::RefCell;

use super::fields::StructWatch;
use super::select::Selection;
use super::variants::EnumGatherer;
use crate::diagnostic::{Diagnostic, Lint, Warnings, quoted};
use crate::model::limits::MAX_CELLS;
use crate::model::retype::{Misfit, Retype, Side};
use crate::model::scalar::{self, Notation};
use crate::model::scalar_type::ScalarType;
use crate::model::types::Type;
use crate::model::value::{put_atom, put_bytes, put_length};
use crate::options::choices::Delimiter;
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::syntax::is_identifier;

/// How the text at this point of a type is read.
#[derive(Clone, Copy)]
struct TextRules {
    radix: Option<u32>,
    split: Option<Delimiter>,
    /// Whether the type says `hex` here.
    is_hex: bool,
}

/// Appends values to one buffer.
pub(super) struct Converter<'a> {
    pub out: Vec<u8>,
    /// The type that all others lie within.
    whole: &'a Type,
    rules: TextRules,
    /// Whether the type has an integer, which a radix may be meant for alone.
    has_integer: bool,
    structs: StructWatch<'a>,
    enums: &'a RefCell<EnumGatherer>,
    /// The first text that a radix may or may not have been meant for.
    radix_doubt: Option<usize>,
    /// Whether a `char` has been a code point of several digits, which settles that doubt.
    has_code_points: bool,
}

type Appended = Result<(), Diagnostic>;

impl<'a> Converter<'a> {
    pub fn new(whole: &'a Type, options: &Options, enums: &'a RefCell<EnumGatherer>) -> Self {
        Self {
            out: Vec::new(),
            whole,
            rules: TextRules {
                radix: options.value_radix,
                split: options.value_split,
                is_hex: false,
            },
            has_integer: whole.any(|ty| matches!(ty, Type::Scalar(ScalarType::Int(_)))),
            structs: StructWatch::default(),
            enums,
            radix_doubt: None,
            has_code_points: false,
        }
    }

    /// Reports what only the whole file could show, and gives the values.
    pub fn finish(self, errors: &mut Vec<Diagnostic>, warnings: &mut Warnings) -> Vec<u8> {
        self.structs.finish(errors, warnings);
        warnings.raise(self.radix_doubt.filter(|_| !self.has_code_points).map(|at| {
            let help = "in place of `value-radix`, mark the hexadecimal parts in `value-type`, as in (char, hex u32)";
            Lint::AmbiguousRadix.at(at, "the radix may be meant for the integers alone, or for a char or bytes here too", help)
        }));
        self.out
    }

    /// Appends a value of type `ty`. `at` is the place to blame if nothing was found.
    pub fn value(&mut self, ty: &'a Type, found: Selection, at: usize) -> Appended {
        let node = match found {
            Selection::One(Node { content: Content::Null, at }) => {
                return self.absent(ty, *at, "it is null");
            }
            Selection::One(node) => node,
            Selection::Many([]) if matches!(ty, Type::Option(_)) => return self.absent(ty, at, ""),
            Selection::Many(items) => return self.items(ty, items, at),
            Selection::Absent => return self.absent(ty, at, "it is missing"),
        };
        if let Some(text) = node.text() {
            return self.text(ty, node, text);
        }
        match (ty, &node.content) {
            (Type::Option(inner), _) => {
                self.out.push(1);
                self.value(inner, found, at)
            }
            (&Type::BYTES, Content::Bytes(list)) => {
                put_bytes(&list.bytes, &mut self.out);
                Ok(())
            }
            (Type::Struct(record), Content::Record(_)) => {
                self.structs.meet(record, node);
                record.names.iter().zip(&record.types).try_for_each(|(name, ty)| {
                    let found = node.child(name)?.map_or(Selection::Absent, Selection::One);
                    self.value(ty, found, node.at)
                        .map_err(|error| error.about(&format!("field {}", quoted(name))))
                })
            }
            (_, Content::Record(_)) => {
                let help = "name the fields that you want in `value`, set `at` to go deeper, or set `flatten` to take each leaf";
                Err(Diagnostic::placed(node.at, format!("expected {ty}, found a record"), help))
            }
            (_, _) => self.items(ty, node.items().unwrap_or_default(), node.at),
        }
    }

    /// The error for what lies `at` this offset and does not fit `ty`.
    fn refusal(&self, misfit: Misfit, ty: &Type, at: usize) -> Diagnostic {
        misfit.advise(Side::Value, self.whole, ty).at(at)
    }

    /// Runs `convert` under other rules.
    fn with(&mut self, rules: TextRules, convert: impl FnOnce(&mut Self) -> Appended) -> Appended {
        let outer = std::mem::replace(&mut self.rules, rules);
        let converted = convert(self);
        self.rules = outer;
        converted
    }

    fn in_hex(&mut self, convert: impl FnOnce(&mut Self) -> Appended) -> Appended {
        self.with(TextRules { radix: Some(16), is_hex: true, ..self.rules }, convert)
    }

    fn items(&mut self, ty: &'a Type, items: &[Node], at: usize) -> Appended {
        let mut each = |ty: &'a Type| {
            put_length(items.len(), &mut self.out);
            items.iter().try_for_each(|item| self.value(ty, Selection::One(item), item.at))
        };
        match ty {
            Type::List(item) => each(item),
            &Type::BYTES => each(&Type::BYTE),
            Type::Hex(inner) => self.in_hex(|this| this.items(inner, items, at)),
            Type::Option(inner) => {
                self.out.push(1);
                self.items(inner, items, at)
            }
            Type::Tuple(_) | Type::Struct(_) if items.len() <= ty.parts().len() => {
                ty.parts().iter().enumerate().try_for_each(|(index, ty)| {
                    self.value(ty, items.get(index).map_or(Selection::Absent, Selection::One), at)
                })
            }
            &Type::STR if self.rules.is_hex => {
                let each = items.iter().map(|item| {
                    scalar::code_points(item.text().unwrap_or(item.kind()), item.notation(Some(16)))
                });
                let text = each
                    .collect::<Result<String, _>>()
                    .map_err(|misfit| self.refusal(misfit, ty, at))?;
                put_bytes(text.as_bytes(), &mut self.out);
                Ok(())
            }
            Type::Tuple(_)
            | Type::Struct(_)
            | Type::Scalar(_)
            | Type::F32
            | Type::F64
            | Type::Enum(_)
            | Type::TextEnum(_)
            | Type::Expr(_) => {
                let message = format!("expected {ty}, found a list of {}", items.len());
                let (mend, retypes): (_, &[_]) = match ty.parts() {
                    [] => ("", &[Retype::Slice]),
                    _ => ("give `value-type` a part for each item", &[]),
                };
                Err(self.refusal(Misfit::new(message, mend, retypes), ty, at))
            }
        }
    }

    fn text(&mut self, ty: &'a Type, node: &Node, text: &str) -> Appended {
        let at = node.at;
        let whole = self.whole;
        let placed = |misfit: Misfit| misfit.advise(Side::Value, whole, ty).at(at);
        let (TextRules { radix, is_hex, .. }, out) = (self.rules, &mut self.out);
        match (ty, self.rules.split) {
            (&Type::STR, _) if !is_hex => put_bytes(text.as_bytes(), out),
            (&Type::Scalar(scalar), _) if scalar != ScalarType::Bytes => {
                let notation = node.notation(radix);
                put_atom(&scalar.parse(text, notation, is_hex).map_err(placed)?, scalar, out);
                if let (ScalarType::Char, Notation::Text(Some(_)), false, true) =
                    (scalar, notation, is_hex, self.has_integer)
                {
                    self.radix_doubt.get_or_insert(at);
                    self.has_code_points |= text.len() > 1;
                }
            }
            (Type::F32, _) => {
                out.extend(scalar::float::<f32>(text, "f32").map_err(placed)?.to_le_bytes())
            }
            (Type::F64, _) => {
                out.extend(scalar::float::<f64>(text, "f64").map_err(placed)?.to_le_bytes())
            }
            (Type::Hex(inner), _) => self.in_hex(|this| this.text(inner, node, text))?,
            (Type::Option(inner), _) => {
                // A document has null, so its empty string is a value where text is wanted.
                let is_absent = text.is_empty()
                    && (node.is_empty_cell() || !matches!(**inner, Type::STR | Type::BYTES));
                out.push((!is_absent).into());
                if !is_absent {
                    self.text(inner, node, text)?;
                }
            }
            (Type::List(_) | &Type::BYTES, Some(delimiter)) => {
                let items: Vec<_> = split(text, delimiter, at)?
                    .into_iter()
                    .map(|item| Node::cell(at, item))
                    .collect();
                self.with(TextRules { split: None, ..self.rules }, |this| {
                    this.items(ty, &items, at)
                })?;
            }
            (Type::Scalar(_), _) => self.bytes(ty, node, text)?,
            (Type::List(_), None) if matches!(node.content, Content::Cell(_)) => {
                let help = "set `value-split` to split the cell, or `value` to a range such as 2..";
                return Err(Diagnostic::placed(at, format!("expected {ty}, found one cell"), help));
            }
            // Documents often write a list of one as the item alone.
            (Type::List(_), None) => self.items(ty, std::slice::from_ref(node), at)?,
            (Type::Tuple(_) | Type::Struct(_), _) => {
                let help = "give `value` one column for each part of `value-type`";
                return Err(Diagnostic::placed(
                    at,
                    format!("expected {ty}, found {}", node.kind()),
                    help,
                ));
            }
            (Type::TextEnum(choice), _) => {
                let position = self.enums.borrow_mut().position(choice, text, at);
                out.extend_from_slice(
                    &position.map_err(|refused| refused.advise(placed))?.to_le_bytes(),
                );
            }
            (Type::Enum(path), _) if !is_identifier(text) => {
                let message = format!("{} cannot name a variant of {path}", quoted(text));
                return Err(Diagnostic::placed(
                    at,
                    message,
                    "write the variant's name alone, as an identifier; or in a static, let `value-type` generate the enum, as in enum Name",
                ));
            }
            (Type::Expr(_), _) if !is_token_stream(text) => {
                let message = format!("{} is not a Rust expression", quoted(text));
                return Err(Diagnostic::placed(
                    at,
                    message,
                    "write one expression, with its brackets and quotes closed",
                ));
            }
            (Type::Enum(_) | Type::Expr(_), _) => put_bytes(text.as_bytes(), out),
        }
        Ok(())
    }

    /// Bytes from one cell or field: a number, digits under a radix, or else the text itself.
    fn bytes(&mut self, ty: &'a Type, node: &Node, text: &str) -> Appended {
        let is_radix_ours = self.rules.is_hex || !self.has_integer;
        match node.notation(self.rules.radix) {
            Notation::Text(Some(16)) if is_radix_ours => {
                put_bytes(
                    &scalar::hex_bytes(text).map_err(|misfit| self.refusal(misfit, ty, node.at))?,
                    &mut self.out,
                );
            }
            Notation::Text(Some(_)) if is_radix_ours => {
                self.items(ty, std::slice::from_ref(node), node.at)?
            }
            Notation::Number => self.items(ty, std::slice::from_ref(node), node.at)?,
            Notation::Text(radix) => {
                if radix == Some(16) && !text.is_empty() && scalar::hex_bytes(text).is_ok() {
                    self.radix_doubt.get_or_insert(node.at);
                }
                put_bytes(text.as_bytes(), &mut self.out);
            }
        }
        Ok(())
    }

    fn absent(&mut self, ty: &Type, at: usize, message: &str) -> Appended {
        match ty {
            Type::Option(_) => self.out.push(0),
            Type::List(_) => put_length(0, &mut self.out),
            _ => {
                let mend = "fill it in, or pass over such rows with `keep`";
                return Err(self.refusal(Misfit::new(message, mend, &[Retype::Optional]), ty, at));
            }
        }
        Ok(())
    }
}

/// Rustc judges the expression. This only keeps a slip in one from spilling into the next.
fn is_token_stream(text: &str) -> bool {
    text.parse::<proc_macro2::TokenStream>().is_ok_and(|tokens| !tokens.is_empty())
}

/// The items of `text`, trimmed. Empty text has none.
pub(super) fn split(text: &str, delimiter: Delimiter, at: usize) -> Result<Vec<&str>, Diagnostic> {
    let most = MAX_CELLS + 1;
    let items: Vec<_> = match delimiter {
        Delimiter::Char(c) => text.split_terminator(c).take(most).map(str::trim).collect(),
        Delimiter::Whitespace => text.split_whitespace().take(most).collect(),
    };
    if items.len() > MAX_CELLS {
        let message = format!("the text splits into more than {MAX_CELLS} items, the limit");
        return Err(Diagnostic::placed(at, message, "spread them over several rows"));
    }
    Ok(items)
}
