//! Lays secondary tables over one another so that only their occupied slots stay apart.
//!
//! This is first fit, kept linear by cursors. Slots are never freed, so a pattern of occupied slots
//! that did not fit before some point never will, and the next like it starts from there.

use super::first_level::SizeClasses;
use super::scratch::{MemberRange, clear};

/// Patterns share this many cursors. Sharing only skips a few places that would have fitted.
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
            // Searching would cost b a step, and a bucket this large is all but unheard of.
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

/// The lowest slot from `start` on for the place `first`, trying 64 at a time.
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
