//! Whatever serde can serialize, to nodes.
//!
//! Such data has no text for a message to point into, so an outline in the style of JSON is written
//! beside the nodes. Each entry has a line of its own, and a message's line number is its entry's.

use std::borrow::Cow;
use std::fmt::{self, Display};

use serde::ser::{self, Serialize};

use crate::diagnostic::Diagnostic;
use crate::model::limits::{MAX_DEPTH, MAX_FILE_BYTES};
use crate::read::node::{ByteList, Content, Node};

/// How many characters of a string the outline shows.
const SHOWN_CHARS: usize = 80;

/// Data that a build script handed over.
#[derive(Debug)]
pub(crate) struct SerializedData {
    pub outline: String,
    pub root: Node<'static>,
}

impl SerializedData {
    pub fn new(data: &(impl Serialize + ?Sized)) -> Result<Self, Diagnostic> {
        let mut outline = String::new();
        match data.serialize(NodeWriter { outline: &mut outline, depth: 0, is_name: false }) {
            Ok(piece) => Ok(Self { root: piece.into_node(), outline }),
            Err(Unserializable(cause)) => {
                let entry = outline.matches('\n').count() + 1;
                Err(Diagnostic::new(format!("cannot serialize entry {entry}: {cause}")))
            }
        }
    }
}

#[derive(Debug)]
struct Unserializable(String);

impl Display for Unserializable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Unserializable {}

impl ser::Error for Unserializable {
    fn custom<T: Display>(cause: T) -> Self {
        Self(cause.to_string())
    }
}

/// A serialized value. A `u8` is kept apart, so that a file's contents need no node for each byte.
enum Piece {
    Byte { at: usize, byte: u8 },
    Node(Node<'static>),
}

impl Piece {
    fn into_node(self) -> Node<'static> {
        match self {
            Self::Byte { at, byte } => Node::byte(at, byte),
            Self::Node(node) => node,
        }
    }
}

type Written<T = Piece> = Result<T, Unserializable>;

struct NodeWriter<'a> {
    outline: &'a mut String,
    depth: usize,
    /// Whether this is the name of an entry in a map.
    is_name: bool,
}

impl<'a> NodeWriter<'a> {
    fn leaf(self, shown: &str, content: Content<'static>) -> Written {
        let at = self.outline.len();
        self.outline.push_str(shown);
        Ok(Piece::Node(Node { at, content }))
    }

    fn number(self, text: String) -> Written {
        self.leaf(&text.clone(), Content::Number(text.into()))
    }

    fn deeper(self) -> Written<Self> {
        if self.depth == MAX_DEPTH {
            return Err(Unserializable(format!("it nests deeper than {MAX_DEPTH}, the limit")));
        } else if self.outline.len() > MAX_FILE_BYTES {
            return Err(Unserializable("the data passes the limit of 2 GiB".into()));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }

    fn open(self, kind: Brackets) -> Written<Compound<'a>> {
        let Self { outline, depth, .. } = self.deeper()?;
        let at = outline.len();
        outline.push(if kind.is_list() { '[' } else { '{' });
        Ok(Compound {
            outline,
            depth,
            at,
            kind,
            variant: None,
            bytes: Vec::new(),
            items: Vec::new(),
        })
    }

    fn open_tuple(self) -> Written<Compound<'a>> {
        let kind = if self.is_name { Brackets::Tuple } else { Brackets::List };
        self.open(kind)
    }

    /// A variant with contents is a record of one field, as it is in JSON.
    fn open_variant(self, variant: &'static str, kind: Brackets) -> Written<Compound<'a>> {
        let name = Node { at: self.outline.len(), content: Content::Text(variant.into()) };
        self.outline.push_str(variant);
        Ok(Compound { variant: Some(name), ..self.deeper()?.open(kind)? })
    }
}

macro_rules! numbers {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, number: $type) -> Written {
            self.number(format!("{number:?}"))
        }
    )*};
}

impl<'a> ser::Serializer for NodeWriter<'a> {
    type Ok = Piece;
    type Error = Unserializable;
    type SerializeSeq = Compound<'a>;
    type SerializeTuple = Compound<'a>;
    type SerializeTupleStruct = Compound<'a>;
    type SerializeTupleVariant = Compound<'a>;
    type SerializeMap = Compound<'a>;
    type SerializeStruct = Compound<'a>;
    type SerializeStructVariant = Compound<'a>;

