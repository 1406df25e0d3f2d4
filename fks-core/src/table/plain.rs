//! From a hash to its entry, and the plain lookup that the tuned one must agree with.

use super::bucket::{Bucket, UniversalFunction};
use super::header::{HEADER_BYTES, Levels, Rows, TableHeader, tag};
use super::sections::Table;
use super::steps::Steps;
use super::store::KeyStore;
use crate::hash::fast::Mixer;
use crate::hash::words::KeyText;
use crate::hash::{KeyHash, fast, universal};
use crate::key::{KeyKind, Limb};

/// A slot past the last of any table.
pub(super) const NOWHERE: usize = usize::MAX;

impl Table<'_> {
    pub(super) const EMPTY: Self = Self::open(
        &const {
            let mut bytes = [0; HEADER_BYTES];
            TableHeader::EMPTY.write(&mut bytes);
            bytes
        },
    )
    .unwrap();

    /// The number of keys.
    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        u32::from_le_bytes(self.header().keys) as usize
    }

    /// Whether the keys are strings or byte strings. An empty table's are not.
    #[inline(always)]
    pub(crate) const fn has_byte_keys(&self) -> bool {
        self.header().rows != Rows::None as u8
    }

    /// The length of the longest byte key.
    #[cfg(feature = "pack")]
    pub(crate) const fn longest_key(&self) -> u32 {
        self.header().longest() as u32
    }

    #[inline(always)]
    pub(crate) const fn key_hash(&self) -> KeyHash {
        self.header().key_hash(self.levels())
    }

    /// The entry that holds `key`, if any does: the plain lookup, less its comparison.
    pub(crate) const fn candidate(&self, kind: KeyKind, key: &[u8]) -> Option<usize> {
        let is_range = matches!(self.levels(), Levels::Range);
        let hash = match kind {
            KeyKind::Limbs if is_range && key.len() == Limb::BYTES => Limb::read(key, 0).low,
            KeyKind::Limbs | KeyKind::Bytes => {
                self.key_hash().hash_encoded(kind, key, 0, key.len())
            }
        };
        self.entry_of_hash(self.levels(), hash)
    }

    /// [`Self::candidate`] for a byte string, which a macro may have taken for a list of integers.
    pub(crate) const fn bytes_candidate(&self, key: &[u8]) -> Option<usize> {
        if self.has_byte_keys() {
            self.candidate(KeyKind::Bytes, key)
        } else {
            self.list_candidate(key)
        }
    }

    /// `[1, 2]` is a limb key to a macro, which cannot tell that its items are bytes.
    #[inline]
    pub(super) const fn list_candidate(&self, key: &[u8]) -> Option<usize> {
        let hash = self.key_hash();
        let mut state = hash.absorb(hash.initial(), Limb::new(key.len() as u128));
        let mut at = 0;
        while at < key.len() {
            state = hash.absorb(state, Limb::new(key[at] as u128));
            at += 1;
        }
        // Only the empty list is a single limb, so it is all that a range of lists can hold.
        self.entry_of_hash(
            self.levels(),
            if matches!(self.levels(), Levels::Range) { 0 } else { state },
        )
    }

    /// The whole lookup of the universal family, and of byte strings that a macro took for lists.
    #[inline(never)]
    pub(super) fn find_plain(&self, store: &impl KeyStore, query: &[u8]) -> Option<usize> {
        let entry = if !self.has_byte_keys() {
            self.list_candidate(query)?
        } else if self.has_length(query) {
            let text = KeyText::new(query, self.header().ignores_case());
            self.entry_of_hash(self.levels(), universal::text(&self.header().seeds(), &text))?
        } else {
            return None;
        };
        let stored = store.stored_key(entry)?;
        self.same_bytes(stored.bytes, query).then_some(stored.position)
    }

    /// Whether the query is neither shorter nor longer than every key. This also bounds the work
    /// that a huge query can cause.
    #[inline(always)]
    pub(super) const fn has_length(&self, query: &[u8]) -> bool {
        // One comparison, as a branch on each bound could be mispredicted twice.
        let (shortest, longest) = (self.header().shortest(), self.header().longest());
        query.len().wrapping_sub(shortest) <= longest.wrapping_sub(shortest)
    }

    #[inline(always)]
    pub(super) const fn mixer(&self, steps: Steps) -> Mixer {
        Mixer::new(self.header().seeds(), steps.levels.folds())
    }

    #[inline(always)]
    pub(super) const fn has_tag(&self, slot: usize, hash: u64) -> bool {
        matches!(self.tag(slot), Some(stored) if stored == tag(hash))
    }

    #[inline(always)]
    pub(super) const fn entry_at(&self, steps: Steps, slot: usize) -> Option<usize> {
        if steps.is_general { self.entry(slot) } else { Some(slot) }
    }

    /// Compares byte keys as this table does, a byte at a time.
    #[inline]
    pub(crate) const fn same_bytes(&self, a: &[u8], b: &[u8]) -> bool {
        let fold = self.header().ignores_case();
        KeyText::new(a, fold).equals(&KeyText::new(b, fold))
    }

    /// The table's levels, narrowed for the compiler to those that hash in the fast family.
    #[inline(always)]
    pub(super) const fn fast_levels(&self) -> Levels {
        match self.levels() {
            levels @ (Levels::One | Levels::Narrow) => levels,
            Levels::Wide | Levels::Range | Levels::Universal => Levels::Wide,
        }
    }

    /// Reads one bucket. `levels` is the table's own, passed in so that a caller can fix it.
    ///
    /// The slot may lie past the last, and does whenever the bytes lack what it needs.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn slot(&self, levels: Levels, hash: u64) -> usize {
        match levels {
            Levels::Range => {
                // A query out of range fails the comparison in the last slot, with no branch here.
                let distance = hash.wrapping_sub(self.header().seeds()[0]);
                let last = self.header().slot_count().wrapping_sub(1) as u64;
                (if distance < last { distance } else { last }) as usize
            }
            Levels::One => match self.bucket(Levels::One, hash) {
                Some(slot) => slot as usize,
                None => NOWHERE,
            },
            Levels::Narrow => {
                let Some(word) = self.bucket(Levels::Narrow, hash) else { return NOWHERE };
                let Bucket { offset, width, function } = Bucket::from_narrow(word);
                (offset + fast::rotated_narrow(hash, function, width)) as usize
            }
            Levels::Wide => {
                let Some(word) = self.bucket(Levels::Wide, hash) else { return NOWHERE };
                let Bucket { offset, width, function } = Bucket::from_wide(word);
                offset.wrapping_add(fast::rotated_wide(hash, function, width)) as usize
            }
            Levels::Universal => self.universal_slot(hash),
        }
    }

    #[inline(always)]
    const fn universal_slot(&self, hash: u64) -> usize {
        let bits = self.header().bucket_bits as u32;
        let number = self.header().key_hash(Levels::Universal).bucket(hash, bits) as u64;
        let Some(word) = self.bucket(Levels::Universal, number << (64 - bits)) else {
            return NOWHERE;
        };
        let Bucket { offset, width, function } = Bucket::from_wide(word);
        let Some(Limb { low: a, high: b }) = self.function(function as usize) else {
            return NOWHERE;
        };
        offset.wrapping_add(UniversalFunction { a, b }.place(hash, width)) as usize
    }

    /// The entry of a slot. The owner checks it against its own count.
    #[inline(always)]
    pub(super) const fn entry(&self, slot: usize) -> Option<usize> {
        if self.header().is_indexed() { self.index(slot) } else { Some(slot) }
    }

    #[inline(always)]
    pub(super) const fn entry_or_nowhere(&self, slot: usize) -> usize {
        match self.entry(slot) {
            Some(entry) => entry,
            None => NOWHERE,
        }
    }

    #[inline(always)]
    pub(super) const fn entry_of_hash(&self, levels: Levels, hash: u64) -> Option<usize> {
        self.entry(self.slot(levels, hash))
    }
}

/// `slice::get`, which is not yet const.
#[inline(always)]
pub(crate) const fn item<T>(items: &[T], at: usize) -> Option<&T> {
    if at < items.len() { Some(&items[at]) } else { None }
}
