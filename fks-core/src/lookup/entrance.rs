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
use super::bytes::route::{KeyClass, LongKeys, Route, SPECIALTIES, Specialty, special_routes};
use super::bytes::short::{confirm_short, find_short};
use super::bytes::steps::{Steps, Windows};
use super::limbs;
use super::reference::{self, NOWHERE};
use super::routed::RoutedTable;
use super::store::KeyStore;
use crate::format::{Levels, Rows, TableBytes};
use crate::hash::words::SHORT;
use crate::kernel::{Loads, LongKey};
use crate::key::Key;

/// Gives the position of the key that is the query.
///
/// # Safety
///
/// If the function is that of a special route, the table must have its levels, and the rows that
/// `S` reads. Not asking spares an unseen table's lookup a tenth of its instructions.
type RouteFunction<S> = unsafe fn(&RoutedTable<'_>, &S, &[u8]) -> Option<usize>;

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
) -> Option<usize> {
    let steps = const { SPECIALTIES[ROUTE].steps() };
    let Some(ends) = steps.short_ends(query) else {
        // Not `FUNCTIONS` itself, or the compiler would optimise every route for a table in sight.
        let functions = &const { long_functions::<S>(SPECIALTIES[ROUTE]) };
        // SAFETY: the caller's promise, as each of these routes has the same levels.
        return unsafe { functions[table.long_keys()? as usize](table, store, query) };
    };
    if !cfg!(debug_assertions) {
        // SAFETY: the caller's promise.
        unsafe {
            assert_unchecked(table.bytes().levels() as u8 == steps.levels as u8);
            assert_unchecked(table.bytes().header().has_rows(if S::HAS_ENDS {
                Rows::Ends
            } else {
                Rows::Tags
            }));
        }
    }
    find_short(table.bytes(), steps, store, ends, query.len())
}

#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn long_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Option<usize> {
    let steps = const { SPECIALTIES[ROUTE].steps() };
    if !cfg!(debug_assertions) {
        // SAFETY: the caller's promise.
        unsafe { assert_unchecked(table.bytes().levels() as u8 == steps.levels as u8) };
    }
    if const { matches!(SPECIALTIES[ROUTE].keys, KeyClass::Long(LongKeys::Rare)) } {
        // SAFETY: the caller's promise.
        return unsafe { rare_route::<S, ROUTE>(table, store, query) };
    }
    if const { matches!(SPECIALTIES[ROUTE].steps().windows, Windows::Looped) } {
        return if table.bytes().header().allows_length(query.len()) {
            find_not_short(table.bytes(), steps, store, query)
        } else {
            None
        };
    }
    match LongKey::new(query) {
        Some(key) if steps.windows.cover(query.len()) => {
            find_long(table.bytes(), steps, store, key)
        }
        // SAFETY: the caller's promise.
        _ => unsafe { rare_route::<S, ROUTE>(table, store, query) },
    }
}

/// Takes the queries that are too few to be worth code at the call site.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn rare_route<S: KeyStore, const ROUTE: usize>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
) -> Option<usize> {
    if !table.bytes().header().allows_length(query.len()) {
        return None;
    }
    let looped = const { S::FUNCTIONS[SPECIALTIES[ROUTE].long_route(LongKeys::Looped) as usize] };
    // SAFETY: the caller's promise, as that route has the same levels.
    match unsafe { call_apart(table, store, query, looped) } {
        NOWHERE => None,
        // This changes nothing, but with it the compiler can drop the owner's own bounds check.
        entry if S::HAS_ENDS => Some(entry.min(table.bytes().header().key_count().wrapping_sub(1))),
        position => Some(position),
    }
}

/// Keeps `function` out of the caller's code, with no second copy of it. A miss is [`NOWHERE`],
/// which the compiler merges with the caller's other paths better than it does an `Option`.
#[cold]
#[inline(never)]
unsafe fn call_apart<S>(
    table: &RoutedTable<'_>,
    store: &S,
    query: &[u8],
    function: RouteFunction<S>,
) -> usize {
    // SAFETY: the caller's promise.
    unsafe { black_box(function)(table, store, query) }.unwrap_or(NOWHERE)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn general_route<S: KeyStore>(table: &RoutedTable<'_>, store: &S, query: &[u8]) -> Option<usize> {
    let steps = Steps::general(table.bytes());
    if table.bytes().header().shortest_key() <= SHORT
        && let Some(ends) = steps.short_ends(query)
    {
        return find_short(table.bytes(), steps, store, ends, query.len());
    }
    if table.bytes().header().allows_length(query.len()) {
        find_not_short(table.bytes(), steps, store, query)
    } else {
        None
    }
}

#[inline]
fn reference_route<S: KeyStore>(table: &RoutedTable<'_>, store: &S, query: &[u8]) -> Option<usize> {
    find_untuned(table.bytes(), store, query)
}

/// The lookup of the universal family, and of byte strings that a macro took for lists.
#[inline(never)]
fn find_untuned(table: &TableBytes<'_>, store: &impl KeyStore, query: &[u8]) -> Option<usize> {
    reference::find_bytes(table, Levels::Universal, store, query)
}

/// The position in `store` of the key that is `query`.
///
/// `confirm_limbs` gives the position of an entry if its limb key is the query. A batch passes
/// the `slot` that it has worked out ahead.
#[inline(always)]
pub(crate) fn find_key<Q: Key + ?Sized>(
    table: &RoutedTable<'_>,
    query: &Q,
    slot: Option<usize>,
    store: &impl KeyStore,
    confirm_limbs: impl FnOnce(usize) -> Option<usize>,
) -> Option<usize> {
    if Q::MAY_BE_BYTES
        && let Some(bytes) = query.key_bytes()
    {
        return match slot {
            None => find_bytes(table, store, bytes),
            Some(slot) => confirm_bytes(table.bytes(), store, bytes, slot),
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
) -> Option<usize> {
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
) -> Option<usize> {
    if slot == NOWHERE {
        return None;
    }
    // The batch has brought everything into cache, so a branch on tiny keys would not pay.
    let steps = Steps { loads: Loads::Selected, ..Steps::general(table) };
    match (steps.short_ends(query), LongKey::new(query)) {
        (Some(ends), _) => confirm_short(table, steps, store, ends, query.len(), slot),
        (None, Some(key)) => confirm_long(table, steps, store, key, slot),
        (None, None) => None,
    }
}
