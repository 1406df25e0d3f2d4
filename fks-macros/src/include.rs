//! `fks_include!`: a data file as a table expression.

use std::path::PathBuf;

use fks_build::__private::data::{
    self, Diagnostic, Input, OptionSpec, OptionValue, Options, Spelling, Takes, Target,
};
use proc_macro::{Delimiter, Literal, TokenStream, TokenTree};

use crate::error::Errors;
use crate::gates::Invocation;
use crate::key::Value;
use crate::scan;
use crate::tokens::{fill, inside, is_pair, is_punct, opened, single, stream};

const USAGE: &str = "expected the path of a data file in a string, then options, \
    as in `fks_include!(\"data/mime.csv\", key = \"ext\", value = \"type\")`";

pub fn expand(invocation: &Invocation) -> Result<TokenStream, Errors> {
    let mut errors = Errors::default();
    let arguments = scan::list(&invocation.body).unwrap_or_default();
    let path_tokens = arguments.first().copied().unwrap_or_default();
    let Value::Text(path) = Value::read(path_tokens) else {
        errors.add(path_tokens, USAGE);
        return Err(errors);
    };
    let (mut options, mut seen) = (Options::default(), Vec::new());
    for argument in &arguments[1..] {
        if let Err(problem) = set(&mut options, &mut seen, &opened(argument)) {
            errors.add(argument, Spelling::Rust.error(problem).to_string());
        }
    }
    errors = errors.or(()).map(|()| Errors::default())?;
    compile(path, &options, &invocation.fks).map_err(|error| {
        errors.add(path_tokens, Spelling::Rust.error(error).to_string());
        errors
    })
}

fn compile(
    path: String,
    options: &Options,
    fks: &TokenStream,
) -> Result<TokenStream, fks_build::Error> {
    // Cargo runs rustc from the workspace's directory, which need not be the package's.
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let whole = package.join(&path);
    let whole = std::path::absolute(&whole).unwrap_or(whole);
    let input = Input { path: path.into(), ..Input::open(&whole, options)? };
    let generated = data::compile(input, options, Target::Expression { fks: "__fks" })?;
    let warnings = generated
        .warnings
        .into_iter()
        .map(|doubt| warning(&Spelling::Rust.warning(doubt)))
        .collect();
    let table =
        generated.source.parse().map_err(|_| Diagnostic::new("the values are not Rust tokens"))?;
    // Including the file, to no use, is what makes Cargo rebuild when it changes.
    Ok(fill(
        "{ const _: &[u8] = ::core::include_bytes!(#file); #warnings mod __fks { pub use #fks::*; } #table }",
        &[
            ("file", &single(Literal::string(&whole.to_string_lossy()))),
            ("fks", fks),
            ("warnings", &warnings),
            ("table", &table),
        ],
    ))
}

/// A stable macro can raise a warning only by using something deprecated.
fn warning(text: &str) -> TokenStream {
    fill(
        "const _: () = { #[deprecated(note = #text)] const DATA_FILE: () = (); DATA_FILE };",
        &[("text", &single(Literal::string(text)))],
    )
}

/// Applies `name = value`, or a name alone, which stands for `name = true`.
fn set(
    options: &mut Options,
    seen: &mut Vec<String>,
    tokens: &[TokenTree],
) -> Result<(), Diagnostic> {
    let (name, setting) = match tokens {
        [TokenTree::Ident(name)] => (name.to_string(), OptionValue::Bool(true)),
        [TokenTree::Ident(name), _, value @ ..] if is_punct(tokens.get(1), '=') => {
            (name.to_string(), setting(OptionSpec::named(&name.to_string())?.takes, value)?)
        }
        _ => return Err(Diagnostic::new("expected an option, such as key_type = \"u32\"")),
    };
    if matches!(OptionSpec::named(&name)?.takes, Takes::ItemText(_)) {
        return Err(
            Diagnostic::new(format!("an expression has no use for {name}")).help("remove it")
        );
    } else if seen.contains(&name) {
        return Err(Diagnostic::new(format!("{name} is set twice"))
            .help("remove one; several columns are written value = [\"a\", \"b\"]"));
    }
    seen.push(name.clone());
    options.set(&name, setting)
}

fn setting(takes: Takes, tokens: &[TokenTree]) -> Result<OptionValue, Diagnostic> {
    let tokens = opened(tokens);
    let items = inside(tokens.first().filter(|_| tokens.len() == 1), Delimiter::Bracket);
    if let Some(items) = items.as_deref().and_then(scan::list) {
        let items = items.into_iter().map(|item| setting(takes, item));
        return items.collect::<Result<_, _>>().map(OptionValue::List);
    }
    Ok(match (Value::read(&tokens), &tokens[..]) {
        (Value::Text(text), _) => OptionValue::Text(text),
        (Value::Char(c), _) => OptionValue::Text(c.into()),
        (Value::Bool(truth), _) => OptionValue::Bool(truth),
        (_, [start, _, _]) if is_pair(&tokens, 1, '.', '.') => {
            OptionValue::Text(format!("{start}.."))
        }
        // A type or a choice needs no quotes. A bare word elsewhere is more likely a constant.
        _ if matches!(takes, Takes::Type) => {
            OptionValue::Text(stream(&tokens).to_string().replace(" ::", "::").replace(":: ", "::"))
        }
        (_, [.., TokenTree::Ident(choice)])
            if matches!(takes, Takes::Choice(_) | Takes::Delimiter) =>
        {
            OptionValue::Text(choice.to_string().to_lowercase())
        }
        (other, _) => OptionValue::Number(other.natural().ok_or_else(|| {
            Diagnostic::new("expected a string, a number, true or false, or a list of them")
        })?),
    })
}
