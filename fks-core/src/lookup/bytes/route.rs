//! The list of routes, and the choice of route for a table.
//!
//! A *route* is a copy of the lookup. A *specialized* route is compiled for one kind of table,
//! which its [`Specialization`] describes, so it does not test the table's properties for each
//! query. There is one for each common kind of table. Other tables take the general or the
//! reference route.
//!
//! A table's routes are chosen once, when it is opened. If the first is a route for short keys, it
//! passes all other queries to a second route, for long keys. The choice affects only the speed of
//! a lookup, never its result.

use super::params::{LookupParams, Windows};
use crate::format::{Levels, RawHeader};
use crate::hash::words::{SHORT, WINDOW, WORD, middle_end};
use crate::kernel::ShortLengths;
use LongStrategy::{ComparedThree, ComparedTwo, HashedThree, HashedTwo, Looped, Rare};

/// The keys that a route is made for.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum KeyClass {
    /// Short keys, with this minimum and maximum length.
    Short(usize, usize),
    /// Long keys, looked up in this way.
    Long(LongStrategy),
}

/// A way to look up long keys. A *window* is 16 bytes of a key. `ComparedTwo` compares two
/// windows and hashes only the key's ends. `HashedTwo` also hashes the bytes between the ends.
///
/// The strategies with two windows can also look up keys of 8 to 15 bytes, with `find_medium`.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum LongStrategy {
    ComparedTwo,
    ComparedThree,
    HashedTwo,
    HashedThree,
    Looped,
    /// The table has few long keys, so their lookup is not inlined at the call site.
    Rare,
}

impl LongStrategy {
    /// Every strategy, indexed by `LongStrategy as usize`.
    pub(in crate::lookup) const ALL: [Self; 6] =
        [ComparedTwo, ComparedThree, HashedTwo, HashedThree, Looped, Rare];

