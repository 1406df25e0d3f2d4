//! Parses the input of `fks_include!`: the path of a data file, then options.

use fks_build::__private::{Diagnostic, OptionKind, OptionSpec, OptionStyle, OptionValue, Options};
use proc_macro2::{Delimiter, TokenTree};
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Token, Type};

use super::key::KeyValue;
use super::reader::TokenReader;
use crate::error::CompileErrors;
use crate::tokens::{group_contents, starts_with_pair, strip_invisible, to_stream};

const USAGE: &str = "expected the path of a data file in a string, then options, \
    as in `fks_include!(\"data/mime.csv\", key = \"ext\", value = \"type\")`";

pub struct IncludeInput<'t> {
    pub path: String,
    pub path_tokens: &'t [TokenTree],
    pub options: Options,
}

pub fn read(body: &[TokenTree]) -> Result<IncludeInput<'_>, CompileErrors> {
    TokenReader::with(body, |reader| {
        let path_tokens = reader.take_expression();
        let path = syn::parse2(to_stream(path_tokens))
            .map_err(|_| USAGE.to_owned())
            .and_then(|path| path_text(&path))
            .map_err(|message| CompileErrors::single(path_tokens, message))?;
        let mut errors = CompileErrors::default();
        let (mut options, mut seen) = (Options::default(), Vec::new());
        reader.end_entry(&mut errors);
        reader.entries(|reader| {
            let start = reader.rest();
            if let Err(error) = read_option(reader, &mut options, &mut seen) {
                reader.skip_to_comma();
                let argument = &start[..(start.len() - reader.rest().len()).max(1)];
                errors.add(argument, OptionStyle::Macro.error(error).to_string());
            }
            reader.end_entry(&mut errors)
        });
        errors.into_result(IncludeInput { path, path_tokens, options })
    })
}

/// Evaluates a string literal, `concat!` or `env!`. rustc passes these to a macro unexpanded.
fn path_text(path: &Expr) -> Result<String, String> {
    let call = match path {
        Expr::Group(group) => return path_text(&group.expr),
        Expr::Paren(group) => return path_text(&group.expr),
        Expr::Lit(literal) => match &literal.lit {
            Lit::Str(text) => return Ok(text.value()),
            _ => return Err(USAGE.into()),
        },
        Expr::Macro(call) => &call.mac,
        _ => return Err(USAGE.into()),
    };
    let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
    let arguments = arguments.map_err(|_| USAGE)?;
    let name = call.path.segments.last().map(|segment| segment.ident.to_string());
    match (name.as_deref(), arguments.first()) {
        (Some("concat"), _) => arguments.iter().map(path_text).collect(),
        (Some("env"), Some(variable)) => {
            let variable = path_text(variable)?;
            let hint = if variable == "OUT_DIR" { "add a build.rs" } else { "set it" };
            std::env::var(&variable)
                .map_err(|_| format!("the environment variable `{variable}` is not set; {hint}"))
        }
        _ => {
            Err("the only macros allowed in the path of a data file are `concat!` and `env!`"
                .into())
        }
    }
}

/// Applies `name = value`, or a name alone, which stands for `name = true`.
fn read_option(
    reader: &mut TokenReader<'_, '_>,
    options: &mut Options,
    seen: &mut Vec<String>,
) -> Result<(), Diagnostic> {
    let first = reader.upcoming(1);
    // A forwarded `$option:meta` or `$option:expr`.
    if let Some(fragment) = group_contents(first, Delimiter::None) {
        reader.take_count(1);
        return TokenReader::with(&fragment, |reader| read_option(reader, options, seen));
    }
    let malformed = || Diagnostic::new("expected an option, such as key_type = \"u32\"");
    let [TokenTree::Ident(name)] = first else { return Err(malformed()) };
    reader.take_count(1);
    let name = name.to_string();
    let takes = OptionSpec::named(&name)?.takes;
    let value = if reader.eat('=') {
        read_value(reader, takes)?
    } else if reader.is_empty() || reader.peek(',') {
        OptionValue::Bool(true)
    } else {
        return Err(malformed());
    };
    if matches!(takes, OptionKind::ItemText(_)) {
        return Err(Diagnostic::new(format!(
            "{name} does not apply to `fks_include!`, which makes an expression"
        ))
        .help("remove it"));
    } else if seen.contains(&name) {
        return Err(Diagnostic::new(format!("{name} is set twice"))
            .help("remove one; several columns are written value = [\"a\", \"b\"]"));
    }
    seen.push(name.clone());
    options.set(&name, value)
}

fn read_value(
    reader: &mut TokenReader<'_, '_>,
    takes: OptionKind,
) -> Result<OptionValue, Diagnostic> {
    let start = reader.rest();
    if matches!(takes, OptionKind::Type) {
        // The value may be a Rust type, or a form such as `enum Shape`. Take everything up to the
        // next top-level comma, and let the option parse it.
        while !reader.is_empty() && !reader.peek(',') {
            if reader.try_take(Type::parse).is_none() {
                reader.take_count(1);
            }
        }
    } else {
        reader.take_expression();
    }
    let tokens = strip_invisible(&start[..start.len() - reader.rest().len()]);
    if let Some(items) = group_contents(&tokens, Delimiter::Bracket) {
        return TokenReader::with(&items, |reader| read_list(reader, takes));
    }
    let value = KeyValue::read(&tokens);
    let scalar = if let KeyValue::Text(text) = value {
        OptionValue::Text(text)
    } else if let KeyValue::Char(char) = value {
        OptionValue::Text(char.into())
    } else if let KeyValue::Bool(truth) = value {
        OptionValue::Bool(truth)
    } else if let Some(text) = bare_text(&tokens, takes) {
        OptionValue::Text(text)
    } else {
        OptionValue::Number(value.to_unsigned().ok_or_else(not_a_value)?)
    };
    Ok(scalar)
}

fn read_list(
    reader: &mut TokenReader<'_, '_>,
    takes: OptionKind,
) -> Result<OptionValue, Diagnostic> {
    let mut items = Vec::new();
    while !reader.is_empty() {
        items.push(read_value(reader, takes)?);
        if !reader.eat(',') && !reader.is_empty() {
            return Err(not_a_value());
        }
    }
    Ok(OptionValue::List(items))
}

/// Returns the text of a value that may be written without quotes: a type, one of a fixed set of
/// choices, or a range of columns such as `2..`. Any other bare word is probably a constant, which
/// the macro cannot read.
fn bare_text(tokens: &[TokenTree], takes: OptionKind) -> Option<String> {
    match (tokens, takes) {
        ([start, _, _], _) if starts_with_pair(&tokens[1..], '.', '.') => {
            Some(format!("{start}.."))
        }
        (_, OptionKind::Type) => {
            Some(to_stream(tokens).to_string().replace(" ::", "::").replace(":: ", "::"))
        }
        ([.., TokenTree::Ident(choice)], OptionKind::Choice(_) | OptionKind::Delimiter) => {
            Some(choice.to_string().to_lowercase())
        }
        _ => None,
    }
}

fn not_a_value() -> Diagnostic {
    Diagnostic::new("expected a string, a number, true or false, or a list of them")
}
