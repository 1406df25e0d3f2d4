//! One thing to tell the user.

use std::fmt;

use fks_codegen::escape::printable;

/// One error or warning. A reader gives it a byte offset, and lines are counted only if it is shown.
///
/// In the help, backticks are for the names of options, which are respelled for the front end. A
/// user's text goes in double quotes.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

/// Boxed, so that the `Result` of each cell stays small.
#[derive(Clone, Debug, Default)]
struct Details {
    message: String,
    help: Option<String>,
    is_respelled: bool,
    file: Option<String>,
    /// `None` if it is about the file as a whole.
    offset: Option<usize>,
    /// The offset of the thing that this one repeats.
    first_offset: Option<usize>,
    /// The line at fault comes last.
    excerpts: Vec<Excerpt>,
}

/// A line of a file, cut down to what is worth showing.
#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub number: usize,
    pub text: String,
}

impl Diagnostic {
    /// A message with no place and no fix yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), ..Details::default() }))
    }

    /// A message about the text `at` this offset, with its fix.
    pub(crate) fn placed(at: usize, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(message).help(help).at(at)
    }

    /// Says that reading `what` takes a Cargo feature that is off.
    pub(crate) fn needs_feature(what: &str, feature: &str) -> Self {
        Self::new(format!("this build of fks-build cannot read {what}"))
            .help(format!("turn on its feature \"{feature}\" in Cargo.toml"))
    }

    /// Sets the fix.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Adds a second thing to try.
    pub(crate) fn add_help(&mut self, more: &str) {
        let earlier = self.0.help.iter().flat_map(|help| [help, "; "]);
        self.0.help = Some(earlier.chain([more]).collect());
    }

    /// Names the file at fault.
    #[must_use]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file = Some(file.to_string());
        self
    }

    /// Says which option, column or field the message is about.
    pub(crate) fn about(mut self, subject: &str) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }

    /// Says which index the message is about, if it is about one.
    pub(crate) fn about_index(self, name: Option<&str>) -> Self {
        name.iter().fold(self, |diagnostic, name| diagnostic.about(&format!("index {name}")))
    }

    /// Points at a byte of the text being read.
    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// Marks this as a repeat of what is at the offset `first`.
    pub(crate) fn repeating(mut self, first: usize) -> Self {
        self.0.first_offset = Some(first);
        self
    }

    pub(crate) fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// What is wrong, with no place and no fix.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Turns the offsets into lines.
    pub(super) fn with_excerpts(mut self, excerpt_at: impl Fn(usize) -> Excerpt) -> Self {
        let details = &mut *self.0;
        let Some(line) = details.offset.take().map(&excerpt_at) else { return self };
        if let Some(first) = details.first_offset.map(excerpt_at) {
            details.message = format!("{}, first on line {}", details.message, first.number);
            details.excerpts.extend((first.number != line.number).then_some(first));
        }
        details.excerpts.push(line);
        self
    }

    /// Rewrites the help, unless a front end nearer to the cause already has.
    pub(crate) fn respell(&mut self, respelled: impl FnOnce(&str) -> String) {
        if !std::mem::replace(&mut self.0.is_respelled, true) {
            self.0.help = self.0.help.as_deref().map(respelled);
        }
    }

    /// The place, the message and the fix on one line, which is all that Cargo shows of a warning.
    pub(crate) fn one_line(&self) -> String {
        match &self.0.help {
            Some(help) => format!("{}; {}", self.headline(), printable(help)),
            None => self.headline(),
        }
    }

    fn headline(&self) -> String {
        let Details { file, excerpts, message, .. } = &*self.0;
        printable(&match (file, excerpts.last()) {
            (Some(file), Some(line)) => format!("{file}:{}: {message}", line.number),
            (Some(file), None) => format!("{file}: {message}"),
            (None, _) => message.clone(),
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline())?;
        for line in &self.0.excerpts {
            write!(out, "\n{:>7} | {}", line.number, printable(&line.text))?;
        }
        self.0.help.iter().try_for_each(|help| write!(out, "\n   help: {}", printable(help)))
    }
}
