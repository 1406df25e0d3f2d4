//! Finds the longest key that a text starts with, for `longest_prefix`.

use super::dispatch::find_bytes;
use super::routed::RoutedTable;
use super::store::KeyStore;
use crate::hash::words::{SHORT, WORD};

/// The position of the longest key that `text` starts with. `key_of` gives the key of an entry.
///
/// It looks up each prefix that has a possible length, from long to short, and stops at the first hit.
/// In bench/prefixes, that is faster than going from short to long with no branch.
#[inline(always)]
pub(crate) fn find_longest<'k>(
    table: &RoutedTable<'_>,
    store: impl KeyStore,
    text: &[u8],
    key_of: impl Fn(usize) -> Option<&'k [u8]>,
) -> Option<usize> {
    let header = table.bytes().header();
    let (mut shortest, mut longest) = (header.shortest_key(), header.longest_key());
    // Keys that a macro hashed as lists of numbers have no lengths in the header.
    let has_lengths = header.has_byte_keys();
    if longest > SHORT || !has_lengths {
        // One huge key, or a forged header, must not cause a lookup for each byte of the text.
        let lengths = longest.min(text.len()).saturating_sub(shortest);
        if lengths > header.key_count() || !has_lengths {
            longest =
                longest_by_comparing(header.key_count(), key_of, text, header.ignores_case())?;
            shortest = longest;
        }
    }
    // A lookup loads its query in one of four ways, by its length. With a loop for each, no lookup
    // has to choose. The bounds of the last three do not depend on the text, so the compiler unrolls
    // them if it can see the table.
    macro_rules! try_lengths {
        ($min:expr, $max:expr) => {
            let (min, mut len) = (shortest.max($min), longest.min($max) + 1);
            while len > min {
                len -= 1;
                if let Some(prefix) = text.get(..len)
                    && let Some(position) = find_bytes(table, store, prefix).hit()
                {
                    return Some(position);
                }
            }
        };
    }
    try_lengths!(SHORT + 1, text.len());
    try_lengths!(WORD, SHORT);
    try_lengths!(WORD / 2, WORD - 1);
    try_lengths!(0, WORD / 2 - 1);
    None
}

/// The length of the longest key that `text` starts with, found by comparing it with every key.
#[inline(never)]
fn longest_by_comparing<'k>(
    key_count: usize,
    key_of: impl Fn(usize) -> Option<&'k [u8]>,
    text: &[u8],
    ignore_case: bool,
) -> Option<usize> {
    let mut longest = None;
    for entry in 0..key_count {
        let key = key_of(entry)?;
        if let Some(prefix) = text.get(..key.len())
            && (if ignore_case { prefix.eq_ignore_ascii_case(key) } else { prefix == key })
        {
            longest = longest.max(Some(key.len()));
        }
    }
    longest
}
