//! Tables whose keys only the compiler can read: constants, enum variants, `concat!`.
//!
//! Generated code fills an [`Encoding`] with the keys, runs the one construction on it in const
//! evaluation, and opens the result through [`Solved`].

mod message;

mod encoding;

mod encoders;

mod range_check;

use core::marker::PhantomData;

pub use encoders::{WHOLE, Whole, encoder_of, splitter_of};
pub use encoding::{ConstKey, Encoding};
pub use message::SolveFailure;
pub use range_check::exact;

use crate::construct::{Draws, ScratchSize, Settings, TableSpec};
use crate::format::HEADER_BYTES;
use crate::lookup::{Aligned, Typed};

/// The most keys in such a table. The compiler interprets the construction, so it is slow.
pub const MAX_KEYS: usize = 10_000;

/// The lengths of the arrays that a construction needs. A macro must write them as literals.
#[derive(Clone, Copy)]
pub struct Capacity {
    /// The lengths of the working memory.
    pub scratch: ScratchSize,
    /// The size of the largest table, without the text of its long keys.
    pub bytes: usize,
    keys: usize,
}

impl Capacity {
    /// The capacity for this many keys.
    pub const fn new(keys: usize, c: u32) -> Self {
        // This allows for twice the usual number of slots, each with a row and an index entry; for
        // two 8-byte buckets for each key; and for the buckets of the largest one-level table, or
        // else all of the drawn secondary functions.
        let bytes = 20 * (2 * keys + 64 * c as usize) + 16 * keys + 8192;
        Self { scratch: ScratchSize::new(keys, c), bytes, keys }
    }

    /// `bytes` and room for the text, as far as the target allows an array to be that large. A draw
    /// whose table would be larger is rejected.
    pub const fn with_text(bytes: usize) -> usize {
        let (sum, limit) = (bytes.saturating_add(encoding::CAPACITY), isize::MAX as usize - 255);
        if sum < limit { sum } else { limit }
    }

    /// The sizes that the table may be padded to. Over the range of likely table sizes, each is
    /// an eighth larger than the one before. After that, each is a third larger.
    pub fn sizes(self) -> impl Iterator<Item = usize> {
        let likely = 512 + 96 * self.keys;
        core::iter::successors(Some(HEADER_BYTES + self.keys), move |&size| {
            Some(size + if size < likely { (size / 8).max(32) } else { size / 3 })
        })
        .take_while(move |&size| size < self.bytes + encoding::CAPACITY)
    }
}

/// A finished table, at the start of a buffer that is larger than it.
///
/// The length of an array cannot depend on a value, so the buffer cannot be cut to the exact size.
/// Generated code has an arm for each of several sizes instead, and takes the smallest that is enough.
pub struct TableBuffer<const BYTES: usize> {
    bytes: [u8; BYTES],
    /// The size of the table.
    pub len: usize,
}

impl<const BYTES: usize> TableBuffer<BYTES> {
    /// The table, padded with zeros to `SIZE` bytes. That must be enough for it.
    pub const fn padded<const SIZE: usize>(&self) -> Aligned<[u8; SIZE]> {
        let mut bytes = [0; SIZE];
        bytes.split_at_mut(self.len).0.copy_from_slice(self.bytes.split_at(self.len).0);
        Aligned(bytes)
    }
}

impl Encoding {
    /// Builds the table of the keys between `bounds`, with entries in the order of declaration.
    /// `names` has a line for each key, for an error to quote.
    #[expect(clippy::result_large_err, reason = "const evaluation cannot box")]
    pub const fn solve<const U64S: usize, const U32S: usize, const BYTES: usize>(
        &self,
        bounds: &[u32],
        names: &str,
        draws: &[u8; Draws::BYTES],
        settings: Settings,
    ) -> Result<TableBuffer<BYTES>, SolveFailure> {
        let spec = match TableSpec::new(self.keys(bounds), Settings { ordered: true, ..settings }) {
            Ok(spec) => TableSpec { max_bytes: BYTES as u64, ..spec },
            Err(error) => return Err(SolveFailure::new(error, names)),
        };
        // Not one tuple, which would be too large where `usize` has 16 bits.
        let draws = Draws(*draws);
        let mut u64s = [0; U64S];
        let mut u32s = [0; U32S];
        let solution = match spec.solve(&draws, &mut u64s, &mut u32s) {
            Ok(solution) => solution,
            Err(error) => return Err(SolveFailure::new(error, names)),
        };
        let mut buffer = TableBuffer { bytes: [0; BYTES], len: solution.size() };
        solution.write(&mut buffer.bytes);
        Ok(buffer)
    }
}

/// A table for keys of type `K`.
pub struct Solved<K> {
    /// The table, and some padding.
    pub bytes: &'static Aligned<[u8]>,
    /// Carries `K` from the table's declaration to the keys.
    pub key: PhantomData<fn() -> K>,
}

impl<K> Clone for Solved<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Solved<K> {}

impl<K> Solved<K> {
    /// No table: only its type matters.
    pub const NONE: Self = Self { bytes: &Aligned([]), key: PhantomData };

    /// Gives the keys the type `K`.
    pub const fn keys<const N: usize>(self, keys: [K; N]) -> [K; N] {
        keys
    }

    /// Opens the table.
    pub const fn open(self) -> Typed<K> {
        Typed::new(self.bytes)
    }
}
