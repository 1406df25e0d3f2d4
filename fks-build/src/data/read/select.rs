//! Which parts of a row make an entry, and of what types.

use super::node::Node;
use crate::data::error::{Fault, Problem, quoted};
use crate::data::options::{Column, Duplicates, Options, Position};
use crate::data::scalar;
use crate::data::types::{self, Type};

/// What the options ask for, checked as far as it can be without the file.
pub(super) struct Request<'a> {
    pub options: &'a Options,
    pub key_type: Type,
    pub value_type: Option<Type>,
    pub key: Column,
    pub values: Vec<Column>,
    /// Whether the one value column is all of a table entry's value, not a part of it.
    pub whole_value: bool,
}

impl<'a> Request<'a> {
    pub fn new(options: &'a Options) -> Result<Self, Problem> {
        let key_type = options.key_typing.ty.as_deref().map_or(Ok(Type::Str), types::parse_key)?;
        let value_type = options.value_typing.ty.as_deref().map(types::parse).transpose()?;
        let key = options.key.clone().unwrap_or(Column::from(1));
        let values = match &value_type {
            Some(Type::Struct(record)) if options.values.is_empty() => {
                record.names.iter().map(|name| name.as_str().into()).collect()
            }
            _ => options.values.clone(),
        };

        let from_zero =
            |c: &Column| matches!(c.position, Some(Position::At(0) | Position::From(0)));
        if std::iter::once(&key).chain(&values).any(|c| c.name.is_none() && from_zero(c)) {
            return Err(position_zero());
        }
        let sides = [
            ("key", options.key_typing.radix, Some(&key_type)),
            ("value", options.value_typing.radix, value_type.as_ref()),
        ];
        for (side, radix, ty) in sides {
            let Some(radix) = radix else { continue };
            scalar::radix(radix)?;
            // The bytes of a value can be a list of numbers; those of a key are only ever text.
            let numeric = |ty: &Type| matches!(ty, Type::Int(_) | Type::Char | Type::Bytes);
            if !ty.is_some_and(|ty| ty.any(numeric) && (side, ty) != ("key", &Type::Bytes)) {
                return Err(Problem::new(format!(
                    "a radix is given, but the {side} is no integer"
                ))
                .help(format!("set `{side}-type` to an integer type or char")));
            }
        }
        if options.ignore_ascii_case && !matches!(key_type, Type::Str | Type::Bytes) {
            return Err(Problem::new(format!("case cannot be ignored in {key_type} keys"))
                .help("remove `ignore-ascii-case`, or set `key-type` to &str or &[u8]"));
        }
        Ok(Self { options, key_type, value_type, key, values, whole_value: false })
    }

    /// The type of a value made of `picks`, or `None` for a set.
    pub fn value_type_for(&self, picks: &[Pick]) -> Result<Option<Type>, Problem> {
        let split = self.options.value_typing.split.is_some();
        let text = |pick: &Pick| match pick.position {
            Some(Position::From(_)) => Type::List(Type::Str.into()),
            _ if pick.finds_lists || (split && picks.len() == 1) => Type::List(Type::Str.into()),
            _ => Type::Str,
        };
        let ty = match (self.value_type.clone(), picks) {
            (None, []) if !split && self.options.duplicates != Duplicates::Collect => {
                return Ok(None);
            }
            (_, []) => {
                return Err(Problem::new("the options describe a value, but none is chosen")
                    .help("set `value` to its column or field"));
            }
            (None, [pick]) => text(pick),
            (None, _) => Type::Tuple(picks.iter().map(text).collect()),
            (Some(ty), [_]) | (Some(ty @ (Type::List(_) | Type::Bytes)), _) => ty,
            (Some(ty @ (Type::Tuple(_) | Type::Struct(_))), _) => {
                let (parts, chosen) = (ty.parts().len(), picks.len());
                if parts != chosen {
                    return Err(Problem::new(format!(
                        "{ty} has {parts} parts, but {chosen} are chosen"
                    ))
                    .help("give `value` one column for each part of `value-type`"));
                }
                ty
            }
            (Some(each), _) => Type::Tuple(vec![each; picks.len()]),
        };
        if split && !ty.any(|ty| matches!(ty, Type::List(_) | Type::Bytes)) {
            return Err(Problem::new(format!("the value is to be split, but {ty} holds no slice"))
                .help("set `value-type` to a slice such as &[&str], or remove `value-split`"));
        }
        Ok(Some(ty))
    }
}

fn position_zero() -> Problem {
    Problem::new("there is no position 0").help("positions in `key` and `value` count from 1")
}

/// One row of the file.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub at: usize,
    /// What positions choose among.
    pub cells: &'a [Node<'a>],
    /// What names choose among, in a document.
    pub record: Option<&'a Node<'a>>,
}

/// What a pick finds in a row.
#[derive(Clone, Copy)]
pub(super) enum Found<'a> {
    Absent,
    One(&'a Node<'a>),
    /// The rest of the row.
    Many(&'a [Node<'a>]),
}

/// A column, resolved against the file.
pub(super) struct Pick {
    /// What messages call it.
    pub label: String,
    /// The path of a record's field. It is tried before the position.
    pub field: Option<String>,
    pub position: Option<Position>,
    /// Whether the document has a list here, which makes a slice the default type.
    pub finds_lists: bool,
}

impl Pick {
    /// A pick of `column` as it stands. A `noun` is a column or a field.
    pub fn new(noun: &str, column: &Column) -> Result<Self, Problem> {
        let label = match (column.position, &column.name) {
            (Some(Position::At(0) | Position::From(0)), _) => return Err(position_zero()),
            (Some(Position::At(at)), _) => format!("{noun} {at}"),
            (Some(Position::From(at)), _) => format!("{noun}s {at}.."),
            (None, name) => format!("{noun} {}", quoted(name.as_deref().unwrap_or_default())),
        };
        Ok(Self {
            label,
            field: column.name.clone(),
            position: column.position,
            finds_lists: false,
        })
    }

    pub fn find<'a>(&self, row: &Row<'a>) -> Result<Found<'a>, Fault> {
        if let (Some(record), Some(field)) = (row.record, &self.field)
            && let Some(node) = record.find(field)?
        {
            return Ok(Found::One(node));
        }
        Ok(match self.position {
            Some(Position::At(at)) if at <= row.cells.len() => Found::One(&row.cells[at - 1]),
            Some(Position::From(at)) => {
                // Spreadsheets pad short rows with empty cells.
                let filled = row.cells.iter().rposition(|cell| !cell.is_empty_cell());
                Found::Many(filled.and_then(|last| row.cells.get(at - 1..=last)).unwrap_or(&[]))
            }
            _ => Found::Absent,
        })
    }
}
