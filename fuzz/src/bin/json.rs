//! The readers of JSON and JSON Lines.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fks_fuzz::compile(input, &["json", "jsonl"]));
