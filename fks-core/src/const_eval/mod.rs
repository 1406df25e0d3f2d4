//! Tables whose keys only the compiler can read: constants, enum variants, `concat!`.
//!
//! Generated code fills an [`Encoding`] with the keys, runs the one construction on it in const
//! evaluation, and opens the result through [`Solved`].

mod const_key;
mod encoding;
mod failure;
mod message;
mod plan;
mod range_check;

use core::marker::PhantomData;

pub use const_key::ConstKey;
pub use encoding::Encoding;
pub use failure::SolveFailure;
pub use plan::{WHOLE, Whole, encoder_of, splitter_of};

use crate::construct::{Draws, Scratch, Settings, TableSpec};
use crate::format::{HEADER_BYTES, Rows};
use crate::lookup::{Aligned, Typed};

/// The most keys in such a table. The compiler interprets the construction, so it is slow.
pub const MAX_KEYS: usize = 10_000;

/// The lengths of the arrays that a construction needs, which a macro must write as literals.
#[derive(Clone, Copy)]
pub struct Room {
    /// Scratch `u64`s.
    pub words: usize,
    /// Scratch `u32`s.
    pub cells: usize,
    /// The largest table. A draw that needs more is drawn again.
    pub bytes: usize,
    keys: usize,
}

impl Room {
    /// The room for this many keys.
    pub const fn new(keys: usize, c: u32) -> Self {
        // A row and an index entry for twice the slots that are usual, two wide buckets a key, and
        // the most that a one-level table's buckets or the drawn functions take.
        let bytes = 20 * (2 * keys + 64 * c as usize) + 16 * keys + 8192;
        Self { words: Scratch::words(keys, c), cells: Scratch::cells(keys), bytes, keys }
    }

    /// The sizes to cut a table to. Across all likely tables they rise in steps of an eighth.
    pub fn sizes(self) -> impl Iterator<Item = usize> {
        let likely = 512 + 52 * self.keys;
        core::iter::successors(Some(HEADER_BYTES + self.keys), |size| {
            Some(size + (size / 8).max(32))
        })
        .take_while(move |&size| size < likely)
        .chain([self.bytes])
    }
}

/// A finished table in a buffer that is too large for it.
pub struct Draft<const BYTES: usize> {
    bytes: [u8; BYTES],
    len: usize,
}

impl<const BYTES: usize> Draft<BYTES> {
    /// The table in `SIZE` bytes, and whether that is all of it.
    pub const fn cut<const SIZE: usize>(&self) -> Cut<[u8; SIZE]> {
        match self.bytes.first_chunk() {
            Some(bytes) => Cut { is_whole: self.len <= SIZE, bytes: Aligned(*bytes) },
            None => panic!("no size exceeds the room"),
        }
    }
}

/// The start of a table.
pub struct Cut<B: ?Sized> {
    is_whole: bool,
    bytes: Aligned<B>,
}

impl Encoding {
    /// Builds the table of the keys between `bounds`, with entries in the order of declaration.
    /// `names` has a line for each key, for an error to quote.
    #[expect(clippy::result_large_err, reason = "const evaluation cannot box")]
    pub const fn solve<const WORDS: usize, const CELLS: usize, const BYTES: usize>(
        &self,
        bounds: &[u32],
        names: &str,
        draws: &[u8; Draws::BYTES],
        settings: Settings,
    ) -> Result<Draft<BYTES>, SolveFailure> {
        let spec = TableSpec {
            keys: self.keys(bounds),
            settings: Settings { ordered: true, ..settings },
            byte_rows: Rows::Ends,
            max_bytes: BYTES as u64,
        };
        if let Err(error) = spec.check() {
            return Err(SolveFailure::new(error, names));
        }
        let draws = Draws(*draws);
        let (mut words, mut cells) = ([0; WORDS], [0; CELLS]);
        let mut scratch = Scratch::new(spec.keys.len(), &mut words, &mut cells);
        let header = match spec.solve(&draws, &mut scratch) {
            Ok(header) => header,
            Err(error) => return Err(SolveFailure::new(error, names)),
        };
        let mut draft = Draft { bytes: [0; BYTES], len: header.sections().end as usize };
        spec.write(&header, &draws, &scratch, &mut draft.bytes);
        Ok(draft)
    }
}

/// A table for keys of type `K`, cut to several sizes.
pub struct Solved<K> {
    /// From small to large.
    pub sizes: &'static [&'static Cut<[u8]>],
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
    pub const NONE: Self = Self { sizes: &[], key: PhantomData };

    /// Gives the keys the type `K`.
    pub const fn keys<const N: usize>(self, keys: [K; N]) -> [K; N] {
        keys
    }

    /// Opens the smallest whole copy. Nothing refers to the others, so the program lacks them.
    pub const fn open(self) -> Typed<K> {
        let mut at = 0;
        while !self.sizes[at].is_whole {
            at += 1;
        }
        Typed::new(&self.sizes[at].bytes)
    }
}
