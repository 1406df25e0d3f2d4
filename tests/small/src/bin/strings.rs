//! Small tables of strings.

#![no_std]
#![no_main]

use fks::{Map, OrderedMap, Set};
use test_small::keys::{FEW, long, medium, mixed, short};
use test_small::{check, check_texts, generated};

static SHORT: Map<&str, u16> = generated!("short");
static MEDIUM: OrderedMap<&str, u16> = generated!("medium");
static MIXED: Map<&str, u16> = generated!("mixed");
static LONG: Map<&str, u16> = generated!("built_long");
static SET: Set<&str> = generated!("set");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_texts("SHORT", FEW, short, |key| SHORT.get(key).copied());
    check_texts("MEDIUM", FEW, medium, |key| MEDIUM.get(key).copied());
    check(
        "MEDIUM",
        MEDIUM.get_index(core::hint::black_box("THEAAICKBROWNFOXJUMPSOVERTHELAZY")) == Some(0),
    );
    check_texts("MIXED", FEW, mixed, |key| Some(MIXED.get_or(key, FEW)).filter(|&i| i != FEW));
    check_texts("LONG", FEW, long, |key| LONG.get(key).copied());
    check_texts("SET", FEW, long, |key| {
        SET.contains(key).then(|| u16::from(key.as_bytes()[21].wrapping_sub(b'a')))
    });
    test_small::pass()
}
