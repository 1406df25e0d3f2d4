//! Works out the types of a table's keys and values, and rejects options that do not suit them.

use fks_core::__private::KeyKind;

use super::select::Selector;
use crate::diagnostic::Diagnostic;
use crate::model::key::{KeyPart, KeyType};
use crate::model::limits::MAX_TUPLE_PARTS;
use crate::model::mismatch::TypeOption;
use crate::model::scalar_type::ScalarType;
use crate::model::types::Type;
use crate::options::choices::Duplicates;
use crate::options::column::Position;
use crate::options::set::Options;

fn unused_radix(side: TypeOption) -> Diagnostic {
    let side = match side {
        TypeOption::Key => "key",
        TypeOption::Value => "value",
    };
    Diagnostic::new(format!("a radix is given, but the {side} is not an integer"))
        .help(format!("set `{side}-type` to an integer type or char"))
}

/// Rejects options that can have no effect on a key of the type that `key-type` gives.
pub(super) fn check_key_options(options: &Options) -> Result<(), Diagnostic> {
    let parts = options.key_type.as_ref().map_or(&[][..], |ty| &ty.parts);
    if options.key_radix.is_some() && !parts.iter().any(|part| part.scalar.is_numeric()) {
        return Err(unused_radix(TypeOption::Key));
    } else if options.key_range.is_some() && !parts.iter().any(KeyPart::can_be_range) {
        let error = Diagnostic::new("key ranges are turned on, but the key is not an integer");
        return Err(error.help("set `key-type` to an integer type or char, or remove `key-range`"));
    }
    Ok(())
}

/// Rejects options that can have no effect on a value of the type that `value-type` gives.
pub(super) fn check_value_options(options: &Options) -> Result<(), Diagnostic> {
    // A `&[u8]` value can be written as numbers, so a radix applies to it. That is not so for a key.
    let has_numbers =
        |ty: &Type| *ty == Type::BYTES || matches!(ty, Type::Scalar(scalar) if scalar.is_numeric());
    let is_used = options.value_type.as_ref().is_some_and(|ty| ty.any(has_numbers));
    if options.value_radix.is_some() && !is_used {
        Err(unused_radix(TypeOption::Value))
    } else {
        Ok(())
    }
}

/// The type of a key that is made from this many `columns`. A single column can fill a whole tuple
/// only if it can hold a list.
pub(super) fn key_type(
    options: &Options,
    columns: usize,
    can_be_list: bool,
) -> Result<KeyType, Diagnostic> {
    let text = KeyType { parts: vec![KeyPart::of(ScalarType::Str)], is_tuple: false };
    let declared = options.key_type.as_ref().unwrap_or(&text);
    let ty = match (declared.is_tuple, declared.parts.len()) {
        _ if columns > MAX_TUPLE_PARTS => {
            let message = format!(
                "a key has at most {MAX_TUPLE_PARTS} parts, but {columns} columns are chosen"
            );
            return Err(Diagnostic::new(message).help("give `key` fewer columns"));
        }
        // One type for several columns applies to each of them.
        (false, _) => {
            KeyType { parts: vec![declared.parts[0].clone(); columns], is_tuple: columns > 1 }
        }
        (true, parts) if parts == columns || (columns == 1 && can_be_list) => declared.clone(),
        (true, parts) => {
            let message =
                format!("{} has {parts} parts, but the key has {columns}", declared.to_type());
            return Err(
                Diagnostic::new(message).help("give `key` one column for each part of `key-type`")
            );
        }
    };
    if !options.alias.is_empty() && ty.parts.len() != columns {
        return Err(Diagnostic::new(
            "an alias replaces the first column of a key, but this key takes all its parts from one list",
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

/// The type of a row's value, and how the value columns fill it.
pub(in crate::check) struct ValuePlan {
    pub ty: Type,
    pub shape: ValueShape,
}

#[derive(Clone, Copy)]
pub(in crate::check) enum ValueShape {
    /// One column holds the whole value.
    Whole,
    /// Each column is one field of a tuple or a struct.
    Fields,
    /// Each column is one item of a slice.
    SliceItems,
}

impl ValuePlan {
    /// The type of the value column at `index`. The result points into `self.ty`, which matters
    /// because error messages find a part of a type by its address.
    pub fn column_type(&self, index: usize) -> &Type {
        match self.shape {
            ValueShape::Whole => &self.ty,
            ValueShape::Fields => &self.ty.parts()[index],
            // `&[u8]` is the one slice type that has no parts.
            ValueShape::SliceItems => self.ty.parts().first().unwrap_or(&Type::BYTE),
        }
    }
}

/// Returns `None` for a set. If `takes_whole_value` is true, the single column holds the whole value,
/// even if the type is a tuple or a struct with one field.
pub(super) fn value_plan(
    options: &Options,
    selectors: &[Selector],
    takes_whole_value: bool,
) -> Result<Option<ValuePlan>, Diagnostic> {
    let Some(ty) = value_type(options, selectors)? else { return Ok(None) };
    let has_fields = matches!(ty, Type::Tuple(_) | Type::Struct(_));
    let shape = if has_fields && ty.parts().len() == selectors.len() && !takes_whole_value {
        ValueShape::Fields
    } else if selectors.len() > 1 {
        ValueShape::SliceItems
    } else {
        ValueShape::Whole
    };
    Ok(Some(ValuePlan { ty, shape }))
}

/// The type of a value made of `selectors`, or `None` for a set.
fn value_type(options: &Options, selectors: &[Selector]) -> Result<Option<Type>, Diagnostic> {
    let split = options.value_split.is_some();
    let default_type = |selector: &Selector| match selector.position {
        Some(Position::From(_)) => Type::List(Type::STR.into()),
        _ if selector.has_lists || (split && selectors.len() == 1) => Type::List(Type::STR.into()),
        _ => Type::STR,
    };
    let ty = match (options.value_type.clone(), selectors) {
        (None, []) if !split && options.duplicates != Duplicates::Collect => {
            return Ok(None);
        }
        (_, []) => {
            return Err(Diagnostic::new(
                "the options describe a value, but no value column is chosen",
            )
            .help("set `value` to its column or field"));
        }
        (None, [selector]) => default_type(selector),
        (None, _) => Type::Tuple(selectors.iter().map(default_type).collect()),
        (Some(ty), [_]) | (Some(ty @ (Type::List(_) | Type::BYTES)), _) => ty,
        (Some(ty @ (Type::Tuple(_) | Type::Struct(_))), _) => {
            let (parts, chosen) = (ty.parts().len(), selectors.len());
            if parts != chosen {
                return Err(Diagnostic::new(format!(
                    "{ty} has {parts} parts, but {chosen} columns are chosen"
                ))
                .help("give `value` one column for each part of `value-type`"));
            }
            ty
        }
        (Some(each), _) => Type::Tuple(vec![each; selectors.len()]),
    };
    if split && !ty.any(|ty| matches!(*ty, Type::List(_) | Type::BYTES)) {
        return Err(Diagnostic::new(format!(
            "the value is split into items, but {ty} has no slice to hold them"
        ))
        .help("set `value-type` to a slice such as &[&str], or remove `value-split`"));
    }
    Ok(Some(ty))
}
