//! The two families of hash functions, defined once, in plain `const fn`s.
//!
//! A *draw* picks one function of a family, by choosing random seeds. A key is hashed either as
//! bytes, if it is a string or byte string, or as a sequence of 128-bit values called *limbs*.
//!
//! Both families read bytes as little-endian and integers by their value, so a table built on one
//! machine gives the same answers on any other. `kernel` has faster ways to load the same words.

pub(crate) mod wide;

pub(crate) mod words;

pub(crate) mod fast;
pub(crate) mod universal;

pub(crate) use words::{Middle, Seeds};

use crate::key::{KeyKind, Limb};

/// The family that a table's hash functions are drawn from.
///
/// ```
/// assert_eq!(fks::Family::default(), fks::Family::Fast);
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Family {
    /// Folded multiplication. If a few draws in a row fail, the universal family takes over.
    #[default]
    Fast,
    /// A polynomial modulo 2⁶¹ − 1. Lookups are slower, but the construction is proved to succeed, for
    /// tables within the range that the manual's "How it works" gives.
    Universal,
}

/// One hash function from keys to 64 bits: a family, its seeds, and how it reads a key.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeyHash {
    pub family: Family,
    pub seeds: Seeds,
    /// Whether the fast family mixes the high half of each product into the low one.
    pub mixes_high_half: bool,
    /// Whether the fast family hashes only a sample of a byte key.
    pub is_sampled: bool,
    pub middle: Middle,
    pub ignore_ascii_case: bool,
}

impl KeyHash {
    #[inline(always)]
    pub(crate) const fn fast_hasher(&self) -> fast::FastHasher {
        fast::FastHasher::new(self.seeds, self.mixes_high_half)
    }

    /// Hashes the encoded key `bytes[from..to]`.
    pub(crate) const fn hash_encoded(
        &self,
        kind: KeyKind,
        bytes: &[u8],
        from: usize,
        to: usize,
    ) -> u64 {
        match kind {
            KeyKind::Bytes => self.hash_text(&words::KeyText {
                bytes,
                from,
                len: to - from,
                ignore_case: self.ignore_ascii_case,
            }),
            KeyKind::Limbs => {
                let mut state = self.initial();
                let mut at = from;
                while at < to {
                    state = self.absorb(state, Limb::read(bytes, at));
                    at += Limb::BYTES;
                }
                state
            }
        }
    }

    /// Hashes a string or byte string.
    #[inline(always)]
    pub(crate) const fn hash_text(&self, key: &words::KeyText<'_>) -> u64 {
        match self.family {
            Family::Fast if self.is_sampled => {
                fast::sampled(self.seeds[0], key.sample_bytes(), key.len, key.ignore_case)
            }
            Family::Fast => self.fast_hasher().text(self.middle, key),
            Family::Universal => universal::text(&self.seeds, key),
        }
    }

    /// The state of a hash before any limb has been added.
    #[inline(always)]
    pub(crate) const fn initial(&self) -> u64 {
        match self.family {
            Family::Fast => self.seeds[1],
            Family::Universal => 1,
        }
    }

    /// Adds a limb to `state`. The state after a key's last limb is its hash.
    #[inline(always)]
    pub(crate) const fn absorb(&self, state: u64, limb: Limb) -> u64 {
        match self.family {
            Family::Fast => self.fast_hasher().absorb(state, limb),
            Family::Universal => universal::absorb(&self.seeds, state, limb),
        }
    }

    /// The first-level function: which of `1 << bits` buckets a hash belongs to.
    #[inline(always)]
    pub(crate) const fn bucket(&self, hash: u64, bits: u32) -> usize {
        match self.family {
            Family::Fast => fast::bucket(hash, bits),
            Family::Universal => {
                (universal::line(self.seeds[1], self.seeds[2], hash) & ((1 << bits) - 1)) as usize
            }
        }
    }
}
