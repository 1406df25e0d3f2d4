//! Sizes of paper: a library whose API is generated from a data file.
//!
//! `src/papers.rs` is checked in, and `tests/generate.rs` keeps it current.
//!
//! ```
//! use example_library::{BY_WIDTH, Paper, SIZES};
//!
//! let paper: Paper = "us letter".parse()?;
//! assert_eq!((paper, paper.name()), (Paper::USLetter, "US Letter"));
//! assert_eq!(SIZES[&Paper::A4].height, 297);
//! assert_eq!(BY_WIDTH.get_row(&105).map(|(paper, _)| *paper), Some(Paper::No10));
//! assert_eq!(Paper::from_name("(draft) A4+"), None);
//! # Ok::<(), fks::UnknownName>(())
//! ```

#![no_std]

mod papers;

pub use papers::{BY_WIDTH, Paper, SIZES, Size};
