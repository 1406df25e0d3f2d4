//! A block whose types are known, which is all that a map and its iterators share.

use core::marker::PhantomData;

use super::block::Block;
use super::key::PackedKey;
use super::positions::{Cursor, Positions};
use super::stages::Stages;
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

    /// Only numbers can be in shared blocks, so no other table pays for asking.
    #[inline(always)]
    pub(super) fn stages(&self) -> Option<&Stages<'a>> {
        if const { K::TYPE.tag.form().is_number() } { self.block.stages() } else { None }
    }

    #[inline(always)]
    pub(super) fn key(&self, position: usize) -> Option<K> {
        K::at(&self.block, position)
    }

    #[inline(always)]
    pub(super) fn value(&self, position: usize) -> Option<V> {
        V::read(match self.stages() {
            Some(stages) => self.block.staged_cell(stages, position)?,
            None => self.block.cell_in(self.block.record(position)?)?,
        })
    }
}

impl<'a, K: PackedKey<'a>, V: PackedValue<'a>> Cursor<TypedBlock<'a, K, V>> for Positions {
    #[inline]
    fn left(&self) -> usize {
        self.len()
    }

    #[inline]
    fn take_nth(&mut self, typed: &TypedBlock<'a, K, V>, n: usize) -> Option<usize> {
        if typed.stages().is_some() { self.nth(&typed.block, n) } else { self.nth_of_all(n) }
    }

    #[inline]
    fn take_last(&mut self, typed: &TypedBlock<'a, K, V>) -> Option<usize> {
        self.next_back(&typed.block)
    }
}
