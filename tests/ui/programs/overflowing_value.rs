#![allow(overflowing_literals)]

pub struct Row {
    pub wide: u32,
    pub narrow: Option<&'static [i8]>,
}

pub static PLAIN: fks::Map<u8, u8> = fks::fks_map! { 1 => 200, 2 => 300 };
pub static DEEP: fks::Map<u8, Row> = fks::fks_map! {
    1 => Row { wide: 70000, narrow: None },
    2 => Row { narrow: Some(&[1, -129]), wide: 1 },
};
pub static FLOAT: fks::Map<u8, f32> = fks::fks_map! { 1 => 1e38, 2 => 1e39 };

fn main() {}
