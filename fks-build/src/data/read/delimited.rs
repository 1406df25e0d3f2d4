//! Lines, CSV and TSV: finds the delimiter and the header, then reads the rows.

use super::Progress;
use super::collect::{Collected, Collector};
use super::node::Node;
use super::scan::{Scanner, Separator};
use super::select::{Pick, Request, Row};
use crate::data::error::{Fault, Problem, choose_from, quoted};
use crate::data::options::{Column, Delimiter, Format, Options, Position};
use crate::data::types::Type;

/// How many rows are searched for the header, and sampled for the delimiter.
const SAMPLE: usize = 30;

pub(super) fn read(
    text: &str,
    format: Format,
    request: Request,
    progress: Progress,
) -> Result<Collected, Fault> {
    let options = request.options;
    let columns = || std::iter::once(&request.key).chain(&request.values);
    let names: Vec<&str> = columns().filter_map(Column::only_name).collect();
    let candidates = scanners(text, format, options)?;

    let (mut scanner, header) = match (names.first(), options.header) {
        (Some(name), Some(false)) => {
            let problem = Problem::new(format!("with no header, no column is {}", quoted(name)));
            return Err(problem.help("give positions from 1, or remove `header`").nowhere());
        }
        (Some(_), _) => find_header(&candidates, &names)?,
        (None, None) if candidates[0].separator != Separator::None => {
            let problem = Problem::new("the first row may be a header or an entry")
                .help("set `header` to true or false, or name the column in `key`");
            return Err(problem.at(first_row(&mut { candidates[0] })?.first().map_or(0, |c| c.at)));
        }
        (None, header) => {
            let mut scanner = likeliest(&candidates)?;
            let cells = if header == Some(true) { first_row(&mut scanner)? } else { Vec::new() };
            (scanner, Header { cells, passed_over: None })
        }
    };

    let key = header.pick(&request.key)?;
    let mut values =
        request.values.iter().map(|c| header.pick(c)).collect::<Result<Vec<_>, _>>()?;
    if let (Some(Type::List(_)), [value], None) =
        (&request.value_type, &mut values[..], options.value_typing.split)
        && let (Some(Position::At(key)), Some(Position::At(at))) = (key.position, value.position)
        && key < at
        && at >= header.width()
    {
        // A slice in the last column can only mean a ragged row.
        value.position = Some(Position::From(at));
    }
    // A row may be wider than the header only if the rest of it is asked for.
    let ragged = std::iter::once(&key)
        .chain(&values)
        .any(|pick| matches!(pick.position, Some(Position::From(_))));
    let width = if ragged || header.cells.is_empty() { usize::MAX } else { header.width() };
    if let (Separator::None, [.., value]) = (scanner.separator, &values[..])
        && value.position != Some(Position::At(1))
    {
        let problem = Problem::new(format!("a line is one cell, so there is no {}", value.label));
        return Err(problem.help("set `delimiter`, or set `format` to csv or tsv").nowhere());
    }

    let mut collector = Collector::new(request, key, values)?;
    if let Some(at) = header.passed_over {
        collector.warn(Problem::new("rows above the header are not entries").at(at));
    }
    let (mut cells, mut report_at) = (Vec::new(), 0);
    while collector.wants_more() {
        match scanner.next_row(&mut cells) {
            Ok(true) => {
                let cells = &cells[..];
                if cells.len() > width && !cells[width..].iter().all(Node::is_empty_cell) {
                    collector.fault(too_wide(cells, width));
                } else {
                    collector.row(&Row { at: cells[0].at, cells, record: None });
                }
            }
            Ok(false) => break,
            Err(fault) => collector.fault(fault),
        }
        if scanner.at > report_at {
            progress(scanner.at, text.len());
            report_at += 1 << 20;
        }
    }
    Ok(collector.finish())
}

fn too_wide(cells: &[Node], width: usize) -> Fault {
    Fault::new(
        cells[width].at,
        format!("the row has {} cells, but the header has {width}", cells.len()),
        format!(
            "put a cell that holds the delimiter in quotes, \
             or set `value` to {width}.. to take the rest of the row"
        ),
    )
}

/// A scanner for each separator that the file might have, the format's own first.
fn scanners<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Vec<Scanner<'a>>, Fault> {
    let mut scanner = Scanner {
        text,
        at: 0,
        separator: Separator::None,
        quotes: format != Format::Lines,
        trim: !options.keep_spaces,
        comment: options.comment.as_deref(),
    };
    if scanner.comment == Some("") {
        let problem = Problem::new("an empty comment marker would skip every line");
        return Err(problem.help("set `comment` to text such as #, or remove it").nowhere());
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
            let problem = Problem::new(format!("{c:?} cannot separate cells"));
            let help = "set `delimiter` to an ASCII character that is no quote or line end";
            return Err(problem.help(help).nowhere());
        }
        (None, Format::Csv) => b",;\t".map(Separator::Byte).into(),
        (None, Format::Tsv) => vec![Separator::Byte(b'\t')],
        (None, _) => vec![Separator::None],
    };
    Ok(separators.into_iter().map(|separator| Scanner { separator, ..scanner }).collect())
}

fn first_row<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Node<'a>>, Fault> {
    let mut cells = Vec::new();
    Ok(if scanner.next_row(&mut cells)? { cells } else { Vec::new() })
}

