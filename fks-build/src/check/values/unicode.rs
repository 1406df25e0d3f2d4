//! What rustc knows about the characters of an identifier: how it normalises them, and which of them
//! its lints report. The rules are those of Unicode's UAX #15 and UTS #39.
//!
//! The crates that rustc uses for this would slow every user's first build. So the facts that matter
//! are kept in `unicode.txt`, which is parsed only if some identifier is not ASCII. A test in
//! `tests/variants` writes that file from those crates.

use std::collections::HashMap;
use std::sync::LazyLock;

/// How rustc treats a character in an identifier.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Status {
    /// It is in common use, and looks like no character of another script.
    Distinct,
    /// It is in common use, but looks like a character of another script.
    Lookalike,
    /// The lint `uncommon_codepoints` reports it.
    Uncommon,
    /// Normalisation always replaces it.
    Replaced,
}

/// The properties of a range of characters. Each is one line of `unicode.txt`.
pub(super) struct Properties {
    first: char,
    last: char,
    pub status: Status,
    /// The canonical combining class, by which marks are ordered. It is 0 for a letter.
    class: u8,
    /// The full canonical decomposition, or nothing.
    decomposition: String,
    /// What it is mistaken for, or nothing.
    prototype: String,
    /// The scripts that use it, separated by spaces. It is empty if all of them do.
    pub scripts: &'static str,
}

static UNLISTED: Properties = Properties {
    first: '\0',
    last: '\0',
    status: Status::Uncommon,
    class: 0,
    decomposition: String::new(),
    prototype: String::new(),
    scripts: "",
};

struct Database {
    /// In order.
    ranges: Vec<Properties>,
    /// The position in `ranges` of the character that each decomposition is composed to.
    compositions: HashMap<String, u16>,
}

static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let (mut ranges, mut compositions) = (Vec::new(), HashMap::new());
    for line in include_str!("unicode.txt").lines() {
        if line.starts_with('#') {
            continue;
        }
        let range = parse_line(line).expect("a test checks every line of unicode.txt");
        if range.status != Status::Replaced && !range.decomposition.is_empty() {
            compositions.insert(range.decomposition.clone(), ranges.len() as u16);
        }
        ranges.push(range);
    }
    Database { ranges, compositions }
});

fn parse_line(line: &'static str) -> Option<Properties> {
    let mut fields = line.split(';');
    let mut field = || fields.next().unwrap_or("");
    let ends = parse_code_points(field())?;
    let status = match field() {
        "D" => Status::Distinct,
        "L" => Status::Lookalike,
        "U" => Status::Uncommon,
        "R" => Status::Replaced,
        _ => return None,
    };
    Some(Properties {
        first: ends.chars().next()?,
        last: ends.chars().next_back()?,
        status,
        decomposition: parse_code_points(field())?,
        scripts: field(),
        prototype: parse_code_points(field())?,
        class: field().parse().unwrap_or(0),
    })
}

fn parse_code_points(field: &str) -> Option<String> {
    let mut text = String::new();
    for hex in field.split_terminator(' ') {
        text.push(char::from_u32(u32::from_str_radix(hex, 16).ok()?)?);
    }
    Some(text)
}

pub(super) fn properties(c: char) -> &'static Properties {
    let ranges = &DATABASE.ranges;
    match ranges.get(ranges.partition_point(|range| range.last < c)) {
        Some(range) if range.first <= c => range,
        _ => &UNLISTED,
    }
}

/// A Hangul syllable is not listed with its parts. Its code point is computed from those of a leading
/// consonant, a vowel and an optional trailing consonant.
mod hangul {
    const SYLLABLES: u32 = 0xAC00;
    const LEADS: u32 = 0x1100;
    const VOWELS: u32 = 0x1161;
    /// One before the first trailing consonant, because 0 stands for none.
    const TRAILS: u32 = 0x11A7;

    /// Appends the parts of `c`, and returns whether it is a syllable.
    pub fn decompose(c: char, out: &mut Vec<char>) -> bool {
        let number = u32::from(c).wrapping_sub(SYLLABLES);
        if number >= 19 * 21 * 28 {
            return false;
        }
        for part in [LEADS + number / (21 * 28), VOWELS + number / 28 % 21, TRAILS + number % 28] {
            if part != TRAILS {
                out.extend(char::from_u32(part));
            }
        }
        true
    }

    pub fn compose(first: char, second: char) -> Option<char> {
        let (first, second) = (u32::from(first), u32::from(second));
        let (lead, vowel) = (first.wrapping_sub(LEADS), second.wrapping_sub(VOWELS));
        let (syllable, trail) = (first.wrapping_sub(SYLLABLES), second.wrapping_sub(TRAILS));
        if lead < 19 && vowel < 21 {
            char::from_u32(SYLLABLES + (lead * 21 + vowel) * 28)
        } else if syllable < 19 * 21 * 28 && syllable % 28 == 0 && (1..28).contains(&trail) {
            char::from_u32(first + trail)
        } else {
            None
        }
    }
}

/// The normal form NFD: each character is split into its parts, and the marks are put in order.
fn decompose(text: &str) -> Vec<char> {
    let mut parts = Vec::new();
    for c in text.chars() {
        match properties(c).decomposition.as_str() {
            "" if hangul::decompose(c, &mut parts) => {}
            "" => parts.push(c),
            decomposition => parts.extend(decomposition.chars()),
        }
    }
    for marks in parts.split_mut(|&c| properties(c).class == 0) {
        // A counting sort, which is stable, and linear however many marks a cell has.
        if marks.len() > 1 {
            let mut by_class = vec![Vec::new(); 256];
            for &mark in &*marks {
                by_class[usize::from(properties(mark).class)].push(mark);
            }
            marks.copy_from_slice(&by_class.concat());
        }
    }
    parts
}

fn compose(letter: char, next: char) -> Option<char> {
    let mut parts = properties(letter).decomposition.clone();
    if parts.is_empty() {
        parts.push(letter);
    }
    parts.push(next);
    match DATABASE.compositions.get(&parts) {
        Some(&position) => Some(DATABASE.ranges[usize::from(position)].first),
        None => hangul::compose(letter, next),
    }
}

/// The normal form NFC, in which rustc compares identifiers.
pub(super) fn normalise(text: String) -> String {
    if text.is_ascii() {
        return text;
    }
    let mut out: Vec<char> = Vec::new();
    // The position in `out` of the last character of class 0.
    let mut letter = None;
    for c in decompose(&text) {
        let class = properties(c).class;
        // A mark between the two prevents composition, unless its class is lower.
        if let Some(at) = letter
            && (at + 1 == out.len() || properties(out[out.len() - 1]).class < class)
            && let Some(composed) = compose(out[at], c)
        {
            out[at] = composed;
            continue;
        }
        if class == 0 {
            letter = Some(out.len());
        }
        out.push(c);
    }
    String::from_iter(out)
}

/// What `text` looks like. The lint `confusable_idents` reports two identifiers with one skeleton.
pub(super) fn skeleton(text: &str) -> String {
    let mut skeleton = String::new();
    for c in decompose(text) {
        match properties(c).prototype.as_str() {
            "" => skeleton.push(c),
            prototype => skeleton.push_str(prototype),
        }
    }
    String::from_iter(decompose(&skeleton))
}
