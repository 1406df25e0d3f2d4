//! Draws the README's chart: each table's mean time on the string key sets.

use std::fmt::Write;

use harness::TableKind;

use crate::cell::{Cell, geometric_mean};

const SHOWN: [TableKind; 6] = [
    TableKind::Map,
    TableKind::Hashify,
    TableKind::Hashbrown,
    TableKind::Frozen,
    TableKind::Quickphf,
    TableKind::Phf,
];
const ROW: usize = 26;
const LONGEST_BAR: f64 = 440.0;

/// Only tables that ran on every set are shown, so that their means compare.
pub fn svg(cells: &[Cell<'_>]) -> String {
    let texts = || cells.iter().filter(|cell| cell.set.is_text());
    let mean = |table| geometric_mean(texts().filter_map(|cell| cell.times.get(&table).copied()));
    let mut bars: Vec<_> =
        SHOWN.into_iter().filter_map(|table| Some((table, mean(table)?))).collect();
    bars.sort_by(|a, b| a.1.total_cmp(&b.1));
    let slowest = bars.last().map_or(1.0, |bar| bar.1);

    let height = 50 + ROW * bars.len();
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="640" height="{height}" font-family="sans-serif" font-size="14" fill="#222">
<rect width="640" height="{height}" rx="6" fill="#fff"/>
<text x="16" y="26" font-weight="bold">Nanoseconds a string lookup (geometric mean of {} cells)</text>
"##,
        texts().count(),
    );
    for (at, (table, time)) in bars.into_iter().enumerate() {
        let (top, width) = (40 + ROW * at, time / slowest * LONGEST_BAR);
        let colour = if table == TableKind::Map { "#d9480f" } else { "#adb5bd" };
        let (baseline, after) = (top + 14, 118.0 + width);
        writeln!(
            svg,
            r#"<text x="102" y="{baseline}" text-anchor="end">{}</text><rect x="110" y="{top}" width="{width:.0}" height="18" fill="{colour}"/><text x="{after:.0}" y="{baseline}">{time:.1}</text>"#,
            table.name(),
        )
        .unwrap();
    }
    svg + "</svg>\n"
}
