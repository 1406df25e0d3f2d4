//! Lines, CSV and TSV: `scan` splits text into cells, `detect` finds out how a file is laid out, and
//! `reader` reads its rows.

// Each module imports only from those above it.

pub(crate) mod scan;

pub(crate) mod detect;

pub(crate) mod reader;
