//! The seeded property test: whatever is done to a scheme, it answers as `HashMap` does.

use std::collections::HashMap;

use fks_core::__private::Settings;
use schemes::dynamic::{
    Chaining, Cuckoo, Double, Dynamic, DynamicPerfect, Iceberg, Linear, OpenAddressing, Plan,
    Quadratic, TwoChoice,
};
use schemes::family::{
    Affine, Division, DotProduct, Family, Multiplication, Tabulation, Universal,
};
use schemes::fixed::{DirectAddress, Fks, MAX_SLOTS, OneLevel, SortedArray};
use schemes::{Dictionary, Draws, Entry, Reads};

const UNBOUNDED: usize = usize::MAX;

/// Keys to insert, delete and ask for, and the seed of everything done with them.
struct Case {
    keys: Vec<u64>,
    seed: u64,
}

impl Case {
    /// Checks every key of the case, present or not, and the reads that each query takes.
    fn compare<D: Dictionary>(&self, table: &D, oracle: &HashMap<u64, u64>, most_reads: usize) {
        for key in self.keys.iter().flat_map(|&key| [key, key ^ 1, key ^ 1 << 63]) {
            let mut reads = Reads::default();
            let expected = oracle.get(&key).copied();
            assert_eq!(table.find(key, &mut reads), expected, "{}", self.place::<D>(key));
            assert_eq!(table.get(key), expected, "{}", self.place::<D>(key));
            let allowed = usize::from(expected.is_some())..=most_reads;
            assert!(allowed.contains(&reads.cells), "{reads:?} in {}", self.place::<D>(key));
        }
    }

    fn place<D>(&self, key: u64) -> String {
        format!("{}, seed {}, key {key}", std::any::type_name::<D>(), self.seed)
    }

    /// Grows a table from nothing, churns it, empties it and fills it again.
    fn drive<D: Dynamic>(&self, load: f64, most_reads: usize) {
        let mut draws = Draws::new(self.seed);
        let mut table = D::empty(Plan::new(0, load, self.seed));
        let mut oracle = HashMap::new();
        for inserts_in_ten in [9, 5, 0, 7] {
            for _ in 0..2 * self.keys.len() {
                let key = self.keys[draws.index(self.keys.len())];
                let (got, expected) = if draws.index(10) < inserts_in_ten {
                    let value = draws.word();
                    (table.insert(key, value), oracle.insert(key, value))
                } else {
                    (table.remove(key), oracle.remove(&key))
                };
                assert_eq!(got, expected, "{}", self.place::<D>(key));
            }
            self.compare(&table, &oracle, most_reads);
        }
    }

    /// Builds a static table from prefixes of the keys.
    fn build<D: Dictionary>(&self, most_reads: usize, build: impl Fn(&[Entry]) -> D) {
        let entries: Vec<_> = self.keys.iter().map(|&key| Entry { key, value: !key }).collect();
        for len in [0, 1, 2, 3, 17, 128, 129, entries.len()] {
            let oracle = entries[..len].iter().map(|entry| (entry.key, entry.value)).collect();
            self.compare(&build(&entries[..len]), &oracle, most_reads);
        }
    }

    fn any_family<F: Family>(&self) {
        self.drive::<Chaining<F>>(2.0, UNBOUNDED);
        self.drive::<TwoChoice<F>>(2.0, UNBOUNDED);
        self.drive::<Iceberg<F>>(1.0, UNBOUNDED);
        self.drive::<OpenAddressing<Linear<F>>>(0.9, UNBOUNDED);
        self.drive::<OpenAddressing<Quadratic<F>>>(1.0, UNBOUNDED);
        self.drive::<OpenAddressing<Double<F>>>(1.0, UNBOUNDED);
    }

    fn universal_family<F: Universal>(&self) {
        self.any_family::<F>();
        self.drive::<Cuckoo<F>>(0.49, 2);
        self.drive::<DynamicPerfect<F>>(1.0, 2);
        self.build(1, |entries| OneLevel::<F>::build(entries, self.seed).unwrap());
    }
}

#[test]
fn every_scheme_answers_as_hash_map_does() {
    let shapes: [fn(u64) -> u64; 7] = [
        |i| Draws::new(i).word(),
        |i| i,
        |i| i * 1000,
        |i| i << 32,
        |i| u64::MAX - i,
        // Pairs of keys that are equal modulo 2^61 − 1.
        |i| i / 2 + i % 2 * ((1 << 61) - 1),
        // Multiples of the sizes that small tables take.
        |i| i * 3 * 7 * 11 * 19 * 43 * 67 * 131,
    ];
    for (seed, shape) in (0..).zip(shapes) {
        let case = Case { keys: (0..300).map(shape).collect(), seed };
        case.any_family::<Division>();
        case.any_family::<Multiplication>();
        case.universal_family::<Affine>();
        case.universal_family::<DotProduct>();
        case.universal_family::<Tabulation>();
        for c in [1, 2, 10] {
            for family in [fks_core::Family::Fast, fks_core::Family::Universal] {
                let settings = Settings { seed, c, family, ..Settings::DEFAULT };
                case.build(4, |entries| Fks::build(entries, &settings).unwrap());
            }
        }
        case.build(10, |entries| SortedArray::build(entries).unwrap());
        if case.keys.iter().all(|&key| key < MAX_SLOTS as u64) {
            case.build(1, |entries| DirectAddress::build(entries).unwrap());
        }
    }
}
