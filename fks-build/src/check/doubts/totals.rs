//! The row of totals that a spreadsheet ends with.

use crate::diagnostic::Diagnostic;
use crate::read::node::Node;

const LABELS: [&str; 6] = ["Total", "TOTAL", "Totals", "Total:", "Grand Total", "Grand total"];

/// A warning if the file's `last` row has such a label, and then nothing but numbers.
pub(super) fn warning(last: &[Node]) -> Option<Diagnostic> {
    let (first, rest) = last.split_first().filter(|(_, rest)| !rest.is_empty())?;
    let label = first.text().filter(|label| LABELS.contains(label))?;
    let is_figure =
        |cell: &Node| cell.text().is_some_and(|text| !text.contains(char::is_alphabetic));
    rest.iter().all(is_figure).then(|| {
        let help = format!("set `keep` to \"1!={label}\" to drop it, or to 1 to keep it");
        Diagnostic::placed(first.at, "this row looks like a total, and is read as an entry", help)
    })
}
