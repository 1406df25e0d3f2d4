//! The *overlay*: all secondary tables share one array. Most of a secondary table's slots are
//! empty, so tables may overlap as long as no two occupied slots fall on the same place.
//!
//! Each table goes at the first offset where it fits. To keep that search linear, a cursor records
//! how far it got for each pattern of occupied slots. Slots are never freed, so a pattern that did
//! not fit before the cursor never will, and the next table with that pattern starts from there.

use super::first_level::SizeClasses;
use super::scratch::{MemberRange, clear};

/// The number of cursors. Several patterns may share one, which does no harm: the search then skips
/// a few offsets that would have fitted.
const CURSORS: usize = 61;

pub(super) struct Overlay {
    cursors: [usize; CURSORS],
    /// One past the last occupied slot.
    end: usize,
    /// Whether a table's offset must not be negative.
    unsigned: bool,
}

impl Overlay {
    pub(super) const fn new(unsigned: bool) -> Self {
        Self { cursors: [0; CURSORS], end: 0, unsigned }
    }

    /// Starts again from slot 0, for smaller tables.
    pub(super) const fn rewind(&mut self) {
        self.cursors = [0; CURSORS];
    }

    /// Turns the members' places in their secondary table into slots, and gives the table's offset.
    pub(super) const fn fit(
        &mut self,
        taken: &mut [u64],
        places: &mut [u32],
        members: MemberRange,
    ) -> u32 {
        let MemberRange { from, to } = members;
        let mut first = places[from];
        let mut member = from + 1;
        while member < to {
            if places[member] < first {
                first = places[member];
            }
            member += 1;
        }
        let lowest = if self.unsigned { first as usize } else { 0 };

        let anchor = if to - from >= SizeClasses::HUGE as usize {
            // Each step of a search costs as much as the bucket has keys. A bucket this large is very
            // rare, so it simply goes at the end.
            if self.end > lowest { self.end } else { lowest }
        } else {
            let mut pattern = 0;
            member = from;
            while member < to {
                let gap = (places[member] - first) as usize % CURSORS;
                pattern += gap * gap * gap + gap;
                member += 1;
            }
            let cursor = &mut self.cursors[pattern % CURSORS];
            let start = if *cursor > lowest { *cursor } else { lowest };
            *cursor = first_fit(taken, places, members, first, start);
            *cursor
        };

        member = from;
        while member < to {
            let slot = anchor + (places[member] - first) as usize;
            taken[slot / 64] |= 1 << (slot % 64);
            places[member] = slot as u32;
            if slot >= self.end {
                self.end = slot + 1;
            }
            member += 1;
        }
        (anchor as i64 - first as i64) as u32
    }

    /// Gives the number of slots, and leaves `taken` zeroed for another draw.
    pub(super) const fn finish(self, taken: &mut [u64]) -> usize {
        clear(taken, self.end / 64 + 1, 0);
        self.end
    }
}

/// Finds the lowest slot, from `start` on, at which the table fits. The slot returned is the one for
/// `first`, the table's lowest occupied place. It tests 64 slots at a time.
#[inline(always)]
const fn first_fit(
    taken: &[u64],
    places: &[u32],
    members: MemberRange,
    first: u32,
    mut start: usize,
) -> usize {
    loop {
        let mut blocked = 0;
        let mut member = members.from;
        while member < members.to && blocked != u64::MAX {
            let slot = start + (places[member] - first) as usize;
            // Shifting twice keeps the count below 64 when the slot starts a word.
            blocked |=
                taken[slot / 64] >> (slot % 64) | taken[slot / 64 + 1] << 1 << (63 - slot % 64);
            member += 1;
        }
        if blocked != u64::MAX {
            return start + (!blocked).trailing_zeros() as usize;
        }
        start += 64;
    }
}
