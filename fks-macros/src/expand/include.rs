//! Expands `fks_include!`: a data file as a table expression.

use std::path::PathBuf;

use fks_build::__private::{self as data, Diagnostic, Input, OptionStyle, Target};
use proc_macro2::TokenStream;
use quote::quote;

use crate::error::CompileErrors;
use crate::parse::include::IncludeInput;

pub fn table(fks: &TokenStream, input: &IncludeInput<'_>) -> Result<TokenStream, CompileErrors> {
    compile(fks, input).map_err(|error| {
        CompileErrors::single(input.path_tokens, OptionStyle::Macro.error(error).to_string())
    })
}

fn compile(fks: &TokenStream, input: &IncludeInput<'_>) -> Result<TokenStream, fks_build::Error> {
    let IncludeInput { path, path_tokens, options } = input;
    // Cargo runs rustc from the workspace's directory, which need not be the package's.
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let full_path = package.join(path);
    let full_path = std::path::absolute(&full_path).unwrap_or(full_path);
    let file = Input { path: path.into(), ..Input::open(&full_path, options)? };
    let generated = data::compile(file, options, Target::Expression { fks: "__fks" })?;
    let warnings =
        generated.warnings.into_iter().map(|warning| OptionStyle::Macro.warning(warning));
    let table: TokenStream =
        generated.source.parse().map_err(|_| Diagnostic::new("the values are not Rust tokens"))?;
    let full_path = full_path.to_string_lossy();
    Ok(quote!({
        // These two constants are unused. They make Cargo rebuild the crate when the file changes,
        // or an environment variable in its path does.
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#full_path);
        const _: &::core::primitive::str = #(#path_tokens)*;
        // A stable macro can raise a warning only by using something deprecated.
        #(const _: () = { #[deprecated(note = #warnings)] const DATA_FILE: () = (); DATA_FILE };)*
        mod __fks { pub use #fks::*; }
        #table
    }))
}