    /// The strategy with the fewest windows that covers the table's usual key length.
    const fn choose(header: &RawHeader, levels: Levels) -> Self {
        // 7 keys in 8 are no longer than `usual`. It is 0 if that many are short.
        let (usual, longest) = (header.usual_max as usize, header.longest_key());
        // The strategies other than `Looped` make a call for keys that are longer than usual. In
        // WebAssembly, a call in a loop spills the loop's registers to the stack even if it never
        // runs.
        if longest <= SHORT || (cfg!(target_family = "wasm") && usual < longest) {
            return Looped;
        }
        // Only a one-level table keeps rare long keys out of line. A two-level table is so much
        // larger than the code of a call site that the saving would not matter.
        if usual == 0 && matches!(levels, Levels::One) {
            return Rare;
        }
        // Hashing resumes at `start` after the first word. It is `WORD` if no bytes are skipped.
        let start = header.middle().start;
        let skips_middles = start >= middle_end(longest);
        match start {
            _ if skips_middles && ComparedTwo.windows().covers(usual) => ComparedTwo,
            _ if skips_middles && ComparedThree.windows().covers(usual) => ComparedThree,
            WORD if HashedTwo.windows().covers(usual) => HashedTwo,
            WORD if HashedThree.windows().covers(usual) => HashedThree,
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

/// The one list of specialized routes. It passes the list to the macro `$with`.
///
/// Each line has the route's name, the table's [`Levels`], the [`KeyClass`], and whether case is
/// ignored. A name is the levels followed by the keys: `OneFromFour` is for one-level tables whose
/// keys have 4 bytes or more.
macro_rules! specialized_routes {
    ($with:ident) => {
        $with! {
            OneAny: One, Short(1, 15), false;
            NarrowAny: Narrow, Short(1, 15), false;
            OneFromTwo: One, Short(2, 15), false;
            OneFromFour: One, Short(4, 15), false;
            NarrowFromFour: Narrow, Short(4, 15), false;
            OneToSeven: One, Short(2, 7), false;
            OneThree: One, Short(3, 3), false;
            NarrowThree: Narrow, Short(3, 3), false;
            OneTwo: One, Short(2, 2), false;
            NarrowTwo: Narrow, Short(2, 2), false;
            OneCaseless: One, Short(1, 15), true;
            NarrowCaseless: Narrow, Short(1, 15), true;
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
pub(in crate::lookup) use specialized_routes;

/// The properties that a specialized route assumes of its table.
#[derive(Clone, Copy)]
pub(in crate::lookup) struct Specialization {
    pub levels: Levels,
    pub keys: KeyClass,
    pub ignore_case: bool,
}

/// Defines `Route`, `SPECIALIZATIONS` and `Specialization::route` from the list of routes.
macro_rules! declare_routes {
    ($($name:ident: $levels:ident, $keys:ident $(($($detail:tt)+))?, $ignore_case:literal;)+) => {
        /// Every route. The specialized ones come first.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub(in crate::lookup) enum Route {
            $($name,)+
            /// Any other table of byte keys in the fast family.
            General,
            /// The universal family, or keys that are not bytes. It runs the reference lookup.
            Reference,
        }

        /// The name of each route, indexed by `Route as usize`.
        #[cfg(feature = "alloc")]
        pub(in crate::lookup) const ROUTE_NAMES: [&str; Route::COUNT] =
            [$(stringify!($name),)+ "General", "Reference"];

        /// What each specialized route assumes, indexed by `Route as usize`.
        pub(in crate::lookup) const SPECIALIZATIONS: &[Specialization] = &[$(Specialization {
            levels: Levels::$levels,
            keys: KeyClass::$keys $(($($detail)+))?,
            ignore_case: $ignore_case,
        }),+];

        impl Specialization {
            /// The route with this specialization. If there is none, long keys get the looped route
            /// with the same levels, and anything else gets the general route.
            const fn route(self) -> Route {
                match (self.levels, self.keys, self.ignore_case) {
                    $((Levels::$levels, KeyClass::$keys $(($($detail)+))?, $ignore_case) => Route::$name,)+
                    (Levels::One | Levels::Narrow, KeyClass::Long(_), _) => self.route_for_long_keys(Looped),
                    _ => Route::General,
                }
            }
        }
    };
}

specialized_routes!(declare_routes);

/// The routes chosen for a table. A specialized route is chosen only if the table has its levels.
pub(in crate::lookup) struct Routes {
    pub first: Route,
    /// Selects the route for queries that are too long or too short for a short first route. `None`
    /// if no such query can be a key.
    pub second: Option<LongStrategy>,
}

impl Routes {
    pub(in crate::lookup) const fn choose(header: &RawHeader, levels: Levels) -> Self {
        if !header.has_byte_keys() || matches!(levels, Levels::Range | Levels::Universal) {
            return Self { first: Route::Reference, second: None };
        }
        // The first release wrote some tables in which even a short key hashes extra windows.
        if header.middle_reach[0] > 0 {
            return Self { first: Route::General, second: None };
        }
        let (shortest, longest) = (header.shortest_key(), header.longest_key());
        let ignore_case = header.ignores_case();
        let second = match (shortest, longest) {
            (1.., ..=SHORT) => None,
            _ => Some(LongStrategy::choose(header, levels)),
        };
        let keys = match (shortest, second) {
            (WINDOW.., Some(long_strategy)) => KeyClass::Long(long_strategy),
            (_, Some(long_strategy))
                if header.has_medium_keys()
                    && Specialization {
                        levels,
                        keys: KeyClass::Long(long_strategy),
                        ignore_case,
                    }
                    .handles_medium_keys() =>
            {
                KeyClass::Long(long_strategy)
            }
            _ if ignore_case => KeyClass::Short(1, SHORT),
            (2 | 3, _) if shortest == longest => KeyClass::Short(shortest, longest),
            // Widen the range of lengths as far as the same loads can serve. A query just outside
            // the keys' own range then fails the comparison, which is cheaper than a mispredicted
            // branch on its length. The range includes the shortest keys however few they are,
            // because real text looks those up most often.
            (4.., _) => KeyClass::Short(4, SHORT),
            (2.., _) if longest < WORD && matches!(levels, Levels::One) => {
                KeyClass::Short(2, WORD - 1)
            }
            (2.., _) if matches!(levels, Levels::One) => KeyClass::Short(2, SHORT),
            _ => KeyClass::Short(1, SHORT),
        };
        Self { first: Specialization { levels, keys, ignore_case }.route(), second }
    }
}

impl Route {
    pub(in crate::lookup) const COUNT: usize = Self::Reference as usize + 1;
}

impl Specialization {
    /// The route for long keys that has the same levels and the same case sensitivity as `self`.
    pub(in crate::lookup) const fn route_for_long_keys(self, keys: LongStrategy) -> Route {
        Self { keys: KeyClass::Long(keys), ..self }.route()
    }

    /// Whether the route for this specialization can use `find_medium`, which treats keys of 8 to
    /// 15 bytes in the same way as longer ones.
    pub(in crate::lookup) const fn handles_medium_keys(self) -> bool {
        let route = self.route() as usize;
        route < SPECIALIZATIONS.len()
            && matches!(SPECIALIZATIONS[route].keys, KeyClass::Long(ComparedTwo | HashedTwo))
    }

    /// The parameters with which the route is compiled.
    pub(in crate::lookup) const fn params(self) -> LookupParams {
        let (short, windows) = match self.keys {
            KeyClass::Short(min_len, max_len) => {
                (ShortLengths::new(min_len, max_len), Windows::Looped)
            }
            KeyClass::Long(keys) => (ShortLengths::NONE, keys.windows()),
        };
        LookupParams {
            levels: self.levels,
            short,
            windows,
            ignore_case: self.ignore_case,
            is_general: false,
        }
    }
}
