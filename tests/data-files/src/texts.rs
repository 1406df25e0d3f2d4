//! Text that would break, or break out of, careless generated source.

/// Each is both a key and a value.
pub const TEXTS: &[&str] = &[
    "",
    " padded ",
    "\"",
    "'",
    "\\",
    "\\\"",
    "\\u{41}\\n",
    "\"), (\"injected\", \"entry",
    "\"#",
    "{}{{0}}",
    "*/ /* //",
    "$crate",
    "a\nb",
    "a\rb",
    "a\r\nb",
    "\\\n  b",
    "\0\x01\x1b\x7f\t",
    "\u{202a}\u{202b}\u{202c}\u{202d}\u{202e}\u{2066}\u{2067}\u{2068}\u{2069}",
    "\u{85}\u{2028}\u{2029}\u{feff}\u{200b}\u{ad}",
    "e\u{301} 😀 \u{10ffff}",
];
