//! Makes sure that no number in a table's keys or values is too large for its type.
//!
//! rustc turns `300` into 44 if its type is `u8`. It has only a lint for that, which Cargo silences
//! in dependencies. So such a literal is written as `const { exact(300, "300") }`, which has the
//! same type and value, and fails the build if the two differ.
//!
//! Only a few literals need that. Those at one *place*, such as the second field of a tuple inside
//! `Some`, have one type. If the greatest and the least of them fit it, so do the others.

mod number;

mod walk;

pub use number::Integer;
use number::{Number, may_hold_large_number};
use proc_macro2::{TokenStream, TokenTree};
use walk::{join, visit_numbers};

/// The greatest or the least number at one place.
struct Extreme {
    place: String,
    value: Integer,
    /// The position of its entry.
    position: usize,
    /// How many numbers come before it in that entry.
    ordinal: usize,
}

/// How a front end writes the tokens of a key or value that has a check.
pub struct CheckWriter<'a> {
    /// Gives the call of `exact`, from a literal and the text by which a message names it.
    pub call: &'a dyn Fn(&[TokenTree], &str) -> TokenStream,
    /// Joins the tokens between two brackets.
    pub join: fn(&[TokenTree]) -> TokenStream,
}

/// Chooses the numbers to check, among a table's keys or among its values.
///
/// First `note` every entry. Then `checked` adds the checks to those entries that need one.
#[derive(Default)]
pub struct RangeChecks {
    /// In the order of their places.
    extremes: Vec<Extreme>,
    /// For each position, how many of `extremes` are in its entry.
    counts: Vec<usize>,
}

impl RangeChecks {
    /// Notes the numbers in the expression at `position`.
    pub fn note(&mut self, position: usize, tokens: &[TokenTree]) {
        let mut ordinal = 0;
        let mut visit = |place: &str, number: &Number, _: &[TokenTree]| {
            self.note_number(place, number, position, ordinal);
            ordinal += 1;
            None
        };
        visit_numbers(tokens, &mut visit, join);
    }

    /// Like [`note`](Self::note), for source text.
    pub fn note_source(&mut self, position: usize, source: &str) {
        // Lexing is slow in a build script. Most entries are one number, or have no large one.
        if !may_hold_large_number(source) {
            return;
        }
        if !source.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') {
            self.note(position, &lex(source));
        } else if let Some(number) = Number::read(source, false) {
            self.note_number("", &number, position, 0);
        }
    }

    fn note_number(&mut self, place: &str, number: &Number, position: usize, ordinal: usize) {
        let (place, value) = (full_place(place, number), number.value);
        if self.counts.len() <= position {
            self.counts.resize(position + 1, 0);
        }
        match self.find(&place) {
            Err(at) => self.extremes.insert(at, Extreme { place, value, position, ordinal }),
            Ok(at) => {
                let old = &mut self.extremes[at];
                if value == old.value || (value < old.value) != value.is_negative() {
                    return;
                }
                self.counts[old.position] -= 1;
                *old = Extreme { place, value, position, ordinal };
            }
        }
        self.counts[position] += 1;
    }

    fn find(&self, place: &str) -> Result<usize, usize> {
        self.extremes.binary_search_by(|extreme| extreme.place.as_str().cmp(place))
    }

    fn has_checks(&self, position: usize) -> bool {
        position < self.counts.len() && self.counts[position] > 0
    }

    /// The expression at `position` with its checks, or `None` if it needs none.
    pub fn checked(
        &self,
        position: usize,
        tokens: &[TokenTree],
        writer: &CheckWriter<'_>,
    ) -> Option<Vec<TokenTree>> {
        if !self.has_checks(position) {
            return None;
        }
        let mut count = 0;
        let mut visit = |place: &str, number: &Number, literal: &[TokenTree]| {
            count += 1;
            let extreme = &self.extremes[self.find(&full_place(place, number)).ok()?];
            if extreme.position != position || extreme.ordinal != count - 1 {
                return None;
            }
            let text = number.float.clone().unwrap_or_else(|| number.value.to_string());
            Some((writer.call)(literal, &text))
        };
        visit_numbers(tokens, &mut visit, writer.join)
    }

    /// Appends `source`, the expression at `position`, with its checks. They reach `fks` by `path`.
    pub fn write_checked(&self, position: usize, source: &str, path: &str, out: &mut String) {
        if !self.has_checks(position) {
            return out.push_str(source);
        }
        // Printed tokens are hard to read. So each call is at first a name that occurs nowhere
        // else, and that name is then replaced with text.
        let mut name = String::from("__fks_check");
        while source.contains(&name) {
            name.push('_');
        }
        let calls = std::cell::RefCell::new(Vec::new());
        let call = |literal: &[TokenTree], text: &str| {
            let literal: String = literal.iter().map(TokenTree::to_string).collect();
            calls.borrow_mut().push(exact(path, &literal, text));
            join(&lex(&name))
        };
        let Some(tokens) = self.checked(position, &lex(source), &CheckWriter { call: &call, join })
        else {
            return out.push_str(source);
        };
        let mut calls = calls.into_inner().into_iter();
        for part in join(&tokens).to_string().split(&name) {
            out.push_str(part);
            out.push_str(&calls.next().unwrap_or_default());
        }
    }
}

