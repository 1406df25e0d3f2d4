//! The types of a table's keys and values, and whether the options suit them.

use fks_core::__private::KeyKind;

use super::select::Selector;
use crate::diagnostic::Diagnostic;
use crate::model::key::{KeyPart, KeyType};
use crate::model::limits::MAX_TUPLE_PARTS;
use crate::model::scalar_type::ScalarType;
use crate::model::types::Type;
use crate::options::choices::Duplicates;
use crate::options::column::Position;
use crate::options::set::Options;

fn idle_radix(side: &str) -> Diagnostic {
    Diagnostic::new(format!("a radix is given, but the {side} is no integer"))
        .help(format!("set `{side}-type` to an integer type or char"))
}

/// Refuses options that can have no effect on the stated type of the key.
pub(super) fn check_key_options(options: &Options) -> Result<(), Diagnostic> {
    let parts = || options.key_type.iter().flat_map(|ty| &ty.parts);
    if options.key_radix.is_some() && !parts().any(|part| part.scalar.is_numeric()) {
        return Err(idle_radix("key"));
    } else if options.key_range.is_some() && !parts().any(KeyPart::can_be_range) {
        let error = Diagnostic::new("the key may be a range, but it is no integer");
        return Err(error.help("set `key-type` to an integer type or char, or remove `key-range`"));
    }
    Ok(())
}

/// The same for the value.
pub(super) fn check_value_options(options: &Options) -> Result<(), Diagnostic> {
    // The bytes of a value can be a list of numbers; those of a key are only ever text.
    let has_numbers =
        |ty: &Type| *ty == Type::BYTES || matches!(ty, Type::Scalar(scalar) if scalar.is_numeric());
    let is_used = options.value_type.as_ref().is_some_and(|ty| ty.any(has_numbers));
    if options.value_radix.is_some() && !is_used { Err(idle_radix("value")) } else { Ok(()) }
}

/// The type of a key made of `columns`. One column can fill a tuple only if it `can_be_list`.
pub(super) fn key_type(
    options: &Options,
    columns: usize,
    can_be_list: bool,
) -> Result<KeyType, Diagnostic> {
    let text = KeyType { parts: vec![KeyPart::of(ScalarType::Str)], is_tuple: false };
    let stated = options.key_type.as_ref().unwrap_or(&text);
    let ty = match (stated.is_tuple, stated.parts.len()) {
        _ if columns > MAX_TUPLE_PARTS => {
            let message =
                format!("a key has at most {MAX_TUPLE_PARTS} parts, but {columns} are chosen");
            return Err(Diagnostic::new(message).help("give `key` fewer columns"));
        }
        (false, _) => {
            KeyType { parts: vec![stated.parts[0].clone(); columns], is_tuple: columns > 1 }
        }
        (true, parts) if parts == columns || (columns == 1 && can_be_list) => stated.clone(),
        (true, parts) => {
            let message =
                format!("{} has {parts} parts, but the key has {columns}", stated.to_type());
            return Err(
                Diagnostic::new(message).help("give `key` one column for each part of `key-type`")
            );
        }
    };
    if !options.alias.is_empty() && ty.parts.len() != columns {
        return Err(Diagnostic::new(
            "an alias stands for the first column of a key, but one list holds all its parts",
        )
        .help("give `key` one column for each part of `key-type`"));
    }
    if options.ignore_ascii_case && ty.kind() != KeyKind::Bytes {
        return Err(Diagnostic::new(format!("case cannot be ignored in {} keys", ty.to_type()))
            .help(
                "remove `ignore-ascii-case`, or use one column with a `key-type` of &str or &[u8]",
            ));
    }
    Ok(ty)
}

/// How the chosen columns make up a value.
pub(super) struct ValueColumns {
    pub whole: Type,
    /// Whether each column is a part of a tuple or a struct.
    is_spread: bool,
    /// Whether the columns are the items of one slice.
    pub are_items: bool,
}

impl ValueColumns {
    /// The type of the column at `index`, where it lies within the whole.
    pub fn column_type(&self, index: usize) -> &Type {
        match (self.is_spread, self.are_items) {
            (true, _) => &self.whole.parts()[index],
            (_, true) => self.whole.parts().first().unwrap_or(&Type::BYTE),
            _ => &self.whole,
        }
    }
}

/// `None` for a set. `takes_whole_value` says that the one column is not a part of the value.
pub(super) fn value_columns(
    options: &Options,
    selectors: &[Selector],
    takes_whole_value: bool,
) -> Result<Option<ValueColumns>, Diagnostic> {
    let Some(whole) = value_type(options, selectors)? else { return Ok(None) };
    let count = selectors.len();
    let has_parts = matches!(whole, Type::Tuple(_) | Type::Struct(_));
    let is_spread = has_parts && whole.parts().len() == count && !takes_whole_value;
    let are_items = !is_spread && count > 1;
    Ok(Some(ValueColumns { whole, is_spread, are_items }))
}

/// The type of a value made of `selectors`, or `None` for a set.
fn value_type(options: &Options, selectors: &[Selector]) -> Result<Option<Type>, Diagnostic> {
    let split = options.value_split.is_some();
    let text = |selector: &Selector| match selector.position {
        Some(Position::From(_)) => Type::List(Type::STR.into()),
        _ if selector.finds_lists || (split && selectors.len() == 1) => {
            Type::List(Type::STR.into())
        }
        _ => Type::STR,
    };
    let ty = match (options.value_type.clone(), selectors) {
        (None, []) if !split && options.duplicates != Duplicates::Collect => {
            return Ok(None);
        }
        (_, []) => {
            return Err(Diagnostic::new("the options describe a value, but none is chosen")
                .help("set `value` to its column or field"));
        }
        (None, [selector]) => text(selector),
        (None, _) => Type::Tuple(selectors.iter().map(text).collect()),
        (Some(ty), [_]) | (Some(ty @ (Type::List(_) | Type::BYTES)), _) => ty,
        (Some(ty @ (Type::Tuple(_) | Type::Struct(_))), _) => {
            let (parts, chosen) = (ty.parts().len(), selectors.len());
            if parts != chosen {
                return Err(Diagnostic::new(format!(
                    "{ty} has {parts} parts, but {chosen} are chosen"
                ))
                .help("give `value` one column for each part of `value-type`"));
            }
            ty
        }
        (Some(each), _) => Type::Tuple(vec![each; selectors.len()]),
    };
    if split && !ty.any(|ty| matches!(*ty, Type::List(_) | Type::BYTES)) {
        return Err(Diagnostic::new(format!("the value is to be split, but {ty} holds no slice"))
            .help("set `value-type` to a slice such as &[&str], or remove `value-split`"));
    }
    Ok(Some(ty))
}
