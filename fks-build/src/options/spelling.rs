//! Writes the options that a diagnostic names as the front end in use spells them.

use super::set::OPTIONS;
use crate::diagnostic::{Error, Warning};

/// How a front end writes the name of an option.
#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    /// `.key_type(..)`
    Rust,
    /// `key_type = ..`
    Macro,
    /// `key-type`
    Manifest,
    /// `--key-type`
    Command,
}

impl Spelling {
    /// The error in this spelling, where no front end nearer to its cause has already chosen.
    pub fn error(self, error: impl Into<Error>) -> Error {
        let mut error = error.into();
        error.diagnostics.iter_mut().for_each(|each| each.respell(|help| self.respelled(help)));
        error
    }

    /// A warning in this spelling, on one line that ends with how to allow it.
    pub fn warning(self, Warning { lint, mut diagnostic }: Warning) -> String {
        diagnostic.respell(|help| self.respelled(help));
        let allow = match self {
            Self::Rust => format!(".allow(\"{}\")", lint.name()),
            Self::Macro | Self::Manifest => format!("allow = \"{}\"", lint.name()),
            Self::Command => format!("--allow {}", lint.name()),
        };
        format!("{}; if all is as you mean it, add {allow}", diagnostic.one_line())
    }

    fn respelled(self, help: &str) -> String {
        OPTIONS.iter().fold(help.to_owned(), |help, option| {
            let spelled = match self {
                Self::Rust | Self::Macro => format!("`{}`", option.name.replace('-', "_")),
                Self::Manifest => return help,
                Self::Command => format!("`--{}`", option.name),
            };
            help.replace(&format!("`{}`", option.name), &spelled)
        })
    }
}
