//! The procedural macros behind the fks perfect-hash compiler.
