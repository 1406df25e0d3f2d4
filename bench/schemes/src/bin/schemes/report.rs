//! Prints measurements as Markdown tables, with theory beside them.

use std::io::{self, Write};

use crate::measure::{Cost, Figures};
use crate::theory::{Theory, strays};

/// A scheme as measured.
pub struct Row {
    pub scheme: String,
    pub hash: &'static str,
    pub theory: Theory,
    pub figures: Figures,
}

/// A figure, then the prediction in brackets, and a star if the two are far apart.
pub fn beside(measured: f64, predicted: Option<f64>) -> String {
    match predicted {
        Some(predicted) if strays(measured, predicted) => {
            format!("{measured:.2} ({predicted:.2}) *")
        }
        Some(predicted) => format!("{measured:.2} ({predicted:.2})"),
        None => format!("{measured:.2}"),
    }
}

/// Prints a titled table, padded so that it also reads well in a terminal.
pub fn table<const N: usize>(
    out: &mut impl Write,
    title: &str,
    headings: [&str; N],
    rows: &[[String; N]],
) -> io::Result<()> {
    let headings = headings.map(String::from);
    let widths: [usize; N] = std::array::from_fn(|column| {
        let cells = rows.iter().chain([&headings]).map(|row| &row[column]);
        cells.fold(0, |width, cell| cell.chars().count().max(width))
    });
    let rule = widths.map(|width| "-".repeat(width));
    writeln!(out, "\n## {title}\n")?;
    for row in [&headings, &rule].into_iter().chain(rows) {
        for (cell, width) in row.iter().zip(widths) {
            write!(out, "| {cell:width$} ")?;
        }
        writeln!(out, "|")?;
    }
    Ok(())
}

pub fn schemes(out: &mut impl Write, title: &str, rows: Vec<Row>) -> io::Result<()> {
    let headings =
        ["Scheme", "Hash", "Hit", "Miss", "Worst", "Cells", "Bytes", "Build ns", "Lookup ns"];
    let cells = |row: Row| {
        let Figures { hit, miss, .. } = row.figures;
        let both = |figure: fn(Cost) -> String| format!("{} / {}", figure(hit), figure(miss));
        [
            row.scheme,
            row.hash.into(),
            beside(hit.mean_reads, row.theory.hit),
            beside(miss.mean_reads, row.theory.miss),
            both(|cost| cost.worst_reads.to_string()),
            format!("{:.2}", row.figures.cells_per_key),
            format!("{:.0}", row.figures.bytes_per_key),
            format!("{:.0}", row.figures.build_nanoseconds_per_key),
            both(|cost| format!("{:.1}", cost.nanoseconds)),
        ]
    };
    table(out, title, headings, &rows.into_iter().map(cells).collect::<Vec<_>>())
}
