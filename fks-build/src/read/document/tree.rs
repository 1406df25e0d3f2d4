//! Finds the rows in a document: the entries of a table, or the items of a list.

use std::borrow::Cow;

use super::flatten::flatten;
use crate::diagnostic::{Diagnostic, choose_from, quoted};
use crate::options::set::Options;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowLayout, RowSink, RowSource};

struct TreeRows<'a> {
    root: Cow<'a, Node<'a>>,
    /// The path to the table or list of entries.
    path: Option<&'a str>,
}

pub(crate) fn open<'a>(
    root: Cow<'a, Node<'a>>,
    options: &'a Options,
) -> Result<Box<dyn RowSource + 'a>, Diagnostic> {
    let path = options.at.as_deref().filter(|path| !path.is_empty());
    let node = match path {
        Some(path) => root.find(path)?.ok_or_else(|| nothing_at(&root, path))?,
        None => &root,
    };
    if node.as_record().is_none() && !node.is_list() {
        let message = format!("expected a table or a list of entries, found {}", node.kind());
        return Err(Diagnostic::placed(node.at, message, "set `at` to the path of the table"));
    }
    Ok(Box::new(match &options.flatten {
        Some(separator) => {
            TreeRows { root: Cow::Owned(flatten(node, separator, options)?), path: None }
        }
        None => TreeRows { root, path },
    }))
}

impl<'a> TreeRows<'a> {
    fn entries(&self) -> &Node<'a> {
        self.path.and_then(|path| self.root.find(path).ok().flatten()).unwrap_or(&self.root)
    }
}

impl RowSource for TreeRows<'_> {
    fn layout(&self) -> RowLayout<'_> {
        match &self.entries().content {
            Content::Record(entries) => RowLayout::NamedValues(entries),
            _ => RowLayout::Items,
        }
    }

    fn feed(&self, sink: &mut dyn RowSink) {
        let entries = self.entries();
        let named = entries.fields().iter().map(|pair| Row {
            at: pair[0].at,
            cells: pair,
            record: pair[1].as_record(),
            is_list: false,
        });
        let items = entries.items().unwrap_or_default().iter().map(item_row);
        let _ = named.chain(items).try_for_each(|row| sink.row(&row));
    }
}

pub(super) fn item_row<'a>(item: &'a Node<'a>) -> Row<'a> {
    let cells = match item.as_record() {
        Some(_) => &[],
        None => item.items().unwrap_or(std::slice::from_ref(item)),
    };
    Row { at: item.at, cells, record: item.as_record(), is_list: item.is_list() }
}

fn nothing_at(root: &Node, path: &str) -> Diagnostic {
    let deepest = path
        .rmatch_indices('.')
        .find_map(|(dot, _)| Some((root.find(&path[..dot]).ok()??, &path[dot + 1..])));
    let (parent, missing) = deepest.unwrap_or((root, path));
    let help = format!("check `at`: {}", choose_from(missing, "names there", &parent.names()));
    Diagnostic::placed(parent.at, format!("there is nothing at {}", quoted(path)), help)
}
