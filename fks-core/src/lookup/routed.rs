//! A table's bytes, paired with the routes that were chosen for them.
//!
//! A *route* is a copy of the lookup that is compiled for one kind of table. See `bytes::route`.

#[cfg(feature = "alloc")]
use super::bytes::route::{KeyClass, ROUTE_NAMES, SPECIALIZATIONS};
use super::bytes::route::{LongStrategy, Route, Routes};
use super::limbs;
use crate::format::{HEADER_BYTES, SlotData, TableBytes, TableHeader};
use crate::key::Key;

/// A table that is ready for lookups.
///
/// The `unsafe` code in `lookup::dispatch` is sound only if the routes fit the bytes. So the fields
/// are private, and `open` is the only way to make one.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RoutedTable<'a> {
    /// `TableBytes` is packed, so that the three fields after it fit in its second word. This field
    /// takes no space, and aligns the whole struct to a word again.
    _aligned: [usize; 0],
    bytes: TableBytes<'a>,
    /// The first route for a store that reads ends from the slots. It is a specialized route only
    /// if the table has ends.
    ends_route: Route,
    /// The first route for a store that reads tags. It is a specialized route only if the table has
    /// tags.
    tags_route: Route,
    /// Selects the second route, for queries outside the lengths of a short first route.
    long_strategy: LongStrategy,
}

// Keep this small: a program may have thousands of `Map`s.
const _: () = assert!(size_of::<RoutedTable<'_>>() == size_of::<usize>() + 8);

impl<'a> RoutedTable<'a> {
    pub(crate) const EMPTY: Self = Self::open(
        &const {
            let mut bytes = [0; HEADER_BYTES];
            TableHeader::EMPTY.write(&mut bytes);
            bytes
        },
    )
    .unwrap();

    /// Opens the table at the start of `bytes`. Returns `None` if it is invalid or truncated.
    pub const fn open(bytes: &'a [u8]) -> Option<Self> {
        let Some(bytes) = TableBytes::open(bytes) else { return None };
        let header = bytes.header();
        let Routes { first, second } = Routes::choose(header, bytes.levels());
        let unspecialized = if matches!(first, Route::Reference) { first } else { Route::General };
        Some(Self {
            _aligned: [],
            bytes,
            ends_route: if header.slots_have(SlotData::Ends) { first } else { unspecialized },
            tags_route: if header.slots_have(SlotData::Tags) { first } else { unspecialized },
            long_strategy: second,
        })
    }

    /// See [`TableBytes::copy_by_field`].
    #[inline(always)]
    pub(super) const fn copy_by_field(&self) -> Self {
        Self { bytes: self.bytes.copy_by_field(), ..*self }
    }

    /// The table without its routes.
    #[inline(always)]
    pub const fn bytes(&self) -> &TableBytes<'a> {
        &self.bytes
    }

    /// The one entry that could hold a key that is not a string or byte string. The number may be
    /// out of range, which means a miss.
    #[inline(always)]
    pub fn candidate_for<Q: Key + ?Sized>(&self, query: &Q) -> usize {
        limbs::candidate(&self.bytes, query)
    }

    /// The route on which a lookup starts. `has_ends` is the store's `KeyStore::HAS_ENDS`.
    ///
    /// This is a specialized route only if the table has that route's levels, and has the ends or
    /// tags that the store reads.
    #[inline(always)]
    pub(super) const fn first_route(&self, has_ends: bool) -> Route {
        if has_ends { self.ends_route } else { self.tags_route }
    }

    #[inline(always)]
    pub(super) const fn long_strategy(&self) -> LongStrategy {
        self.long_strategy
    }
}

