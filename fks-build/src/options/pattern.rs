//! The regular expression of the option `pattern`.

use crate::diagnostic::Diagnostic;

/// A regular expression that has named groups.
#[derive(Clone, Debug)]
pub struct LinePattern {
    #[cfg(feature = "pattern")]
    pub regex: regex_lite::Regex,
}

#[cfg(feature = "pattern")]
impl LinePattern {
    pub fn compile(text: &str) -> Result<Self, Diagnostic> {
        let regex = regex_lite::Regex::new(text).map_err(|error| {
            let message = format!("cannot use {} as a regular expression: {error}", crate::diagnostic::quoted(text));
            Diagnostic::new(message).help("the syntax is regex-lite's, which has no look-around, back-references or \\p classes")
        })?;
        if regex.capture_names().flatten().next().is_none() {
            return Err(Diagnostic::new(
                "the regular expression has no named group, so there is no column",
            )
            .help("name each part that you want, as in (?<code>\\w+)"));
        }
        Ok(Self { regex })
    }
}

#[cfg(not(feature = "pattern"))]
impl LinePattern {
    pub fn compile(_: &str) -> Result<Self, Diagnostic> {
        Err(Diagnostic::needs_feature("a regular expression", "pattern"))
    }
}

impl PartialEq for LinePattern {
    fn eq(&self, other: &Self) -> bool {
        // `Regex` is not `PartialEq`, but its `Debug` output holds its source text.
        format!("{self:?}") == format!("{other:?}")
    }
}
