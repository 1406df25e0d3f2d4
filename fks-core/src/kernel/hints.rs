//! Hints to the optimiser and to the processor. None of them changes a result.

#![allow(unsafe_code)]

/// An `if` that compiles to a conditional move and not to a branch. An unoptimised build uses a
/// plain `if`, because there the hint is a function call and gains nothing.
#[inline(always)]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    if !cfg!(debug_assertions) {
        return core::hint::select_unpredictable(condition, if_true, if_false);
    }
    if condition { if_true } else { if_false }
}

/// Returns `word`, but hides from the optimiser where it came from. It costs no instruction. On
/// targets without the assembly below, it hides nothing.
///
/// A lookup has early exits, at which the optimiser knows that the result is a miss. It would use
/// that knowledge to turn a later [`select`] between a hit and a miss back into a branch.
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

/// Keeps the optimiser from merging the branch before this with the one after it. It is no
/// instruction, and on other targets has no effect.
#[inline(always)]
pub(crate) fn barrier() {
    #[cfg(all(
        any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"),
        not(miri)
    ))]
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

/// Starts loading the first bytes of `items[at]` into cache, on targets where stable Rust can.
///
/// `at` need not be in range, so there is no bounds check.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], at: usize) {
    prefetch_address(items.as_ptr().wrapping_add(at));
}

/// [`prefetch`] for any address, valid or not.
#[inline(always)]
pub(crate) fn prefetch_address<T>(address: *const T) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: SSE is enabled, and a prefetch neither reads nor faults.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(all(target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
    // SAFETY: a prefetch neither reads nor faults, and changes no register.
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    let _ = address;
}
