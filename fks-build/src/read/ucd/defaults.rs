//! The option `defaults`: makes rows from the `@missing` lines of a Unicode file.
//!
//! Section 4.2.10 of UAX #44 gives those lines two forms. The second is for a file with several
//! properties, whose data lines also have the property's name in their second field.
//!
//! ```text
//! # @missing: 0590..05FF; Right_To_Left
//! # @missing: 0000..10FFFF; NFD_QC; Yes
//! ```
//!
//! A *gap* is a run of code points that an `@missing` line covers, and that no data line and no
//! later `@missing` line of the same property covers. Each gap becomes one row. So these rows never
//! overlap others, and the later stages treat them like any row.

use std::collections::HashMap;

use super::names::{ValueNames, loose};
use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::model::key::KeyPart;
use crate::model::scalar::Notation;
use crate::model::scalar_type::{IntType, ScalarType, ScalarValue};
use crate::read::delimited::scan::Scanner;
use crate::read::lines::{TextLine, non_blank_lines};
use crate::read::node::{Content, Node};
use crate::read::rows::unpadded_width;

/// The number of code points.
const CODE_SPACE: usize = 0x11_0000;

/// The code points from `start` up to, but not including, `end`.
#[derive(Clone, Copy)]
pub(super) struct CodePoints {
    pub start: usize,
    end: usize,
}

impl CodePoints {
    /// Parses a code point, or a range with `separator` between its ends.
    pub fn parse(text: &str, separator: &str) -> Option<Self> {
        let (start, last) = match text.split_once(separator) {
            Some((first, last)) => (code_point(first)?, code_point(last)?),
            None => code_point(text).map(|only| (only, only))?,
        };
        (start <= last && start < CODE_SPACE).then_some(Self { start, end: last + 1 })
    }

    fn to_text(self, separator: &str) -> String {
        // A range of `char`s may hold surrogates, but a single `char` cannot be one.
        if self.end == self.start + 1 && char::from_u32(self.start as u32).is_some() {
            return format!("{:04X}", self.start);
        }
        format!("{:04X}{separator}{:04X}", self.start, self.end - 1)
    }
}

/// Parses a code point in any of the ways that a key can be written.
fn code_point(text: &str) -> Option<usize> {
    if let Ok(code) = u32::from_str_radix(text, 16) {
        return Some(code as usize);
    }
    for scalar in [ScalarType::Int(IntType::U32), ScalarType::Char] {
        let part = KeyPart { is_hex: true, ..KeyPart::of(scalar) };
        if let Ok(ScalarValue::Bits(code)) = part.parse(text.trim(), Notation::Text(None)) {
            return Some(code as usize);
        }
    }
    None
}

/// A set of code points, with a bit for each.
struct CodePointSet(Vec<u64>);

impl CodePointSet {
    fn insert(&mut self, CodePoints { mut start, end }: CodePoints) {
        let end = end.min(CODE_SPACE);
        while start < end {
            let count = (64 - start % 64).min(end - start);
            self.0[start / 64] |= u64::MAX >> (64 - count) << (start % 64);
            start += count;
        }
    }

    /// The first run of `range` that is not in the set.
    fn first_gap(&self, range: CodePoints) -> Option<CodePoints> {
        let start = self.find(false, range);
        let end = self.find(true, CodePoints { start, ..range });
        (start < end).then_some(CodePoints { start, end })
    }

    /// The first code point of the range that is in the set, or that is not. Otherwise its end.
    fn find(&self, is_in_set: bool, CodePoints { mut start, end }: CodePoints) -> usize {
        let (words, flip) = (&self.0[..], if is_in_set { 0 } else { u64::MAX });
        while start < end {
            let bits = (words[start / 64] ^ flip) >> (start % 64);
            if bits != 0 {
                return end.min(start + bits.trailing_zeros() as usize);
            }
            start += 64 - start % 64;
        }
        end
    }
}

/// If `line` is an `@missing` line, its text after the colon.
pub(super) fn missing_fields(line: &str) -> Option<&str> {
    let comment = line.trim_start().strip_prefix('#')?.trim_start();
    let (word, fields) = comment.strip_prefix('@')?.split_once(':')?;
    word.trim_end().eq_ignore_ascii_case("missing").then_some(fields)
}

/// If `line` is a heading such as `# Bidi_Class=Left_To_Right`, the name after its `=`.
fn heading_value(line: &str) -> Option<&str> {
    let (property, value) = line.trim().strip_prefix('#')?.trim_start().split_once('=')?;
    let is_name = |name: &str| {
        name.starts_with(char::is_alphanumeric)
            && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | ' '))
    };
    (is_name(property) && !property.contains(' ') && is_name(value)).then_some(value)
}

fn text_of<'a>(cells: &'a [Node], index: usize) -> &'a str {
    cells.get(index).and_then(Node::text).unwrap_or_default()
}

