//! Tables for the terminal and the docs alike.

/// Prints a Markdown table, whose first row is its head, with the columns aligned.
pub fn markdown(rows: &[Vec<String>]) {
    let widths: Vec<_> = (0..rows[0].len())
        .map(|at| rows.iter().map(|row| row[at].len()).max().unwrap_or(0))
        .collect();
    let rule = widths
        .iter()
        .enumerate()
        .map(|(at, &width)| "-".repeat(width.max(2) - 1) + if at == 0 { "-" } else { ":" });
    let rule: Vec<_> = rule.collect();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        let cells = row.iter().zip(&widths).enumerate();
        let cells =
            cells.map(
                |(at, (cell, &width))| {
                    if at == 0 { format!("{cell:width$}") } else { format!("{cell:>width$}") }
                },
            );
        println!("| {} |", cells.collect::<Vec<_>>().join(" | "));
    }
    println!();
}
