//! The procedural macros behind the fks perfect-hash compiler.
//!
//! Use them through the `fks` crate, which documents them. A table passes through `input` and
//! `options`, then `gates`, `key` and `check`, and is expanded by `table`, `constant` or `dispatch`.

mod check;
mod constant;
mod derive;
mod dispatch;
mod draws;
mod error;
mod folded;
mod gates;
#[cfg(feature = "include")]
mod include;
mod input;
mod key;
mod options;
mod scan;
mod table;
mod tokens;

use fks_build::__private::emit::Collection;
use proc_macro::TokenStream;

use crate::error::{Errors, compile_error};
use crate::gates::Invocation;

const INTERNAL: &str = "this macro is internal to fks; use `fks_map!` or one of its kin";

/// Expands the table macros, whose fronts in `fks` supply the path to that crate.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let Some(invocation) = Invocation::read(input) else { return compile_error(&[], INTERNAL) };
    let expansion = match invocation.kind.as_str() {
        "Map" => table::expand(&invocation, Collection::Map),
        "Set" => table::expand(&invocation, Collection::Set),
        "OrderedMap" => table::expand(&invocation, Collection::OrderedMap),
        "OrderedSet" => table::expand(&invocation, Collection::OrderedSet),
        #[cfg(feature = "include")]
        "Include" => include::expand(&invocation),
        "Match" => dispatch::expand(&invocation),
        _ => Ok(compile_error(&[], INTERNAL)),
    };
    expansion.unwrap_or_else(Errors::into_expression)
}

/// Tells `expand!` which `#[cfg]` entries are switched on.
#[doc(hidden)]
#[proc_macro_derive(Gates)]
pub fn derive_gates(input: TokenStream) -> TokenStream {
    gates::derive(input).unwrap_or_default()
}

#[allow(missing_docs, reason = "rustdoc would append it to the page that `fks` gives the derive")]
#[proc_macro_derive(Key, attributes(fks))]
pub fn derive_key(input: TokenStream) -> TokenStream {
    derive::expand(input).unwrap_or_else(|refusal| refusal)
}
