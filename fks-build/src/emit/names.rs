//! The table behind an enum's `from_name`.

use fks_core::__private::{Built, KeyList};

/// Byte keys as a table with no values stores them: end to end, in the order of its entries.
#[derive(Debug)]
pub struct JoinedKeys {
    /// The keys.
    pub bytes: Vec<u8>,
    /// Where each starts, and where the last ends, as little-endian `u32`s.
    pub bounds: Vec<u8>,
}

impl JoinedKeys {
    /// `built` is the table of `keys`.
    pub fn new(keys: &KeyList, built: &Built) -> Self {
        let (mut bytes, mut bounds) = (Vec::new(), vec![0; 4]);
        for &position in built.order() {
            bytes.extend_from_slice(keys.encoded(position as usize));
            bounds.extend((bytes.len() as u32).to_le_bytes());
        }
        Self { bytes, bounds }
    }
}
