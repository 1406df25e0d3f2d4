//! A randomly damaged file must give either an error that names it, or the same entries as an
//! independent reader finds.

#![cfg(all(feature = "json", feature = "toml"))]

use fastrand::Rng;
use fks_build::__private::{Input, Options, load};
use serde_json::Value as Json;

/// The fields `k` and `v` of each record, as text.
type Records = Vec<[Json; 2]>;

struct Sample {
    path: &'static str,
    text: &'static str,
    oracle: fn(&str) -> Option<Records>,
}

const SAMPLES: [Sample; 4] = [
    Sample { path: "t.csv", text: "k,v\n\"a\"\"é\",1\r\nb,22\n,\ncd,\n", oracle: from_csv },
    Sample {
        path: "t.json",
        text: r#"[{"k": ["a\u00e9", "é"], "v": 1}, {"k": "b", "v": null, "w": [{}]}]"#,
        oracle: |text| Some(fields(serde_json::from_str::<Vec<Json>>(text).ok()?)),
    },
    Sample {
        path: "t.jsonl",
        text: "{\"k\": \"é\", \"v\": 1}\r\n{\"k\": true, \"v\": \"2\"}",
        oracle: |text| {
            let values = serde_json::Deserializer::from_str(text).into_iter();
            Some(fields(values.collect::<Result<Vec<Json>, _>>().ok()?))
        },
    },
    Sample {
        path: "t.toml",
        text: "[a]\nk = 'é'\nv = 1\n[b]\nk = \"\"\"\nx\"\"\"\nw = { v = [1.5] }\n",
        oracle: |text| {
            Some(fields(toml::from_str::<serde_json::Map<_, _>>(text).ok()?.into_values()))
        },
    },
];

fn fields(records: impl IntoIterator<Item = Json>) -> Records {
    records.into_iter().map(|record| [record["k"].clone(), record["v"].clone()]).collect()
}

fn from_csv(text: &str) -> Option<Records> {
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.flexible(true).has_headers(false);
    let rows = reader.from_reader(text.as_bytes()).into_records().map(Result::unwrap);
    let mut rows = rows.filter(|row| row.iter().any(|cell| !cell.is_empty()));
    let (k, v) = rows.find_map(|row| {
        let column = |name| row.iter().position(|cell| cell == name);
        column("k").zip(column("v"))
    })?;
    Some(rows.map(|row| [row.get(k).into(), row.get(v).into()]).collect())
}

/// The entries of `records`, sorted, as text.
fn expected(records: Records) -> Vec<[String; 2]> {
    let text = |value: &Json| match value {
        Json::String(text) => text.clone(),
        Json::Null => String::new(),
        other => other.to_string(),
    };
    let mut entries = Vec::new();
    for [key, value] in records.iter().filter(|[key, _]| !key.is_null()) {
        let keys = key.as_array().map_or(std::slice::from_ref(key), Vec::as_slice);
        entries.extend(keys.iter().map(|key| [text(key), text(value).trim().to_owned()]));
    }
    entries.sort();
    entries
}

#[test]
fn damaged_files_give_the_right_entries_or_an_error_that_names_them() {
    let mut options = Options::default();
    for (name, text) in [("key", "k"), ("value", "v"), ("value-type", "Option<u8>")] {
        options.set(name, text.into()).unwrap();
    }
    let mut rng = Rng::with_seed(3);
    for Sample { path, text, oracle } in SAMPLES {
        let mut accepted = 0;
        for _ in 0..1500 {
            let mut bytes = text.as_bytes().to_vec();
            for _ in 0..rng.usize(1..4) {
                let (at, other) = (rng.usize(..bytes.len()), rng.usize(..bytes.len()));
                match rng.u8(..3) {
                    0 => drop(bytes.remove(at)),
                    1 => bytes.insert(at, bytes[other]),
                    _ => bytes[at] = bytes[other],
                }
            }
            let damaged = String::from_utf8_lossy(&bytes).into_owned();
            let entries = match load(Input { path: path.into(), bytes }, &options, &|_, _| {}) {
                Ok(dataset) => dataset.entries,
                Err(error) => {
                    assert!(error.to_string().starts_with(path), "{error}");
                    continue;
                }
            };
            // fks reads a lone `""` as a row, but the csv crate cannot tell it from a blank line.
            if path == "t.csv" && damaged.split(['\n', '\r']).any(|line| line == "\"\"") {
                continue;
            }
            let entry = |at| [entries.key(at), entries.value(at).unwrap()].map(|v| v.to_string());
            let mut found: Vec<_> = (0..entries.len()).map(entry).collect();
            found.sort();
            assert_eq!(Some(found), oracle(&damaged).map(expected), "{damaged:?}");
            accepted += 1;
        }
        assert!(accepted > 50, "{path}: {accepted}");
    }
}
