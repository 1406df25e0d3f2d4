//! Prints the media type of each file extension given: `cargo run -p example-mime -- html`.

use std::process::ExitCode;

fks::include_table!(MIME);

fn main() -> ExitCode {
    let extensions: Vec<String> = std::env::args().skip(1).collect();
    if extensions.is_empty() {
        eprintln!("give some of the {} known extensions, such as html or png", MIME.len());
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for extension in &extensions {
        match MIME.get(extension.as_str()) {
            Some(media_type) => println!("{media_type}"),
            None => {
                eprintln!("unknown extension: {extension}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn the_table_agrees_with_its_file() {
    let rows: Vec<_> = include_str!("../data/mime.csv").lines().skip(1).collect();
    assert_eq!(MIME.len(), rows.len());
    for (extension, media_type) in rows.iter().map(|row| row.split_once(',').unwrap()) {
        assert_eq!(MIME.get(extension.to_uppercase().as_str()), Some(&media_type));
        assert_eq!(MIME.get(format!("{extension}~").as_str()), None);
    }
}
