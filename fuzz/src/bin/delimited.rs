//! The readers of lines, CSV and TSV.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fks_fuzz::compile(input, &["csv", "tsv", "txt"]));
