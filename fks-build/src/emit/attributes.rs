//! The user's attributes and documentation, as Rust source.

use std::fmt::Write;

use fks_codegen::escape::{EscapeMode, is_control_or_bidi};

use crate::model::attributes::{Attribute, AttributeKind, Attributes};

/// Appends the user's attributes, each on a line that starts with `indent`.
///
/// `default_doc` is used if they have no documentation. The item has the traits `implemented`
/// anyway, so those are left out of each `derive`.
pub(super) fn write_attributes(
    attributes: &Attributes,
    default_doc: &str,
    implemented: &[&str],
    indent: &str,
    out: &mut String,
) {
    if !attributes.has_documentation() {
        let _ = writeln!(out, "{indent}/// {default_doc}");
    }
    for Attribute { condition, kind } in &attributes.list {
        let body = match kind {
            AttributeKind::DocComment(comment) => {
                let _ = writeln!(out, "{indent}{comment}");
                continue;
            }
            AttributeKind::Derive(paths) => {
                let mut paths = paths.clone();
                paths.retain(|path| !is_among(path, implemented));
                if paths.is_empty() {
                    continue;
                }
                &format!("derive({})", paths.join(", "))
            }
            AttributeKind::Doc(body)
            | AttributeKind::Repr(body)
            | AttributeKind::Deprecated(body)
            | AttributeKind::Other(body) => body,
            AttributeKind::VariantColumn(_)
            | AttributeKind::DocColumn(_)
            | AttributeKind::IgnoreAsciiCase(_)
            | AttributeKind::Trait(..) => continue,
        };
        let _ = match condition {
            Some(condition) => writeln!(out, "{indent}#[cfg_attr({condition}, {body})]"),
            None => writeln!(out, "{indent}#[{body}]"),
        };
    }
}

/// Whether `path` is the standard library's or fks's derive for one of `traits`.
fn is_among(path: &str, traits: &[&str]) -> bool {
    let Some((module, name)) = path.rsplit_once("::") else { return traits.contains(&path) };
    let root = module.trim_start_matches(':').split("::").next();
    matches!(root, Some("core" | "std" | "fks")) && traits.contains(&name)
}

/// Appends an enum's default `repr`, for the builds in which the user gives it none.
pub(super) fn write_default_repr(attributes: &Attributes, integer: &str, out: &mut String) {
    let mut conditions = Vec::new();
    for attribute in &attributes.list {
        match (&attribute.kind, &attribute.condition) {
            (AttributeKind::Repr(_), Some(condition)) => conditions.push(condition.as_str()),
            (AttributeKind::Repr(_), None) => return,
            _ => {}
        }
    }
    let _ = match &conditions[..] {
        [] => writeln!(out, "#[repr({integer})]"),
        all => writeln!(out, "#[cfg_attr(not(any({})), repr({integer}))]", all.join(", ")),
    };
}

/// Appends Markdown as a doc comment.
pub(super) fn write_doc(markdown: &str, indent: &str, out: &mut String) {
    for line in markdown.lines() {
        out.push_str(indent);
        // Rustc rejects some of these characters in a comment, but a string can escape them.
        if line.contains(is_control_or_bidi) {
            out.push_str("#[doc = ");
            EscapeMode::Visible.write_string(&format!(" {line}"), out);
            out.push(']');
        } else {
            out.extend([if line.is_empty() { "///" } else { "/// " }, line]);
        }
        out.push('\n');
    }
}

/// Markdown that shows `text` as it is, with no link, code, HTML or heading.
///
/// A backslash before all punctuation would be correct, but hard to read in checked-in source. So
/// common punctuation is escaped only where it has a meaning.
pub(super) fn text_to_markdown(text: &str) -> String {
    let mut out = String::new();
    for line in text.trim().lines() {
        // Indentation would start a block of code, which rustdoc runs as a test.
        let line = line.trim().replace('\t', " ");
        // The number of an item in a list ends here.
        let digits = line.bytes().take_while(u8::is_ascii_digit).count();
        for (at, c) in line.char_indices() {
            let (before, after) = (&line[..at], &line[at + c.len_utf8()..]);
            let has_meaning = match c {
                ',' | ';' | '(' | '/' | '?' | '!' | '%' | '@' => false,
                '.' | ')' if at == digits => true,
                // Rustdoc joins these into an ellipsis or a dash.
                '.' | '-' => at == 0 || before.ends_with(c) || after.starts_with(c),
                ':' => at == 0 || after.starts_with('/'),
                ')' | '+' | '=' => at == 0,
                _ => c.is_ascii_punctuation(),
            };
            if is_control_or_bidi(c) {
                let _ = write!(out, "\\{}", c.escape_unicode());
            } else {
                out.push_str(if has_meaning { "\\" } else { "" });
                out.push(c);
            }
        }
        out.push('\n');
    }
    out
}
