//! The ways in which a file might be split into cells, given the options.

use super::scan::{Scanner, Separator};
use crate::diagnostic::Diagnostic;
use crate::options::choices::Delimiter;
use crate::options::format::Format;
use crate::options::set::Options;

/// A scanner for each separator that the file might have, the format's own first.
pub(crate) fn scanners<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Vec<Scanner<'a>>, Diagnostic> {
    let mut scanner = Scanner {
        quotes: format != Format::Lines,
        trim: options.trim,
        comment: options.comment_marker(),
        inline_comment: options.inline_comment_marker(),
        ..Scanner::new(text, Separator::None)
    };
    let mut delimiter = options.delimiter;
    let top = if options.skip_rows.is_some() { text.trim_start_matches('\n') } else { text };
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, b'\n' | b'\r', ..] = *top.as_bytes()
        && format != Format::Lines
    {
        delimiter = delimiter.or(Some(Delimiter::Char(byte.into())));
        scanner.at = text.len() - top.len();
        scanner.skip_line();
    }
    let separators = match (delimiter, format) {
        (Some(Delimiter::Whitespace), _) => vec![Separator::Blanks],
        (Some(Delimiter::Char(c)), _) if c.is_ascii() && !matches!(c, '"' | '\n' | '\r') => {
            vec![Separator::Byte(c as u8)]
        }
        (Some(Delimiter::Char(c)), _) => {
            let error = Diagnostic::new(format!("{c:?} cannot separate cells"));
            return Err(
                error.help("set `delimiter` to an ASCII character that is no quote or line end")
            );
        }
        (None, Format::Csv) => {
            let possible =
                b",\t;".iter().filter(|&&byte| byte == b',' || text.as_bytes().contains(&byte));
            possible.map(|&byte| Separator::Byte(byte)).collect()
        }
        (None, Format::Tsv) => vec![Separator::Byte(b'\t')],
        (None, _) => vec![Separator::None],
    };
    Ok(separators.into_iter().map(|separator| Scanner { separator, ..scanner }).collect())
}
