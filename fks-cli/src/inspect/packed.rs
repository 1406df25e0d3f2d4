//! Reads a packed table whose types are known only from the table itself.

use std::path::Path;

use fks_build::__private::model::{
    KeyPart, KeyType, ParsedKey, ScalarType, ScalarValue, Type, Value, schema,
};
use fks_build::__private::{Diagnostic, Options};
use fks_codegen::construct::KeyList;
use fks_core::__private::Stats;
use fks_core::__private::packed::{Block, Cell, Positions, Schema, Tag};
use fks_core::packed::{OpenError, PackedKey, PackedValue};

use super::query::parse_query;

/// How many parts one value may have beyond the table's size in bytes. Lists can share their items,
/// so a small table could otherwise stand for a value that fills the memory.
const SPARE_PARTS: usize = 1 << 22;

/// An open packed table.
pub struct PackedInspector<'a> {
    path: &'a Path,
    block: Block<'a>,
    /// `None` for tuples within tuples, which cannot be typed as a query.
    key_type: Option<KeyType>,
    key: Schema,
    value: Schema,
}

impl<'a> PackedInspector<'a> {
    /// Checks and opens the `bytes` that came from `path`.
    pub fn open(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let opened = Block::open(bytes).and_then(|block| {
            let [key, value] = block.schemas()?;
            let is_tuple = key.tag == Tag::Tuple;
            let parts = if is_tuple { &key.parts[..] } else { std::slice::from_ref(&key) };
            let parts = parts.iter().map(|part| {
                let is_recorded =
                    |&ty: &ScalarType| schema(&Type::Scalar(ty)).as_ref() == Some(part);
                ScalarType::all().find(is_recorded).map(KeyPart::of)
            });
            let key_type = parts.collect::<Option<_>>().map(|parts| KeyType { parts, is_tuple });
            if key_type.is_none() && !is_tuple {
                return Err(OpenError::Malformed);
            }
            Ok(Self { path, block, key_type, key, value })
        });
        opened.map_err(|error| open_error(path, error))
    }

    /// The positions of the entries.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        let mut positions = Positions::of(&self.block);
        std::iter::from_fn(move || positions.nth(&self.block, 0))
    }

    /// The table's statistics, with the size of the whole block.
    pub fn stats(&self) -> Stats {
        self.block.stats()
    }

    /// Looks up a key, written as it would be in a data file that is read with `options`.
    /// It is an error if `text` is not a value of the table's key type.
    pub fn find(&self, text: &str, options: &Options) -> Result<Option<usize>, Diagnostic> {
        let nested =
            || Diagnostic::new("a key that has a tuple within a tuple cannot be written as text");
        let (block, ty) = (&self.block, self.key_type.as_ref().ok_or_else(nested)?);
        let scalar_values = parse_query(ty, text, options)?;
        Ok(match &scalar_values[0] {
            _ if ty.is_tuple => {
                let (mut query, entry) =
                    (KeyList::new(ty.kind()), block.candidate(&ParsedKey(&scalar_values)));
                query.push(&ParsedKey(&scalar_values));
                self.key(entry).is_ok_and(|key| key == ty.decode(query.encoded(0))).then_some(entry)
            }
            &ScalarValue::Bits(bits) if is_signed(self.key.tag) => {
                i128::find(block, &(bits as i128))
            }
            ScalarValue::Bits(bits) => u128::find(block, bits),
            text => text.as_bytes().and_then(|key| <&[u8]>::find(block, key)),
        })
    }

    /// The key of an entry.
    pub fn key(&self, position: usize) -> Result<Value<'a>, Diagnostic> {
        let block = &self.block;
        match self.key.tag {
            Tag::Bool => bool::at(block, position).map(Value::Bool),
            Tag::Char => char::at(block, position).map(Value::Char),
            Tag::Str => <&str>::at(block, position).map(Value::Str),
            Tag::List => <&[u8]>::at(block, position).map(|bytes| Value::Bytes(bytes.into())),
            Tag::Tuple => block.record(position).and_then(|record| {
                let (mut cells, mut budget) = (block.parts_in(record), SPARE_PARTS);
                let parts =
                    self.key.parts.iter().map(|part| read(part, cells.next()?, &mut budget));
                parts.collect::<Option<_>>().map(Value::Tuple)
            }),
            tag if is_signed(tag) => i128::at(block, position).map(Value::Signed),
            _ => u128::at(block, position).map(Value::Unsigned),
        }
        .ok_or_else(|| open_error(self.path, OpenError::Malformed))
    }

    /// The value of an entry, unless this is a set.
    pub fn value(&self, position: usize) -> Result<Option<Value<'a>>, Diagnostic> {
        if self.value == Schema::of(Tag::Tuple) {
            return Ok(None);
        }
        let mut budget = self.block.bytes().len() + SPARE_PARTS;
        let value = self.block.cell(position).and_then(|cell| read(&self.value, cell, &mut budget));
        value.map(Some).ok_or_else(|| match budget {
            0 => {
                Diagnostic::new("a value has too many parts to print").in_file(self.path.display())
            }
            _ => open_error(self.path, OpenError::Malformed),
        })
    }
}

fn open_error(path: &Path, error: OpenError) -> Diagnostic {
    Diagnostic::new(error.to_string()).in_file(path.display())
}

fn is_signed(tag: Tag) -> bool {
    matches!(tag, Tag::I8 | Tag::I16 | Tag::I32 | Tag::I64 | Tag::I128 | Tag::Isize)
}

fn read<'a>(schema: &Schema, cell: Cell<'a>, budget: &mut usize) -> Option<Value<'a>> {
    *budget = budget.checked_sub(1)?;
    let Schema { tag, parts } = schema;
    Some(match tag {
        Tag::Str => Value::Str(PackedValue::read(cell)?),
        Tag::Bool => Value::Bool(PackedValue::read(cell)?),
        Tag::Char => Value::Char(PackedValue::read(cell)?),
        Tag::F32 => Value::F32(PackedValue::read(cell)?),
        Tag::F64 => Value::F64(PackedValue::read(cell)?),
        Tag::I128 => Value::Signed(PackedValue::read(cell)?),
        Tag::U128 => Value::Unsigned(PackedValue::read(cell)?),
        Tag::I8 | Tag::I16 | Tag::I32 | Tag::I64 | Tag::Isize => {
            Value::Signed(i64::read(cell)?.into())
        }
        Tag::U8 | Tag::U16 | Tag::U32 | Tag::U64 | Tag::Usize => {
            Value::Unsigned(u64::read(cell)?.into())
        }
        Tag::Option => match cell.option()? {
            Some(cell) => Value::Some(read(parts.first()?, cell, budget)?.into()),
            None => Value::None,
        },
        Tag::List if parts.first()?.tag == Tag::U8 => Value::Bytes(<&[u8]>::read(cell)?.into()),
        Tag::List => {
            let items = cell.parts()?.map(|cell| read(parts.first()?, cell, budget));
            Value::List(items.collect::<Option<_>>()?)
        }
        Tag::Tuple if parts.is_empty() => Value::Tuple(Vec::new()),
        Tag::Tuple => {
            let mut cells = cell.parts()?;
            let values = parts.iter().map(|part| read(part, cells.next()?, budget));
            Value::Tuple(values.collect::<Option<_>>()?)
        }
    })
}
