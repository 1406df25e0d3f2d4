//! Each top-level module imports only from those that lib.rs declares before it.

use std::fs;
use std::path::Path;

/// The code of a module and all within it, less its comments.
fn code_of(path: &Path) -> String {
    let Ok(children) = fs::read_dir(path) else {
        let text = fs::read_to_string(path.with_extension("rs")).unwrap();
        return text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    };
    children.map(|child| code_of(&child.unwrap().path())).collect()
}

#[test]
fn imports_point_one_way() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = fs::read_to_string(src.join("lib.rs")).unwrap();
    let layers: Vec<_> =
        lib.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert!(layers.ends_with(&["read", "check", "construct", "emit", "pipeline", "front"]));
    for (index, layer) in layers.iter().enumerate() {
        let code = code_of(&src.join(layer));
        for later in &layers[index + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{layer} imports {later}");
        }
    }
}
