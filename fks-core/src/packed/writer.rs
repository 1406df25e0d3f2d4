//! Builds the table and lays out the block.

use alloc::vec;
use alloc::vec::Vec;

use super::frame::{CHECKSUM_BYTES, FIRST_VERSION, HEADER_BYTES, MAGIC, SECOND_VERSION, checksum};
use super::heap::{Heap, width_of};
use super::offsets;
use super::schema::Schema;
use super::stage_writer::NumberEntries;
use super::types::{StoredForm, Tag, zigzag};
use crate::construct::heap::HeapTable;
use crate::construct::{BuildError, Draws, EncodedKeys, Settings, TableSpec, positions};
use crate::format::SlotData;
use crate::key::{KeyKind, Limb};
use crate::le::write_le;

/// What a packed table is to hold.
pub struct Contents<'a> {
    /// The type of the keys.
    pub key_type: &'a Schema,
    /// The type of the values.
    pub value_type: &'a Schema,
    /// The keys, as they are hashed.
    pub keys: EncodedKeys<'a>,
    /// If the keys are tuples, a cell for each part of each.
    pub key_parts: Vec<u64>,
    /// The value of each key. For a set it may be empty.
    pub cells: Vec<u64>,
    /// What the cells were made with.
    pub heap: Heap,
}

/// A packed table, as it was written.
#[derive(Debug)]
pub struct Written {
    /// The block.
    pub bytes: Vec<u8>,
    /// The position of each key, by which an index finds its row.
    pub positions: Vec<u32>,
}

/// The parts of a block that depend on its layout.
struct Sections<'a> {
    key_width: usize,
    cell_width: usize,
    table: &'a [u8],
    offsets: &'a [u8],
    records: &'a [u8],
}

/// Packs a table. `draws` are those that the seed stands for.
pub fn write(
    contents: &Contents<'_>,
    settings: &Settings,
    draws: &Draws,
) -> Result<Written, BuildError> {
    let keys = contents.keys;
    let spec = TableSpec { byte_slot_data: SlotData::Tags, ..TableSpec::new(keys, *settings)? };
    let cell_width = width_of(all_bits(&contents.cells, 0, 1).into());
    let part_widths = contents.part_widths();
    let number_width = contents.key_type.tag.form().is_number().then(|| contents.number_width());

    if let Some(key_width) = number_width {
        let (is_signed, is_ordered) = (contents.has_signed_keys(), settings.ordered);
        let entries =
            NumberEntries { keys, is_signed, is_ordered, cells: &contents.cells, cell_width };
        if let Some(blocks) =
            entries.in_shared_blocks(keys.len() as u64 * (key_width + cell_width) as u64)
        {
            let (table, records, cell_width) = (&blocks.stages, &blocks.leaves, blocks.cell_width);
            let sections = Sections { key_width: 0, cell_width, table, offsets: &[], records };
            return Ok(Written { bytes: contents.framed(&sections)?, positions: blocks.positions });
        }
    }

    let built = HeapTable::build(spec, draws)?;
    let key_width = match (keys.kind, number_width) {
        (KeyKind::Bytes, _) => width_of(built.table().header().longest_key() as u128).max(1),
        (KeyKind::Limbs, Some(width)) => width,
        (KeyKind::Limbs, None) => part_widths.iter().map(|&width| usize::from(width)).sum(),
    };
    let stride = key_width + cell_width;
    let text_bytes = if keys.kind == KeyKind::Bytes { keys.bytes.len() } else { 0 };
    let record_bytes = keys.len() as u64 * stride as u64 + text_bytes as u64;
    if record_bytes >= u64::from(u32::MAX).min(isize::MAX as u64) {
        return Err(BuildError::TooManyBytes);
    }

    // Indexing, where iterators and `copy_from_slice` would each cost calls in a build script.
    let (order, cells, is_signed) =
        (&built.order[..], &contents.cells[..], contents.has_signed_keys());
    let mut records = vec![0; record_bytes as usize];
    let mut starts = vec![0; if keys.kind == KeyKind::Bytes { order.len() } else { 0 }];
    let (mut entry, mut at) = (0, 0);
    while entry < order.len() {
        let key = order[entry] as usize;
        if cell_width > 0 {
            write_le(&mut records, at + key_width, cell_width, cells[key]);
        }
        if let KeyKind::Bytes = keys.kind {
            starts[entry] = at as u32;
            let (mut from, to) = (keys.bounds[key] as usize, keys.bounds[key + 1] as usize);
            write_le(&mut records, at, key_width, (to - from) as u64);
            let records = &mut records[..];
            while from < to {
                records[at + stride] = keys.bytes[from];
                at += 1;
                from += 1;
            }
        } else if number_width.is_some() {
            records[at..][..key_width]
                .copy_from_slice(&number(&keys, key, is_signed).to_le_bytes()[..key_width]);
        } else {
            let mut part_at = at;
            for (&width, &cell) in
                part_widths.iter().zip(&contents.key_parts[key * part_widths.len()..])
            {
                write_le(&mut records, part_at, width.into(), cell);
                part_at += usize::from(width);
            }
        }
        at += stride;
        entry += 1;
    }
    let offsets = &if starts.is_empty() { part_widths } else { offsets::encode(&starts) };
    let sections =
        Sections { key_width, cell_width, table: &built.bytes, offsets, records: &records };
    Ok(Written { bytes: contents.framed(&sections)?, positions: positions(order) })
}

