//! What several ways into one file cost: in bytes, and in time to build.

use std::collections::HashSet;
use std::fs;

use harness::report;

use crate::project::{Library, Project, Way};

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}

/// A program that looks each line of `queries.tsv` up with `check`, which has its `cells`.
fn checking(items: &str, check: &str) -> String {
    format!(
        "{items}\nfn main() {{ for line in std::fs::read_to_string(\"queries.tsv\").unwrap().lines() {{
            let cells: Vec<&str> = line.split('\\t').collect(); {check} }} }}"
    )
}

fn bytes_of(project: &Project, queries: &str) -> u64 {
    project.write("queries.tsv", queries);
    project.build_once();
    project.binary().bytes
}

/// The size of the same program with no table.
fn bare_bytes() -> u64 {
    bytes_of(&Project::with_macros(Library::Fks, &checking("", "assert!(!cells.is_empty());")), "a")
}

/// The countries by each of their three codes, with ten columns in a struct.
pub fn countries() {
    const COLUMNS: [&str; 10] = [
        "ISO3166-1-Alpha-2",
        "ISO3166-1-Alpha-3",
        "ISO3166-1-numeric",
        "official_name_en",
        "official_name_fr",
        "Capital",
        "Continent",
        "TLD",
        "Dial",
        "Languages",
    ];
    let Ok(path) = std::env::var("FKS_BENCH_COUNTRIES") else {
        return eprintln!("notice: set FKS_BENCH_COUNTRIES to measure a dataset's size");
    };
    let mut reader = csv::Reader::from_path(&path).unwrap();
    let header = reader.headers().unwrap().clone();
    let positions = COLUMNS.map(|name| header.iter().position(|own| own == name).unwrap());
    let rows: Vec<_> = reader
        .records()
        .map(Result::unwrap)
        .map(|row| positions.map(|at| row[at].trim().to_owned()))
        .collect();
    let queries: String = rows.iter().map(|row| row.join("\t") + "\n").collect();

    let each_field = |field: &dyn Fn(usize) -> String| {
        (0..COLUMNS.len()).map(field).collect::<Vec<_>>().join(", ")
    };
    let fields = each_field(&|at| format!("f{at}: &'static str"));
    let check = format!(
        "for row in [T0.get(cells[0]), T1.get(cells[1]), T2.get(cells[2])] {{
            let row = row.unwrap(); assert!([{}] == cells[..]); }}
        assert!(T0.get(cells[1]).is_none() && T1.get(cells[2]).is_none() && T2.get(cells[0]).is_none());",
        each_field(&|at| format!("row.f{at}")),
    );
    let structure = format!("pub struct Country {{ {fields} }}");
    let table = format!(
        "fks_build::Table::from_file({path:?}).value({COLUMNS:?}).value_type(\"Country {{ {fields} }}\")"
    );
    let index =
        |at: usize| format!(".index(fks_build::Index::new(\"T{at}\").key({:?}))", COLUMNS[at]);
    let write = |at: usize| format!(".key({:?}).write(\"T{at}\").unwrap();", COLUMNS[at]);
    let with_fks = |script: String, tables: usize| {
        let included: String =
            (0..tables).map(|at| format!("fks::include_table!(T{at});")).collect();
        let source = checking(&(included + &structure), &check);
        bytes_of(&Project::with_script(Way::FksScript, &script, &source), &queries)
    };
    let phf_table = |key: usize| {
        let entry = |row: &[String; 10]| {
            format!(
                "{:?} => Country {{ {} }},",
                row[key],
                each_field(&|at| format!("f{at}: {:?}", row[at]))
            )
        };
        let entries = Library::Phf.map(&rows.iter().map(entry).collect::<String>());
        format!("static T{key}: phf::Map<&str, Country> = {entries};")
    };
    let phf = checking(&((0..3).map(phf_table).collect::<String>() + &structure), &check);

    let bare = bare_bytes();
    let sizes = [
        (
            "A table and two indexes",
            with_fks(format!("{table}{}{}{}", index(1), index(2), write(0)), 1),
        ),
        (
            "Three fks tables",
            with_fks((0..3).map(|at| format!("{table}{}", write(at))).collect(), 3),
        ),
        ("Three phf tables", bytes_of(&Project::with_macros(Library::Phf, &phf), &queries)),
    ];
    let lines = sizes.map(|(name, bytes)| row([name, &(bytes - bare).to_string()]));
    report("countries", &[&[row(["Tables", "Bytes added"])][..], &lines].concat());
}

