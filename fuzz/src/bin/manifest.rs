//! The reader of manifests.

#![no_main]

use fks_build::__private::{Input, is_manifest, read_manifest};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = Input { path: "tables.toml".into(), bytes: bytes.to_vec() };
    let _ = is_manifest(&input);
    match read_manifest(input) {
        Ok(tables) => assert!(tables.iter().all(|table| !table.name.is_empty())),
        Err(error) => assert!(error.to_string().contains("tables.toml")),
    }
});
