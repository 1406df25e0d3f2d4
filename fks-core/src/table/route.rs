//! The copies of the lookup, and which one a table takes.
//!
//! A lookup that asked at each step how many levels the table has, how long its keys are and whether
//! it ignores case would spend as long on asking as on hashing. So the commonest answers each have a
//! copy of the lookup with no questions in it. A table picks its *route* once, when it is opened.
//! A route decides only how quickly the answer comes, never what it is.

use super::header::{Layout, Levels, MOST_UNTAGGED, Rows};
use super::kernel::ShortLengths;
use super::raw_header::RawHeader;
use crate::hash::words::{SHORT, WORD};

/// What the lookup of a byte key needs to know about a table.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    /// One-level, narrow or wide.
    pub levels: Levels,
    /// The short lengths, if they are known without asking the table.
    pub short: Option<ShortLengths>,
    pub fold: bool,
    /// Whether long keys may be common, so that every key's hash takes in some windows.
    pub has_middle: bool,
    /// Whether the table [`is_large`], so that even a short query is held to its tag first.
    pub is_large: bool,
    /// Whether the table may have an index.
    pub indexed: bool,
}

/// The lengths of short query that are worth hashing, for keys of `min` to `max` bytes.
///
/// They are rounded outwards to where the loads change. A query just outside the keys' own range
/// then misses at the comparison, which is cheaper than a mispredicted exit. However few the
/// shortest keys are, they are covered: in real text they are the ones most asked for.
pub(super) const fn short_lengths(min: usize, max: usize) -> ShortLengths {
    if min > SHORT {
        return ShortLengths::NONE;
    }
    if min == max && min > 0 {
        return ShortLengths::new(min, max);
    }
    let floor = match min {
        WORD.. => WORD,
        4.. => 4,
        _ => 1,
    };
    let ceiling = match max {
        ..4 => 3,
        4..WORD => WORD - 1,
        _ => SHORT,
    };
    ShortLengths::new(floor, ceiling)
}

/// Whether a table has too many short keys for them to stay in a near cache, and has tags for that.
#[inline(always)]
pub(super) const fn is_large(header: &RawHeader) -> bool {
    header.has_rows(Rows::Tags) && !header.has_middle() && header.slot_count() > MOST_UNTAGGED
}

/// The keys that a route is made for.
#[derive(Clone, Copy)]
pub(super) enum KeyClass {
    /// Mostly short, with these least and greatest short lengths.
    Between(usize, usize),
    /// Mostly short, with other lengths.
    Short,
    /// Mostly short, in a table that [`is_large`].
    Many,
    /// Long ones are common.
    Mixed,
    /// Any that ignore case.
    Caseless,
}

/// Calls `$with` on the special routes: a name, the levels and the keys of each. None has an index.
macro_rules! special_routes {
    ($with:ident) => {
        $with! {
            OneAny: One, Between(1, 15);
            NarrowAny: Narrow, Between(1, 15);
            OneFromFour: One, Between(4, 15);
            NarrowFromFour: Narrow, Between(4, 15);
            OneToSeven: One, Between(1, 7);
            OneThree: One, Between(3, 3);
            NarrowThree: Narrow, Between(3, 3);
            OneTwo: One, Between(2, 2);
            OneShort: One, Short;
            NarrowShort: Narrow, Short;
            NarrowMany: Narrow, Many;
            OneMixed: One, Mixed;
            NarrowMixed: Narrow, Mixed;
            OneCaseless: One, Caseless;
            NarrowCaseless: Narrow, Caseless;
        }
    };
}
pub(super) use special_routes;

/// What a special route knows of its tables.
#[derive(Clone, Copy)]
pub(super) struct Specialty {
    pub levels: Levels,
    pub keys: KeyClass,
}

