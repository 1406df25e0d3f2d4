//! Tables from data files: packed tables, ranges and indexes.

#![no_std]
#![no_main]

use core::hint::black_box;

use test_small::keys::{FEW, MANY, mixed, sparse};
use test_small::{check, check_numbers, check_texts};

fks::include_table!(PLAIN);
fks::include_table!(PACKED);
fks::include_table!(PACKED_MANY);
fks::include_table!(RANGES);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_numbers("BY_NUMBER", FEW, sparse, |key| BY_NUMBER.get(&key).copied());
    check_texts("PACKED", FEW, mixed, |key| PACKED.get(key));
    check_numbers("PACKED_BY_NUMBER", FEW, sparse, |key| PACKED_BY_NUMBER.get(&key));
    check_texts("PACKED_MANY", MANY, mixed, |key| PACKED_MANY.get(key));
    check("verify", black_box(&PACKED).verify().is_ok());
    for key in (0..300_000).step_by(101) {
        let expected = match key {
            100_000..110_000 => Some(1),
            150_000..160_000 => Some(2),
            _ => None,
        };
        check("RANGES", RANGES.get(&black_box(key)) == expected);
    }
    test_small::pass()
}
