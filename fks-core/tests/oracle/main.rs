//! Tables built at run time, checked against `std::collections::HashMap`.

mod cases;
mod damage;
mod lengths;
mod packed;
mod random;
mod shared_blocks;
mod support;
mod tuples;
