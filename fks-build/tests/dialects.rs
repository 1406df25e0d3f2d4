//! Writes random tables in random CSV dialects, and reads them back.
//!
//! Each must be read correctly, or else give an error or a warning. When the options give the
//! dialect explicitly, it must be read correctly with no warning.

#![cfg(feature = "csv")]

use fastrand::Rng;
use fks_build::__private::{Input, OptionStyle, OptionValue, Options, load};

const NAMES: [&str; 4] = ["name", "code", "size", "note"];
const WORDS: [&str; 8] = ["oak", "Smith", "río", "blue", "John", "x", "name", "code"];

/// Titles that no reader could take for a row of a table, in any of the dialects.
const PLAIN_TITLES: [&str; 3] = ["Codes of the world", "Report:", "Exported on Monday"];

/// Titles that contain a delimiter or a column's name. They can be told from data only if columns
/// are selected by name.
const TRICKY_TITLES: [&str; 6] =
    ["Sorted by:{}name", "Codes, all of them", "Names; codes", "name", "Name{}{}", "Date:{}2024"];

fn cell(rng: &mut Rng, kind: u8, row: usize) -> String {
    let word = |rng: &mut Rng| rng.choice(WORDS).unwrap();
    let (a, b, n) = (word(rng), word(rng), rng.u8(..));
    // A column is mostly of one kind.
    match if rng.u8(..5) == 0 { rng.u8(..11) } else { kind } {
        0 => format!("{a}{row}"),
        1 => format!("{n}{row}"),
        2 => format!("{n},{row}"),
        3 => format!("{a}, {b}{row}"),
        4 => format!("{a}; {b}{row}"),
        5 => format!("{a};{b}{row}"),
        6 => format!("{a},{b}{row}"),
        7 => format!("#{n:02x}{row:04x}"),
        8 => format!("{a} \"{b}\" {row}"),
        9 => format!("&{a}{row};"),
        _ => format!("{a} {b}{row}"),
    }
}

struct Case {
    text: String,
    delimiter: u8,
    title_lines: usize,
    has_comments: bool,
    has_inline_comments: bool,
    /// The options that a user would start with.
    options: Vec<[String; 2]>,
    expected: Vec<[String; 2]>,
}

fn case(rng: &mut Rng) -> Case {
    let (width, delimiter) = (rng.usize(2..=4), rng.choice(*b",;\t").unwrap());
    let kinds: Vec<_> = (0..width).map(|_| if rng.bool() { 0 } else { rng.u8(..11) }).collect();
    let rows: Vec<Vec<_>> = (0..rng.choice([3, 5, 40]).unwrap())
        .map(|row| kinds.iter().map(|&kind| cell(rng, kind, row)).collect())
        .collect();
    let (has_header, has_inline_comments) = (rng.bool(), rng.u8(..8) == 0);
    let by_name = has_header && rng.u8(..4) > 0;
    let has_comments = has_inline_comments || rng.u8(..4) == 0;

    let mut lines = Vec::new();
    for _ in 0..rng.choice([0, 0, 1, 2]).unwrap() {
        let titles = if by_name && rng.bool() { &TRICKY_TITLES[..] } else { &PLAIN_TITLES[..] };
        lines.push(rng.choice(titles).unwrap().replace("{}", &char::from(delimiter).to_string()));
    }
    if !lines.is_empty() && rng.bool() {
        lines.push(String::new());
    }
    let title_lines = lines.len();
    let style = if rng.u8(..4) == 0 { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
    let header = has_header.then(|| NAMES[..width].iter().map(|name| name.to_string()).collect());
    for (index, row) in header.iter().chain(&rows).enumerate() {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(delimiter)
            .quote_style(style)
            .from_writer(Vec::new());
        writer.write_record(row).unwrap();
        let mut line =
            String::from_utf8(writer.into_inner().unwrap()).unwrap().trim_end().to_owned();
        if has_comments && (index == 1 || rng.u8(..6) == 0) {
            lines.push(
                rng.choice(["# a note", "# one, two", "# old; new", "## Part two"])
                    .unwrap()
                    .to_owned(),
            );
        }
        if has_inline_comments && index > 0 && rng.bool() {
            line += " # a remark";
        }
        lines.push(line);
    }

    let (key, value) = (rng.usize(..width), rng.usize(..width));
    let column = |at: usize| if by_name { NAMES[at].to_owned() } else { (at + 1).to_string() };
    let mut options = vec![["key".into(), column(key)]];
    let is_map = rng.u8(..4) > 0;
    if is_map {
        options.push(["value".into(), column(value)]);
    }
    if !by_name {
        options.push(["header".into(), has_header.to_string()]);
    }
    // Once `#` marks comments, any reader would skip a row that starts with `#f00`. Try another
    // case.
    let may_comment = rows.iter().all(|row| !row[0].starts_with('#'));
    if has_comments && !may_comment {
        return case(rng);
    }
    if has_inline_comments || (has_comments && rng.bool()) {
        options.push(["comment".into(), "#".into()]);
    }
    let entry = |row: &Vec<String>| {
        [row[key].clone(), if is_map { row[value].clone() } else { String::new() }]
    };
    let text = lines.join(rng.choice(["\n", "\r\n"]).unwrap()) + "\n";
    Case {
        text,
        delimiter,
        title_lines,
        has_comments,
        has_inline_comments,
        options,
        expected: rows.iter().map(entry).collect(),
    }
}

/// The entries, or else the first error or warning.
fn read(text: &str, explicit: &[[String; 2]]) -> Result<Vec<[String; 2]>, String> {
    let mut options = Options::default();
    for [name, value] in explicit {
        options.set(name, OptionValue::Text(value.clone())).unwrap();
    }
    let input = Input { path: "t.csv".into(), bytes: text.into() };
    let mut dataset = load(input, &options, &|_, _| {}).map_err(|error| error.to_string())?;
    if let Some(warning) = dataset.warnings.take().pop() {
        return Err(OptionStyle::Manifest.warning(warning));
    }
    let entries = dataset.entries;
    let value = |at| entries.value(at).map(|value| value.to_string()).unwrap_or_default();
    Ok((0..entries.len()).map(|at| [entries.key(at).to_string(), value(at)]).collect())
}

#[test]
fn a_table_is_read_correctly_or_reported() {
    const CASES: usize = 3000;
    let (mut rng, mut quiet) = (Rng::with_seed(12), 0);
    for _ in 0..CASES {
        let case = case(&mut rng);
        if let Ok(entries) = read(&case.text, &case.options) {
            assert_eq!(entries, case.expected, "{:?} with {:?}", case.text, case.options);
            quiet += 1;
        }

        let mut explicit = case.options.clone();
        explicit.push(["delimiter".into(), char::from(case.delimiter).into()]);
        explicit.push(["skip-rows".into(), case.title_lines.to_string()]);
        if case.has_comments {
            explicit.push(["comment".into(), "#".into()]);
        }
        if case.has_inline_comments {
            explicit.push(["inline-comment".into(), "# ".into()]);
        }
        assert_eq!(
            read(&case.text, &explicit),
            Ok(case.expected),
            "{:?} with {explicit:?}",
            case.text
        );
    }
    // A reader that reported every file would pass the checks above, so most must be read silently.
    assert!(quiet > CASES / 2, "{quiet}");
}
