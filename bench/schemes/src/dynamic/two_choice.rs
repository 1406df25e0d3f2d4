//! A key joins the shorter of two chains, which cuts the longest chain to about lg lg n.

use super::chains::Chains;
use super::{Dynamic, Plan};
use crate::family::{Family, Second};
use crate::{Dictionary, Entry, Meter, Space};

/// Two-choice chaining.
#[derive(Debug)]
pub struct TwoChoice<F> {
    plan: Plan,
    first: F,
    second: Second<F>,
    chains: Chains,
}

impl<F: Family> TwoChoice<F> {
    fn choices(&self, key: u64) -> [usize; 2] {
        [self.first.hash(key), self.second.hash(key)]
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.chains.entries()
    }
}

impl<F: Family> Dictionary for TwoChoice<F> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        let found = self.chains.find(self.first.hash(key), key, meter);
        found.or_else(|| self.chains.find(self.second.hash(key), key, meter))
    }

    fn space(&self) -> Space {
        self.chains.space()
    }
}

impl<F: Family> Dynamic for TwoChoice<F> {
    fn empty(plan: Plan) -> Self {
        let size = plan.size(1);
        let draws = &mut plan.draws();
        Self {
            plan,
            first: F::draw(size, draws),
            second: Second::draw(size, draws),
            chains: Chains::new(size),
        }
    }

    fn insert(&mut self, key: u64, value: u64) -> Option<u64> {
        let choices = self.choices(key);
        let old = choices.iter().find_map(|&chain| self.chains.update(chain, key, value));
        if old.is_none() {
            // A tie goes to the chain that a query reads first.
            let [first, second] = choices.map(|chain| self.chains.walk(chain).count());
            self.chains.push(choices[usize::from(second < first)], Entry { key, value });
            if self.chains.len() > self.plan.keys {
                *self = Self::filled(self.plan.rebuilt_for(2 * self.plan.keys), self.entries());
            }
        }
        old
    }

    fn remove(&mut self, key: u64) -> Option<u64> {
        self.choices(key).into_iter().find_map(|chain| self.chains.remove(chain, key))
    }
}
