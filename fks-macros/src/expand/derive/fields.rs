//! The code that visits the fields of a struct, or of one variant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Fields, Member};

use super::types::{is_byte_array, is_surely_copy, nesting_of};
use crate::parse::derive::DerivedKey;

/// A struct, or a variant of an enum.
pub struct Shape<'a> {
    pub key: &'a DerivedKey,
    pub variant: Option<&'a Ident>,
    pub fields: &'a Fields,
}

/// Which of the two keys in scope: `__fks_key` or `__fks_other`.
#[derive(Clone, Copy)]
pub enum Owner {
    Key,
    Other,
}

impl Shape<'_> {
    /// The pattern that brings a variant's fields into scope.
    pub fn pattern(&self, owner: Owner) -> TokenStream {
        let (name, variant) = (&self.key.name, self.variant.map(own).into_iter());
        let members = self.fields.members().map(own_member);
        let bindings = (0..self.fields.len()).map(|at| binding(owner, at));
        quote!(#name #(::#variant)* { #(#members: #bindings),* })
    }

    /// Whether a field may be unaligned, so that only a copy of it can be borrowed.
    pub fn is_copied(&self, field: &Field) -> bool {
        let is_packed = self.key.representation.iter().any(|word| word == "packed");
        is_packed && is_surely_copy(&field.ty) && !is_byte_array(&field.ty)
    }

    /// A reference to each field, placed so that an error about it lands on its type.
    pub fn borrowed(&self, owner: Owner) -> Vec<TokenStream> {
        let each = self.fields.iter().zip(self.fields.members().map(own_member)).enumerate();
        let borrow = |(at, (field, mut member)): (usize, (&Field, Member))| {
            let span = at_type(field);
            let mut binding = match (self.variant, owner) {
                (Some(_), _) => binding(owner, at),
                (None, Owner::Key) => format_ident!("__fks_key"),
                (None, Owner::Other) => format_ident!("__fks_other"),
            };
            binding.set_span(span);
            match &mut member {
                Member::Named(name) => name.set_span(span),
                Member::Unnamed(index) => index.span = span,
            }
            match self.variant {
                Some(_) => quote!(#binding),
                None if self.is_copied(field) => quote_spanned!(span=> &{ #binding.#member }),
                None => quote_spanned!(span=> &#binding.#member),
            }
        };
        each.map(borrow).collect()
    }

    pub fn feed(&self) -> TokenStream {
        let (fks, fields) = (&self.key.fks, self.borrowed(Owner::Key));
        quote!(#(#fks::Key::feed(#fields, __fks_sink);)*)
    }

    pub fn is_same(&self) -> TokenStream {
        let (fks, own, other) =
            (&self.key.fks, self.borrowed(Owner::Key), self.borrowed(Owner::Other));
        quote!(true #(&& #fks::__private::KeyEq::key_eq(#own, #other))*)
    }

    /// Statements that append the fields to `__fks_out`, in const evaluation.
    pub fn encode(&self) -> TokenStream {
        let each = self.fields.iter().zip(self.borrowed(Owner::Key)).map(|(field, borrowed)| {
            let encode = nesting_of(&field.ty).encode(&self.key.fks, at_type(field));
            quote!(match #borrowed { __fks_key => { #encode } })
        });
        each.collect()
    }

    /// The call that hands over the value's source.
    pub fn spell(&self) -> TokenStream {
        let (fks, values) = (&self.key.fks, self.borrowed(Owner::Key));
        let name = [Some(&self.key.name), self.variant].into_iter().flatten().map(Ident::to_string);
        let name = name.collect::<Vec<_>>().join("::");
        let (open, close) = match self.fields {
            Fields::Named(_) => (" { ", " }"),
            Fields::Unnamed(_) => ("(", ")"),
            Fields::Unit => ("", ""),
        };
        let befores = self.fields.iter().enumerate().map(|(at, field)| {
            let lead = if at == 0 { format!("{name}{open}") } else { ", ".to_owned() };
            field.ident.iter().fold(lead, |lead, field| format!("{lead}{field}: "))
        });
        let end = if values.is_empty() { format!("{name}{open}{close}") } else { close.to_owned() };
        let fields = quote!(&[#(#fks::__private::OwnField { before: #befores, value: #values }),*]);
        quote!(#fks::__private::spell_own(#fields, #end, __fks_speller))
    }
}

fn binding(owner: Owner, at: usize) -> Ident {
    format_ident!("__fks_{}_{at}", if let Owner::Key = owner { "key" } else { "other" })
}

fn at_type(field: &Field) -> Span {
    Span::call_site().located_at(field.ty.span())
}

/// As the derive's own token, a deprecated variant or field raises no warning.
fn own(name: &Ident) -> Ident {
    let mut own = name.clone();
    own.set_span(Span::call_site());
    own
}

fn own_member(member: Member) -> Member {
    match member {
        Member::Named(name) => Member::Named(own(&name)),
        Member::Unnamed(index) => Member::from(index.index as usize),
    }
}
