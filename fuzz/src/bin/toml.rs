//! The reader of TOML.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fks_fuzz::compile(input, &["toml"]));
