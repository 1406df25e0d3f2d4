//! Sizes of paper: a library whose API is generated from a data file.
//!
//! `src/papers.rs` is checked in, and `tests/generate.rs` keeps it current.
//!
//! ```
//! use example_library::Paper;
//!
//! let paper: Paper = "us letter".parse()?;
//! assert_eq!((paper, paper.name()), (Paper::USLetter, "US Letter"));
//! assert_eq!(example_library::size(Paper::A4).height, 297);
//! assert_eq!(example_library::by_width(105), Some(Paper::No10));
//! assert_eq!(Paper::from_name("(draft) A4+"), None);
//! # Ok::<(), fks::UnknownName>(())
//! ```

#![no_std]

mod papers;

pub use papers::{Paper, Size};

// The tables stay private, so their types can change and their lookups are compiled in this crate.

/// The size of a paper.
pub fn size(paper: Paper) -> Size {
    papers::SIZES[&paper]
}

/// The paper whose shorter side is this many millimetres.
pub fn by_width(width: u16) -> Option<Paper> {
    papers::BY_WIDTH.get_row(&width).map(|(paper, _)| *paper)
}
