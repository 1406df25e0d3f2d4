//! What a call of `get` compiles to.
//!
//! For a byte key it is one call through an array of functions, indexed by the table's route. Where
//! the compiler can see the table, the index is a constant, so the call becomes direct, is inlined,
//! and the table's seeds and sizes become constants in it. Where it cannot, as in another crate or behind a
//! reference, the call site stays a few instructions, and reaches code made for that kind of table.
//!
//! A pointer kept in the table would be simpler. But it would cost each table a relocation, and a
//! function that only a `static` names is not inlined outside that static's codegen unit.

#![allow(unsafe_code)]

use core::hint::{assert_unchecked, black_box};

use super::bytes::long::{confirm_long, find_long, find_not_short};
use super::bytes::medium::find_medium;
use super::bytes::route::{KeyClass, LongKeys, Route, SPECIALTIES, Specialty, special_routes};
use super::bytes::short::{confirm_short, find_short};
use super::bytes::steps::Steps;
use super::limbs;
use super::reference::{self, NOWHERE};
use super::routed::RoutedTable;
use super::store::{Candidate, KeyStore};
use crate::format::{Levels, Rows, TableBytes};
use crate::hash::words::{SHORT, WORD};
use crate::kernel::{LongKey, ShortLengths};
use crate::key::Key;

/// Looks for the key that is the query.
///
/// # Safety
///
/// If the function is that of a special route, the table must have its levels, and the rows that
/// `S` reads. Not asking spares an unseen table's lookup a tenth of its instructions.
type RouteFunction<S> = unsafe fn(&RoutedTable<'_>, &S, &[u8]) -> Candidate;

trait Routed: KeyStore + Sized {
    /// In the order of [`Route`].
    const FUNCTIONS: [RouteFunction<Self>; Route::COUNT];
}

macro_rules! functions {
    ($($name:ident: $levels:ident, $keys:ident $(($($detail:tt)+))?, $ignore_case:literal;)+) => {
        [$(functions!(@$keys { Route::$name as usize }),)+ general_route, reference_route]
    };
    (@Long $route:tt) => { long_route::<S, $route> };
    (@$keys:ident $route:tt) => { short_route::<S, $route> };
}

impl<S: KeyStore> Routed for S {
    const FUNCTIONS: [RouteFunction<S>; Route::COUNT] = special_routes!(functions);
}

/// The second routes of a table that takes this first one, in the order of [`LongKeys`].
const fn long_functions<S: KeyStore>(first: Specialty) -> [RouteFunction<S>; LongKeys::ALL.len()] {
    let mut functions = [S::FUNCTIONS[0]; LongKeys::ALL.len()];
    let mut at = 0;
    while at < functions.len() {
        functions[at] = S::FUNCTIONS[first.long_route(LongKeys::ALL[at]) as usize];
        at += 1;
    }
    functions
}

// Inlining is what brings a constant table's facts into the lookup. An unoptimised build gains
// nothing, and would only grow.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn short_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Candidate {
    let steps = const { SPECIALTIES[ROUTE].steps() };
    let Some(ends) = steps.short_ends(query) else {
        let Some(long_keys) = table.long_keys() else { return Candidate::NONE };
        // Not `FUNCTIONS` itself, or the compiler would optimise every route for a table in sight.
        let functions = &const { long_functions::<S>(SPECIALTIES[ROUTE]) };
        // SAFETY: the caller's promise, as each of these routes has the same levels.
        return unsafe { functions[long_keys as usize](table, store, query) };
    };
    if !cfg!(debug_assertions) {
        let rows = if S::HAS_ENDS { Rows::Ends } else { Rows::Tags };
        // SAFETY: the caller's promise.
        unsafe {
            assert_unchecked(table.bytes().levels() as u8 == steps.levels as u8);
            assert_unchecked(table.bytes().header().has_rows(rows));
        }
    }
    or_none(find_short(table.bytes(), steps, store, ends, query.len()))
}

#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn long_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Candidate {
    let (steps, bytes) = (const { SPECIALTIES[ROUTE].steps() }, table.bytes());
    if !cfg!(debug_assertions) {
        // SAFETY: the caller's promise.
        unsafe { assert_unchecked(bytes.levels() as u8 == steps.levels as u8) };
    }
    if const { SPECIALTIES[ROUTE].takes_medium() } && bytes.header().straddles() {
        if let Some(key) = LongKey::new(query)
            && steps.windows.cover(query.len())
        {
            return or_none(find_medium(bytes, steps, store, key));
        }
    } else if const { matches!(SPECIALTIES[ROUTE].keys, KeyClass::Long(LongKeys::Looped)) } {
        let may_hit = bytes.header().allows_length(query.len());
        return or_none(if may_hit { find_not_short(bytes, steps, store, query) } else { None });
    } else if const { !matches!(SPECIALTIES[ROUTE].keys, KeyClass::Long(LongKeys::Rare)) }
        && let Some(key) = LongKey::new(query)
        && steps.windows.cover(query.len())
    {
        return or_none(find_long(bytes, steps, store, key));
    }
    // SAFETY: the caller's promise.
    unsafe { rare_route::<S, ROUTE>(table, store, query) }
}

