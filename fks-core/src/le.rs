//! Little-endian reads and writes that also run in const evaluation.
//!
//! They make few calls, because each is slow there and in an unoptimised build script.

/// Like [`u32_at`], it gives 0 if the byte is out of range.
#[inline(always)]
pub(crate) const fn u8_at(b: &[u8], at: usize) -> u8 {
    if at < b.len() { b[at] } else { 0 }
}

#[inline(always)]
pub(crate) const fn u16_at(b: &[u8], at: usize) -> u16 {
    b[at] as u16 | (b[at + 1] as u16) << 8
}

/// Gives 0 if the bytes are out of range, so that a lookup contains no panic.
#[inline(always)]
pub(crate) const fn u32_at(bytes: &[u8], at: usize) -> u32 {
    let Some((_, &[a, b, c, d, ..])) = bytes.split_at_checked(at) else { return 0 };
    a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24
}

/// Like [`u32_at`], it gives 0 if the bytes are out of range.
#[inline(always)]
pub(crate) const fn u64_at(bytes: &[u8], at: usize) -> u64 {
    let Some((_, &[a, b, c, d, e, f, g, h, ..])) = bytes.split_at_checked(at) else { return 0 };
    u64::from_le_bytes([a, b, c, d, e, f, g, h])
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