/// The time to build a packed table as its rows and its indexes grow.
pub fn growth(words: &[String]) {
    let mut lines = vec![row(["Table", "Seconds"])];
    for (rows, indexes) in [(80_000, 0), (80_000, 2), (80_000, 4), (160_000, 4), (320_000, 4)] {
        let text: String = words[..rows]
            .iter()
            .map(|word| format!("{word}\ta{word}\tb{word}\tc{word}\td{word}\n"))
            .collect();
        let each = |part: fn(usize) -> String| (1..=indexes).map(part).collect::<String>();
        let script = format!(
            "fks_build::Table::from_file(\"queries.tsv\").header(false).packed(true){}.write(\"T\").unwrap();",
            each(|at| format!(".index(fks_build::Index::new(\"I{at}\").key({}))", at + 1)),
        );
        let check = each(|at| {
            format!(
                "assert!(I{at}.get(cells[{at}]) == Some(cells[0]) && !I{at}.contains_key(\"#\"));"
            )
        });
        let source =
            checking("fks::include_table!(T);", &(check + "assert!(T.contains(cells[0]));"));
        let project = Project::with_script(Way::FksPacked, &script, &source);
        project.write("queries.tsv", &text);
        project.build_once();
        lines.push(row([
            &format!("{rows} rows, {indexes} indexes"),
            &format!("{:.2}", project.build().seconds),
        ]));
    }
    report("growth", &lines);
}

/// The names of PCI devices, by vendor and device.
pub fn devices() {
    let Ok(ids) = fs::read_to_string("/usr/share/misc/pci.ids") else {
        return eprintln!("notice: install Debian's pci.ids to measure tuple keys");
    };
    let (mut vendor, mut seen, mut queries) = (None, HashSet::new(), String::new());
    for (id, name) in
        ids.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once("  "))
    {
        match (id.strip_prefix('\t').map(|id| u16::from_str_radix(id, 16)), vendor) {
            (None, _) => vendor = u16::from_str_radix(id, 16).ok(),
            (Some(Ok(device)), Some(vendor)) if seen.insert((vendor, device)) => {
                queries += &format!("{vendor}\t{device}\t{}\n", name.trim());
            }
            _ => {}
        }
    }
    let fks = |packed: bool| {
        format!(
            "fks_build::Table::from_file(\"queries.tsv\").format(\"lines\").delimiter('\\t').header(false).key([1, 2])\
         .key_type(\"u16\").value(3).comment(\"\").inline_comment(\"\").packed({packed}).write(\"T\").unwrap();"
        )
    };
    let phf = r#"let (text, mut map) = (std::fs::read_to_string("queries.tsv").unwrap(), phf_codegen::Map::new());
        for cells in text.lines().map(|line| line.split('\t').collect::<Vec<_>>()) {
            map.entry((cells[0].parse::<u16>().unwrap(), cells[1].parse::<u16>().unwrap()), format!("{:?}", cells[2]));
        }
        let source = format!("static T: phf::Map<(u16, u16), &str> = {};", map.build());
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/T.rs", source).unwrap();"#;
    let source = checking(
        r#"include!(concat!(env!("OUT_DIR"), "/T.rs"));"#,
        "let key: (u16, u16) = (cells[0].parse().unwrap(), cells[1].parse().unwrap());
        assert!(T.get(&key).is_some_and(|name| name[..] == *cells[2]) && T.get(&(0xfffb, key.1)).is_none());",
    );
    let (bare, mut lines) = (bare_bytes(), vec![row(["Table", "Seconds", "Bytes added"])]);
    for (way, script) in
        [(Way::FksPacked, fks(true)), (Way::FksScript, fks(false)), (Way::PhfScript, phf.into())]
    {
        let project = Project::with_script(way, &script, &source);
        let bytes = bytes_of(&project, &queries) - bare;
        let name = format!("{}, {} devices", way.name(), seen.len());
        lines.push(row([&name, &format!("{:.2}", project.build().seconds), &bytes.to_string()]));
    }
    report("devices", &lines);
}
