//! The copies of the lookup, and which one a table takes.
//!
//! A lookup that asked at each step how many levels the table has, how long its keys are and whether
//! it ignores case would spend as long on asking as on hashing. So the commonest answers each have a
//! copy of the lookup with no questions in it. A table picks its *route* once, when it is opened.
//! A route for short keys hands every other query to a second route, for long ones. A route decides
//! only how quickly the answer comes, never what it is.

use super::header::{Layout, Levels, MOST_UNTAGGED, Rows};
use super::kernel::{Loads, ShortLengths};
use super::raw_header::RawHeader;
use super::steps::{Steps, Windows};
use crate::hash::words::{SHORT, WINDOW, WORD, middle_end};
use LongKeys::{ComparedThree, ComparedTwo, HashedThree, HashedTwo, Looped, Rare};

/// The keys that a route is made for.
#[derive(Clone, Copy)]
pub(super) enum KeyClass {
    /// Short ones, with these least and greatest lengths.
    Between(usize, usize),
    /// Short ones, too many to stay in a near cache.
    Many,
    Long(LongKeys),
}

/// How long keys are looked up. All but the last are named for their [`Windows`].
#[derive(Clone, Copy)]
pub(super) enum LongKeys {
    ComparedTwo,
    ComparedThree,
    HashedTwo,
    HashedThree,
    Looped,
    /// They are few, so their lookup stays out of the caller's code.
    Rare,
}

impl LongKeys {
    /// In order.
    pub(super) const ALL: [Self; 6] =
        [ComparedTwo, ComparedThree, HashedTwo, HashedThree, Looped, Rare];

    /// The fewest windows that cover the table's usual key.
    const fn choose(header: &RawHeader, levels: Levels) -> Self {
        let (usual, longest) = (header.usual_max as usize, header.longest());
        // In WebAssembly even a call that is never made sends a loop's registers to the stack.
        if longest <= SHORT || (cfg!(target_family = "wasm") && usual < longest) {
            return Looped;
        }
        // Beside the data of a two-level table, the code of a call site is not worth saving.
        if usual == 0 && matches!(levels, Levels::One) {
            return Rare;
        }
        let start = header.middle().start;
        let skips_middles = start >= middle_end(longest);
        match start {
            _ if skips_middles && ComparedTwo.windows().cover(usual) => ComparedTwo,
            _ if skips_middles && ComparedThree.windows().cover(usual) => ComparedThree,
            WORD if HashedTwo.windows().cover(usual) => HashedTwo,
            WORD if HashedThree.windows().cover(usual) => HashedThree,
            _ => Looped,
        }
    }

    const fn windows(self) -> Windows {
        match self {
            ComparedTwo => Windows::Compared(2),
            ComparedThree => Windows::Compared(3),
            HashedTwo => Windows::Hashed(2),
            HashedThree => Windows::Hashed(3),
            Looped | Rare => Windows::Looped,
        }
    }
}

/// Calls `$with` on the special routes: a name, the levels, the keys, and whether it ignores case.
macro_rules! special_routes {
    ($with:ident) => {
        $with! {
            OneAny: One, Between(1, 15), false;
            NarrowAny: Narrow, Between(1, 15), false;
            OneFromTwo: One, Between(2, 15), false;
            NarrowFromTwo: Narrow, Between(2, 15), false;
            OneFromFour: One, Between(4, 15), false;
            NarrowFromFour: Narrow, Between(4, 15), false;
            OneToSeven: One, Between(2, 7), false;
            OneThree: One, Between(3, 3), false;
            NarrowThree: Narrow, Between(3, 3), false;
            OneTwo: One, Between(2, 2), false;
            NarrowTwo: Narrow, Between(2, 2), false;
            NarrowMany: Narrow, Many, false;
            OneCaseless: One, Between(1, 15), true;
            NarrowCaseless: Narrow, Between(1, 15), true;
            OneComparedTwo: One, Long(ComparedTwo), false;
            NarrowComparedTwo: Narrow, Long(ComparedTwo), false;
            OneComparedThree: One, Long(ComparedThree), false;
            NarrowComparedThree: Narrow, Long(ComparedThree), false;
            NarrowHashedTwo: Narrow, Long(HashedTwo), false;
            NarrowHashedThree: Narrow, Long(HashedThree), false;
            OneLooped: One, Long(Looped), false;
            NarrowLooped: Narrow, Long(Looped), false;
            OneCaselessComparedTwo: One, Long(ComparedTwo), true;
            OneCaselessLooped: One, Long(Looped), true;
            NarrowCaselessLooped: Narrow, Long(Looped), true;
            OneRare: One, Long(Rare), false;
        }
    };
}
pub(super) use special_routes;

