//! The size of Unicode properties in packed tables, and their speed on real text beside their peers.
//!
//! Every code point of each fks table is checked against the file. The peers that carry a later
//! Unicode are checked on the texts.

mod ucd;

use std::collections::{HashMap, HashSet};
use std::hint::black_box;
use std::time::Instant;

use harness::{RunningText, report, running_texts};
use icu_properties::{CodePointMapData, props};
use object::{Object, ObjectSymbol};

fks::include_table!(SCRIPT);
fks::include_table!(LINEBREAK);
fks::include_table!(AGE);
fks::include_table!(BLOCK);
fks::include_table!(CATEGORY);
fks::include_table!(XID);
#[allow(clippy::all)]
mod trie {
    include!(concat!(env!("OUT_DIR"), "/TRIE.rs"));
    pub static SET: &ucd_trie::TrieSet = &TRIE;
}

const ROUNDS: usize = 30;

/// Nanoseconds a character, for one pass.
#[inline(never)]
fn time<T>(text: &[char], out: &mut Vec<T>, get: impl Fn(char) -> T) -> f64 {
    out.clear();
    out.reserve(text.len());
    let start = Instant::now();
    out.extend(black_box(text).iter().map(|&c| get(c)));
    black_box(out);
    start.elapsed().as_secs_f64() * 1e9 / text.len() as f64
}

/// How many times as fast `ours` is on each text, and then on the mean. The two must sort each
/// text's characters into the same classes, bar a few that a later Unicode has moved.
fn race<A: Copy + Eq + std::hash::Hash, B: Copy + Eq + std::hash::Hash>(
    name: &str,
    texts: &[RunningText],
    ours: impl Fn(char) -> A + Copy,
    peer: impl Fn(char) -> B + Copy,
) -> Vec<String> {
    let ratio = |text: &RunningText| {
        let (mut best, mut own, mut peers) = ([f64::INFINITY; 2], Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            best = [
                best[0].min(time(&text.chars, &mut own, ours)),
                best[1].min(time(&text.chars, &mut peers, peer)),
            ];
        }
        let mut classes = HashMap::new();
        let moved = own
            .iter()
            .zip(&peers)
            .filter(|(own, peer)| *classes.entry(*own).or_insert(*peer) != *peer);
        assert!(moved.count() * 50 < own.len(), "{name} differs on {}", text.name);
        best[1] / best[0]
    };
    let mut ratios: Vec<f64> = texts.iter().map(ratio).collect();
    ratios.push(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64));
    [name.to_owned()].into_iter().chain(ratios.iter().map(|ratio| format!("{ratio:.2}"))).collect()
}

fn checked_size(
    file: &str,
    bytes: &[u8],
    get: impl Fn(char) -> Option<&'static str>,
) -> Vec<String> {
    let text = ucd::text(file);
    let expected: HashMap<_, _> = ucd::entries(&text).collect();
    assert!(!expected.is_empty(), "this benchmark needs Debian's unicode-data");
    assert!((char::MIN..=char::MAX).all(|c| get(c) == expected.get(&c.into()).copied()), "{file}");
    vec![file.trim_start_matches("extracted/").to_owned(), bytes.len().to_string()]
}

/// The tables of unicode-ident that this program holds, which are those that XID_Continue reads.
fn unicode_ident_bytes() -> u64 {
    let program = std::fs::read(std::env::current_exe().unwrap()).unwrap();
    let file = object::File::parse(&*program).unwrap();
    let is_table = |symbol: &object::Symbol<'_, '_>| {
        symbol.name().is_ok_and(|name| name.contains("unicode_ident6tables"))
    };
    file.symbols().filter(is_table).map(|symbol| symbol.size()).sum()
}

fn main() {
    let parts: HashSet<_> = ucd::identifier_parts().into_iter().collect();
    let trie = trie::SET;
    assert!(
        (char::MIN..=char::MAX)
            .all(|c| [XID.contains(&c), trie.contains_char(c)] == [parts.contains(&c.into()); 2])
    );
    let trie_bytes = 8
        * (trie.tree1_level1.len() + trie.tree2_level2.len() + trie.tree3_level3.len())
        + trie.tree2_level1.len()
        + trie.tree3_level1.len()
        + trie.tree3_level2.len();
    let sizes = [
        vec!["Table".into(), "Bytes".into()],
        checked_size("Scripts", SCRIPT.as_bytes(), |c| Some(SCRIPT.get(&c)?.name())),
        checked_size("LineBreak", LINEBREAK.as_bytes(), |c| Some(LINEBREAK.get(&c)?.name())),
        checked_size("DerivedAge", AGE.as_bytes(), |c| Some(AGE.get(&c)?.name())),
        checked_size("Blocks", BLOCK.as_bytes(), |c| Some(BLOCK.get(&c)?.name())),
        checked_size("extracted/DerivedGeneralCategory", CATEGORY.as_bytes(), |c| {
            Some(CATEGORY.get(&c)?.name())
        }),
        vec!["XID_Continue".into(), XID.as_bytes().len().to_string()],
        vec!["XID_Continue in ucd-trie".into(), trie_bytes.to_string()],
        vec!["XID_Continue in unicode-ident".into(), unicode_ident_bytes().to_string()],
    ];
    report("range sizes", &sizes);

    let texts = &running_texts();
    let head = ["Property"].into_iter().chain(texts.iter().map(|text| text.name)).chain(["Mean"]);
    let is_part = |c| XID.contains(&c);
    // The optimiser knows nothing about these two, as if they had been read from files.
    let script = fks::PackedMap::<char, Script>::from_bytes(black_box(SCRIPT.as_bytes())).unwrap();
    let xid = fks::PackedSet::<char>::from_bytes(black_box(XID.as_bytes())).unwrap();
    let speeds = [
        head.map(String::from).collect(),
        race(
            "Script, over ICU4X",
            texts,
            |c| SCRIPT.get(&c),
            |c| CodePointMapData::<props::Script>::new().get(c),
        ),
        race(
            "Line break, over ICU4X",
            texts,
            |c| LINEBREAK.get(&c),
            |c| CodePointMapData::<props::LineBreak>::new().get(c),
        ),
        race(
            "Category, over ICU4X",
            texts,
            |c| CATEGORY.get(&c),
            |c| CodePointMapData::<props::GeneralCategory>::new().get(c),
        ),
        race(
            "Script opened at run time, over ICU4X",
            texts,
            |c| script.get(&c),
            |c| CodePointMapData::<props::Script>::new().get(c),
        ),
        race("XID_Continue, over ucd-trie", texts, is_part, |c| trie::SET.contains_char(c)),
        race("XID_Continue, over unicode-ident", texts, is_part, unicode_ident::is_xid_continue),
        race(
            "XID_Continue opened at run time, over unicode-ident",
            texts,
            |c| xid.contains(&c),
            unicode_ident::is_xid_continue,
        ),
    ];
    report("range speeds", &speeds);
}
