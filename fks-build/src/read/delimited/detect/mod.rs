//! Judges how a file of cells is laid out: its delimiter, header, title and comments.
//!
//! The reader takes the result of [`detect_layout`], the lints warn where the options disagree with
//! what is found here, and `fks sniff` prints what `guess` makes of the same findings. A build never
//! guesses, so it does not compile that module.

// Each module imports only from those above it.

pub(crate) mod comments;

pub(crate) mod title;

pub(crate) mod delimiter;

pub(crate) mod header;

#[cfg(feature = "sniff")]
pub(crate) mod guess;

use super::scan::Separator;
use crate::diagnostic::{Diagnostic, quoted};
use crate::options::{format::Format, set::Options};
use crate::read::rows::HeaderRow;
use delimiter::{choose_delimiter, scanners};
use header::{HeaderSearch, Layout};

/// Finds the delimiter and the header, as far as the options leave them open.
pub(crate) fn detect_layout<'a>(
    text: &'a str,
    format: Format,
    options: &'a Options,
) -> Result<Layout<'a>, Diagnostic> {
    let scanners = scanners(text, format, options)?;
    // If the header has a column called `a,b`, prefer it to the two columns `a` and `b`.
    let (whole, columns) = (options.chosen_columns(|_| true), options.chosen_columns(|_| false));
    if whole != columns
        && options.header != Some(false)
        && let Some(layout) = HeaderSearch::new(&whole, options).best(&scanners)
    {
        return Ok(layout);
    }
    let search = HeaderSearch::new(&columns, options);
    match (search.names.first(), options.header) {
        (Some(name), Some(false)) => {
            let message = format!("there is no header, so no column is called {}", quoted(name));
            Err(Diagnostic::new(message).help("give positions from 1, or remove `header`"))
        }
        (Some(_), _) => search.best(&scanners).map_or_else(|| search.nearest(&scanners), Ok),
        (None, None) if scanners[0].separator != Separator::None => {
            let mut scanner = scanners[0];
            Err(Diagnostic::new_at(
                scanner.take_row()?.first().map_or(0, |cell| cell.at),
                "the first row may be a header or an entry",
                "set `header` to true or false, or name the column in `key`",
            ))
        }
        (None, header) => {
            let positions: Vec<_> = columns.iter().filter_map(|it| it.position).collect();
            let (mut scanner, warning) = choose_delimiter(&scanners, &positions)?;
            let cells = if header == Some(true) { scanner.take_row()? } else { Vec::new() };
            Ok(Layout { scanner, header: HeaderRow::new(cells), titles: 0, warning, start: 0 })
        }
    }
}
