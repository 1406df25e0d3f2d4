//! The classic dictionary schemes on `u64` keys, each counting the cells that a query reads.
//!
//! A *cell* is one element of one of a table's arrays: a slot, a chain node or a bucket header.
//! The parameters of a hash function that serves the whole table are not cells.
//!
//! ```
//! use schemes::dynamic::{Cuckoo, Dynamic, Plan};
//! use schemes::family::Tabulation;
//! use schemes::{Dictionary, Reads};
//!
//! let mut table = Cuckoo::<Tabulation>::empty(Plan::new(100, 0.45, 7));
//! table.insert(80, 443);
//! assert_eq!(table.get(80), Some(443));
//!
//! let mut reads = Reads::default();
//! assert_eq!(table.find(81, &mut reads), None);
//! assert_eq!(reads.cells, 2);
//! ```

mod dictionary;
mod draws;
pub mod dynamic;
pub mod family;
pub mod fixed;

pub use dictionary::{Dictionary, Entry, Meter, Reads, Space};
pub use draws::Draws;
