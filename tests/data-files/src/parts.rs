//! A list of machine parts, which the build script writes as CSV and the tests search row by row.

extern crate std;

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

#[derive(Clone)]
pub struct Part {
    /// Some come twice.
    pub code: String,
    pub number: Option<u32>,
    pub makers: Vec<String>,
    pub metal: &'static str,
    pub is_sold: bool,
}

pub fn parts() -> Vec<Part> {
    let part = |row: u32| {
        let mixed = row.wrapping_mul(2_654_435_761);
        let maker = |shift: u32| format!("m{}", (mixed >> shift) % 40);
        Part {
            code: format!("part-{}", row % 600),
            number: (!row.is_multiple_of(5)).then_some(mixed),
            makers: [vec![], vec![maker(8)], vec![maker(8), maker(16)]][row as usize % 3].clone(),
            metal: ["Fe", "iron", "Cu", "Sn"][(mixed >> 30) as usize],
            is_sold: !row.is_multiple_of(7),
        }
    };
    (0..700).map(part).collect()
}