/// What a special route knows of its tables.
#[derive(Clone, Copy)]
pub(super) struct Specialty {
    pub levels: Levels,
    pub keys: KeyClass,
    pub fold: bool,
}

macro_rules! declare {
    ($($name:ident: $levels:ident, $keys:ident $(($($detail:tt)+))?, $fold:literal;)+) => {
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub(super) enum Route {
            $($name,)+
            /// Any other table of byte keys in the fast family.
            General,
            /// The universal family, or keys that are not bytes: nothing is tuned.
            Plain,
        }

        /// In the order of [`Route`].
        pub(super) const SPECIALTIES: &[Specialty] = &[$(Specialty {
            levels: Levels::$levels,
            keys: KeyClass::$keys $(($($detail)+))?,
            fold: $fold,
        }),+];

        impl Specialty {
            /// The route made for this, or else a slower one with the same levels, or else the general one.
            const fn route(self) -> Route {
                match (self.levels, self.keys, self.fold) {
                    $((Levels::$levels, KeyClass::$keys $(($($detail)+))?, $fold) => Route::$name,)+
                    (Levels::One | Levels::Narrow, KeyClass::Long(_), _) => self.long_route(Looped),
                    _ => Route::General,
                }
            }
        }
    };
}

special_routes!(declare);

/// Where a table sends its queries. A special route is only given to a table that has its levels.
pub(super) struct Routes {
    pub first: Route,
    /// For the queries that are too long or too short for a first route of short keys, if any can hit.
    pub second: Option<LongKeys>,
}

impl Routes {
    pub(super) const fn choose(header: &RawHeader, layout: &Layout) -> Self {
        let levels = layout.levels;
        if matches!(layout.rows, Rows::None) || matches!(levels, Levels::Range | Levels::Universal)
        {
            return Self { first: Route::Plain, second: None };
        }
        if layout.indexed || header.middle_reach[0] > 0 {
            return Self { first: Route::General, second: None };
        }
        let (shortest, longest, fold) =
            (header.shortest(), header.longest(), header.ignores_case());
        let second = match (shortest, longest) {
            (1.., ..=SHORT) => None,
            _ => Some(LongKeys::choose(header, levels)),
        };
        let keys = match shortest {
            WINDOW.. => KeyClass::Long(LongKeys::choose(header, levels)),
            _ if fold => KeyClass::Between(1, SHORT),
            _ if layout.slots as usize > MOST_UNTAGGED => KeyClass::Many,
            2 | 3 if shortest == longest => KeyClass::Between(shortest, longest),
            // The lengths are rounded outwards to where the loads change. A query just outside the
            // keys' own range then misses at the comparison, which is cheaper than a mispredicted
            // exit. The shortest keys are covered however few: real text asks for them most.
            4.. => KeyClass::Between(4, SHORT),
            2.. if longest < WORD && matches!(levels, Levels::One) => {
                KeyClass::Between(2, WORD - 1)
            }
            2.. => KeyClass::Between(2, SHORT),
            _ => KeyClass::Between(1, SHORT),
        };
        Self { first: Specialty { levels, keys, fold }.route(), second }
    }
}

impl Route {
    pub(super) const COUNT: usize = Self::Plain as usize + 1;
}

impl Specialty {
    /// A route for long keys, in a table with these levels and this rule on case.
    pub(super) const fn long_route(self, keys: LongKeys) -> Route {
        Self { keys: KeyClass::Long(keys), ..self }.route()
    }

