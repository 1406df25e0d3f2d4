//! A key goes to one front-yard block of about lg n slots, or to a two-choice back yard if that
//! block is full. No key in the front yard moves until the table grows.
//!
//! A block's header has a one-byte fingerprint for each slot and counts the block's keys in the
//! back yard. A query therefore reads only the slots that match, and the back yard only if it must.

use super::{Dynamic, Plan, TwoChoice};
use crate::dictionary::Unmetered;
use crate::family::{Family, Second};
use crate::{Dictionary, Entry, Meter, Space};

/// Keeps a header within 32 bytes.
const MAX_WIDTH: usize = 28;
/// The largest prime that leaves a byte value over for `VACANT`.
const FINGERPRINTS: usize = 251;
const VACANT: u8 = u8::MAX;

#[derive(Clone, Copy, Debug)]
struct Header {
    fingerprints: [u8; MAX_WIDTH],
    overflowed: u32,
}

/// Iceberg hashing.
#[derive(Debug)]
pub struct Iceberg<F> {
    plan: Plan,
    block: F,
    fingerprint: Second<F>,
    width: usize,
    headers: Vec<Header>,
    front: Vec<Entry>,
    back: TwoChoice<F>,
    len: usize,
}

impl<F: Family> Iceberg<F> {
    /// The lane of `block` that holds `key`. The caller counts the header.
    fn lane(&self, block: usize, key: u64, meter: &mut impl Meter) -> Option<usize> {
        let wanted = self.fingerprint.hash(key) as u8;
        let lanes = self.headers[block].fingerprints.iter();
        let slots = &self.front[block * self.width..][..self.width];
        lanes.zip(slots).position(|(&print, slot)| print == wanted && meter.read(slot).key == key)
    }

    fn entries(&self) -> impl Iterator<Item = Entry> {
        let prints = self.headers.iter().flat_map(|header| &header.fingerprints[..self.width]);
        let front = prints.zip(&self.front).filter(|&(&print, _)| print != VACANT);
        front.map(|(_, &entry)| entry).chain(self.back.entries())
    }
}

impl<F: Family> Dictionary for Iceberg<F> {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        let block = self.block.hash(key);
        let header = meter.read(&self.headers[block]);
        match self.lane(block, key, meter) {
            Some(lane) => Some(self.front[block * self.width + lane].value),
            None if header.overflowed > 0 => self.back.find(key, meter),
            None => None,
        }
    }

    fn space(&self) -> Space {
        Space::of(&self.headers) + Space::of(&self.front) + self.back.space()
    }
}

impl<F: Family> Dynamic for Iceberg<F> {
    fn empty(plan: Plan) -> Self {
        let width = (plan.keys.ilog2() as usize).clamp(1, MAX_WIDTH);
        let blocks = plan.size(width);
        let draws = &mut plan.draws();
        Self {
            plan,
            block: F::draw(blocks, draws),
            fingerprint: Second::draw(FINGERPRINTS, draws),
            width,
            headers: vec![Header { fingerprints: [VACANT; MAX_WIDTH], overflowed: 0 }; blocks],
            front: vec![Entry { key: 0, value: 0 }; blocks * width],
            // About one key a block overflows; the back yard grows by itself if more do.
            back: TwoChoice::empty(Plan::new(blocks, 1.0, draws.word())),
            len: 0,
        }
    }

    fn insert(&mut self, key: u64, value: u64) -> Option<u64> {
        let block = self.block.hash(key);
        if let Some(lane) = self.lane(block, key, &mut Unmetered) {
            return Some(std::mem::replace(
                &mut self.front[block * self.width + lane].value,
                value,
            ));
        }
        let header = &mut self.headers[block];
        if header.overflowed > 0 && self.back.get(key).is_some() {
            return self.back.insert(key, value);
        }
        if let Some(lane) =
            header.fingerprints[..self.width].iter().position(|&print| print == VACANT)
        {
            header.fingerprints[lane] = self.fingerprint.hash(key) as u8;
            self.front[block * self.width + lane] = Entry { key, value };
        } else {
            header.overflowed += 1;
            self.back.insert(key, value);
        }
        self.len += 1;
        if self.len > self.plan.keys {
            *self = Self::filled(self.plan.rebuilt_for(2 * self.plan.keys), self.entries());
        }
        None
    }

    fn remove(&mut self, key: u64) -> Option<u64> {
        let block = self.block.hash(key);
        let value = if let Some(lane) = self.lane(block, key, &mut Unmetered) {
            self.headers[block].fingerprints[lane] = VACANT;
            self.front[block * self.width + lane].value
        } else {
            let value = self.back.remove(key)?;
            self.headers[block].overflowed -= 1;
            value
        };
        self.len -= 1;
        Some(value)
    }
}
