//! Must not compile: a value needs more than 16 bits.

#![no_std]
#![no_main]
// Cargo silences this lint in a dependency.
#![allow(overflowing_literals)]

static TABLE: fks::Map<usize, isize> = fks::fks_map! { 1 => 300, 65_535 => -40_000 };

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    test_small::check("TABLE", TABLE.contains_key(&core::hint::black_box(1)));
    test_small::pass()
}