    numbers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);
    numbers!(serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128);
    numbers!(serialize_f32: f32, serialize_f64: f64);

    fn serialize_u8(self, byte: u8) -> Written {
        Ok(Piece::Byte { at: self.outline.len(), byte })
    }

    fn serialize_bool(self, truth: bool) -> Written {
        let text = if truth { "true" } else { "false" };
        self.leaf(text, Content::Text(text.into()))
    }

    fn serialize_char(self, c: char) -> Written {
        self.serialize_str(c.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, text: &str) -> Written {
        let end = text.char_indices().nth(SHOWN_CHARS).map_or(text.len(), |(end, _)| end);
        self.leaf(&format!("{:?}", &text[..end]), Content::Text(Cow::Owned(text.to_owned())))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Written {
        self.leaf(
            &format!("[{} bytes]", bytes.len()),
            Content::Bytes(ByteList::new(bytes.to_vec())),
        )
    }

    fn serialize_unit(self) -> Written {
        self.leaf("null", Content::Null)
    }

    fn serialize_none(self) -> Written {
        self.serialize_unit()
    }

    fn serialize_unit_struct(self, _: &'static str) -> Written {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Written {
        self.serialize_str(variant)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Written {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Written {
        let mut record = self.open(Brackets::Record)?;
        record.push_field(variant, value)?;
        record.close()
    }

    fn serialize_seq(self, _: Option<usize>) -> Written<Compound<'a>> {
        self.open(Brackets::List)
    }

    fn serialize_tuple(self, _: usize) -> Written<Compound<'a>> {
        self.open_tuple()
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Written<Compound<'a>> {
        self.open_tuple()
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Compound<'a>> {
        self.open_variant(variant, Brackets::List)
    }

    fn serialize_map(self, _: Option<usize>) -> Written<Compound<'a>> {
        self.open(Brackets::Record)
    }

    fn serialize_struct(self, name: &'static str, _: usize) -> Written<Compound<'a>> {
        self.open(match name {
            "$serde_json::private::RawValue" => Brackets::RawJson,
            _ if name.starts_with('$') => Brackets::Wrapper,
            _ => Brackets::Record,
        })
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Compound<'a>> {
        self.open_variant(variant, Brackets::Record)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Brackets {
    List,
    Tuple,
    Record,
    /// The private struct of one field in which toml passes a date, and serde_json a long number.
    Wrapper,
    /// The one in which serde_json passes text that is JSON already.
    RawJson,
}

impl Brackets {
    fn is_list(self) -> bool {
        matches!(self, Self::List | Self::Tuple)
    }
}

#[cfg(feature = "json")]
fn raw_json(raw: &Node) -> Written<Content<'static>> {
    fn placed(node: &mut Node, at: usize) {
        node.at = at;
        match &mut node.content {
            Content::List(items) => items.iter_mut().for_each(|item| placed(item, at)),
            Content::Record(fields) => {
                fields.iter_mut().flatten().for_each(|field| placed(field, at))
            }
            _ => {}
        }
    }
    let parsed = super::json::parse(raw.text().unwrap_or_default(), 0);
    let mut node = parsed.map_err(|error| Unserializable(error.message().to_owned()))?.detached();
    placed(&mut node, raw.at);
    Ok(node.content)
}

#[cfg(not(feature = "json"))]
fn raw_json(_: &Node) -> Written<Content<'static>> {
    Err(Unserializable("a RawValue needs the feature \"json\" of fks-build".into()))
}

/// A list or a record that is being written.
struct Compound<'a> {
    outline: &'a mut String,
    depth: usize,
    at: usize,
    kind: Brackets,
    variant: Option<Node<'static>>,
    /// The items, for as long as all are bytes.
    bytes: Vec<u8>,
    /// The items otherwise. In a record, names and values take turns.
    items: Vec<Node<'static>>,
}

impl Compound<'_> {
    fn push<T: Serialize + ?Sized>(&mut self, value: &T) -> Written<()> {
        let (count, start) = (self.bytes.len() + self.items.len(), self.outline.len());
        if !self.kind.is_list() && count % 2 == 1 {
            self.outline.push_str(": ");
        } else if count > 0 {
            self.outline.push_str(if self.depth == 1 { ",\n" } else { ", " });
        }
        let is_name = self.kind == Brackets::Record && count % 2 == 0;
        let piece =
            value.serialize(NodeWriter { outline: self.outline, depth: self.depth, is_name })?;
        if let Piece::Byte { byte, .. } = piece {
            let is_in_run = self.kind.is_list() && self.depth > 1 && self.items.is_empty();
            if is_in_run && count >= SHOWN_CHARS {
                self.outline.truncate(start);
            } else {
                self.outline.push_str(&byte.to_string());
            }
            if is_in_run {
                self.bytes.push(byte);
                return Ok(());
            }
        }
        self.items.extend(self.bytes.drain(..).map(|byte| Node::byte(self.at, byte)));
        self.items.push(piece.into_node());
        Ok(())
    }

    fn push_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Written<()> {
        self.push(name).and_then(|()| self.push(value))
    }

    fn close(self) -> Written {
        let Self { outline, at, kind, variant, bytes, mut items, .. } = self;
        outline.push(if kind.is_list() { ']' } else { '}' });
        let content = match kind {
            Brackets::List if bytes.is_empty() => {
                items.shrink_to_fit();
                Content::List(items)
            }
            Brackets::Tuple if bytes.is_empty() => Content::Tuple(items),
            Brackets::List | Brackets::Tuple => Content::Bytes(ByteList::new(bytes)),
            Brackets::RawJson if items.len() == 2 => raw_json(&items[1])?,
            Brackets::Wrapper if items.len() == 2 => items.swap_remove(1).content,
            Brackets::Record | Brackets::Wrapper | Brackets::RawJson => {
                let (mut fields, mut items) =
                    (Vec::with_capacity(items.len() / 2), items.into_iter());
                fields.extend(std::iter::from_fn(|| Some([items.next()?, items.next()?])));
                Content::Record(fields)
            }
        };
        let node = Node { at, content };
        Ok(Piece::Node(match variant {
            Some(name) => Node { at: name.at, content: Content::Record(vec![[name, node]]) },
            None => node,
        }))
    }
}

macro_rules! compounds {
    ($($trait:ident { $($method:ident($($name:ident)?) => $push:ident),+ })*) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = Piece;
            type Error = Unserializable;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> Written<()> {
                self.$push($($name,)? value)
            })+

            fn end(self) -> Written {
                self.close()
            }
        }
    )*};
}

compounds! {
    SerializeSeq { serialize_element() => push }
    SerializeTuple { serialize_element() => push }
    SerializeTupleStruct { serialize_field() => push }
    SerializeTupleVariant { serialize_field() => push }
    SerializeMap { serialize_key() => push, serialize_value() => push }
    SerializeStruct { serialize_field(name) => push_field }
    SerializeStructVariant { serialize_field(name) => push_field }
}
