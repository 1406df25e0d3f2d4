//! Makes a page of the manual into the documentation of a module of `fks`.
//!
//! The pages link to each other by file name, which is what works in a repository. rustdoc needs the
//! paths of the modules instead.

use std::path::Path;

/// Returns the text of `docs/<module>.md`. The file name has a hyphen for each underscore in
/// `module`.
pub fn page(module: &str) -> std::io::Result<String> {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let file = format!("docs/{}.md", module.replace('_', "-"));
    let text = std::fs::read_to_string(Path::new(&package).join(file))?;
    // These blocks are compiled by a build script, so rustdoc should not call them untested.
    let text = text.replace("```rust,ignore", "```rust");
    // The title becomes the module's summary.
    let mut pieces = text.trim_start_matches("# ").split("](");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_file_name = |name: &str| name.chars().all(|c| c.is_ascii_lowercase() || c == '-');
        page += &match piece.split_once(".md").filter(|(name, _)| is_file_name(name)) {
            Some((name, rest)) => format!("](crate::manual::{}{rest}", name.replace('-', "_")),
            None => format!("]({piece}"),
        };
    }
    Ok(page)
}
