//! Errors in const evaluation, which can panic with a string but cannot format one.

use crate::construct::BuildError;

/// Enough for two names, which the macro shortens.
const CAPACITY: usize = 1024;

/// A failed construction. Generated code raises it, so that it points into the user's source.
pub struct Failure {
    /// The position of the key at fault, or `usize::MAX`.
    pub key: usize,
    message: [u8; CAPACITY],
    len: usize,
}

impl Failure {
    /// `names` has a line for each key.
    pub(super) const fn new(error: BuildError, names: &str) -> Self {
        let mut failure = Self { key: usize::MAX, message: [0; CAPACITY], len: 0 };
        match error {
            BuildError::Duplicate { first, second } => {
                failure.key = second;
                failure.push_line("duplicate key ", 0);
                failure.push_line(names, second);
                failure.push_line(": it equals ", 0);
                failure.push_line(names, first);
                failure.push_line("; remove one", 0);
            }
            BuildError::CaseOfNonText => failure.push_line(BuildError::CASE_OF_NON_TEXT, 0),
            // The macro has ruled out the rest.
            _ => failure.push_line(BuildError::OUT_OF_DRAWS, 0),
        }
        failure
    }

    const fn push_line(&mut self, text: &str, wanted: usize) {
        let text = text.as_bytes();
        let (mut at, mut line) = (0, 0);
        while at < text.len() && line <= wanted && self.len < CAPACITY {
            if text[at] == b'\n' {
                line += 1;
            } else if line == wanted {
                self.message[self.len] = text[at];
                self.len += 1;
            }
            at += 1;
        }
    }

    /// Fails the build.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        match core::str::from_utf8(self.message.split_at(self.len).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => panic!("duplicate key; remove one of the two"),
        }
    }
}
