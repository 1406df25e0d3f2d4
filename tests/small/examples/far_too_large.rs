//! Must not compile: a table's length does not fit in a `usize`.

#![no_std]
#![no_main]

static TABLE: fks::Map<&str, u16> = test_small::generated!("far_too_large");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    test_small::check("TABLE", TABLE.contains_key(core::hint::black_box("1")));
    test_small::pass()
}