    pub(super) const fn steps(self) -> Steps {
        let (short, loads, windows) = match self.keys {
            KeyClass::Between(floor, ceiling) => {
                (ShortLengths::new(floor, ceiling), Loads::Selected, Windows::Looped)
            }
            KeyClass::Many => (ShortLengths::ALL, Loads::TinyApart, Windows::Looped),
            KeyClass::Long(keys) => (ShortLengths::NONE, Loads::Selected, keys.windows()),
        };
        let Self { levels, fold, .. } = self;
        Steps {
            levels,
            short,
            loads,
            windows,
            fold,
            is_large: matches!(self.keys, KeyClass::Many),
            is_general: false,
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
    use crate::table::Table;

    /// `count` keys of `floor` to `ceiling` bytes. With `twins`, two more have the same ends.
    fn routes(
        count: usize,
        floor: usize,
        ceiling: usize,
        twins: bool,
        settings: Settings,
    ) -> Vec<Route> {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut key = || (0..rng.usize(floor..=ceiling)).map(|_| rng.u8(128..)).collect();
        let mut distinct: BTreeSet<Vec<u8>> = (0..count).map(|_| key()).collect();
        if twins {
            distinct.extend([b"01234567-0123456".to_vec(), b"01234567+0123456".to_vec()]);
        }
        let mut keys = KeyList::new(KeyKind::Bytes);
        distinct.iter().for_each(|key| keys.push(key));
        let built = build(&keys, &settings).unwrap();
        let first = built.table().route(true);
        let second = match (SPECIALTIES.get(first as usize), built.table().long_keys()) {
            (Some(Specialty { keys: KeyClass::Long(_), .. }), _) | (None, _) | (_, None) => None,
            (Some(specialty), Some(keys)) => Some(specialty.long_route(keys)),
        };
        [first].into_iter().chain(second).collect()
    }

    /// tests/oracle/lengths.rs holds the answers of tables like these to an oracle.
    #[test]
    fn each_kind_of_table_takes_the_routes_made_for_it() {
        use Route::*;
        let plain = Settings::DEFAULT;
        let caseless = Settings { ignore_ascii_case: true, ..plain };
        let universal = Settings { family: Family::Universal, ..plain };
        let cases: [(_, &[_]); 24] = [
            (routes(60, 1, 12, false, plain), &[OneAny]),
            (routes(400, 1, 12, false, plain), &[NarrowAny]),
            (routes(60, 5, 12, true, plain), &[OneFromFour, OneRare]),
            (routes(400, 5, 12, true, plain), &[NarrowFromFour, NarrowHashedTwo]),
            (routes(60, 0, 6, false, plain), &[OneAny, OneLooped]),
            (routes(60, 2, 12, false, plain), &[OneFromTwo]),
            (routes(400, 3, 12, false, plain), &[NarrowFromTwo]),
            (routes(60, 2, 6, false, plain), &[OneToSeven]),
            (routes(60, 3, 3, false, plain), &[OneThree]),
            (routes(400, 3, 3, false, plain), &[NarrowThree]),
            (routes(60, 2, 2, false, plain), &[OneTwo]),
            (routes(400, 2, 2, false, plain), &[NarrowTwo]),
            (routes(20_000, 2, 12, false, plain), &[NarrowMany]),
            (routes(60, 1, 30, false, caseless), &[OneCaseless, OneCaselessComparedTwo]),
            (routes(60, 1, 30, true, caseless), &[OneCaseless, OneCaselessLooped]),
            (routes(400, 1, 30, false, caseless), &[NarrowCaseless, NarrowCaselessLooped]),
            (routes(60, 1, 30, false, plain), &[OneAny, OneComparedTwo]),
            (routes(400, 32, 32, false, plain), &[NarrowComparedTwo]),
            (routes(60, 20, 45, false, plain), &[OneComparedThree]),
            (routes(400, 1, 45, false, plain), &[NarrowAny, NarrowComparedThree]),
            (routes(400, 1, 45, true, plain), &[NarrowAny, NarrowHashedThree]),
            (routes(400, 20, 90, false, plain), &[NarrowLooped]),
            (routes(400, 1, 12, false, Settings { ordered: true, ..plain }), &[General]),
            (routes(60, 1, 12, false, universal), &[Plain]),
        ];
        for (found, expected) in &cases {
            assert_eq!(found, expected);
        }
        let seen: BTreeSet<_> =
            cases.iter().flat_map(|case| &case.0).map(|&route| route as usize).collect();
        assert_eq!(seen.len(), Route::COUNT);
    }

    /// The lookup's `unsafe` rests on this.
    #[test]
    fn no_header_gets_a_route_that_assumes_what_it_lacks() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut bytes = std::vec![0; 1 << 20];
        for _ in 0..50_000 {
            bytes[..7].copy_from_slice(&[1, rng.u8(..5), rng.u8(..4), rng.u8(..4), 1, 0, 1]);
            bytes[13] = rng.u8(..128);
            for at in [40, 44, 48, 50, 54] {
                bytes[at] = [0, 2, 3, 8, 16, rng.u8(..64), rng.u8(..)][rng.usize(..7)];
            }
            let Some(table) = Table::open(&bytes) else { continue };
            for (has_ends, rows) in [(true, Rows::Ends), (false, Rows::Tags)] {
                let Some(specialty) = SPECIALTIES.get(table.route(has_ends) as usize) else {
                    continue;
                };
                assert!(specialty.levels == table.levels() && table.header().has_rows(rows));
                for keys in LongKeys::ALL {
                    let second = SPECIALTIES[specialty.long_route(keys) as usize];
                    assert!(
                        second.levels == table.levels() && matches!(second.keys, KeyClass::Long(_))
                    );
                }
            }
        }
    }
}
