//! Compiles data files and computed entries into fks perfect-hash tables from build.rs.

mod emit;

/// What the other fks crates need. Not for direct use.
#[doc(hidden)]
pub mod __private {
    /// The one emitter.
    pub mod emit {
        pub use crate::emit::{Collection, byte_string, table};
    }
}
