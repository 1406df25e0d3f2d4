//! A block whose types are known, which is all that a map and its iterators share.

use core::marker::PhantomData;

use super::block::Block;
use super::key::PackedKey;
use super::value::PackedValue;

#[derive(Clone, Copy)]
pub(super) struct TypedBlock<'a, K, V> {
    pub block: Block<'a>,
    entry: PhantomData<fn() -> (K, V)>,
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> TypedBlock<'a, K, V> {
    /// The block must have passed `check_types`.
    pub(super) const fn new(block: Block<'a>) -> Self {
        Self { block, entry: PhantomData }
    }

    #[inline(always)]
    pub(super) fn key(&self, entry: usize) -> Option<K> {
        K::at(&self.block, entry)
    }

    #[inline(always)]
    pub(super) fn value(&self, entry: usize) -> Option<V> {
        V::read(self.block.cell(entry)?)
    }
}
