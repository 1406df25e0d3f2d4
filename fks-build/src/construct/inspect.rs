//! Reads a packed table whose types are known only from the table itself.

use std::path::Path;

use fks_core::__private::Stats;
use fks_core::__private::packed::{Block, Cell, Schema, Tag};
use fks_core::packed::{OpenError, PackedKey, PackedValue};

use super::packed::schema;
use crate::diagnostic::Diagnostic;
use crate::model::scalar::Notation;
use crate::model::scalar_type::{Atom, ScalarType};
use crate::model::types::Type;
use crate::model::value::Value;
use crate::options::set::Options;

/// How many parts one value may have beyond the table's size in bytes. Lists can share their items,
/// so a small table could otherwise stand for a value that fills the memory.
const SPARE_PARTS: usize = 1 << 22;

/// An open packed table.
pub struct PackedInspector<'a> {
    path: &'a Path,
    block: Block<'a>,
    key_type: ScalarType,
    key_tag: Tag,
    value: Schema,
}

impl<'a> PackedInspector<'a> {
    /// Checks and opens the `bytes` that came from `path`.
    pub fn open(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let opened = Block::open(bytes).and_then(|block| {
            let [key, value] = block.schemas()?;
            let is_recorded = |&ty: &ScalarType| schema(&Type::Scalar(ty)).as_ref() == Some(&key);
            let key_type = ScalarType::all().find(is_recorded).ok_or(OpenError::Malformed)?;
            Ok(Self { path, block, key_type, key_tag: key.tag, value })
        });
        opened.map_err(|error| refusal(path, error))
    }

    /// The positions of the entries.
    pub fn positions(&self) -> std::ops::Range<usize> {
        0..self.block.len()
    }

    /// The table's statistics, with the size of the whole block.
    pub fn stats(&self) -> Stats {
        let mut stats = Stats::measure(self.block.table().bytes());
        stats.bytes = self.block.bytes().len();
        stats
    }

    /// Looks up the key that `text` spells, as it would in a data file read with `options`.
    /// Text that spells no key of the table's type is an error.
    pub fn find(&self, text: &str, options: &Options) -> Result<Option<usize>, Diagnostic> {
        let block = &self.block;
        let atom = self.key_type.parse(text, Notation::Text(options.key_radix), false)?;
        Ok(match atom {
            Atom::Bits(bits) if is_signed(self.key_tag) => i128::find(block, &(bits as i128)),
            Atom::Bits(bits) => u128::find(block, &bits),
            Atom::Text(_) | Atom::Bytes(_) => {
                atom.as_bytes().and_then(|key| <&[u8]>::find(block, key))
            }
        })
    }

    /// The key of an entry.
    pub fn key(&self, position: usize) -> Result<Value<'a>, Diagnostic> {
        let block = &self.block;
        match self.key_tag {
            Tag::Bool => bool::at(block, position).map(Value::Bool),
            Tag::Char => char::at(block, position).map(Value::Char),
            Tag::Str => <&str>::at(block, position).map(Value::Str),
            Tag::List => <&[u8]>::at(block, position).map(|bytes| Value::Bytes(bytes.into())),
            tag if is_signed(tag) => i128::at(block, position).map(Value::Signed),
            _ => u128::at(block, position).map(Value::Unsigned),
        }
        .ok_or_else(|| refusal(self.path, OpenError::Malformed))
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
            _ => refusal(self.path, OpenError::Malformed),
        })
    }
}

fn refusal(path: &Path, error: OpenError) -> Diagnostic {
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
