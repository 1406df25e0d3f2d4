//! Hashing, construction and lookup for the fks perfect-hash compiler.
