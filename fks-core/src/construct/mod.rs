//! The FKS construction, as `const fn`s that work in memory which the caller provides.
//!
//! 1. `survey` reads the keys' lengths and their shared prefix.
//! 2. `one_level` tries to give every key a bucket of its own. That works for dense integers and
//!    for small sets.
//! 3. Otherwise `first_level` draws hash functions until Σ b² ≤ 4n, where b is the number of keys in
//!    a bucket. `secondary` then draws for each bucket a function with no collision in c·b² slots,
//!    and `overlay` fits these small tables into one shared array.
//! 4. `solution` turns the result into bytes.
//!
//! `solve` calls the steps in that order.
//!
//! To *draw* a function is to choose it at random. The caller hands in a fixed supply of random
//! bytes, and each step takes linear time. So the construction always ends, and gives the same
//! table in a macro, in a build script and in const evaluation.

mod error;

mod spec;

mod draws;

mod scratch;

mod survey;

mod one_level;

mod first_level;

mod overlay;

mod secondary;

mod solution;

mod solve;

#[cfg(feature = "pack")]
pub(crate) mod heap;

#[cfg(test)]
pub(crate) mod tests;

pub use draws::Draws;
pub use error::{BuildError, MAX_C, MAX_KEYS};
#[cfg(feature = "pack")]
pub use heap::positions;
pub use scratch::ScratchSize;
pub use spec::{DEFAULT_SEED, EncodedKeys, Settings, TableSpec};
