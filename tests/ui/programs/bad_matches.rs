const NAME: &str = "name";

fn arms(word: &str) {
    fks::fks_match!(word);
    fks::fks_match!(word, { "a" => {} });
    fks::fks_match!(word, { "a" => 1, "b" | "a" => 2, 3 => 3, _ => 4 });
    fks::fks_match!(word, { "a" => 1, _ => });
    fks::fks_match!(word, { #![ignore_ascii_case] NAME => 1, _ => 2 });
}

fn integers(byte: u8) {
    fks::fks_match!(byte, { 0 => {}, 2.. => {} });
}

fn malformed(byte: u8) {
    fks::fks_match!(byte, { 1 | => {}, 2 => 2 3 => {}, _ => {} });
}

fn main() {}
