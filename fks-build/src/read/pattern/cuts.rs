//! The warning for a group that takes only a part of a word.
//!
//! `0x(?<code>\w+)` starts inside a word on purpose. So a cut counts only if the pattern does not
//! care what lies beyond it, which shows when another character is put there.

use std::collections::HashSet;
use std::ops::Range;

use regex_lite::{CaptureLocations, Regex};
use unicode_ident::is_xid_continue;

use crate::diagnostic::{Lint, Warning, quoted};
use crate::read::lines::TextLine;

/// A named group of the pattern.
pub(super) struct Group<'a> {
    pub number: usize,
    pub name: &'a str,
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

pub(super) struct CutWatch<'a> {
    regex: &'a Regex,
    groups: &'a [Group<'a>],
    /// Those that the pattern was found to ask for.
    asked_for: HashSet<Neighbour>,
    pub warning: Option<Warning>,
}

/// The first of the characters `beyond` a group, if it carries on the word that `inside` is in.
fn word_goes_on(inside: char, edge: Edge, mut beyond: impl Iterator<Item = char>) -> Option<char> {
    let (next, after) = (beyond.next()?, beyond.next());
    let goes_on = match next {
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
    (goes_on && is_xid_continue(inside)).then_some(next)
}

impl<'a> CutWatch<'a> {
    pub fn new(regex: &'a Regex, groups: &'a [Group<'a>]) -> Self {
        Self { regex, groups, asked_for: HashSet::new(), warning: None }
    }

    /// Looks at a line in which the groups were `found`.
    pub fn watch(&mut self, line: TextLine, found: &CaptureLocations) {
        for group in self.groups {
            let Some((start, end)) = found.get(group.number).filter(|_| self.warning.is_none())
            else {
                continue;
            };
            let (before, own, after) =
                (&line.text[..start], &line.text[start..end], &line.text[end..]);
            let first =
                own.chars().next().and_then(|c| word_goes_on(c, Edge::Start, before.chars().rev()));
            let last =
                own.chars().next_back().and_then(|c| word_goes_on(c, Edge::End, after.chars()));
            for (edge, outside) in [(Edge::Start, first), (Edge::End, last)] {
                let Some(outside) = outside else { continue };
                let neighbour = Neighbour { group: group.number, edge, outside };
                if self.is_cut(neighbour, line.text, start..end, found) {
                    self.warning = Some(warning(group, neighbour, own, line));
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
        if self.asked_for.contains(&neighbour)
            || (outside.is_ascii() && self.groups.iter().any(is_in))
        {
            return false;
        }
        // As long as the character that it stands for, so that the offsets stay.
        let stand_in = ['\u{1}', '\u{80}', '\u{ffff}', '\u{10ffff}'][width - 1];
        let changed = format!("{}{stand_in}{}", &line[..at], &line[at + width..]);
        let mut again = self.regex.capture_locations();
        let is_cut = self.regex.captures_read(&mut again, &changed).is_some()
            && again.get(group) == Some((span.start, span.end));
        if !is_cut {
            self.asked_for.insert(neighbour);
        }
        is_cut
    }
}

fn warning(group: &Group, neighbour: Neighbour, taken: &str, line: TextLine) -> Warning {
    let verb = if neighbour.edge == Edge::Start { "starts" } else { "ends" };
    let message = format!(
        "the group {} {verb} inside a word, and takes only {} from {}",
        quoted(group.name),
        quoted(taken),
        quoted(line.text)
    );
    let help = match neighbour.outside.is_ascii() {
        true => format!(
            "let that group of `pattern` match {} too",
            quoted(&neighbour.outside.to_string())
        ),
        false => "in `pattern`, \\w, \\d and (?i) are ASCII: write \\S for a letter of any script"
            .to_owned(),
    };
    Lint::CutWord.at(line.at, message, help)
}
