//! The FKS construction, as `const fn`s over borrowed scratch space.
//!
//! 1. `survey` reads the keys' lengths and shared prefix.
//! 2. `one_level` tries, for dense integers and small sets, to give every key its own bucket.
//! 3. Otherwise `first_level` draws functions until Σ b² ≤ 4n, and `secondary` draws each bucket
//!    a function with no collision in c·b² slots, which `overlay` fits into one shared array.
//! 4. `write` turns the solution into bytes.
//!
//! Each step is linear, and the draws are a fixed supply handed in by the caller, so the whole is
//! bounded and is the same in a macro, a build script and const evaluation.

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
mod survey;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use draws::Draws;
pub use error::BuildError;
pub(crate) use keys::Keys;
pub(crate) use scratch::Scratch;

use crate::hash::Family;
use crate::key::KeyKind;
use crate::table::{Bucket, Header, Levels, Rows};

/// The seed of a table that names none.
pub const DEFAULT_SEED: u64 = 1984;
/// The most keys in one table.
pub const MAX_KEYS: usize = 100_000_000;
/// The largest `c`.
pub const MAX_C: u32 = 100;

/// The choices that shape a table.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Settings {
    /// Seeds the draws.
    pub seed: u64,
    /// A bucket of b keys gets c·b² slots.
    pub c: u32,
    /// The family to start with.
    pub family: Family,
    /// Whether byte keys that differ only in ASCII case are one key.
    pub ignore_ascii_case: bool,
    /// Whether entries stay in the order given, at the price of an index.
    pub ordered: bool,
}

impl Settings {
    /// What a table gets when it asks for nothing.
    pub const DEFAULT: Self = Self {
        seed: DEFAULT_SEED,
        c: 1,
        family: Family::Fast,
        ignore_ascii_case: false,
        ordered: false,
    };
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// Everything that decides a table.
pub(crate) struct Problem<'a> {
    pub keys: Keys<'a>,
    pub settings: Settings,
    /// What the rows hold if the keys are bytes.
    pub byte_rows: Rows,
    /// A draw whose table would be larger fails. Const evaluation must fix its output's size first.
    pub max_bytes: u64,
}

/// Why a draw was not kept.
enum Rejection {
    /// Another draw may do.
    Redraw,
    /// No draw will.
    Fatal(BuildError),
}

impl Problem<'_> {
    /// Refuses what no draw could mend. Call it before sizing the scratch space.
    pub(crate) const fn check(&self) -> Result<(), BuildError> {
        let count = self.keys.len();
        if self.settings.c == 0 || self.settings.c > MAX_C {
            Err(BuildError::BadC { c: self.settings.c })
        } else if count > MAX_KEYS {
            Err(BuildError::TooManyKeys { count })
        } else if self.keys.bytes.len() as u64 > u32::MAX as u64 {
            Err(BuildError::TooManyBytes)
        } else if self.settings.ignore_ascii_case
            && count > 0
            && matches!(self.keys.kind, KeyKind::Limbs)
        {
            Err(BuildError::CaseOfNonText)
        } else {
            Ok(())
        }
    }

    /// Finds a table, leaving its buckets and slots in `scratch` for [`Self::write`].
    pub(crate) const fn solve(
        &self,
        draws: &Draws,
        scratch: &mut Scratch<'_>,
    ) -> Result<Header, BuildError> {
        let mut header = survey::header(self);
        if header.keys == 0 {
            return Ok(header);
        }
        let fast = matches!(self.settings.family, Family::Fast);
        if fast {
            match one_level::search(self, draws, scratch, &mut header) {
                Ok(()) => return Ok(header),
                Err(Rejection::Fatal(error)) => return Err(error),
                Err(Rejection::Redraw) => {}
            }
        }
        let mut draw = if fast { 0 } else { Draws::FAST };
        while draw < Draws::FAST + Draws::UNIVERSAL {
            header.attempts += 1;
            match self.two_levels(draws, draw, scratch, &mut header) {
                Ok(()) => return Ok(header),
                Err(Rejection::Fatal(error)) => return Err(error),
                Err(Rejection::Redraw) => draw += 1,
            }
        }
        Err(BuildError::OutOfDraws)
    }

    const fn two_levels(
        &self,
        draws: &Draws,
        draw: usize,
        scratch: &mut Scratch<'_>,
        header: &mut Header,
    ) -> Result<(), Rejection> {
        let count = self.keys.len();
        header.set_levels(if draw >= Draws::FAST {
            Levels::Universal
        } else if self.settings.c == 1 && count <= Bucket::NARROW_SLOTS && draw < Draws::FAST / 2 {
            Levels::Narrow
        } else {
            Levels::Wide
        });
        header.hash.seeds = draws.two_level(draw);
        // Under two keys a bucket keeps the buckets in cache and still leaves enough single keys to
        // fill the overlay. After a failure, and for the proof, there is at most one key a bucket.
        let roomy = draw > 0 && !count.is_power_of_two();
        header.bucket_bits = (count | 2).ilog2() as u8 + roomy as u8;

        let sizes = match first_level::group(self, header, scratch) {
            Ok(sizes) => sizes,
            Err(rejection) => return Err(rejection),
        };
        if let Err(rejection) = secondary::place_all(self, draws, sizes, scratch, header) {
            return Err(rejection);
        }
        let has_holes = header.slots != header.keys;
        header.indexed = has_holes || self.settings.ordered;
        // Holes cost every lookup an index, which is worth one more draw to avoid.
        if (has_holes && draw == 0) || header.sections().end > self.max_bytes {
            return Err(Rejection::Redraw);
        }
        Ok(())
    }

    /// Judges two keys with the same hash, which no secondary function can part.
    const fn same_hash(&self, a: usize, b: usize) -> Rejection {
        let fold = self.settings.ignore_ascii_case;
        if self.keys.text(a, fold).equals(&self.keys.text(b, fold)) {
            let (first, second) = if a < b { (a, b) } else { (b, a) };
            Rejection::Fatal(BuildError::Duplicate { first, second })
        } else {
            Rejection::Redraw
        }
    }
}
