// The programs allow every lint, so Clippy would only spend time on them.
#![cfg(all(test, not(clippy)))]

extern crate fks;
extern crate test_differential;

include!(concat!(env!("OUT_DIR"), "/programs.rs"));
