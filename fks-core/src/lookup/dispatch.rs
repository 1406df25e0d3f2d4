//! Sends a query to the lookup code that suits its table. `Map::get` starts at [`find_key`].
//!
//! A string or byte string (a *byte key*) is looked up by a *route*: a copy of the lookup that is
//! compiled for one kind of table. `RoutedTable::open` has already chosen the table's route. This
//! file has a function for each route, keeps the functions in an array, and calls the chosen one.
//!
//! | Function | Used for |
//! |---|---|
//! | [`short_route`] | queries of up to 15 bytes. If the table has longer keys too, it passes the other queries to a `long_route` |
//! | [`long_route`] | keys of 16 bytes or more, or *medium* keys, of 8 to 31 |
//! | [`general_route`] | tables that no specialized route fits; it reads their properties at run time |
//! | [`outlined_route`] | queries that are too rare to be worth code at the call site |
//! | [`reference_route`] | tables that have no optimised lookup |
//!
//! The first two are the *specialized* routes. They are generic over `ROUTE`, an index into
//! [`SPECIALIZATIONS`], so the properties of the table are constants in each copy. They only check
//! the query's length; the hashing and comparing are in `bytes::find`.
//!
//! Throughout, `table` leads from a query to a slot. `table.bytes()` is the table without its routes.
//! `store` reads the key of a slot. The result is a [`Candidate`]: the position of an entry, and
//! whether its key equals the query.
//!
//! # Why an array of functions
//!
//! When the compiler can see the table's bytes, as with a `static` in the same crate, the index
//! into the array is a constant. The call is then inlined, and the table's seeds and sizes become
//! constants too. When it cannot, as with a table in another crate or behind a reference, the call
//! site is only a few instructions, and still reaches code made for that kind of table.
//!
//! Storing a function pointer in each table would be simpler, but has two costs. The loader would
//! have to relocate each pointer. And a function that is named only by a `static` is not inlined
//! outside that static's codegen unit.
//!
//! # Inlining
//!
//! Many functions here are `inline(always)` only in optimised builds. Inlining is what lets the
//! compiler use a constant table's contents. An unoptimised build would only grow from it.
//!
//! A function that is not inlined gets a copy of the table, and never a pointer into the `Map`. Such
//! a pointer would keep the whole `Map` in the program, with its array of keys.

#![allow(unsafe_code)]

use core::hint::{assert_unchecked, black_box};

use super::bytes::find::{
    compare_long, compare_short, find_long, find_medium, find_sampled, find_short,
};
use super::bytes::params::LookupParams;
use super::bytes::route::{
    KeyClass, LongStrategy, Route, SPECIALIZATIONS, Specialization, specialized_routes,
};
use super::limbs;
use super::reference::OUT_OF_RANGE;
use super::routed::RoutedTable;
use super::store::{Candidate, KeyStore};
use crate::format::{Levels, SlotData, TableBytes};
use crate::hash::words::MEDIUM;
use crate::kernel::LongKey;
use crate::key::{Key, Limb};

/// The function of one route. Its arguments are the table, the store of keys and the query.
///
/// # Safety
///
/// The table must *fit* the route. Any table fits a route that is not specialized, in the sense
/// that the call is sound. It fits a specialized route if both of these are true:
///
/// - It has the `Levels` (the layout of buckets) that the route was made for.
/// - Its slots hold what `S` reads from them. That is each key's *ends* (its first and last bytes)
///   if `S::HAS_ENDS`, and otherwise its *tag* (one byte of its hash).
///
/// `RoutedTable::first_route` returns only a route that the table fits. Not checking this on each
/// call saves a tenth of the instructions when the compiler cannot see the table.
type RouteFunction<S> = unsafe fn(&RoutedTable<'_>, S, &[u8]) -> Candidate;

/// Gives each type of store its own array of route functions. It is a trait because only an
/// associated constant can be generic.
trait RouteFunctions: KeyStore + Sized {
    /// The function of each route, indexed by `Route as usize`.
    const FUNCTIONS: [RouteFunction<Self>; Route::COUNT];
}

/// Turns the list in `specialized_routes!` into the array of functions. A route that the store's
/// tables never take gets the general route's function, and so adds no code.
macro_rules! route_functions {
    ($($name:ident:$levels:ident, $keys:ident $(($($detail:tt)+))?, $ignore_case:literal;)+) => {
        [
            $(if S::HAS_ENDS || !SPECIALIZATIONS[Route::$name as usize].needs_ends() {
                route_functions!(@$keys { Route::$name as usize })
            } else {
                general_route
            },)+
            general_route,
            reference_route,
        ]
    };
    (@Medium $route:tt) => { long_route::<S, $route> };
    (@Long $route:tt) => { long_route::<S, $route> };
    (@$short:ident $route:tt) => { short_route::<S, $route> };
}

impl<S: KeyStore> RouteFunctions for S {
    const FUNCTIONS: [RouteFunction<S>; Route::COUNT] = specialized_routes!(route_functions);
}

/// The long routes that the short route `first` may pass a query to, indexed by `LongStrategy as
/// usize`. Those that are specialized have the same levels as `first`.
const fn second_route_functions<S: KeyStore>(
    first: Specialization,
) -> [RouteFunction<S>; LongStrategy::ALL.len()] {
    // The last is for `Absent`. As it differs from the others, the optimiser cannot find the whole array
    // equal, and so does not inline the long route into the short one for a table that it cannot see.
    let mut functions = [(|_, _, _| Candidate::NONE) as RouteFunction<S>; LongStrategy::ALL.len()];
    let mut at = 0;
    while at < LongStrategy::Absent as usize {
        functions[at] = S::FUNCTIONS[first.long_route(LongStrategy::ALL[at]) as usize];
        at += 1;
    }
    functions
}

/// The route for short keys. A query whose length is outside the route's range goes on to the
/// table's second route, which is a long one. If the table has no second route, such a query cannot
/// be a key.
///
/// # Safety
///
/// See [`RouteFunction`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn short_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: S,
    query: &[u8],
) -> Candidate {
    let params = const { SPECIALIZATIONS[ROUTE].params() };
    // SAFETY: the caller guarantees that the table fits this route.
    unsafe { assume_fit::<S>(table.bytes(), params) };
    if const { matches!(SPECIALIZATIONS[ROUTE].levels, Levels::Sampled) } {
        return or_miss(find_sampled(table.bytes(), params, store, query));
    }
    // The ends of a short query are two words that hold all of its bytes and its length.
    let Some(ends) = params.short_ends(query) else {
        let long_strategy = table.long_strategy();
        if matches!(long_strategy, LongStrategy::Absent) {
            return Candidate::NONE;
        }
        // Use a small array of only the possible second routes. Given all of `FUNCTIONS`, the
        // compiler would spend time optimising every route for each table that it can see.
        let functions = &const { second_route_functions::<S>(SPECIALIZATIONS[ROUTE]) };
        // SAFETY: the caller guarantees that the table fits this route. Each function in the array
        // is for the same levels and the same `S`, so the table fits that too.
        return unsafe { functions[long_strategy as usize](table, store, query) };
    };
    or_miss(find_short(table.bytes(), params, store, ends, query.len()))
}

