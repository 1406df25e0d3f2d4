//! The procedural macros behind the fks perfect-hash compiler.
//!
//! Use them through the `fks` crate, which documents them. Each macro has three stages: `parse`
//! reads the tokens, `check` compares the keys, and `expand` writes the Rust code. Errors from all
//! stages are collected in a `CompileErrors`, so that the user sees them together.

mod tokens;

mod error;

mod parse;

mod check;

mod expand;

mod manual;

use fks_codegen::emit::Collection;
use proc_macro2::TokenStream;

use crate::error::CompileErrors;
use crate::parse::invocation::{Invocation, MacroKind};

/// Expands the table macros and `fks_match!`. Each is a `macro_rules!` wrapper in `fks`, which
/// passes its own name and the path to that crate.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let expansion = match syn::parse::<Invocation>(input) {
        Ok(invocation) => match invocation.kind {
            MacroKind::Collection(collection) => table(&invocation, collection),
            MacroKind::Match => dispatch(&invocation),
            #[cfg(feature = "include")]
            MacroKind::Include => parse::include::read(&invocation.body)
                .and_then(|input| expand::include::table(&invocation.fks, &input)),
        },
        Err(_) => Err(CompileErrors::single(
            &[],
            "this macro is internal to fks; use `fks_map!` or another table macro",
        )),
    };
    expansion.unwrap_or_else(CompileErrors::into_expression).into()
}

fn table(invocation: &Invocation, collection: Collection) -> Result<TokenStream, CompileErrors> {
    let mut errors = CompileErrors::default();
    let mut input = parse::table::read(&invocation.body, collection, &mut errors);
    if let Some(expansion) =
        expand::gates::apply(invocation, &mut input.entries, |entry| &entry.attributes)
    {
        return Ok(expansion);
    }
    let keys = check::table(&input, errors)?;
    expand::table::collection(&invocation.fks, collection, &input, &keys)
}

fn dispatch(invocation: &Invocation) -> Result<TokenStream, CompileErrors> {
    let mut errors = CompileErrors::default();
    let Some(mut input) = parse::dispatch::read(&invocation.body, &mut errors) else {
        return Err(errors);
    };
    if let Some(expansion) =
        expand::gates::apply(invocation, &mut input.arms, |arm| &arm.attributes)
    {
        return Ok(expansion);
    }
    let keys = check::dispatch(&input, errors)?;
    expand::dispatch::expression(&invocation.fks, &input, &keys)
}

/// Tells `expand!` which entries with `#[cfg]` are enabled. See `expand::gates`.
#[doc(hidden)]
#[proc_macro_derive(Gates)]
pub fn derive_gates(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::gates::callback_macro(&syn::parse_macro_input!(input)).into()
}

#[allow(missing_docs, reason = "rustdoc would append it to the page that `fks` gives the derive")]
#[proc_macro_derive(Key, attributes(fks))]
pub fn derive_key(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match parse::derive::read(syn::parse_macro_input!(input)) {
        Ok(key) => expand::derive::implementations(&key).into(),
        Err(errors) => errors.into_items().into(),
    }
}

#[allow(missing_docs, reason = "rustdoc would append it to the page that `fks` gives the derive")]
#[proc_macro_derive(Names, attributes(fks))]
pub fn derive_names(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut errors = CompileErrors::default();
    let Some(input) = parse::names::read(&syn::parse_macro_input!(input), &mut errors) else {
        return errors.into_items().into();
    };
    check::names(&input, &mut errors);
    let expansion = errors.into_result(()).and_then(|()| expand::names::implementations(&input));
    match expansion {
        Ok(expansion) => expansion.into(),
        Err(errors) => {
            let mut items = errors.into_items();
            items.extend(expand::names::placeholder(&input));
            items.into()
        }
    }
}

/// Expands to a page of the manual, as a string literal. Only the documentation of `fks` uses it.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(module: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match manual::page(&module.to_string()) {
        Ok(page) => quote::quote!(#page).into(),
        Err(error) => CompileErrors::single(&[], error.to_string()).into_expression().into(),
    }
}
