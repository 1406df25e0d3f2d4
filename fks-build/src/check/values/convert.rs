//! Converts a cell or a field to a value of a given type, and encodes it as [`crate::model::value`]
//! describes.

use std::cell::RefCell;

use super::enums::EnumGatherer;
use super::optional_fields::OptionalFields;
use crate::check::plan::select::Selection;
use crate::diagnostic::{Diagnostic, Lint, Warnings, quoted};
use crate::model::limits::MAX_CELLS;
use crate::model::mismatch::{TypeFix, TypeMismatch, TypeOption};
use crate::model::scalar::{self, Notation};
use crate::model::scalar_type::ScalarType;
use crate::model::types::Type;
use crate::model::value::{put_bytes, put_length, put_scalar};
use crate::options::choices::Delimiter;
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::syntax::is_identifier;

/// The rules for reading text. They change as the converter goes into the parts of a type.
#[derive(Clone, Copy)]
struct TextRules {
    radix: Option<u32>,
    split: Option<Delimiter>,
    /// Whether this part of the type is marked `hex`.
    is_hex: bool,
}

/// Converts values, and appends their encoding to one buffer.
pub(super) struct Converter<'a> {
    pub out: Vec<u8>,
    /// The type of a whole value. Each `ty` that a method takes is a part of it.
    value_type: &'a Type,
    rules: TextRules,
    /// Whether the type contains an integer. If so, `value-radix` may be meant only for that, and
    /// not for a `char` or bytes beside it.
    has_integer: bool,
    optional_fields: OptionalFields<'a>,
    enums: &'a RefCell<EnumGatherer>,
    /// The offset of the first `char` or bytes for which it is unclear whether the radix applies.
    ambiguous_radix_at: Option<usize>,
    /// Whether some `char` was written with several digits. That shows that the radix does apply.
    has_code_points: bool,
}

type PushResult = Result<(), Diagnostic>;

impl<'a> Converter<'a> {
    pub fn new(value_type: &'a Type, options: &Options, enums: &'a RefCell<EnumGatherer>) -> Self {
        Self {
            out: Vec::new(),
            value_type,
            rules: TextRules {
                radix: options.value_radix,
                split: options.value_split,
                is_hex: false,
            },
            has_integer: value_type.any(|ty| matches!(ty, Type::Scalar(ScalarType::Int(_)))),
            optional_fields: OptionalFields::default(),
            enums,
            ambiguous_radix_at: None,
            has_code_points: false,
        }
    }

    /// Reports the problems that show only after the last row, and returns the encoded values.
    pub fn finish(self, errors: &mut Vec<Diagnostic>, warnings: &mut Warnings) -> Vec<u8> {
        self.optional_fields.finish(errors, warnings);
        if let Some(at) = self.ambiguous_radix_at
            && !self.has_code_points
        {
            let message = "it is unclear whether the radix applies only to the integers, or also to this char or these bytes";
            let help = "in place of `value-radix`, mark the hexadecimal parts in `value-type`, as in (char, hex u32)";
            warnings.raise([Lint::AmbiguousRadix.at(at, message, help)]);
        }
        self.out
    }

    /// Appends a value of type `ty`. `at` is the offset to report an error at if nothing was found.
    pub fn push_value(&mut self, ty: &'a Type, found: Selection, at: usize) -> PushResult {
        let node = match found {
            Selection::One(Node { content: Content::Null, at }) => {
                return self.push_absent(ty, *at, "it is null");
            }
            Selection::One(node) => node,
            Selection::Many([]) if matches!(ty, Type::Option(_)) => {
                return self.push_absent(ty, at, "");
            }
            Selection::Many(items) => return self.push_items(ty, items, at),
            Selection::Absent => return self.push_absent(ty, at, "it is missing"),
        };
        if let Some(text) = node.text() {
            return self.push_text(ty, node, text);
        }
        match (ty, &node.content) {
            (Type::Option(inner), _) => {
                self.out.push(1);
                self.push_value(inner, found, at)
            }
            (&Type::BYTES, Content::Bytes(list)) => {
                put_bytes(&list.bytes, &mut self.out);
                Ok(())
            }
            (Type::Struct(record), Content::Record(_)) => {
                self.optional_fields.add_record(record, node);
                record.names.iter().zip(&record.types).try_for_each(|(name, ty)| {
                    let found = node.child(name)?.map_or(Selection::Absent, Selection::One);
                    self.push_value(ty, found, node.at)
                        .map_err(|error| error.about(&format!("field {}", quoted(name))))
                })
            }
            (_, Content::Record(_)) => {
                let help = "name the fields that you want in `value`, set `at` to go deeper, or set `flatten` to make an entry of each nested value";
                Err(Diagnostic::new_at(node.at, format!("expected {ty}, found a record"), help))
            }
            (_, _) => self.push_items(ty, node.items().unwrap_or_default(), node.at),
        }
    }

