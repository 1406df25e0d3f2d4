//! Tables built at run time, checked against `std::collections::HashMap`.

mod cases;
mod damage;
mod numbering;
mod packed;
mod random;
mod trie;
mod tuples;
