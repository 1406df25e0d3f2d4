//! The options that are proposed, and how they are written out.

use std::fmt::Write;
use std::path::Path;

use fks_build::__private::model::SkipReason;
use fks_build::__private::read::{column_text, is_identifier, static_name};
use fks_build::__private::{
    Dataset, Diagnostic, OPTIONS, OptionGroup, OptionKind, OptionSpec, OptionValue, Options,
};
use heck::ToShoutySnakeCase;
use toml_writer::ToTomlValue;

use fks_codegen::escape::{EscapeMode, printable};

/// A table's options, as far as they are known.
pub struct Proposal {
    pub(super) name: String,
    source: String,
    settings: Vec<Setting>,
    /// What the reader of the manifest should know.
    notes: Vec<String>,
    pub(super) lines_above_header: usize,
}

struct Setting {
    spec: &'static OptionSpec,
    value: OptionValue,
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
        let name = static_name(name.unwrap_or(from_path))?;
        Ok(Self {
            name,
            source: source.to_owned(),
            settings: Vec::new(),
            notes: Vec::new(),
            lines_above_header: 0,
        })
    }

    /// Whether the user may give this option to `fks sniff`, which then chooses the others.
    pub fn takes(spec: &OptionSpec) -> bool {
        spec.group == OptionGroup::Reading || matches!(spec.name, "key" | "keep" | "duplicates")
    }

    /// Sets an option that the user has given.
    pub fn set_explicit(&mut self, name: &str, value: OptionValue) -> Result<(), Diagnostic> {
        Options::default().set(name, value.clone())?;
        self.set(name, value);
        Ok(())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.settings.iter().any(|setting| setting.spec.name == name)
    }

    /// Sets an option unless it is set already, and says whether it did.
    pub(super) fn set(&mut self, name: &str, value: impl Into<OptionValue>) -> bool {
        let spec = OptionSpec::named(name).ok().filter(|_| !self.has(name));
        self.settings.extend(spec.map(|spec| Setting { spec, value: value.into() }));
        spec.is_some()
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(super) fn options(&self) -> Options {
        self.options_where(|_| true)
    }

    /// Those that turn the file into rows.
    pub(super) fn reading_options(&self) -> Options {
        self.options_where(|spec| spec.group == OptionGroup::Reading)
    }

    fn options_where(&self, is_wanted: fn(&OptionSpec) -> bool) -> Options {
        let mut options = Options::default();
        for Setting { spec, value } in
            self.settings.iter().filter(|setting| is_wanted(setting.spec))
        {
            // An invalid value is reported later, when the manifest is tried.
            let _ = options.set(spec.name, value.clone());
        }
        options
    }

    fn in_order(&self) -> impl Iterator<Item = &Setting> {
        OPTIONS
            .iter()
            .filter_map(|spec| self.settings.iter().find(|setting| setting.spec.name == spec.name))
    }

    /// The text of the manifest. Given the `dataset` that it builds, it starts with comments on that.
    pub(super) fn manifest(&self, dataset: Option<&Dataset>) -> String {
        let mut out = String::new();
        for comment in dataset.map(|dataset| self.comments(dataset)).unwrap_or_default() {
            let _ = writeln!(out, "# {}", printable(&comment));
        }
        let _ = writeln!(
            out,
            "[[table]]\nname = {}\nsource = {}",
            self.name.to_toml_value(),
            self.source.to_toml_value()
        );
        for Setting { spec, value } in self.in_order() {
            let written = match (value, spec.takes) {
                (OptionValue::Text(ty), OptionKind::Type) if ty.len() > 100 => {
                    format!("\"\"\"\n{}\"\"\"", field_per_line(ty))
                }
                _ => literal(spec, value, |text| text.to_toml_value()),
            };
            let _ = writeln!(out, "{} = {written}", spec.name);
        }
        out
    }

    fn comments(&self, Dataset { entries, row_counts, .. }: &Dataset) -> Vec<String> {
        let mut count = format!("Rows: {}. Keys: {}.", row_counts.used, entries.len());
        for reason in SkipReason::ALL.into_iter().filter(|&reason| row_counts.skipped(reason) > 0) {
            let _ = write!(
                count,
                " Passed over by {}: {}.",
                reason.option(),
                row_counts.skipped(reason)
            );
        }
        let string = |text: &str| {
            let mut out = String::new();
            EscapeMode::Visible.write_string(text, &mut out);
            out
        };
        let mut line = format!("fks_build::Table::from_file({})", string(&self.source));
        for Setting { spec, value } in self.in_order() {
            let _ =
                write!(line, ".{}({})", spec.name.replace('-', "_"), literal(spec, value, string));
        }
        let build = ["In build.rs:".to_owned(), format!("{line}.write({})?;", string(&self.name))];
        [count].into_iter().chain(self.notes.clone()).chain(build).collect()
    }
}

/// A value in TOML or in Rust, which differ only in how they write a `string`.
fn literal(spec: &OptionSpec, value: &OptionValue, string: fn(&str) -> String) -> String {
    match (value, spec.takes) {
        (OptionValue::Text(text), OptionKind::Bool | OptionKind::Switch | OptionKind::Number) => {
            text.clone()
        }
        (OptionValue::Text(text), _) => string(text),
        (OptionValue::Number(number), _) => number.to_string(),
        (OptionValue::Bool(truth), _) => truth.to_string(),
        (OptionValue::Column(column), _) => string(&column_text(column)),
        (OptionValue::List(items), _) => match &items[..] {
            [one] => literal(spec, one, string),
            _ => format!(
                "[{}]",
                items.iter().map(|item| literal(spec, item, string)).collect::<Vec<_>>().join(", ")
            ),
        },
    }
}

/// A struct type with each of its own fields on a line.
fn field_per_line(ty: &str) -> String {
    let (mut out, mut depth) = (String::new(), 0);
    for word in ty.split(' ') {
        depth += word.matches('{').count();
        depth -= word.matches('}').count();
        if word == "}" && depth == 0 {
            out.pop();
            out.push_str(",\n");
        }
        out.push_str(word);
        out.push_str(if depth == 1 && word.ends_with(['{', ',']) { "\n    " } else { " " });
    }
    out.trim_end().to_owned()
}
