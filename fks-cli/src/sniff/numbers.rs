//! Reads cells as numbers, but only where the number gives the cell's text back.

/// How many of the sixteen digits must end a column's cells, to show that it counts in hexadecimal.
/// Decimal numbers have ten, and codes such as `12A` have fewer.
const MIN_LAST_DIGITS: u32 = 12;

pub(super) struct Integer {
    pub is_negative: bool,
    pub magnitude: u128,
}

/// Reads an integer in hexadecimal with `0x`, or written just as Rust prints it. `007` is not one.
pub(super) fn integer(text: &str) -> Option<Integer> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let magnitude = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', digit, ..] if *digit != b'+' => {
            u128::from_str_radix(&unsigned[2..], 16).ok()?
        }
        [b'0'] | [b'1'..=b'9', ..] => unsigned.parse().ok()?,
        _ => return None,
    };
    let is_negative = unsigned.len() < text.len();
    (!is_negative || magnitude > 0).then_some(Integer { is_negative, magnitude })
}

/// Whether `text` is a range of integers, such as `10-12`.
pub(super) fn is_range(text: &str) -> bool {
    let ends = text.split_once('-').and_then(|(first, last)| integer(first).zip(integer(last)));
    ends.is_some_and(|(first, last)| first.magnitude < last.magnitude)
}

/// Reads a float that is written just as Rust prints it. `12` and `1.10` are not.
pub(super) fn float(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| {
        number.is_finite()
            && (format!("{number:?}") == text || (text.contains('.') && number.to_string() == text))
    })
}

/// Reads up to eight hexadecimal digits with no `0x`. More than that are usually a checksum.
pub(super) fn bare_hex(text: &str) -> Option<u32> {
    u32::from_str_radix(text, 16).ok().filter(|_| text.len() <= 8 && !text.starts_with('+'))
}

/// Finds out whether a column holds hexadecimal numbers with no `0x`.
#[derive(Default)]
pub(super) struct BareHex {
    is_ruled_out: bool,
    max: u32,
    /// A bit for each digit that ends a cell.
    last_digits: u16,
    shortest: Option<usize>,
    /// The length of the longest cell that starts with a zero.
    longest_padded: usize,
}

impl BareHex {
    pub fn add(&mut self, text: &str) {
        let Some(number) = bare_hex(text) else {
            self.is_ruled_out = true;
            return;
        };
        self.max = self.max.max(number);
        self.last_digits |= 1 << (number % 16);
        self.shortest = Some(self.shortest.map_or(text.len(), |it| it.min(text.len())));
        if text.starts_with('0') {
            self.longest_padded = self.longest_padded.max(text.len());
        }
    }

    /// The greatest number, if the column is hexadecimal. Zeros may only pad cells to one width. In
    /// `00A` beside `0A` they mean something, which a number would lose.
    pub fn max(&self) -> Option<u32> {
        let is_hex = !self.is_ruled_out
            && self.last_digits.count_ones() >= MIN_LAST_DIGITS
            && self.longest_padded <= self.shortest?;
        is_hex.then_some(self.max)
    }
}
