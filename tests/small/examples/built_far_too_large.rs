//! Must not compile: the length of a builder's table does not fit in a `usize`.

#![no_std]
#![no_main]

static TABLE: fks::Set<&str> = test_small::generated!("built_far_too_large");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    test_small::check("TABLE", TABLE.contains(core::hint::black_box("1")));
    test_small::pass()
}
