//! Must not compile: a `usize` cannot number the positions of these ranges.

#![no_std]
#![no_main]

fks::include_table!(WIDE_RANGES);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    test_small::check("WIDE_RANGES", WIDE_RANGES.contains_key(core::hint::black_box(&1)));
    test_small::pass()
}
