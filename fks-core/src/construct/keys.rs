//! The keys of a construction, encoded and laid end to end.

use crate::hash::KeyHash;
use crate::hash::words::Text;
use crate::key::KeyKind;

#[derive(Clone, Copy)]
pub(crate) struct Keys<'a> {
    pub kind: KeyKind,
    pub bytes: &'a [u8],
    /// Key i is `bytes[bounds[i]..bounds[i + 1]]`, so there is one more bound than keys.
    pub bounds: &'a [u32],
}

impl<'a> Keys<'a> {
    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(crate) const fn text(&self, key: usize, fold: bool) -> Text<'a> {
        let from = self.bounds[key] as usize;
        Text { bytes: self.bytes, from, len: self.bounds[key + 1] as usize - from, fold }
    }

    #[inline(always)]
    pub(super) const fn hash(&self, key: usize, hash: &KeyHash) -> u64 {
        hash.of(self.kind, self.bytes, self.bounds[key] as usize, self.bounds[key + 1] as usize)
    }
}
