//! Parses the attributes and doc comments in a type.
//!
//! syn would slow every user's first build. So this works on text, and asks the lexer of
//! proc-macro2 where a string, a comment or a pair of brackets ends. Rustc checks the rest.

use fks_codegen::escape::EscapeMode;
use proc_macro2::{TokenStream, TokenTree};

use super::attributes::{Attribute, AttributeKind, Attributes, EnumTrait};
use super::limits::MAX_TYPE_DEPTH;
use crate::diagnostic::{Diagnostic, quoted, suggest_from};
use crate::syntax::is_path;

/// How many brackets or commas are tried as the end of one item. Each try reads the item again.
const MAX_TRIES: usize = 1000;

/// Removes the attributes and comments from the start of `text`.
pub(super) fn take_attributes(text: &mut &str) -> Result<Attributes, Diagnostic> {
    let mut attributes = Attributes::default();
    loop {
        let rest = text.trim_start();
        let take = if rest.starts_with('#') {
            take_attribute
        } else if rest.starts_with("//") || rest.starts_with("/*") {
            take_comment
        } else {
            return Ok(attributes);
        };
        let length = take(rest, &mut attributes).map_err(|error| {
            error.about(&format!("at {}", quoted(rest.lines().next().unwrap_or(rest))))
        })?;
        *text = &rest[length..];
    }
}

/// Adds the comment that `text` starts with, if it is a doc comment, and returns its length.
fn take_comment(text: &str, attributes: &mut Attributes) -> Result<usize, Diagnostic> {
    let is_line = text.starts_with("//");
    let length = if is_line { text.find('\n') } else { block_comment_length(text) };
    let length = length.ok_or_else(|| {
        Diagnostic::new("the comment runs to the end of the type")
            .help("end a /// comment with a line break; on one line, write /** text */")
    })?;
    let comment = text[..length].trim_end().replace("\r\n", "\n");
    if comment[2..].starts_with('!') {
        return Err(Diagnostic::new("this is an inner doc comment").help("write /// or /** */"));
    }
    let tokens = comment.parse::<TokenStream>().map_err(|_| {
        Diagnostic::new("a doc comment cannot hold a carriage return").help("remove it")
    })?;
    // An ordinary comment has no tokens.
    if !tokens.is_empty() {
        let words = if is_line { &comment[3..] } else { &comment[3..comment.len() - 2] };
        attributes.option_text.push_str("#[doc = ");
        EscapeMode::Visible.write_string(words, &mut attributes.option_text);
        attributes.option_text.push_str("] ");
        attributes
            .list
            .push(Attribute { condition: None, kind: AttributeKind::DocComment(comment) });
    }
    Ok(length)
}

/// Block comments nest.
fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

/// Adds the attribute that `text` starts with, and returns its length.
fn take_attribute(text: &str, attributes: &mut Attributes) -> Result<usize, Diagnostic> {
    let Some(inside) = text[1..].trim_start().strip_prefix('[') else {
        return Err(Diagnostic::new("expected \"[\" after \"#\"")
            .help("write an attribute as in #[non_exhaustive]"));
    };
    let end = find_outside_brackets(inside, ']').ok_or_else(|| {
        Diagnostic::new("the attribute is not closed").help("close each bracket and each quote")
    })?;
    let body = inside[..end].replace("\r\n", "\n");
    add(trim(&body), &[], &mut attributes.list)?;
    attributes.option_text.extend(["#[", &body, "] "]);
    Ok(text.len() - inside.len() + end + 1)
}

/// The offset of the first `mark` that is outside all brackets, literals and comments.
fn find_outside_brackets(text: &str, mark: char) -> Option<usize> {
    for (at, _) in text.match_indices(mark).take(MAX_TRIES) {
        if let Ok(tokens) = format!("[{}]", &text[..at]).parse::<TokenStream>()
            && tokens.into_iter().count() == 1
        {
            return Some(at);
        }
    }
    None
}

/// A line break at the end is kept if it may close a comment.
fn trim(text: &str) -> &str {
    if text.contains("//") { text.trim_start().trim_end_matches(' ') } else { text.trim() }
}

fn tokens_of(text: &str) -> Vec<TokenTree> {
    text.parse::<TokenStream>().unwrap_or_default().into_iter().collect()
}

/// The items of `name(a, b)`, where `body` is all of that.
fn arguments<'a>(name: &str, body: &'a str) -> Result<Vec<&'a str>, Diagnostic> {
    let inside = body.strip_prefix(name).and_then(|rest| rest.trim().strip_prefix('('));
    let (Some(mut rest), [_, _]) =
        (inside.and_then(|it| it.strip_suffix(')')), &tokens_of(body)[..])
    else {
        return Err(Diagnostic::new(format!("expected a list after {name}"))
            .help(format!("write {name}(..), with commas between the items")));
    };
    let mut items = Vec::new();
    while let Some(comma) = find_outside_brackets(rest, ',') {
        items.push(trim(&rest[..comma]));
        rest = &rest[comma + 1..];
    }
    if !tokens_of(rest).is_empty() {
        items.push(trim(rest));
    }
    Ok(items)
}

