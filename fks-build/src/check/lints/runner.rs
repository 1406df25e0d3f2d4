//! Chooses the lints that suit a file, hands them its rows, and gathers their warnings.

use super::comments::{CutByCommentLint, InlineCommentLint};
use super::header::{RepeatedHeaderLint, TitleLint};
use super::keep::UnmatchedKeepLint;
use super::options::option_warnings;
use super::row_lint::RowLint;
use super::whole_file::{other_format_warning, unread_data_warning};
use super::widths::WidthLint;
use crate::check::plan::row_plan::{ChosenColumns, RowPlan};
use crate::diagnostic::{Diagnostic, Lint, SourceText, Warnings};
use crate::options::column::Position;
use crate::options::set::Options;
use crate::read::delimited::detect::{comments::CommentFinder, title::TitleFinder};
use crate::read::rows::{CellOrigin, HeaderRow, Row, RowLayout, RowSource};

/// The lints of one pass over a file.
pub(in crate::check) struct LintRunner<'a> {
    options: &'a Options,
    /// The warnings so far. The reader and the conversion add theirs here too.
    pub warnings: Warnings,
    /// The lints that see every row, even those that `keep` skips.
    keep_lints: Vec<Box<dyn RowLint + 'a>>,
    /// The lints that see the rows that `keep` does not skip.
    cell_lints: Vec<Box<dyn RowLint + 'a>>,
    /// The position in `cell_lints` where the layout lints start. Of those, only the first warning
    /// is shown, because they often share a cause: a comment line also looks like a title, and
    /// makes the rows differ in width.
    first_layout_lint: usize,
}

impl<'a> LintRunner<'a> {
    /// Runs the lints that need no rows, and sets up the others.
    pub fn new(
        plan: &'a RowPlan,
        rows: &'a dyn RowSource,
        source: &'a SourceText,
        options: &'a Options,
    ) -> Self {
        let mut runner = Self {
            options,
            warnings: Warnings::allowing(&options.allow),
            keep_lints: Vec::new(),
            cell_lints: Vec::new(),
            first_layout_lint: 0,
        };
        runner.warnings.raise(option_warnings(plan, options));
        for condition in &plan.columns.keep {
            if let Some(lint) = UnmatchedKeepLint::new(condition) {
                runner.keep_lints.push(Box::new(lint));
            }
        }
        if let RowLayout::Cells { header, origin } = rows.layout() {
            // A format with a specification says how to read every line, so nothing can be misread.
            if origin != CellOrigin::Specified {
                runner.warnings.raise(other_format_warning(source, origin));
                runner.add_cell_lints(&source.text, header, origin, &plan.columns);
            }
        } else if plan.value.is_none() && options.key.is_empty() && options.alias.is_empty() {
            runner.warnings.raise(unread_data_warning(rows, &plan.columns.key.parts[0], source));
        }
        runner
    }

    /// Adds the lints for a file whose lines are split into cells, in the order of their warnings.
    fn add_cell_lints(
        &mut self,
        text: &'a str,
        header: &'a HeaderRow<'a>,
        origin: CellOrigin,
        columns: &ChosenColumns,
    ) {
        let (options, lints) = (self.options, &mut self.cell_lints);
        let positions = columns.entry_positions();
        let has_header = !header.cells.is_empty();
        let uses_pattern = origin == CellOrigin::Groups;

        if has_header && !uses_pattern {
            lints.push(Box::new(RepeatedHeaderLint { header, repeated_at: None }));
        }
        if let Some(marker) = options.inline_comment_marker()
            && let Some(lint) = CutByCommentLint::new(text, marker, &positions)
        {
            lints.push(Box::new(lint));
        }

        self.first_layout_lint = lints.len();
        if options.comment.is_none() && options.inline_comment.is_none() && !uses_pattern {
            lints.push(Box::new(CommentFinder::new(text, origin)));
        }
        // `comment` applies only at the start of a line. Its marker can still be read as data later
        // in a line if `inline-comment` is not set, or is the same marker after a space.
        let inline_comment = options.inline_comment.as_ref();
        if let Some(marker) = options.comment_marker()
            && inline_comment.is_none_or(|inline| inline.strip_prefix(' ') == Some(marker))
        {
            let positions = positions.clone();
            lints.push(Box::new(InlineCommentLint {
                text,
                marker,
                origin,
                positions,
                warning: None,
            }));
        }
        if !has_header && origin != CellOrigin::WholeLine {
            if options.skip_rows.is_none() {
                let reads_first_cell_only = positions.iter().all(|&at| at == Position::At(1));
                let finder = TitleFinder::new(text, 1);
                lints.push(Box::new(TitleLint { finder, reads_first_cell_only }));
            }
            lints.push(Box::new(WidthLint::new(text, origin, columns, options)));
        }
    }

    /// Shows the lints a row before `keep` is applied to it.
    pub fn check_before_keep(&mut self, row: &Row) {
        for lint in &mut self.keep_lints {
            lint.check_row(row);
        }
    }

    /// Shows the lints a row that is about to become an entry.
    pub fn check_kept_row(&mut self, row: &Row) {
        // A slice pattern, because build scripts run unoptimised, where iterators are slow.
        let mut lints = self.cell_lints.as_mut_slice();
        while let [lint, rest @ ..] = lints {
            lint.check_row(row);
            lints = rest;
        }
    }

    /// Returns all the warnings. `rows_used` is the number of rows that gave a key.
    pub fn finish(mut self, rows_used: usize) -> Warnings {
        for lint in &mut self.keep_lints {
            self.warnings.raise(lint.finish());
        }
        let (independent_lints, layout_lints) =
            self.cell_lints.split_at_mut(self.first_layout_lint);
        for lint in independent_lints {
            self.warnings.raise(lint.finish());
        }
        for lint in layout_lints {
            if let Some(warning) = lint.finish()
                && !self.options.allows(warning.lint)
            {
                self.warnings.raise([warning]);
                break;
            }
        }
        if rows_used == 0 {
            let diagnostic = Diagnostic::new("there are no entries, so the table is empty");
            self.warnings.raise([Lint::EmptyTable.warning(diagnostic)]);
        }
        self.warnings
    }
}
