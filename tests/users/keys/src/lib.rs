//! Key types that a build script and its program share.

#![no_std]
#![forbid(unsafe_code)]

use unicase::UniCase;

#[derive(Clone, Copy, fks::Key)]
pub enum Side {
    Left = -1,
    Right = 7,
}

#[derive(Clone, Copy, fks::Key)]
pub struct Cell {
    pub side: Side,
    pub r#box: u16,
}

#[derive(Clone, Copy, fks::Key)]
pub struct Word<'a>(pub UniCase<&'a str>);

#[derive(Clone, Copy, fks::Key)]
pub enum Shape<'a> {
    Unit,
    Empty {},
    Borrowed(&'a Side, &'a [u8; 2], &'a &'a str, &'a [Option<Cell>]),
    Nested { pair: (i8, [u8; 1]), size: usize },
}

/// One of each, for the build script to store and the program to look up.
pub const SHAPES: [Shape<'static>; 4] = [
    Shape::Unit,
    Shape::Empty {},
    Shape::Borrowed(
        &Side::Left,
        b"\"\\",
        &"}\n",
        &[None, Some(Cell { side: Side::Right, r#box: 300 })],
    ),
    Shape::Nested { pair: (-128, [255]), size: 70_000 },
];
