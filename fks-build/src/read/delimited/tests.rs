//! The scanner against the `csv` crate.

use fastrand::Rng;

use super::scan::{Scanner, Separator};

fn random_text(rng: &mut Rng, alphabet: &[&str], longest: usize) -> String {
    (0..rng.usize(..=longest)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

/// The rows of `text`, or `None` if the scanner finds an error.
fn scan(text: &str, delimiter: u8) -> Option<Vec<Vec<String>>> {
    let mut scanner = Scanner::new(text, Separator::Byte(delimiter));
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    while scanner.next_row(&mut cells).ok()? {
        rows.push(cells.iter().map(|cell| cell.text().unwrap().to_owned()).collect());
    }
    Some(rows)
}

fn filled(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    rows.into_iter().filter(|row| row.iter().any(|cell| !cell.is_empty())).collect()
}

const CSV_PIECES: &[&str] = &["a", "é", " ", ",", ";", "\t", "\"", "\n", "\r", "\r\n"];

#[test]
fn the_scanner_reads_back_what_the_csv_crate_writes() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let row =
            |rng: &mut Rng| (0..rng.usize(1..4)).map(|_| random_text(rng, CSV_PIECES, 4)).collect();
        let rows: Vec<Vec<String>> = (0..rng.usize(..5)).map(|_| row(&mut rng)).collect();
        let delimiter = rng.choice(*b",;\t").unwrap();
        let mut writer = csv::WriterBuilder::new()
            .flexible(true)
            .delimiter(delimiter)
            .quote_style(rng.choice([csv::QuoteStyle::Always, csv::QuoteStyle::Necessary]).unwrap())
            .terminator(rng.choice([csv::Terminator::CRLF, csv::Terminator::Any(b'\n')]).unwrap())
            .from_writer(Vec::new());
        rows.iter().for_each(|row| writer.write_record(row).unwrap());
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        assert_eq!(scan(&text, delimiter).map(filled), Some(filled(rows)), "{text:?}");
    }
}

#[test]
fn the_scanner_agrees_with_the_csv_crate_on_any_text_that_it_accepts() {
    let (mut rng, mut accepted) = (Rng::with_seed(2), 0);
    // Blanks are left out: after a closing quote the scanner drops them and the crate keeps them.
    let pieces = ["a", "é", ",", "\"", "\"\"", "\n", "\r"];
    for _ in 0..3000 {
        let text = random_text(&mut rng, &pieces, 12);
        let Some(rows) = scan(&text, b',') else { continue };
        let reader = csv::ReaderBuilder::new()
            .flexible(true)
            .has_headers(false)
            .from_reader(text.as_bytes());
        let expected =
            reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect());
        assert_eq!(filled(rows), filled(expected), "{text:?}");
        accepted += 1;
    }
    assert!(accepted > 1000, "{accepted}");
}
