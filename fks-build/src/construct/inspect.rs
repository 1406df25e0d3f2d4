//! Reads a packed table whose types are known only from the table itself.

use std::path::Path;

use fks_core::__private::packed::{Block, Cell, Schema, Tag};
use fks_core::__private::{KeyKind, KeyList, Stats};
use fks_core::packed::{OpenError, PackedKey, PackedValue};

use super::packed::INT_TAGS;
use crate::check::dataset::Dataset;
use crate::diagnostic::{Diagnostic, quoted};
use crate::model::key::{KeyAtom, KeyPart, KeyScalar, ParsedKey};
use crate::model::scalar::Notation;
use crate::model::types::{IntType, Type};
use crate::model::value::Value;
use crate::options::column::split_at_commas;
use crate::options::set::Options;

/// How many parts one value may have beyond the table's size in bytes. Lists can share their items,
/// so a small table could otherwise stand for a value that fills the memory.
const SPARE_PARTS: usize = 1 << 22;

/// An open packed table.
pub struct PackedInspector<'a> {
    path: &'a Path,
    block: Block<'a>,
    key_type: KeyPart,
    value_type: Type,
}

impl<'a> PackedInspector<'a> {
    /// Checks and opens the `bytes` that came from `path`.
    pub fn open(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let opened = Block::open(bytes).and_then(|block| {
            let [key_type, value_type] = block.schemas()?.each_ref().map(type_of);
            let key_type = KeyPart::from_type(&key_type).ok_or(OpenError::Malformed)?;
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
        Ok(self.find_atom(&self.key_type.parse(text, Notation::Text(options.key_radix))?))
    }

    /// The same, in the keys that [`pack_keys`](super::trial::pack_keys) made of `dataset`. The parts
    /// of a tuple are written between commas.
    pub fn find_entry(&self, text: &str, dataset: &Dataset) -> Result<Option<usize>, Diagnostic> {
        let (ty, notation) = (&dataset.entries.key_type, Notation::Text(dataset.options.key_radix));
        if !ty.is_tuple {
            return Ok(self.find_atom(&ty.parts[0].parse(text, notation)?));
        }
        let texts = split_at_commas(text);
        if texts.len() != ty.parts.len() {
            return Err(Diagnostic::new(format!(
                "{} is not {} parts between commas",
                quoted(text),
                ty.parts.len()
            )));
        }
        let atoms = ty.parts.iter().zip(&texts).map(|(part, text)| part.parse(text, notation));
        let mut key = KeyList::new(KeyKind::Limbs);
        key.push(&ParsedKey(&atoms.collect::<Result<Vec<_>, _>>()?));
        Ok(<&[u8]>::find(&self.block, key.encoded(0)))
    }

    fn find_atom(&self, atom: &KeyAtom) -> Option<usize> {
        let block = &self.block;
        let &KeyAtom::Bits(bits) = atom else { return <&[u8]>::find(block, atom.as_bytes()?) };
        match self.key_type.scalar {
            KeyScalar::Bool => bool::find(block, &(bits != 0)),
            KeyScalar::Char => char::find(block, &char::from_u32(bits as u32)?),
            KeyScalar::Int(int) if int.signed => i128::find(block, &(bits as i128)),
            KeyScalar::Int(_) => u128::find(block, &bits),
            KeyScalar::Str | KeyScalar::Bytes => None,
        }
    }

    /// The key of an entry.
    pub fn key(&self, position: usize) -> Result<Value<'a>, Diagnostic> {
        let block = &self.block;
        match self.key_type.scalar {
            KeyScalar::Bool => bool::at(block, position).map(Value::Bool),
            KeyScalar::Char => char::at(block, position).map(Value::Char),
            KeyScalar::Int(int) if int.signed => i128::at(block, position).map(Value::Signed),
            KeyScalar::Int(_) => u128::at(block, position).map(Value::Unsigned),
            KeyScalar::Bytes => {
                <&[u8]>::at(block, position).map(|bytes| Value::Bytes(bytes.into()))
            }
            KeyScalar::Str => <&str>::at(block, position).map(Value::Str),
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
        Type::Hex(inner) => read(inner, cell, budget)?,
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
        Type::Struct(_) | Type::Enum(_) | Type::NewEnum(_) | Type::Expr(_) => return None,
    })
}
