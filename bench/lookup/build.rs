//! Generates each kind of fks table for each key set.

use std::fmt::Write;

use fks::packed::Builder;
use fks_build::{Index, Table};
use harness::source::{MOST_ARMS, Source, arms, our_sets, out_file};
use harness::{KeySet, Keys, TableKind, value_of, words};

/// The most keys of an ordered map or an index, which would otherwise double the time to compile.
const MOST_IN_VARIANTS: usize = 25_000;

fn main() {
    let mut source = Source::default();
    for (at, set) in our_sets() {
        let set = &set;
        let (keys, key, q) = (set.literals(), set.key_type(), set.borrowed());

        // In a module of its own, as in a real program, where it may land in another codegen unit.
        let map = set.fks_map(&format!("MAP_{at}"));
        writeln!(source.items, "mod map_{at} {{ {map} }}\nuse map_{at}::MAP_{at};").unwrap();
        source.add(at, set, TableKind::Map, "", &format!("MAP_{at}.get({q}).copied()"));
        source.add(
            at,
            set,
            TableKind::MapElsewhere,
            "",
            &format!("elsewhere::MAP_{at}.get({q}).copied()"),
        );
        let hidden = format!("let map = std::hint::black_box(&MAP_{at});");
        source.add(at, set, TableKind::MapOpaque, &hidden, &format!("map.get({q}).copied()"));
        source.add(at, set, TableKind::MapWrapped, "", &format!("elsewhere::get_{at}(q)"));

        source.add_or_miss(at, set, TableKind::MapOr, "", &format!("MAP_{at}.get_or({q}, MISS)"));
        source.add_or_miss(
            at,
            set,
            TableKind::MapOpaqueOr,
            &hidden,
            &format!("map.get_or({q}, MISS)"),
        );
        if keys.len() <= MOST_IN_VARIANTS {
            add_ordered(&mut source, at, set);
            add_index(&mut source, at, set);
        }

        if keys.len() <= MOST_ARMS {
            let entries = arms(&keys, |key, value| format!("{key} => Some({value})"));
            let get =
                format!("fks::fks_match!(q, {{ {} {entries} _ => None }})", set.fks_options());
            source.add(at, set, TableKind::Match, "", &get);
            let entries = arms(&keys, |key, value| format!("{key} => {value}"));
            let get =
                format!("fks::fks_match!(q, {{ {} {entries} _ => MISS }})", set.fks_options());
            source.add_or_miss(at, set, TableKind::MatchOr, "", &get);
            if set.is_text() {
                add_names(&mut source, at, set);
            }
        }

        let (builder, values) =
            (Builder::new().ignore_ascii_case(set.is_caseless()), (0..).map(value_of));
        let bytes = match &set.keys {
            Keys::Text(keys) | Keys::Caseless(keys) => builder.map(keys.iter().zip(values)),
            Keys::U32(keys) => builder.map(keys.iter().zip(values)),
            Keys::U64(keys) => builder.map(keys.iter().zip(values)),
        };
        let file = out_file(&format!("{at}.fks"));
        std::fs::write(&file, bytes.unwrap()).unwrap();
        let packed = format!("fks::PackedMap::__embedded(include_bytes!({file:?}))");
        writeln!(source.items, "static PACKED_{at}: fks::PackedMap<{key}, u32> = {packed};")
            .unwrap();
        source.add(at, set, TableKind::Packed, "", &format!("PACKED_{at}.get({q})"));
        source.add_or_miss(
            at,
            set,
            TableKind::PackedOr,
            "",
            &format!("PACKED_{at}.get_or({q}, MISS)"),
        );
        let hidden = format!("let map = std::hint::black_box(&PACKED_{at});");
        source.add(at, set, TableKind::PackedOpaque, &hidden, &format!("map.get({q})"));
    }
    let words = words().unwrap_or_default();
    std::fs::write(
        out_file("words.fks"),
        Builder::new().map(words.iter().zip((0..).map(value_of))).unwrap(),
    )
    .unwrap();
    source.write();
}

fn add_ordered(source: &mut Source, at: usize, set: &KeySet) {
    let q = set.borrowed();
    source.items += &set.fks_ordered_map(&format!("ORDERED_{at}"));
    source.add(at, set, TableKind::Ordered, "", &format!("ORDERED_{at}.get({q}).copied()"));
    let hidden = format!("let map = std::hint::black_box(&ORDERED_{at});");
    source.add(at, set, TableKind::OrderedOpaque, &hidden, &format!("map.get({q}).copied()"));
}

/// The keys are an index of a table that has the values under other keys.
fn add_index(source: &mut Source, at: usize, set: &KeySet) {
    let keys = match &set.keys {
        Keys::Text(keys) | Keys::Caseless(keys) => keys.clone(),
        Keys::U32(keys) => keys.iter().map(u32::to_string).collect(),
        Keys::U64(keys) => keys.iter().map(u64::to_string).collect(),
    };
    let rows: Vec<_> = keys.iter().zip((0..).map(value_of)).collect();
    let index = Index::new(format!("INDEX_{at}")).key(1).key_type(set.key_type());
    let table = Table::from_data("rows", rows).key(2).key_type("u32").value(2).value_type("u32");
    table.index(index.ignore_ascii_case(set.is_caseless())).write(&format!("ROWS_{at}")).unwrap();
    writeln!(source.items, "fks::include_table!(ROWS_{at});").unwrap();
    source.add(
        at,
        set,
        TableKind::Index,
        "",
        &format!("INDEX_{at}.get({}).copied()", set.borrowed()),
    );
}

/// An enum whose discriminants are the values.
fn add_names(source: &mut Source, at: usize, set: &KeySet) {
    let variants =
        arms(&set.literals(), |key, value| format!("#[fks(rename = {key})] V{value} = {value}"));
    let case = set.is_caseless();
    writeln!(
        source.items,
        "#[derive(fks::Names)] #[fks(ignore_ascii_case = {case})] enum Names{at} {{ {variants} }}"
    )
    .unwrap();
    let get = format!("Names{at}::from_name(q).map_or(MISS, |variant| variant as u32)");
    source.add_or_miss(at, set, TableKind::NamesOr, "", &get);
}
