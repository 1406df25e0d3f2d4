//! Entries to a packed table.

use fks_core::__private::packed::{Heap, Schema, Tag, write};
use fks_core::__private::{BuildError, Settings};
use fks_core::packed::ToPackedValue;

use super::entries::Entries;
use super::error::{Error, Problem};
use super::types::{Int, Type};
use super::value::Value;

/// The longest tuple that a `PackedMap` can read back.
const MAX_TUPLE: usize = 12;

impl Entries {
    /// The bytes of the packed table, with the duplicates policy applied on the way.
    pub fn pack(&mut self) -> Result<Vec<u8>, Error> {
        if let Some(ty) = self.value_type.as_ref().filter(|_| !self.is_packable()) {
            let problem = Problem::new(format!("a packed table cannot hold values of type {ty}")).help(
                format!("make `value-type` of numbers, bool, char, text, Option, slices and tuples of up to {MAX_TUPLE}"),
            );
            return Err(self.source.name(problem).into());
        }
        self.construct(|entries, settings| {
            entries.write_block(entries.value_type.as_ref(), settings)
        })
    }

    /// A packed set of the keys alone, in which each has the position of its entry.
    pub fn pack_keys(&mut self) -> Result<Vec<u8>, Error> {
        self.construct(|entries, &settings| {
            entries.write_block(None, &Settings { ordered: true, ..settings })
        })
    }

    pub(crate) fn is_packable(&self) -> bool {
        let unfit = |ty: &Type| match ty {
            Type::Tuple(parts) => parts.len() > MAX_TUPLE,
            other => matches!(other, Type::Struct(_) | Type::Enum(_) | Type::Expr(_)),
        };
        !self.value_type.as_ref().is_some_and(|ty| ty.any(unfit))
    }

    fn write_block(
        &self,
        value_type: Option<&Type>,
        settings: &Settings,
    ) -> Result<Vec<u8>, BuildError> {
        let (mut cells, mut heap) = (Vec::new(), Heap::default());
        if let Some(ty) = value_type {
            cells = vec![0; self.len()];
            let (cells, spots, values) = (&mut cells[..], &self.spots[..], &self.values[..]);
            let mut index = 0;
            while index < spots.len() {
                let start = spots[index].value_start;
                cells[index] = if index > 0 && start == spots[index - 1].value_start {
                    cells[index - 1]
                } else {
                    cell(ty, &Value::take(ty, &mut values.split_at(start as usize).1), &mut heap)
                };
                index += 1;
            }
        }
        let value_schema = value_type.map_or(Schema::of(Tag::Tuple), schema);
        write([&schema(&self.key_type), &value_schema], &self.keys, &cells, &heap, settings)
    }
}

/// The tags of [`Int::ALL`].
pub(crate) const INT_TAGS: [Tag; 12] = {
    use Tag::{I8, I16, I32, I64, I128, Isize, U8, U16, U32, U64, U128, Usize};
    [U8, U16, U32, U64, U128, Usize, I8, I16, I32, I64, I128, Isize]
};

fn schema(ty: &Type) -> Schema {
    let tag = match ty {
        Type::Bytes => return Schema { tag: Tag::List, parts: vec![Schema::of(Tag::U8)] },
        Type::Str => Tag::Str,
        Type::Bool => Tag::Bool,
        Type::Char => Tag::Char,
        Type::Int(int) => INT_TAGS[Int::ALL.iter().take_while(|other| *other != int).count()],
        Type::F32 => Tag::F32,
        Type::F64 => Tag::F64,
        Type::Option(_) => Tag::Option,
        Type::List(_) => Tag::List,
        Type::Tuple(_) => Tag::Tuple,
        Type::Struct(_) | Type::Enum(_) | Type::Expr(_) => unreachable!("`pack` refuses {ty}"),
    };
    Schema { tag, parts: ty.parts().iter().map(schema).collect() }
}

fn cell(ty: &Type, value: &Value, heap: &mut Heap) -> u64 {
    let wide = matches!(ty, Type::Int(Int { bytes: 16, .. }));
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
        Value::List(values) | Value::Tuple(values) => {
            let parts = ty.parts().iter().cycle().zip(values);
            let cells: Vec<_> = parts.map(|(ty, value)| cell(ty, value, heap)).collect();
            heap.parts(&cells)
        }
        Value::Struct { .. } | Value::Variant { .. } | Value::Expr(_) => {
            unreachable!("`pack` refuses {ty}")
        }
    }
}

/// A type as a packed table gives it back: a slice of anything but bytes is a `List`.
pub(crate) fn read_back(ty: &Type, fks: &str) -> Type {
    let inner = |ty: &Type| read_back(ty, fks);
    match ty {
        Type::List(item) => Type::Expr(format!("{fks}::packed::List<'static, {:#}>", inner(item))),
        Type::Option(item) => Type::Option(inner(item).into()),
        Type::Tuple(parts) => Type::Tuple(parts.iter().map(inner).collect()),
        other => other.clone(),
    }
}
