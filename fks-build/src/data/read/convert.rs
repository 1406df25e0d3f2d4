//! Turns what a pick found into a typed value, stored as [`crate::data::value`] describes.

use super::node::{Node, Shape};
use super::select::Found;
use crate::data::error::{Fault, Problem, quoted};
use crate::data::limits::MAX_CELLS;
use crate::data::options::{Delimiter, Typing};
use crate::data::scalar;
use crate::data::types::{Int, Type, is_identifier};
use crate::data::value::{Scalar, put_length};

#[derive(Clone, Copy)]
pub(super) struct Converter {
    pub radix: Option<u32>,
    pub split: Option<Delimiter>,
}

impl Converter {
    pub fn new(typing: &Typing) -> Self {
        Self { radix: typing.radix, split: typing.split }
    }

    /// Appends a value of type `ty`. `at` is the place to blame if nothing was found.
    pub fn value(
        &self,
        ty: &Type,
        found: Found,
        at: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        let node = match found {
            Found::One(Node { shape: Shape::Null, at }) => {
                return absent(ty, *at, "it is null", out);
            }
            Found::One(node) => node,
            Found::Many([]) if matches!(ty, Type::Option(_)) => return absent(ty, at, "", out),
            Found::Many(items) => return self.items(ty, items, at, out),
            Found::Absent => return absent(ty, at, "it is missing", out),
        };
        match (ty, &node.shape) {
            (Type::Option(inner), _) => {
                // A document has null, so its empty string is a value where text is wanted.
                let blank = node.text() == Some("") && !matches!(**inner, Type::Str | Type::Bytes);
                let present = !(blank || node.is_empty_cell());
                out.push(present.into());
                if present { self.value(inner, found, at, out) } else { Ok(()) }
            }
            (_, Shape::List(items)) => self.items(ty, items, node.at, out),
            (Type::Struct(record), Shape::Table(_)) => {
                record.names.iter().zip(&record.types).try_for_each(|(name, ty)| {
                    let found = node.child(name)?.map_or(Found::Absent, Found::One);
                    let label = || format!("field {}", quoted(name));
                    self.value(ty, found, node.at, out).map_err(|fault| fault.about(&label()))
                })
            }
            _ => match node.text() {
                Some(text) => self.text(ty, node, text, out),
                None => {
                    let help = "name the fields that you want in `value`, or set `at` to go deeper";
                    Err(Fault::new(node.at, format!("expected {ty}, found a record"), help))
                }
            },
        }
    }

    fn items(&self, ty: &Type, items: &[Node], at: usize, out: &mut Vec<u8>) -> Result<(), Fault> {
        let mut each = |ty: &Type| {
            put_length(items.len(), out);
            items.iter().try_for_each(|item| self.value(ty, Found::One(item), item.at, out))
        };
        match ty {
            Type::List(item) => each(item),
            Type::Bytes => each(&Type::Int(Int::U8)),
            Type::Option(inner) => {
                out.push(1);
                self.items(inner, items, at, out)
            }
            Type::Tuple(_) | Type::Struct(_) if items.len() <= ty.parts().len() => {
                ty.parts().iter().enumerate().try_for_each(|(index, ty)| {
                    self.value(ty, items.get(index).map_or(Found::Absent, Found::One), at, out)
                })
            }
            _ => Err(Fault::new(
                at,
                format!("expected {ty}, found a list of {}", items.len()),
                format!("set `value-type` to a slice, such as &[{ty}]"),
            )),
        }
    }

    fn text(&self, ty: &Type, node: &Node, text: &str, out: &mut Vec<u8>) -> Result<(), Fault> {
        match (ty, self.split, &node.shape) {
            (Type::List(_) | Type::Bytes, Some(delimiter), _) => {
                let items = split(text, delimiter, node.at)?;
                Self { split: None, ..*self }.items(ty, &items, node.at, out)
            }
            (Type::List(_), None, Shape::Cell(_)) => Err(Fault::new(
                node.at,
                format!("expected {ty}, found one cell"),
                "set `value-split` to split the cell, or `value` to a range such as 2..",
            )),
            // Documents often write a list of one as the item alone.
            (Type::List(_), None, _) => self.items(ty, std::slice::from_ref(node), node.at, out),
            (Type::Tuple(_) | Type::Struct(_), ..) => Err(Fault::new(
                node.at,
                format!("expected {ty}, found {}", node.kind()),
                "give `value` one column for each part of `value-type`",
            )),
            _ => match self.scalar(ty, node, text) {
                Ok(scalar) => {
                    scalar.put(ty, out);
                    Ok(())
                }
                Err(problem) => Err(problem.at(node.at)),
            },
        }
    }

    /// The value of a type that holds no other.
    pub fn scalar<'a>(&self, ty: &Type, node: &Node, text: &'a str) -> Result<Scalar<'a>, Problem> {
        // A document's number is already in the base that the document gives it.
        let is_number = matches!(node.shape, Shape::Number(_));
        let radix = if is_number { None } else { self.radix };
        Ok(match ty {
            Type::Int(int) => Scalar::Bits(scalar::integer(text, int, radix)?),
            Type::F32 => Scalar::Bits(scalar::float::<f32>(text, "f32")?.to_bits().into()),
            Type::F64 => Scalar::Bits(scalar::float::<f64>(text, "f64")?.to_bits().into()),
            Type::Bool => Scalar::Bits(scalar::truth(text)?.into()),
            Type::Char if is_number || radix.is_some() => {
                Scalar::Bits(scalar::code_point(text, radix)?.into())
            }
            Type::Char => Scalar::Bits(scalar::character(text)?.into()),
            Type::Enum(path) if !is_identifier(text) => {
                return Err(Problem::new(format!(
                    "{} cannot name a variant of {path}",
                    quoted(text)
                ))
                .help("write the variant's name alone, as an identifier"));
            }
            Type::Expr(_) if !is_token_stream(text) => {
                return Err(Problem::new(format!("{} is not a Rust expression", quoted(text)))
                    .help("write one expression, with its brackets and quotes closed"));
            }
            _ => Scalar::Text(text),
        })
    }
}

/// Rustc judges the expression. This only keeps a slip in one from spilling into the next.
fn is_token_stream(text: &str) -> bool {
    text.parse::<proc_macro2::TokenStream>().is_ok_and(|tokens| !tokens.is_empty())
}

fn absent(ty: &Type, at: usize, message: &str, out: &mut Vec<u8>) -> Result<(), Fault> {
    match ty {
        Type::Option(_) => out.push(0),
        Type::List(_) => put_length(0, out),
        _ => {
            let help = format!("fill it in, or make it Option<{ty}> in `value-type`");
            return Err(Fault::new(at, message, help));
        }
    }
    Ok(())
}

/// The items of `text`, trimmed. Empty text has none.
pub(super) fn split(text: &str, delimiter: Delimiter, at: usize) -> Result<Vec<Node<'_>>, Fault> {
    let (cell, most) = (|item| Node::cell(at, item), MAX_CELLS + 1);
    let items: Vec<_> = match delimiter {
        Delimiter::Char(c) => {
            text.split_terminator(c).take(most).map(str::trim).map(cell).collect()
        }
        Delimiter::Whitespace => text.split_whitespace().take(most).map(cell).collect(),
    };
    if items.len() > MAX_CELLS {
        let message = format!("the text splits into more than {MAX_CELLS} items, the limit");
        return Err(Fault::new(at, message, "spread them over several rows"));
    }
    Ok(items)
}
