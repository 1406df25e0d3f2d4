//! The list of routes, and the choice of route for a table.
//!
//! A *route* is a copy of the lookup. A *specialized* route is compiled for one kind of table,
//! which its [`Specialization`] describes, so it does not test the table's properties for each
//! query. Other tables take the general or the reference route.
//!
//! A table's routes are chosen once, when it is opened. If the first is a route for short keys, it
//! passes all other queries to a second route, for long keys. The choice affects only the speed of
//! a lookup, never its result.
//!
//! A program that queries a table which the compiler cannot see contains every route. So a route is
//! listed only if it makes some real set of keys at least 5% faster.

use super::params::{LookupParams, Windows};
use crate::format::{Levels, RawHeader, SlotData};
use crate::hash::words::{SHORT, WINDOW, WORD, middle_end};
use crate::kernel::ShortLengths;
use LongStrategy::{Absent, ComparedThree, ComparedTwo, HashedThree, HashedTwo, Looped};

/// The keys that a route is made for.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum KeyClass {
    /// Short keys, with this minimum and maximum length.
    Short(usize, usize),
    /// So many short keys that the lookup checks a tag before it reads their ends.
    ManyShort,
    /// Keys of 8 to 31 bytes, which are looked up without a branch on whether they are short.
    Medium(LongStrategy),
    /// Long keys.
    Long(LongStrategy),
}

/// A way to look up long keys. A *window* is 16 bytes of a key. `ComparedTwo` compares two windows,
/// and hashes only the key's ends. `HashedTwo` also hashes the bytes between the ends.
#[derive(Clone, Copy)]
pub(in crate::lookup) enum LongStrategy {
    ComparedTwo,
    ComparedThree,
    HashedTwo,
    HashedThree,
    /// Loops read as many windows as the key has.
    Looped,
    /// The table has no long key, and not the empty one either.
    Absent,
}

impl LongStrategy {
    /// Every strategy, indexed by `LongStrategy as usize`.
    pub(in crate::lookup) const ALL: [Self; 6] =
        [ComparedTwo, ComparedThree, HashedTwo, HashedThree, Looped, Absent];

    /// The strategy with the fewest windows that covers the table's usual key length.
    const fn choose(header: &RawHeader) -> Self {
        // 7 keys in 8 are no longer than `usual`. It is 0 if that many are short.
        let (usual, longest) = (header.usual_max as usize, header.longest_key());
        // The strategies other than `Looped` make a call for keys that are longer than usual. In
        // WebAssembly, a call in a loop spills the loop's registers to the stack even if it never
        // runs.
        if longest <= SHORT || (cfg!(target_family = "wasm") && usual < longest) {
            return Looped;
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
            Looped | Absent => Windows::Looped,
        }
    }
}

