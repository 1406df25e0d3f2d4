//! Times `longest_prefix` beside a loop over phf and beside aho-corasick, and `get_bytes` beside
//! `get`. Every answer is checked.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;

use aho_corasick::automaton::Automaton;
use aho_corasick::dfa::DFA;
use aho_corasick::{Anchored, Input, MatchKind, StartKind};
use harness::{MISS, PrefixSet, prefix_sets, report};

const ROUNDS: usize = 15;

/// Answers every query, in a loop that is compiled for one contestant.
type Pass<'a> = &'a dyn Fn(&[&str], &mut Vec<u32>);

/// A [`Pass`]. This is a macro so that the lookup is inlined into the loop, for every contestant.
macro_rules! pass {
    (|$text:ident| $find:expr) => {
        &|queries: &[&str], out: &mut Vec<u32>| {
            for (&$text, answer) in queries.iter().zip(out) {
                *answer = $find.unwrap_or(MISS);
            }
        }
    };
}

/// Nanoseconds a query. Each contestant runs in every round, so that a slow spell of the machine falls
/// on all alike.
fn best_times<const N: usize>(passes: [Pass; N], queries: &[&str], expected: &[u32]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (pass, best) in passes.iter().zip(&mut best) {
            let mut out = vec![MISS - 1; queries.len()];
            let start = Instant::now();
            black_box(pass)(black_box(queries), &mut out);
            *best = best.min(start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64);
            assert!(out == expected, "a wrong answer");
        }
    }
    best
}

/// The contestants whose tables are `static`s.
struct Statics {
    map: &'static fks::Map<&'static str, u32>,
    longest_prefix: Pass<'static>,
    phf_loop: Pass<'static>,
    get: Pass<'static>,
    get_bytes: Pass<'static>,
}

macro_rules! race {
    ({ $($entries:tt)* }, $phf:expr, $shortest:literal, $longest:literal) => {{
        static MAP: fks::Map<&str, u32> = fks::fks_map! { $($entries)* };
        static PHF: phf::Map<&str, u32> = $phf;
        Statics {
            map: &MAP,
            longest_prefix: pass!(|text| MAP.longest_prefix(text).map(|(_, &value)| value)),
            phf_loop: pass!(|text| {
                let mut lengths = ($shortest..text.len().min($longest) + 1).rev();
                lengths.find_map(|len| PHF.get(text.get(..len)?)).copied()
            }),
            get: pass!(|word| MAP.get(word).copied()),
            get_bytes: pass!(|word| MAP.get_bytes(word.as_bytes()).copied()),
        }
    }};
}

fn row(set: &PrefixSet, statics: &Statics) -> Vec<String> {
    let queries: Vec<_> = set.starts.iter().map(|&start| &set.text[start..]).collect();
    let longest = |&start: &usize| set.longest_at(start).map_or(MISS, |key| key as u32);
    let expected: Vec<_> = set.starts.iter().map(longest).collect();

    let numbers: HashMap<_, _> = set.keys.iter().map(String::as_str).zip(0_u32..).collect();
    let bytes = fks::packed::Builder::new().map(set.keys.iter().zip(0_u32..)).unwrap();
    let packed = fks::PackedMap::<&str, u32>::from_bytes(&bytes).unwrap();
    // The DFA is the fastest of its automata, and calling it directly saves a dynamic call.
    let mut builder = DFA::builder();
    builder.match_kind(MatchKind::LeftmostLongest).start_kind(StartKind::Anchored);
    let dfa = builder.build(&set.keys).unwrap();
    // The optimiser knows nothing about this, as if it were in another crate.
    let hidden = black_box(statics.map);
    let [own, phf, automaton, in_hidden, in_packed] = best_times(
        [
            statics.longest_prefix,
            statics.phf_loop,
            pass!(|text| {
                let found = dfa.try_find(&Input::new(text).anchored(Anchored::Yes)).unwrap();
                found.map(|found| found.pattern().as_u32())
            }),
            pass!(|text| hidden.longest_prefix(text).map(|(_, &value)| value)),
            pass!(|text| packed.longest_prefix(text).map(|(_, value)| value)),
        ],
        &queries,
        &expected,
    );

    // Each key that was found, or after a miss the text's first character.
    let word = |(text, &key): (&&str, &u32)| match set.keys.get(key as usize) {
        Some(key) => key.clone(),
        None => text.chars().take(1).collect(),
    };
    let words: Vec<String> = queries.iter().zip(&expected).map(word).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let expected: Vec<_> = words.iter().map(|word| *numbers.get(word).unwrap_or(&MISS)).collect();
    let [get, get_bytes] = best_times([statics.get, statics.get_bytes], &words, &expected);

    let lengths = || set.keys.iter().map(String::len);
    let mut row = vec![
        set.name.to_owned(),
        set.keys.len().to_string(),
        format!("{} to {}", lengths().min().unwrap(), lengths().max().unwrap()),
        queries.len().to_string(),
        format!("{own:.1}"),
    ];
    let ratios = [phf / own, automaton / own, phf / in_hidden, phf / in_packed, get / get_bytes];
    row.extend(ratios.map(|ratio| format!("{ratio:.2}")));
    row.push(dfa.memory_usage().div_ceil(1024).to_string());
    row
}

fn main() {
    let head = [
        "Set",
        "Keys",
        "Lengths",
        "Queries",
        "fks, ns",
        "Over the phf loop",
        "Over aho-corasick",
        "Behind a reference, over the phf loop",
        "Packed, over the phf loop",
        "get_bytes over get",
        "aho-corasick, KiB",
    ];
    let statics: &[Statics] = &include!(concat!(env!("OUT_DIR"), "/races.rs"));
    let sets = prefix_sets();
    assert_eq!(sets.len(), statics.len(), "the installed texts have changed; build this again");
    let mut rows = vec![head.map(String::from).to_vec()];
    rows.extend(sets.iter().zip(statics).map(|(set, statics)| row(set, statics)));
    report("prefixes", &rows);
}
