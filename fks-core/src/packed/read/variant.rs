//! Turns a stored number into a variant of a generated enum.

#![allow(unsafe_code)]

/// An enum whose variants are stored as their positions in a list.
pub trait StoredEnum: Copy + 'static {
    /// That list.
    const STORED_VARIANTS: &'static [Self];
}

/// `E::STORED_VARIANTS.get(position)`, without reading the list where that can be avoided.
///
/// In memory, a generated variant is its own position, but the optimiser does not see that. The read
/// would be about a quarter of a lookup in the direct part of a trie.
#[inline(always)]
pub fn variant_at<E: StoredEnum>(position: usize) -> Option<E> {
    let is_own_position = const {
        let (all, mut at) = (E::STORED_VARIANTS, 0);
        while size_of::<E>() == 1 && at < all.len() {
            // SAFETY: the item is in bounds and has one byte. This runs only at compile time, where
            // a byte that is not initialised is an error.
            let byte = unsafe { *all.as_ptr().add(at).cast::<u8>() };
            if byte as usize != at {
                break;
            }
            at += 1;
        }
        at == all.len()
    };
    if !is_own_position {
        return E::STORED_VARIANTS.get(position).copied();
    }
    if position >= const { E::STORED_VARIANTS.len() } {
        return None;
    }
    // SAFETY: the loop above found that the item at `position` consists of exactly this byte. So this
    // makes a copy of that item, which is `Copy`.
    Some(unsafe { core::mem::transmute_copy(&(position as u8)) })
}
