//! What the fuzz targets of the readers share.

use std::path::Path;

use fks_build::__private::model::Value;
use fks_build::__private::{Input, OptionValue, Options, Target, generate, load, pack};
use fks_cli::inspect::{Listing, PackedInspector, TrialTable};

/// A range may stand for 100 million keys, which is allowed but is too slow to fuzz.
fn has_only_small_numbers(file: &[u8]) -> bool {
    let is_digit = |byte: &u8| byte.is_ascii_hexdigit() || *byte == b'_';
    file.is_ascii() && file.split(|byte| !is_digit(byte)).all(|number| number.len() <= 2)
}

/// A value as a packed table has it, with no names. It is text, since NaN is not equal to itself.
fn as_stored(value: Value) -> String {
    match value {
        Value::Struct { values, .. } | Value::Tuple(values) | Value::List(values) => {
            format!("{:?}", values.into_iter().map(as_stored).collect::<Vec<_>>())
        }
        Value::Bytes(bytes) => {
            as_stored(Value::List(bytes.iter().map(|&byte| Value::Unsigned(byte.into())).collect()))
        }
        Value::Some(value) => format!("Some({})", as_stored(*value)),
        Value::TextVariant { position, .. } => as_stored(Value::Unsigned(position.into())),
        other => format!("{other:?}"),
    }
}

/// Reads a file through to generated source and a packed table, which must agree with what was read.
///
/// `input` is lines of `option=value`, then a line of `--`, then the file. Its first byte chooses
/// among the `extensions`.
pub fn compile(input: &[u8], extensions: &[&str]) {
    let Some((&choice, input)) = input.split_first() else { return };
    let Some(end) = input.windows(3).position(|mark| mark == b"--\n") else { return };
    let mut options = Options::default();
    for line in String::from_utf8_lossy(&input[..end]).lines() {
        let Some((name, value)) = line.split_once('=') else { continue };
        let setting = match value.contains('|') && !matches!(name, "keep" | "pattern") {
            true => OptionValue::List(
                value.split('|').map(|item| OptionValue::Text(item.into())).collect(),
            ),
            false => OptionValue::Text(value.into()),
        };
        if (name == "key-range" || value.eq_ignore_ascii_case("ucd"))
            && !has_only_small_numbers(&input[end..])
        {
            return;
        }
        let _ = options.set(name, setting);
    }
    let path = Path::new("data").with_extension(extensions[usize::from(choice) % extensions.len()]);
    let file = Input { path: path.clone(), bytes: input[end + 3..].to_vec() };
    let read = || load(file.clone(), &options, &|_, _| {});
    let dataset = match read() {
        Ok(dataset) => dataset,
        Err(error) => return assert!(error.to_string().contains("data")),
    };

    if let Ok(table) = read().and_then(|dataset| TrialTable::new(dataset, None)) {
        for at in table.listing.positions().take(8) {
            let _ = table.find(&table.listing.key(at).to_string());
        }
    }
    if let Ok(bytes) = read().and_then(pack) {
        let listing = read().and_then(|dataset| Listing::new(dataset, None)).unwrap();
        let packed = PackedInspector::open(&path, &bytes).expect("what was packed opens");
        let entry =
            |key: Value, value: Option<Value>| format!("{key:?} {:?}", value.map(as_stored));
        let mut found: Vec<_> = packed
            .positions()
            .map(|at| entry(packed.key(at).unwrap(), packed.value(at).unwrap()))
            .collect();
        let mut expected: Vec<_> =
            listing.positions().map(|at| entry(listing.key(at), listing.value(at))).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
    if let Err(error) = generate(dataset, Target::Static { name: "TABLE", packed_file: None }) {
        assert!(!error.to_string().is_empty());
    }
}
