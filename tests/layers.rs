//! Checks that each module imports only from those that its parent declares before it.
//!
//! That rules out import circles, and lets a reader take any `mod.rs` as the order in which to read
//! its folder.

use std::collections::HashMap;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::Visit;
use syn::{Item, UseTree};

/// A path from the root of a crate, such as `["read", "lines"]`.
type ModulePath = Vec<String>;

/// What one module declares and names. Its unit tests are left out.
#[derive(Default)]
struct Module {
    /// In the order of their declaration.
    children: Vec<String>,
    /// Every path in its `use` items and its code, as written.
    paths: Vec<Vec<String>>,
    /// The path behind each name that a `use` item brings in.
    aliases: HashMap<String, Vec<String>>,
}

impl Module {
    fn add_use(&mut self, mut path: Vec<String>, tree: &UseTree) {
        let (name, alias) = match tree {
            UseTree::Path(tree) => {
                path.push(tree.ident.to_string());
                return self.add_use(path, &tree.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(tree) => (&tree.ident, &tree.ident),
            UseTree::Rename(tree) => (&tree.ident, &tree.rename),
        };
        if name != "self" {
            path.push(name.to_string());
        }
        self.aliases.insert(alias.to_string(), path.clone());
        self.paths.push(path);
    }

    /// syn does not parse the inside of a macro, so the paths there are found by their tokens.
    /// `$crate` is skipped, as it belongs to the code that a macro writes into another crate.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let mut path = Vec::new();
        let (mut after_colon, mut after_dollar) = (false, false);
        for token in tokens {
            let mark = if let TokenTree::Punct(mark) = &token { mark.as_char() } else { ' ' };
            let continues_path =
                mark == ':' || (after_colon && matches!(token, TokenTree::Ident(_)));
            if !continues_path {
                self.paths.push(std::mem::take(&mut path));
            }
            match token {
                TokenTree::Ident(name) if after_dollar => path.push(format!("${name}")),
                TokenTree::Ident(name) => path.push(name.to_string()),
                TokenTree::Group(group) => self.add_tokens(group.stream()),
                _ => {}
            }
            (after_colon, after_dollar) = (mark == ':', mark == '$');
        }
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.add_tokens(call.tokens.clone());
    }
}

/// The modules of one crate.
struct Crate(HashMap<ModulePath, Module>);

impl Crate {
    /// Reads the crate whose root is the file `root`. The text of `extra` is added to the file that
    /// it names.
    fn read(root: &str, extra: Option<ExtraLine>) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
        let parse = |path: &[String]| {
            let stem = root.with_file_name(path.join("/"));
            let file = match path {
                [] => root.clone(),
                _ if stem.is_dir() => stem.join("mod.rs"),
                _ => stem.with_extension("rs"),
            };
            let mut text = std::fs::read_to_string(&file).unwrap();
            text.extend(extra.filter(|extra| file.ends_with(extra.file)).map(|extra| extra.text));
            syn::parse_file(&text).unwrap().items
        };
        let mut modules = HashMap::new();
        let mut pending = vec![(ModulePath::new(), parse(&[]))];
        while let Some((path, items)) = pending.pop() {
            let mut module = Module::default();
            for item in items {
                match item {
                    Item::Mod(child) if child.ident == "tests" => {}
                    Item::Mod(child) => {
                        module.children.push(child.ident.to_string());
                        let child_path = [&path[..], &[child.ident.to_string()]].concat();
                        let items =
                            child.content.map_or_else(|| parse(&child_path), |(_, items)| items);
                        pending.push((child_path, items));
                    }
                    item => module.visit_item(&item),
                }
            }
            modules.insert(path, module);
        }
        Self(modules)
    }

    /// The module that defines what `path` names in the module `from`. Re-exports are followed.
    fn resolve(&self, from: &[String], path: &[String]) -> ModulePath {
        let mut at = from.to_vec();
        for (index, segment) in path.iter().enumerate() {
            let module = &self.0[&at];
            match segment.as_str() {
                "crate" => at.clear(),
                "self" => {}
                "super" => drop(at.pop()),
                _ if module.children.contains(segment) => at.push(segment.clone()),
                _ => {
                    // An alias that starts with its own name stands for another crate.
                    let target = module.aliases.get(segment).filter(|target| target[0] != *segment);
                    let Some(target) = target else { break };
                    return self.resolve(&at, &[target, &path[index + 1..]].concat());
                }
            }
        }
        at
    }

