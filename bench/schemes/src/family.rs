//! Hash families: two fixed functions and three universal families.

use crate::Draws;

/// A family of functions from `u64` keys to `0..range`.
pub trait Family: Sized {
    /// The family's name in reports.
    const NAME: &'static str;

    /// Picks a member. [`DotProduct`] is universal only if `range` is prime: see [`table_size`].
    fn draw(range: usize, draws: &mut Draws) -> Self;

    /// Where `key` goes.
    fn hash(&self, key: u64) -> usize;
}

/// A family in which any two keys collide under at most one member in `range`.
///
/// Schemes that draw again after a failure need this: with a fixed function they would never stop.
pub trait Universal: Family {}

/// The smallest prime of the form 4k + 3 that is at least `at_least`.
///
/// Division, the dot product and double hashing want a prime; quadratic probing reaches every
/// slot only if it has this form.
///
/// ```
/// assert_eq!(schemes::family::table_size(12), 19);
/// ```
pub fn table_size(at_least: usize) -> usize {
    let mut size = at_least | 3;
    while (3..=size.isqrt()).step_by(2).any(|divisor| size.is_multiple_of(divisor)) {
        size += 4;
    }
    size
}

/// Takes `word` as a fraction of 2^64 and returns that fraction of `range`.
fn scale(word: u64, range: usize) -> usize {
    ((u128::from(word) * range as u128) >> 64) as usize
}

/// x mod m.
#[derive(Clone, Copy, Debug)]
pub struct Division {
    range: u64,
}

impl Family for Division {
    const NAME: &'static str = "division";

    fn draw(range: usize, _: &mut Draws) -> Self {
        Self { range: range as u64 }
    }

    fn hash(&self, key: u64) -> usize {
        (key % self.range) as usize
    }
}

/// Knuth's ⌊m · frac(x·A)⌋, with A = (√5 − 1)/2.
#[derive(Clone, Copy, Debug)]
pub struct Multiplication {
    range: usize,
}

impl Family for Multiplication {
    const NAME: &'static str = "multiplication";

    fn draw(range: usize, _: &mut Draws) -> Self {
        Self { range }
    }

    fn hash(&self, key: u64) -> usize {
        const A: u64 = 0x9e37_79b9_7f4a_7c15;
        scale(key.wrapping_mul(A), self.range)
    }
}

/// ((a·x + b) mod p) mod m, for the Mersenne prime p = 2^`BITS` − 1 and keys below p.
///
/// The default is the first such prime above every `u64`. A small one lets a test enumerate the
/// family through the same arithmetic.
#[derive(Clone, Copy, Debug)]
pub struct Affine<const BITS: u32 = 89> {
    a: u128,
    b: u128,
    range: usize,
}

impl<const BITS: u32> Affine<BITS> {
    /// The prime p.
    pub const PRIME: u128 = (1 << BITS) - 1;

    /// The member with `a` in `1..p` and `b` in `0..p`.
    pub fn new(a: u128, b: u128, range: usize) -> Self {
        Self { a, b, range }
    }

    /// 2^`BITS` is 1 modulo p, so the high bits can be added to the low ones.
    fn modulo_prime(mut number: u128) -> u128 {
        while number > Self::PRIME {
            number = (number & Self::PRIME) + (number >> BITS);
        }
        if number == Self::PRIME { 0 } else { number }
    }
}

impl<const BITS: u32> Family for Affine<BITS> {
    const NAME: &'static str = "affine";

    fn draw(range: usize, draws: &mut Draws) -> Self {
        Self::new(1 + draws.below(Self::PRIME - 1), draws.below(Self::PRIME), range)
    }

    fn hash(&self, key: u64) -> usize {
        // a·x can take 153 bits, so multiply by half of the key at a time.
        let high = Self::modulo_prime(self.a * u128::from(key >> 32));
        let sum = (high << 32) + self.a * u128::from(key as u32) + self.b;
        (Self::modulo_prime(sum) % self.range as u128) as usize
    }
}

impl Universal for Affine {}

/// Σ aᵢ·xᵢ mod m, for a prime m and the key's digits xᵢ of ⌊lg m⌋ bits each.
#[derive(Clone, Debug)]
pub struct DotProduct {
    coefficients: Vec<u64>,
    prime: u64,
}

impl DotProduct {
    /// The member with these coefficients, that of the lowest digit first.
    ///
    /// # Panics
    /// Unless `prime` is in `2..2^31`, where the sum cannot overflow.
    pub fn new(coefficients: Vec<u64>, prime: usize) -> Self {
        assert!((2..1 << 31).contains(&prime), "the modulus {prime} is outside 2..2^31");
        Self { coefficients, prime: prime as u64 }
    }
}

impl Family for DotProduct {
    const NAME: &'static str = "dot product";

    fn draw(range: usize, draws: &mut Draws) -> Self {
        let digits = u64::BITS.div_ceil(range.ilog2());
        Self::new((0..digits).map(|_| draws.index(range) as u64).collect(), range)
    }

    fn hash(&self, mut key: u64) -> usize {
        let bits = self.prime.ilog2();
        let mut sum = 0;
        for coefficient in &self.coefficients {
            sum += coefficient * (key & ((1 << bits) - 1));
            key >>= bits;
        }
        (sum % self.prime) as usize
    }
}

impl Universal for DotProduct {}

/// Simple tabulation: the exclusive or of one random word for each byte of the key.
#[derive(Clone, Debug)]
pub struct Tabulation {
    words: Box<[[u64; 256]; 8]>,
    range: usize,
}

impl Tabulation {
    /// The member with these tables, that of the lowest byte first.
    pub fn new(words: Box<[[u64; 256]; 8]>, range: usize) -> Self {
        Self { words, range }
    }
}

impl Family for Tabulation {
    const NAME: &'static str = "tabulation";

    fn draw(range: usize, draws: &mut Draws) -> Self {
        let mut words = Box::new([[0; 256]; 8]);
        words.as_flattened_mut().fill_with(|| draws.word());
        Self::new(words, range)
    }

    fn hash(&self, key: u64) -> usize {
        let lookups = self.words.iter().zip(key.to_le_bytes());
        scale(lookups.fold(0, |word, (table, byte)| word ^ table[usize::from(byte)]), self.range)
    }
}

impl Universal for Tabulation {}

/// The second function of a scheme that needs two.
///
/// It hashes the key with its bytes reversed. That costs a universal family nothing, and it keeps
/// a fixed function from merely repeating the first.
#[derive(Clone, Debug)]
pub(crate) struct Second<F>(F);

impl<F: Family> Family for Second<F> {
    const NAME: &'static str = F::NAME;

    fn draw(range: usize, draws: &mut Draws) -> Self {
        Self(F::draw(range, draws))
    }

    fn hash(&self, key: u64) -> usize {
        self.0.hash(key.swap_bytes())
    }
}
