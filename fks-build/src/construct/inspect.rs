//! Reads a packed table whose types are known only from the table itself.

use std::path::Path;

use fks_core::__private::Stats;
use fks_core::__private::packed::{Block, Cell, Schema, Tag};
use fks_core::packed::{OpenError, PackedKey, PackedValue};

use super::packed::INT_TAGS;
use crate::diagnostic::Diagnostic;
use crate::model::key::KeyType;
use crate::model::scalar;
use crate::model::types::{IntType, Type};
use crate::model::value::Value;
use crate::options::set::Options;

/// How many parts one value may have beyond the table's size in bytes. Lists can share their items,
/// so a small table could otherwise stand for a value that fills the memory.
const SPARE_PARTS: usize = 1 << 22;

/// An open packed table.
pub struct PackedInspector<'a> {
    path: &'a Path,
    block: Block<'a>,
    key_type: KeyType,
    value_type: Type,
}

impl<'a> PackedInspector<'a> {
    /// Checks and opens the `bytes` that came from `path`.
    pub fn open(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let opened = Block::open(bytes).and_then(|block| {
            let [key_type, value_type] = block.schemas()?.each_ref().map(type_of);
            let key_type = KeyType::from_type(&key_type).ok_or(OpenError::Malformed)?;
            Ok(Self { path, block, key_type, value_type })
        });
        opened.map_err(|error| refusal(path, error))
    }

    /// The positions of the entries.
    pub fn positions(&self) -> std::ops::Range<usize> {
        0..self.block.len()
    }

    /// The table's statistics, with the size of the whole block.
    pub fn stats(&self) -> Stats {
        let mut stats = self.block.table().stats();
        stats.bytes = self.block.bytes().len();
        stats
    }

    /// Looks up the key that `text` spells, as it would in a data file read with `options`.
    /// Text that spells no key of the table's type is an error.
    pub fn find(&self, text: &str, options: &Options) -> Result<Option<usize>, Diagnostic> {
        let (block, radix) = (&self.block, options.key_radix);
        Ok(match &self.key_type {
            KeyType::Bool => bool::find(block, &scalar::truth(text)?),
            KeyType::Char if radix.is_some() => {
                char::find(block, &scalar::code_point(text, radix)?)
            }
            KeyType::Char => char::find(block, &scalar::character(text)?),
            KeyType::Int(int) if int.signed => {
                i128::find(block, &(scalar::integer(text, int, radix)? as i128))
            }
            KeyType::Int(int) => u128::find(block, &scalar::integer(text, int, radix)?),
            KeyType::Str | KeyType::Bytes => <&[u8]>::find(block, text.as_bytes()),
        })
    }

    /// The key of an entry.
    pub fn key(&self, position: usize) -> Result<Value<'a>, Diagnostic> {
        let block = &self.block;
        match &self.key_type {
            KeyType::Bool => bool::at(block, position).map(Value::Bool),
            KeyType::Char => char::at(block, position).map(Value::Char),
            KeyType::Int(int) if int.signed => i128::at(block, position).map(Value::Signed),
            KeyType::Int(_) => u128::at(block, position).map(Value::Unsigned),
            KeyType::Bytes => <&[u8]>::at(block, position).map(|bytes| Value::Bytes(bytes.into())),
            KeyType::Str => <&str>::at(block, position).map(Value::Str),
        }
        .ok_or_else(|| refusal(self.path, OpenError::Malformed))
    }

    /// The value of an entry, unless this is a set.
    pub fn value(&self, position: usize) -> Result<Option<Value<'a>>, Diagnostic> {
        if self.value_type == Type::Tuple(Vec::new()) {
            return Ok(None);
        }
        let mut budget = self.block.bytes().len() + SPARE_PARTS;
        let value =
            self.block.cell(position).and_then(|cell| read(&self.value_type, cell, &mut budget));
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

fn type_of(schema: &Schema) -> Type {
    let mut parts = schema.parts.iter().map(type_of);
    let mut only = || parts.next().expect("an Option or a List records its one part");
    match schema.tag {
        Tag::Bool => Type::Bool,
        Tag::Char => Type::Char,
        Tag::F32 => Type::F32,
        Tag::F64 => Type::F64,
        Tag::Str => Type::Str,
        Tag::Option => Type::Option(only().into()),
        Tag::List => Type::slice_of(only()),
        Tag::Tuple => Type::Tuple(parts.collect()),
        Tag::U8
        | Tag::U16
        | Tag::U32
        | Tag::U64
        | Tag::U128
        | Tag::Usize
        | Tag::I8
        | Tag::I16
        | Tag::I32
        | Tag::I64
        | Tag::I128
        | Tag::Isize => {
            Type::Int(IntType::ALL[INT_TAGS.iter().take_while(|&&tag| tag != schema.tag).count()])
        }
    }
}

fn read<'a>(ty: &Type, cell: Cell<'a>, budget: &mut usize) -> Option<Value<'a>> {
    *budget = budget.checked_sub(1)?;
    Some(match ty {
        Type::Str => Value::Str(PackedValue::read(cell)?),
        Type::Bytes => Value::Bytes(<&[u8]>::read(cell)?.into()),
        Type::Bool => Value::Bool(PackedValue::read(cell)?),
        Type::Char => Value::Char(PackedValue::read(cell)?),
        Type::F32 => Value::F32(PackedValue::read(cell)?),
        Type::F64 => Value::F64(PackedValue::read(cell)?),
        Type::Int(IntType { bytes: 16, signed: true, .. }) => {
            Value::Signed(PackedValue::read(cell)?)
        }
        Type::Int(IntType { bytes: 16, .. }) => Value::Unsigned(PackedValue::read(cell)?),
        Type::Int(IntType { signed: true, .. }) => Value::Signed(i64::read(cell)?.into()),
        Type::Int(_) => Value::Unsigned(u64::read(cell)?.into()),
        Type::Option(inner) => match cell.option()? {
            Some(cell) => Value::Some(read(inner, cell, budget)?.into()),
            None => Value::None,
        },
        Type::List(item) => {
            Value::List(cell.parts()?.map(|cell| read(item, cell, budget)).collect::<Option<_>>()?)
        }
        Type::Tuple(types) if types.is_empty() => Value::Tuple(Vec::new()),
        Type::Tuple(types) => {
            let mut cells = cell.parts()?;
            let parts = types.iter().map(|ty| read(ty, cells.next()?, budget));
            Value::Tuple(parts.collect::<Option<_>>()?)
        }
        Type::Struct(_) | Type::Enum(_) | Type::Expr(_) => return None,
    })
}
