//! Each module imports only from those that its parent declares before it.

use std::fs;
use std::path::Path;

/// The code of a module and all within it, less its comments and its unit tests.
fn code_of(module: &Path) -> String {
    let Ok(children) = fs::read_dir(module) else {
        let text = fs::read_to_string(module.with_extension("rs")).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        return lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    };
    let paths = children.map(|child| child.unwrap().path());
    paths.filter(|path| !path.ends_with("tests.rs")).map(|path| code_of(&path)).collect()
}

/// Holds the modules that the file `parent` declares to their order, and gives their names.
/// `paths` are the ways in which one of them could name another.
fn check_order(parent: &str, paths: &[&str]) -> Vec<String> {
    let parent = Path::new(env!("CARGO_MANIFEST_DIR")).join(parent);
    let text = fs::read_to_string(&parent).unwrap();
    let declarations = text.lines().filter(|line| !line.starts_with(['/', ' ']));
    let layers: Vec<_> = declarations
        .filter_map(|line| Some(line.split_once("mod ")?.1.strip_suffix(';')?.to_owned()))
        .collect();
    assert!(layers.len() > 1);
    for (index, layer) in layers.iter().enumerate() {
        let code = code_of(&parent.with_file_name(layer));
        for later in &layers[index + 1..] {
            for path in paths {
                let is_imported = [':', ';'].map(|end| format!("{path}::{later}{end}"));
                assert!(
                    !is_imported.iter().any(|text| code.contains(text)),
                    "{layer} imports {later}"
                );
            }
        }
    }
    layers
}

#[test]
fn the_compiler_reads_as_its_pipeline() {
    let layers = check_order("fks-build/src/lib.rs", &["crate"]).join(" ");
    assert!(layers.ends_with("read check construct emit pipeline front sniff"));
}

#[test]
fn the_core_goes_from_bytes_to_lookups_to_collections() {
    let layers = check_order("fks-core/src/lib.rs", &["crate"]).join(" ");
    assert!(layers.contains("key hash format kernel lookup construct"));
    check_order("fks-core/src/format/mod.rs", &["super"]);
    check_order("fks-core/src/kernel/mod.rs", &["super"]);
    check_order("fks-core/src/lookup/mod.rs", &["super", "lookup"]);
    check_order("fks-core/src/lookup/bytes/mod.rs", &["super", "bytes"]);
}

#[test]
fn nothing_tuned_is_in_the_reference_lookup_or_the_construction() {
    let core = Path::new(env!("CARGO_MANIFEST_DIR")).join("fks-core/src");
    assert!(!code_of(&core.join("lookup/reference")).contains("crate::kernel"));
    let construction = code_of(&core.join("construct"));
    assert!(!construction.contains("crate::kernel"));
    assert!(!construction.replace("lookup::reference", "").contains("crate::lookup"));
}
