//! The rival tables, apart so that a change to fks does not rebuild them.

#![allow(unsafe_code, reason = "gperf is C, and the peers are spared a UTF-8 check")]

use harness::{RawText, Work};

#[allow(missing_docs, long_running_const_eval, clippy::all)]
mod tables {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

pub use tables::contestants;

/// `text` in lower case, unless it is longer than `buffer`, and so than any key.
#[inline(always)]
#[allow(dead_code, reason = "unused when no set ignores case")]
fn lowered<'a>(text: &str, buffer: &'a mut [u8]) -> Option<&'a str> {
    let buffer = buffer.get_mut(..text.len())?;
    for (lower, byte) in buffer.iter_mut().zip(text.bytes()) {
        *lower = byte.to_ascii_lowercase();
    }
    // SAFETY: changing ASCII letters leaves UTF-8 valid.
    Some(unsafe { str::from_utf8_unchecked(buffer) })
}

#[allow(dead_code, reason = "unused when gperf is not installed")]
fn in_c(
    run: unsafe extern "C" fn(*const RawText, *mut u32, usize, bool),
) -> impl Fn(&Work, &mut [u32]) {
    move |work, out| {
        assert_eq!(work.raw_texts.len(), out.len());
        // SAFETY: both arrays have `out.len()` items, and the texts are never freed.
        unsafe { run(work.raw_texts.as_ptr(), out.as_mut_ptr(), out.len(), work.chained) }
    }
}
