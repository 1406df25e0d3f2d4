//! A packed table of 300,000 keys: `cargo run -p example-large -- twelve thousand forty-two`.

use std::process::ExitCode;

#[cfg(test)]
mod english;

fks::include_table!(NUMBERS);

fn main() -> ExitCode {
    let words = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if let Some(number) = NUMBERS.get(&words) {
        println!("{number}");
        return ExitCode::SUCCESS;
    }
    eprintln!(
        "give a number from one to {} in words, such as: six hundred forty-two",
        NUMBERS.len()
    );
    ExitCode::FAILURE
}

#[test]
fn every_number_is_found_and_no_other() {
    assert_eq!(NUMBERS.get("twelve thousand forty-two"), Some(12_042));
    let speller = english::Speller::new();
    for number in 1..=english::LARGEST + 10_000 {
        let mut words = String::new();
        speller.spell(number, &mut words);
        assert_eq!(NUMBERS.get(&words), (number <= english::LARGEST).then_some(number));
    }
}
