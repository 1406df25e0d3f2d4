//! The options that are proposed, and what the user should be told about them.

use std::path::Path;

use fks_build::__private::model::Type;
use fks_build::__private::read::{DataFile, SourceText, is_identifier, static_name};
use fks_build::__private::{Diagnostic, OPTIONS, OptionGroup, OptionSpec, OptionValue, Options};
use fks_build::Format;
use heck::ToShoutySnakeCase;

/// A table's options, as far as they are known.
pub struct Proposal {
    pub(super) name: String,
    pub(super) source: String,
    settings: Vec<Setting>,
    /// What is left out or is only a guess. These go to standard error.
    pub(super) notes: Vec<Diagnostic>,
    /// What else could be done with the file. These become comments in the manifest.
    pub(super) tips: Vec<String>,
}

pub(super) struct Setting {
    pub spec: &'static OptionSpec,
    pub value: OptionValue,
    /// Whether the user gave it.
    is_explicit: bool,
}

impl Proposal {
    /// No options yet for the file at `path`, after which the table is named unless it has a `name`.
    pub fn new(path: &Path, name: Option<&str>) -> Result<Self, Diagnostic> {
        let source = path.to_str().ok_or_else(|| {
            Diagnostic::new("a manifest cannot hold a path that is not UTF-8")
                .help("rename the file")
        })?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_shouty_snake_case();
        let from_path = if stem.is_ascii() && is_identifier(&stem) { &stem } else { "TABLE" };
        Ok(Self {
            name: static_name(name.unwrap_or(from_path))?,
            source: source.to_owned(),
            settings: Vec::new(),
            notes: Vec::new(),
            tips: Vec::new(),
        })
    }

    /// Whether the user may give this option to `fks sniff`, which then chooses the others.
    pub fn takes(spec: &OptionSpec) -> bool {
        matches!(spec.group, OptionGroup::Reading | OptionGroup::Keys | OptionGroup::Entries)
    }

    /// Sets an option that the user has given.
    pub fn set_explicit(&mut self, name: &str, value: OptionValue) -> Result<(), Diagnostic> {
        Options::default().set(name, value.clone())?;
        let spec = OptionSpec::named(name)?;
        // The command line splits a type at its commas.
        let value = match value {
            OptionValue::List(parts) if name.ends_with("-type") => {
                let text =
                    |part| if let OptionValue::Text(text) = part { Some(text) } else { None };
                parts.into_iter().filter_map(text).collect::<Vec<_>>().join(",").into()
            }
            other => other,
        };
        self.settings.retain(|setting| setting.spec.name != spec.name);
        self.settings.push(Setting { spec, value, is_explicit: true });
        Ok(())
    }

    fn setting(&self, name: &str) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.spec.name == name)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.setting(name).is_some()
    }

    pub(super) fn is_explicit(&self, name: &str) -> bool {
        self.setting(name).is_some_and(|setting| setting.is_explicit)
    }

    /// Sets an option unless it is set already, and says whether it did.
    pub(super) fn set(&mut self, name: &str, value: impl Into<OptionValue>) -> bool {
        let is_new = !self.has(name);
        if is_new {
            self.add(name, value);
        }
        is_new
    }

    /// Sets a type unless it is set already. A `hex` in it is a guess, except in a Unicode file.
    pub(super) fn set_type(&mut self, name: &str, ty: &Type, file: &DataFile) {
        let is_guess =
            ty.any(|ty| matches!(ty, Type::Hex(_))) && file.format() != Some(Format::Ucd);
        if self.set(name, ty.to_option_text()) && is_guess {
            let message = "cells with no 0x are read as hexadecimal numbers, but may be text";
            let help =
                format!("set `{name}` to confirm, or with &str for a hex type to keep the text");
            self.notes.push(file.source.locate(Diagnostic::new(message).help(help)));
        }
    }

    /// Takes back an option that was set on trial.
    pub(super) fn unset(&mut self, name: &str) {
        self.settings.retain(|setting| setting.spec.name != name);
    }

    /// Adds an item to an option that takes several.
    pub(super) fn add(&mut self, name: &str, value: impl Into<OptionValue>) {
        let spec = OptionSpec::named(name).expect("sniff names only options that exist");
        self.settings.push(Setting { spec, value: value.into(), is_explicit: false });
    }

    /// Adds a note about the text at the offset `at`.
    pub(super) fn note(
        &mut self,
        source: &SourceText,
        at: usize,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.notes.push(source.locate(Diagnostic::new(message).help(help).at(at)));
    }

    pub(super) fn options(&self) -> Options {
        self.options_where(|_| true)
    }

    /// Those that turn the file into rows.
    pub(super) fn reading_options(&self) -> Options {
        self.options_where(|setting| setting.spec.group == OptionGroup::Reading)
    }

    pub(super) fn explicit_options(&self) -> Options {
        self.options_where(|setting| setting.is_explicit)
    }

    fn options_where(&self, is_wanted: fn(&Setting) -> bool) -> Options {
        let mut options = Options::default();
        for Setting { spec, value, .. } in self.settings.iter().filter(|it| is_wanted(it)) {
            // An invalid value is reported later, when the manifest is tried.
            let _ = options.set(spec.name, value.clone());
        }
        options
    }

    /// One setting for each option that is set, in the order of the manual.
    pub(super) fn in_order(&self) -> impl Iterator<Item = Setting> {
        OPTIONS.iter().filter_map(|spec| {
            let mut items = Vec::new();
            for setting in self.settings.iter().filter(|it| it.spec.name == spec.name) {
                match &setting.value {
                    OptionValue::List(list) => items.extend_from_slice(list),
                    one => items.push(one.clone()),
                }
            }
            let value = if items.len() > 1 { OptionValue::List(items) } else { items.pop()? };
            Some(Setting { spec, value, is_explicit: self.is_explicit(spec.name) })
        })
    }
}

/// Says that something cannot be told from the file, and which option to set.
pub(super) fn cannot_tell(what: &str, help: impl Into<String>) -> Diagnostic {
    Diagnostic::new(format!("cannot tell {what}")).help(help)
}
