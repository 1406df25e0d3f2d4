//! Writes a proposal as a manifest, with comments that show how to use it from a build script.

use std::fmt::Write;

use fks_build::__private::model::SkipReason;
use fks_build::__private::read::{column_text, feature_of};
use fks_build::__private::{Dataset, Input, OptionKind, OptionSpec, OptionValue};
use fks_build::Format;
use fks_codegen::escape::{EscapeMode, printable};
use toml_writer::ToTomlValue;

use super::proposal::{Proposal, Setting};

/// The manifest with its comments. `dataset` is what it builds from `input`.
pub(super) fn annotated(proposal: &Proposal, dataset: &Dataset, input: &Input) -> String {
    let mut comments = vec![counts(dataset)];
    comments.extend(proposal.tips.iter().cloned());
    comments.extend([
        "In Cargo.toml, with the URL of fks's repository:".to_owned(),
        "[dependencies]".to_owned(),
        r#"fks = { package = "fks-core", git = "URL" }"#.to_owned(),
        "[build-dependencies]".to_owned(),
        format!(
            r#"fks-build = {{ git = "URL", default-features = false, features = {:?} }}"#,
            features(dataset, input)
        ),
        "In build.rs:".to_owned(),
        build_script_line(proposal),
    ]);
    let comments: String = comments.iter().map(|line| format!("# {}\n", printable(line))).collect();
    comments + &table(proposal)
}

/// The manifest with no comments.
pub(super) fn table(proposal: &Proposal) -> String {
    let (name, source) = (toml_string(&proposal.name), toml_string(&proposal.source));
    let mut out = format!("[[table]]\nname = {name}\nsource = {source}\n");
    for Setting { spec, value, .. } in proposal.in_order() {
        let is_plain = |ty: &str| {
            ty.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"\"\\/".contains(&byte))
        };
        let written = match (&value, spec.takes) {
            (OptionValue::Text(ty), OptionKind::Type) if ty.len() > 100 && is_plain(ty) => {
                format!("\"\"\"\n{}\"\"\"", field_per_line(ty))
            }
            _ => literal(spec, &value, toml_string),
        };
        let _ = writeln!(out, "{} = {written}", spec.name);
    }
    out
}

fn counts(Dataset { entries, row_counts, .. }: &Dataset) -> String {
    let mut out = format!("Rows: {}. Keys: {}.", row_counts.used, entries.len());
    for reason in SkipReason::ALL {
        if let rows @ 1.. = row_counts.skipped(reason) {
            let _ = write!(out, " Skipped by {}: {rows}.", reason.option());
        }
    }
    out
}

/// The fewest features of fks-build that read the file.
fn features(Dataset { options, .. }: &Dataset, input: &Input) -> Vec<&'static str> {
    let mut features = vec![match options.format {
        _ if options.pattern.is_some() => "pattern",
        format => feature_of(format.unwrap_or(Format::Lines)),
    }];
    let is_utf8 = |label: &str| ["utf-8", "utf8"].contains(&label.to_lowercase().as_str());
    let is_transcoded = match input.bytes[..] {
        [0xef, 0xbb, 0xbf, ..] => false,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => true,
        _ => !options.encoding.as_deref().is_none_or(is_utf8),
    };
    features.extend(is_transcoded.then_some("encoding"));
    features
}

fn build_script_line(proposal: &Proposal) -> String {
    let mut line = format!("fks_build::Table::from_file({})", rust_string(&proposal.source));
    for Setting { spec, value, .. } in proposal.in_order() {
        let _ = write!(
            line,
            ".{}({})",
            spec.name.replace('-', "_"),
            literal(spec, &value, rust_string)
        );
    }
    format!("{line}.write({})?;", rust_string(&proposal.name))
}

fn rust_string(text: &str) -> String {
    let mut out = String::new();
    EscapeMode::Visible.write_string(text, &mut out);
    out
}

/// A TOML string in which every character can be seen. TOML itself lets most control characters and
/// changes of direction stand as they are.
fn toml_string(text: &str) -> String {
    if printable(text) == text {
        return text.to_toml_value();
    }
    let escaped = text.chars().map(|c| match c.to_string() {
        _ if matches!(c, '"' | '\\') => format!("\\{c}"),
        plain if printable(&plain) == plain => plain,
        _ if c <= '\u{ffff}' => format!("\\u{:04X}", u32::from(c)),
        _ => format!("\\U{:08X}", u32::from(c)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// A value in TOML or in Rust, which differ only in how they write a `string`.
fn literal(spec: &OptionSpec, value: &OptionValue, string: fn(&str) -> String) -> String {
    match (value, spec.takes) {
        (OptionValue::Text(text), OptionKind::Bool | OptionKind::Switch | OptionKind::Number) => {
            text.clone()
        }
        (OptionValue::Text(text), _) => string(text),
        (OptionValue::Number(number), _) => number.to_string(),
        (OptionValue::Bool(truth), _) => truth.to_string(),
        (OptionValue::Column(column), _) => string(&column_text(column)),
        (OptionValue::List(items), _) => match &items[..] {
            [one] => literal(spec, one, string),
            _ => format!(
                "[{}]",
                items.iter().map(|item| literal(spec, item, string)).collect::<Vec<_>>().join(", ")
            ),
        },
    }
}

/// A struct type with each of its own fields on a line.
fn field_per_line(ty: &str) -> String {
    let (mut out, mut depth) = (String::new(), 0);
    for word in ty.split(' ') {
        depth += word.matches('{').count();
        depth -= word.matches('}').count();
        if word == "}" && depth == 0 {
            out.pop();
            out.push_str(",\n");
        }
        out.push_str(word);
        out.push_str(if depth == 1 && word.ends_with(['{', ',']) { "\n    " } else { " " });
    }
    out.trim_end().to_owned()
}
