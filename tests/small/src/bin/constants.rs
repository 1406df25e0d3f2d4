//! Tables of constant keys, which rustc builds with a 16-bit `usize`. Both are as large as they may be.

#![no_std]
#![no_main]

use fks::Map;
use test_small::keys::{mixed, sparse};
use test_small::{check_numbers, check_texts, generated};

static TEXTS: Map<&str, u16> = generated!("constant_texts");
static NUMBERS: Map<i64, u16> = generated!("constant_numbers");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_texts("TEXTS", 90, mixed, |key| TEXTS.get(key).copied());
    check_numbers("NUMBERS", 90, sparse, |key| NUMBERS.get(&key).copied());
    test_small::pass()
}