/// The route for long or medium keys. It is either a table's first route, or its second, called by
/// [`short_route`]. It handles the usual lengths inline, and passes the rest to [`outlined_route`].
///
/// The route's class of keys is a constant, so each copy keeps only one arm of the `match`.
///
/// # Safety
///
/// See [`RouteFunction`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn long_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: S,
    query: &[u8],
) -> Candidate {
    let (params, table_bytes) = (const { SPECIALIZATIONS[ROUTE].params() }, table.bytes());
    // SAFETY: the caller guarantees that the table fits this route.
    unsafe { assume_fit::<S>(table_bytes, params) };
    if const { matches!(SPECIALIZATIONS[ROUTE].keys, KeyClass::Medium(_)) } {
        // Here `LongKey` accepts 8 bytes or more.
        if let Some(key) = LongKey::new(query)
            && query.len() <= MEDIUM
        {
            return or_miss(find_medium(table_bytes, params, store, key));
        }
    } else if const { matches!(SPECIALIZATIONS[ROUTE].keys, KeyClass::Long(LongStrategy::Looped)) }
    {
        // A loop handles any length but 0. A short route passes the empty string on, because it has no
        // byte to load.
        if !table_bytes.header().allows_length(query.len()) {
            return Candidate::NONE;
        } else if let Some(key) = LongKey::new(query) {
            return or_miss(find_long(table_bytes, params, store, key));
        } else if table_bytes.header().shortest_key() > 0 {
            return Candidate::NONE;
        }
    } else if let Some(key) = LongKey::new(query)
        && params.windows.covers(query.len())
    {
        return or_miss(find_long(table_bytes, params, store, key));
    }
    outlined_route(table, store, query)
}

/// Tells the optimiser what a specialized route knows about its table, so that it drops the checks.
///
/// # Safety
///
/// The table must fit the route that has these `params`. See [`RouteFunction`].
#[inline(always)]
unsafe fn assume_fit<S: KeyStore>(table: &TableBytes<'_>, params: LookupParams) {
    if !cfg!(debug_assertions) {
        let data = if S::HAS_ENDS { SlotData::Ends } else { SlotData::Tags };
        // SAFETY: this is what it means to fit.
        unsafe {
            assert_unchecked(table.levels() as u8 == params.levels as u8);
            assert_unchecked(table.header().slots_have(data));
        }
    }
}

/// Checks the query's length, and then calls the general route without inlining it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn outlined_route<S: KeyStore>(table: &RoutedTable<'_>, store: S, query: &[u8]) -> Candidate {
    let header = table.bytes().header();
    if !header.allows_length(query.len()) {
        return Candidate::NONE;
    }
    let copy = table.copy_by_field();
    let found = call_outlined(&copy, store.for_outlined_call(table.bytes()), query);
    // The position is already in range, but the optimiser cannot see that through the call.
    // Clamping it lets the optimiser drop the bounds check in `Map::get`. A store without ends is a
    // packed table, whose positions are byte offsets, so its limit is `usize::MAX`.
    let last = if S::HAS_ENDS { header.key_count().wrapping_sub(1) } else { OUT_OF_RANGE };
    found.clamp_position(last)
}

