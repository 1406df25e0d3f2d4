/// Text that would break out of a carelessly written literal.
pub const AWKWARD: [&str; 9] =
    ["", "\"", "\\", "{}", "*/ //", "\r\n", "\u{202e}é\u{200b}", "\u{0}1", "\"), (\"x"];
