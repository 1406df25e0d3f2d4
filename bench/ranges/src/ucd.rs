//! A reading of Unicode's files that shares nothing with fks's. The build script uses it too.

/// The text of one of the files in Debian's unicode-data, or none if that is not installed.
pub fn text(file: &str) -> String {
    std::fs::read_to_string(format!("/usr/share/unicode/{file}.txt")).unwrap_or_default()
}

/// Each code point that the text lists, with its second field.
pub fn entries(text: &str) -> impl Iterator<Item = (u32, &str)> {
    let rows = text.lines().filter_map(|line| line.split('#').next()?.split_once(';'));
    rows.flat_map(|(range, value)| {
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let [first, last] = [first, last].map(|code| u32::from_str_radix(code.trim(), 16).unwrap());
        (first..=last).map(|code| (code, value.trim()))
    })
}

/// The code points that have the property XID_Continue.
pub fn identifier_parts() -> Vec<u32> {
    let text = text("DerivedCoreProperties");
    entries(&text)
        .filter(|(_, property)| *property == "XID_Continue")
        .map(|(code, _)| code)
        .collect()
}
