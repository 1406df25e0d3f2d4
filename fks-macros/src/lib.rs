//! The procedural macros behind the fks perfect-hash compiler.
//!
//! Use them through the `fks` crate, which documents them. Each macro's input passes through
//! `parse`, `check` and `expand`, and its mistakes gather in `error` on the way.

mod check;
mod construct;
mod error;
mod expand;
mod fragment;
mod manual;
mod parse;

use fks_codegen::emit::Collection;
use proc_macro2::TokenStream;

use crate::error::CompileErrors;
use crate::parse::invocation::{Front, Invocation};

/// Expands the table macros, whose fronts in `fks` supply the path to that crate.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let expansion = match syn::parse::<Invocation>(input) {
        Ok(invocation) => match invocation.front {
            Front::Collection(collection) => table(&invocation, collection),
            Front::Match => dispatch(&invocation),
            #[cfg(feature = "include")]
            Front::Include => parse::include::read(&invocation.body)
                .and_then(|input| expand::include::table(&invocation.fks, &input)),
        },
        Err(_) => Err(CompileErrors::one(
            &[],
            "this macro is internal to fks; use `fks_map!` or one of its kin",
        )),
    };
    expansion.unwrap_or_else(CompileErrors::into_expression).into()
}

fn table(invocation: &Invocation, collection: Collection) -> Result<TokenStream, CompileErrors> {
    let mut errors = CompileErrors::default();
    let mut input = parse::table::read(&invocation.body, collection, &mut errors);
    if let Some(detour) = expand::gates::apply(invocation, &mut input.entries, |e| &e.attributes) {
        return Ok(detour);
    }
    let keys = check::table(&input, errors)?;
    expand::table::collection(&invocation.fks, collection, &input, &keys)
}

fn dispatch(invocation: &Invocation) -> Result<TokenStream, CompileErrors> {
    let mut errors = CompileErrors::default();
    let Some(mut input) = parse::dispatch::read(&invocation.body, &mut errors) else {
        return Err(errors);
    };
    if let Some(detour) = expand::gates::apply(invocation, &mut input.arms, |arm| &arm.attributes) {
        return Ok(detour);
    }
    let keys = check::dispatch(&input, errors)?;
    expand::dispatch::expression(&invocation.fks, &input, &keys)
}

/// Tells `expand!` which `#[cfg]` entries are switched on.
#[doc(hidden)]
#[proc_macro_derive(Gates)]
pub fn derive_gates(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::gates::answer(&syn::parse_macro_input!(input)).into()
}

#[allow(missing_docs, reason = "rustdoc would append it to the page that `fks` gives the derive")]
#[proc_macro_derive(Key, attributes(fks))]
pub fn derive_key(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    parse::derive::read(syn::parse_macro_input!(input))
        .map_or_else(CompileErrors::into_items, |key| expand::derive::implementations(&key))
        .into()
}

#[allow(missing_docs, reason = "rustdoc would append it to the page that `fks` gives the derive")]
#[proc_macro_derive(Names, attributes(fks))]
pub fn derive_names(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut errors = CompileErrors::default();
    let Some(input) = parse::names::read(&syn::parse_macro_input!(input), &mut errors) else {
        return errors.into_items().into();
    };
    check::names(&input, &mut errors);
    let expansion = errors.or(()).and_then(|()| expand::names::implementations(&input));
    let with_stand_in = |errors: CompileErrors| {
        TokenStream::from_iter([errors.into_items(), expand::names::stand_in(&input)])
    };
    expansion.unwrap_or_else(with_stand_in).into()
}

/// A page of the manual as a string literal, for the documentation of `fks` alone.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(module: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match manual::page(&module.to_string()) {
        Ok(page) => quote::quote!(#page).into(),
        Err(error) => CompileErrors::one(&[], error.to_string()).into_expression().into(),
    }
}
