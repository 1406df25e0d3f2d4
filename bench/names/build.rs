//! Writes each enum three times: under fks's derive, and under strum's with and without phf.

#[path = "src/sets.rs"]
mod sets;

use harness::{Keys, value_of};

fn main() {
    let mut source = String::from("vec![");
    for (set, names) in sets::name_sets().iter().enumerate() {
        let Keys::Text(names) = &names.keys else { continue };
        let contestant = |table: &str, derive: &str, rename: &str, find: &str| {
            let variants = names
                .iter()
                .enumerate()
                .map(|(at, name)| format!("#[{rename} = {name:?})] V{at},"));
            let values: Vec<_> = (0..names.len()).map(value_of).collect();
            format!(
                "{{ #[derive(Clone, Copy)] {derive} enum E {{ {} }}
                    static VALUES: [u32; {}] = {values:?};
                    Contestant::new({set}, TableKind::{table}, #[inline(always)] |name: &str| {find}.map(|e| VALUES[e as usize])) }},",
                variants.collect::<String>(),
                names.len(),
            )
        };
        let (strum, parse) = ("#[derive(strum::EnumString)]", "name.parse::<E>().ok()");
        source += "[";
        source += &contestant("Map", "#[derive(fks::Names)]", "fks(rename", "E::from_name(name)");
        source += &contestant("PlainMatch", strum, "strum(serialize", parse);
        source +=
            &contestant("Phf", &format!("{strum} #[strum(use_phf)]"), "strum(serialize", parse);
        source += "],";
    }
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/contestants.rs", source + "]").unwrap();
    println!("cargo:rerun-if-env-changed=FKS_BENCH_KEYS");
}
