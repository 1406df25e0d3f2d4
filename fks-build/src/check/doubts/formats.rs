//! A file that is split by hand, though it follows the conventions of a format that fks reads.

use crate::diagnostic::{Lint, SourceText, Warning, quoted};
use crate::read::lines::filled_lines;
use crate::read::rows::CellOrigin;

pub(in crate::check) fn warning(source: &SourceText, origin: CellOrigin) -> Option<Warning> {
    let is_properties =
        source.path.extension().is_some_and(|e| e.eq_ignore_ascii_case("properties"));
    match origin {
        CellOrigin::Specified => None,
        _ if is_properties => escape(&source.text, |line| line.contains('\\')),
        CellOrigin::Delimiter(b'=') => {
            escape(&source.text, |line| line.contains("\\u") || line.ends_with('\\'))
        }
        CellOrigin::Delimiter(b';') | CellOrigin::Groups => range(&source.text),
        CellOrigin::WholeLine | CellOrigin::Delimiter(_) | CellOrigin::Blanks => None,
    }
}

fn escape(text: &str, has_escape: fn(&str) -> bool) -> Option<Warning> {
    let mut lines =
        filled_lines(text).filter(|line| !line.text.trim_start().starts_with(['#', '!']));
    let line = lines.find(|line| has_escape(line.text))?;
    let message = format!("the backslash in {} is read as it stands", quoted(line.text));
    let help = "to read escapes and continued lines as Java does, set `format` to properties, with no `delimiter` or `pattern`";
    Some(Lint::OtherFormat.at(line.at, message, help))
}

fn range(text: &str) -> Option<Warning> {
    let at = text.find(", First>;").filter(|_| text.contains(", Last>;"))?;
    let message = "this row starts a range, of which only the two ends are read";
    Some(Lint::OtherFormat.at(
        at,
        message,
        "to read every code point in it, set `format` to ucd, with no `pattern`",
    ))
}
