//! What surrounds every packed table: its magic number, version, length and checksum.

use super::error::OpenError;
use crate::le::{u16_at, u64_at};

/// The first bytes of a packed table. No text file starts so.
pub const MAGIC: [u8; 4] = *b"\x89FKS";
/// The version of a table that needs nothing from a later one.
pub(super) const FIRST_VERSION: u16 = 1;
/// It adds shared blocks and tuple keys.
pub(super) const SECOND_VERSION: u16 = 2;
pub(super) const HEADER_BYTES: usize = 32;
pub(super) const CHECKSUM_BYTES: usize = 8;

/// The checks that every later format will pass through unchanged, and then the length.
pub(super) const fn check_frame(bytes: &[u8]) -> Result<(), OpenError> {
    let mut at = 0;
    while at < MAGIC.len() && at < bytes.len() {
        if bytes[at] != MAGIC[at] {
            return Err(OpenError::NotPacked);
        }
        at += 1;
    }
    if bytes.len() >= 6 {
        match u16_at(bytes, 4) {
            0 => return Err(OpenError::Malformed),
            FIRST_VERSION | SECOND_VERSION => {}
            version => return Err(OpenError::TooNew { version }),
        }
    }
    let (found, least) = (bytes.len() as u64, (HEADER_BYTES + CHECKSUM_BYTES) as u64);
    let stated = if found >= 16 { u64_at(bytes, 8) } else { 0 };
    let expected = if stated > least { stated } else { least };
    if found == expected { Ok(()) } else { Err(OpenError::WrongLength { expected, found }) }
}

/// The frame must be sound.
pub(super) fn check_sum(bytes: &[u8]) -> Result<(), OpenError> {
    let end = bytes.len() - CHECKSUM_BYTES;
    if checksum(&bytes[..end]) == u64_at(bytes, end) { Ok(()) } else { Err(OpenError::Checksum) }
}

/// Each step is a bijection, so a change within any one word always shows.
pub fn checksum(bytes: &[u8]) -> u64 {
    #[inline(always)]
    fn step(sum: u64, word: u64) -> u64 {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let sum = (sum ^ word).wrapping_mul(ODD);
        let sum = (sum ^ sum >> 32).wrapping_mul(ODD);
        sum ^ sum >> 32
    }
    let (words, rest) = bytes.as_chunks();
    let mut sum = bytes.len() as u64;
    // Not a `for`, whose calls would double the time in an unoptimised build script.
    let mut at = 0;
    while at < words.len() {
        sum = step(sum, u64::from_le_bytes(words[at]));
        at += 1;
    }
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    step(sum, u64::from_le_bytes(last))
}
