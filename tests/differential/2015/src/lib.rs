#![cfg(test)]

extern crate differential;
extern crate fks;

include!(concat!(env!("OUT_DIR"), "/programs.rs"));