/// Whether a value such as `<none>` or `<code point>` describes the default instead of naming it.
fn is_placeholder(value: &str) -> bool {
    value.starts_with('<') && value.ends_with('>')
}

struct MissingLine<'a> {
    code_points: CodePoints,
    /// The range, perhaps a property's name, and the value.
    cells: Vec<Node<'a>>,
}

impl MissingLine<'_> {
    fn has_property(&self) -> bool {
        self.cells.len() == 3
    }
}

struct DataLine<'a> {
    code_points: Option<CodePoints>,
    cells: Vec<Node<'a>>,
    /// The name in the heading above it.
    heading: Option<&'a str>,
}

/// Gathers a file's comments and data lines, in the file's order.
pub(super) struct DefaultsFinder<'a> {
    /// A scanner of the file, to split the `@missing` lines as it splits data lines.
    scanner: Scanner<'a>,
    /// What stands between the ends of a range in a data line.
    separator: &'a str,
    missing_lines: Vec<MissingLine<'a>>,
    data_lines: Vec<DataLine<'a>>,
    heading: Option<&'a str>,
    /// The position in `data_lines` of the first line below the heading.
    section_start: usize,
}

impl<'a> DefaultsFinder<'a> {
    pub fn new(scanner: Scanner<'a>, separator: &'a str) -> Self {
        let (missing_lines, data_lines) = (Vec::new(), Vec::new());
        Self { scanner, separator, missing_lines, data_lines, heading: None, section_start: 0 }
    }

    /// Reads the comments between two offsets, where there is no data line.
    pub fn add_comments(&mut self, start: usize, end: usize) -> Result<(), Diagnostic> {
        for TextLine { at, text } in non_blank_lines(&self.scanner.text[start..end]) {
            // A heading's section ends at the first comment below its data lines. A section with
            // no data lines still has a total.
            if self.data_lines.len() > self.section_start || text.starts_with("# Total") {
                self.heading = None;
            }
            self.section_start = self.data_lines.len();
            if let Some(fields) = missing_fields(text) {
                let line_end = start + at + text.len();
                self.add_missing_line(line_end - fields.len(), line_end)?;
            } else if let Some(value) = heading_value(text) {
                self.heading = Some(value);
            }
        }
        Ok(())
    }

    fn add_missing_line(&mut self, at: usize, end: usize) -> Result<(), Diagnostic> {
        const HELP: &str = "write it as in \"# @missing: 0590..05FF; Value\", or with a property's name and a semicolon before the value";
        let text = &self.scanner.text[..end];
        let mut cells = Scanner { text, at, ..self.scanner }.take_row()?;
        cells.truncate(unpadded_width(&cells));
        let range = text_of(&cells, 0);
        let Some(code_points) = CodePoints::parse(range, "..").filter(|it| it.end <= CODE_SPACE)
        else {
            let message = format!("{} is not a range of code points", quoted(range));
            return Err(Diagnostic::new_at(at, message, HELP));
        };
        if is_placeholder(text_of(&cells, 1)) {
            cells.truncate(2);
        }
        let message = match (cells.len(), self.missing_lines.first()) {
            (1, _) => "this @missing line has no value",
            (4.., _) => "this @missing line has several values",
            (len, Some(first)) if len != first.cells.len() => {
                "only some of the @missing lines name a property"
            }
            _ => {
                self.missing_lines.push(MissingLine { code_points, cells });
                return Ok(());
            }
        };
        Err(Diagnostic::new_at(at, message, HELP))
    }

    pub fn add_data_line(&mut self, cells: Vec<Node<'a>>) {
        // A heading above lines with different values does not name any of them.
        if self.heading.is_some()
            && let [first, ..] = &self.data_lines[self.section_start..]
            && (text_of(&first.cells, 1), text_of(&first.cells, 2))
                != (text_of(&cells, 1), text_of(&cells, 2))
        {
            self.heading = None;
            for line in &mut self.data_lines[self.section_start..] {
                line.heading = None;
            }
        }
        let code_points = CodePoints::parse(text_of(&cells, 0), self.separator);
        self.data_lines.push(DataLine { code_points, cells, heading: self.heading });
    }

    pub fn finish(self) -> Defaults<'a> {
        let (mut defaults, mut properties) = (Defaults::default(), Vec::<Property>::new());
        for line in self.missing_lines {
            let mut position = 0;
            if line.has_property() {
                let name = loose(text_of(&line.cells, 1));
                position = *defaults.properties.entry(name).or_insert(properties.len());
            }
            if position == properties.len() {
                properties.push(Property { missing_lines: Vec::new(), data_lines: Vec::new() });
            }
            properties[position].missing_lines.push(line);
        }
        defaults.gaps.resize_with(properties.len(), Vec::new);
        for line in self.data_lines {
            if let Some(position) = defaults.property_of(&line.cells) {
                properties[position].data_lines.push(line);
            }
        }
        for (position, property) in properties.iter().enumerate() {
            defaults.gaps[position] = property.find_gaps(&mut defaults);
        }
        defaults
    }
}

