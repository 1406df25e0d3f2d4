//! The reader for the option `pattern`. Each line that matches is a row, whose cells are the named
//! groups.
//!
//! It warns about lines that do not match, and about groups that cut a word in two.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::{ControlFlow, Range};

use regex_lite::{CaptureLocations, Regex};
use unicode_ident::is_xid_continue;

use crate::diagnostic::{Diagnostic, Lint, Warning, quoted};
use crate::model::row_counts::SkipReason;
use crate::options::set::Options;
use crate::read::lines::{TextLine, count_line_ends, non_blank_lines};
use crate::read::node::Node;
use crate::read::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSink, RowSource};

pub(crate) struct MatchedLines<'a> {
    text: &'a str,
    regex: &'a Regex,
    options: &'a Options,
    header: HeaderRow<'a>,
    groups: Vec<Group<'a>>,
}

impl<'a> MatchedLines<'a> {
    pub fn new(text: &'a str, regex: &'a Regex, options: &'a Options) -> Self {
        let named = regex.capture_names().enumerate();
        let groups: Vec<_> =
            named.filter_map(|(number, name)| Some(Group { number, name: name? })).collect();
        let names = groups.iter().map(|group| Node::cell(0, group.name)).collect();
        Self { text, regex, options, header: HeaderRow::outside_the_file(names), groups }
    }

    /// Matches a line, and puts the positions of its groups in `found`. Returns the part of the
    /// line that was searched, or the reason to skip it.
    fn search<'l>(
        &self,
        line: TextLine<'l>,
        found: &mut CaptureLocations,
    ) -> Result<TextLine<'l>, SkipReason> {
        let inline_marker = self.options.inline_comment_marker();
        if line.is_comment(self.options.comment_marker()) {
            return Err(SkipReason::Comment);
        } else if line.is_comment(inline_marker) {
            return Err(SkipReason::InlineComment);
        }
        let end = inline_marker.and_then(|marker| line.text.find(marker));
        let text = &line.text[..end.unwrap_or(line.text.len())];
        // Trailing white space is invisible, so it should not stop a line from matching a final
        // `$`.
        let trimmed = if self.options.trim { text.trim_end() } else { text };
        if self.regex.captures_read(found, text).is_some() {
            Ok(TextLine { text, ..line })
        } else if trimmed.len() < text.len() && self.regex.captures_read(found, trimmed).is_some() {
            Ok(TextLine { text: trimmed, ..line })
        } else {
            Err(SkipReason::Pattern)
        }
    }
}

impl RowSource for MatchedLines<'_> {
    fn layout(&self) -> RowLayout<'_> {
        RowLayout::Cells { header: &self.header, origin: CellOrigin::Groups }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let (mut found, mut cells) = (self.regex.capture_locations(), Vec::new());
        let (mut matched, mut missed) = (Vec::new(), Vec::new());
        let mut cuts = CutWordLint::new(self.regex, &self.groups);
        let _ = non_blank_lines(self.text).try_for_each(|line| {
            let line = match self.search(line, &mut found) {
                Ok(searched) => searched,
                Err(reason) => {
                    if reason == SkipReason::Pattern {
                        missed.push(line);
                    }
                    sink.count_skipped(reason, 1);
                    return ControlFlow::Continue(());
                }
            };
            matched.push(line);
            cuts.check_line(line, &found);
            cells.clear();
            cells.extend(self.groups.iter().map(|group| {
                let (start, end) = found.get(group.number).unwrap_or_default();
                let text = &line.text[start..end];
                Node::cell(line.at + start, if self.options.trim { text.trim() } else { text })
            }));
            sink.row(&Row::of_cells(line.at, &cells))
        });
        if matched.is_empty() {
            let help = "check `pattern` against a line of the file, where indentation counts and \\w, \\d and \\s are ASCII";
            let _ = sink.unreadable(Diagnostic::new("no line matches the pattern").help(help));
        } else if !missed.is_empty()
            && !self.options.allows(Lint::UnmatchedLines)
            && let Some(warning) = unmatched_lines_warning(self.text, &missed, matched.into_iter())
        {
            sink.warn(warning);
        }
        if let Some(warning) = cuts.warning {
            sink.warn(warning);
        }
    }
}

/// A named group of the pattern.
struct Group<'a> {
    number: usize,
    name: &'a str,
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Edge {
    Start,
    End,
}

/// A character just outside a group, which belongs to the same word as the one just inside.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Neighbour {
    group: usize,
    edge: Edge,
    outside: char,
}

/// Warns about a group that captures only part of a word.
///
/// Some patterns do that on purpose: `0x(?<code>\w+)` starts inside a word. So the lint replaces
/// the character next to the group and matches again. It warns only if the group still captures the
/// same text, which shows that the pattern did not ask for that character.
struct CutWordLint<'a> {
    regex: &'a Regex,
    groups: &'a [Group<'a>],
    /// The neighbours that the pattern is known to require, which need not be tested again.
    required: HashSet<Neighbour>,
    warning: Option<Warning>,
}

/// Returns the first of the characters `beyond` a group, if it continues the word that `inside`,
/// the group's outermost character, belongs to.
fn word_continues(
    inside: char,
    edge: Edge,
    mut beyond: impl Iterator<Item = char>,
) -> Option<char> {
    let (next, after) = (beyond.next()?, beyond.next());
    let continues = match next {
        // A minus sign before a number.
        '-' if edge == Edge::Start
            && inside.is_ascii_digit()
            && after.is_none_or(char::is_whitespace) =>
        {
            true
        }
        '.' | ',' => inside.is_ascii_digit() && after.is_some_and(|c| c.is_ascii_digit()),
        '-' | '\'' | '’' => after.is_some_and(is_xid_continue),
        _ => is_xid_continue(next),
    };
    (continues && is_xid_continue(inside)).then_some(next)
}

