//! Converts any `Serialize` value to nodes, for `Table::from_data`.
//!
//! Such data has no text for a message to point into, so a JSON-like outline is written along with
//! the nodes. Each entry has its own line of the outline, so the line number in a message is the
//! number of the entry.

use std::borrow::Cow;
use std::fmt::{self, Display};

use serde_core::ser::{self, Serialize};

use super::tree::{self, MAX_DEPTH};
use crate::diagnostic::Diagnostic;
use crate::model::limits::MAX_FILE_BYTES;
use crate::options::set::Options;
use crate::read::node::{ByteList, Content, Node};
use crate::read::rows::RowSource;

/// How many characters of a string the outline shows.
const SHOWN_CHARS: usize = 80;

/// The data that a build script passed to `Table::from_data`.
#[derive(Debug)]
pub struct SerializedData {
    pub outline: String,
    pub root: Node<'static>,
}

impl SerializedData {
    pub fn new(data: &(impl Serialize + ?Sized)) -> Result<Self, Diagnostic> {
        let mut outline = String::new();
        match data.serialize(NodeWriter { outline: &mut outline, depth: 0, is_name: false }) {
            Ok(serialized) => Ok(Self { root: serialized.into_node(), outline }),
            Err(SerializeError(cause)) => {
                let entry = outline.matches('\n').count() + 1;
                Err(Diagnostic::new(format!("cannot serialize entry {entry}: {cause}")))
            }
        }
    }

    pub fn open<'a>(&'a self, options: &'a Options) -> Result<Box<dyn RowSource + 'a>, Diagnostic> {
        tree::open(Cow::Borrowed(&self.root), options)
    }
}

#[derive(Debug)]
struct SerializeError(String);

impl Display for SerializeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for SerializeError {}

impl ser::Error for SerializeError {
    fn custom<T: Display>(cause: T) -> Self {
        Self(cause.to_string())
    }
}

/// A serialized value. A `u8` is not made into a node yet, so that a long list of bytes, such as a
/// file's contents, does not need a node for each.
enum Serialized {
    Byte { at: usize, byte: u8 },
    Node(Node<'static>),
}

impl Serialized {
    fn into_node(self) -> Node<'static> {
        match self {
            Self::Byte { at, byte } => Node::byte(at, byte),
            Self::Node(node) => node,
        }
    }
}

type WriteResult<T = Serialized> = Result<T, SerializeError>;

struct NodeWriter<'a> {
    outline: &'a mut String,
    depth: usize,
    /// Whether the value being written is the key of a map.
    is_name: bool,
}

impl<'a> NodeWriter<'a> {
    fn leaf(self, shown: &str, content: Content<'static>) -> WriteResult {
        let at = self.outline.len();
        self.outline.push_str(shown);
        Ok(Serialized::Node(Node { at, content }))
    }

    fn number(self, text: String) -> WriteResult {
        self.leaf(&text.clone(), Content::Number(text.into()))
    }

    fn deeper(self) -> WriteResult<Self> {
        if self.depth == MAX_DEPTH {
            return Err(SerializeError(format!("it nests deeper than {MAX_DEPTH}, the limit")));
        } else if self.outline.len() > MAX_FILE_BYTES {
            return Err(SerializeError("the data exceeds the limit of 2 GiB".into()));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }

    fn open(self, kind: CompoundKind) -> WriteResult<Compound<'a>> {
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

    fn open_tuple(self) -> WriteResult<Compound<'a>> {
        let kind = if self.is_name { CompoundKind::Tuple } else { CompoundKind::List };
        self.open(kind)
    }

    /// A variant with contents is a record of one field, as it is in JSON.
    fn open_variant(self, variant: &'static str, kind: CompoundKind) -> WriteResult<Compound<'a>> {
        let name = Node { at: self.outline.len(), content: Content::Text(variant.into()) };
        self.outline.push_str(variant);
        Ok(Compound { variant: Some(name), ..self.deeper()?.open(kind)? })
    }
}

macro_rules! numbers {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, number: $type) -> WriteResult {
            self.number(format!("{number:?}"))
        }
    )*};
}

impl<'a> ser::Serializer for NodeWriter<'a> {
    type Ok = Serialized;
    type Error = SerializeError;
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

    fn serialize_u8(self, byte: u8) -> WriteResult {
        Ok(Serialized::Byte { at: self.outline.len(), byte })
    }

    fn serialize_bool(self, value: bool) -> WriteResult {
        let text = if value { "true" } else { "false" };
        self.leaf(text, Content::Text(text.into()))
    }

