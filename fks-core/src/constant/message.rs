//! Errors in const evaluation, which can panic with a string but cannot format one.

use crate::construct::BuildError;

/// Fails the build. `names` has a line for each key.
#[track_caller]
pub(super) const fn fail(error: BuildError, names: &str) -> ! {
    match error {
        BuildError::Duplicate { first, second } => {
            let mut message = Message { bytes: [0; CAPACITY], len: 0 };
            message.push_line("duplicate key ", 0);
            message.push_line(names, second);
            message.push_line(": it equals ", 0);
            message.push_line(names, first);
            message.push_line("; remove one", 0);
            match core::str::from_utf8(message.bytes.split_at(message.len).0) {
                Ok(message) => panic!("{}", message),
                Err(_) => panic!("duplicate key; remove one of the two"),
            }
        }
        BuildError::CaseOfNonText => {
            panic!("only string and byte-string keys can ignore ASCII case; remove that option")
        }
        // The macro has ruled out the rest.
        _ => panic!("no draw gave a table; choose another `seed`"),
    }
}

/// Enough for two names, which the macro shortens.
const CAPACITY: usize = 1024;

struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    const fn push_line(&mut self, text: &str, wanted: usize) {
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
}
