//! Compiles data files and computed entries into fks perfect-hash tables from build.rs.
