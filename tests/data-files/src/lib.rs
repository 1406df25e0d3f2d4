//! Compiles generated source under the strictest settings, and reads the tables back.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

#[cfg(test)]
mod attributes;
#[cfg(test)]
mod generated_types;
#[cfg(test)]
mod indexes;
#[cfg(test)]
mod parts;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod texts;
#[cfg(test)]
mod whole_rows;

use fks as renamed;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/data-files.md")]
#[doc = include_str!("../../../docs/command.md")]
#[doc = include_str!("../../../docs/libraries.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/packed.md")]
struct PackedPage;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/macros.md")]
struct MacrosPage;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

/// An enum that the data names variants of.
#[derive(Debug, PartialEq)]
#[allow(missing_docs, non_camel_case_types)]
pub enum Shape {
    Round,
    r#type,
}

/// A struct that the data fills in.
#[allow(missing_docs)]
pub struct Tool {
    pub r#type: Shape,
    pub rule: fn(u8) -> u8,
}

fks::include_table!(TEXTS);
fks::include_table!(BYTES);
fks::include_table!(PACKED_TEXTS);
fks::include_table!(ORDERED_KEYS);
fks::include_table!(PACKED_KEYS);
fks::include_table!(ROWS);
fks::include_table!(TUPLES);
fks::include_table!(PACKED_TUPLES);
fks::include_table!(LETTERS);
fks::include_table!(TOOLS);
fks::include_table!(BY_STATE);
fks::include_table!(PARTS);
fks::include_table!(MATT_PARTS);
fks::include_table!(COATS);
fks::include_table!(VERBS);
fks::include_table!(RAW);
fks::include_table!(name);
fks::include_table!(GRID);
fks::include_table!(PAIRS);
fks::include_table!(CIPHERS);
fks::include_table!(PACKED_CIPHERS);
fks::include_table!(LEVELS);
