//! Nodes, which every reader produces. A node is a cell or a value, with its offset in the file.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::diagnostic::{Diagnostic, quoted};
use crate::model::scalar::Notation;

/// A cell of a row, or a value in a document.
#[derive(Clone, Debug)]
pub struct Node<'a> {
    /// The byte offset where it starts.
    pub at: usize,
    pub content: Content<'a>,
}

#[derive(Clone, Debug)]
pub enum Content<'a> {
    /// The text of a cell. Formats with cells have no null, so empty text means a missing value.
    Cell(Cow<'a, str>),
    /// A document's string, boolean or date.
    Text(Cow<'a, str>),
    /// A document's number, as it was written.
    Number(Cow<'a, str>),
    Null,
    List(Vec<Node<'a>>),
    /// A tuple that is the key of a serialized map. It makes one key, whereas a list makes a key
    /// for each item.
    Tuple(Vec<Node<'a>>),
    /// A list of `u8`s in serialized data. An empty list is a `List`, unless it was serialized as
    /// bytes.
    Bytes(Box<ByteList>),
    /// Pairs of a name and a value, in the file's order and including duplicates. Each pair can be
    /// used as a row of two cells.
    Record(Vec<[Node<'a>; 2]>),
}

/// A list of bytes. A node for each byte is made only if the list is read as items.
#[derive(Clone, Debug)]
pub struct ByteList {
    pub bytes: Vec<u8>,
    items: OnceLock<Vec<Node<'static>>>,
}

impl ByteList {
    pub fn new(bytes: Vec<u8>) -> Box<Self> {
        Box::new(Self { bytes, items: OnceLock::new() })
    }
}

impl<'a> Node<'a> {
    pub fn byte(at: usize, byte: u8) -> Self {
        Self { at, content: Content::Number(byte.to_string().into()) }
    }

    pub fn cell(at: usize, text: &'a str) -> Self {
        Self { at, content: Content::Cell(Cow::Borrowed(text)) }
    }

    /// The text of anything but null, a list or a table.
    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Cell(Cow::Borrowed(text)) => Some(text),
            Content::Cell(text) | Content::Text(text) | Content::Number(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list.
    pub fn items(&self) -> Option<&[Node<'a>]> {
        match &self.content {
            Content::List(items) | Content::Tuple(items) => Some(items),
            Content::Bytes(list) => Some(list.items.get_or_init(|| {
                list.bytes.iter().map(|&byte| Node::byte(self.at, byte)).collect()
            })),
            _ => None,
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.content, Content::List(_) | Content::Tuple(_) | Content::Bytes(_))
    }

    /// How a number in this node is written, given the `radix` from the options.
    pub fn notation(&self, radix: Option<u32>) -> Notation {
        if let Content::Number(_) = self.content { Notation::Number } else { Notation::Text(radix) }
    }

    pub fn is_empty_cell(&self) -> bool {
        matches!(&self.content, Content::Cell(text) if text.is_empty())
    }

    /// Whether it is anything but null, empty text or an empty list.
    pub fn has_content(&self) -> bool {
        match (self.text(), self.items()) {
            (Some(text), _) => !text.is_empty(),
            (_, Some(items)) => !items.is_empty(),
            _ => !matches!(self.content, Content::Null),
        }
    }

    /// A copy that does not borrow from the file's text.
    pub fn to_owned_node(&self) -> Node<'static> {
        let own = |text: &str| Cow::Owned(text.to_owned());
        let each = |items: &[Self]| {
            let mut owned = Vec::with_capacity(items.len());
            for item in items {
                owned.push(item.to_owned_node());
            }
            owned
        };
        let content = match &self.content {
            Content::Cell(text) => Content::Cell(own(text)),
            Content::Text(text) => Content::Text(own(text)),
            Content::Number(text) => Content::Number(own(text)),
            Content::Null => Content::Null,
            Content::List(items) => Content::List(each(items)),
            Content::Tuple(items) => Content::Tuple(each(items)),
            Content::Bytes(list) => Content::Bytes(list.clone()),
            Content::Record(fields) => {
                let mut owned = Vec::with_capacity(fields.len());
                for [name, value] in fields {
                    owned.push([name.to_owned_node(), value.to_owned_node()]);
                }
                Content::Record(owned)
            }
        };
        Node { at: self.at, content }
    }

    /// The names and values of a record. Empty for any other node.
    pub fn fields(&self) -> &[[Self; 2]] {
        match &self.content {
            Content::Record(fields) => fields,
            _ => &[],
        }
    }

    /// This node, if it has named fields.
    pub fn as_record(&self) -> Option<&Self> {
        matches!(self.content, Content::Record(_)).then_some(self)
    }

    pub fn names(&self) -> Vec<&str> {
        self.fields().iter().filter_map(|[name, _]| name.text()).collect()
    }

    /// The kind of node, in words for a message.
    pub fn kind(&self) -> &'static str {
        match self.content {
            Content::Cell(_) | Content::Text(_) => "text",
            Content::Number(_) => "a number",
            Content::Null => "null",
            Content::List(_) | Content::Bytes(_) => "a list",
            Content::Tuple(_) => "a tuple",
            Content::Record(_) => "a record",
        }
    }

    /// Follows a dotted path. A name that itself contains dots matches with or without quotes.
    pub fn find(&self, path: &str) -> Result<Option<&Node<'a>>, Diagnostic> {
        if let Some(whole) = self.child(path)? {
            return Ok(Some(whole));
        }
        let in_quotes = path.strip_prefix('"').and_then(|path| path.split_once('"'));
        if let Some((name, rest)) = in_quotes {
            return match (self.child(name)?, rest.strip_prefix('.')) {
                (Some(child), Some(rest)) => child.find(rest),
                (child, _) => Ok(child.filter(|_| rest.is_empty())),
            };
        }
        for (dot, _) in path.match_indices('.') {
            if let Some(child) = self.child(&path[..dot])?
                && let Some(found) = child.find(&path[dot + 1..])?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A record's field by name, or a list's item by its position from 1.
    pub fn child(&self, name: &str) -> Result<Option<&Node<'a>>, Diagnostic> {
        match &self.content {
            Content::List(_) | Content::Bytes(_) => {
                Ok(name.parse::<usize>().ok().and_then(|at| self.items()?.get(at.checked_sub(1)?)))
            }
            Content::Record(fields) => {
                let mut found = fields.iter().filter(|[field, _]| field.text() == Some(name));
                match (found.next(), found.next()) {
                    (Some([first, _]), Some([second, _])) => {
                        let message = format!("duplicate field {}", quoted(name));
                        Err(Diagnostic::new_at(second.at, message, "remove one")
                            .duplicate_of(first.at))
                    }
                    (first, _) => Ok(first.map(|[_, value]| value)),
                }
            }
            _ => Ok(None),
        }
    }
}

/// Whether `items` is not empty and holds only a document's numbers.
pub(crate) fn are_numbers(items: &[Node]) -> bool {
    !items.is_empty() && items.iter().all(|item| matches!(item.content, Content::Number(_)))
}
