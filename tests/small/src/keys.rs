//! Numbered keys, which the host puts in tables and the firmware looks up.
//!
//! A table of n keys maps key i to i, for each i below n. So every answer is known without fks.

/// The size of a one-level table.
pub const FEW: u16 = 24;
/// The size of a two-level table. One level holds at most 256 keys.
pub const MANY: u16 = 260;

/// A string of lower-case letters that needs no allocator.
#[derive(Clone, Copy)]
pub struct Text {
    pub bytes: [u8; 48],
    pub len: usize,
}

impl Text {
    /// Two letters, from `at` on, tell key `i` from the others.
    fn new(i: u16, len: u16, at: usize) -> Self {
        let mut bytes = *b"thequickbrownfoxjumpsoverthelazydogandrunsbackup";
        bytes[at] = b'a' + (i % 26) as u8;
        bytes[at + 1] = b'a' + (i / 26) as u8;
        Self { bytes, len: len.into() }
    }

    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len]).unwrap()
    }
}

pub fn short(i: u16) -> Text {
    Text::new(i, 15 - i % 14, 0)
}

pub fn medium(i: u16) -> Text {
    Text::new(i, 32 - i % 25, 3)
}

/// Short and long keys together.
pub fn mixed(i: u16) -> Text {
    Text::new(i, 2 + i * 7 % 45, 0)
}

/// Keys that differ only in the middle.
pub fn long(i: u16) -> Text {
    Text::new(i, 48, 21)
}

/// Keys in a dense range, which are not hashed.
pub fn dense(i: u16) -> i64 {
    i64::from(i) * 2 - 10
}

/// Keys of both signs, whose low 16 bits are all the same.
pub fn sparse(i: u16) -> i64 {
    (i64::from(i) * 0x0123_4567 - 0x4000_0000) << 16
}
