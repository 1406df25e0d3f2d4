//! The parser as a program. On bare metal and WebAssembly it has no `std`, and as it declares no
//! allocator it would fail to link if a lookup needed one.

#![cfg_attr(any(target_os = "none", target_os = "unknown"), no_std, no_main)]

use core::hint::black_box;

/// A real device would read the command from a serial port.
fn next_pulse() -> Option<example_no_std::Pulse> {
    example_no_std::parse(black_box("red"), black_box("on"), black_box(2), black_box("s"))
}

#[cfg(any(target_os = "none", target_os = "unknown"))]
mod bare {
    #[allow(unsafe_code, reason = "the entry point must keep its name")]
    #[unsafe(no_mangle)]
    extern "C" fn _start() -> u32 {
        super::next_pulse().map_or(0, |pulse| pulse.milliseconds)
    }

    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo) -> ! {
        loop {}
    }
}

#[cfg(not(any(target_os = "none", target_os = "unknown")))]
fn main() {
    println!("{:?}", next_pulse());
}
