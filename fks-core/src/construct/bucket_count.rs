//! How many buckets a first level gets.

/// The most slots that a byte can name. The buckets needed grow as n², and here are 32 a key.
pub(super) const SMALL: usize = 256;

/// Enough buckets that about four pairs collide in a draw, so one draw in 60 has no collision.
pub(super) const fn one_level_bits(keys: usize) -> u32 {
    let for_pairs = keys * keys.saturating_sub(1) / 8;
    (if for_pairs > 2 * keys { for_pairs } else { 2 * keys }).next_power_of_two().ilog2()
}

/// The most buckets that any draw has.
pub(super) const fn most_buckets(keys: usize) -> usize {
    let two_level = (keys | 2).next_power_of_two();
    let one_level = if keys <= SMALL { 2 << one_level_bits(keys) } else { 0 };
    if one_level > two_level { one_level } else { two_level }
}
