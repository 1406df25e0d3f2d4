//! Hides a word from the optimiser, at the cost of no instruction.
//!
//! A lookup has early exits, at which the compiler knows that it missed. Given that, it turns a
//! later selection between a hit and a miss back into a branch, whatever it was told.

#![allow(unsafe_code)]

/// `word`, with nothing known of where it came from. On other targets it is only `word`.
#[inline(always)]
#[allow(unused_mut, reason = "only some targets have the assembly")]
pub(crate) fn opaque(mut word: usize) -> usize {
    #[cfg(all(
        any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"),
        not(miri)
    ))]
    // SAFETY: the assembly is a comment, and leaves the register as it was.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) word, options(nomem, nostack, preserves_flags, pure));
    }
    word
}
