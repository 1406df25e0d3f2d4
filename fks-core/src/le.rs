//! Little-endian reads and writes that also run in const evaluation.
//!
//! They index one byte at a time, because that is also the fastest form in an unoptimised build
//! script.

#[inline(always)]
pub(crate) const fn u16_at(b: &[u8], at: usize) -> u16 {
    b[at] as u16 | (b[at + 1] as u16) << 8
}

/// Gives 0 if the bytes are out of range, so that a lookup contains no panic.
#[inline(always)]
pub(crate) const fn u32_at(b: &[u8], at: usize) -> u32 {
    // One check here lets the optimiser drop the four below, and make them one load.
    if b.len() < 4 || at > b.len() - 4 {
        return 0;
    }
    b[at] as u32 | (b[at + 1] as u32) << 8 | (b[at + 2] as u32) << 16 | (b[at + 3] as u32) << 24
}

#[inline(always)]
pub(crate) const fn u64_at(b: &[u8], at: usize) -> u64 {
    u32_at(b, at) as u64 | (u32_at(b, at + 4) as u64) << 32
}

/// Writes the low `width` bytes of `value`.
#[inline(always)]
pub(crate) const fn write_le(out: &mut [u8], at: usize, width: usize, mut value: u64) {
    let mut i = 0;
    while i < width {
        out[at + i] = value as u8;
        value >>= 8;
        i += 1;
    }
}
