//! A table with 8-byte buckets and an index, and a lookup of several keys at once.

#![no_std]
#![no_main]

use fks::OrderedMap;
use test_small::keys::{MANY, short};
use test_small::{check_texts, generated};

static WIDE: OrderedMap<&str, u16> = generated!("built_wide");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_texts("WIDE", MANY, short, |key| WIDE.get(key).copied());
    check_texts("get_many", MANY, short, |key| WIDE.get_many(["", key]).nth(1)?.copied());
    test_small::pass()
}