/// Adds the attribute `#[body]`, which stands inside a `cfg_attr` for each of `conditions`.
fn add(body: &str, conditions: &[&str], list: &mut Vec<Attribute>) -> Result<(), Diagnostic> {
    let condition = match conditions {
        [] => None,
        [one] => Some((*one).to_owned()),
        all => Some(format!("all({})", all.join(", "))),
    };
    let tokens = tokens_of(body);
    let is_mark =
        |token: &TokenTree, mark| matches!(token, TokenTree::Punct(it) if it.as_char() == mark);
    let path_length = tokens
        .iter()
        .take_while(|token| matches!(token, TokenTree::Ident(_)) || is_mark(token, ':'))
        .count();
    let path = path_of(&tokens[..path_length]).unwrap_or_default();
    let has_value = match &tokens[path_length..] {
        [] | [TokenTree::Group(_)] if !path.is_empty() => false,
        [equals, _, ..] if !path.is_empty() && is_mark(equals, '=') => true,
        _ => {
            return Err(Diagnostic::new("the attribute is malformed")
                .help("write #[name], #[name(..)] or #[name = value]"));
        }
    };
    let kind = match path.as_str() {
        "cfg" => {
            return Err(Diagnostic::new("the table needs this item in every build")
                .help("put #[cfg] on the module that holds the table, or use #[cfg_attr]"));
        }
        "cfg_attr" => {
            let items = arguments("cfg_attr", body)?;
            if items.len() < 2 || conditions.len() == MAX_TYPE_DEPTH {
                return Err(Diagnostic::new("expected a condition, and then attributes")
                    .help("write it as in #[cfg_attr(feature = \"serde\", fks(serde))]"));
            }
            for item in &items[1..] {
                add(item, &[conditions, &items[..1]].concat(), list)?;
            }
            return Ok(());
        }
        "fks" => {
            for item in arguments("fks", body)? {
                add_option(item, condition.clone(), list)?;
            }
            return Ok(());
        }
        "derive" => {
            let mut paths = Vec::new();
            for item in arguments("derive", body)? {
                paths.push(path_of(&tokens_of(item)).ok_or_else(|| {
                    Diagnostic::new(format!("{} is not the path of a derive", quoted(item)))
                        .help("write it as in #[derive(Default, serde::Serialize)]")
                })?);
            }
            AttributeKind::Derive(paths)
        }
        "doc" if has_value => AttributeKind::Doc(body.to_owned()),
        "repr" => AttributeKind::Repr(body.to_owned()),
        "deprecated" => AttributeKind::Deprecated(body.to_owned()),
        _ => AttributeKind::Other(body.to_owned()),
    };
    list.push(Attribute { condition, kind });
    Ok(())
}

/// The path that `tokens` make, with no spaces.
fn path_of(tokens: &[TokenTree]) -> Option<String> {
    let mut path = String::new();
    for token in tokens {
        if matches!(token, TokenTree::Ident(_)) && !path.is_empty() && !path.ends_with(':') {
            return None;
        }
        path += &token.to_string();
    }
    is_path(&path).then_some(path)
}

/// Adds one option of `#[fks(..)]`.
fn add_option(
    text: &str,
    condition: Option<String>,
    list: &mut Vec<Attribute>,
) -> Result<(), Diagnostic> {
    let (name, value) = match &tokens_of(text)[..] {
        [TokenTree::Ident(name)] => (name.to_string(), "true".to_owned()),
        [TokenTree::Ident(name), TokenTree::Punct(equals), value] if equals.as_char() == '=' => {
            (name.to_string(), value.to_string())
        }
        _ => {
            return Err(Diagnostic::new(format!("{} is not an option", quoted(text)))
                .help("write it as in #[fks(variant = \"column\", serde)]"));
        }
    };
    let wrong_value = |expected: &str, example: &str| {
        Diagnostic::new(format!("{name} takes {expected}"))
            .help(format!("write {name} = {example}"))
    };
    let column = || column_name(&value).ok_or_else(|| wrong_value("a column", "\"column\""));
    let truth =
        || value.parse().map_err(|_| wrong_value("true or false", "false, or the name alone"));
    let kind = match (name.as_str(), EnumTrait::ALL.iter().find(|which| which.name() == name)) {
        (_, Some(&which)) => AttributeKind::Trait(which, truth()?),
        ("variant", _) => AttributeKind::VariantColumn(column()?),
        ("doc", _) => AttributeKind::DocColumn(column()?),
        ("ignore_ascii_case", _) => AttributeKind::IgnoreAsciiCase(truth()?),
        _ => {
            let mut names = vec!["variant", "doc", "ignore_ascii_case"];
            for which in &EnumTrait::ALL {
                names.push(which.name());
            }
            return Err(Diagnostic::new(format!("a generated enum has no option {name}"))
                .help(suggest_from(&name, "options", &names)));
        }
    };
    if condition.is_some() && !matches!(kind, AttributeKind::Trait(..)) {
        return Err(Diagnostic::new(format!("{name} cannot depend on a condition"))
            .help("move it out of the cfg_attr"));
    } else if list.iter().any(|earlier| earlier.kind.option_name() == kind.option_name()) {
        return Err(Diagnostic::new(format!("{name} is set twice")).help("remove one"));
    }
    list.push(Attribute { condition, kind });
    Ok(())
}

/// The column that a literal gives: a name in a string, or a position.
fn column_name(literal: &str) -> Option<String> {
    if literal.parse::<usize>().is_ok() {
        return Some(literal.to_owned());
    } else if let Some(raw) = literal.strip_prefix('r') {
        return Some(raw.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?.to_owned());
    }
    let mut chars = literal.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut name = String::new();
    while let Some(c) = chars.next() {
        name.push(match if c == '\\' { chars.next() } else { None } {
            None => c,
            Some('n') => '\n',
            Some('t') => '\t',
            Some('u') => {
                let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
                chars = rest.chars();
                char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
            }
            Some(plain @ ('\\' | '"' | '\'')) => plain,
            Some(_) => return None,
        });
    }
    Some(name)
}
