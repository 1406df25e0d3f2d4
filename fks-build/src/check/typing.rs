//! The types of a table's keys and values, and whether the options suit them.

use fks_core::__private::KeyKind;

use super::select::Selector;
use crate::diagnostic::Diagnostic;
use crate::model::types::Type;
use crate::options::choices::Duplicates;
use crate::options::column::Position;
use crate::options::set::Options;

/// Refuses options that can have no effect on the stated types.
pub(super) fn check_options(options: &Options) -> Result<(), Diagnostic> {
    let has_text_keys = options.key_type.kind() == KeyKind::Bytes;
    let is_number = |ty: &Type| matches!(ty, Type::Int(_) | Type::Char);
    // The bytes of a value can be a list of numbers; those of a key are only ever text.
    let has_bytes = |ty: &Type| matches!(ty, Type::Bytes);
    let value_has = |test| options.value_type.as_ref().is_some_and(|ty| ty.any(test));
    let idle_radixes = [
        ("key", options.key_radix.is_some() && !options.key_type.to_type().any(is_number)),
        ("value", options.value_radix.is_some() && !value_has(is_number) && !value_has(has_bytes)),
    ];
    if let Some((side, _)) = idle_radixes.iter().find(|(_, is_idle)| *is_idle) {
        let error = Diagnostic::new(format!("a radix is given, but the {side} is no integer"));
        return Err(error.help(format!("set `{side}-type` to an integer type or char")));
    }
    if options.ignore_ascii_case && !has_text_keys {
        let key_type = options.key_type.to_type();
        return Err(Diagnostic::new(format!("case cannot be ignored in {key_type} keys"))
            .help("remove `ignore-ascii-case`, or set `key-type` to &str or &[u8]"));
    }
    Ok(())
}

/// The type of a value made of `selectors`, or `None` for a set.
pub(super) fn value_type(
    options: &Options,
    selectors: &[Selector],
) -> Result<Option<Type>, Diagnostic> {
    let split = options.value_split.is_some();
    let text = |selector: &Selector| match selector.position {
        Some(Position::From(_)) => Type::List(Type::Str.into()),
        _ if selector.finds_lists || (split && selectors.len() == 1) => {
            Type::List(Type::Str.into())
        }
        _ => Type::Str,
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
        (Some(ty), [_]) | (Some(ty @ (Type::List(_) | Type::Bytes)), _) => ty,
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
        (
            Some(
                each @ (Type::Str
                | Type::Bool
                | Type::Char
                | Type::Int(_)
                | Type::F32
                | Type::F64
                | Type::Option(_)
                | Type::Enum(_)
                | Type::Expr(_)),
            ),
            _,
        ) => Type::Tuple(vec![each; selectors.len()]),
    };
    if split && !ty.any(|ty| matches!(ty, Type::List(_) | Type::Bytes)) {
        return Err(Diagnostic::new(format!("the value is to be split, but {ty} holds no slice"))
            .help("set `value-type` to a slice such as &[&str], or remove `value-split`"));
    }
    Ok(Some(ty))
}
