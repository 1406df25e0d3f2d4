//! Makes each leaf of a nested document an entry, named by its path.

use std::fmt::Write;

use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_STORED_BYTES;
use crate::model::types::Type;
use crate::options::column::Column;
use crate::options::set::Options;
use crate::read::node::{Content, Node};

/// A table of the leaves below `root`, in the document's order.
pub(super) fn flatten<'a>(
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

struct LeafWalk<'a, 'o> {
    separator: &'o str,
    /// A record that has one of these is a leaf, since the options choose from it.
    fields: Vec<&'o str>,
    /// Whether a list can be a value. If not, each item is a leaf under its position.
    takes_lists: bool,
    path: String,
    path_bytes: usize,
    leaves: Vec<[Node<'a>; 2]>,
}

impl<'a> LeafWalk<'a, '_> {
    fn children(&mut self, parent: &Node<'a>) -> Result<(), Diagnostic> {
        for [name, value] in parent.fields() {
            let Some(text) = name.text() else {
                let message = format!("{} cannot be part of a path", name.kind());
                return Err(Diagnostic::placed(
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
            // A long name above many leaves is copied into each.
            self.path_bytes += self.path.len();
            if self.path_bytes > MAX_STORED_BYTES {
                return Err(Diagnostic::placed(
                    at,
                    "the paths pass the limit of 2 GiB",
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
