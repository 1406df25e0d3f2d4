//! Tables of integers and of tuples.

#![no_std]
#![no_main]

use fks::{Map, OrderedMap, OrderedSet};
use test_small::keys::{FEW, MANY, dense, short, sparse};
use test_small::{check_numbers, check_texts, generated};

static DENSE: Map<i64, u16> = generated!("dense");
static SPARSE: Map<i64, u16> = generated!("sparse");
static SET: OrderedSet<i64> = generated!("ordered_set");
static NARROW: OrderedMap<i64, u16> = generated!("built_sparse");
static UNIVERSAL: Map<i64, u16> = generated!("built_universal");
static TUPLES: Map<(&str, isize), u16> = generated!("tuples");
static MANY_TUPLES: Map<(i64, i16), u16> = generated!("built_tuples");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_numbers("DENSE", FEW, dense, |key| DENSE.get(&key).copied());
    check_numbers("SPARSE", FEW, sparse, |key| SPARSE.get(&key).copied());
    check_numbers("SET", FEW, sparse, |key| SET.get_index(&key).map(|i| i as u16));
    check_numbers("NARROW", MANY, sparse, |key| NARROW.get(&key).copied());
    check_numbers("UNIVERSAL", FEW, sparse, |key| UNIVERSAL.get(&key).copied());
    check_texts("TUPLES", FEW, short, |key| TUPLES.get(&(key, -300)).copied());
    check_numbers("MANY_TUPLES", MANY, sparse, |key| MANY_TUPLES.get(&(key, i16::MIN)).copied());
    test_small::pass()
}
