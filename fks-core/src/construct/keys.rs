//! The keys of a construction, encoded and laid end to end.

use crate::hash::KeyHash;
use crate::hash::words::KeyText;
use crate::key::KeyKind;

#[derive(Clone, Copy)]
pub(crate) struct EncodedKeys<'a> {
    pub kind: KeyKind,
    pub bytes: &'a [u8],
    /// Key i is `bytes[bounds[i]..bounds[i + 1]]`, so there is one more bound than keys.
    pub bounds: &'a [u32],
}

impl<'a> EncodedKeys<'a> {
    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(crate) const fn text(&self, key: usize, ignore_case: bool) -> KeyText<'a> {
        let from = self.bounds[key] as usize;
        KeyText { bytes: self.bytes, from, len: self.bounds[key + 1] as usize - from, ignore_case }
    }

    #[inline(always)]
    pub(super) const fn hash(&self, key: usize, hash: &KeyHash) -> u64 {
        hash.hash_encoded(
            self.kind,
            self.bytes,
            self.bounds[key] as usize,
            self.bounds[key + 1] as usize,
        )
    }
}
