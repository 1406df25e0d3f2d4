//! Lines, CSV and TSV: finds the delimiter and the header, then reads the rows.

// Each module imports only from those above it.

pub(crate) mod scan;

mod weigh_delimiter;

mod weigh_header;

pub(crate) mod reader;
