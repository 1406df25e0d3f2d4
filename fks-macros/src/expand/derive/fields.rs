//! Writes the code that `#[derive(Key)]` runs on each field of a struct, or of one variant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Fields, GenericArgument, Index, Member, Path, PathArguments, Type};

use crate::expand::nesting::Nesting;
use crate::parse::derive::{DerivedKey, strip_groups};

/// The fields of a struct, or of one variant of an enum.
pub struct FieldSet<'a> {
    pub key: &'a DerivedKey,
    pub variant: Option<&'a Ident>,
    pub fields: &'a Fields,
}

/// Which key the generated code refers to: `__fks_key`, or the `__fks_other` that it is compared
/// with.
#[derive(Clone, Copy)]
pub enum Operand {
    Key,
    Other,
}

impl FieldSet<'_> {
    /// The pattern that brings a variant's fields into scope.
    pub fn pattern(&self, operand: Operand) -> TokenStream {
        let name = &self.key.name;
        let variant = self.variant.map(at_call_site).map(|variant| quote!(::#variant));
        let mut bindings = Vec::new();
        for (at, field) in self.fields.iter().enumerate() {
            let (member, binding) = (member(field, at, Span::call_site()), binding(operand, at));
            bindings.push(quote!(#member: #binding));
        }
        quote!(#name #variant { #(#bindings),* })
    }

    /// Whether a field must be copied before it is borrowed, because it may be unaligned.
    pub fn is_copied(&self, field: &Field) -> bool {
        let is_packed = self.key.representation.iter().any(|word| word == "packed");
        is_packed && is_known_copy(&field.ty) && !is_byte_array(&field.ty)
    }

    /// A reference to each field. Each has the span of the field's type, so that an error points
    /// there.
    pub fn borrowed(&self, operand: Operand) -> Vec<TokenStream> {
        let mut references = Vec::new();
        for (at, field) in self.fields.iter().enumerate() {
            let span = type_span(field);
            let mut binding = match (self.variant, operand) {
                (Some(_), _) => binding(operand, at),
                (None, Operand::Key) => Ident::new("__fks_key", span),
                (None, Operand::Other) => Ident::new("__fks_other", span),
            };
            binding.set_span(span);
            let member = member(field, at, span);
            references.push(match self.variant {
                Some(_) => quote!(#binding),
                None if self.is_copied(field) => quote_spanned!(span=> &{ #binding.#member }),
                None => quote_spanned!(span=> &#binding.#member),
            });
        }
        references
    }

    /// Statements that pass the fields to `__fks_sink`, for hashing.
    pub fn feed(&self) -> TokenStream {
        let (fks, fields) = (&self.key.fks, self.borrowed(Operand::Key));
        quote!(#(#fks::Key::feed(#fields, __fks_sink);)*)
    }

    /// An expression that compares the fields of the two keys.
    pub fn is_same(&self) -> TokenStream {
        let fks = &self.key.fks;
        let (own, other) = (self.borrowed(Operand::Key), self.borrowed(Operand::Other));
        quote!(true #(&& #fks::__private::KeyEq::key_eq(#own, #other))*)
    }

    /// Statements that append the fields to `__fks_out`, in const evaluation.
    pub fn encode(&self) -> TokenStream {
        let borrowed = self.borrowed(Operand::Key);
        let mut statements = TokenStream::new();
        for (at, field) in self.fields.iter().enumerate() {
            let borrowed = &borrowed[at];
            let encode = nesting_of(&field.ty).encode(&self.key.fks, type_span(field));
            statements.extend(quote!(match #borrowed { __fks_key => { #encode } }));
        }
        statements
    }

    /// The call that writes the value as Rust source.
    pub fn to_source(&self) -> TokenStream {
        let (fks, values) = (&self.key.fks, self.borrowed(Operand::Key));
        let mut fields = Vec::new();
        for (at, field) in self.fields.iter().enumerate() {
            let mut before = if at == 0 { self.source_start() } else { ", ".to_owned() };
            if let Some(field_name) = &field.ident {
                before += &format!("{field_name}: ");
            }
            let value = &values[at];
            fields.push(quote!(#fks::__private::DerivedField { before: #before, value: #value }));
        }
        let (fields, end) = (quote!(&[#(#fields),*]), self.source_end());
        quote!(#fks::__private::derived_to_source(#fields, #end, __fks_writer))
    }

    /// The source before the first field.
    fn source_start(&self) -> String {
        let (name, [open, _]) = (&self.key.name, self.brackets());
        match self.variant {
            Some(variant) => format!("{name}::{variant}{open}"),
            None => format!("{name}{open}"),
        }
    }

    /// The source after the last field, or all of it if there are no fields.
    pub fn source_end(&self) -> String {
        let [_, close] = self.brackets();
        if self.fields.is_empty() { self.source_start() + close } else { close.to_owned() }
    }

    fn brackets(&self) -> [&'static str; 2] {
        match self.fields {
            Fields::Named(_) => [" { ", " }"],
            Fields::Unnamed(_) => ["(", ")"],
            Fields::Unit => ["", ""],
        }
    }
}

fn binding(operand: Operand, at: usize) -> Ident {
    format_ident!("__fks_{}_{at}", if let Operand::Key = operand { "key" } else { "other" })
}

fn type_span(field: &Field) -> Span {
    Span::call_site().located_at(field.ty.span())
}

/// Gives a name the derive's own span, so that using a deprecated variant raises no warning.
pub fn at_call_site(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}

/// The name of a field, or else its position `at`, with the given span. That span should be the
/// derive's own, so that using a deprecated field raises no warning.
fn member(field: &Field, at: usize, span: Span) -> Member {
    match field.ident.clone() {
        Some(mut name) => {
            name.set_span(span);
            Member::Named(name)
        }
        None => Member::Unnamed(Index { index: at as u32, span }),
    }
}

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// The tuples, lists and `Option`s that are visible in the type as written.
fn nesting_of(ty: &Type) -> Nesting {
    let items = |item| Nesting::List(Box::new(nesting_of(item)));
    match strip_groups(ty) {
        Type::Reference(reference) => nesting_of(&reference.elem),
        Type::Tuple(tuple) if !tuple.elems.is_empty() => {
            Nesting::Tuple(tuple.elems.iter().map(nesting_of).collect())
        }
        Type::Array(array) => items(&array.elem),
        Type::Slice(slice) => items(&slice.elem),
        Type::Path(path) => option_item(&path.path).map_or(Nesting::Leaf, items),
        _ => Nesting::Leaf,
    }
}

/// The `T` of `Option<T>`.
fn option_item(path: &Path) -> Option<&Type> {
    let last = path.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(item) if last.ident == "Option" => Some(item),
        _ => None,
    }
}

/// Whether a type is written as a primitive, a reference, or a tuple or array of those.
fn is_known_copy(ty: &Type) -> bool {
    match strip_groups(ty) {
        Type::Reference(_) => true,
        Type::Array(array) => is_known_copy(&array.elem),
        Type::Tuple(tuple) => tuple.elems.iter().all(is_known_copy),
        ty => primitive(ty).is_some(),
    }
}

fn is_byte_array(ty: &Type) -> bool {
    let Type::Array(array) = strip_groups(ty) else { return false };
    primitive(&array.elem).is_some_and(|name| name == "u8")
}

fn primitive(ty: &Type) -> Option<&Ident> {
    let Type::Path(path) = strip_groups(ty) else { return None };
    let name = &path.path.segments.last()?.ident;
    (is_integer(name) || name == "char" || name == "bool").then_some(name)
}

pub fn is_integer(name: &Ident) -> bool {
    INTEGERS.iter().any(|integer| name == integer)
}
