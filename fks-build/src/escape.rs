//! The one escaper. A user's text passes through it on its way into generated source or a message.

/// Which characters a literal may hold as they stand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Repertoire {
    /// Printable ASCII.
    #[cfg(feature = "builders")]
    Ascii,
    /// All that can be seen, so that checked-in source in any script can be reviewed.
    #[cfg(feature = "csv")]
    Visible,
}

impl Repertoire {
    /// Appends `text` as a string literal.
    pub fn write_string(self, text: &str, out: &mut String) {
        // Most text needs no escape, and a build script runs unoptimised.
        let bytes = text.as_bytes();
        let (mut plain, len) = (0, bytes.len());
        while plain < len && matches!(bytes[plain], b' ' | b'!' | b'#'..=b'[' | b']'..=b'~') {
            plain += 1;
        }
        out.push('"');
        if plain == len {
            out.push_str(text);
        } else {
            text.chars().for_each(|c| self.write_escaped(c, Some('"'), out));
        }
        out.push('"');
    }

    /// Appends `c` as a `char` literal.
    pub fn write_char(self, c: char, out: &mut String) {
        out.push('\'');
        self.write_escaped(c, Some('\''), out);
        out.push('\'');
    }

    #[cfg_attr(not(feature = "csv"), allow(unused_variables))]
    fn write_escaped(self, c: char, quote: Option<char>, out: &mut String) {
        match self {
            #[cfg(feature = "csv")]
            Self::Visible if !(is_hidden(c) || quote.is_some_and(|q| c == q || c == '\\')) => {
                out.push(c);
            }
            _ => out.extend(c.escape_default()),
        }
    }
}

/// Whether a character is invisible, or can disturb the display of the text around it.
///
/// The list is fixed, not taken from Unicode's tables, so that output is the same on every compiler.
#[cfg(feature = "csv")]
fn is_hidden(c: char) -> bool {
    matches!(c,
        '\0'..='\u{1f}' | '\u{7f}'..='\u{a0}' | '\u{ad}' | '\u{61c}' | '\u{180e}'
        | '\u{2000}'..='\u{200f}' | '\u{2028}'..='\u{202f}' | '\u{205f}'..='\u{206f}'
        | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e007f}')
}

/// Escapes whatever would break a line of output or steer a terminal.
#[cfg(feature = "csv")]
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' => out.push(c),
            _ => Repertoire::Visible.write_escaped(c, None, &mut out),
        }
    }
    out
}
