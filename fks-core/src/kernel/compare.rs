//! Compares two keys a *window* (16 bytes) at a time, with only one branch at the end.
//!
//! `memcmp` is a function call, and it stops at the first difference with a branch that is hard to
//! predict. Here the differences of all the windows are ORed together, and tested once.

use crate::hash::words::{SHORT, WINDOW, WORD, lowercase_if};
use crate::key::Limb;

/// The bits in which two limbs differ, gathered into one word.
#[inline(always)]
pub(crate) fn differing_bits(a: Limb, b: Limb) -> u64 {
    (a.low ^ b.low) | (a.high ^ b.high)
}

/// For each length up to 15, a mask of the bits that [`ends_differ`] compares.
///
/// The stored key is loaded as two whole words, which may include bytes from outside it. The mask
/// keeps the bits that belong to the key and are in the same place in the query's ends.
const KEY_MASKS: &[Limb; SHORT + 1] = &{
    let mut masks = [Limb { low: u64::MAX, high: !0xff }; SHORT + 1];
    let mut len = 0;
    while len < WORD {
        masks[len] = match len {
            ..4 => Limb { low: (1 << (8 * len)) - 1, high: 0 },
            _ => Limb { low: u32::MAX as u64, high: u64::MAX << 32 },
        };
        len += 1;
    }
    masks
};

/// Compares a short query with a stored key of the same length. Returns zero if they are equal.
///
/// `ends` are the query's. `stored.low` is the 8 bytes that start where the stored key starts, and
/// `stored.high` is the 8 bytes that end where it ends.
#[inline(always)]
pub(crate) fn ends_differ(ends: Limb, stored: Limb, len: usize, ignore_case: bool) -> u64 {
    let (stored, mask) = (fast_lowercase_if(stored, ignore_case), KEY_MASKS[len % (SHORT + 1)]);
    (ends.low ^ stored.low) & mask.low | (ends.high ^ stored.high) & mask.high
}

// An unoptimised build does not use vectors, because there each intrinsic is a function call.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(debug_assertions))))]
pub(crate) use WordDifference as Difference;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(debug_assertions)))]
pub(crate) use sse2::VectorDifference as Difference;

/// `hash::words::lowercase_if`, in the fastest way that the target has.
#[inline(always)]
pub(crate) fn fast_lowercase_if(limb: Limb, ignore_case: bool) -> Limb {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if ignore_case && !cfg!(debug_assertions) {
        return sse2::lowercase(limb);
    }
    lowercase_if(limb, ignore_case)
}

/// Accumulates the differences between pairs of windows. It works on any target.
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]
pub(crate) struct WordDifference(u64);

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]
impl WordDifference {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(0)
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, a: &[u8; WINDOW], b: &[u8; WINDOW], ignore_case: bool) {
        self.0 |= differing_bits(
            lowercase_if(Limb::from_bytes(a), ignore_case),
            lowercase_if(Limb::from_bytes(b), ignore_case),
        );
    }

    /// Zero if there were none.
    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }
}

/// `WordDifference` in one SSE2 register. That leaves the general registers free for the caller,
/// and converts to lower case in four instructions.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(debug_assertions, allow(dead_code))]
#[allow(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{
        __m128i, _mm_add_epi8, _mm_and_si128, _mm_andnot_si128, _mm_cmpeq_epi8, _mm_cmplt_epi8,
        _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
        _mm_xor_si128,
    };
    use core::mem::transmute;

    use crate::hash::words::WINDOW;
    use crate::key::Limb;

    #[inline(always)]
    pub(super) fn lowercase(limb: Limb) -> Limb {
        // SAFETY: SSE2 is enabled, and any 16 bytes are a valid vector and two valid words.
        unsafe {
            let bytes: __m128i = transmute([limb.low, limb.high]);
            // Add an offset that moves `A` to `i8::MIN`. One signed comparison then finds all 26
            // capitals.
            let shifted = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - b'A') as i8));
            let capitals = _mm_cmplt_epi8(shifted, _mm_set1_epi8(i8::MIN + 26));
            let [low, high] = transmute::<__m128i, [u64; 2]>(_mm_or_si128(
                bytes,
                _mm_and_si128(capitals, _mm_set1_epi8(0x20)),
            ));
            Limb { low, high }
        }
    }

    pub(crate) struct VectorDifference(__m128i);

    impl VectorDifference {
        #[inline(always)]
        pub(crate) fn new() -> Self {
            // SAFETY: this module is only compiled with SSE2 enabled.
            Self(unsafe { _mm_setzero_si128() })
        }

        #[inline(always)]
        pub(crate) fn add(&mut self, a: &[u8; WINDOW], b: &[u8; WINDOW], ignore_case: bool) {
            // SAFETY: SSE2 is enabled, and each unaligned load reads the 16 bytes of a reference.
            unsafe {
                let a = _mm_loadu_si128(a.as_ptr().cast());
                let mut bits = _mm_xor_si128(a, _mm_loadu_si128(b.as_ptr().cast()));
                if ignore_case {
                    // Set the case bit, and add an offset that moves `b'a'` to `i8::MIN`. One
                    // signed comparison then finds all the letters, whose case bit is ignored.
                    let case = _mm_set1_epi8(0x20);
                    let shifted =
                        _mm_add_epi8(_mm_or_si128(a, case), _mm_set1_epi8((0x80 - b'a') as i8));
                    let letters = _mm_cmplt_epi8(shifted, _mm_set1_epi8(i8::MIN + 26));
                    bits = _mm_andnot_si128(_mm_and_si128(letters, case), bits);
                }
                self.0 = _mm_or_si128(self.0, bits);
            }
        }

        #[inline(always)]
        pub(crate) fn bits(self) -> u64 {
            // SAFETY: SSE2 is enabled.
            let same = unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, _mm_setzero_si128())) };
            u64::from(same as u32 ^ 0xffff)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Tests both implementations by name, because `Difference` is only one of them in any build.
    #[test]
    fn both_forms_agree_with_std_on_every_pair_of_bytes() {
        for (x, y) in (0..=255u8).flat_map(|x| (0..=255u8).map(move |y| (x, y))) {
            let (mut a, mut b) = ([b'k'; WINDOW], [b'k'; WINDOW]);
            let at = usize::from(x.wrapping_add(y / 32)) % WINDOW;
            (a[at], b[at]) = (x, y);
            for (ignore_case, same) in [(false, x == y), (true, x.eq_ignore_ascii_case(&y))] {
                let mut words = WordDifference::new();
                words.add(&a, &b, ignore_case);
                assert_eq!(words.bits() == 0, same, "{x} {y} {ignore_case}");
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                {
                    let mut vector = sse2::VectorDifference::new();
                    vector.add(&a, &b, ignore_case);
                    assert_eq!(vector.bits() == 0, same, "{x} {y} {ignore_case}");
                    let lower = Limb::from_bytes(&a.map(|byte| byte.to_ascii_lowercase()));
                    assert_eq!(sse2::lowercase(Limb::from_bytes(&a)), lower);
                }
            }
        }
    }
}
