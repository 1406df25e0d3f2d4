//! What the answers alone do not show: reads, space and refusals.

use fks_core::__private::{ConstructionError, RoutedTable, Settings};
use fks_core::Family;
use schemes::dynamic::{
    Chaining, Cuckoo, Double, Dynamic, DynamicPerfect, Linear, OpenAddressing, Plan, Probing,
    Quadratic,
};
use schemes::family::{Affine, Division, table_size};
use schemes::fixed::{DirectAddress, Error, Fks, OneLevel, SortedArray};
use schemes::{Dictionary, Draws, Entry, Reads};

fn entries(keys: impl IntoIterator<Item = u64>) -> Vec<Entry> {
    keys.into_iter().map(|key| Entry { key, value: !key }).collect()
}

fn reads(table: &impl Dictionary, key: u64) -> usize {
    let mut reads = Reads::default();
    table.find(key, &mut reads);
    reads.cells
}

#[test]
fn probe_sequences_reach_every_slot() {
    fn check<P: Probing>() {
        for size in (0..200).map(table_size) {
            let probing = P::draw(size, &mut Draws::new(0));
            for key in [0, 1, 77, u64::MAX] {
                let mut slots: Vec<_> = probing.sequence(key, size).collect();
                slots.sort_unstable();
                assert!(slots.into_iter().eq(0..size), "key {key} in {size} slots");
            }
        }
    }
    check::<Linear<Division>>();
    check::<Quadratic<Division>>();
    check::<Double<Division>>();
}

#[test]
fn a_chain_costs_a_read_for_each_node() {
    let table = Chaining::<Division>::filled(Plan::new(7, 1.0, 0), entries([0, 7, 14]));
    assert_eq!([14, 7, 0, 21, 1].map(|key| reads(&table, key)), [1, 2, 3, 3, 1]);
    assert_eq!(table.space().cells, 7 + 2);
}

#[test]
fn a_tombstone_is_read_and_then_reused() {
    let plan = Plan::new(5, 0.5, 0);
    let mut table = OpenAddressing::<Linear<Division>>::filled(plan, entries([0, 11, 22]));
    table.remove(11);
    assert_eq!([22, 11].map(|key| reads(&table, key)), [3, 4]);
    table.insert(33, 0);
    assert_eq!(reads(&table, 33), 2);
}

#[test]
fn tombstones_do_not_pile_up() {
    let mut table = OpenAddressing::<Linear<Division>>::empty(Plan::new(8, 0.5, 0));
    for key in 0..1000 {
        table.insert(key, 0);
        table.remove(key);
    }
    assert!(table.space().cells <= 19);
}

#[test]
fn cuckoo_grows_out_of_an_impossible_load() {
    let entries = entries(0..200);
    let table = Cuckoo::<Affine>::filled(Plan::new(200, 4.0, 0), entries.clone());
    assert!(entries.iter().all(|entry| table.get(entry.key) == Some(entry.value)));
}

#[test]
fn dynamic_perfect_space_follows_the_keys_up_and_down() {
    for seed in 0..20 {
        let mut table = DynamicPerfect::<Affine>::empty(Plan::new(0, 1.0, seed));
        for len in 1..=256 {
            table.insert(len as u64 * 1000, 0);
            assert!(table.space().cells <= 36 * len, "growing to {len}, seed {seed}");
        }
        for len in (1..=256).rev() {
            assert!(table.space().cells <= 72 * len, "shrinking to {len}, seed {seed}");
            table.remove(len as u64 * 1000);
        }
    }
}

#[test]
fn static_schemes_refuse_what_they_cannot_hold() {
    let twice = entries([1, 5, 9, 5]);
    assert_eq!(DirectAddress::build(&twice).unwrap_err(), Error::Duplicate(5));
    assert_eq!(SortedArray::build(&twice).unwrap_err(), Error::Duplicate(5));
    assert_eq!(OneLevel::<Affine>::build(&twice, 0).unwrap_err(), Error::Duplicate(5));
    let refusal = Fks::build(&twice, &Settings::DEFAULT).err();
    assert!(matches!(
        refusal,
        Some(Error::Fks(ConstructionError::Duplicate { first: 1, second: 3, .. }))
    ));
    let huge = entries([u64::MAX]);
    assert_eq!(DirectAddress::build(&huge).unwrap_err(), Error::KeyTooLarge(u64::MAX));
    let many = entries(0..4097);
    assert_eq!(OneLevel::<Affine>::build(&many, 0).unwrap_err(), Error::TooManyKeys(4097));
}

/// How many separate places after a table's header decide where `key` leads.
fn places_that_matter(bytes: &[u8], key: u64) -> usize {
    const WIDEST_CELL: usize = 16;
    let header = Fks::build(&[], &Settings::DEFAULT).unwrap().built().bytes().len();
    let candidate = |bytes: &[u8]| RoutedTable::open(bytes).unwrap().candidate_for(&key);
    let sound = candidate(bytes);
    let mut damaged = bytes.to_vec();
    let matters = |&at: &usize| {
        damaged[at] = !bytes[at];
        let changed = candidate(&damaged) != sound;
        damaged[at] = bytes[at];
        changed
    };
    let places: Vec<_> = (header..bytes.len()).filter(matters).collect();
    places.chunk_by(|a, b| b - a < WIDEST_CELL).count()
}

#[test]
fn fks_counts_the_cells_that_its_lookup_depends_on() {
    let scattered = |len| entries((0..len).map(|i| Draws::new(i).word()));
    let mut counts = Vec::new();
    for (entries, c, family) in [
        (entries(0..256), 1, Family::Fast),
        (entries((0..256).filter(|key| key % 9 != 4)), 1, Family::Fast),
        (scattered(20), 1, Family::Fast),
        (scattered(300), 1, Family::Fast),
        (scattered(300), 2, Family::Fast),
        (scattered(300), 100, Family::Fast),
        (scattered(256), 1, Family::Universal),
        (scattered(256), 100, Family::Universal),
    ] {
        let table = Fks::build(&entries, &Settings { c, family, ..Settings::DEFAULT }).unwrap();
        // A key alone in its bucket reads a function to no effect, so take the most of several.
        let places = |entry: &Entry| places_that_matter(table.built().bytes(), entry.key);
        let before_entry = entries[..12].iter().map(places).max().unwrap();
        let counted = reads(&table, entries[0].key);
        assert_eq!(counted, before_entry + 1, "{:?}", table.stats());
        counts.push(counted);
    }
    assert!((1..=4).all(|count| counts.contains(&count)), "a layout is untested: {counts:?}");
}
