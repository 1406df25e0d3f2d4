//! A guard for 128-bit sums, which the compiler can get wrong on AVR.

/// Wraps each operand of a 128-bit addition or subtraction. On other targets than AVR it does nothing.
///
/// LLVM for AVR adds a constant by subtracting its negation. In a number of more than 64 bits it
/// then takes the borrow for a carry, and the sum is wrong. So no operand may be a constant that it
/// can see.
#[inline(always)]
pub(crate) const fn summand(value: u128) -> u128 {
    if cfg!(target_arch = "avr") { core::hint::black_box(value) } else { value }
}
