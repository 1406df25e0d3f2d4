//! Counts and checks the keys of a trie without visiting each of them.
//!
//! Blocks are shared, so a trie of 64 KB can have 16 million keys. Every function here takes time
//! linear in the trie's bytes, and needs no heap. A *page* is the positions that one entry of the top
//! covers.
//!
//! `inline` here spares a first build: only a program that calls such a function compiles it.

use super::trie::Trie;
use crate::packed::format::cell::{CandidateCell, Cell};

/// The arrays of counts on the stack have 2^this items. A trie has at most 2^15 pages.
const BATCH_BITS: u32 = 8;
const BATCH: usize = 1 << BATCH_BITS;

/// Calls `visit` with each page and its number of keys, in no particular order.
///
/// Each middle block is counted once. There is room for only a batch of those counts, so the top is
/// read once for each batch. That is at most two reads for each byte of a full batch.
fn for_each_page(trie: &Trie<'_>, visit: &mut dyn FnMut(usize, usize)) {
    let Some((top, middles)) = trie.top_and_middles() else { return };
    let mut counts = [0_u16; BATCH];
    let (mut last_leaf, mut keys_in_last_leaf) = (0, 0);
    for first in (0..middles.len()).step_by(BATCH) {
        let batch_len = BATCH.min(middles.len() - first);
        for at in 0..batch_len {
            counts[at] = 0;
            for &leaf in &middles[first + at] {
                // In a range, one leaf is repeated many times.
                let leaf = usize::from(u16::from_le_bytes(leaf));
                if leaf != last_leaf {
                    (last_leaf, keys_in_last_leaf) = (leaf, trie.keys_in_leaf(leaf));
                }
                counts[at] += keys_in_last_leaf as u16;
            }
        }
        for (page, &middle) in top.iter().enumerate() {
            let at = usize::from(u16::from_le_bytes(middle)).wrapping_sub(first);
            if at < batch_len {
                visit(page, counts[at].into());
            }
        }
    }
}

/// The number of keys at positions before `end`, which is at most the span.
#[inline]
pub(super) fn keys_before(trie: &Trie<'_>, end: usize) -> usize {
    let page_bits = trie.leaf_kind.page_bits();
    let (last_page, mut count) = (end >> page_bits, 0);
    for_each_page(trie, &mut |page, keys| count += if page < last_page { keys } else { 0 });
    for position in last_page << page_bits..end {
        count += usize::from(trie.cell(position).is_some());
    }
    count
}

/// The position of the key that has `index` keys before it.
#[inline]
pub(super) fn position_of(trie: &Trie<'_>, mut index: usize) -> Option<usize> {
    // First find the group of pages that has the key, and then the page in that group.
    let mut first_page = 0;
    for group_bits in [BATCH_BITS, 0] {
        if trie.top_len() <= 1 << group_bits {
            continue;
        }
        let mut counts = [0_u32; BATCH];
        for_each_page(trie, &mut |page, keys| {
            if let Some(count) = counts.get_mut(page.wrapping_sub(first_page) >> group_bits) {
                *count += keys as u32;
            }
        });
        let mut group = 0;
        while let Some(rest) = index.checked_sub(*counts.get(group)? as usize) {
            (index, group) = (rest, group + 1);
        }
        first_page += group << group_bits;
    }
    let page_bits = trie.leaf_kind.page_bits();
    for position in first_page << page_bits..(first_page + 1) << page_bits {
        if trie.cell(position).is_some() {
            if index == 0 {
                return Some(position);
            }
            index -= 1;
        }
    }
    None
}

/// Whether each number leads to a block that exists, leaf 0 is empty, and the trie has as many keys
/// as it says.
pub(super) fn is_consistent(trie: &Trie<'_>) -> bool {
    let Some((top, middles)) = trie.top_and_middles() else { return false };
    are_all_below(top, middles.len())
        && are_all_below(middles.as_flattened(), trie.leaf_count())
        && trie.keys_in_leaf(0) == 0
        && keys_before(trie, trie.span()) == trie.len()
}

fn are_all_below(numbers: &[[u8; 2]], limit: usize) -> bool {
    numbers.iter().all(|&number| usize::from(u16::from_le_bytes(number)) < limit)
}

/// Whether `is_valid` holds for the value of every key. A shared leaf is read only once.
pub(super) fn all_cells<'a>(trie: &Trie<'a>, is_valid: fn(Cell<'a>) -> bool) -> bool {
    // A leaf's number has 16 bits, so no key is in a later leaf than this.
    let (leaves, leaf_bits) =
        (trie.leaf_count().min((u16::MAX as usize).saturating_add(1)), trie.leaf_kind.leaf_bits());
    (0..leaves << leaf_bits).all(|at| {
        trie.read_leaf(at >> leaf_bits, at).and_then(CandidateCell::hit).is_none_or(is_valid)
    })
}
