//! The order of the steps, and the loop that draws again.

use super::draws::Draws;
use super::error::BuildError;
use super::scratch::Scratch;
use super::spec::{DrawRejection, TableSpec};
use super::{first_level, one_level, secondary, survey};
use crate::format::{Bucket, Levels, TableHeader};
use crate::hash::Family;

impl TableSpec<'_> {
    /// Finds a table, leaving its buckets and slots in `scratch` for [`Self::write`].
    pub(crate) const fn solve(
        &self,
        draws: &Draws,
        scratch: &mut Scratch<'_>,
    ) -> Result<TableHeader, BuildError> {
        let mut header = survey::header(self, draws, scratch);
        if header.keys == 0 {
            return Ok(header);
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
            return Err(DrawRejection::Redraw);
        }
        Ok(())
    }
}
