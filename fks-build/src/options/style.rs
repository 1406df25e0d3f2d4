//! Writes the option names in a diagnostic in the style of the front end that is in use.

use super::set::OPTIONS;
use crate::diagnostic::{Error, Warning};

/// How a front end writes the name of an option.
#[derive(Clone, Copy, Debug)]
pub enum OptionStyle {
    /// `.key_type(..)`
    Rust,
    /// `key_type = ..`
    Macro,
    /// `key-type`
    Manifest,
    /// `--key-type`
    Command,
}

impl OptionStyle {
    /// Rewrites the option names in an error, unless another front end has already done so.
    pub fn error(self, error: impl Into<Error>) -> Error {
        let mut error = error.into();
        for diagnostic in &mut error.diagnostics {
            diagnostic.restyle_help(|help| self.restyle(help));
        }
        error
    }

    /// Formats a warning in this style, as one line that ends with how to silence it.
    pub fn warning(self, Warning { lint, mut diagnostic }: Warning) -> String {
        diagnostic.restyle_help(|help| self.restyle(help));
        let allow = match self {
            Self::Rust => format!(".allow(\"{}\")", lint.name()),
            Self::Macro | Self::Manifest => format!("allow = \"{}\"", lint.name()),
            Self::Command => format!("--allow {}", lint.name()),
        };
        format!("{}; if this is intended, add {allow}", diagnostic.one_line())
    }

    fn restyle(self, help: &str) -> String {
        let mut help = help.to_owned();
        for option in OPTIONS {
            let styled = match self {
                Self::Rust | Self::Macro => format!("`{}`", option.name.replace('-', "_")),
                Self::Manifest => return help,
                Self::Command => format!("`--{}`", option.name),
            };
            help = help.replace(&format!("`{}`", option.name), &styled);
        }
        help
    }
}
