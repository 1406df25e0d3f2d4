//! What separates the cells of a file, from the options or from its first rows.

use super::scan::{Scanner, Separator};
use crate::diagnostic::Diagnostic;
use crate::options::choices::Delimiter;
use crate::options::format::Format;
use crate::options::set::Options;
use crate::read::node::Node;

/// How many rows are searched for the header, and sampled for the delimiter.
const SAMPLE: usize = 30;

/// A scanner for each separator that the file might have, the format's own first.
pub(super) fn scanners<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Vec<Scanner<'a>>, Diagnostic> {
    let mut scanner = Scanner {
        text,
        at: 0,
        separator: Separator::None,
        quotes: format != Format::Lines,
        trim: options.trim,
        comment: options.comment.as_deref(),
        rows_in_quotes: None,
    };
    if scanner.comment == Some("") {
        let error = Diagnostic::new("an empty comment marker would skip every line");
        return Err(error.help("set `comment` to text such as #, or remove it"));
    }
    let mut delimiter = options.delimiter;
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, b'\n' | b'\r', ..] = *text.as_bytes()
        && format != Format::Lines
    {
        delimiter = delimiter.or(Some(Delimiter::Char(byte.into())));
        scanner.skip_line();
    }
    let separators = match (delimiter, format) {
        (Some(Delimiter::Whitespace), _) => vec![Separator::Blanks],
        (Some(Delimiter::Char(c)), _) if c.is_ascii() && !matches!(c, '"' | '\n' | '\r') => {
            vec![Separator::Byte(c as u8)]
        }
        (Some(Delimiter::Char(c)), _) => {
            let error = Diagnostic::new(format!("{c:?} cannot separate cells"));
            let help = "set `delimiter` to an ASCII character that is no quote or line end";
            return Err(error.help(help));
        }
        (None, Format::Csv) => b",;\t".map(Separator::Byte).into(),
        (None, Format::Tsv) => vec![Separator::Byte(b'\t')],
        (None, _) => vec![Separator::None],
    };
    Ok(separators.into_iter().map(|separator| Scanner { separator, ..scanner }).collect())
}

pub(super) fn first_row<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Node<'a>>, Diagnostic> {
    let mut cells = Vec::new();
    Ok(if scanner.next_row(&mut cells)? { cells } else { Vec::new() })
}

/// The first rows that scan cleanly, each with the scanner as it stands after that row.
pub(super) fn sample(mut scanner: Scanner) -> impl Iterator<Item = (Scanner, Vec<Node>)> {
    let rows = (0..SAMPLE).map(move |_| first_row(&mut scanner).map(|cells| (scanner, cells)));
    rows.flatten().take_while(|(_, cells)| !cells.is_empty())
}

/// With no names to go by: the separator that splits the most rows, if it splits most of them.
pub(super) fn likeliest<'a>(candidates: &[Scanner<'a>]) -> Result<Scanner<'a>, Diagnostic> {
    let [usual, others @ ..] = candidates else { unreachable!("there is always a separator") };
    let split = |scanner: &Scanner| sample(*scanner).filter(|(_, cells)| cells.len() > 1).count();
    let Some(other) = others.iter().max_by_key(|other| split(other)) else { return Ok(*usual) };
    let (by_usual, by_other) = (split(usual), split(other));
    if by_other * 2 <= sample(*other).count() || by_other < by_usual {
        return Ok(*usual);
    }
    let has_second = |cells: &[Node]| cells[1..].iter().any(|cell| !cell.is_empty_cell());
    let first_has = |cells: &[Node], text| cells[0].text().is_some_and(|cell| cell.contains(text));
    let (likelier, in_doubt) = if by_other > by_usual {
        // `&amp;` may be one cell, and a row `a,1` among those like `b;x` may be two.
        let only_trails = !sample(*other).any(|(_, cells)| has_second(&cells));
        let mixed = sample(*other).any(|(_, cells)| cells.len() == 1 && first_has(&cells, ','));
        (other, only_trails || mixed)
    } else {
        // Both split every row. `a;x, y` is in doubt, as `amp,&amp;` and `&amp;,amp` are not.
        let comes_first = sample(*other).all(|(_, cells)| {
            !first_has(&cells, ',')
                && cells.get(1).and_then(Node::text).is_none_or(|cell| !cell.starts_with(','))
        });
        (usual, comes_first || has_only_decimal_commas(other))
    };
    if in_doubt {
        let name = if other.separator == Separator::Byte(b';') { "semicolons" } else { "tabs" };
        let message = format!("the cells may be separated by commas or by {name}");
        return Err(Diagnostic::placed(usual.at, message, "set `delimiter`"));
    }
    Ok(*likelier)
}

/// Whether each comma of the first rows stands between digits.
fn has_only_decimal_commas(scanner: &Scanner) -> bool {
    let end = sample(*scanner).last().map_or(scanner.at, |(after, _)| after.at);
    let bytes = &scanner.text.as_bytes()[scanner.at..end];
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    (0..bytes.len()).all(|at| bytes[at] != b',' || (at > 0 && is_digit(at - 1) && is_digit(at + 1)))
}
