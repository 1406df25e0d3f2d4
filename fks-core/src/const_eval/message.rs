//! Errors in const evaluation, which can panic with a string but cannot format one.

use crate::construct::BuildError;

/// Enough for a message that quotes two keys. The macro shortens long ones.
const CAPACITY: usize = 1024;

/// A message, put together piece by piece.
pub(super) struct ConstMessage {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl ConstMessage {
    pub const EMPTY: Self = Self { bytes: [0; CAPACITY], len: 0 };

    pub const fn push(&mut self, text: &str) {
        self.push_line(text, 0);
    }

    /// Appends one line of `text`, counted from 0.
    pub const fn push_line(&mut self, text: &str, wanted: usize) {
        let text = text.as_bytes();
        let (mut at, mut line) = (0, 0);
        while at < text.len() && line <= wanted && self.len < CAPACITY {
            if text[at] == b'\n' {
                line += 1;
            } else if line == wanted {
                self.bytes[self.len] = text[at];
                self.len += 1;
            }
            at += 1;
        }
    }

    /// Fails the build.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => panic!("duplicate key; remove one of the two"),
        }
    }
}

/// A failed construction. It is returned, and generated code then panics with it, so that the error
/// points into the user's source.
pub struct SolveFailure {
    /// The position of the key at fault, or `usize::MAX`.
    pub key: usize,
    message: ConstMessage,
}

impl SolveFailure {
    /// `names` has a line for each key.
    pub(super) const fn new(error: BuildError, names: &str) -> Self {
        let (mut key, mut message) = (usize::MAX, ConstMessage::EMPTY);
        match error {
            BuildError::Duplicate { first, second } => {
                key = second;
                message.push("duplicate key ");
                message.push_line(names, second);
                message.push(": it equals ");
                message.push_line(names, first);
                message.push("; remove one");
            }
            BuildError::CaseOfNonText => message.push(BuildError::CASE_OF_NON_TEXT),
            // The macro has ruled out the rest.
            _ => message.push(BuildError::OUT_OF_DRAWS),
        }
        Self { key, message }
    }

    /// Fails the build.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        self.message.raise()
    }
}
