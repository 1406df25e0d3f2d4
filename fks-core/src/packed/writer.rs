//! Builds the table and lays out the block.

use alloc::vec;
use alloc::vec::Vec;

use super::block::{CHECKSUM_BYTES, HEADER_BYTES, MAGIC, VERSION, checksum};
use super::heap::{Heap, width_of};
use super::schema::Schema;
use super::types::{Tag, zigzag};
use crate::construct::owned::{KeyList, build_with};
use crate::construct::seeded::draws;
use crate::construct::{BuildError, Draws, Keys, Settings};
use crate::key::{KeyKind, Limb};
use crate::le::put;
use crate::table::Rows;

/// Packs a table.
///
/// `schemas` are the key type and the value type. `cells` has each key's value, made with `heap`;
/// for a set it may be empty.
pub fn write(
    [key_type, value_type]: [&Schema; 2],
    keys: &KeyList,
    cells: &[u64],
    heap: &Heap,
    settings: &Settings,
) -> Result<Vec<u8>, BuildError> {
    let built = build_with(keys, settings, Rows::Tags, &Draws(draws(settings.seed)))?;
    let keys = keys.keys();
    let mut types = Vec::new();
    key_type.write(&mut types);
    value_type.write(&mut types);

    let is_text = keys.kind == KeyKind::Bytes;
    let key_bytes = if is_text { keys.bytes.len() } else { 0 };
    let signed =
        matches!(key_type.tag, Tag::I8 | Tag::I16 | Tag::I32 | Tag::I64 | Tag::I128 | Tag::Isize);
    let key_width = width_of(match keys.kind {
        KeyKind::Bytes => key_bytes as u128,
        KeyKind::Limbs => (0..keys.len()).fold(0, |all, key| all | number(&keys, key, signed)),
    })
    .max(1);
    let cell_width = width_of(cells.iter().fold(0, |all, &cell| all | cell).into());
    let stride = key_width + cell_width;

    let record_bytes = keys.len() as u64 * stride as u64 + key_width as u64;
    let lengths =
        [types.len(), built.bytes().len(), key_bytes, heap.bytes.len()].map(|len| len as u64);
    let total = (HEADER_BYTES + CHECKSUM_BYTES) as u64 + lengths.iter().sum::<u64>() + record_bytes;
    if lengths.iter().any(|&len| len >= u32::MAX.into()) || total > isize::MAX as u64 {
        return Err(BuildError::TooManyBytes);
    }

    let mut out = vec![0; total as usize];
    out[..MAGIC.len()].copy_from_slice(&MAGIC);
    put(&mut out, 4, 2, VERSION.into());
    out[6] = key_width as u8;
    out[7] = cell_width as u8;
    put(&mut out, 8, 8, total);
    for (at, len) in (16..).step_by(4).zip(lengths) {
        put(&mut out, at, 4, len);
    }
    let rest = fill(&mut out[HEADER_BYTES..], &types);
    let (records, rest) = fill(rest, built.bytes()).split_at_mut(record_bytes as usize);
    let (text, rest) = rest.split_at_mut(key_bytes);
    fill(rest, &heap.bytes);

    // Indexing, where iterators and `copy_from_slice` would each cost calls in a build script.
    let order = built.order();
    let (mut entry, mut end) = (0, 0);
    while entry < order.len() {
        let (key, at) = (order[entry] as usize, entry * stride);
        if is_text {
            put(records, at, key_width, end as u64);
            let (mut from, to) = (keys.bounds[key] as usize, keys.bounds[key + 1] as usize);
            while from < to {
                text[end] = keys.bytes[from];
                end += 1;
                from += 1;
            }
        } else {
            records[at..][..key_width]
                .copy_from_slice(&number(&keys, key, signed).to_le_bytes()[..key_width]);
        }
        if cell_width > 0 {
            put(records, at + key_width, cell_width, cells[key]);
        }
        entry += 1;
    }
    put(records, entry * stride, key_width, end as u64);

    let end = out.len() - CHECKSUM_BYTES;
    let sum = checksum(&out[..end]);
    put(&mut out, end, CHECKSUM_BYTES, sum);
    Ok(out)
}

/// Copies `section` to the front of `out`, and gives what is left.
fn fill<'a>(out: &'a mut [u8], section: &[u8]) -> &'a mut [u8] {
    let (front, rest) = out.split_at_mut(section.len());
    front.copy_from_slice(section);
    rest
}

/// The key field of a numeric key.
fn number(keys: &Keys<'_>, key: usize, signed: bool) -> u128 {
    let value = Limb::read(keys.bytes, keys.bounds[key] as usize).value();
    if signed { zigzag(value as i128) } else { value }
}
