//! Entries to a packed table.

use std::collections::HashMap;

use fks_core::__private::packed::{Contents, Heap, Schema, Tag, ToPackedValue, Written, write};
use fks_core::__private::{ConstructionError, Settings};

use crate::diagnostic::Diagnostic;
use crate::model::entries::Entries;
use crate::model::limits::{MAX_PACKED_FIELDS, MAX_TUPLE_PARTS};
use crate::model::scalar_type::{IntType, ScalarType};
use crate::model::types::Type;
use crate::model::value::Value;
use fks_codegen::construct::draws;

/// The types of a table, as the packed format records them.
pub(super) struct Schemas {
    key: Schema,
    /// The type of one row's value. With `duplicates = "collect"`, the table holds lists of these.
    row: Schema,
}

impl Schemas {
    /// Rejects entries whose types the packed format does not have.
    pub fn of(entries: &Entries) -> Result<Self, Diagnostic> {
        let key_type = entries.key_type.to_type();
        let mut types = key_type.all();
        if let Some(row_type) = &entries.row_type {
            types.append(&mut row_type.all());
        }
        if let Some(ty) = types.iter().find(|ty| ty.is_names_enum()) {
            let message =
                format!("a packed table stores numbers, and only rustc knows those of {ty}");
            return Err(Diagnostic::new(message).help("write enum and a new name in place of names and the path, or make a table that is not `packed`"));
        }
        let key = schema(&key_type).expect("every other key can be packed");
        let Some(ty) = &entries.row_type else {
            return Ok(Self { key, row: Schema::of(Tag::Tuple) });
        };
        let row = schema(ty).ok_or_else(|| {
            Diagnostic::new(format!("a packed table cannot hold values of type {ty}")).help(format!(
                "make `value-type` of numbers, bool, char, text, Option, slices, tuples of up to {MAX_TUPLE_PARTS}, and types that are generated, such as enum Name and struct Name {{ .. }}"
            ))
        })?;
        Ok(Self { key, row })
    }
}

/// The bytes of a packed table.
pub(super) fn write_block(
    entries: &Entries,
    schemas: &Schemas,
    settings: &Settings,
) -> Result<Written, ConstructionError> {
    let mut packer = ValuePacker::default();
    let cells = entries.row_type.as_ref().map_or(Vec::new(), |ty| packer.cells(entries, ty));
    let rows = Schema { tag: Tag::List, parts: vec![schemas.row.clone()] };
    let contents = Contents {
        key_type: &schemas.key,
        value_type: if entries.collected.is_some() { &rows } else { &schemas.row },
        keys: entries.keys.keys(),
        key_parts: key_parts(entries, &mut packer.heap),
        cells,
        heap: packer.heap,
    };
    write(&contents, settings, &draws(settings.seed))
}

/// The cell of each part of each key, if they are tuples.
fn key_parts(entries: &Entries, heap: &mut Heap) -> Vec<u64> {
    let (ty, mut cells) = (entries.key_type.to_type(), Vec::new());
    for index in 0..if entries.key_type.is_tuple { entries.len() } else { 0 } {
        if let Value::Tuple(parts) = entries.key(index) {
            cells.extend(ty.parts().iter().zip(&parts).map(|(ty, part)| cell(ty, part, heap)));
        }
    }
    cells
}

/// Puts the rows' values on the heap.
#[derive(Default)]
struct ValuePacker {
    heap: Heap,
    /// The cell of each long value, by its row. The heap stores a repeated value only once in any
    /// case, but it would read the whole value again for each key that shares it.
    long_values: HashMap<u32, u64>,
}

impl ValuePacker {
    const LONG_BYTES: usize = 256;

    /// The cell of each entry.
    fn cells(&mut self, entries: &Entries, ty: &Type) -> Vec<u64> {
        let mut cells = vec![0; entries.len()];
        // Slices and a plain loop, as a build script runs unoptimised.
        let (out, places) = (&mut cells[..], &entries.places[..]);
        let (mut index, count) = (0, places.len());
        while index < count {
            out[index] = match &entries.collected {
                Some(_) => {
                    let rows = entries.rows_of(index).iter();
                    let items: Vec<_> = rows.map(|&row| self.row_cell(ty, row, entries)).collect();
                    self.heap.parts(&items)
                }
                None if index > 0 && places[index].row == places[index - 1].row => out[index - 1],
                None => self.row_cell(ty, places[index].row, entries),
            };
            index += 1;
        }
        cells
    }

    fn row_cell(&mut self, ty: &Type, row: u32, entries: &Entries) -> u64 {
        let mut stored = entries.stored_value(row);
        let is_short = stored.len() < Self::LONG_BYTES;
        let mut pack = || cell(ty, &Value::take(ty, &mut stored), &mut self.heap);
        if is_short { pack() } else { *self.long_values.entry(row).or_insert_with(pack) }
    }
}

/// The tags of [`IntType::ALL`].
const INT_TAGS: [Tag; 12] = {
    use Tag::{I8, I16, I32, I64, I128, Isize, U8, U16, U32, U64, U128, Usize};
    [U8, U16, U32, U64, U128, Usize, I8, I16, I32, I64, I128, Isize]
};

/// `None` for a type that cannot be packed.
pub fn schema(ty: &Type) -> Option<Schema> {
    let tag = match ty {
        Type::Scalar(ScalarType::Bytes) => {
            return Some(Schema { tag: Tag::List, parts: vec![Schema::of(Tag::U8)] });
        }
        Type::Scalar(ScalarType::Str) => Tag::Str,
        Type::Scalar(ScalarType::Bool) => Tag::Bool,
        Type::Scalar(ScalarType::Char) => Tag::Char,
        Type::Scalar(ScalarType::Int(int)) => {
            INT_TAGS[IntType::ALL.iter().position(|other| other == int)?]
        }
        Type::Hex(inner) => return schema(inner),
        Type::F32 => Tag::F32,
        Type::F64 => Tag::F64,
        Type::Option(_) => Tag::Option,
        Type::List(_) => Tag::List,
        Type::Tuple(parts) if parts.len() <= MAX_TUPLE_PARTS => Tag::Tuple,
        Type::Struct(record) if record.generated && record.types.len() <= MAX_PACKED_FIELDS => {
            Tag::Tuple
        }
        Type::TextEnum(text_enum) if ty.is_generated() => {
            return schema(&Type::Scalar(ScalarType::Int(text_enum.integer())));
        }
        Type::Tuple(_) | Type::Struct(_) | Type::Enum(_) | Type::TextEnum(_) | Type::Expr(_) => {
            return None;
        }
    };
    let mut parts = Vec::new();
    for part in ty.parts() {
        parts.push(schema(part)?);
    }
    Some(Schema { tag, parts })
}

/// Packs a value whose type has a [`schema`].
fn cell(ty: &Type, value: &Value, heap: &mut Heap) -> u64 {
    let wide = matches!(ty, Type::Scalar(ScalarType::Int(IntType { bytes: 16, .. })));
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
        Value::TextVariant { position, .. } => position.pack(heap),
        Value::List(values) | Value::Tuple(values) | Value::Struct { values, .. } => {
            // The items of a list share one type.
            let (types, mut cells) = (ty.parts(), Vec::with_capacity(values.len()));
            for value in values {
                cells.push(cell(&types[cells.len() % types.len()], value, heap));
            }
            heap.parts(&cells)
        }
        Value::Variant { .. } | Value::Expr(_) => {
            unreachable!("{ty} has no schema")
        }
    }
}
