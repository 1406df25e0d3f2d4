//! Runs the watches that suit a file of cells.

use super::comments::{CommentCutWatch, CommentLineWatch, InlineCommentWatch};
use super::title::TitleWatch;
use super::widths::WidthWatch;
use crate::check::plan::ChosenColumns;
use crate::diagnostic::{Diagnostic, Lint, Warning};
use crate::options::column::Position;
use crate::options::set::Options;
use crate::read::delimited::header::HeaderRow;
use crate::read::node::Node;
use crate::read::rows::CellOrigin;

pub(in crate::check) struct CellWatch<'a> {
    header: &'a HeaderRow<'a>,
    /// The most cells that a row may fill.
    pub max_width: usize,
    may_repeat_header: bool,
    repeated_header: Option<usize>,
    cuts: Option<CommentCutWatch<'a>>,
    comment_lines: Option<CommentLineWatch<'a>>,
    inline_comments: Option<InlineCommentWatch<'a>>,
    title: Option<TitleWatch<'a>>,
    widths: Option<WidthWatch<'a>>,
}

impl<'a> CellWatch<'a> {
    /// `None` for a format that leaves nothing in doubt.
    pub fn new(
        text: &'a str,
        header: &'a HeaderRow<'a>,
        origin: CellOrigin,
        columns: &ChosenColumns,
        options: &'a Options,
    ) -> Option<Self> {
        if origin == CellOrigin::Specified {
            return None;
        }
        let positions = columns.entry_positions();
        // A row may be wider than the header only if the rest of it is asked for.
        let is_ragged = columns
            .all()
            .iter()
            .any(|selector| matches!(selector.position, Some(Position::From(_))));
        let (has_header, is_matched) = (!header.cells.is_empty(), origin == CellOrigin::Groups);
        let is_bare = !has_header && origin != CellOrigin::WholeLine;
        let has_no_markers = options.comment.is_none() && options.inline_comment.is_none();
        let lone_marker = options.comment_marker().filter(|marker| {
            options
                .inline_comment
                .as_ref()
                .is_none_or(|inline| inline.strip_prefix(' ') == Some(marker))
        });
        Some(Self {
            header,
            max_width: if is_ragged || !has_header { usize::MAX } else { header.width() },
            may_repeat_header: has_header && !is_matched,
            repeated_header: None,
            comment_lines: (has_no_markers && !is_matched)
                .then(|| CommentLineWatch::new(text, origin)),
            title: (is_bare && options.skip_rows.is_none()).then(|| {
                TitleWatch::new(text, positions.iter().all(|&position| position == Position::At(1)))
            }),
            widths: is_bare.then(|| WidthWatch::new(text, origin, columns, options)),
            cuts: options
                .inline_comment_marker()
                .and_then(|marker| CommentCutWatch::new(text, marker, &positions)),
            inline_comments: lone_marker
                .map(|marker| InlineCommentWatch::new(text, marker, origin, positions)),
        })
    }

    /// Refuses a row of more than `max_width` cells unless the rest are padding, as its columns may
    /// have shifted.
    pub fn check_width(&self, cells: &[Node]) -> Result<(), Diagnostic> {
        let width = self.max_width;
        if cells[width..].iter().all(Node::is_empty_cell) {
            return Ok(());
        }
        let mut error = Diagnostic::placed(
            cells[width].at,
            format!("the row has {} cells, but the header has {width}", cells.len()),
            format!(
                "put a cell that holds the delimiter in quotes, or set `value` to {width}.. to take the rest of the row"
            ),
        );
        if width == 1 {
            error.add_help("if the header is only a title, set `skip-rows`");
        }
        Err(error)
    }

    /// Looks at a row that is to become an entry.
    pub fn watch(&mut self, cells: &[Node]) {
        if self.may_repeat_header && self.header.is_repeated_by(cells) {
            (self.repeated_header, self.may_repeat_header) = (Some(cells[0].at), false);
        }
        if let Some(watch) = &mut self.comment_lines {
            watch.row(cells);
        }
        if let Some(watch) = &mut self.inline_comments {
            watch.row(cells);
        }
        if let Some(watch) = &mut self.cuts {
            watch.row(cells);
        }
        if let Some(watch) = &mut self.title {
            watch.row(cells);
        }
        if let Some(watch) = &mut self.widths {
            watch.row(cells);
        }
    }

    pub fn warnings(self, options: &Options) -> impl Iterator<Item = Warning> + use<> {
        let repeat = self.repeated_header.map(|at| {
            let name = self
                .header
                .cells
                .iter()
                .filter_map(Node::text)
                .find(|name| !name.is_empty())
                .unwrap_or_default();
            let help = format!("remove it, or set `keep` to \"{name}!={name}\"");
            Lint::RepeatedHeader.at(
                at,
                "this row repeats the header, and is read as an entry",
                help,
            )
        });
        // A comment explains an odd title or an odd width, and so stands for them.
        let shapes = [
            self.comment_lines.and_then(CommentLineWatch::warning),
            self.inline_comments.and_then(|watch| watch.warning),
            self.title.and_then(TitleWatch::warning),
            self.widths.and_then(WidthWatch::warning),
        ];
        let shape = shapes.into_iter().flatten().find(|warning| !options.allows(warning.lint));
        [repeat, self.cuts.and_then(|watch| watch.warning), shape].into_iter().flatten()
    }
}