/// The first rows that scan cleanly, each with the scanner as it stands after that row.
fn sample(mut scanner: Scanner) -> impl Iterator<Item = (Scanner, Vec<Node>)> {
    let rows = (0..SAMPLE).map(move |_| first_row(&mut scanner).map(|cells| (scanner, cells)));
    rows.flatten().take_while(|(_, cells)| !cells.is_empty())
}

/// With no names to go by: the separator that splits the most rows, if it splits most of them.
fn likeliest<'a>(candidates: &[Scanner<'a>]) -> Result<Scanner<'a>, Fault> {
    let [usual, others @ ..] = candidates else { unreachable!("there is always a separator") };
    let split = |scanner: &Scanner| sample(*scanner).filter(|(_, cells)| cells.len() > 1).count();
    let Some(other) = others.iter().max_by_key(|other| split(other)) else { return Ok(*usual) };
    let (by_usual, by_other) = (split(usual), split(other));
    if by_other * 2 <= sample(*other).count() || by_other < by_usual {
        return Ok(*usual);
    } else if by_other > by_usual {
        return Ok(*other);
    }
    // Both split every row. `a;1,5` is in doubt as `amp,&amp;` is not.
    let end = sample(*other).last().map_or(other.at, |(after, _)| after.at);
    let bytes = &other.text.as_bytes()[other.at..end];
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let is_decimal = |at: usize| at > 0 && is_digit(at - 1) && is_digit(at + 1);
    if (0..bytes.len()).all(|at| bytes[at] != b',' || is_decimal(at)) {
        let message = "the commas may separate cells, or be part of numbers";
        return Err(Fault::new(usual.at, message, "set `delimiter`"));
    }
    Ok(*usual)
}

/// A column's name with what differs between one person's typing and another's taken out.
fn loosely(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c == '_' || c == '-');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The first row that has all of `names`, and a scanner for the rows below it.
fn find_header<'a>(
    candidates: &[Scanner<'a>],
    names: &[&str],
) -> Result<(Scanner<'a>, Header<'a>), Fault> {
    let filled = |cells: &[Node]| cells.iter().filter(|cell| !cell.is_empty_cell()).count();
    let mut best: Option<((usize, bool), Scanner, Header)> = None;
    for &candidate in candidates {
        let mut above: Vec<(usize, usize)> = Vec::new();
        for (after, cells) in sample(candidate) {
            let (at, width) = (cells[0].at, filled(&cells));
            let like_an_entry = above.iter().find(|&&(_, other)| other >= width && width > 0);
            let passed_over = like_an_entry.map(|&(at, _)| at);
            let header = Header { cells, passed_over };
            let found = names.iter().filter(|name| !header.matches(name).is_empty()).count();
            if found == names.len() {
                return Ok((after, header));
            }
            // Failing that, the row that comes nearest makes the best message.
            if best.as_ref().is_none_or(|(score, ..)| (found, width > 1) > *score) {
                best = Some(((found, width > 1), after, header));
            }
            above.push((at, width));
        }
    }
    first_row(&mut { candidates[0] })?;
    best.map(|(_, after, header)| (after, header)).ok_or_else(|| {
        let message = format!("the file is empty, so it has no column {}", quoted(names[0]));
        Problem::new(message).help("an empty table still needs its header row").nowhere()
    })
}

/// The names of the columns, if any.
struct Header<'a> {
    cells: Vec<Node<'a>>,
    /// A row above the header that is too full to be only a title.
    passed_over: Option<usize>,
}

impl Header<'_> {
    fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty_cell()).map_or(0, |last| last + 1)
    }

    /// The positions of the columns called exactly `name`, or failing that, nearly.
    fn matches(&self, name: &str) -> Vec<usize> {
        let positions = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let cells = (1..).zip(&self.cells);
            cells.filter(|(_, cell)| cell.text().is_some_and(test)).map(|(at, _)| at).collect()
        };
        let (exact, loose) = (positions(&|cell| cell == name), loosely(name));
        let wordy = !loose.is_empty() && name.parse::<usize>().is_err();
        if exact.is_empty() && wordy { positions(&|cell| loosely(cell) == loose) } else { exact }
    }

    fn pick(&self, column: &Column) -> Result<Pick, Fault> {
        let name = column.name.as_deref().unwrap_or_default();
        let matches = if column.name.is_some() { self.matches(name) } else { Vec::new() };
        match matches[..] {
            [] if matches!(column.position, Some(Position::At(at)) if at > self.width())
                && !self.cells.is_empty() =>
            {
                Err(Fault::new(
                    self.cells[0].at,
                    format!(
                        "the header ends at column {}, before one that is chosen",
                        self.width()
                    ),
                    "check `delimiter`; if this row is a title, choose columns by name to skip it",
                ))
            }
            [] if column.position.is_some() => {
                Pick::new("column", column).map_err(Problem::nowhere)
            }
            [] => {
                let names: Vec<_> = self.cells.iter().filter_map(Node::text).collect();
                let mut help = choose_from(name, "columns", &names);
                if names.len() == 1 {
                    help += "; if the line holds several, set `delimiter`";
                }
                let at = self.cells.first().map_or(0, |cell| cell.at);
                Err(Fault::new(at, format!("there is no column {}", quoted(name)), help))
            }
            [at] => Ok(Pick {
                label: format!("column {}", quoted(name)),
                field: None,
                position: Some(Position::At(at)),
            }),
            [first, second, ..] => Err(Fault::new(
                self.cells[second - 1].at,
                format!("columns {first} and {second} are both called {}", quoted(name)),
                "rename one, or choose it by position",
            )),
        }
    }
}
