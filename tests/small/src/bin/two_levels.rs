//! Two-level tables of strings.

#![no_std]
#![no_main]

use fks::Map;
use test_small::keys::{FEW, MANY, mixed, short};
use test_small::{check_texts, generated};

static NARROW: Map<&str, u16> = generated!("many_short");
static UNIVERSAL: Map<&str, u16> = generated!("universal");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_texts("NARROW", MANY, short, |key| NARROW.get(key).copied());
    check_texts("UNIVERSAL", FEW, mixed, |key| UNIVERSAL.get(key).copied());
    test_small::pass()
}
