//! The constants of one first-level draw, which both families take.

pub(crate) type Seeds = [u64; 3];
