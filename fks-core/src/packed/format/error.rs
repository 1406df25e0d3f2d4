//! Why bytes could not be opened as a packed table.

use core::fmt;

/// Why bytes could not be opened as a packed table.
///
/// ```
/// use fks::packed::OpenError;
///
/// let result = fks::PackedSet::<&str>::from_bytes(b"one\ntwo\n");
/// assert_eq!(result.err(), Some(OpenError::NotPacked));
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum OpenError {
    /// The bytes do not start with the magic number.
    NotPacked,
    /// A later release of fks wrote them, in a format that this one does not know.
    #[non_exhaustive]
    TooNew {
        /// Their format version.
        version: u16,
    },
    /// There are fewer or more bytes than the table says it has.
    #[non_exhaustive]
    WrongLength {
        /// How many there should be; the least possible, if the header itself is cut short.
        expected: u64,
        /// How many there are.
        found: u64,
    },
    /// The checksum disagrees with the contents.
    Checksum,
    /// The table has another key type than the one asked for.
    KeyType,
    /// The table has another value type than the one asked for, or is a map and not a set.
    ValueType,
    /// The parts of the table contradict one another, or hold a number too large for this target.
    Malformed,
}

impl OpenError {
    /// The message without its numbers, which const evaluation cannot format.
    pub(crate) const fn summary(self) -> &'static str {
        match self {
            Self::NotPacked => {
                "not a packed fks table: the magic number is missing; make one with `fks pack`"
            }
            Self::TooNew { .. } => {
                "this packed table was written by a newer fks: update the `fks` dependency"
            }
            Self::WrongLength { .. } => {
                "the packed table is truncated or has extra bytes: copy or pack it again"
            }
            Self::Checksum => "the packed table fails its checksum: copy or pack it again",
            Self::KeyType => {
                "the packed table has another key type: open it with the type it was packed with"
            }
            Self::ValueType => {
                "the packed table has another value type: open it with the type it was packed with"
            }
            Self::Malformed if usize::BITS < 32 => {
                "the packed table is malformed, or has a number or a span of keys too large for a \
                 16-bit `usize`: pack it again with fewer keys or narrower numbers"
            }
            Self::Malformed => "the packed table is malformed: pack it again",
        }
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.summary())?;
        match self {
            Self::TooNew { version } => write!(f, " (its format is version {version})"),
            Self::WrongLength { expected, found } => {
                write!(f, " (expected {expected} bytes, found {found})")
            }
            _ => Ok(()),
        }
    }
}

impl core::error::Error for OpenError {}