/// Lets tests/oracle check that it tests every route.
///
/// Those tests build their tables at run time, so this needs `alloc` as they do. It is a constant
/// and an inline function, which produce no machine code in a program that does not use them.
#[cfg(feature = "alloc")]
impl RoutedTable<'_> {
    /// The name of every route that a table with ends, or one without, can take.
    #[inline]
    pub fn route_names(has_ends: bool) -> impl Iterator<Item = &'static str> {
        let is_possible = move |&route: &usize| {
            has_ends || SPECIALIZATIONS.get(route).is_none_or(|it| !it.needs_ends())
        };
        (0..Route::COUNT).filter(is_possible).map(|route| ROUTE_NAMES[route])
    }

    /// The name of the route that looks up `key`. This is the second route if the first one passes
    /// the key on.
    #[inline]
    pub fn route_of(&self, key: &[u8]) -> &'static str {
        let has_ends = self.bytes.header().slots_have(SlotData::Ends);
        let first = self.first_route(has_ends) as usize;
        match (SPECIALIZATIONS.get(first), self.long_strategy) {
            (Some(route), strategy)
                if matches!(route.keys, KeyClass::Short(..) | KeyClass::ManyShort)
                    && route.levels != crate::format::Levels::Sampled
                    && route.params().short_ends(key).is_none() =>
            {
                ROUTE_NAMES[route.long_route(strategy) as usize]
            }
            _ => ROUTE_NAMES[first],
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::vec::Vec;

    use super::*;
    use crate::construct::Settings;
    use crate::construct::heap::KeyBuffer;
    use crate::construct::tests::build;
    use crate::hash::Family;
    use crate::key::KeyKind;
    use crate::lookup::bytes::route::{KeyClass, SPECIALIZATIONS, Specialization};

    /// The routes of a table of `count` random keys of `min_len` to `max_len` bytes. With
    /// `equal_ends`, it has two more keys, which differ only in the middle.
    fn routes(
        count: usize,
        min_len: usize,
        max_len: usize,
        equal_ends: bool,
        settings: Settings,
    ) -> Vec<Route> {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut key = || (0..rng.usize(min_len..=max_len)).map(|_| rng.u8(128..)).collect();
        let mut distinct: BTreeSet<Vec<u8>> = (0..count).map(|_| key()).collect();
        if equal_ends {
            distinct.extend([b"01234567-0123456".to_vec(), b"01234567+0123456".to_vec()]);
        }
        let mut keys = KeyBuffer::new(KeyKind::Bytes);
        distinct.iter().for_each(|key| keys.push(key));
        let built = build(&keys, &settings).unwrap();
        let table = RoutedTable::open(&built.bytes).unwrap();
        let first = table.first_route(true);
        let second = match (SPECIALIZATIONS.get(first as usize), table.long_strategy()) {
            (_, LongStrategy::Absent) => None,
            (Some(Specialization { levels: crate::format::Levels::Sampled, .. }), _) => None,
            (Some(route @ Specialization { keys: KeyClass::Short(..), .. }), keys) => {
                Some(route.long_route(keys))
            }
            _ => None,
        };
        [first].into_iter().chain(second).collect()
    }

    /// This checks the choice of route. tests/oracle checks the results of lookups on each route.
    #[test]
    fn each_kind_of_table_takes_the_routes_made_for_it() {
        use Route::*;
        let plain = Settings::DEFAULT;
        let caseless = Settings { ignore_ascii_case: true, ..plain };
        let universal = Settings { family: Family::Universal, ..plain };
        let cases: [(_, &[_]); 26] = [
            (routes(60, 1, 12, false, plain), &[Sampled1To15]),
            (routes(60, 2, 6, false, plain), &[Sampled1To7]),
            (routes(60, 1, 12, false, caseless), &[SampledCaseless]),
            (routes(60, 5, 12, true, plain), &[Sampled1To15]),
            (routes(60, 0, 6, false, plain), &[One1To15, OneLooped]),
            (routes(60, 3, 3, false, plain), &[One3]),
            (routes(60, 2, 2, false, plain), &[One2]),
            (routes(60, 1, 30, false, plain), &[One1To15, OneComparedTwo]),
            (routes(60, 1, 30, false, caseless), &[OneCaseless, OneCaselessComparedTwo]),
            (routes(60, 1, 30, true, caseless), &[OneCaseless, General]),
            (routes(60, 8, 30, false, plain), &[OneMedium]),
            (routes(60, 8, 30, true, plain), &[General]),
            (routes(60, 20, 45, false, plain), &[OneComparedThree]),
            (routes(400, 1, 12, false, plain), &[Narrow1To15]),
            (routes(400, 1, 12, false, Settings { ordered: true, ..plain }), &[Narrow1To15]),
            (routes(400, 3, 3, false, plain), &[Narrow3]),
            (routes(400, 2, 2, false, plain), &[Narrow2]),
            (routes(20_000, 2, 12, false, plain), &[NarrowMany]),
            (routes(400, 1, 30, false, caseless), &[NarrowCaseless, General]),
            (routes(400, 8, 30, false, plain), &[NarrowMedium]),
            (routes(400, 8, 30, true, plain), &[NarrowHashedMedium]),
            (routes(400, 32, 32, false, plain), &[NarrowComparedTwo]),
            (routes(400, 1, 45, false, plain), &[Narrow1To15, NarrowComparedThree]),
            (routes(400, 1, 45, true, plain), &[Narrow1To15, NarrowHashedThree]),
            (routes(400, 20, 90, false, plain), &[NarrowLooped]),
            (routes(60, 1, 12, false, universal), &[Reference]),
        ];
        for (found, expected) in &cases {
            assert_eq!(found, expected);
        }
        let seen: BTreeSet<_> =
            cases.iter().flat_map(|case| &case.0).map(|&route| route as usize).collect();
        assert_eq!(seen.len(), Route::COUNT);
    }

    /// The `unsafe` code in `lookup::dispatch` is sound only if this holds.
    #[test]
    fn no_header_gets_a_route_that_assumes_what_it_lacks() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut bytes = std::vec![0; 1 << 20];
        let mut opened = 0;
        for _ in 0..50_000 {
            bytes[..7].copy_from_slice(&[
                rng.u8(1..3),
                rng.u8(..6),
                rng.u8(..4),
                rng.u8(..8),
                1,
                0,
                1,
            ]);
            bytes[13] = rng.u8(..128);
            for at in [40, 44, 48, 50, 54] {
                bytes[at] = [0, 2, 3, 8, 16, rng.u8(..64), rng.u8(..)][rng.usize(..7)];
            }
            // Version 2 must state its size.
            let Some(size) = TableBytes::size_in_header(&bytes) else { continue };
            bytes[60..64].copy_from_slice(&size.to_le_bytes());
            let Some(table) = RoutedTable::open(&bytes) else { continue };
            opened += usize::from(table.bytes().levels() == crate::format::Levels::Sampled);
            for (has_ends, slot_data) in [(true, SlotData::Ends), (false, SlotData::Tags)] {
                let Some(specialization) =
                    SPECIALIZATIONS.get(table.first_route(has_ends) as usize)
                else {
                    continue;
                };
                assert!(
                    specialization.levels == table.bytes().levels()
                        && table.bytes().header().slots_have(slot_data)
                );
                for keys in LongStrategy::ALL {
                    let second = SPECIALIZATIONS.get(specialization.long_route(keys) as usize);
                    assert!(second.is_none_or(|second| {
                        second.levels == table.bytes().levels()
                            && matches!(second.keys, KeyClass::Long(_))
                    }));
                }
            }
        }
        assert!(opened > 1000, "too few headers of sampled tables were valid");
    }
}
