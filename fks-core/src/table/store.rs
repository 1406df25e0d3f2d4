//! How a lookup reaches the keys, which a table does not hold itself.

use super::header::Rows;
use super::kernel::prefetch;

/// The owner of a table's entries.
pub(crate) trait KeyStore: Copy {
    /// What this owner's tables of byte keys keep in their rows.
    const ROWS: Rows;

    /// The key of an entry, in a table of byte keys.
    fn key_bytes(&self, entry: usize) -> Option<&[u8]>;

    /// The key of an entry, if it has `len` bytes.
    #[inline(always)]
    fn key_of_len(&self, entry: usize, len: usize) -> Option<&[u8]> {
        let key = self.key_bytes(entry)?;
        // A second use of the pointer keeps LLVM from turning a later select on it into a branch.
        prefetch(key, 0);
        (key.len() == len).then_some(key)
    }

    /// Asks for the bytes of an entry's key to be brought into cache.
    #[inline(always)]
    fn prefetch_key(&self, entry: usize) {
        if let Some(key) = self.key_bytes(entry) {
            prefetch(key, 0);
            prefetch(key, key.len().wrapping_sub(1));
        }
    }
}
