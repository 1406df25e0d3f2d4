//! `fks.toml`: several tables, each a `[[table]]` with a name, a source and options.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::build_script::{PendingStatic, watch, write_statics};
use crate::diagnostic::{Diagnostic, Error, SourceText, gather, quoted};
use crate::model::scalar;
use crate::model::scalar_type::IntType;
use crate::options::set::{IndexOptions, OPTIONS, Options, unknown_option};
use crate::options::style::OptionStyle;
use crate::options::value::OptionValue;
use crate::read::data_file::DataFile;
use crate::read::decode::decode;
use crate::read::document::toml;
use crate::read::input::Input;
use crate::read::node::{Content, Node};
use crate::syntax::static_name;

/// One `[[table]]` of a manifest.
#[derive(Clone, Debug)]
pub struct ManifestTable {
    /// The name of its static.
    pub name: String,
    /// Its data file, joined to the manifest's directory.
    pub source: PathBuf,
    /// Its other options.
    pub options: Options,
    /// An error for each type that it generates and an earlier table does too. These apply only if
    /// the tables are written to one file. Otherwise each can be included in a module of its own.
    pub repeated_types: Vec<Diagnostic>,
}

const SHAPE_HELP: &str = "start each table with [[table]], and give it a name and a source";

const INDEX_HELP: &str = "start each index with [[table.index]], and give it a name and a key";

/// Compiles every `[[table]]` of a manifest, as [`Table::write`](crate::Table::write) does one.
///
/// ```toml
/// [[table]]
/// name = "MIME"
/// source = "data/mime.csv"    # from the manifest's directory
/// key = "ext"
/// value = "type"
///
/// [[table.index]]             # another way to the same rows
/// name = "BY_TYPE"
/// key = "type"
/// duplicates = "collect"
/// ```
///
/// ```no_run
/// fks_build::compile("fks.toml")?;
/// # Ok::<(), fks_build::Error>(())
/// ```
///
/// # Errors
///
/// If the manifest or any of its tables has mistakes, or if a file cannot be written. No file of
/// any table is replaced.
pub fn compile(manifest: impl AsRef<Path>) -> Result<(), Error> {
    watch(manifest.as_ref());
    let listed = read_manifest(Input::open(manifest.as_ref(), &Options::default())?)?;
    let pending = listed.iter().map(|ManifestTable { name, source, options, .. }| {
        watch(source);
        let file = DataFile::from_bytes(Input::open(source, options)?, options)?;
        PendingStatic::new(file, options, name)
    });
    let pending = gather(pending).map_err(|error| OptionStyle::Manifest.error(error))?;
    Ok(write_statics(pending, OptionStyle::Manifest)?)
}

/// Whether `input` is a manifest and not a data file: it is called `fks.toml`, or is other TOML
/// with `[[table]]`s at the top, which as data would need options.
pub fn is_manifest(input: &Input) -> bool {
    let lists_tables = || {
        let mut source = decode(input.clone(), None).ok()?;
        toml::normalize(&mut source.text);
        let root = toml::parse(&source.text).ok()?;
        let tables = root.child("table").ok()??;
        let Content::List(tables) = &tables.content else { return None };
        Some(tables.iter().any(|table| !table.fields().is_empty()))
    };
    input.path.ends_with("fks.toml")
        || (input.path.extension().is_some_and(|e| e == "toml") && lists_tables() == Some(true))
}

/// The tables that a manifest lists.
pub fn read_manifest(input: Input) -> Result<Vec<ManifestTable>, Error> {
    let mut source = decode(input, None)?;
    toml::normalize(&mut source.text);
    let mut errors = Vec::new();
    let listed =
        tables(&source, &mut errors).map_err(|error| errors.push(error)).unwrap_or_default();
    errors.sort_by_key(Diagnostic::offset);
    if errors.is_empty() {
        Ok(listed)
    } else {
        Err(OptionStyle::Manifest.error(source.error(errors)))
    }
}

fn tables(
    source: &SourceText,
    errors: &mut Vec<Diagnostic>,
) -> Result<Vec<ManifestTable>, Diagnostic> {
    let root = toml::parse(&source.text)?;
    for [key, _] in root.fields().iter().filter(|[key, _]| key.text() != Some("table")) {
        let message = format!("unknown key {}", quoted(key.text().unwrap_or_default()));
        errors.push(Diagnostic::new_at(key.at, message, SHAPE_HELP));
    }
    let nodes = match root.child("table")? {
        Some(Node { content: Content::List(nodes), .. }) if !nodes.is_empty() => nodes,
        Some(node) => {
            return Err(Diagnostic::new_at(node.at, "expected a list of tables", SHAPE_HELP));
        }
        None => return Err(Diagnostic::new("the manifest lists no table").help(SHAPE_HELP)),
    };
    let directory = source.path.parent().unwrap_or(Path::new(""));
    let (offsets_by_name, offsets_by_type) = (HashMap::new(), HashMap::new());
    let mut reader = ManifestReader { source, directory, errors, offsets_by_name, offsets_by_type };
    Ok(nodes.iter().filter_map(|node| reader.table(node)).collect())
}

struct ManifestReader<'a> {
    source: &'a SourceText,
    directory: &'a Path,
    errors: &'a mut Vec<Diagnostic>,
    /// The names of the tables and indexes so far, in lower case.
    offsets_by_name: HashMap<String, usize>,
    /// The names of the types that the tables so far generate.
    offsets_by_type: HashMap<String, usize>,
}

