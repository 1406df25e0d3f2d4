//! The second level: a collision-free table of c·b² slots for each bucket of b keys. `c` is the
//! user's setting, and is 1 by default.
//!
//! The keys have been sorted by bucket, and a *member* is a key's position in that order. A member's
//! *place* is its position in its bucket's own table. Adding that table's offset in the overlay turns
//! the place into a slot. `scratch.slots` holds first the one and then the other.

use super::draws::Draws;
use super::first_level::SizeClasses;
use super::overlay::Overlay;
use super::scratch::{MemberRange, Scratch, clear};
use super::spec::{DrawRejection, TableSpec};
use crate::format::{Bucket, Levels, TableHeader, UniversalFunction};
use crate::hash::fast;

/// Two members that a function sends to the same place.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct Collision {
    pub earlier: usize,
    pub later: usize,
}

/// Gives every bucket its function and offset, and every member its slot.
pub(super) const fn place_all(
    spec: &TableSpec<'_>,
    draws: &Draws,
    sizes: SizeClasses,
    scratch: &mut Scratch<'_>,
    header: &mut TableHeader,
) -> Result<(), DrawRejection> {
    let levels = header.levels;
    let narrow = matches!(levels, Levels::Narrow);
    let universal = matches!(levels, Levels::Universal);
    let buckets = 1 << header.bucket_bits;
    let mut functions = [UniversalFunction { a: 0, b: 0 }; Bucket::WIDE_FUNCTIONS as usize];
    let mut draw = 0;
    while universal && draw < functions.len() {
        functions[draw] = draws.function(draw);
        draw += 1;
    }
    header.functions = 0;
    clear(scratch.buckets, buckets, 0);

    let mut overlay = Overlay::new(narrow);
    let mut outcome = Ok(());
    // The largest buckets go first. Buckets of one key come last, and can fill any hole.
    let mut class = SizeClasses::HUGE;
    while class > 0 && outcome.is_ok() {
        // A smaller table may fit where a larger one did not, so search from the start again.
        overlay.rewind();
        // A class is a bucket size. If no bucket has this one, skip the loop.
        let mut at = if sizes.has(class) { 0 } else { buckets };
        while at < buckets {
            let size = scratch.starts[at + 1] - scratch.starts[at];
            if SizeClasses::class(size) == class {
                let from = scratch.starts[at] as usize;
                let members = MemberRange { from, to: from + size as usize };
                let mut bucket = match draw_function(spec, levels, &functions, members, scratch) {
                    Ok(bucket) => bucket,
                    Err(rejection) => {
                        outcome = Err(rejection);
                        break;
                    }
                };
                bucket.offset = overlay.fit(scratch.taken, scratch.slots, members);
                scratch.buckets[at] = bucket.encode(levels);
                // The table must store the drawn functions up to the last that any bucket uses.
                if universal && bucket.function >= header.functions as u32 {
                    header.functions = bucket.function as u8 + 1;
                }
            }
            at += 1;
        }
        class -= 1;
    }
    let slots = overlay.finish(scratch.taken);
    let limit = if narrow { Bucket::NARROW_SLOTS } else { i32::MAX as u64 };
    header.slots = slots as u32;
    if outcome.is_ok() && slots as u64 > limit { Err(DrawRejection::Redraw) } else { outcome }
}

/// Draws functions until one has no collision, leaving each member's place in `scratch.slots`.
const fn draw_function(
    spec: &TableSpec<'_>,
    levels: Levels,
    functions: &[UniversalFunction],
    members: MemberRange,
    scratch: &mut Scratch<'_>,
) -> Result<Bucket, DrawRejection> {
    let narrow = matches!(levels, Levels::Narrow);
    let size = (members.to - members.from) as u64;
    let width = spec.settings.c as u64 * size * size;
    let limit = if narrow { Bucket::NARROW_WIDTH } else { Bucket::WIDE_WIDTH };
    if width > limit as u64 {
        return Err(DrawRejection::Redraw);
    }
    let width = width as u32;
    let mut draw = 0;
    let choices = if narrow { Bucket::NARROW_FUNCTIONS } else { Bucket::WIDE_FUNCTIONS };
    while draw < choices {
        // In the fast family, a function rotates the hash by some amount and takes the place from the
        // top bits. Neighbouring amounts give similar top bits, and so tend to fail together. Steps
        // of 13 jump far, and still visit every amount, because 13 is odd.
        let function = if matches!(levels, Levels::Universal) { draw } else { draw * 13 % choices };
        let mut member = members.from;
        while member < members.to {
            let hash = scratch.member_hashes[member];
            scratch.slots[member] = match levels {
                Levels::Narrow => fast::rotated_narrow(hash, function, width),
                Levels::Wide => fast::rotated_wide(hash, function, width),
                _ => functions[function as usize].place(hash, width),
            };
            member += 1;
        }
        let Some(Collision { earlier, later }) = collision(scratch.slots, members) else {
            return Ok(Bucket { offset: 0, width, function });
        };
        if scratch.member_hashes[earlier] == scratch.member_hashes[later] {
            let (a, b) = (scratch.members[earlier], scratch.members[later]);
            return Err(spec.same_hash(a as usize, b as usize));
        }
        draw += 1;
    }
    Err(DrawRejection::Redraw)
}

/// Compares all pairs, which takes linear time over the whole table: the first level was
/// accepted only if Σ b² ≤ 4n, for n keys.
#[inline(always)]
pub(super) const fn collision(places: &[u32], members: MemberRange) -> Option<Collision> {
    let mut later = members.from + 1;
    while later < members.to {
        let mut earlier = members.from;
        while earlier < later {
            if places[earlier] == places[later] {
                return Some(Collision { earlier, later });
            }
            earlier += 1;
        }
        later += 1;
    }
    None
}
