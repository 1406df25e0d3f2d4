//! A diagnostic, which is one error or warning, and the helpers that word its message.

use std::fmt;

use fks_codegen::escape::printable;

/// One error or warning. It records a byte offset, which is turned into a line number only if the
/// diagnostic is shown.
///
/// In the help text, put the names of options in backticks and nothing else: they are rewritten in
/// the style of the front end, such as `--key-type` for the command. Put a user's text in double
/// quotes, with [`quoted`].
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

/// Boxed, so that the `Result` of each cell stays small.
#[derive(Clone, Debug, Default)]
struct Details {
    message: String,
    help: Option<String>,
    /// Whether the option names in `help` have been rewritten for a front end.
    is_restyled: bool,
    file: Option<String>,
    /// `None` if it is about the file as a whole.
    offset: Option<usize>,
    /// For a duplicate, the offset of the first occurrence.
    first_offset: Option<usize>,
    /// The line at fault comes last.
    excerpts: Vec<Excerpt>,
}

/// A line of a file, shortened if it is long.
#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub number: usize,
    pub text: String,
}

impl Diagnostic {
    /// A message with no location and no help yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), ..Details::default() }))
    }

    /// A message about the text at the byte offset `at`, with its help.
    pub(crate) fn new_at(at: usize, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(message).help(help).at(at)
    }

    /// The error for input that needs a Cargo feature that is turned off.
    pub(crate) fn needs_feature(what: &str, feature: &str) -> Self {
        Self::new(format!("this build of fks-build cannot read {what}"))
            .help(format!("turn on its feature \"{feature}\" in Cargo.toml"))
    }

    /// Sets the help, which says how to fix the problem.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Appends another suggestion to the help.
    pub(crate) fn add_help(&mut self, more: &str) {
        self.0.help = Some(match &self.0.help {
            Some(help) => format!("{help}; {more}"),
            None => more.to_owned(),
        });
    }

    /// Names the file at fault.
    #[must_use]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file = Some(file.to_string());
        self
    }

    /// Prefixes the message with the option, column or field that it is about.
    pub(crate) fn about(mut self, subject: &str) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }

    /// Prefixes the message with the name of an index, if there is one.
    pub(crate) fn about_index(self, name: Option<&str>) -> Self {
        match name {
            Some(name) => self.about(&format!("index {name}")),
            None => self,
        }
    }

    /// Points at a byte of the text being read.
    pub fn at(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// Marks this as a duplicate of the text at the offset `first`. Both lines are then shown.
    pub(crate) fn duplicate_of(mut self, first: usize) -> Self {
        self.0.first_offset = Some(first);
        self
    }

    pub(crate) fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// The message alone, without the location or the help.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Replaces the offset with excerpts of the lines to show.
    pub(super) fn with_excerpts(mut self, excerpt_at: impl Fn(usize) -> Excerpt) -> Self {
        let details = &mut *self.0;
        let Some(line) = details.offset.take().map(&excerpt_at) else { return self };
        if let Some(first) = details.first_offset.map(excerpt_at) {
            details.message = format!("{}, first on line {}", details.message, first.number);
            if first.number != line.number {
                details.excerpts.push(first);
            }
        }
        details.excerpts.push(line);
        self
    }

    /// Rewrites the option names in the help. Only the first call has an effect, so that when one
    /// front end calls another, the one that the user wrote the option in decides.
    pub(crate) fn restyle_help(&mut self, restyle: impl FnOnce(&str) -> String) {
        if !self.0.is_restyled {
            self.0.is_restyled = true;
            self.0.help = self.0.help.as_deref().map(restyle);
        }
    }

    /// The location, the message and the help on one line. Cargo shows only one line of a warning.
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
        if let Some(help) = &self.0.help {
            write!(out, "\n   help: {}", printable(help))?;
        }
        Ok(())
    }
}

/// A user's text as a message shows it: in double quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// A count with its noun, such as `1 line` or `2 lines`.
#[cfg(feature = "sniff")]
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The candidate that `name` is most likely a typo for, if any is close.
pub(crate) fn closest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let near = |candidate: &'a str| {
        let limit = (name.len() + 1) / 3;
        // Comparing two long texts takes quadratic time.
        let comparable = name.len() <= 200 && candidate.len().abs_diff(name.len()) <= limit;
        let distance = comparable.then(|| strsim::osa_distance(&name, &candidate.to_lowercase()));
        distance.filter(|&distance| distance <= limit).map(|distance| (distance, candidate))
    };
    candidates.iter().copied().filter_map(near).min().map(|(_, candidate)| candidate)
}

/// Help for a `name` that is not among the `candidates`: the closest one, or else a list of them.
/// `things` is a plural noun for them, such as "columns".
pub(crate) fn suggest_from(name: &str, things: &str, candidates: &[&str]) -> String {
    match closest(name, candidates) {
        Some(candidate) => format!("did you mean {}?", quoted(candidate)),
        None => listing(things, candidates),
    }
}

/// A sentence that lists `names`, such as `the columns are "a", "b"`.
pub fn listing(things: &str, names: &[&str]) -> String {
    const SHOWN: usize = 12;
    let mut shown = Vec::new();
    for name in &names[..names.len().min(SHOWN)] {
        shown.push(quoted(name));
    }
    let list = shown.join(", ");
    match names.len() {
        0 => format!("there are no {things}"),
        1..=SHOWN => format!("the {things} are {list}"),
        count => format!("the {things} are {list} and {} more", count - SHOWN),
    }
}