    fn serialize_char(self, c: char) -> WriteResult {
        self.serialize_str(c.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, text: &str) -> WriteResult {
        let end = text.char_indices().nth(SHOWN_CHARS).map_or(text.len(), |(end, _)| end);
        self.leaf(&format!("{:?}", &text[..end]), Content::Text(Cow::Owned(text.to_owned())))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> WriteResult {
        self.leaf(
            &format!("[{} bytes]", bytes.len()),
            Content::Bytes(ByteList::new(bytes.to_vec())),
        )
    }

    fn serialize_unit(self) -> WriteResult {
        self.leaf("null", Content::Null)
    }

    fn serialize_none(self) -> WriteResult {
        self.serialize_unit()
    }

    fn serialize_unit_struct(self, _: &'static str) -> WriteResult {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> WriteResult {
        self.serialize_str(variant)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> WriteResult {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> WriteResult {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> WriteResult {
        let mut record = self.open(CompoundKind::Record)?;
        record.push_field(variant, value)?;
        record.close()
    }

    fn serialize_seq(self, _: Option<usize>) -> WriteResult<Compound<'a>> {
        self.open(CompoundKind::List)
    }

    fn serialize_tuple(self, _: usize) -> WriteResult<Compound<'a>> {
        self.open_tuple()
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> WriteResult<Compound<'a>> {
        self.open_tuple()
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> WriteResult<Compound<'a>> {
        self.open_variant(variant, CompoundKind::List)
    }

    fn serialize_map(self, _: Option<usize>) -> WriteResult<Compound<'a>> {
        self.open(CompoundKind::Record)
    }

    fn serialize_struct(self, name: &'static str, _: usize) -> WriteResult<Compound<'a>> {
        self.open(match name {
            "$serde_json::private::RawValue" => CompoundKind::RawJson,
            _ if name.starts_with('$') => CompoundKind::Wrapper,
            _ => CompoundKind::Record,
        })
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> WriteResult<Compound<'a>> {
        self.open_variant(variant, CompoundKind::Record)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum CompoundKind {
    List,
    Tuple,
    Record,
    /// The private one-field struct that toml uses to serialize a date, and serde_json a long
    /// number.
    Wrapper,
    /// The private struct that serde_json uses for a `RawValue`, whose text is already JSON.
    RawJson,
}

impl CompoundKind {
    fn is_list(self) -> bool {
        matches!(self, Self::List | Self::Tuple)
    }
}

/// Parses the text of a `RawValue`. Every node in it gets the offset of `raw` in the outline.
#[cfg(feature = "json")]
fn raw_json(raw: &Node) -> WriteResult<Content<'static>> {
    fn set_offsets(node: &mut Node, at: usize) {
        node.at = at;
        match &mut node.content {
            Content::List(items) => items.iter_mut().for_each(|item| set_offsets(item, at)),
            Content::Record(fields) => {
                fields.iter_mut().flatten().for_each(|field| set_offsets(field, at))
            }
            _ => {}
        }
    }
    let parsed = super::json::parse(raw.text().unwrap_or_default(), 0);
    let mut node =
        parsed.map_err(|error| SerializeError(error.message().to_owned()))?.to_owned_node();
    set_offsets(&mut node, raw.at);
    Ok(node.content)
}

#[cfg(not(feature = "json"))]
fn raw_json(_: &Node) -> WriteResult<Content<'static>> {
    Err(SerializeError("a RawValue needs the feature \"json\" of fks-build".into()))
}

/// A list or a record that is being written.
struct Compound<'a> {
    outline: &'a mut String,
    depth: usize,
    at: usize,
    kind: CompoundKind,
    /// The name of the enum variant that these are the contents of.
    variant: Option<Node<'static>>,
    /// The items so far, while all of them are bytes.
    bytes: Vec<u8>,
    /// The items so far, once one is not a byte. In a record, names and values alternate.
    items: Vec<Node<'static>>,
}

impl Compound<'_> {
    fn push<T: Serialize + ?Sized>(&mut self, value: &T) -> WriteResult<()> {
        let (count, start) = (self.bytes.len() + self.items.len(), self.outline.len());
        if !self.kind.is_list() && count % 2 == 1 {
            self.outline.push_str(": ");
        } else if count > 0 {
            self.outline.push_str(if self.depth == 1 { ",\n" } else { ", " });
        }
        let is_name = self.kind == CompoundKind::Record && count % 2 == 0;
        let serialized =
            value.serialize(NodeWriter { outline: self.outline, depth: self.depth, is_name })?;
        if let Serialized::Byte { byte, .. } = serialized {
            // A nested list of bytes is stored compactly, and the outline shows only its start.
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
        self.items.push(serialized.into_node());
        Ok(())
    }

    fn push_field<T: Serialize + ?Sized>(
        &mut self,
        name: &'static str,
        value: &T,
    ) -> WriteResult<()> {
        self.push(name).and_then(|()| self.push(value))
    }

    fn close(self) -> WriteResult {
        let Self { outline, at, kind, variant, bytes, mut items, .. } = self;
        outline.push(if kind.is_list() { ']' } else { '}' });
        let content = match kind {
            CompoundKind::List if bytes.is_empty() => {
                items.shrink_to_fit();
                Content::List(items)
            }
            CompoundKind::Tuple if bytes.is_empty() => Content::Tuple(items),
            CompoundKind::List | CompoundKind::Tuple => Content::Bytes(ByteList::new(bytes)),
            CompoundKind::RawJson if items.len() == 2 => raw_json(&items[1])?,
            CompoundKind::Wrapper if items.len() == 2 => items.swap_remove(1).content,
            CompoundKind::Record | CompoundKind::Wrapper | CompoundKind::RawJson => {
                let (mut fields, mut items) =
                    (Vec::with_capacity(items.len() / 2), items.into_iter());
                fields.extend(std::iter::from_fn(|| Some([items.next()?, items.next()?])));
                Content::Record(fields)
            }
        };
        let node = Node { at, content };
        Ok(Serialized::Node(match variant {
            Some(name) => Node { at: name.at, content: Content::Record(vec![[name, node]]) },
            None => node,
        }))
    }
}

macro_rules! compounds {
    ($($trait:ident { $($method:ident($($name:ident)?) => $push:ident),+ })*) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = Serialized;
            type Error = SerializeError;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> WriteResult<()> {
                self.$push($($name,)? value)
            })+

            fn end(self) -> WriteResult {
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
