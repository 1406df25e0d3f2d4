//! The optimised lookup of strings and byte strings.
//!
//! It has the same steps as the reference lookup: hash the query, find its slot, and compare it
//! with that slot's key. It is faster because it reads the query in whole words, and avoids
//! branches that depend on the query's length.
//!
//! What the lookup must do depends on the table: how many levels it has, how long its keys are, and
//! whether it ignores case. Testing these for every query would take as long as the hashing. So:
//!
//! - [`params`] collects those properties in one struct, `LookupParams`.
//! - [`find`] has the lookups of short, medium and long keys. Each is written once, and takes a
//!   `LookupParams`.
//! - [`route`] lists the common values of the parameters, and chooses among them for a table.
//!
//! A *route* is the lookup compiled with one of those values as a constant, so that the compiler
//! removes every test of it. A table that fits none of them takes the *general route*, which reads
//! the parameters at run time. `lookup::dispatch` holds the function of each route.

pub(super) mod params;

pub(super) mod find;

pub(super) mod route;
