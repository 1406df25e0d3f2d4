//! Lines, CSV and TSV: finds the delimiter and the header, then reads the rows.

pub(crate) mod dialect;
pub(crate) mod header;
pub(crate) mod reader;
pub(crate) mod scan;
#[cfg(test)]
mod tests;
mod weigh_delimiter;
mod weigh_header;