impl<'a> CutWordLint<'a> {
    fn new(regex: &'a Regex, groups: &'a [Group<'a>]) -> Self {
        Self { regex, groups, required: HashSet::new(), warning: None }
    }

    /// Checks one line. `found` holds the positions of its groups.
    fn check_line(&mut self, line: TextLine, found: &CaptureLocations) {
        for group in self.groups {
            let Some((start, end)) = found.get(group.number).filter(|_| self.warning.is_none())
            else {
                continue;
            };
            let (before, own, after) =
                (&line.text[..start], &line.text[start..end], &line.text[end..]);
            let first = own
                .chars()
                .next()
                .and_then(|c| word_continues(c, Edge::Start, before.chars().rev()));
            let last =
                own.chars().next_back().and_then(|c| word_continues(c, Edge::End, after.chars()));
            for (edge, outside) in [(Edge::Start, first), (Edge::End, last)] {
                let Some(outside) = outside else { continue };
                let neighbour = Neighbour { group: group.number, edge, outside };
                if self.is_cut(neighbour, line.text, start..end, found) {
                    self.warning = Some(cut_word_warning(group, neighbour, own, line));
                }
            }
        }
    }

    fn is_cut(
        &mut self,
        neighbour: Neighbour,
        line: &str,
        span: Range<usize>,
        found: &CaptureLocations,
    ) -> bool {
        let Neighbour { group, edge, outside } = neighbour;
        let width = outside.len_utf8();
        let at = if edge == Edge::Start { span.start - width } else { span.end };
        let is_in = |other: &Group| {
            found.get(other.number).is_some_and(|(from, to)| (from..to).contains(&at))
        };
        if self.required.contains(&neighbour)
            || (outside.is_ascii() && self.groups.iter().any(is_in))
        {
            return false;
        }
        // The replacement has the same length in UTF-8, so that the offsets do not change.
        let replacement = ['\u{1}', '\u{80}', '\u{ffff}', '\u{10ffff}'][width - 1];
        let changed = format!("{}{replacement}{}", &line[..at], &line[at + width..]);
        let mut again = self.regex.capture_locations();
        let is_cut = self.regex.captures_read(&mut again, &changed).is_some()
            && again.get(group) == Some((span.start, span.end));
        if !is_cut {
            self.required.insert(neighbour);
        }
        is_cut
    }
}

fn cut_word_warning(group: &Group, neighbour: Neighbour, taken: &str, line: TextLine) -> Warning {
    let verb = if neighbour.edge == Edge::Start { "starts" } else { "ends" };
    let message = format!(
        "the group {} {verb} inside a word, and takes only {} from {}",
        quoted(group.name),
        quoted(taken),
        quoted(line.text)
    );
    let help = if neighbour.outside.is_ascii() {
        format!("let that group of `pattern` match {} too", quoted(&neighbour.outside.to_string()))
    } else {
        "in `pattern`, \\w, \\d and (?i) are ASCII: write \\S for a letter of any script".to_owned()
    };
    Lint::CutWord.at(line.at, message, help)
}

/// How many unmatched lines the warning quotes.
const SHOWN_LINES: usize = 3;

/// How many words and punctuation marks of a line are compared.
const SHAPE_LENGTH: usize = 12;

/// The shape of the start of a line: `0` for each number, `a` for each other word, and its
/// punctuation. White space is left out.
fn shape(line: &str) -> Vec<char> {
    let (mut shape, mut is_in_word) = (Vec::new(), false);
    for c in line.chars() {
        let class = if c.is_numeric() { '0' } else { 'a' };
        let is_full = shape.len() == SHAPE_LENGTH;
        match (c.is_alphanumeric(), shape.last_mut()) {
            (true, Some(word)) if is_in_word => *word = class.max(*word),
            _ if c.is_whitespace() => {}
            _ if is_full => break,
            (true, _) => shape.push(class),
            (false, _) => shape.push(c),
        }
        is_in_word = c.is_alphanumeric();
    }
    shape
}

/// The warning for lines that do not match the pattern.
///
/// Most such lines are headings or noise. One that has the same shape as a matched line is probably
/// an entry that the pattern narrowly missed, so those are shown first.
fn unmatched_lines_warning<'a>(
    text: &str,
    unmatched: &[TextLine],
    matched: impl Iterator<Item = TextLine<'a>>,
) -> Option<Warning> {
    let shapes: HashSet<_> = matched.map(|line| shape(line.text)).collect();
    let starts: HashSet<_> =
        shapes.iter().flat_map(|shape| (0..=shape.len()).map(|end| &shape[..end])).collect();
    let mut ranked = unmatched.to_vec();
    ranked.sort_by_cached_key(|line| {
        let own = shape(line.text);
        let shared = (1..=own.len()).take_while(|&end| starts.contains(&own[..end])).count();
        Reverse((shapes.contains(&own), shared))
    });
    let (first, others) = ranked.split_first()?;
    let mut message = match unmatched.len() {
        1 => "1 line does not match the pattern, and is skipped: ".to_owned(),
        count => format!(
            "{count} lines do not match the pattern, and are skipped; those most like the matched lines are "
        ),
    };
    message += &quoted(first.text);
    for line in others.iter().take(SHOWN_LINES - 1) {
        message +=
            &format!(", {} on line {}", quoted(line.text), count_line_ends(&text[..line.at]) + 1);
    }
    let help = "widen `pattern` if they are entries, or set `comment` or `skip-rows` if not";
    Some(Lint::UnmatchedLines.at(first.at, message, help))
}
