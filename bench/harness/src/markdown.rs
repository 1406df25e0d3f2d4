//! Tables of figures, for the terminal and for the file that the docs are made from.

use std::fs::File;

/// Prints a table whose first row is its head. If `FKS_BENCH_CSV` names a file, each cell is added
/// to it as a line of: the table's `name`, the row, the column and the figure.
pub fn report(name: &str, rows: &[Vec<String>]) {
    println!("{name}:\n\n{}", markdown(rows));
    let Some(path) = std::env::var_os("FKS_BENCH_CSV") else { return };
    let file =
        File::options().create(true).append(true).open(path).expect("the file of figures opens");
    let mut writer = csv::Writer::from_writer(file);
    for row in &rows[1..] {
        for (column, figure) in
            rows[0].iter().zip(row).skip(1).filter(|(_, figure)| !figure.is_empty())
        {
            writer
                .write_record([name, &row[0], column, figure])
                .expect("the file of figures is written");
        }
    }
}

/// A Markdown table, whose first row is its head.
pub fn markdown(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| format!("| {} |\n", row.join(" | "));
    let rule = format!("|---|{}\n", "---:|".repeat(rows[0].len() - 1));
    [line(&rows[0]), rule].into_iter().chain(rows[1..].iter().map(line)).collect()
}