/// Takes the queries that are too few to be worth code at the call site.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn rare_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Candidate {
    let header = table.bytes().header();
    if !header.allows_length(query.len()) {
        return Candidate::NONE;
    }
    let is_tiny = const { SPECIALTIES[ROUTE].takes_medium() } && (1..WORD).contains(&query.len());
    let function = match is_tiny {
        true => tiny_route::<S, ROUTE>,
        false => const { S::FUNCTIONS[SPECIALTIES[ROUTE].long_route(LongKeys::Looped) as usize] },
    };
    // SAFETY: the caller's promise, as that route has the same levels.
    let found = unsafe { call_apart(table, store, query, function) };
    // This changes nothing, but with it the compiler can drop the owner's own bounds check.
    let last = if S::HAS_ENDS { header.key_count().wrapping_sub(1) } else { NOWHERE };
    found.up_to(last)
}

/// For the few keys that are too short for a medium route.
fn tiny_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Candidate {
    let steps =
        const { Steps { short: ShortLengths::new(1, WORD - 1), ..SPECIALTIES[ROUTE].steps() } };
    let Some(ends) = steps.short_ends(query) else { return Candidate::NONE };
    or_none(find_short(table.bytes(), steps, store, ends, query.len()))
}

/// Keeps `function` out of the caller's code, with no second copy of it.
#[cold]
#[inline(never)]
unsafe fn call_apart<S>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
    function: RouteFunction<S>,
) -> Candidate {
    // SAFETY: the caller's promise.
    unsafe { black_box(function)(table, store, query) }
}

#[inline(always)]
fn or_none(found: Option<Candidate>) -> Candidate {
    match found {
        Some(candidate) => candidate,
        None => Candidate::NONE,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn general_route<S: KeyStore>(table: &RoutedTable<'_>, store: &S, query: &[u8]) -> Candidate {
    let (table, steps) = (table.bytes(), Steps::general(table.bytes()));
    or_none(
        if table.header().shortest_key() <= SHORT
            && let Some(ends) = steps.short_ends(query)
        {
            find_short(table, steps, store, ends, query.len())
        } else if table.header().allows_length(query.len()) {
            find_not_short(table, steps, store, query)
        } else {
            None
        },
    )
}

#[inline]
fn reference_route<S: KeyStore>(table: &RoutedTable<'_>, store: &S, query: &[u8]) -> Candidate {
    find_untuned(table.bytes(), store, query)
}

/// The lookup of the universal family, and of byte strings that a macro took for lists.
#[inline(never)]
fn find_untuned(table: &TableBytes<'_>, store: &impl KeyStore, query: &[u8]) -> Candidate {
    let found = reference::find_bytes(table, Levels::Universal, store, query);
    found.map_or(Candidate::NONE, |position| Candidate::new(position, true))
}

/// Looks in `store` for the key that is `query`.
///
/// `confirm_limbs` compares an entry's limb key with the query. A batch passes the `slot` that it
/// has worked out ahead.
#[inline(always)]
pub(crate) fn find_key<Q: Key + ?Sized>(
    table: &RoutedTable<'_>,
    query: &Q,
    slot: Option<usize>,
    store: &impl KeyStore,
    confirm_limbs: impl FnOnce(usize) -> Candidate,
) -> Candidate {
    if Q::MAY_BE_BYTES
        && let Some(bytes) = query.key_bytes()
    {
        return match slot {
            None => find_bytes(table, store, bytes),
            Some(slot) => or_none(confirm_bytes(table.bytes(), store, bytes, slot)),
        };
    }
    let entry = match slot {
        None => limbs::candidate(table.bytes(), query),
        Some(slot) => limbs::entry_or_nowhere(table.bytes(), slot),
    };
    confirm_limbs(entry)
}

#[inline(always)]
pub(crate) fn find_bytes<S: KeyStore>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Candidate {
    let functions = &S::FUNCTIONS;
    // SAFETY: this is the function of the table's own route for `S`.
    unsafe { functions[table.first_route(S::HAS_ENDS) as usize](table, store, query) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn confirm_bytes(
    table: &TableBytes<'_>,
    store: &impl KeyStore,
    query: &[u8],
    slot: usize,
) -> Option<Candidate> {
    if slot == NOWHERE {
        return None;
    }
    let steps = Steps::general(table);
    match (steps.short_ends(query), LongKey::new(query)) {
        (Some(ends), _) => confirm_short(table, steps, store, ends, query.len(), slot),
        (None, Some(key)) => confirm_long(table, steps, store, key, slot),
        (None, None) => None,
    }
}
