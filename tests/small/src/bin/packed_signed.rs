//! Signed numbers in packed tables, which are decoded in 128 bits.

#![no_std]
#![no_main]

use core::hint::black_box;

use test_small::check;
use test_small::keys::{FEW, dense};

fks::include_table!(SIGNED);
fks::include_table!(SIGNED_RANGES);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    for i in 0..2 * FEW {
        let key = dense(i) as i16;
        let expected = (i < FEW).then_some((key as i8, key, key.into(), key.into()));
        check("SIGNED", SIGNED.get(&black_box(key)) == expected);
        check("SIGNED", SIGNED.get_key(&black_box(key)) == expected.map(|_| key));
    }
    for key in (i16::MIN..=i16::MAX).step_by(25) {
        let expected = match key {
            -3000..0 => Some((key, 1)),
            1000..4000 => Some((key, 2)),
            _ => None,
        };
        check("SIGNED_RANGES", SIGNED_RANGES.get_entry(&black_box(key)) == expected);
    }
    check("SIGNED_RANGES", SIGNED_RANGES.keys().eq((-3000..0).chain(1000..4000)));
    test_small::pass()
}
