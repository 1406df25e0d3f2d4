//! Prints an embedded file: `cargo run -p example-assets -- css/site.css`.

use std::io::Write;

fks::include_table!(SITE);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| "index.html".to_owned());
    let bytes = SITE.get(path.as_str()).ok_or_else(|| format!("there is no {path}"))?;
    Ok(std::io::stdout().write_all(bytes)?)
}

#[test]
fn the_table_agrees_with_the_files() {
    assert_eq!(SITE.get("index.html"), Some(&include_bytes!("../site/index.html")[..]));
    assert_eq!(SITE.get("css/site.css"), Some(&include_bytes!("../site/css/site.css")[..]));
    assert_eq!(SITE.get("robots.txt"), Some(&[][..]));
    assert_eq!((SITE.len(), SITE.get("css")), (3, None));
}
