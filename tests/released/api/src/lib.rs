//! A program that uses each public item, macro form and manifest key of the first release.
//! `commands.sh` does the same for the command's flags.
//!
//! Never edit it to follow a change: if it fails, the change breaks users.

#![cfg(test)]
#![forbid(unsafe_code)]
#![allow(clippy::all, reason = "it is frozen, and tries each spelling on purpose")]

mod collections;
mod data_files;
mod macros;
mod packed;

#[derive(Debug, PartialEq)]
pub enum Shape {
    Square,
}

pub struct Own {
    shape: Shape,
    rule: u8,
}

fn is_plain<T: Clone + std::fmt::Debug + Send + Sync + Unpin + std::panic::RefUnwindSafe>(_: &T) {}

fn is_exact<I>(items: I) -> usize
where
    I: Clone + std::fmt::Debug + DoubleEndedIterator + ExactSizeIterator + std::iter::FusedIterator,
{
    items.len()
}