/// The lines of a property that has a default.
struct Property<'a> {
    missing_lines: Vec<MissingLine<'a>>,
    data_lines: Vec<DataLine<'a>>,
}

impl<'a> Property<'a> {
    /// Returns the gaps in rising order. Adds their lines and any warnings to `defaults`.
    fn find_gaps(&self, defaults: &mut Defaults<'a>) -> Vec<Gap> {
        let first = &self.missing_lines[0];
        let value_index = first.cells.len() - 1;
        let mut covered = CodePointSet(vec![0; CODE_SPACE / 64]);
        let (mut names, mut has_values) = (ValueNames::default(), false);
        for line in &self.data_lines {
            if let Some(code_points) = line.code_points {
                covered.insert(code_points);
            }
            let value = text_of(&line.cells, value_index);
            if !value.is_empty() {
                has_values = true;
                names.add_data(value, line.heading);
            }
        }
        if first.has_property() && self.data_lines.is_empty() {
            defaults.warnings.push(unknown_property(&first.cells[1]));
        }
        // The data lines of a binary property list the code points that have it, and have no value.
        let is_binary = !self.data_lines.is_empty() && !has_values;

        let mut gaps = Vec::new();
        for line in self.missing_lines.iter().rev() {
            let (value, gaps_before) = (text_of(&line.cells, value_index), gaps.len());
            let is_absent = is_placeholder(value)
                || (is_binary && matches!(&*loose(value), "n" | "no" | "f" | "false"));
            let mut rest = line.code_points;
            while !is_absent && let Some(gap) = covered.first_gap(rest) {
                gaps.push(Gap { code_points: gap, line: defaults.lines.len() });
                rest.start = gap.end;
            }
            covered.insert(line.code_points);
            if gaps.len() == gaps_before {
                continue;
            }

            // Write the property's name and the value as the data lines do.
            let (mut cells, resolved) = (line.cells.clone(), names.resolve(value));
            if let (true, [data_line, ..]) = (line.has_property(), &self.data_lines[..]) {
                cells[1].content = data_line.cells[1].content.clone();
            }
            if let Some(other) = &resolved.maybe_same_as {
                defaults.warnings.push(unpaired_name(&cells[value_index], other));
            }
            cells[value_index].content = Content::Cell(resolved.name.into());
            defaults.lines.push(cells);
        }
        gaps.sort_unstable_by_key(|gap| gap.code_points.start);
        gaps
    }
}

fn unknown_property(name: &Node) -> Warning {
    let message = format!(
        "no data line has the property {}, so no code point counts as listed for this default",
        quoted(name.text().unwrap_or_default())
    );
    let help = "if the data lines have another name for this property, write that name here";
    Lint::AmbiguousDefault.at(name.at, message, help)
}

fn unpaired_name(value: &Node, other: &str) -> Warning {
    let name = quoted(value.text().unwrap_or_default());
    let message = format!(
        "cannot tell whether the default {name} is another name for a value such as {}, so they are kept apart",
        quoted(other)
    );
    let help = "if it is, write the same name in both places, or put a heading such as \"# Property=Long_Name\" above the data lines that have the short name";
    Lint::AmbiguousDefault.at(value.at, message, help)
}

/// All that a file's `@missing` lines add to it.
#[derive(Default)]
pub(super) struct Defaults<'a> {
    /// For each property that has a default, its gaps in rising order.
    pub gaps: Vec<Vec<Gap>>,
    /// Each property's position in `gaps`, by its loose name. Empty if the lines name no property.
    properties: HashMap<String, usize>,
    /// The cells of each `@missing` line that has a gap.
    pub lines: Vec<Vec<Node<'a>>>,
    pub warnings: Vec<Warning>,
}

pub(super) struct Gap {
    pub code_points: CodePoints,
    /// Its position in [`Defaults::lines`].
    line: usize,
}

impl<'a> Defaults<'a> {
    /// The position in `gaps` of the property of a data line, if that property has a default.
    pub fn property_of(&self, cells: &[Node]) -> Option<usize> {
        if self.properties.is_empty() {
            return (!self.gaps.is_empty()).then_some(0);
        }
        self.properties.get(&loose(text_of(cells, 1))).copied()
    }

    /// The row for a gap. Its cells have the offsets of its `@missing` line, so errors point there.
    pub fn row(&self, gap: &Gap, separator: &str) -> Vec<Node<'a>> {
        let mut cells = self.lines[gap.line].clone();
        cells[0].content = Content::Cell(gap.code_points.to_text(separator).into());
        cells
    }
}
