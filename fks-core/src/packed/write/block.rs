//! Writes a whole block: chooses between records and a trie, and adds the header and the checksum.

use alloc::vec;
use alloc::vec::Vec;

use super::heap::{Heap, width_of};
use super::trie::NumberEntries;
use crate::construct::heap::HeapTable;
use crate::construct::{BuildError, Draws, EncodedKeys, Settings, TableSpec, positions};
use crate::format::SlotData;
use crate::key::{KeyKind, Limb};
use crate::le::write_le;
use crate::packed::format::body::MAX_GROUP_SHIFT;
use crate::packed::format::frame::{CHECKSUM_BYTES, HEADER_BYTES, MAGIC, Sections, checksum};
use crate::packed::format::types::{StoredForm, Tag, zigzag};
use crate::packed::read::inspect::Schema;

/// What a packed table is to hold.
pub struct Contents<'a> {
    /// The type of the keys.
    pub key_type: &'a Schema,
    /// The type of the values.
    pub value_type: &'a Schema,
    /// The keys, as they are hashed.
    pub keys: EncodedKeys<'a>,
    /// If the keys are tuples, the cells of their parts, one key after another.
    pub key_parts: Vec<u64>,
    /// The value of each key. For a set it may be empty.
    pub cells: Vec<u64>,
    /// The heap that the cells point into.
    pub heap: Heap,
}

/// A packed table, as it was written.
#[derive(Debug)]
pub struct Written {
    /// The block.
    pub bytes: Vec<u8>,
    /// The position of each key in the block. An index stores these to find its rows.
    pub positions: Vec<u32>,
}

/// The records of a table.
struct WrittenRecords {
    bytes: Vec<u8>,
    /// Where each record starts. Empty unless the keys are strings or bytes.
    starts: Vec<u32>,
}

/// Packs a table. `draws` are the random bytes that the seed in `settings` expands to.
pub fn write(
    contents: &Contents<'_>,
    settings: &Settings,
    draws: &Draws,
) -> Result<Written, BuildError> {
    let spec =
        TableSpec { byte_slot_data: SlotData::Tags, ..TableSpec::new(contents.keys, *settings)? };
    let keys = contents.keys;
    let cell_width = width_of(bitwise_or(&contents.cells, 0, 1).into());
    let part_widths = contents.part_widths();
    let has_number_keys = contents.key_type.tag.form().is_number();
    let mut types = Vec::new();
    write_type(contents.key_type, &mut types);
    write_type(contents.value_type, &mut types);
    let (types, heap) = (&types[..], &contents.heap.bytes[..]);

    if has_number_keys {
        let (is_signed, is_ordered) = (contents.has_signed_keys(), settings.ordered);
        let entries =
            NumberEntries { keys, is_signed, is_ordered, cells: &contents.cells, cell_width };
        if let Some(trie) = entries.to_trie() {
            let sections = Sections {
                key_width: 0,
                cell_width: trie.cell_width,
                types,
                table: &trie.table,
                offsets: &[],
                records: &trie.leaves,
                heap,
            };
            let bytes = join_sections(&sections, contents.key_type.tag)?;
            return Ok(Written { bytes, positions: trie.positions });
        }
    }

    let built = HeapTable::build(spec, draws)?;
    let key_width = match keys.kind {
        KeyKind::Bytes => width_of(built.table().header().longest_key() as u128).max(1),
        KeyKind::Limbs if has_number_keys => contents.number_width(),
        KeyKind::Limbs => part_widths.iter().map(|&width| usize::from(width)).sum(),
    };
    let records = contents.write_records(&built.order, key_width, cell_width, &part_widths)?;
    let offsets =
        if records.starts.is_empty() { part_widths } else { encode_offsets(&records.starts) };
    let sections = Sections {
        key_width,
        cell_width,
        types,
        table: &built.bytes,
        offsets: &offsets,
        records: &records.bytes,
        heap,
    };
    let bytes = join_sections(&sections, contents.key_type.tag)?;
    Ok(Written { bytes, positions: positions(&built.order) })
}

