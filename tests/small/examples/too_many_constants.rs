//! Must not compile: a table has too many constant keys.

#![no_std]
#![no_main]

static TABLE: fks::Map<i64, u16> = test_small::generated!("too_many_constants");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    test_small::check("TABLE", TABLE.contains_key(core::hint::black_box(&1)));
    test_small::pass()
}
