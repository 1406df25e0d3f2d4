//! Packs each property as the manual's recipe does, and writes ucd-trie's set beside them.

#[path = "src/ucd.rs"]
mod ucd;

use fks_build::Table;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/ucd.rs");
    let table = |file| {
        Table::from_text(file, ucd::text(file)).format("ucd").packed(true).allow("partial-default")
    };
    for (file, name) in [
        ("Scripts", "Script"),
        ("LineBreak", "LineBreak"),
        ("DerivedAge", "Age"),
        ("Blocks", "Block"),
        ("extracted/DerivedGeneralCategory", "Category"),
    ] {
        table(file).value(2).value_type(format!("enum {name}")).write(&name.to_uppercase())?;
    }
    table("DerivedCoreProperties").keep("2=XID_Continue").write("XID")?;

    let trie = ucd_trie::TrieSetOwned::from_codepoints(ucd::identifier_parts())?;
    let trie = trie.as_slice();
    let source = format!(
        "static TRIE: ucd_trie::TrieSet = ucd_trie::TrieSet {{ tree1_level1: &{:?}, tree2_level1: &{:?}, \
         tree2_level2: &{:?}, tree3_level1: &{:?}, tree3_level2: &{:?}, tree3_level3: &{:?} }};",
        trie.tree1_level1,
        trie.tree2_level1,
        trie.tree2_level2,
        trie.tree3_level1,
        trie.tree3_level2,
        trie.tree3_level3,
    );
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/TRIE.rs", source)?)
}