    /// Every import of one module by another, in order.
    fn imports(&self) -> Vec<Import> {
        let mut imports = Vec::new();
        for (from, module) in &self.0 {
            for path in module.paths.iter().filter(|path| path.len() > 1) {
                imports.push(Import { from: from.clone(), to: self.resolve(from, path) });
            }
        }
        imports.sort();
        imports.dedup();
        imports
    }

    /// The imports that go against the order of declaration.
    fn violations(&self) -> Vec<String> {
        let is_violation = |Import { from, to }: &&Import| {
            let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
            let siblings = &self.0[&from[..shared]].children;
            let position = |name| siblings.iter().position(|sibling| sibling == name);
            from.get(shared).zip(to.get(shared)).is_some_and(|(a, b)| position(a) < position(b))
        };
        self.imports().iter().filter(is_violation).map(Import::describe).collect()
    }
}

#[derive(Eq, Ord, PartialEq, PartialOrd)]
struct Import {
    from: ModulePath,
    to: ModulePath,
}

impl Import {
    fn describe(&self) -> String {
        format!("{} imports {}", self.from.join("::"), self.to.join("::"))
    }
}

/// A mistake to plant in a file, without changing it on disk.
#[derive(Clone, Copy)]
struct ExtraLine {
    file: &'static str,
    text: &'static str,
}

const CORE: &str = "fks-core/src/lib.rs";
const BUILD: &str = "fks-build/src/lib.rs";

#[test]
fn each_module_imports_only_from_those_declared_before_it() {
    let roots =
        [CORE, "fks-codegen/src/lib.rs", BUILD, "fks-macros/src/lib.rs", "fks-cli/src/lib.rs"];
    let violations = roots.map(|root| Crate::read(root, None).violations()).concat();
    assert!(violations.is_empty(), "{violations:#?}");
}

#[test]
fn a_wrong_import_is_found_however_it_is_written() {
    let in_reader = |text| Crate::read(BUILD, Some(ExtraLine { file: "read/lines.rs", text }));
    assert_eq!(
        in_reader("use crate::{emit, front};").violations(),
        ["read::lines imports emit", "read::lines imports front"],
    );
    for text in [
        "use super::super::front::*;",
        "use crate::{front::{self as later}};",
        "fn f() { use crate::front; }",
        "fn f(_: Vec<crate::front::Unknown>) {}",
        "fn f() { assert!(crate::front::UNKNOWN); }",
    ] {
        assert_eq!(in_reader(text).violations(), ["read::lines imports front"], "{text}");
    }
    let through_root = ExtraLine { file: "key/mod.rs", text: "use crate::Map;" };
    assert_eq!(
        Crate::read(CORE, Some(through_root)).violations(),
        ["key imports collections::maps"]
    );
}

#[test]
fn the_stages_are_declared_in_the_order_that_data_flows() {
    let layers = |root| Crate::read(root, None).0[&ModulePath::new()].children.join(" ");
    assert!(layers(BUILD).contains("read check construct emit pipeline front"));
    assert!(layers(CORE).contains("key hash format kernel lookup construct"));
}

#[test]
fn nothing_tuned_is_in_the_reference_lookup_or_the_construction() {
    let imports = Crate::read(CORE, None).imports();
    let imports: Vec<_> = imports.iter().map(Import::describe).collect();
    let from = |module| imports.iter().filter(move |import| import.starts_with(module));
    assert!(from("lookup::reference ").any(|import| import.contains("imports format")));
    assert!(!from("lookup::reference ").any(|import| import.contains("imports kernel")));
    for import in from("construct") {
        assert!(
            !import.contains("imports kernel") && !import.contains("imports lookup"),
            "{import}"
        );
    }
}
