//! The integers that a key type can hold, as data that const evaluation can walk.

/// The ranges of the integers in a key type. References and lists have those of their items.
#[derive(Clone, Copy)]
pub enum IntegerRanges {
    /// The type has no integer that a literal could overflow.
    None,
    /// It is an integer.
    Integer {
        /// The type's name.
        name: &'static str,
        /// The least value.
        min: i128,
        /// The greatest value.
        max: u128,
    },
    /// It is a tuple.
    Fields(&'static [IntegerRanges]),
}
