//! Finds the rows in a parsed document: the entries of a table, the items of a list, or with the
//! option `flatten`, its leaves.

use std::borrow::Cow;
use std::fmt::Write;

use crate::diagnostic::{Diagnostic, quoted, suggest_from};
use crate::model::limits::MAX_STORED_BYTES;
use crate::model::types::Type;
use crate::options::column::Column;
use crate::options::set::Options;
use crate::read::input::document_too_large;
use crate::read::node::{Content, Node};
use crate::read::rows::{Row, RowLayout, RowSink, RowSource};

/// How deep a document may nest.
pub(super) const MAX_DEPTH: usize = 64;

pub(super) fn too_deep(at: usize) -> Diagnostic {
    let message = format!("the document nests deeper than {MAX_DEPTH}, the limit");
    Diagnostic::new_at(at, message, "export only the part that holds the table")
}

/// Rejects a document of more than `limit` bytes. `at` is the offset where it starts.
pub(super) fn check_size(document: &str, at: usize, limit: usize) -> Result<(), Diagnostic> {
    if document.len() <= limit {
        return Ok(());
    }
    Err(document_too_large(limit).at(at))
}

struct TreeRows<'a> {
    root: Cow<'a, Node<'a>>,
    /// The path to the table or list of entries.
    path: Option<&'a str>,
}

/// Finds the table or list that the option `at` points to, and flattens it if `flatten` is set.
pub(super) fn open<'a>(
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
        return Err(Diagnostic::new_at(node.at, message, "set `at` to the path of the table"));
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

/// The row for one item of a list.
pub(super) fn item_row<'a>(item: &'a Node<'a>) -> Row<'a> {
    let cells = match item.as_record() {
        Some(_) => &[],
        None => item.items().unwrap_or(std::slice::from_ref(item)),
    };
    Row { at: item.at, cells, record: item.as_record(), is_list: item.is_list() }
}

/// The error for a `path` that is not in the document. It points at the deepest part that is.
fn nothing_at(root: &Node, path: &str) -> Diagnostic {
    let deepest = path
        .rmatch_indices('.')
        .find_map(|(dot, _)| Some((root.find(&path[..dot]).ok()??, &path[dot + 1..])));
    let (parent, missing) = deepest.unwrap_or((root, path));
    let help = format!("check `at`: {}", suggest_from(missing, "names there", &parent.names()));
    Diagnostic::new_at(parent.at, format!("there is nothing at {}", quoted(path)), help)
}

/// Applies the option `flatten`: returns a record of the leaves below `root`, in the document's
/// order, each named by its path.
fn flatten<'a>(
    root: &Node<'a>,
    separator: &str,
    options: &Options,
) -> Result<Node<'a>, Diagnostic> {
    let columns = options.chosen_columns(|_| false);
    let has_parts =
        |ty: &Type| matches!(*ty, Type::List(_) | Type::BYTES | Type::Tuple(_) | Type::Struct(_));
    let mut walk = LeafWalk {
        separator,
        fields: columns.iter().filter_map(Column::only_name).collect(),
        takes_lists: options.value_type.as_ref().is_none_or(|ty| ty.any(has_parts)),
        path: String::new(),
        path_bytes: 0,
        leaves: Vec::new(),
    };
    walk.children(root)?;
    Ok(Node { at: root.at, content: Content::Record(walk.leaves) })
}

/// The state of a walk over a document for `flatten`.
struct LeafWalk<'a, 'o> {
    separator: &'o str,
    /// The fields that the options select. A record that has one of them is a leaf.
    fields: Vec<&'o str>,
    /// Whether the value's type can hold a list. If not, each item is a leaf, named by its
    /// position.
    takes_lists: bool,
    path: String,
    /// The total length of the leaves' paths so far.
    path_bytes: usize,
    leaves: Vec<[Node<'a>; 2]>,
}

impl<'a> LeafWalk<'a, '_> {
    fn children(&mut self, parent: &Node<'a>) -> Result<(), Diagnostic> {
        for [name, value] in parent.fields() {
            let Some(text) = name.text() else {
                let message = format!("{} cannot be part of a path", name.kind());
                return Err(Diagnostic::new_at(
                    name.at,
                    message,
                    "use text or numbers as names, or remove `flatten`",
                ));
            };
            self.visit(text, name.at, value)?;
        }
        let mut items = (1_usize..).zip(parent.items().unwrap_or_default());
        items.try_for_each(|(position, item)| self.visit(position, item.at, item))
    }

    fn visit(
        &mut self,
        name: impl std::fmt::Display,
        at: usize,
        node: &Node<'a>,
    ) -> Result<(), Diagnostic> {
        let parent_len = self.path.len();
        let _ = write!(self.path, "{name}");
        if self.is_leaf(node) {
            // A long name is copied into the path of every leaf below it, so the paths can be far
            // larger than the document.
            self.path_bytes += self.path.len();
            if self.path_bytes > MAX_STORED_BYTES {
                return Err(Diagnostic::new_at(
                    at,
                    "the paths exceed the limit of 2 GiB",
                    "set `at` to start deeper",
                ));
            }
            self.leaves.push([
                Node { at, content: Content::Text(self.path.clone().into()) },
                node.clone(),
            ]);
        } else {
            self.path.push_str(self.separator);
            self.children(node)?;
        }
        self.path.truncate(parent_len);
        Ok(())
    }

    fn is_leaf(&self, node: &Node) -> bool {
        match &node.content {
            Content::Record(_) => {
                self.fields.iter().any(|field| !matches!(node.find(field), Ok(None)))
            }
            Content::List(items) | Content::Tuple(items) => {
                self.takes_lists && !items.iter().any(|item| item.as_record().is_some())
            }
            Content::Bytes(_) => self.takes_lists,
            Content::Cell(_) | Content::Text(_) | Content::Number(_) | Content::Null => true,
        }
    }
}
