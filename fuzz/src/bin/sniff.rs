//! `fks sniff`, on files of every format.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fks_fuzz::sniff(input));
