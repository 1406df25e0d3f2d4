//! Which queries get the quickest path.
//!
//! The textbook hash loops over a key's bytes. Knowing that nearly every key has, say, 4 to 15
//! bytes, a lookup can instead do a fixed few loads, and leave other lengths to a slower copy.

use super::header::{Levels, Rows, TableHeader};
use super::kernel::LengthSpan;
use crate::hash::words::{SHORT, WINDOW, WORD};

/// The query lengths that the inlined lookup handles. Others take a call, or miss at once.
///
/// The keys' lengths are rounded outwards to where the loads change. A query just outside their own
/// range then misses at the comparison, which is cheaper than a mispredicted exit.
pub(super) const fn usual_span(header: &TableHeader) -> LengthSpan {
    let (min, max) = (header.lengths.min as usize, header.lengths.max as usize);
    if !matches!(header.levels, Levels::One | Levels::Narrow | Levels::Wide)
        || matches!(header.rows, Rows::None)
    {
        return LengthSpan::NONE;
    }
    let has_middle = header.hash.middle.reach > 0;
    if min == max && (has_middle || max <= SHORT) {
        return LengthSpan::new(min, max);
    }
    let floor = match header.lengths.usual_min as usize {
        WINDOW.. => WINDOW,
        WORD.. => WORD,
        4.. => 4,
        _ => 1,
    };
    let ceiling = match max {
        _ if has_middle => max,
        ..4 => 3,
        4..WORD => WORD - 1,
        _ => SHORT,
    };
    LengthSpan::new(floor, ceiling)
}
