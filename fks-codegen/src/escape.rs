//! The one escaper. A user's text passes through it on its way into generated source or a message.

/// Which characters are written as they are. All others are escaped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EscapeMode {
    /// Printable ASCII.
    Ascii,
    /// Every character that can be seen, so that checked-in source in any script can be reviewed.
    Visible,
}

impl EscapeMode {
    /// Appends `text` as a string literal.
    pub fn write_string(self, text: &str, out: &mut String) {
        // Most text needs no escape. A plain loop finds that out quickest in a build script, which
        // runs unoptimised.
        let bytes = text.as_bytes();
        let (mut plain, len) = (0, bytes.len());
        while plain < len && matches!(bytes[plain], b' ' | b'!' | b'#'..=b'[' | b']'..=b'~') {
            plain += 1;
        }
        out.push('"');
        if plain == len {
            out.push_str(text);
        } else {
            for c in text.chars() {
                self.write_in_literal(c, '"', out);
            }
        }
        out.push('"');
    }

    /// Appends `c` as a `char` literal.
    pub fn write_char(self, c: char, out: &mut String) {
        out.push('\'');
        self.write_in_literal(c, '\'', out);
        out.push('\'');
    }

    fn write_in_literal(self, c: char, quote: char, out: &mut String) {
        if self == Self::Ascii || c == quote || c == '\\' || is_invisible(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
}

/// Escapes whatever would break a line of a message, control a terminal, or not be seen.
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if c != '\t' && is_invisible(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

// The two lists below are fixed, and not taken from Unicode's tables, so that the output is the same
// with every compiler.

/// Whether `c` is a control character, a line break, or changes the direction of the text around it.
/// Such a character is never safe to print.
pub fn is_control_or_bidi(c: char) -> bool {
    matches!(c,
        '\0'..='\u{1f}' | '\u{7f}'..='\u{9f}' | '\u{61c}' | '\u{200e}' | '\u{200f}'
        | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether `c` is one of those, or has no width, or is a space that looks like the ordinary one.
fn is_invisible(c: char) -> bool {
    is_control_or_bidi(c)
        || matches!(c,
            '\u{a0}' | '\u{ad}' | '\u{180e}' | '\u{2000}'..='\u{200d}' | '\u{202f}'
            | '\u{205f}'..='\u{2065}' | '\u{206a}'..='\u{206f}' | '\u{feff}'
            | '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e007f}')
}
