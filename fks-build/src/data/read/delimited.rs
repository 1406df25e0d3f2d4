//! Lines, CSV and TSV: finds the delimiter and the header, then reads the rows.

use super::Progress;
use super::collect::{Collected, Collector};
use super::dialect::{first_row, likeliest, scanners};
use super::header::{Header, find_header};
use super::node::Node;
use super::scan::Separator;
use super::select::{Request, Row};
use crate::data::error::{Fault, Problem, quoted};
use crate::data::options::{Column, Format, Position};
use crate::data::types::Type;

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
            (scanner, Header::new(cells))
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
    // Only a row that starts as the header does is compared with it.
    let bytes = text.as_bytes();
    let mut header_start = header.cells.first().and_then(|cell| bytes.get(cell.at).copied());
    let (mut cells, mut report_at) = (Vec::new(), 0);
    while collector.wants_more() {
        match scanner.next_row(&mut cells) {
            Ok(true) => {
                let cells = &cells[..];
                if let Some(start) = header_start
                    && cells[0].at < bytes.len()
                    && bytes[cells[0].at] == start
                    && header.is_repeated_by(cells)
                {
                    let message = "this row repeats the header, and is read as an entry";
                    collector.warn(Problem::new(message).at(cells[0].at));
                    header_start = None;
                }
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
    // Much TSV has no quoting, and there two stray quotes would swallow the rows between them.
    if let (Some(at), Format::Tsv, None) = (scanner.rows_in_quotes, format, options.delimiter) {
        let message = "this quote runs over what look like rows; if quotes are ordinary text, \
            choose the format lines and the delimiter tab";
        collector.warn(Problem::new(message).at(at));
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
