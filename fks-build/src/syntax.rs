//! Checks of the Rust names that a user gives: identifiers, paths and visibility.

use crate::diagnostic::{Diagnostic, quoted};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `text` can name a variant, a field or an item. Keywords count, since they can follow
/// `r#`.
pub fn is_identifier(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && chars.all(unicode_ident::is_xid_continue)
        && !matches!(text, "_" | "self" | "Self" | "super" | "crate")
}

/// `"r#"` if the identifier is a keyword, and otherwise `""`.
pub(crate) fn raw_prefix(identifier: &str) -> &'static str {
    let lower = identifier.starts_with(|first: char| first.is_ascii_lowercase());
    if lower && KEYWORDS.split(' ').any(|keyword| keyword == identifier) { "r#" } else { "" }
}

/// Whether `text` is a path with no generic arguments.
pub(crate) fn is_path(text: &str) -> bool {
    text.strip_prefix("::").unwrap_or(text).split("::").all(|segment| {
        matches!(segment, "self" | "super" | "crate")
            || segment.strip_prefix("r#").is_some_and(is_identifier)
            || (is_identifier(segment) && raw_prefix(segment).is_empty())
    })
}

/// Checks the name of a static.
pub fn static_name(name: &str) -> Result<String, Diagnostic> {
    if is_identifier(name) && raw_prefix(name).is_empty() {
        return Ok(name.to_owned());
    }
    Err(Diagnostic::new(format!("{} cannot name a static", quoted(name)))
        .help("use an identifier, such as MIME_TYPES"))
}

/// Checks a visibility, and returns the text to write before `static`, with its trailing space.
pub(crate) fn visibility(text: &str) -> Result<String, Diagnostic> {
    let scope = text.strip_prefix("pub(").and_then(|scope| scope.strip_suffix(')'));
    let scoped = scope.is_some_and(|scope| {
        matches!(scope, "crate" | "super" | "self")
            || scope.strip_prefix("in ").is_some_and(is_path)
    });
    match text {
        "" | "private" => Ok(String::new()),
        _ if text == "pub" || scoped => Ok(format!("{text} ")),
        _ => Err(Diagnostic::new(format!("{} is not a visibility", quoted(text)))
            .help("set `visibility` to pub, pub(crate), pub(super), pub(in path) or private")),
    }
}

/// Checks the path by which generated code reaches the `fks` crate.
pub(crate) fn crate_path(text: &str) -> Result<String, Diagnostic> {
    is_path(text).then(|| text.to_owned()).ok_or_else(|| {
        Diagnostic::new(format!("{} is not a path", quoted(text)))
            .help("set `crate-path` to a path such as ::fks or crate::vendor::fks")
    })
}
