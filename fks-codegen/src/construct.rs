//! Runs fks-core's construction: collects the keys, makes the random draws, and provides the memory.

use std::sync::LazyLock;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use fks_core::__private::{
    ConstructionError, DEFAULT_SEED, Draws, EncodedKeys, KeyKind, Settings, TableSpec,
};
use fks_core::Key;

/// Encoded keys, in one buffer.
#[derive(Clone, Debug)]
pub struct KeyList {
    kind: KeyKind,
    bytes: Vec<u8>,
    /// Key i is `bytes[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl KeyList {
    /// An empty list for keys of one kind.
    pub fn new(kind: KeyKind) -> Self {
        Self { kind, bytes: Vec::new(), bounds: vec![0] }
    }

    /// Adds a key. A list of byte keys takes only strings and byte strings.
    pub fn push(&mut self, key: &(impl Key + ?Sized)) {
        self.kind.encode(key, |bytes| self.bytes.extend_from_slice(bytes));
        self.end_key();
    }

    /// Adds a key that is already encoded. The encoding of a string is its bytes.
    pub fn push_encoded(&mut self, key: &[u8]) {
        self.bytes.extend_from_slice(key);
        self.end_key();
    }

    /// Adds `count` consecutive integers or `char`s. `first` holds the bits of the first, extended
    /// to 128. This is several times faster than `push` in an unoptimised build.
    pub fn push_numbers(&mut self, first: u128, count: usize) {
        let (mut bytes, mut bounds) = (vec![0; 16 * count], vec![0; count]);
        let (limbs, ends) = (bytes.as_chunks_mut::<16>().0, &mut bounds[..]);
        let (mut number, mut end, mut at) = (first, self.bytes.len() as u64, 0);
        while at < count {
            limbs[at] = number.to_le_bytes();
            // A signed range can cross zero.
            number = if number == u128::MAX { 0 } else { number + 1 };
            end += 16;
            ends[at] = if end <= u32::MAX as u64 { end as u32 } else { u32::MAX };
            at += 1;
        }
        self.bytes.extend_from_slice(&bytes);
        self.bounds.extend_from_slice(&bounds);
    }

    /// Past 4 GiB the bound is wrong, but the construction then rejects the list for its size.
    fn end_key(&mut self) {
        let end = self.bytes.len();
        self.bounds.push(if end as u64 <= u32::MAX as u64 { end as u32 } else { u32::MAX });
    }

    /// The encoding of the key at `position`. Equal keys have equal encodings.
    pub fn encoded(&self, position: usize) -> &[u8] {
        &self.bytes[self.bounds[position] as usize..self.bounds[position + 1] as usize]
    }

    /// How the keys are encoded.
    pub fn kind(&self) -> KeyKind {
        self.kind
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The keys, as the construction takes them.
    pub fn keys(&self) -> EncodedKeys<'_> {
        EncodedKeys { kind: self.kind, bytes: &self.bytes, bounds: &self.bounds }
    }
}

/// The finished table of a `Map` or a `Set`.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Built {
    bytes: Vec<u8>,
    order: Vec<u32>,
}

impl Built {
    /// The table's bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Entry i must hold the key at position `order()[i]` of the list.
    pub fn order(&self) -> &[u32] {
        &self.order
    }
}

/// Builds the table of a `Map` or a `Set`.
pub fn build(keys: &KeyList, settings: &Settings) -> Result<Built, ConstructionError> {
    let spec = TableSpec::new(keys.keys(), *settings)?;
    let (draws, size) = (draws(settings.seed), spec.scratch_size());
    let (mut u64s, mut u32s) = (vec![0; size.u64s], vec![0; size.u32s]);
    let solution = spec.solve(&draws, &mut u64s, &mut u32s)?;
    let mut built = Built { bytes: vec![0; solution.size()], order: vec![0; keys.len()] };
    solution.write(&mut built.bytes);
    solution.write_order(&mut built.order);
    Ok(built)
}

/// The random bytes that `seed` stands for. They are the same as fks-core's `Draws::from_seed`.
///
/// That function uses `rand_chacha`, which depends on `zerocopy` and would add seconds to every
/// user's first build. fks-core cannot use `chacha20` instead, because it does not compile for
/// targets such as `x86_64-unknown-none`.
pub fn draws(seed: u64) -> Draws {
    // In an unoptimised build, drawing takes longer than building a small table, and a crate may
    // have thousands of those.
    static DEFAULT_DRAWS: LazyLock<Draws> = LazyLock::new(|| generate(DEFAULT_SEED));
    if seed == DEFAULT_SEED { DEFAULT_DRAWS.clone() } else { generate(seed) }
}

fn generate(seed: u64) -> Draws {
    let mut draws = Draws([0; Draws::BYTES]);
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut draws.0);
    draws
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_draws_are_those_of_a_table_built_at_run_time() {
        for seed in (0..100).chain([1984, u64::MAX]) {
            assert_eq!(draws(seed).0, Draws::from_seed(seed).0);
        }
    }
}
