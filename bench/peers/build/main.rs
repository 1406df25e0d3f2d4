//! Generates each peer's table for each key set, in the way that its documentation recommends.

mod gperf;

use std::fmt::Write;

use harness::source::{MOST_ARMS, Source, arms};
use harness::{KeySet, Keys, TableKind, key_sets, value_of};

const ALL_PEERS: bool = cfg!(feature = "all");

fn main() {
    let mut source = Source::default();
    for (at, set) in key_sets().into_iter().enumerate() {
        hashify(&mut source, at, &set);
        if ALL_PEERS {
            gperf::add(&mut source, at, &set);
        }
        exact_tables(&mut source, at, set);
    }
    source.write();
}

fn hashify(source: &mut Source, at: usize, set: &KeySet) {
    let keys = set.literals();
    let query = if set.is_text() { "q.as_bytes()" } else { "&q.to_be_bytes()" };
    let case = if set.is_caseless() { "_ignore_case" } else { "" };
    let entries = arms(&keys, |key, value| format!("{key} => {value}"));
    let key = set.key_type();
    source.items += &format!(
        "#[inline(always)] fn hashify_{at}(q: {key}) -> Option<&'static u32> {{ hashify::map{case}!({query}, u32, {entries}) }}\n"
    );
    source.add(at, set, TableKind::Hashify, "", &format!("hashify_{at}(q).copied()"));
    source.add_or_miss(
        at,
        set,
        TableKind::HashifyOr,
        "",
        &format!("hashify_{at}(q).copied().unwrap_or(MISS)"),
    );
    source.add_or_miss(
        at,
        set,
        TableKind::HashifyDerefOr,
        "",
        &format!("*hashify_{at}(q).unwrap_or(&MISS)"),
    );
    if keys.len() <= MOST_ARMS {
        let entries = arms(&keys, |key, value| format!("{key} => Some({value})"));
        let get = format!("hashify::fnc_map{case}!({query}, {entries} _ => None)");
        source.add(at, set, TableKind::HashifyMatch, "", &get);
        let entries = arms(&keys, |key, value| format!("{key} => {value}"));
        let get = format!("hashify::fnc_map{case}!({query}, {entries} _ => MISS)");
        source.add_or_miss(at, set, TableKind::HashifyMatchOr, "", &get);
    }
}

/// The peers that match exactly. To ignore case they get lower-case keys and lower the query on the
/// stack, which is quicker than any wrapper type.
fn exact_tables(source: &mut Source, at: usize, mut set: KeySet) {
    let mut prepare = "";
    if let Keys::Caseless(keys) = &mut set.keys {
        keys.iter_mut().for_each(|key| key.make_ascii_lowercase());
        prepare = "let mut buffer = [0; 64]; let q = crate::lowered(q, &mut buffer)?;";
    }
    let (keys, key, q) = (set.literals(), set.key_type(), set.borrowed());
    let values: Vec<u32> = (0..keys.len()).map(value_of).collect();

    macro_rules! generated {
        ($keys:expr) => {{
            let keys: Vec<_> = $keys.collect();
            let mut phf = phf_codegen::Map::new();
            for (&key, value) in keys.iter().zip(&values) {
                phf.entry(key, value.to_string());
            }
            [phf.build().to_string(), quickphf_codegen::build_map(&keys, &values).to_string()]
        }};
    }
    let [phf, quickphf] = match &set.keys {
        Keys::Text(keys) | Keys::Caseless(keys) => generated!(keys.iter().map(String::as_str)),
        Keys::U32(keys) => generated!(keys.iter().copied()),
        Keys::U64(keys) => generated!(keys.iter().copied()),
    };
    writeln!(source.items, "static PHF_{at}: phf::Map<{key}, u32> = {phf};").unwrap();
    if ALL_PEERS {
        let frozen = if set.is_text() { "fz_string_map" } else { "fz_scalar_map" };
        let entries = arms(&keys, |key, value| format!("{key}: {value}"));
        writeln!(
            source.items,
            "static QUICKPHF_{at}: quickphf::PhfMap<{key}, u32> = {quickphf};
             frozen_collections::{frozen}!(static FROZEN_{at}: Frozen{at}<{key}, u32>, {{ {entries} }});"
        )
        .unwrap();
    }

    let mut add = |table, setup: &str, get: String| {
        source.add(at, &set, table, setup, &format!("{prepare} {get}"))
    };
    add(TableKind::Phf, "", format!("PHF_{at}.get({q}).copied()"));
    let setup = format!(
        "let map: hashbrown::HashMap<{key}, u32> = PHF_{at}.entries().map(|(&k, &v)| (k, v)).collect();"
    );
    add(TableKind::Hashbrown, &setup, format!("map.get({q}).copied()"));
    if !ALL_PEERS {
        return;
    }
    add(TableKind::Quickphf, "", format!("QUICKPHF_{at}.get({q}).copied()"));
    add(TableKind::Frozen, "", format!("FROZEN_{at}.get({q}).copied()"));
    if keys.len() <= MOST_ARMS {
        let entries = arms(&keys, |key, value| format!("{key} => Some({value})"));
        add(TableKind::PlainMatch, "", format!("match q {{ {entries} _ => None }}"));
    }
}
