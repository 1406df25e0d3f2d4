//! Finds the longest key that a text starts with, for `longest_prefix`.

use super::dispatch::find_bytes;
use super::routed::RoutedTable;
use super::store::KeyStore;

/// The position of the longest key that `text` starts with. No key has more than `longest` bytes.
///
/// It looks up each prefix that has a possible length, from short to long, and keeps the last hit.
/// Going the other way could stop at the first hit. But the length of that hit is unpredictable, and
/// one mispredicted branch costs more than the few shorter lookups that it would save.
#[inline(always)]
pub(crate) fn find_longest(
    table: &RoutedTable<'_>,
    store: impl KeyStore,
    text: &[u8],
    longest: usize,
) -> Option<usize> {
    const NONE: usize = usize::MAX;
    let (mut len, mut position) = (table.bytes().header().shortest_key(), NONE);
    while len <= longest
        && let Some(prefix) = text.get(..len)
    {
        let found = find_bytes(table, store, prefix);
        position = found.select(found.position, position);
        len += 1;
    }
    if position == NONE { None } else { Some(position) }
}
