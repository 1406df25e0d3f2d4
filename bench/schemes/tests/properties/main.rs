//! Every scheme against `HashMap`, and every universal family against its collision bound.

mod families;
mod oracle;
mod structure;
