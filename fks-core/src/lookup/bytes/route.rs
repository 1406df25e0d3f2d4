//! The copies of the lookup, and which one a table takes.
//!
//! A lookup that asked at each step how many levels the table has, how long its keys are and whether
//! it ignores case would spend as long on asking as on hashing. So the commonest answers each have a
//! copy of the lookup with no questions in it. A table picks its *route* once, when it is opened.
//! A route for short keys hands every other query to a second route, for long ones. A route decides
//! only how quickly the answer comes, never what it is.

use super::steps::{Steps, Windows};
use crate::format::{Levels, RawHeader};
use crate::hash::words::{SHORT, WINDOW, WORD, middle_end};
use crate::kernel::ShortLengths;
use LongKeys::{ComparedThree, ComparedTwo, HashedThree, HashedTwo, Looped, Rare};

/// The keys that a route is made for.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum KeyClass {
    /// Short ones, with these least and greatest lengths.
    Between(usize, usize),
    Long(LongKeys),
}

/// How long keys are looked up. All but the last are named for their [`Windows`]. Two windows
/// also cover the shorter keys of a table that straddles 16 bytes.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum LongKeys {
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
    pub(in crate::lookup) const ALL: [Self; 6] =
        [ComparedTwo, ComparedThree, HashedTwo, HashedThree, Looped, Rare];

    /// The fewest windows that cover the table's usual key.
    const fn choose(header: &RawHeader, levels: Levels) -> Self {
        let (usual, longest) = (header.usual_max as usize, header.longest_key());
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

            OneFromFour: One, Between(4, 15), false;
            NarrowFromFour: Narrow, Between(4, 15), false;
            OneToSeven: One, Between(2, 7), false;
            OneThree: One, Between(3, 3), false;
            NarrowThree: Narrow, Between(3, 3), false;
            OneTwo: One, Between(2, 2), false;
            NarrowTwo: Narrow, Between(2, 2), false;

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
pub(in crate::lookup) use special_routes;

/// What a special route knows of its tables.
#[derive(Clone, Copy)]
pub(in crate::lookup) struct Specialty {
    pub levels: Levels,
    pub keys: KeyClass,
    pub ignore_case: bool,
}

macro_rules! declare {
    ($($name:ident: $levels:ident, $keys:ident $(($($detail:tt)+))?, $ignore_case:literal;)+) => {
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub(in crate::lookup) enum Route {
            $($name,)+
            /// Any other table of byte keys in the fast family.
            General,
            /// The universal family, or keys that are not bytes: nothing is tuned.
            Reference,
        }

        /// In the order of [`Route`].
        pub(in crate::lookup) const SPECIALTIES: &[Specialty] = &[$(Specialty {
            levels: Levels::$levels,
            keys: KeyClass::$keys $(($($detail)+))?,
            ignore_case: $ignore_case,
        }),+];

        impl Specialty {
            /// The route made for this, or else a slower one with the same levels, or else the general one.
            const fn route(self) -> Route {
                match (self.levels, self.keys, self.ignore_case) {
                    $((Levels::$levels, KeyClass::$keys $(($($detail)+))?, $ignore_case) => Route::$name,)+
                    (Levels::One | Levels::Narrow, KeyClass::Long(_), _) => self.long_route(Looped),
                    _ => Route::General,
                }
            }
        }
    };
}

special_routes!(declare);

/// Where a table sends its queries. A special route is only given to a table that has its levels.
pub(in crate::lookup) struct Routes {
    pub first: Route,
    /// For the queries that are too long or too short for a first route of short keys, if any can hit.
    pub second: Option<LongKeys>,
}

impl Routes {
    pub(in crate::lookup) const fn choose(header: &RawHeader, levels: Levels) -> Self {
        if !header.has_byte_keys() || matches!(levels, Levels::Range | Levels::Universal) {
            return Self { first: Route::Reference, second: None };
        }
        if header.middle_reach[0] > 0 {
            return Self { first: Route::General, second: None };
        }
        let (shortest, longest) = (header.shortest_key(), header.longest_key());
        let ignore_case = header.ignores_case();
        let second = match (shortest, longest) {
            (1.., ..=SHORT) => None,
            _ => Some(LongKeys::choose(header, levels)),
        };
        let keys = match (shortest, second) {
            (WINDOW.., Some(long_keys)) => KeyClass::Long(long_keys),
            (_, Some(long_keys))
                if header.straddles()
                    && Specialty { levels, keys: KeyClass::Long(long_keys), ignore_case }
                        .takes_medium() =>
            {
                KeyClass::Long(long_keys)
            }
            _ if ignore_case => KeyClass::Between(1, SHORT),

            (2 | 3, _) if shortest == longest => KeyClass::Between(shortest, longest),
            // The lengths are rounded outwards to where the loads change. A query just outside the
            // keys' own range then misses at the comparison, which is cheaper than a mispredicted
            // exit. The shortest keys are covered however few: real text asks for them most.
            (4.., _) => KeyClass::Between(4, SHORT),
            (2.., _) if longest < WORD && matches!(levels, Levels::One) => {
                KeyClass::Between(2, WORD - 1)
            }
            (2.., _) if matches!(levels, Levels::One) => KeyClass::Between(2, SHORT),
            _ => KeyClass::Between(1, SHORT),
        };
        Self { first: Specialty { levels, keys, ignore_case }.route(), second }
    }
}

impl Route {
    pub(in crate::lookup) const COUNT: usize = Self::Reference as usize + 1;
}

impl Specialty {
    /// A route for long keys, in a table with these levels and this rule on case.
    pub(in crate::lookup) const fn long_route(self, keys: LongKeys) -> Route {
        Self { keys: KeyClass::Long(keys), ..self }.route()
    }

    /// Whether there is a route made for this, and it finds keys from 8 bytes up in one way.
    pub(in crate::lookup) const fn takes_medium(self) -> bool {
        let route = self.route() as usize;
        route < SPECIALTIES.len()
            && matches!(SPECIALTIES[route].keys, KeyClass::Long(ComparedTwo | HashedTwo))
    }

    pub(in crate::lookup) const fn steps(self) -> Steps {
        let (short, windows) = match self.keys {
            KeyClass::Between(floor, ceiling) => {
                (ShortLengths::new(floor, ceiling), Windows::Looped)
            }

            KeyClass::Long(keys) => (ShortLengths::NONE, keys.windows()),
        };
        Steps {
            levels: self.levels,
            short,
            windows,
            ignore_case: self.ignore_case,

            is_general: false,
        }
    }
}
