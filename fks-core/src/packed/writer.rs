//! Builds the table and lays out the block.

use alloc::vec;
use alloc::vec::Vec;

use super::block::{CHECKSUM_BYTES, HEADER_BYTES, MAGIC, VERSION, checksum};
use super::heap::{Heap, width_of};
use super::offsets;
use super::schema::Schema;
use super::types::{StoredForm, zigzag};
use crate::construct::owned::{DRAW_BYTES, KeyList, build_with};
use crate::construct::{BuildError, Draws, EncodedKeys, Settings};
use crate::format::Rows;
use crate::key::{KeyKind, Limb};
use crate::le::write_le;

/// A packed table, as it was written.
#[derive(Debug)]
pub struct Written {
    /// The block.
    pub bytes: Vec<u8>,
    /// The position of each key, by which an index finds its row.
    pub positions: Vec<u32>,
}

/// Packs a table.
///
/// `schemas` are the key type and the value type. `cells` has each key's value, made with `heap`;
/// for a set it may be empty. `draws` are those that the seed stands for.
pub fn write(
    [key_type, value_type]: [&Schema; 2],
    keys: &KeyList,
    cells: &[u64],
    heap: &Heap,
    settings: &Settings,
    draws: [u8; DRAW_BYTES],
) -> Result<Written, BuildError> {
    let built = build_with(keys, settings, Rows::Tags, &Draws(draws))?;
    let keys = keys.keys();
    let mut types = Vec::new();
    key_type.write(&mut types);
    value_type.write(&mut types);

    let is_text = keys.kind == KeyKind::Bytes;
    let signed = key_type.tag.form() == StoredForm::Signed;
    let key_width = width_of(match keys.kind {
        KeyKind::Bytes => built.table().header().longest_key() as u128,
        KeyKind::Limbs => (0..keys.len()).fold(0, |all, key| all | number(&keys, key, signed)),
    })
    .max(1);
    let cell_width = width_of(cells.iter().fold(0, |all, &cell| all | cell).into());
    let stride = key_width + cell_width;
    let record_bytes =
        keys.len() as u64 * stride as u64 + if is_text { keys.bytes.len() as u64 } else { 0 };
    let lengths =
        [types.len() as u64, built.bytes().len() as u64, record_bytes, heap.bytes.len() as u64];
    // The offsets take at most 5 bytes a key.
    let most = lengths.iter().sum::<u64>() + 5 * keys.len() as u64 + 64;
    if lengths.iter().any(|&len| len >= u32::MAX.into()) || most > isize::MAX as u64 {
        return Err(BuildError::TooManyBytes);
    }

    // Indexing, where iterators and `copy_from_slice` would each cost calls in a build script.
    let order = built.order();
    let mut records = vec![0; record_bytes as usize];
    let mut starts = vec![0; if is_text { order.len() } else { 0 }];
    let (mut entry, mut at) = (0, 0);
    while entry < order.len() {
        let key = order[entry] as usize;
        if cell_width > 0 {
            write_le(&mut records, at + key_width, cell_width, cells[key]);
        }
        if is_text {
            starts[entry] = at as u32;
            let (mut from, to) = (keys.bounds[key] as usize, keys.bounds[key + 1] as usize);
            write_le(&mut records, at, key_width, (to - from) as u64);
            let records = &mut records[..];
            while from < to {
                records[at + stride] = keys.bytes[from];
                at += 1;
                from += 1;
            }
        } else {
            records[at..][..key_width]
                .copy_from_slice(&number(&keys, key, signed).to_le_bytes()[..key_width]);
        }
        at += stride;
        entry += 1;
    }
    let offsets = if starts.is_empty() { Vec::new() } else { offsets::encode(&starts) };

    let mut header = [0; HEADER_BYTES];
    header[..MAGIC.len()].copy_from_slice(&MAGIC);
    write_le(&mut header, 4, 2, VERSION.into());
    header[6] = key_width as u8;
    header[7] = cell_width as u8;
    for (at, len) in (16..).step_by(4).zip(lengths) {
        write_le(&mut header, at, 4, len);
    }
    let seal = [0; CHECKSUM_BYTES];
    let mut out =
        [&header, &types[..], built.bytes(), &offsets, &records, &heap.bytes, &seal].concat();
    let total = out.len();
    write_le(&mut out, 8, 8, total as u64);
    let sum = checksum(&out[..total - CHECKSUM_BYTES]);
    write_le(&mut out, total - CHECKSUM_BYTES, CHECKSUM_BYTES, sum);
    Ok(Written { bytes: out, positions: built.positions() })
}

/// The key field of a numeric key.
fn number(keys: &EncodedKeys<'_>, key: usize, signed: bool) -> u128 {
    let value = Limb::read(keys.bytes, keys.bounds[key] as usize).value();
    if signed { zigzag(value as i128) } else { value }
}
