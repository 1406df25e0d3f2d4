//! Finds the rows in a document: the entries of a table, or the items of a list.

use crate::diagnostic::{Diagnostic, choose_from, quoted};
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowLayout, RowSink, Rows};

pub(crate) struct TreeRows<'a> {
    root: Node<'a>,
    /// The path to the table or list of entries.
    path: Option<&'a str>,
}

impl<'a> TreeRows<'a> {
    pub fn open(root: Node<'a>, options: &'a Options) -> Result<Self, Diagnostic> {
        let path = options.at.as_deref().filter(|path| !path.is_empty());
        let node = match path {
            Some(path) => root.find(path)?.ok_or_else(|| nothing_at(&root, path))?,
            None => &root,
        };
        if !matches!(node.content, Content::Table(_) | Content::List(_)) {
            let message = format!("expected a table or a list of entries, found {}", node.kind());
            return Err(Diagnostic::placed(node.at, message, "set `at` to the path of the table"));
        }
        Ok(Self { root, path })
    }

    fn entries(&self) -> &Content<'a> {
        let found = self.path.and_then(|path| self.root.find(path).ok().flatten());
        &found.unwrap_or(&self.root).content
    }
}

impl Rows for TreeRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        match self.entries() {
            Content::Table(entries) => RowLayout::NamedValues(entries),
            _ => RowLayout::Items,
        }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let _ = match self.entries() {
            Content::Table(entries) => entries.iter().try_for_each(|pair| {
                sink.row(&Row { at: pair[0].at, cells: pair, record: pair[1].as_record() })
            }),
            Content::List(items) => items.iter().try_for_each(|item| sink.row(&item_row(item))),
            _ => return,
        };
    }
}

pub(super) fn item_row<'a>(item: &'a Node<'a>) -> Row<'a> {
    let cells = match &item.content {
        Content::List(cells) => cells,
        Content::Table(_) => &[][..],
        _ => std::slice::from_ref(item),
    };
    Row { at: item.at, cells, record: item.as_record() }
}

fn nothing_at(root: &Node, path: &str) -> Diagnostic {
    let deepest = path
        .rmatch_indices('.')
        .find_map(|(dot, _)| Some((root.find(&path[..dot]).ok()??, &path[dot + 1..])));
    let (parent, missing) = deepest.unwrap_or((root, path));
    let help = format!("check `at`: {}", choose_from(missing, "names there", &parent.names()));
    Diagnostic::placed(parent.at, format!("there is nothing at {}", quoted(path)), help)
}