macro_rules! declare {
    ($($name:ident: $levels:ident, $keys:ident $(($floor:literal, $ceiling:literal))?;)+) => {
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub(super) enum Route {
            $($name,)+
            /// Any other table of byte keys in the fast family.
            General,
            /// The universal family, or keys that are not bytes: nothing is tuned.
            Plain,
        }

        /// In the order of [`Route`].
        pub(super) const SPECIALTIES: &[Specialty] =
            &[$(Specialty { levels: Levels::$levels, keys: KeyClass::$keys $(($floor, $ceiling))? }),+];

        impl Specialty {
            const fn route(self) -> Option<Route> {
                match (self.levels, self.keys) {
                    $((Levels::$levels, KeyClass::$keys $(($floor, $ceiling))?) => Some(Route::$name),)+
                    _ => None,
                }
            }
        }
    };
}

special_routes!(declare);

impl Route {
    pub(super) const COUNT: usize = Self::Plain as usize + 1;

    pub(super) const fn choose(header: &RawHeader, layout: &Layout, short: ShortLengths) -> Self {
        let levels = layout.levels;
        if matches!(layout.rows, Rows::None) || matches!(levels, Levels::Range | Levels::Universal)
        {
            return Self::Plain;
        }
        if layout.indexed {
            return Self::General;
        }
        let keys = if header.ignores_case() {
            KeyClass::Caseless
        } else if header.has_middle() {
            KeyClass::Mixed
        } else if is_large(header) {
            KeyClass::Many
        } else if let Some(route) =
            (Specialty { levels, keys: KeyClass::Between(short.floor(), short.ceiling()) }).route()
        {
            return route;
        } else {
            KeyClass::Short
        };
        match (Specialty { levels, keys }).route() {
            Some(route) => route,
            None => Self::General,
        }
    }
}

impl Specialty {
    pub(super) const fn steps(self) -> Steps {
        Steps {
            levels: self.levels,
            short: match self.keys {
                KeyClass::Between(floor, ceiling) => Some(ShortLengths::new(floor, ceiling)),
                KeyClass::Short | KeyClass::Many | KeyClass::Mixed | KeyClass::Caseless => None,
            },
            fold: matches!(self.keys, KeyClass::Caseless),
            has_middle: matches!(self.keys, KeyClass::Mixed | KeyClass::Caseless),
            is_large: matches!(self.keys, KeyClass::Many),
            indexed: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::vec::Vec;

    use super::*;
    use crate::construct::Settings;
    use crate::construct::owned::KeyList;
    use crate::construct::seeded::build;
    use crate::hash::Family;
    use crate::key::KeyKind;

    fn route_of(count: usize, floor: usize, ceiling: usize, settings: Settings) -> Route {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut key = || (0..rng.usize(floor..=ceiling)).map(|_| rng.u8(128..)).collect();
        let distinct: BTreeSet<Vec<u8>> = (0..count).map(|_| key()).collect();
        let mut keys = KeyList::new(KeyKind::Bytes);
        distinct.iter().for_each(|key| keys.push(key));
        build(&keys, &settings).unwrap().table().route
    }

    /// tests/oracle/lengths.rs holds the answers of tables like these to an oracle.
    #[test]
    fn each_kind_of_table_takes_the_route_made_for_it() {
        let plain = Settings::DEFAULT;
        let caseless = Settings { ignore_ascii_case: true, ..plain };
        let routes = [
            route_of(60, 1, 12, plain),
            route_of(400, 1, 12, plain),
            route_of(60, 5, 12, plain),
            route_of(400, 5, 12, plain),
            route_of(60, 2, 6, plain),
            route_of(60, 3, 3, plain),
            route_of(400, 3, 3, plain),
            route_of(60, 2, 2, plain),
            route_of(60, 9, 12, plain),
            route_of(400, 6, 6, plain),
            route_of(20_000, 2, 12, plain),
            route_of(60, 1, 40, plain),
            route_of(400, 20, 40, plain),
            route_of(60, 1, 12, caseless),
            route_of(400, 1, 40, caseless),
            route_of(400, 1, 12, Settings { ordered: true, ..plain }),
            route_of(60, 1, 12, Settings { family: Family::Universal, ..plain }),
        ];
        assert!(routes.iter().map(|&route| route as usize).eq(0..Route::COUNT), "{routes:?}");
    }
}
