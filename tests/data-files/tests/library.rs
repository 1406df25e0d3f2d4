//! The library of docs/libraries.md. The build script compiles its manifest, in `library`.

use std::fs;
use std::path::Path;

mod tables {
    fks::include_table!(NAMES);
}

pub use tables::Country;

/// The English name of a country.
pub fn english_name(country: Country) -> &'static str {
    tables::NAMES[&country]
}

/// The country that has this numeric code.
pub fn by_number(number: u16) -> Option<Country> {
    let (country, _name) = tables::NUMBERS.get_row(&number)?;
    Some(*country)
}

#[test]
fn the_library_answers() {
    assert_eq!(english_name(Country::NO), "Norway");
    assert_eq!([by_number(250), by_number(251)], [Some(Country::FR), None]);
    assert_eq!(size_of::<Country>(), 2);
}

#[test]
fn the_guide_shows_what_is_compiled() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &str| fs::read_to_string(package.join(path)).unwrap();
    let page = read("../../docs/libraries.md");
    let after = |start: &str| page.split_once(start).unwrap().1.split_once("```").unwrap().0;
    assert_eq!(after("```text\n"), read("library/data/countries.csv"));
    assert_eq!(after("```toml\n"), read("library/fks.toml"));
    assert!(read("tests/library.rs").contains(after("mod tables;\n")));
}
