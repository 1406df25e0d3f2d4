//! Four tables from one manifest: `cargo run -p example-manifest -- O Na`.

/// An element's state at room temperature. data/elements.csv names the variants.
#[derive(Debug, PartialEq)]
pub enum Phase {
    /// Like carbon.
    Solid,
    /// Like bromine.
    Liquid,
    /// Like oxygen.
    Gas,
}

fks::include_table!(ELEMENTS);
fks::include_table!(PHASES);
fks::include_table!(COMPOUNDS);
fks::include_table!(COLOURS);

fn describe(symbol: &str) -> Option<String> {
    let Element { name, number, mass, .. } = ELEMENTS.get(symbol)?;
    let mut line = format!("{symbol}: {name}, mass {mass}, {:?}", PHASES[number]);
    if let Some(colour) = COLOURS.get(symbol) {
        line += &format!(", drawn in #{colour:06x}");
    }
    if let Some(compounds) = COMPOUNDS.get(symbol) {
        line += &format!(", found in {}", compounds.join(" and "));
    }
    Some(line)
}

fn main() {
    let mut symbols: Vec<String> = std::env::args().skip(1).collect();
    if symbols.is_empty() {
        symbols.extend(ELEMENTS.keys().map(ToString::to_string));
    }
    for symbol in symbols {
        println!("{}", describe(&symbol).unwrap_or_else(|| format!("{symbol}: unknown")));
    }
}

#[test]
fn every_table_answers() {
    let oxygen = "O: oxygen, mass 15.999, Gas, drawn in #ff2020, found in water and carbon dioxide";
    assert_eq!(describe("O").as_deref(), Some(oxygen));
    assert_eq!(describe("Br").as_deref(), Some("Br: bromine, mass 79.904, Liquid"));
    assert_eq!(describe("o"), None);
    assert_eq!(ELEMENTS["He"].electronegativity, None);
    assert!(ELEMENTS.values().map(|element| element.number).is_sorted());
}
