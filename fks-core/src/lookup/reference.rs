//! The FKS lookup, whole and with nothing tuned.
//!
//! ```text
//! hash   = h(key)
//! bucket = buckets[first level of hash]                 offset, width, function
//! slot   = bucket.offset + function(hash, width)        secondary tables overlap
//! entry  = index[slot], or slot when there is no index
//! ```
//!
//! The query is then compared with that entry's key. A query that is no key lands on some other
//! key's slot, or past the last, and fails the one comparison. A slot that no key took repeats
//! another slot, whose key never lands there.
//!
//! Every read is held to its section, so damaged bytes give wrong answers but nothing worse.
//! Where a function takes `levels`, they are the table's own, passed in so that a caller can fix them.

use super::store::KeyStore;
use crate::format::{Bucket, Levels, TableBytes, UniversalFunction};
use crate::hash::words::KeyText;
use crate::key::{KeyKind, Limb};

/// A slot past the last of any table.
pub(super) const NOWHERE: usize = usize::MAX;

/// The position in `store` of the byte key that is `query`.
#[inline(always)]
pub(super) fn find_bytes(
    table: &TableBytes<'_>,
    levels: Levels,
    store: &impl KeyStore,
    query: &[u8],
) -> Option<usize> {
    let stored = store.stored_key(bytes_candidate(table, levels, query)?)?;
    same_bytes(table, stored.bytes, query).then_some(stored.position)
}

/// The one entry that could hold an encoded key. The owner compares the two.
pub const fn candidate(table: &TableBytes<'_>, kind: KeyKind, key: &[u8]) -> Option<usize> {
    let levels = table.levels();
    let hash = match (kind, levels) {
        // Integers close together stand for themselves.
        (KeyKind::Limbs, Levels::Range) if key.len() == Limb::BYTES => Limb::read(key, 0).low,
        _ => table.header().key_hash(levels).hash_encoded(kind, key, 0, key.len()),
    };
    entry_of_slot(table, slot_of_hash(table, levels, hash))
}

/// [`candidate`] for a string or byte string.
#[inline(always)]
pub(crate) const fn bytes_candidate(
    table: &TableBytes<'_>,
    levels: Levels,
    query: &[u8],
) -> Option<usize> {
    let header = table.header();
    if !header.has_byte_keys() {
        return list_candidate(table, query);
    } else if !header.allows_length(query.len()) {
        return None;
    }
    let hash = header.key_hash(levels).hash_text(&KeyText::new(query, header.ignores_case()));
    entry_of_slot(table, slot_of_hash(table, levels, hash))
}

/// `[1, 2]` is a limb key to a macro, which cannot tell that its items are bytes.
#[inline]
const fn list_candidate(table: &TableBytes<'_>, items: &[u8]) -> Option<usize> {
    let levels = table.levels();
    let key_hash = table.header().key_hash(levels);
    let mut hash = key_hash.absorb(key_hash.initial(), Limb::new(items.len() as u128));
    let mut at = 0;
    while at < items.len() {
        hash = key_hash.absorb(hash, Limb::new(items[at] as u128));
        at += 1;
    }
    // Only the empty list is a single limb, so it is all that a range of lists can hold.
    let hash = if matches!(levels, Levels::Range) { 0 } else { hash };
    entry_of_slot(table, slot_of_hash(table, levels, hash))
}

/// The two levels: the hash names a bucket, and the bucket's own function names the slot.
///
/// The slot may lie past the last, and does whenever the bytes lack what it needs.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn slot_of_hash(table: &TableBytes<'_>, levels: Levels, hash: u64) -> usize {
    match levels {
        Levels::Range => {
            let distance = hash.wrapping_sub(table.header().least_key());
            if distance < table.header().slot_count() as u64 { distance as usize } else { NOWHERE }
        }
        Levels::One => match table.bucket_word(Levels::One, hash) {
            Some(slot) => slot as usize,
            None => NOWHERE,
        },
        Levels::Narrow => match table.bucket_word(Levels::Narrow, hash) {
            Some(word) => Bucket::from_narrow(word).narrow_slot(hash),
            None => NOWHERE,
        },
        Levels::Wide => match table.bucket_word(Levels::Wide, hash) {
            Some(word) => Bucket::from_wide(word).wide_slot(hash),
            None => NOWHERE,
        },
        Levels::Universal => universal_slot(table, hash),
    }
}

/// The same with the textbook's ((a·x + b) mod p) mod m at both levels.
#[inline(always)]
const fn universal_slot(table: &TableBytes<'_>, hash: u64) -> usize {
    let bits = table.header().bucket_bits as u32;
    let number = table.header().key_hash(Levels::Universal).bucket(hash, bits) as u64;
    let Some(word) = table.bucket_word(Levels::Universal, number << (64 - bits)) else {
        return NOWHERE;
    };
    let Bucket { offset, width, function } = Bucket::from_wide(word);
    let Some(Limb { low: a, high: b }) = table.drawn_function(function as usize) else {
        return NOWHERE;
    };
    offset.wrapping_add(UniversalFunction { a, b }.place(hash, width)) as usize
}

/// The entry of a slot. The owner checks it against its own count.
#[inline(always)]
pub(super) const fn entry_of_slot(table: &TableBytes<'_>, slot: usize) -> Option<usize> {
    if table.header().is_indexed() { table.index_entry(slot) } else { Some(slot) }
}

/// Compares byte keys as this table does, a byte at a time.
#[inline]
pub const fn same_bytes(table: &TableBytes<'_>, a: &[u8], b: &[u8]) -> bool {
    let ignore_case = table.header().ignores_case();
    KeyText::new(a, ignore_case).equals(&KeyText::new(b, ignore_case))
}