/// The one list of specialized routes. It passes the list to the macro `$with`.
///
/// Each line has the route's name, the table's [`Levels`], the [`KeyClass`], and
/// whether case is ignored.
macro_rules! specialized_routes {
    ($with:ident) => {
        $with! {
            Sampled1To15: Sampled, Short(1, 15), false;
            Sampled1To7: Sampled, Short(1, 7), false;
            SampledCaseless: Sampled, Short(1, 15), true;
            One1To15: One, Short(1, 15), false;
            One3: One, Short(3, 3), false;
            One2: One, Short(2, 2), false;
            OneCaseless: One, Short(1, 15), true;
            OneMedium: One, Medium(ComparedTwo), false;
            OneComparedTwo: One, Long(ComparedTwo), false;
            OneComparedThree: One, Long(ComparedThree), false;
            OneCaselessComparedTwo: One, Long(ComparedTwo), true;
            OneLooped: One, Long(Looped), false;
            Narrow1To15: Narrow, Short(1, 15), false;
            Narrow3: Narrow, Short(3, 3), false;
            Narrow2: Narrow, Short(2, 2), false;
            NarrowMany: Narrow, ManyShort, false;
            NarrowCaseless: Narrow, Short(1, 15), true;
            NarrowMedium: Narrow, Medium(ComparedTwo), false;
            NarrowHashedMedium: Narrow, Medium(HashedTwo), false;
            NarrowComparedTwo: Narrow, Long(ComparedTwo), false;
            NarrowComparedThree: Narrow, Long(ComparedThree), false;
            NarrowHashedThree: Narrow, Long(HashedThree), false;
            NarrowLooped: Narrow, Long(Looped), false;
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

/// Defines `Route`, `SPECIALIZATIONS` and `Specialization::exact_route` from the list of routes.
macro_rules! declare_routes {
    ($($name:ident: $levels:ident, $keys:ident $(($($detail:tt)+))?, $ignore_case:literal;)+) => {
        /// Every route. The specialized ones come first.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub(in crate::lookup) enum Route {
            $($name,)+
            /// Any other table of byte keys in the fast family.
            General,
            /// The tables that have no optimised lookup.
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
            /// The route with this specialization, if there is one.
            const fn exact_route(self) -> Option<Route> {
                match (self.levels, self.keys, self.ignore_case) {
                    $((Levels::$levels, KeyClass::$keys $(($($detail)+))?, $ignore_case) => Some(Route::$name),)+
                    _ => None,
                }
            }
        }
    };
}

specialized_routes!(declare_routes);

/// The routes chosen for a table. A specialized route is chosen only if the table has its levels.
pub(in crate::lookup) struct Routes {
    pub first: Route,
    /// Selects the route for queries that are too long or too short for a short first route.
    pub second: LongStrategy,
}

impl Routes {
    pub(in crate::lookup) const fn choose(header: &RawHeader, levels: Levels) -> Self {
        let has_ends = header.slots_have(SlotData::Ends);
        // Earlier releases wrote two kinds of table that are no longer optimised: those in which even
        // a short key hashes extra windows, and those that leave their long keys to the `Map`.
        let is_old = header.middle_reach[0] > 0 || (has_ends && !header.holds_its_keys());
        if is_old || !header.has_byte_keys() || matches!(levels, Levels::Range | Levels::Universal)
        {
            return Self { first: Route::Reference, second: Absent };
        }
        let (shortest, longest) = (header.shortest_key(), header.longest_key());
        let second = match (shortest, longest) {
            (1.., ..=SHORT) => Absent,
            _ => LongStrategy::choose(header),
        };
        let any_short = Specialization {
            levels,
            keys: KeyClass::Short(1, SHORT),
            ignore_case: header.ignores_case(),
        };
        // A `Map` with middles keeps its keys where only the medium and the general route look.
        let is_medium = if has_ends { header.has_middles() } else { header.has_medium_keys() };
        let keys = match (shortest, longest) {
            _ if is_medium => KeyClass::Medium(second),
            (WINDOW.., _) => return Self { first: any_short.long_route(second), second },
            (_, ..WORD) if matches!(levels, Levels::Sampled) => KeyClass::Short(1, WORD - 1),
            _ if has_ends && header.is_large() => KeyClass::ManyShort,
            (2 | 3, _) if shortest == longest => KeyClass::Short(shortest, longest),
            _ => any_short.keys,
        };
        let first =
            match ((Specialization { keys, ..any_short }).exact_route(), any_short.exact_route()) {
                (Some(route), _) => route,
                (None, Some(route)) if !header.has_middles() => route,
                (None, _) => Route::General,
            };
        Self { first, second }
    }
}

impl Route {
    pub(in crate::lookup) const COUNT: usize = Self::Reference as usize + 1;
}

impl Specialization {
    /// The route for long keys that has the same levels and the same case sensitivity as `self`. If
    /// none is made for `strategy`, it is a slower one.
    pub(in crate::lookup) const fn long_route(self, strategy: LongStrategy) -> Route {
        match ((Self { keys: KeyClass::Long(strategy), ..self }).exact_route(), strategy) {
            (Some(route), _) => route,
            (None, Looped | Absent) => Route::General,
            (None, _) => self.long_route(Looped),
        }
    }

    /// Whether only a table with ends can take this route, so that a packed table never does.
    pub(in crate::lookup) const fn needs_ends(self) -> bool {
        matches!(self.levels, Levels::Sampled) || matches!(self.keys, KeyClass::ManyShort)
    }

    /// The parameters with which the route is compiled.
    pub(in crate::lookup) const fn params(self) -> LookupParams {
        let (short, windows) = match self.keys {
            KeyClass::Short(min_len, max_len) => {
                (ShortLengths::new(min_len, max_len), Windows::Looped)
            }
            KeyClass::ManyShort => (ShortLengths::ALL, Windows::Looped),
            KeyClass::Medium(strategy) | KeyClass::Long(strategy) => {
                (ShortLengths::NONE, strategy.windows())
            }
        };
        LookupParams {
            levels: self.levels,
            short,
            windows,
            ignore_case: self.ignore_case,
            is_large: matches!(self.keys, KeyClass::ManyShort),
            has_middles: false,
        }
    }
}
