//! Must fail when it runs, to show that a wrong answer is noticed: the table lacks the last key.

#![no_std]
#![no_main]

use test_small::keys::{FEW, short};
use test_small::{check_texts, generated};

static SHORT: fks::Map<&str, u16> = generated!("short");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_texts("SHORT", FEW + 1, short, |key| SHORT.get(key).copied());
    test_small::pass()
}
