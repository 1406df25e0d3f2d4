//! A construction that failed in const evaluation.

use super::message::ConstMessage;
use crate::construct::BuildError;

/// A failed construction. Generated code raises it, so that it points into the user's source.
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
