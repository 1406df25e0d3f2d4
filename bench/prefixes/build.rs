//! Writes each set's keys as an fks map and as a phf map. A key's value is its number.

fn main() {
    let mut source = String::from("[");
    for set in harness::prefix_sets() {
        let (mut entries, mut phf) = (String::new(), phf_codegen::Map::new());
        for (number, key) in set.keys.iter().enumerate() {
            entries += &format!("{key:?} => {number},");
            phf.entry(key.as_str(), number.to_string());
        }
        let lengths = || set.keys.iter().map(String::len);
        let (shortest, longest) = (lengths().min().unwrap(), lengths().max().unwrap());
        source += &format!("race!({{ {entries} }}, {}, {shortest}, {longest}),", phf.build());
    }
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/races.rs", source + "]").unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
