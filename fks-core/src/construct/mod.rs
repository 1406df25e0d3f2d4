//! The FKS construction, as `const fn`s over borrowed scratch space.
//!
//! 1. `survey` reads the keys' lengths and shared prefix.
//! 2. `one_level` tries, for dense integers and small sets, to give every key its own bucket.
//! 3. Otherwise `first_level` draws functions until Σ b² ≤ 4n, and `secondary` draws each bucket
//!    a function with no collision in c·b² slots, which `overlay` fits into one shared array.
//! 4. `write` turns the solution into bytes.
//!
//! `solve` calls them in that order.
//!
//! Each step is linear, and the draws are a fixed supply handed in by the caller, so the whole is
//! bounded and is the same in a macro, a build script and const evaluation.

mod bucket_count;
mod draws;
mod error;
mod first_level;
mod keys;
mod one_level;
mod overlay;
#[cfg(feature = "construct")]
pub(crate) mod owned;
mod scratch;
mod secondary;
#[cfg(feature = "alloc")]
pub(crate) mod seeded;
mod settings;
mod solve;
mod spec;
mod survey;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use draws::Draws;
pub use error::BuildError;
pub(crate) use keys::EncodedKeys;
pub(crate) use scratch::Scratch;
pub use settings::{DEFAULT_SEED, MAX_C, MAX_KEYS, Settings};
pub(crate) use spec::TableSpec;
