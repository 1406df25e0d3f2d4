//! Lines, CSV and TSV: finds the delimiter and the header, then reads the rows.

mod dialect;
pub(crate) mod header;
pub(crate) mod reader;
mod scan;
#[cfg(test)]
mod tests;
mod weigh_delimiter;
mod weigh_header;
