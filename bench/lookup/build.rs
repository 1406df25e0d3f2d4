//! Generates each kind of fks table for each key set.

use std::fmt::Write;

use fks::packed::Builder;
use harness::source::{MOST_ARMS, Source, arms, our_sets, out_file};
use harness::{Keys, TableKind, value_of, words};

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

        if keys.len() <= MOST_ARMS {
            let entries = arms(&keys, |key, value| format!("{key} => Some({value})"));
            let get =
                format!("fks::fks_match!(q, {{ {} {entries} _ => None }})", set.fks_options());
            source.add(at, set, TableKind::Match, "", &get);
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
    }
    let words = words().unwrap_or_default();
    std::fs::write(
        out_file("words.fks"),
        Builder::new().map(words.iter().zip((0..).map(value_of))).unwrap(),
    )
    .unwrap();
    source.write();
}
