//! Builds a table of every kind on the host.

#[path = "src/samples.rs"]
mod samples;

use std::path::PathBuf;
use std::{env, fs};

use samples::{SHAPES, compound, long, packed, short, signed, unsigned, wide};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut source = String::from("[");
    for (at, shape) in SHAPES.into_iter().enumerate() {
        source += "Tables {";
        macro_rules! table {
            ($field:ident: $builder:ident of $key:ident, caseless = $caseless:literal) => {
                let mut table: fks_build::$builder<_> =
                    (0..shape.count).map(|i| ($key(i), i.to_string())).collect();
                table.c(shape.c).family(shape.family).ignore_ascii_case($caseless);
                source += &format!("{}: {},", stringify!($field), table.try_build().unwrap());
            };
        }
        table!(short: Map of short, caseless = false);
        table!(long: Map of long, caseless = false);
        table!(caseless: OrderedMap of long, caseless = true);
        table!(signed: Map of signed, caseless = false);
        table!(unsigned: OrderedMap of unsigned, caseless = false);
        table!(wide: Map of wide, caseless = false);
        table!(compound: Map of compound, caseless = false);
        source += "packed: [";
        for (kind, bytes) in packed(shape).into_iter().enumerate() {
            fs::write(out.join(format!("{at}-{kind}.fks")), bytes).unwrap();
            source += &format!("include_bytes!(\"{at}-{kind}.fks\"),");
        }
        source += "] },";
    }
    fs::write(out.join("tables.rs"), source + "]").unwrap();
    let large = fks_core::packed::Builder::new().set([usize::MAX]).unwrap();
    fs::write(out.join("large.fks"), large).unwrap();
    fs::write(out.join("host_max.rs"), usize::MAX.to_string()).unwrap();
    println!("cargo::rerun-if-changed=src/samples.rs");
}
