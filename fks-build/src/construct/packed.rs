//! Entries to a packed table.

use std::collections::HashMap;

use fks_core::__private::packed::{Heap, Schema, Tag, ToPackedValue, write};
use fks_core::__private::{BuildError, Settings};

use super::seeded::draws;
use crate::diagnostic::Diagnostic;
use crate::model::entries::{Entries, EntryPlace};
use crate::model::limits::{MAX_PACKED_FIELDS, MAX_TUPLE_PARTS};
use crate::model::types::{IntType, Type};
use crate::model::value::Value;

/// Refuses entries whose types the packed format does not have.
pub(super) fn check_packable(entries: &Entries) -> Result<(), Diagnostic> {
    if entries.key_type.is_tuple {
        let message = format!(
            "a packed table cannot have the tuple {} as its key",
            entries.key_type.to_type()
        );
        return Err(Diagnostic::new(message)
            .help("give `key` one column, or make a table that is not `packed`"));
    }
    let is_unfit = |ty: &Type| match ty {
        Type::Tuple(parts) => parts.len() > MAX_TUPLE_PARTS,
        Type::Struct(record) => !record.generated || record.types.len() > MAX_PACKED_FIELDS,
        Type::Enum(_) | Type::Expr(_) => true,
        Type::Hex(_)
        | Type::Str
        | Type::Bytes
        | Type::Bool
        | Type::Char
        | Type::Int(_)
        | Type::F32
        | Type::F64
        | Type::Option(_)
        | Type::NewEnum(_)
        | Type::List(_) => false,
    };
    let Some(ty) = entries.row_type.as_ref().filter(|ty| ty.any(is_unfit)) else { return Ok(()) };
    Err(Diagnostic::new(format!("a packed table cannot hold values of type {ty}")).help(format!(
        "make `value-type` of numbers, bool, char, text, Option, slices, tuples of up to {MAX_TUPLE_PARTS}, and types that are generated, such as enum Name and struct Name {{ .. }}"
    )))
}

/// The bytes of a packed table.
pub(super) fn write_block(entries: &Entries, settings: &Settings) -> Result<Vec<u8>, BuildError> {
    let mut packer = ValuePacker::default();
    let cells = entries.row_type.as_ref().map_or(Vec::new(), |ty| packer.cells(entries, ty));
    let value_schema = entries.value_type().as_ref().map_or(Schema::of(Tag::Tuple), schema);
    write(
        [&schema(&entries.key_type.to_type()), &value_schema],
        &entries.keys,
        &cells,
        &packer.heap,
        settings,
        draws(settings.seed),
    )
}

/// Puts the rows' values on the heap.
#[derive(Default)]
struct ValuePacker {
    heap: Heap,
    /// The cells of long values, by where they are stored. The heap would find that it has one
    /// already, but only by reading it again for each key that shares it.
    long_values: HashMap<u32, u64>,
}

impl ValuePacker {
    const LONG_BYTES: u32 = 256;

    /// The cell of each entry.
    fn cells(&mut self, entries: &Entries, ty: &Type) -> Vec<u64> {
        let mut cells = vec![0; entries.len()];
        // Slices and a plain loop, as a build script runs unoptimised.
        let (out, places, values) = (&mut cells[..], &entries.places[..], &entries.values[..]);
        let mut index = 0;
        while index < places.len() {
            out[index] = match &entries.collected {
                Some(rows) => {
                    let rows = rows[places[index].span()].iter();
                    let items: Vec<_> = rows.map(|row| self.row_cell(ty, row, values)).collect();
                    self.heap.parts(&items)
                }
                None if index > 0 && places[index].value_start == places[index - 1].value_start => {
                    out[index - 1]
                }
                None => self.row_cell(ty, &places[index], values),
            };
            index += 1;
        }
        cells
    }

    fn row_cell(&mut self, ty: &Type, row: &EntryPlace, values: &[u8]) -> u64 {
        let mut stored = values.split_at(row.value_start as usize).1;
        let mut pack = || cell(ty, &Value::take(ty, &mut stored), &mut self.heap);
        if row.value_end - row.value_start < Self::LONG_BYTES {
            return pack();
        }
        *self.long_values.entry(row.value_start).or_insert_with(pack)
    }
}

/// The tags of [`IntType::ALL`].
pub(super) const INT_TAGS: [Tag; 12] = {
    use Tag::{I8, I16, I32, I64, I128, Isize, U8, U16, U32, U64, U128, Usize};
    [U8, U16, U32, U64, U128, Usize, I8, I16, I32, I64, I128, Isize]
};

pub(super) fn schema(ty: &Type) -> Schema {
    let tag = match ty {
        Type::Bytes => return Schema { tag: Tag::List, parts: vec![Schema::of(Tag::U8)] },
        Type::Hex(inner) => return schema(inner),
        Type::Str => Tag::Str,
        Type::Bool => Tag::Bool,
        Type::Char => Tag::Char,
        Type::Int(int) => INT_TAGS[IntType::ALL.iter().take_while(|other| *other != int).count()],
        Type::F32 => Tag::F32,
        Type::F64 => Tag::F64,
        Type::Option(_) => Tag::Option,
        Type::List(_) => Tag::List,
        Type::Tuple(_) | Type::Struct(_) => Tag::Tuple,
        Type::NewEnum(choice) => return schema(&Type::Int(choice.integer())),
        Type::Enum(_) | Type::Expr(_) => {
            unreachable!("`check_packable` refuses {ty}")
        }
    };
    Schema { tag, parts: ty.parts().iter().map(schema).collect() }
}

fn cell(ty: &Type, value: &Value, heap: &mut Heap) -> u64 {
    let wide = matches!(ty, Type::Int(IntType { bytes: 16, .. }));
    match value {
        Value::Str(text) => heap.bytes(text.as_bytes()),
        Value::Bytes(bytes) => heap.bytes(bytes),
        Value::Bool(truth) => truth.pack(heap),
        Value::Char(c) => c.pack(heap),
        Value::Unsigned(number) if wide => number.pack(heap),
        Value::Signed(number) if wide => number.pack(heap),
        Value::Unsigned(number) => (*number as u64).pack(heap),
        Value::Signed(number) => (*number as i64).pack(heap),
        Value::F32(number) => number.pack(heap),
        Value::F64(number) => number.pack(heap),
        Value::None => heap.option(None),
        Value::Some(value) => {
            let inner = cell(&ty.parts()[0], value, heap);
            heap.option(Some(inner))
        }
        Value::NewVariant { position, .. } => position.pack(heap),
        Value::List(values) | Value::Tuple(values) | Value::Struct { values, .. } => {
            let parts = ty.parts().iter().cycle().zip(values);
            let cells: Vec<_> = parts.map(|(ty, value)| cell(ty, value, heap)).collect();
            heap.parts(&cells)
        }
        Value::Variant { .. } | Value::Expr(_) => {
            unreachable!("`check_packable` refuses {ty}")
        }
    }
}
