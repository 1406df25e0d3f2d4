//! What a call of `get` compiles to.
//!
//! For a byte key it is one call through an array of functions, indexed by the table's route. Where
//! the compiler can see the table, the index is a constant, so the call becomes direct, is inlined,
//! and the table's seeds and sizes fold into it. Where it cannot, as in another crate or behind a
//! reference, the call site stays a few instructions, and reaches code made for that kind of table.
//!
//! A pointer kept in the table would be simpler. But it would cost each table a relocation, and a
//! function that only a `static` names is not inlined outside that static's codegen unit.

use super::kernel::LongKey;
use super::plain::NOWHERE;
use super::route::{Route, SPECIALTIES, Steps, special_routes};
use super::sections::Table;
use super::store::KeyStore;
use crate::key::Key;

/// Gives the position of the key that is the query.
type RouteFunction<S> = fn(&Table<'_>, &S, &[u8]) -> Option<usize>;

trait Routed: KeyStore + Sized {
    /// In the order of [`Route`].
    const FUNCTIONS: [RouteFunction<Self>; Route::COUNT];
}

macro_rules! functions {
    ($($name:ident: $levels:ident, $keys:expr;)+) => {
        [$(special::<S, { Route::$name as usize }>,)+ general, plain]
    };
}

impl<S: KeyStore> Routed for S {
    const FUNCTIONS: [RouteFunction<S>; Route::COUNT] = special_routes!(functions);
}

// Inlining is what lets a constant table's facts fold into the lookup. An unoptimised build folds
// nothing, and would only grow.
#[cfg_attr(not(debug_assertions), inline(always))]
fn special<S: KeyStore, const ROUTE: usize>(
    table: &Table<'_>,
    store: &S,
    query: &[u8],
) -> Option<usize> {
    let steps = const { SPECIALTIES[ROUTE].steps() };
    // In WebAssembly even a call that is never made sends a loop's registers to the stack.
    if const { SPECIALTIES[ROUTE].steps().has_middle || cfg!(target_family = "wasm") } {
        table.find_mixed(steps, store, query)
    } else {
        table.find_mostly_short(steps, store, query)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn general<S: KeyStore>(table: &Table<'_>, store: &S, query: &[u8]) -> Option<usize> {
    table.find_mixed(table.steps(), store, query)
}

#[inline]
fn plain<S: KeyStore>(table: &Table<'_>, store: &S, query: &[u8]) -> Option<usize> {
    table.find_plain(store, query)
}

impl Table<'_> {
    /// The position in `store` of the key that is `query`.
    ///
    /// `confirm_limbs` gives the position of an entry if its limb key is the query. A batch passes
    /// the `slot` that it has worked out ahead.
    #[inline(always)]
    pub(crate) fn find<Q: Key + ?Sized>(
        &self,
        query: &Q,
        slot: Option<usize>,
        store: &impl KeyStore,
        confirm_limbs: impl FnOnce(usize) -> Option<usize>,
    ) -> Option<usize> {
        if Q::MAY_BE_BYTES
            && let Some(bytes) = query.key_bytes()
        {
            return match slot {
                None => self.find_bytes(store, bytes),
                Some(slot) => self.confirm_bytes(store, bytes, slot),
            };
        }
        let entry = match slot {
            None => self.candidate_for(query),
            Some(slot) => self.entry(slot),
        };
        confirm_limbs(entry?)
    }

    #[inline(always)]
    pub(crate) fn find_bytes<S: KeyStore>(&self, store: &S, query: &[u8]) -> Option<usize> {
        let functions = &S::FUNCTIONS;
        functions[self.route as usize](self, store, query)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm_bytes(&self, store: &impl KeyStore, query: &[u8], slot: usize) -> Option<usize> {
        if slot == NOWHERE {
            return None;
        }
        let steps = Steps { is_large: false, ..self.steps() };
        match (self.short_ends(steps, query), LongKey::new(query)) {
            (Some(ends), _) => self.confirm_short(steps, store, ends, query.len(), slot),
            (None, Some(key)) => self.confirm_long(steps, store, key, slot),
            (None, None) => None,
        }
    }
}