    /// The error for data at the offset `at` that does not fit `ty`.
    fn type_error(&self, mismatch: TypeMismatch, ty: &Type, at: usize) -> Diagnostic {
        mismatch.advise(TypeOption::Value, self.value_type, ty).at(at)
    }

    /// Runs `convert` with other rules, and then restores the present ones.
    fn with_rules(
        &mut self,
        rules: TextRules,
        convert: impl FnOnce(&mut Self) -> PushResult,
    ) -> PushResult {
        let outer = std::mem::replace(&mut self.rules, rules);
        let converted = convert(self);
        self.rules = outer;
        converted
    }

    fn in_hex(&mut self, convert: impl FnOnce(&mut Self) -> PushResult) -> PushResult {
        self.with_rules(TextRules { radix: Some(16), is_hex: true, ..self.rules }, convert)
    }

    /// Appends a value that is made from a list, or from several cells.
    fn push_items(&mut self, ty: &'a Type, items: &[Node], at: usize) -> PushResult {
        let mut each = |ty: &'a Type| {
            put_length(items.len(), &mut self.out);
            for item in items {
                self.push_value(ty, Selection::One(item), item.at)?;
            }
            Ok(())
        };
        match ty {
            Type::List(item) => each(item),
            &Type::BYTES => each(&Type::BYTE),
            Type::Hex(inner) => self.in_hex(|this| this.push_items(inner, items, at)),
            Type::Option(inner) => {
                self.out.push(1);
                self.push_items(inner, items, at)
            }
            Type::Tuple(_) | Type::Struct(_) if items.len() <= ty.parts().len() => {
                for (index, ty) in ty.parts().iter().enumerate() {
                    let item = items.get(index).map_or(Selection::Absent, Selection::One);
                    self.push_value(ty, item, at)?;
                }
                Ok(())
            }
            // Each item is the code point of one character.
            &Type::STR if self.rules.is_hex => {
                let mut text = String::new();
                for item in items {
                    let written = item.text().unwrap_or(item.kind());
                    match scalar::code_points(written, item.notation(Some(16))) {
                        Ok(chars) => text.push_str(&chars),
                        Err(mismatch) => return Err(self.type_error(mismatch, ty, at)),
                    }
                }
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
                let (fix, type_fixes): (_, &[_]) = match ty.parts() {
                    [] => ("", &[TypeFix::Slice]),
                    _ => ("give `value-type` a part for each item", &[]),
                };
                Err(self.type_error(TypeMismatch::new(message, fix, type_fixes), ty, at))
            }
        }
    }

    /// Appends a value that is made from one cell or field, whose text is `text`.
    fn push_text(&mut self, ty: &'a Type, node: &Node, text: &str) -> PushResult {
        let at = node.at;
        let value_type = self.value_type;
        let to_error =
            |mismatch: TypeMismatch| mismatch.advise(TypeOption::Value, value_type, ty).at(at);
        let (TextRules { radix, is_hex, .. }, out) = (self.rules, &mut self.out);
        match (ty, self.rules.split) {
            (&Type::STR, _) if !is_hex => put_bytes(text.as_bytes(), out),
            (&Type::Scalar(scalar), _) if scalar != ScalarType::Bytes => {
                let notation = node.notation(radix);
                put_scalar(&scalar.parse(text, notation, is_hex).map_err(to_error)?, scalar, out);
                // Under a radix, `7` could be the character '7' or the code point 7.
                if let (ScalarType::Char, Notation::Text(Some(_))) = (scalar, notation)
                    && !is_hex
                    && self.has_integer
                {
                    self.ambiguous_radix_at.get_or_insert(at);
                    self.has_code_points |= text.len() > 1;
                }
            }
            (Type::F32, _) => out.extend_from_slice(
                &scalar::float::<f32>(text, "f32").map_err(to_error)?.to_le_bytes(),
            ),
            (Type::F64, _) => out.extend_from_slice(
                &scalar::float::<f64>(text, "f64").map_err(to_error)?.to_le_bytes(),
            ),
            (Type::Hex(inner), _) => self.in_hex(|this| this.push_text(inner, node, text))?,
            (Type::Option(inner), _) => {
                // An empty cell means `None`. But a document can say null, so there an empty string
                // is `Some("")` if the type is a string.
                let is_absent = text.is_empty()
                    && (node.is_empty_cell() || !matches!(**inner, Type::STR | Type::BYTES));
                out.push((!is_absent).into());
                if !is_absent {
                    self.push_text(inner, node, text)?;
                }
            }
            (Type::List(_) | &Type::BYTES, Some(delimiter)) => {
                let mut items = Vec::new();
                for item in split(text, delimiter, at)? {
                    items.push(Node::cell(at, item));
                }
                self.with_rules(TextRules { split: None, ..self.rules }, |this| {
                    this.push_items(ty, &items, at)
                })?;
            }
            (Type::Scalar(_), _) => self.push_bytes(ty, node, text)?,
            (Type::List(_), None) if matches!(node.content, Content::Cell(_)) => {
                let help = "set `value-split` to split the cell, or `value` to a range such as 2..";
                return Err(Diagnostic::new_at(at, format!("expected {ty}, found one cell"), help));
            }
            // Documents often write a list of one as the item alone.
            (Type::List(_), None) => self.push_items(ty, std::slice::from_ref(node), at)?,
            (Type::Tuple(_) | Type::Struct(_), _) => {
                let help = "give `value` one column for each part of `value-type`";
                return Err(Diagnostic::new_at(
                    at,
                    format!("expected {ty}, found {}", node.kind()),
                    help,
                ));
            }
            (Type::TextEnum(enum_type), _) => {
                let position = self.enums.borrow_mut().position(enum_type, text, at);
                out.extend_from_slice(
                    &position.map_err(|error| error.into_diagnostic(to_error))?.to_le_bytes(),
                );
            }
            (Type::Enum(path), _) if !is_identifier(text) => {
                let message = format!("{} cannot name a variant of {path}", quoted(text));
                return Err(Diagnostic::new_at(
                    at,
                    message,
                    "write the variant's name alone, as an identifier; or, if the table is a static, have fks generate the enum by setting `value-type` to a type such as enum Name",
                ));
            }
            (Type::Expr(_), _) if !is_token_stream(text) => {
                let message = format!("{} is not a Rust expression", quoted(text));
                return Err(Diagnostic::new_at(
                    at,
                    message,
                    "write one expression, with its brackets and quotes closed",
                ));
            }
            (Type::Enum(_) | Type::Expr(_), _) => put_bytes(text.as_bytes(), out),
        }
        Ok(())
    }

    /// Appends a `&[u8]` that is made from one cell or field. Hexadecimal text gives a byte for each
    /// two digits. A number, or text in another radix, gives one byte. Other text gives its UTF-8.
    fn push_bytes(&mut self, ty: &'a Type, node: &Node, text: &str) -> PushResult {
        let radix_applies = self.rules.is_hex || !self.has_integer;
        match node.notation(self.rules.radix) {
            Notation::Text(Some(16)) if radix_applies => {
                put_bytes(
                    &scalar::hex_bytes(text)
                        .map_err(|mismatch| self.type_error(mismatch, ty, node.at))?,
                    &mut self.out,
                );
            }
            Notation::Text(Some(_)) if radix_applies => {
                self.push_items(ty, std::slice::from_ref(node), node.at)?
            }
            Notation::Number => self.push_items(ty, std::slice::from_ref(node), node.at)?,
            Notation::Text(radix) => {
                if radix == Some(16) && !text.is_empty() && scalar::hex_bytes(text).is_ok() {
                    self.ambiguous_radix_at.get_or_insert(node.at);
                }
                put_bytes(text.as_bytes(), &mut self.out);
            }
        }
        Ok(())
    }

    /// Appends the value of a missing or null field. Only an `Option` or a slice has one; for any
    /// other type, `message` is the error.
    fn push_absent(&mut self, ty: &Type, at: usize, message: &str) -> PushResult {
        match ty {
            Type::Option(_) => self.out.push(0),
            Type::List(_) => put_length(0, &mut self.out),
            _ => {
                let fix = "fill it in, or skip such rows with `keep`";
                return Err(self.type_error(
                    TypeMismatch::new(message, fix, &[TypeFix::Optional]),
                    ty,
                    at,
                ));
            }
        }
        Ok(())
    }
}

/// Whether `text` is some Rust tokens, with its brackets and quotes closed. Rustc checks the rest.
/// This check only makes sure that a mistake in one expression cannot spill into the next.
fn is_token_stream(text: &str) -> bool {
    text.parse::<proc_macro2::TokenStream>().is_ok_and(|tokens| !tokens.is_empty())
}

/// Splits `text` into trimmed items. Empty text has none.
pub(in crate::check) fn split(
    text: &str,
    delimiter: Delimiter,
    at: usize,
) -> Result<Vec<&str>, Diagnostic> {
    let pieces: &mut dyn Iterator<Item = &str> = match delimiter {
        Delimiter::Char(c) => &mut text.split_terminator(c),
        Delimiter::Whitespace => &mut text.split_whitespace(),
    };
    let mut items = Vec::new();
    for piece in pieces {
        if items.len() == MAX_CELLS {
            let message = format!("the text splits into more than {MAX_CELLS} items, the limit");
            return Err(Diagnostic::new_at(at, message, "spread them over several rows"));
        }
        items.push(piece.trim());
    }
    Ok(items)
}
