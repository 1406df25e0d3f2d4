//! The recipes in the manual are the code that the build script runs, on the files that it reads.

use std::fs;
use std::path::Path;

fn unindented(text: &str) -> String {
    text.lines().map(str::trim_start).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_manual_shows_what_is_compiled() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &str| fs::read_to_string(package.join(path)).unwrap();
    let (page, script) = (read("../../docs/data-files.md"), unindented(&read("build/recipes.rs")));
    let recipes: Vec<_> = page.split("\n`data/").skip(1).collect();
    assert_eq!(recipes.len(), script.matches(".write(").count());
    for recipe in recipes {
        let (name, _) = recipe.split_once('`').unwrap();
        let mut blocks =
            recipe.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1);
        assert_eq!(blocks.next(), Some(&*read(&format!("data/{name}"))));
        assert!(script.contains(&unindented(blocks.next().unwrap())), "{name}");
    }
}