impl ManifestReader<'_> {
    fn table(&mut self, node: &Node) -> Option<ManifestTable> {
        let (mut name, mut source, mut options) = (None, None, Options::default());
        let known = self.errors.len();
        let (mut own_types, mut repeated_types) = (Vec::new(), Vec::new());
        for [key, value] in node.fields() {
            let text = || option_value(value)?.text();
            let set = match key.text().unwrap_or_default() {
                "name" => self.name("table", key.at, value).map(|text| name = Some(text)),
                "source" => text().map(|path| source = Some(self.directory.join(path))),
                "index" => self.indexes(value).map(|indexes| options.indexes = indexes),
                key if OPTIONS.iter().any(|option| option.name == key) => {
                    option_value(value).and_then(|value| options.set(key, value))
                }
                key @ ("file" | "path" | "input") => {
                    Err(unknown_option(key, &[]).help("did you mean `source`?"))
                }
                key => Err(unknown_option(key, &["name", "source", "index"])),
            };
            self.errors.extend(set.err().map(|error| error.at(key.at)));
            for ty in generated_types(&options) {
                if !own_types.contains(&ty) {
                    repeated_types.extend(self.add_type(&ty, key.at).err());
                    own_types.push(ty);
                }
            }
        }
        if let (Some(name), Some(source)) = (name.clone(), source) {
            return Some(ManifestTable { name, source, options, repeated_types });
        } else if self.errors.len() == known {
            let missing = if name.is_none() { "name" } else { "source" };
            let message = format!("this table has no {missing}");
            self.errors.push(Diagnostic::new_at(node.at, message, SHAPE_HELP));
        }
        None
    }

    fn indexes(&mut self, list: &Node) -> Result<Vec<IndexOptions>, Diagnostic> {
        let are_tables = |nodes: &&[Node]| nodes.iter().all(|node| node.as_record().is_some());
        let nodes = list.items().filter(are_tables);
        let nodes =
            nodes.ok_or_else(|| Diagnostic::new("expected a list of indexes").help(INDEX_HELP))?;
        Ok(nodes.iter().filter_map(|node| self.index(node)).collect())
    }

    fn index(&mut self, node: &Node) -> Option<IndexOptions> {
        let name = node.child("name").ok().flatten().and_then(Node::text);
        let (mut options, known) = (Options::default(), self.errors.len());
        for [key, value] in node.fields() {
            let set = match key.text().unwrap_or_default() {
                "name" => self.name("index", key.at, value).map(drop),
                key => IndexOptions::check_option_name(key)
                    .and_then(|()| options.set(key, option_value(value)?))
                    .map_err(|error| error.about_index(name)),
            };
            self.errors.extend(set.err().map(|error| error.at(key.at)));
        }
        if self.errors.len() > known {
            return None;
        }
        let name = name.ok_or_else(|| Diagnostic::new("this index has no name").help(INDEX_HELP));
        let index = name.and_then(|name| IndexOptions::new(name, options));
        index.map_err(|error| self.errors.push(error.at(node.at))).ok()
    }

    /// Notes that the option at the offset `at` generates the type `name`.
    fn add_type(&mut self, name: &str, at: usize) -> Result<(), Diagnostic> {
        let first = *self.offsets_by_type.entry(name.to_owned()).or_insert(at);
        if first == at {
            return Ok(());
        }
        let message = format!("two tables both generate a type called {name}");
        let help = format!(
            "rename one; or, to share the first, write names {name} for an enum, or drop the word struct"
        );
        Err(self.source.locate(Diagnostic::new_at(at, message, help).duplicate_of(first)))
    }

    /// Checks the name of a table or an index. `what` says which, and `at` is its offset in the file.
    fn name(&mut self, what: &str, at: usize, value: &Node) -> Result<String, Diagnostic> {
        let name = static_name(&option_value(value)?.text()?)?;
        // Each name is also a file's, and some file systems ignore case.
        match *self.offsets_by_name.entry(name.to_lowercase()).or_insert(at) {
            first if first == at => Ok(name),
            first => Err(Diagnostic::new(format!("duplicate {what} name {}", quoted(&name)))
                .help("rename one")
                .duplicate_of(first)),
        }
    }
}

/// The names of the types that a table and its indexes generate.
fn generated_types(options: &Options) -> Vec<String> {
    let key_type = options.key_type.as_ref().map(|key| key.declared_type());
    let mut names = Vec::new();
    for whole in key_type.iter().chain(&options.value_type) {
        for ty in whole.all() {
            if ty.is_generated() {
                names.push(ty.to_string());
            }
        }
    }
    for index in &options.indexes {
        names.append(&mut generated_types(&index.options));
    }
    names
}

fn option_value(node: &Node) -> Result<OptionValue, Diagnostic> {
    match (&node.content, node.text()) {
        (Content::List(items), _) => {
            items.iter().map(option_value).collect::<Result<_, _>>().map(OptionValue::List)
        }
        (Content::Number(text), _) => match scalar::integer(text, &IntType::U64, None) {
            Ok(number) => Ok(OptionValue::Number(number as u64)),
            Err(_) => {
                Err(Diagnostic::new(format!("{text} is not a whole number that fits in a u64")))
            }
        },
        (_, Some(text)) => Ok(OptionValue::Text(text.to_owned())),
        (_, None) => Err(Diagnostic::new("an option cannot be a table").help(SHAPE_HELP)),
    }
}