/// Calls the general route. `black_box` hides which function that is, so that the compiler does not
/// make a second copy of it here.
#[cold]
#[inline(never)]
fn call_outlined<S: KeyStore>(table: &RoutedTable<'_>, store: S, query: &[u8]) -> Candidate {
    black_box(general_route::<S> as fn(&RoutedTable<'_>, S, &[u8]) -> Candidate)(
        table, store, query,
    )
}

/// Turns `None`, from a lookup that stopped early, into a miss.
#[inline(always)]
fn or_miss(found: Option<Candidate>) -> Candidate {
    match found {
        Some(candidate) => candidate,
        None => Candidate::NONE,
    }
}

/// The route that works for any table of byte keys in the fast hash family. It assumes nothing, and
/// reads what it needs from the table's header.
#[cfg_attr(not(debug_assertions), inline(always))]
fn general_route<S: KeyStore>(table: &RoutedTable<'_>, store: S, query: &[u8]) -> Candidate {
    let (table, params) = (table.bytes(), LookupParams::general(table.bytes()));
    if !table.header().allows_length(query.len()) {
        return Candidate::NONE;
    }
    or_miss(match LongKey::new(query) {
        Some(key) => find_long(table, params, store, key),
        None => {
            // Only the empty string has no short ends to load. Its ends are zero.
            let ends = params.short_ends(query).unwrap_or(Limb::ZERO);
            find_short(table, params, store, ends, query.len())
        }
    })
}

/// The route of tables that have no optimised lookup: those of the universal hash family, a few from
/// earlier releases, and those with keys such as `[1, 2]`. A macro cannot tell that such a key is
/// bytes, so it hashes it as a list of integers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reference_route<S: KeyStore>(table: &RoutedTable<'_>, store: S, query: &[u8]) -> Candidate {
    reference_lookup(table.bytes().copy_by_field(), store.for_outlined_call(table.bytes()), query)
}

/// Runs the reference lookup. It is large and seldom used, so it is kept out of line.
#[inline(never)]
fn reference_lookup(table: TableBytes<'_>, store: impl KeyStore, query: &[u8]) -> Candidate {
    let found = store.find_by_reference(&table, query);
    found.map_or(Candidate::NONE, |position| Candidate::new(position, true))
}

/// Looks up a query of any type.
///
/// A byte key is compared here, through `store`. For any other key (a *limb key*) this finds the
/// one entry that could hold it, and calls `compare_entry` with that entry's number to do the
/// comparison. The number may be out of range, which `compare_entry` must treat as a miss.
///
/// `slot` is `None` for an ordinary lookup. `get_many` has hashed the query already, and passes the
/// slot that it found.
#[inline(always)]
pub(crate) fn find_key<Q: Key + ?Sized>(
    table: &RoutedTable<'_>,
    query: &Q,
    slot: Option<usize>,
    store: impl KeyStore,
    compare_entry: impl FnOnce(usize) -> Candidate,
) -> Candidate {
    if Q::MAY_BE_BYTES
        && let Some(bytes) = query.key_bytes()
    {
        return match slot {
            None => find_bytes(table, store, bytes),
            Some(slot) => or_miss(compare_bytes(table.bytes(), store, bytes, slot)),
        };
    }
    let entry = match slot {
        None => limbs::candidate(table.bytes(), query),
        Some(slot) => limbs::entry_or_out_of_range(table.bytes(), slot),
    };
    compare_entry(entry)
}

/// Looks up a byte key by calling the function of the table's route.
#[inline(always)]
pub(crate) fn find_bytes<S: KeyStore>(
    table: &RoutedTable<'_>,
    store: S,
    query: &[u8],
) -> Candidate {
    // All of the routes together are larger than the flash of a 16-bit target, and the array would
    // bring them all in for a table that the compiler cannot see.
    if usize::BITS < 32 {
        return match table.first_route(S::HAS_ENDS) {
            Route::Reference => reference_route(table, store, query),
            _ if matches!(table.bytes().levels(), Levels::Sampled) => or_miss(find_sampled(
                table.bytes(),
                LookupParams::general(table.bytes()),
                store,
                query,
            )),
            _ => general_route(table, store, query),
        };
    }
    let functions = &S::FUNCTIONS;
    // SAFETY: `first_route` returns only a route that fits this table and `S`.
    unsafe { functions[table.first_route(S::HAS_ENDS) as usize](table, store, query) }
}

/// The last step of a `get_many` lookup: compares a byte key with the key in `slot`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn compare_bytes(
    table: &TableBytes<'_>,
    store: impl KeyStore,
    query: &[u8],
    slot: usize,
) -> Option<Candidate> {
    if slot == OUT_OF_RANGE {
        return None;
    }
    let params = LookupParams::general(table);
    match (params.short_ends(query), LongKey::new(query)) {
        (Some(ends), _) => compare_short(table, params, store, ends, query.len(), slot),
        (None, Some(key)) => compare_long(table, params, store, key, slot),
        (None, None) => None,
    }
}