/// The source of a checked `literal`, which a message names by `text`.
pub fn exact(path: &str, literal: &str, text: &str) -> String {
    format!("const {{ {path}::__private::exact({literal}, \"{text}\") }}")
}

/// Numbers are compared only with those of the same kind, sign and suffix.
fn full_place(place: &str, number: &Number) -> String {
    let kind = match number.float {
        Some(_) => " .",
        None if number.value.is_negative() => " -",
        None => " +",
    };
    [place, kind, &number.suffix].concat()
}

/// Gives no tokens for what is not Rust. rustc reports that later.
fn lex(source: &str) -> Vec<TokenTree> {
    source.parse::<TokenStream>().unwrap_or_default().into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The texts of the numbers that get a check.
    fn checked(entries: &[&str]) -> Vec<String> {
        let (mut checks, mut out) = (RangeChecks::default(), String::new());
        for (position, entry) in entries.iter().enumerate() {
            checks.note_source(position, entry);
        }
        for (position, entry) in entries.iter().enumerate() {
            checks.write_checked(position, entry, "fks", &mut out);
        }
        out.split("exact(").skip(1).map(|rest| rest.split('"').nth(1).unwrap().into()).collect()
    }

    #[test]
    fn each_place_has_its_greatest_and_least_checked() {
        assert_eq!(checked(&["5", "300", "70_000", "-129", "-200", "0xfff"]), ["70000", "-200"]);
        assert_eq!(checked(&["(1, [200, 300, 300])", "(400, [250])"]), ["300", "400"]);
        assert_eq!(checked(&["A(300)", "B(200)", "A(299)", "a::A(128)"]), ["300", "200", "128"]);
        assert_eq!(
            checked(&["S { a: 200, b: 900 }", "S { b: 300, a:-400 }"]),
            ["200", "900", "-400"]
        );
        assert_eq!(checked(&["f::<u8, 500>(200)", "f::<u16, 500>(300)"]), ["200", "300"]);
        assert_eq!(checked(&["A + 200", "B + 300", "400 << 2", "200u8"]), ["300", "400", "200"]);
        assert_eq!(
            checked(&["-(129)", "X - 128", "0..0x80", "[200; 900]"]),
            ["-129", "128", "128", "200"]
        );
        assert_eq!(checked(&["1e39", "2.5e+40", "3.4e38", "(1 as u8, 300)"]), ["2.5e+40", "300"]);
    }

    #[test]
    fn patterns_types_casts_and_text_are_left_alone() {
        for entry in [
            "(127, -128, -(128), \"300\", x300, t.300, 300u16.pow(2), 300.5)",
            "(300 as u64, (300) as u64, x as F<A, 300>)",
            "(m!(300), m![300], <F<300>>::X, size_of::<[u8; 300]>())",
            "(|x| 300, |a, b: F<300>| 1, move || 300)",
            "(match &x { 300 => 1 }, { let 300 = x else {}; 1 }, #[cfg(a)] 300)",
            "f(300",
        ] {
            assert_eq!(checked(&[entry]), [""; 0], "{entry}");
        }
    }
}