impl Contents<'_> {
    fn has_signed_keys(&self) -> bool {
        self.key_type.tag.form() == StoredForm::Signed
    }

    /// The width of the key field, if the keys are numbers.
    fn number_width(&self) -> usize {
        let (keys, is_signed) = (self.keys, self.has_signed_keys());
        width_of((0..keys.len()).fold(0, |all, key| all | stored_number(&keys, key, is_signed)))
            .max(1)
    }

    /// The width of each part's cell, if the keys are tuples.
    fn part_widths(&self) -> Vec<u8> {
        let parts = if self.key_type.tag == Tag::Tuple { self.key_type.parts.len() } else { 0 };
        let width = |part| width_of(bitwise_or(&self.key_parts, part, parts).into()).max(1) as u8;
        (0..parts).map(width).collect()
    }

    /// Writes a record for each key. `order` says which key each entry has.
    fn write_records(
        &self,
        order: &[u32],
        key_width: usize,
        cell_width: usize,
        part_widths: &[u8],
    ) -> Result<WrittenRecords, BuildError> {
        let (keys, cells) = (self.keys, &self.cells[..]);
        let has_byte_keys = keys.kind == KeyKind::Bytes;
        let has_number_keys = self.key_type.tag.form().is_number();
        let is_signed = self.has_signed_keys();
        let stride = key_width + cell_width;
        let text_bytes = if has_byte_keys { keys.bytes.len() } else { 0 };
        let record_bytes = keys.len() as u64 * stride as u64 + text_bytes as u64;
        if record_bytes >= u64::from(u32::MAX).min(isize::MAX as u64) {
            return Err(BuildError::TooManyBytes);
        }

        // This indexes by hand. In a build script, iterators and `copy_from_slice` cost calls.
        let mut records = vec![0; record_bytes as usize];
        let mut starts = vec![0; if has_byte_keys { order.len() } else { 0 }];
        let (mut entry, mut at) = (0, 0);
        while entry < order.len() {
            let key = order[entry] as usize;
            if cell_width > 0 {
                write_le(&mut records, at + key_width, cell_width, cells[key]);
            }
            if has_byte_keys {
                starts[entry] = at as u32;
                let (mut from, to) = (keys.bounds[key] as usize, keys.bounds[key + 1] as usize);
                write_le(&mut records, at, key_width, (to - from) as u64);
                let records = &mut records[..];
                while from < to {
                    records[at + stride] = keys.bytes[from];
                    at += 1;
                    from += 1;
                }
            } else if has_number_keys {
                let field = stored_number(&keys, key, is_signed).to_le_bytes();
                records[at..][..key_width].copy_from_slice(&field[..key_width]);
            } else {
                let parts = &self.key_parts[key * part_widths.len()..];
                let mut part_at = at;
                for (&width, &cell) in part_widths.iter().zip(parts) {
                    write_le(&mut records, part_at, width.into(), cell);
                    part_at += usize::from(width);
                }
            }
            at += stride;
            entry += 1;
        }
        Ok(WrittenRecords { bytes: records, starts })
    }
}

/// Encodes rising record offsets. It uses the largest groups in which every step fits a byte.
fn encode_offsets(offsets: &[u32]) -> Vec<u8> {
    let fits = |shift: u8| {
        offsets.chunks(1 << shift).all(|group| group[group.len() - 1] - group[0] <= 0xff)
    };
    let shift = (1..=MAX_GROUP_SHIFT).rfind(|&shift| fits(shift)).unwrap_or(0);
    let mut bytes = vec![shift; 1 + offsets.len()];
    let mut entry = 0;
    while entry < offsets.len() {
        bytes[1 + entry] = (offsets[entry] - offsets[entry >> shift << shift]) as u8;
        entry += 1;
    }
    for start in offsets.iter().step_by(1 << shift) {
        bytes.extend_from_slice(&start.to_le_bytes());
    }
    bytes
}

/// Appends a type to the section `types`.
fn write_type(schema: &Schema, out: &mut Vec<u8>) {
    out.push(schema.tag as u8);
    if schema.tag.form() == StoredForm::Fields {
        out.push(schema.parts.len() as u8);
    }
    for part in &schema.parts {
        write_type(part, out);
    }
}

/// Makes the block: the header, the sections and the checksum.
fn join_sections(sections: &Sections<'_>, key: Tag) -> Result<Vec<u8>, BuildError> {
    let &Sections { key_width, cell_width, types, table, offsets, records, heap } = sections;
    let lengths = [types, table, records, heap].map(|section| section.len() as u64);
    let total =
        lengths.iter().sum::<u64>() + (HEADER_BYTES + offsets.len() + CHECKSUM_BYTES) as u64;
    if lengths.iter().any(|&len| len >= u32::MAX.into()) || total > isize::MAX as u64 {
        return Err(BuildError::TooManyBytes);
    }

    let mut header = [0; HEADER_BYTES];
    header[..MAGIC.len()].copy_from_slice(&MAGIC);
    write_le(&mut header, 4, 2, sections.version(key).into());
    (header[6], header[7]) = (key_width as u8, cell_width as u8);
    write_le(&mut header, 8, 8, total);
    for (at, len) in (16..).step_by(4).zip(lengths) {
        write_le(&mut header, at, 4, len);
    }
    let mut out = [&header, types, table, offsets, records, heap, &[0; CHECKSUM_BYTES]].concat();
    let end = out.len() - CHECKSUM_BYTES;
    let sum = checksum(&out[..end]);
    write_le(&mut out, end, CHECKSUM_BYTES, sum);
    Ok(out)
}

/// The bitwise OR of every `step`th cell from `at` on. It is as wide as the widest of those cells.
fn bitwise_or(cells: &[u64], mut at: usize, step: usize) -> u64 {
    let (mut all, len) = (0, cells.len());
    while at < len {
        all |= cells[at];
        at += step;
    }
    all
}

/// What the key field holds for a number key.
fn stored_number(keys: &EncodedKeys<'_>, key: usize, is_signed: bool) -> u128 {
    let value = Limb::read(keys.bytes, keys.bounds[key] as usize).value();
    if is_signed { zigzag(value as i128) } else { value }
}
