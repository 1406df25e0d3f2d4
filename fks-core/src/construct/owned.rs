//! The construction with its memory on the heap.

use alloc::vec;
use alloc::vec::Vec;

use super::draws::Draws;
use super::error::BuildError;
use super::keys::EncodedKeys;
use super::scratch::Scratch;
use super::settings::Settings;
use super::spec::TableSpec;
use crate::format::{Rows, Stats, TableBytes};
use crate::key::{Key, KeyKind, Limb};
use crate::lookup::reference::{candidate, same_bytes};

/// Encoded keys, in one buffer.
#[derive(Clone, Debug)]
pub struct KeyList {
    kind: KeyKind,
    bytes: Vec<u8>,
    bounds: Vec<u32>,
}

impl KeyList {
    /// A list for keys of one kind.
    pub fn new(kind: KeyKind) -> Self {
        Self { kind, bytes: Vec::new(), bounds: vec![0] }
    }

    /// The kind of table that `key` belongs in.
    pub fn kind_of(key: &(impl Key + ?Sized)) -> KeyKind {
        if key.key_bytes().is_some() { KeyKind::Bytes } else { KeyKind::Limbs }
    }

    /// Adds a key. A list of byte keys takes only strings and byte strings.
    pub fn push(&mut self, key: &(impl Key + ?Sized)) {
        match (self.kind, key.key_bytes()) {
            (KeyKind::Bytes, Some(bytes)) => self.bytes.extend_from_slice(bytes),
            (KeyKind::Bytes, None) | (KeyKind::Limbs, _) => key
                .feed(&mut |limb: Limb| self.bytes.extend_from_slice(&limb.value().to_le_bytes())),
        }
        self.end_key();
    }

    /// Adds a key that is already encoded, as a byte key always is.
    pub fn push_encoded(&mut self, key: &[u8]) {
        self.bytes.extend_from_slice(key);
        self.end_key();
    }

    /// The bound saturates; the construction then refuses the list by its length.
    fn end_key(&mut self) {
        let end = self.bytes.len();
        self.bounds.push(if end as u64 <= u32::MAX as u64 { end as u32 } else { u32::MAX });
    }

    /// The encoding of the key at `position`. Equal keys have equal encodings.
    pub fn encoded(&self, position: usize) -> &[u8] {
        &self.bytes[self.bounds[position] as usize..self.bounds[position + 1] as usize]
    }

    /// How the keys are encoded.
    pub fn kind(&self) -> KeyKind {
        self.kind
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn keys(&self) -> EncodedKeys<'_> {
        EncodedKeys { kind: self.kind, bytes: &self.bytes, bounds: &self.bounds }
    }
}

/// A finished construction.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Built {
    bytes: Vec<u8>,
    order: Vec<u32>,
}

impl Built {
    /// What [`TableBytes::open`] reads.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Entry i must hold the key at position `order()[i]` of the list.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// The entry of each key of the list.
    pub fn positions(&self) -> Vec<u32> {
        let mut positions = vec![0; self.order.len()];
        // Slices and a plain loop, as a build script runs unoptimised.
        let (out, order, mut entry) = (&mut positions[..], &self.order[..], 0);
        while entry < order.len() {
            out[order[entry] as usize] = entry as u32;
            entry += 1;
        }
        positions
    }

    pub(crate) fn table(&self) -> TableBytes<'_> {
        TableBytes::open(&self.bytes).expect("the construction writes a whole table")
    }

    /// The position in `keys`, which the table was built from, of the key with this encoding.
    pub fn position_of(&self, keys: &KeyList, encoded: &[u8]) -> Option<usize> {
        let table = self.table();
        let position = *self.order.get(candidate(&table, keys.kind, encoded)?)? as usize;
        same_bytes(&table, keys.encoded(position), encoded).then_some(position)
    }

    /// Measures the table.
    pub fn stats(&self) -> Stats {
        Stats::measure(&self.table())
    }
}

/// How many random bytes a construction is handed.
pub const DRAW_BYTES: usize = Draws::BYTES;

/// Builds the table of a `Map` or `Set`, given the draws that its seed stands for.
pub fn build_from(
    keys: &KeyList,
    settings: &Settings,
    draws: [u8; DRAW_BYTES],
) -> Result<Built, BuildError> {
    build_with(keys, settings, Rows::Ends, &Draws(draws))
}

fn spec<'a>(keys: &'a KeyList, settings: &Settings, byte_rows: Rows) -> TableSpec<'a> {
    TableSpec {
        keys: keys.keys(),
        settings: *settings,
        byte_rows,
        max_bytes: TableBytes::MAX_BYTES,
    }
}

/// Refuses keys and settings that no layout could take.
#[cfg(feature = "pack")]
pub(crate) fn check(keys: &KeyList, settings: &Settings) -> Result<(), BuildError> {
    spec(keys, settings, Rows::Tags).check()
}

pub(crate) fn build_with(
    keys: &KeyList,
    settings: &Settings,
    byte_rows: Rows,
    draws: &Draws,
) -> Result<Built, BuildError> {
    let spec = spec(keys, settings, byte_rows);
    spec.check()?;
    let mut words = vec![0; Scratch::words(keys.len(), settings.c)];
    let mut cells = vec![0; Scratch::cells(keys.len())];
    let mut scratch = Scratch::new(keys.len(), &mut words, &mut cells);
    let header = spec.solve(draws, &mut scratch)?;

    let mut built =
        Built { bytes: vec![0; header.sections().end as usize], order: vec![0; keys.len()] };
    spec.write(&header, draws, &scratch, &mut built.bytes);
    scratch.order(&header, &mut built.order);
    Ok(built)
}
