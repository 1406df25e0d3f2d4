#![allow(overflowing_literals)]

pub static HIGH: fks::Map<u8, u8> = fks::fks_map! { 1 => 1, 256 => 2, 200 => 3 };
pub static LOW: fks::Set<i8> = fks::fks_set! { -129, -1, 5 };
pub static NESTED: fks::Set<(u32, u8)> = fks::fks_set! { (70000, 1), (1, 300) };
pub static BESIDE_A_CONSTANT: fks::Set<u8> = fks::fks_set! { u8::MAX, 256 };
pub static LIST: fks::Set<&[i8]> = fks::fks_set! { &[1], &[2, 0xff] };
pub const ARM: bool = fks::fks_match!(0u8, { 256 => true, _ => false });
pub static OPTION: fks::Set<Option<u8>> = fks::fks_set! { None, Some(300) };
pub static DERIVED: fks::Set<S> = fks::fks_set! { S(1), S(301) };

#[derive(fks::Key)]
pub struct S(u8);

fn main() {}
