//! `fks.toml`: several tables, each a `[[table]]` with a name, a source and options.

use std::path::{Path, PathBuf};

use super::error::{Error, Fault, Problem, Spelling, quoted};
use super::options::Options;
use super::read::node::{Node, Shape};
use super::read::toml;
use super::setting::{self, OPTIONS, Setting};
use super::source::{Input, Source};
use super::{item, scalar, types::Int};

/// One `[[table]]` of a manifest.
#[derive(Clone, Debug)]
pub struct Listed {
    /// The name of its static.
    pub name: String,
    /// Its data file, joined to the manifest's directory.
    pub source: PathBuf,
    /// The rest.
    pub options: Options,
}

const SHAPE_HELP: &str = "start each table with [[table]], and give it a name and a source";

/// Whether `input` is a manifest and not a data file: it is called `fks.toml`, or is other TOML
/// with `[[table]]`s at the top, which as data would need options.
pub fn is_manifest(input: &Input) -> bool {
    let lists_tables = || {
        let source = Source::decode(input.clone(), None).ok()?;
        let root = toml::parse(&source.text).ok()?;
        let tables = root.child("table").ok()??;
        let Shape::List(tables) = &tables.shape else { return None };
        Some(tables.iter().any(|table| !table.fields().is_empty()))
    };
    input.path.ends_with("fks.toml")
        || (input.path.extension().is_some_and(|e| e == "toml") && lists_tables() == Some(true))
}

/// The tables that a manifest lists.
pub fn read_manifest(input: Input) -> Result<Vec<Listed>, Error> {
    let mut source = Source::decode(input, None)?;
    source.unify_line_ends();
    let mut faults = Vec::new();
    let listed =
        tables(&source, &mut faults).map_err(|fault| faults.push(fault)).unwrap_or_default();
    faults.sort_by_key(|fault| fault.at);
    if faults.is_empty() { Ok(listed) } else { Err(Spelling::Manifest.of(source.error(faults))) }
}

fn tables(source: &Source, faults: &mut Vec<Fault>) -> Result<Vec<Listed>, Fault> {
    let root = toml::parse(&source.text)?;
    for [key, _] in root.fields().iter().filter(|[key, _]| key.text() != Some("table")) {
        let message = format!("unknown key {}", quoted(key.text().unwrap_or_default()));
        faults.push(Fault::new(key.at, message, SHAPE_HELP));
    }
    let nodes = match root.child("table")? {
        Some(Node { shape: Shape::List(nodes), .. }) if !nodes.is_empty() => nodes,
        Some(node) => return Err(Fault::new(node.at, "expected a list of tables", SHAPE_HELP)),
        None => return Err(Problem::new("the manifest lists no table").help(SHAPE_HELP).nowhere()),
    };
    let directory = source.path.parent().unwrap_or(Path::new(""));
    let mut listed: Vec<(usize, Listed)> = Vec::new();
    for node in nodes {
        let Some((at, table)) = table(node, directory, faults) else { continue };
        // Each name is also a file's, and some file systems ignore case.
        let same = listed.iter().find(|(_, other)| other.name.eq_ignore_ascii_case(&table.name));
        if let Some(&(first, _)) = same {
            let message = format!("duplicate table name {}", quoted(&table.name));
            faults.push(Fault::new(at, message, "rename one").after(first));
        }
        listed.push((at, table));
    }
    Ok(listed.into_iter().map(|(_, table)| table).collect())
}

/// One table, and the offset of its name.
fn table(node: &Node, directory: &Path, faults: &mut Vec<Fault>) -> Option<(usize, Listed)> {
    let (mut name, mut source, mut options) = (None, None, Options::default());
    let known = faults.len();
    for [key, value] in node.fields() {
        let set = setting(value).and_then(|setting| match key.text().unwrap_or_default() {
            "name" => item::name(&setting.text()?).map(|text| name = Some((key.at, text))),
            "source" => setting.text().map(|path| source = Some(directory.join(path))),
            key if OPTIONS.iter().any(|option| option.name == key) => options.set(key, setting),
            key @ ("file" | "path" | "input") => {
                Err(setting::unknown(key, &[]).help("did you mean `source`?"))
            }
            key => Err(setting::unknown(key, &["name", "source"])),
        });
        faults.extend(set.err().map(|problem| problem.at(key.at)));
    }
    if let (Some((at, name)), Some(source)) = (name.clone(), source) {
        return Some((at, Listed { name, source, options }));
    } else if faults.len() == known {
        let missing = if name.is_none() { "name" } else { "source" };
        faults.push(Fault::new(node.at, format!("this table has no {missing}"), SHAPE_HELP));
    }
    None
}

fn setting(node: &Node) -> Result<Setting, Problem> {
    match (&node.shape, node.text()) {
        (Shape::List(items), _) => {
            items.iter().map(setting).collect::<Result<_, _>>().map(Setting::List)
        }
        (Shape::Number(text), _) => match scalar::integer(text, &Int::U64, None) {
            Ok(number) => Ok(Setting::Number(number as u64)),
            Err(_) => Err(Problem::new(format!("{text} is not a whole number that fits in a u64"))),
        },
        (_, Some(text)) => Ok(Setting::Text(text.to_owned())),
        (_, None) => Err(Problem::new("an option cannot be a table").help(SHAPE_HELP)),
    }
}
