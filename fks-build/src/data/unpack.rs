//! Reads a packed table whose types are known only from the table itself.

use std::path::Path;

use fks_core::__private::Stats;
use fks_core::__private::packed::{Block, Cell, MAGIC, Schema, Tag};
use fks_core::packed::{OpenError, PackedKey, PackedValue};

use super::error::Problem;
use super::options::Options;
use super::packed::INT_TAGS;
use super::scalar;
use super::types::{Int, Type};
use super::value::Value;

/// How many parts one value may have beyond the table's size in bytes. Lists can share their items,
/// so a small table could otherwise stand for a value that fills the memory.
const SPARE_PARTS: usize = 1 << 22;

/// Whether `bytes` start as a packed table does.
pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC)
}

/// An open packed table.
pub struct Unpacked<'a> {
    path: &'a Path,
    block: Block<'a>,
    key_type: Type,
    value_type: Type,
}

impl<'a> Unpacked<'a> {
    /// Checks and opens the `bytes` that came from `path`.
    pub fn open(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Problem> {
        let opened = Block::open(bytes).and_then(|block| {
            let [key_type, value_type] = block.schemas()?.each_ref().map(type_of);
            let table = Self { path, block, key_type, value_type };
            if table.key_type.is_key() { Ok(table) } else { Err(OpenError::Malformed) }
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
    /// Text that spells no key of the table's type is a problem.
    pub fn find(&self, text: &str, options: &Options) -> Result<Option<usize>, Problem> {
        let (block, radix) = (&self.block, options.key_typing.radix);
        Ok(match &self.key_type {
            Type::Bool => bool::find(block, &scalar::truth(text)?),
            Type::Char if radix.is_some() => char::find(block, &scalar::code_point(text, radix)?),
            Type::Char => char::find(block, &scalar::character(text)?),
            Type::Int(int) if int.signed => {
                i128::find(block, &(scalar::integer(text, int, radix)? as i128))
            }
            Type::Int(int) => u128::find(block, &scalar::integer(text, int, radix)?),
            _ => <&[u8]>::find(block, text.as_bytes()),
        })
    }

    /// The key of an entry.
    pub fn key(&self, position: usize) -> Result<Value<'a>, Problem> {
        let block = &self.block;
        match &self.key_type {
            Type::Bool => bool::at(block, position).map(Value::Bool),
            Type::Char => char::at(block, position).map(Value::Char),
            Type::Int(int) if int.signed => i128::at(block, position).map(Value::Signed),
            Type::Int(_) => u128::at(block, position).map(Value::Unsigned),
            Type::Bytes => <&[u8]>::at(block, position).map(Value::Bytes),
            _ => <&str>::at(block, position).map(Value::Str),
        }
        .ok_or_else(|| refusal(self.path, OpenError::Malformed))
    }

    /// The value of an entry, unless this is a set.
    pub fn value(&self, position: usize) -> Result<Option<Value<'a>>, Problem> {
        if self.value_type == Type::Tuple(Vec::new()) {
            return Ok(None);
        }
        let mut budget = self.block.bytes().len() + SPARE_PARTS;
        let value =
            self.block.cell(position).and_then(|cell| read(&self.value_type, cell, &mut budget));
        value.map(Some).ok_or_else(|| match budget {
            0 => Problem::new("a value has too many parts to print").in_file(self.path.display()),
            _ => refusal(self.path, OpenError::Malformed),
        })
    }
}

fn refusal(path: &Path, error: OpenError) -> Problem {
    Problem::new(error.to_string()).in_file(path.display())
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
        int => Type::Int(Int::ALL[INT_TAGS.iter().take_while(|&&tag| tag != int).count()]),
    }
}

fn read<'a>(ty: &Type, cell: Cell<'a>, budget: &mut usize) -> Option<Value<'a>> {
    *budget = budget.checked_sub(1)?;
    Some(match ty {
        Type::Str => Value::Str(PackedValue::read(cell)?),
        Type::Bytes => Value::Bytes(PackedValue::read(cell)?),
        Type::Bool => Value::Bool(PackedValue::read(cell)?),
        Type::Char => Value::Char(PackedValue::read(cell)?),
        Type::F32 => Value::F32(PackedValue::read(cell)?),
        Type::F64 => Value::F64(PackedValue::read(cell)?),
        Type::Int(Int { bytes: 16, signed: true, .. }) => Value::Signed(PackedValue::read(cell)?),
        Type::Int(Int { bytes: 16, .. }) => Value::Unsigned(PackedValue::read(cell)?),
        Type::Int(Int { signed: true, .. }) => Value::Signed(i64::read(cell)?.into()),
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
