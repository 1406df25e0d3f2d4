//! Turns what a selector found into a typed value, stored as [`crate::model::value`] describes.

use super::select::Selection;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::limits::MAX_CELLS;
use crate::model::scalar;
use crate::model::types::{IntType, Type};
use crate::model::value::{put_bits, put_bytes, put_length};
use crate::options::choices::Delimiter;
use crate::read::node::{Content, Node};
use crate::syntax::is_identifier;

#[derive(Clone, Copy)]
pub(super) struct Converter {
    pub radix: Option<u32>,
    pub split: Option<Delimiter>,
}

impl Converter {
    /// Appends a value of type `ty`. `at` is the place to blame if nothing was found.
    pub fn value(
        &self,
        ty: &Type,
        found: Selection,
        at: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Diagnostic> {
        let node = match found {
            Selection::One(Node { content: Content::Null, at }) => {
                return absent(ty, *at, "it is null", out);
            }
            Selection::One(node) => node,
            Selection::Many([]) if matches!(ty, Type::Option(_)) => return absent(ty, at, "", out),
            Selection::Many(items) => return self.items(ty, items, at, out),
            Selection::Absent => return absent(ty, at, "it is missing", out),
        };
        match (ty, &node.content) {
            (Type::Option(inner), _) => {
                // A document has null, so its empty string is a value where text is wanted.
                let blank = node.text() == Some("") && !matches!(**inner, Type::Str | Type::Bytes);
                let present = !(blank || node.is_empty_cell());
                out.push(present.into());
                if present { self.value(inner, found, at, out) } else { Ok(()) }
            }
            (_, Content::List(items)) => self.items(ty, items, node.at, out),
            (Type::Struct(record), Content::Table(_)) => {
                record.names.iter().zip(&record.types).try_for_each(|(name, ty)| {
                    let found = node.child(name)?.map_or(Selection::Absent, Selection::One);
                    let label = || format!("field {}", quoted(name));
                    self.value(ty, found, node.at, out).map_err(|error| error.about(&label()))
                })
            }
            _ => match node.text() {
                Some(text) => self.text(ty, node, text, out),
                None => {
                    let help = "name the fields that you want in `value`, or set `at` to go deeper";
                    Err(Diagnostic::placed(node.at, format!("expected {ty}, found a record"), help))
                }
            },
        }
    }

    fn items(
        &self,
        ty: &Type,
        items: &[Node],
        at: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Diagnostic> {
        let mut each = |ty: &Type| {
            put_length(items.len(), out);
            items.iter().try_for_each(|item| self.value(ty, Selection::One(item), item.at, out))
        };
        match ty {
            Type::List(item) => each(item),
            Type::Bytes => each(&Type::Int(IntType::U8)),
            Type::Option(inner) => {
                out.push(1);
                self.items(inner, items, at, out)
            }
            Type::Tuple(_) | Type::Struct(_) if items.len() <= ty.parts().len() => {
                ty.parts().iter().enumerate().try_for_each(|(index, ty)| {
                    self.value(
                        ty,
                        items.get(index).map_or(Selection::Absent, Selection::One),
                        at,
                        out,
                    )
                })
            }
            Type::Tuple(_)
            | Type::Struct(_)
            | Type::Str
            | Type::Bool
            | Type::Char
            | Type::Int(_)
            | Type::F32
            | Type::F64
            | Type::Enum(_)
            | Type::Expr(_) => Err(Diagnostic::placed(
                at,
                format!("expected {ty}, found a list of {}", items.len()),
                format!("set `value-type` to a slice, such as &[{ty}]"),
            )),
        }
    }

    fn text(
        &self,
        ty: &Type,
        node: &Node,
        text: &str,
        out: &mut Vec<u8>,
    ) -> Result<(), Diagnostic> {
        let placed = |error: Diagnostic| error.at(node.at);
        match (ty, self.split) {
            (Type::List(_) | Type::Bytes, Some(delimiter)) => {
                let items = split(text, delimiter, node.at)?;
                Self { split: None, ..*self }.items(ty, &items, node.at, out)?;
            }
            (Type::List(_), None) if matches!(node.content, Content::Cell(_)) => {
                let help = "set `value-split` to split the cell, or `value` to a range such as 2..";
                return Err(Diagnostic::placed(
                    node.at,
                    format!("expected {ty}, found one cell"),
                    help,
                ));
            }
            // Documents often write a list of one as the item alone.
            (Type::List(_), None) => self.items(ty, std::slice::from_ref(node), node.at, out)?,
            (Type::Tuple(_) | Type::Struct(_), _) => {
                let message = format!("expected {ty}, found {}", node.kind());
                let help = "give `value` one column for each part of `value-type`";
                return Err(Diagnostic::placed(node.at, message, help));
            }
            (Type::Option(_), _) => self.value(ty, Selection::One(node), node.at, out)?,
            (Type::Int(int), _) => put_bits(self.integer(int, node, text)?, int.bytes, out),
            (Type::Char, _) => put_bits(self.character(node, text)?.into(), 4, out),
            (Type::Bool, _) => out.push(scalar::truth(text).map_err(placed)?.into()),
            (Type::F32, _) => {
                out.extend(scalar::float::<f32>(text, "f32").map_err(placed)?.to_le_bytes())
            }
            (Type::F64, _) => {
                out.extend(scalar::float::<f64>(text, "f64").map_err(placed)?.to_le_bytes())
            }
            (Type::Enum(path), _) if !is_identifier(text) => {
                let message = format!("{} cannot name a variant of {path}", quoted(text));
                let help = "write the variant's name alone, as an identifier";
                return Err(Diagnostic::placed(node.at, message, help));
            }
            (Type::Expr(_), _) if !is_token_stream(text) => {
                let message = format!("{} is not a Rust expression", quoted(text));
                let help = "write one expression, with its brackets and quotes closed";
                return Err(Diagnostic::placed(node.at, message, help));
            }
            (Type::Str | Type::Bytes | Type::Enum(_) | Type::Expr(_), _) => {
                put_bytes(text.as_bytes(), out)
            }
        }
        Ok(())
    }

    /// The two's complement of the integer that `node` spells.
    pub fn integer(&self, int: &IntType, node: &Node, text: &str) -> Result<u128, Diagnostic> {
        // A document's number is already in the base that the document gives it.
        let radix = if matches!(node.content, Content::Number(_)) { None } else { self.radix };
        scalar::integer(text, int, radix).map_err(|error| error.at(node.at))
    }

    pub fn character(&self, node: &Node, text: &str) -> Result<char, Diagnostic> {
        match (&node.content, self.radix) {
            (Content::Number(_), _) => scalar::code_point(text, None),
            (_, Some(_)) => scalar::code_point(text, self.radix),
            (_, None) => scalar::character(text),
        }
        .map_err(|error| error.at(node.at))
    }
}

/// Rustc judges the expression. This only keeps a slip in one from spilling into the next.
fn is_token_stream(text: &str) -> bool {
    text.parse::<proc_macro2::TokenStream>().is_ok_and(|tokens| !tokens.is_empty())
}

fn absent(ty: &Type, at: usize, message: &str, out: &mut Vec<u8>) -> Result<(), Diagnostic> {
    match ty {
        Type::Option(_) => out.push(0),
        Type::List(_) => put_length(0, out),
        Type::Str
        | Type::Bytes
        | Type::Bool
        | Type::Char
        | Type::Int(_)
        | Type::F32
        | Type::F64
        | Type::Tuple(_)
        | Type::Struct(_)
        | Type::Enum(_)
        | Type::Expr(_) => {
            let help = format!("fill it in, or make it Option<{ty}> in `value-type`");
            return Err(Diagnostic::placed(at, message, help));
        }
    }
    Ok(())
}

/// The items of `text`, trimmed. Empty text has none.
pub(super) fn split(
    text: &str,
    delimiter: Delimiter,
    at: usize,
) -> Result<Vec<Node<'_>>, Diagnostic> {
    let (cell, most) = (|item| Node::cell(at, item), MAX_CELLS + 1);
    let items: Vec<_> = match delimiter {
        Delimiter::Char(c) => {
            text.split_terminator(c).take(most).map(str::trim).map(cell).collect()
        }
        Delimiter::Whitespace => text.split_whitespace().take(most).map(cell).collect(),
    };
    if items.len() > MAX_CELLS {
        let message = format!("the text splits into more than {MAX_CELLS} items, the limit");
        return Err(Diagnostic::placed(at, message, "spread them over several rows"));
    }
    Ok(items)
}
