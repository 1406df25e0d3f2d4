//! Data files to tables: decode → read → convert → settle duplicates → construct → emit → write.

mod argument;
mod duplicates;
mod entries;
mod error;
mod item;
mod limits;
mod literal;
#[cfg(feature = "toml")]
mod manifest;
mod options;
mod output;
mod packed;
mod read;
mod scalar;
mod setting;
mod source;
mod table;
mod types;
mod unpack;
mod value;

pub use argument::Argument;
pub use error::Error;
pub use options::{Column, Delimiter, Duplicates, Format};
pub use table::Table;
#[cfg(feature = "toml")]
pub use table::compile;

/// What the command and `fks_include!` need.
pub mod private {
    pub use super::entries::Entries;
    pub use super::error::{Problem, Spelling, gather, printable, quoted};
    pub use super::item::Generated;
    #[cfg(feature = "toml")]
    pub use super::manifest::{Listed, is_manifest, read_manifest};
    pub use super::options::Options;
    pub use super::output::Output;
    pub use super::read::{Progress, read};
    pub use super::setting::{OPTIONS, OptionSpec, Setting, Takes};
    pub use super::source::Input;
    pub use super::unpack::{Unpacked, is_packed};
    pub use super::value::Value;
}
