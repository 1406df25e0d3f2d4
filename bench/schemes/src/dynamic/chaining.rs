//! Keys that collide share a linked list.

use super::chains::Chains;
use super::{Dynamic, Plan};
use crate::family::Family;
use crate::{Dictionary, Entry, Meter, Space};

/// Hashing with chaining.
#[derive(Debug)]
pub struct Chaining<F> {
    plan: Plan,
    function: F,
    chains: Chains,
}

impl<F: Family> Dictionary for Chaining<F> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        self.chains.find(self.function.hash(key), key, meter)
    }

    fn space(&self) -> Space {
        self.chains.space()
    }
}

impl<F: Family> Dynamic for Chaining<F> {
    fn empty(plan: Plan) -> Self {
        let size = plan.size(1);
        Self { plan, function: F::draw(size, &mut plan.draws()), chains: Chains::new(size) }
    }

    fn insert(&mut self, key: u64, value: u64) -> Option<u64> {
        let chain = self.function.hash(key);
        if let Some(old) = self.chains.update(chain, key, value) {
            return Some(old);
        }
        self.chains.push(chain, Entry { key, value });
        if self.chains.len() > self.plan.keys {
            *self = Self::filled(self.plan.rebuilt_for(2 * self.plan.keys), self.chains.entries());
        }
        None
    }

    fn remove(&mut self, key: u64) -> Option<u64> {
        self.chains.remove(self.function.hash(key), key)
    }
}
