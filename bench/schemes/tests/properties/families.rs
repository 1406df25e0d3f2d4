//! Collisions counted over every member of a family and every pair of keys.

use schemes::Draws;
use schemes::family::{Affine, Division, DotProduct, Family, Multiplication, Tabulation};

/// Checks that no two keys collide under more than one member in `range`.
fn assert_universal<F: Family>(members: impl Iterator<Item = F>, keys: &[u64], range: usize) {
    let hashes: Vec<Vec<_>> =
        members.map(|member| keys.iter().map(|&key| member.hash(key)).collect()).collect();
    assert!(hashes.iter().flatten().all(|&hash| hash < range));
    let members = hashes.len();
    assert!(members > range);
    for x in 0..keys.len() {
        for y in 0..x {
            let collisions = hashes.iter().filter(|row| row[x] == row[y]).count();
            assert!(
                collisions * range <= members,
                "{} and {} collide under {collisions} of {members} members with m = {range}",
                keys[x],
                keys[y],
            );
        }
    }
}

/// Every list of `len` digits below `base`.
fn digit_lists(base: u64, len: u32) -> impl Iterator<Item = Vec<u64>> {
    (0..base.pow(len)).map(move |number| (0..len).map(|at| number / base.pow(at) % base).collect())
}

#[test]
fn affine_is_universal_modulo_31() {
    let keys: Vec<_> = (0..31).collect();
    for range in 2..=31 {
        let members = (1..31).flat_map(|a| (0..31).map(move |b| Affine::<5>::new(a, b, range)));
        assert_universal(members, &keys, range);
    }
}

#[test]
fn dot_product_is_universal_modulo_small_primes() {
    for prime in [2_usize, 3, 5, 7] {
        let keys: Vec<_> = (0..1 << (3 * prime.ilog2())).collect();
        let members = digit_lists(prime as u64, 3).map(|list| DotProduct::new(list, prime));
        assert_universal(members, &keys, prime);
    }
}

#[test]
fn tabulation_is_universal_on_two_bit_words() {
    // These keys use three words of the first table and three of the last. With m = 4 only a
    // word's top two bits matter, so all the members that differ on them can be listed.
    let keys: Vec<_> = digit_lists(3, 2).map(|bytes| bytes[0] | bytes[1] << 56).collect();
    let members = digit_lists(4, 6).map(|list| {
        let mut words = Box::new([[0; 256]; 8]);
        for (at, bits) in list.into_iter().enumerate() {
            words[at / 3 * 7][at % 3] = bits << 62;
        }
        Tabulation::new(words, 4)
    });
    assert_universal(members, &keys, 4);
}

#[test]
fn affine_agrees_with_long_multiplication_at_full_width() {
    let prime = <Affine>::PRIME;
    let mut draws = Draws::new(1);
    let mut cases = vec![(prime - 1, prime - 1, u64::MAX), (prime - 1, 1, 1), (1, 0, 0)];
    cases.extend((0..1000).map(|_| (draws.below(prime), draws.below(prime), draws.word())));
    for (a, b, key) in cases {
        let bits = (0..64).rev().map(|at| u128::from(key >> at & 1));
        let product = bits.fold(0, |sum, bit| (2 * sum + bit * a) % prime);
        let expected = (product + b) % prime % 1_000_003;
        assert_eq!(<Affine>::new(a, b, 1_000_003).hash(key) as u128, expected);
    }
}

#[test]
fn the_fixed_functions_follow_their_formulas() {
    let draws = &mut Draws::new(0);
    assert_eq!(Division::draw(12, draws).hash(100), 4);
    let multiplication = Multiplication::draw(1000, draws);
    for key in 0..1000_u32 {
        let fraction = (f64::from(key) * (5_f64.sqrt() - 1.0) / 2.0).fract();
        assert_eq!(multiplication.hash(key.into()), (1000.0 * fraction) as usize);
    }
}
