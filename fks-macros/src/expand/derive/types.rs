//! What can be told of a field's type from how it is written.

use proc_macro2::Ident;
use syn::{GenericArgument, PathArguments, Type};

use crate::expand::nesting::Nesting;

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// The tuples, lists and `Option`s that the type spells out.
pub fn nesting_of(ty: &Type) -> Nesting {
    let items = |item| Nesting::List(Box::new(nesting_of(item)));
    match unwrapped(ty) {
        Type::Reference(reference) => nesting_of(&reference.elem),
        Type::Tuple(tuple) if !tuple.elems.is_empty() => {
            Nesting::Tuple(tuple.elems.iter().map(nesting_of).collect())
        }
        Type::Array(array) => items(&array.elem),
        Type::Slice(slice) => items(&slice.elem),
        Type::Path(path) => match path
            .path
            .segments
            .last()
            .filter(|last| last.ident == "Option")
            .map(|last| &last.arguments)
        {
            Some(PathArguments::AngleBracketed(given)) => match given.args.first() {
                Some(GenericArgument::Type(item)) => items(item),
                _ => Nesting::Whole,
            },
            _ => Nesting::Whole,
        },
        _ => Nesting::Whole,
    }
}

/// Whether a type is written as a primitive, a reference, or a tuple or array of those.
pub fn is_surely_copy(ty: &Type) -> bool {
    match unwrapped(ty) {
        Type::Reference(_) => true,
        Type::Array(array) => is_surely_copy(&array.elem),
        Type::Tuple(tuple) => tuple.elems.iter().all(is_surely_copy),
        ty => primitive(ty).is_some(),
    }
}

pub fn is_byte_array(ty: &Type) -> bool {
    let Type::Array(array) = unwrapped(ty) else { return false };
    primitive(&array.elem).is_some_and(|name| name == "u8")
}

fn primitive(ty: &Type) -> Option<&Ident> {
    let Type::Path(path) = unwrapped(ty) else { return None };
    let name = &path.path.segments.last()?.ident;
    (is_integer(name) || name == "char" || name == "bool").then_some(name)
}

pub fn is_integer(name: &Ident) -> bool {
    INTEGERS.iter().any(|integer| name == integer)
}

pub fn unwrapped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => unwrapped(&group.elem),
        Type::Paren(group) => unwrapped(&group.elem),
        ty => ty,
    }
}