impl Contents<'_> {
    fn has_signed_keys(&self) -> bool {
        self.key_type.tag.form() == StoredForm::Signed
    }

    /// The width of the key field, if the keys are numbers.
    fn number_width(&self) -> usize {
        let (keys, is_signed) = (self.keys, self.has_signed_keys());
        width_of((0..keys.len()).fold(0, |all, key| all | number(&keys, key, is_signed))).max(1)
    }

    /// The width of each part's cell, if the keys are tuples.
    fn part_widths(&self) -> Vec<u8> {
        let parts = if self.key_type.tag == Tag::Tuple { self.key_type.parts.len() } else { 0 };
        let width = |part| width_of(all_bits(&self.key_parts, part, parts).into()).max(1) as u8;
        (0..parts).map(width).collect()
    }

    /// The whole block, in the earliest version that has its layout.
    fn framed(&self, sections: &Sections<'_>) -> Result<Vec<u8>, BuildError> {
        let &Sections { key_width, cell_width, table, offsets, records } = sections;
        let mut types = Vec::new();
        self.key_type.write(&mut types);
        self.value_type.write(&mut types);
        let lengths = [&types[..], table, records, &self.heap.bytes].map(|part| part.len() as u64);
        let total =
            lengths.iter().sum::<u64>() + (HEADER_BYTES + offsets.len() + CHECKSUM_BYTES) as u64;
        if lengths.iter().any(|&len| len >= u32::MAX.into()) || total > isize::MAX as u64 {
            return Err(BuildError::TooManyBytes);
        }

        let is_new = key_width == 0 || self.key_type.tag == Tag::Tuple;
        let mut header = [0; HEADER_BYTES];
        header[..MAGIC.len()].copy_from_slice(&MAGIC);
        write_le(&mut header, 4, 2, if is_new { SECOND_VERSION } else { FIRST_VERSION }.into());
        (header[6], header[7]) = (key_width as u8, cell_width as u8);
        write_le(&mut header, 8, 8, total);
        for (at, len) in (16..).step_by(4).zip(lengths) {
            write_le(&mut header, at, 4, len);
        }
        let seal = [0; CHECKSUM_BYTES];
        let mut out =
            [&header, &types[..], table, offsets, records, &self.heap.bytes, &seal].concat();
        let end = out.len() - CHECKSUM_BYTES;
        let sum = checksum(&out[..end]);
        write_le(&mut out, end, CHECKSUM_BYTES, sum);
        Ok(out)
    }
}

/// The bits that any cell has, of those from `at` on that are `step` apart.
fn all_bits(cells: &[u64], mut at: usize, step: usize) -> u64 {
    let mut all = 0;
    while at < cells.len() {
        all |= cells[at];
        at += step;
    }
    all
}

/// The key field of a numeric key.
fn number(keys: &EncodedKeys<'_>, key: usize, is_signed: bool) -> u128 {
    let value = Limb::read(keys.bytes, keys.bounds[key] as usize).value();
    if is_signed { zigzag(value as i128) } else { value }
}
