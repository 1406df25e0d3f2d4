//! Checks lookups on an ATmega1284P, and reports on its serial port.
//!
//! The chip has 16 KiB of RAM, which must hold the tables, so they are spread over several programs.

#![no_std]
#![feature(asm_experimental_arch)]

pub mod keys;

use core::hint::black_box;

use keys::Text;

const _: () = assert!(usize::BITS == 16);

/// Includes a file that the build script wrote.
#[macro_export]
macro_rules! generated {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"))
    };
}

/// Looks up `count` keys, as many others, and each key with one byte changed, added or removed.
#[inline(never)]
pub fn check_texts(name: &str, count: u16, key: fn(u16) -> Text, get: fn(&str) -> Option<u16>) {
    let get = black_box(get);
    check(name, get("").is_none());
    for i in 0..2 * count {
        let text = key(i);
        check(name, get(text.as_str()) == (i < count).then_some(i));
    }
    for i in 0..count {
        let text = key(i);
        for at in 0..text.len {
            let mut changed = text;
            changed.bytes[at] = b'#';
            check(name, get(changed.as_str()).is_none());
        }
        for len in [text.len - 1, (text.len + 1) % text.bytes.len()] {
            check(name, get(Text { len, ..text }.as_str()).is_none());
        }
    }
}

/// Looks up `count` keys, as many others, and numbers that equal a key once they are truncated.
#[inline(never)]
pub fn check_numbers(name: &str, count: u16, key: fn(u16) -> i64, get: fn(i64) -> Option<u16>) {
    let get = black_box(get);
    for i in 0..2 * count {
        check(name, get(key(i)) == (i < count).then_some(i));
        for bit in [0, 16, 31, 32, 48, 63] {
            check(name, get(key(i) ^ 1 << bit).is_none());
        }
    }
}

/// Ends the run with a failure unless `is_right`.
pub fn check(name: &str, is_right: bool) {
    if !is_right {
        print("wrong answer from ");
        stop(name);
    }
}

/// Ends a run in which every answer was right.
pub fn pass() -> ! {
    stop("all answers are right")
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    stop("panicked")
}

fn stop(message: &str) -> ! {
    print(message);
    print("\n");
    loop {
        // SAFETY: this touches no memory. simavr exits when the chip sleeps with interrupts off.
        unsafe { core::arch::asm!("cli", "sleep") };
    }
}

fn print(text: &str) {
    const STATUS: *mut u8 = 0xc0 as _;
    const CONTROL: *mut u8 = 0xc1 as _;
    const DATA: *mut u8 = 0xc6 as _;
    const TRANSMIT: u8 = 1 << 3;
    const READY: u8 = 1 << 5;
    for byte in text.bytes() {
        // SAFETY: these are the registers of the first serial port, which nothing else uses.
        unsafe {
            CONTROL.write_volatile(TRANSMIT);
            while STATUS.read_volatile() & READY == 0 {}
            DATA.write_volatile(byte);
        }
    }
}
