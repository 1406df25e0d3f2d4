//! The order of the steps, and the loop that draws again.

use super::draws::Draws;
use super::error::BuildError;
use super::scratch::Scratch;
use super::solution::Solution;
use super::spec::{DrawRejection, TableSpec};
use super::{first_level, one_level, secondary, survey};
use crate::format::{Bucket, Levels, TableHeader};
use crate::hash::Family;
use crate::key::Limb;

impl<'a> TableSpec<'a> {
    /// Finds a table. The two buffers must be zeroed, and at least as long as
    /// [`scratch_size`](Self::scratch_size) says.
    ///
    /// # Errors
    ///
    /// If two keys are the same, or every draw fails.
    pub const fn solve(
        self,
        draws: &'a Draws,
        u64s: &'a mut [u64],
        u32s: &'a mut [u32],
    ) -> Result<Solution<'a>, BuildError> {
        let mut scratch = Scratch::new(self.keys.len(), u64s, u32s);
        match self.search(draws, &mut scratch) {
            Ok(header) => Ok(Solution { spec: self, header, draws, scratch }),
            Err(error) => Err(error),
        }
    }

    /// Tries draws until one succeeds, and leaves its buckets and slots in `scratch`.
    const fn search(
        &self,
        draws: &Draws,
        scratch: &mut Scratch<'_>,
    ) -> Result<TableHeader, BuildError> {
        let mut header = survey::header(self, draws, scratch);
        if header.keys == 0 {
            return Ok(header);
        }
        if header.sections().end + header.keys as u64 * Limb::BYTES as u64 > self.max_bytes {
            return Err(BuildError::TooManyBytes);
        }
        let fast = matches!(self.settings.family, Family::Fast);
        if fast {
            match one_level::search(self, draws, scratch, &mut header) {
                Ok(()) => return Ok(header),
                Err(DrawRejection::Fatal(error)) => return Err(error),
                Err(DrawRejection::Redraw) => {}
            }
        }
        let mut draw = if fast { 0 } else { Draws::FAST };
        while draw < Draws::FAST + Draws::UNIVERSAL {
            header.attempts += 1;
            match self.two_levels(draws, draw, scratch, &mut header) {
                Ok(()) => return Ok(header),
                Err(DrawRejection::Fatal(error)) => return Err(error),
                Err(DrawRejection::Redraw) => draw += 1,
            }
        }
        Err(BuildError::OutOfDraws)
    }

    const fn two_levels(
        &self,
        draws: &Draws,
        draw: usize,
        scratch: &mut Scratch<'_>,
        header: &mut TableHeader,
    ) -> Result<(), DrawRejection> {
        let count = self.keys.len();
        header.set_levels(if draw >= Draws::FAST {
            Levels::Universal
        } else if self.settings.c == 1
            && count as u64 <= Bucket::NARROW_SLOTS
            && draw < Draws::FAST / 2
        {
            Levels::Narrow
        } else {
            Levels::Wide
        });
        header.hash.seeds = draws.two_level(draw);
        // The first draw has up to two keys for each bucket. That keeps the buckets in cache, and
        // still leaves enough buckets of one key to fill the holes in the overlay. Later draws have
        // at least as many buckets as keys, which the proof of the bounds needs.
        let doubles_buckets = draw > 0 && !count.is_power_of_two();
        header.bucket_bits = (count | 2).ilog2() as u8 + doubles_buckets as u8;

        let sizes = match first_level::group(self, header, scratch) {
            Ok(sizes) => sizes,
            Err(rejection) => return Err(rejection),
        };
        if let Err(rejection) = secondary::place_all(self, draws, sizes, scratch, header) {
            return Err(rejection);
        }
        let has_holes = header.slots != header.keys;
        header.indexed = has_holes || self.settings.ordered;
        // With holes among the slots, every lookup must read an index. It is worth one more draw to
        // avoid that.
        if (has_holes && draw == 0) || header.sections().end > self.max_bytes {
            return Err(DrawRejection::Redraw);
        }
        Ok(())
    }
}
