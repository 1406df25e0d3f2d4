//! What the fuzz targets of the readers share.

use std::path::Path;

use fks_build::__private::model::Value;
use fks_build::__private::{
    Input, OPTIONS, OptionValue, Options, Target, generate, load, pack, read_manifest,
};
use fks_build::Format;
use fks_cli::inspect::{Listing, PackedInspector, TrialTable};
use fks_cli::sniff::{Proposal, Report};
use fks_codegen::escape::is_control_or_bidi;

/// A range may stand for 100 million keys, which is allowed but is too slow to fuzz.
fn has_only_small_numbers(file: &[u8], digits: usize) -> bool {
    let is_digit = |byte: &u8| byte.is_ascii_hexdigit() || *byte == b'_';
    file.is_ascii() && file.split(|byte| !is_digit(byte)).all(|number| number.len() <= digits)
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

/// A file, and the options to read it with.
struct Case {
    settings: Vec<(String, OptionValue)>,
    file: Input,
}

impl Case {
    /// `input` is lines of `option=value`, then a line of `--`, then the file. Its first byte chooses
    /// among the `extensions`.
    fn parse(input: &[u8], extensions: &[&str]) -> Option<Self> {
        let (&choice, input) = input.split_first()?;
        let end = input.windows(3).position(|mark| mark == b"--\n")?;
        let mut settings = Vec::new();
        for line in String::from_utf8_lossy(&input[..end]).lines() {
            let Some((name, value)) = line.split_once('=') else { continue };
            let setting = match value.contains('|') && !matches!(name, "keep" | "pattern") {
                true => OptionValue::List(value.split('|').map(OptionValue::from).collect()),
                false => OptionValue::Text(value.into()),
            };
            settings.push((name.to_owned(), setting));
        }
        let path =
            Path::new("data").with_extension(extensions[usize::from(choice) % extensions.len()]);
        Some(Self { settings, file: Input { path, bytes: input[end + 3..].to_vec() } })
    }
}

/// Asks `fks sniff` for a manifest. It must build with no warning, and be safe to print. If sniff has
/// nothing to say about a file of cells, each word of the file must be in the table or in its header.
pub fn sniff(input: &[u8]) {
    let extensions = ["csv", "tsv", "txt", "dat", "json", "jsonl", "toml", "properties"];
    let Some(Case { settings, file }) = Case::parse(input, &extensions) else { return };
    let may_have_ranges = file.bytes.windows(2).any(|pair| pair == b".." || pair == b"t>");
    if may_have_ranges && !has_only_small_numbers(&file.bytes, 4) {
        return;
    }
    let mut explicit = Proposal::new(&file.path, None).unwrap();
    for (name, value) in &settings {
        if OPTIONS.iter().any(|spec| spec.name == name && Proposal::takes(spec)) {
            let _ = explicit.set_explicit(name, value.clone());
        }
    }
    let Report { manifest: Ok(manifest), notes } = fks_cli::sniff::sniff(&file, explicit) else {
        return;
    };
    assert!(
        !manifest.contains(|c| is_control_or_bidi(c) && !matches!(c, '\n' | '\t')),
        "{manifest:?}"
    );
    let tables = read_manifest(Input { path: "fks.toml".into(), bytes: manifest.into_bytes() });
    let options = &tables.expect("the manifest is valid")[0].options;
    let mut dataset = load(file.clone(), options, &|_, _| {}).expect("the proposal reads");
    assert!(dataset.warnings.take().is_empty());
    dataset.resolve_duplicates().expect("the keys are distinct");

    let has_cells =
        matches!(options.format, None | Some(Format::Lines | Format::Csv | Format::Tsv));
    if notes.is_empty() && settings.is_empty() && has_cells {
        let entries = &dataset.entries;
        let table: String = (0..entries.len())
            .map(|at| format!("{:?} {:?}", entries.key(at), entries.value(at)))
            .collect();
        let text = &dataset.source.text;
        // The header, or a `sep=` line, may come first. A quoted header may have several lines.
        let lines = text
            .split(['\n', '\r'])
            .filter(|line| line.contains(|c: char| c.is_ascii_alphanumeric()));
        let has_long_header = options.header == Some(true) && text.contains('"');
        let above = usize::from(options.header == Some(true))
            + usize::from(text.to_lowercase().starts_with("sep="));
        for word in lines.skip(above).flat_map(|line| line.split(|c: char| !matches!(c, 'g'..='w')))
        {
            assert!(table.contains(word) || has_long_header, "{word:?} is lost in silence");
        }
    }
    if settings.is_empty() {
        generate(dataset, Target::Static { name: "TABLE", packed_file: None })
            .expect("the proposal builds");
    }
}

/// Reads a file through to generated source and a packed table, which must agree with what was read.
pub fn compile(input: &[u8], extensions: &[&str]) {
    let Some(Case { settings, file }) = Case::parse(input, extensions) else { return };
    let mut options = Options::default();
    for (name, value) in settings {
        let has_ranges = name == "key-range"
            || matches!(&value, OptionValue::Text(it) if it.eq_ignore_ascii_case("ucd"));
        if has_ranges && !has_only_small_numbers(&file.bytes, 2) {
            return;
        }
        let _ = options.set(&name, value);
    }
    let path = file.path.clone();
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
