//! The readers of lines, CSV, TSV, Unicode's data files and Java's properties.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fks_fuzz::compile(
    input,
    &["csv", "tsv", "txt", "properties"]
));
