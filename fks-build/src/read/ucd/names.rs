//! Finds how the data lines of a Unicode file write the value that an `@missing` line names.
//!
//! A value has a long name and a short one, such as `Left_To_Right` and `L`. An `@missing` line
//! often has the long name where the data lines have the short one. A heading such as
//! `# Bidi_Class=Left_To_Right` above those lines pairs the two.

use std::collections::HashMap;

/// The values of one property.
#[derive(Default)]
pub(super) struct ValueNames {
    values: Vec<KnownValue>,
    positions: HashMap<String, usize>,
}

struct KnownValue {
    /// The name as the file writes it.
    name: String,
    loose_name: String,
    /// The loose form of the name in its heading.
    heading: Option<String>,
    /// False if only `@missing` lines have it.
    is_in_data: bool,
}

/// The name to use for a default.
pub(super) struct Resolved {
    pub name: String,
    /// Another name in the file, if fks cannot tell whether it means the same value.
    pub maybe_same_as: Option<String>,
}

impl ValueNames {
    /// Adds the value of a data line, with the name in the heading above it.
    pub fn add_data(&mut self, name: &str, heading: Option<&str>) {
        let position = self.position(name, true);
        if let Some(heading) = heading
            && self.values[position].heading.is_none()
        {
            self.values[position].heading = Some(loose(heading));
        }
    }

    fn position(&mut self, name: &str, is_in_data: bool) -> usize {
        if let Some(&position) = self.positions.get(name) {
            return position;
        }
        self.positions.insert(name.to_owned(), self.values.len());
        let (name, loose_name) = (name.to_owned(), loose(name));
        self.values.push(KnownValue { name, loose_name, heading: None, is_in_data });
        self.values.len() - 1
    }

    /// Chooses the name for a default. Call this after all the data lines have been added.
    pub fn resolve(&mut self, name: &str) -> Resolved {
        if self.positions.contains_key(name) {
            return Resolved { name: name.to_owned(), maybe_same_as: None };
        }
        let (loose_name, mut same) = (loose(name), Vec::new());
        for value in &self.values {
            if value.loose_name == loose_name || value.heading.as_ref() == Some(&loose_name) {
                same.push(value.name.clone());
            }
        }
        if let Some(first) = same.first() {
            return Resolved { name: first.clone(), maybe_same_as: same.get(1).cloned() };
        }
        let maybe_same_as = self.possible_alias(name, &loose_name);
        self.position(name, false);
        Resolved { name: name.to_owned(), maybe_same_as }
    }

    /// A known value that may be `name` under its other name.
    ///
    /// Many defaults are values that no data line has, such as the script `Unknown`. A name is taken
    /// to be such a value if it is in the same style as those in the data lines, or if headings
    /// give all of those other names.
    fn possible_alias(&self, name: &str, loose_name: &str) -> Option<String> {
        let (mut without_heading, mut is_same_style) = (None, false);
        for value in &self.values {
            let other = &value.loose_name;
            let has_two_names = value.heading.as_ref().is_some_and(|heading| heading != other);
            if !has_two_names && (abbreviates(other, loose_name) || abbreviates(loose_name, other))
            {
                return Some(value.name.clone());
            }
            if value.is_in_data && value.heading.is_none() {
                without_heading.get_or_insert(&value.name);
                is_same_style |= have_same_style(name, &value.name);
            }
        }
        without_heading.filter(|_| !is_same_style).cloned()
    }
}

/// The form in which names are compared: without case, spaces, underscores and hyphens.
pub(super) fn loose(name: &str) -> String {
    let mut loose = String::new();
    for c in name.chars() {
        // A hyphen at the start is a minus sign.
        if !matches!(c, ' ' | '\t' | '_' | '-') || (c == '-' && loose.is_empty()) {
            loose.push(c.to_ascii_lowercase());
        }
    }
    loose
}

/// Whether `short` is the first letter of `long` and up to two later ones, as `al` is of
/// `arabicletter`.
fn abbreviates(short: &str, long: &str) -> bool {
    let (short, long) = (short.as_bytes(), long.as_bytes());
    if !matches!(short, [b'a'..=b'z', ..]) || short.len() > 3 || long.len() < 3 {
        return false;
    }
    let mut found = 0;
    for &letter in long {
        found += usize::from(short.get(found) == Some(&letter));
    }
    short[0] == long[0] && found == short.len()
}

/// Whether a default and a value in a data line both look like short names, or both like long ones.
fn have_same_style(default: &str, in_data: &str) -> bool {
    let is_code = |name: &str| name.len() <= 2 || name == name.to_ascii_uppercase();
    if is_code(default) || is_code(in_data) {
        return is_code(default) == is_code(in_data);
    }
    // The short names of scripts look like words of four letters, as `Zzzz` does.
    default.len() <= 4 || in_data.len() > 4
}
