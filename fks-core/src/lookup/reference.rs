//! The complete FKS lookup, with no optimisation. The other lookups must agree with it.
//!
//! ```text
//! hash   = h(key)
//! bucket = buckets[first level of hash]                 offset, width, function
//! slot   = bucket.offset + function(hash, width)        secondary tables overlap
//! entry  = index[slot], or slot when there is no index
//! ```
//!
//! The query is then compared with that entry's key. A query that is not a key reaches some other
//! key's slot, or a slot past the last, and so is a miss. An unused slot leads to the first
//! entry. That is harmless, because the first entry's key never hashes to the unused slot.
//!
//! `h` reads the whole key, except in a `Sampled` table. There it reads three bytes and the length,
//! and the construction has checked that those alone put every key in a bucket of its own.
//!
//! Every read is checked against the bounds of its section, so damaged bytes can give wrong answers
//! but cannot cause undefined behaviour.
//!
//! Where a function takes `levels`, it must equal `table.levels()`. It is an argument so that a
//! caller can pass a constant, which lets the compiler drop the other cases.

use crate::format::{Bucket, Levels, TableBytes, UniversalFunction, text_reference};
use crate::hash::words::{KeyText, MEDIUM, SHORT};
use crate::key::{KeyKind, Limb};

/// A slot or entry number that is out of range for every table. It stands for a miss.
pub(super) const OUT_OF_RANGE: usize = usize::MAX;

/// The entry of the byte key that equals `query`, in a table that holds its keys.
pub(crate) const fn find_in_table(table: &TableBytes<'_>, query: &[u8]) -> Option<usize> {
    let slot = bytes_slot(table, query);
    let Some(stored) = table.stored_ends(slot) else { return None };
    let text = KeyText::new(query, table.header().ignores_case());
    let is_hit = if query.len() <= SHORT {
        text.ends().value() == stored.value()
    } else if let (..=MEDIUM, Some(middle)) = (query.len(), table.stored_middle(slot)) {
        text.ends().value() == stored.value() && text.medium_middle().value() == middle.value()
    } else {
        stored.high == text_reference(0, query.len()).high
            && matches!(table.text(stored.low as u32, query.len()), Some(key) if same_bytes(table, key, query))
    };
    if is_hit { entry_of_slot(table, slot) } else { None }
}

/// The one entry that could hold an encoded key. The caller must still compare the key with that
/// entry's.
pub const fn candidate(table: &TableBytes<'_>, kind: KeyKind, key: &[u8]) -> Option<usize> {
    let levels = table.levels();
    let hash = match (kind, levels) {
        // A table of integers in a dense range uses the integer as its own hash.
        (KeyKind::Limbs, Levels::Range) if key.len() == Limb::BYTES => Limb::read(key, 0).low,
        _ => table.header().key_hash(levels).hash_encoded(kind, key, 0, key.len()),
    };
    entry_of_slot(table, slot_of_hash(table, levels, hash))
}

/// [`candidate`] for a string or byte string.
#[inline]
pub(crate) const fn bytes_candidate(table: &TableBytes<'_>, query: &[u8]) -> Option<usize> {
    entry_of_slot(table, bytes_slot(table, query))
}

/// The slot of a string or byte string. It may be out of range.
///
/// It is not `#[inline]`, so that a program has one copy of it however many tables it has.
const fn bytes_slot(table: &TableBytes<'_>, query: &[u8]) -> usize {
    let (header, levels) = (table.header(), table.levels());
    let hash = if !header.has_byte_keys() {
        list_hash(table, query)
    } else if header.allows_length(query.len()) {
        header.key_hash(levels).hash_text(&KeyText::new(query, header.ignores_case()))
    } else {
        return OUT_OF_RANGE;
    };
    slot_of_hash(table, levels, hash)
}

/// The hash of a byte string in a table whose keys were hashed as lists of numbers. A macro does
/// that with a key such as `[1, 2]`, because it cannot tell that the items are `u8`s.
#[inline]
const fn list_hash(table: &TableBytes<'_>, items: &[u8]) -> u64 {
    let levels = table.levels();
    let key_hash = table.header().key_hash(levels);
    let mut hash = key_hash.absorb(key_hash.initial(), Limb::new(items.len() as u128));
    let mut at = 0;
    while at < items.len() {
        hash = key_hash.absorb(hash, Limb::new(items[at] as u128));
        at += 1;
    }
    // A `Range` table holds only keys of one limb. The only such list is the empty one, which is
    // the limb 0.
    if matches!(levels, Levels::Range) { 0 } else { hash }
}

/// The two levels of FKS: the hash selects a bucket, and the bucket's function selects the slot.
///
/// The slot may be out of range. It always is if the table lacks the bucket or function needed.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn slot_of_hash(table: &TableBytes<'_>, levels: Levels, hash: u64) -> usize {
    match levels {
        Levels::Range => {
            let distance = hash.wrapping_sub(table.header().smallest_key());
            if distance < table.header().slot_count() as u64 {
                distance as usize
            } else {
                OUT_OF_RANGE
            }
        }
        // No two keys share a bucket, so the bucket is the slot. Most buckets are empty. In a `Map`
        // of byte keys those hold a slot that is out of range, so most misses end here.
        Levels::One | Levels::Sampled => match table.bucket_word(levels, hash) {
            Some(slot) => slot as usize,
            None => OUT_OF_RANGE,
        },
        Levels::Narrow => match table.bucket_word(Levels::Narrow, hash) {
            Some(word) => Bucket::from_narrow(word).narrow_slot(hash),
            None => OUT_OF_RANGE,
        },
        Levels::Wide => match table.bucket_word(Levels::Wide, hash) {
            Some(word) => Bucket::from_wide(word).wide_slot(hash),
            None => OUT_OF_RANGE,
        },
        Levels::Universal => universal_slot(table, hash),
    }
}

/// [`slot_of_hash`] for the universal family, which uses ((a·x + b) mod p) mod m at both levels.
#[inline(always)]
const fn universal_slot(table: &TableBytes<'_>, hash: u64) -> usize {
    let bits = table.header().bucket_bits as u32;
    let number = table.header().key_hash(Levels::Universal).bucket(hash, bits) as u64;
    let Some(word) = table.bucket_word(Levels::Universal, number << (64 - bits)) else {
        return OUT_OF_RANGE;
    };
    let Bucket { offset, width, function } = Bucket::from_wide(word);
    let Some(Limb { low: a, high: b }) = table.universal_function(function as usize) else {
        return OUT_OF_RANGE;
    };
    offset.wrapping_add(UniversalFunction { a, b }.place(hash, width)) as usize
}

/// The entry of a slot. The caller must check that it is less than the number of entries.
#[inline(always)]
pub(crate) const fn entry_of_slot(table: &TableBytes<'_>, slot: usize) -> Option<usize> {
    if table.header().is_indexed() { table.index_entry(slot) } else { Some(slot) }
}

/// Compares byte keys a byte at a time, ignoring ASCII case if the table does.
#[inline]
pub const fn same_bytes(table: &TableBytes<'_>, a: &[u8], b: &[u8]) -> bool {
    let ignore_case = table.header().ignores_case();
    KeyText::new(a, ignore_case).equals(&KeyText::new(b, ignore_case))
}
