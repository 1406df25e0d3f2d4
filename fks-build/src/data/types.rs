//! The types that keys and values can have, and the syntax that names them.

use std::fmt;

use fks_core::__private::KeyKind;

use super::error::{Problem, quoted};
use super::limits::MAX_TYPE_DEPTH;

/// An integer type. `usize` and `isize` count as 64 bits; rustc refuses what a target cannot hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Int {
    pub name: &'static str,
    pub signed: bool,
    pub bytes: usize,
    /// The largest value. The least is 0 or `-max - 1`.
    pub max: u128,
}

impl Int {
    pub const U8: Self = Self::new("u8", 1);
    pub const U32: Self = Self::new("u32", 4);
    pub const U64: Self = Self::new("u64", 8);
    pub const ALL: [Self; 12] = [
        Self::U8,
        Self::new("u16", 2),
        Self::U32,
        Self::U64,
        Self::new("u128", 16),
        Self::new("usize", 8),
        Self::new("i8", 1),
        Self::new("i16", 2),
        Self::new("i32", 4),
        Self::new("i64", 8),
        Self::new("i128", 16),
        Self::new("isize", 8),
    ];

    const fn new(name: &'static str, bytes: usize) -> Self {
        let signed = name.as_bytes()[0] == b'i';
        Self { name, signed, bytes, max: u128::MAX >> (128 - 8 * bytes + signed as usize) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Str,
    Bytes,
    Bool,
    Char,
    Int(Int),
    F32,
    F64,
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    Struct(Struct),
    /// The user's enum at this path; the text names a variant.
    Enum(String),
    /// This Rust type; the text is an expression of it.
    Expr(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Struct {
    pub path: String,
    /// Whether the output defines it, rather than the user.
    pub generated: bool,
    /// The names of the fields, with no `r#`.
    pub names: Vec<String>,
    pub types: Vec<Type>,
}

impl Type {
    /// `&[item]`. A slice of `u8` has the one spelling [`Self::Bytes`].
    pub fn slice_of(item: Self) -> Self {
        if item == Self::Int(Int::U8) { Self::Bytes } else { Self::List(item.into()) }
    }

    pub fn is_key(&self) -> bool {
        matches!(self, Self::Str | Self::Bytes | Self::Bool | Self::Char | Self::Int(_))
    }

    pub fn key_kind(&self) -> KeyKind {
        if matches!(self, Self::Str | Self::Bytes) { KeyKind::Bytes } else { KeyKind::Limbs }
    }

    /// The types directly inside this one.
    pub fn parts(&self) -> &[Type] {
        match self {
            Self::Option(inner) | Self::List(inner) => std::slice::from_ref(inner),
            Self::Tuple(types) | Self::Struct(Struct { types, .. }) => types,
            _ => &[],
        }
    }

    /// Whether `test` holds for this type or any within it.
    pub fn any(&self, test: fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }
}

/// The type in Rust. The alternate form spells out each `'static`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reference = if out.alternate() { "&'static " } else { "&" };
        let (open, close) = match self {
            Self::Str => return write!(out, "{reference}str"),
            Self::Bytes => return write!(out, "{reference}[u8]"),
            Self::Bool => ("bool", ""),
            Self::Char => ("char", ""),
            Self::Int(int) => (int.name, ""),
            Self::F32 => ("f32", ""),
            Self::F64 => ("f64", ""),
            Self::Option(_) => ("Option<", ">"),
            Self::List(_) => {
                out.write_str(reference)?;
                ("[", "]")
            }
            Self::Tuple(types) => ("(", if types.len() == 1 { ",)" } else { ")" }),
            Self::Struct(Struct { path, .. }) | Self::Enum(path) | Self::Expr(path) => {
                return out.write_str(path);
            }
        };
        out.write_str(open)?;
        for (index, part) in self.parts().iter().enumerate() {
            out.write_str(if index == 0 { "" } else { ", " })?;
            part.fmt(out)?;
        }
        out.write_str(close)
    }
}

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `text` can name a variant, a field or an item, if need be after `r#`.
pub(crate) fn is_identifier(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && chars.all(unicode_ident::is_xid_continue)
        && !matches!(text, "_" | "self" | "Self" | "super" | "crate")
}

/// What must go before an identifier for it not to be a keyword.
pub(crate) fn raw_prefix(identifier: &str) -> &'static str {
    let lower = identifier.starts_with(|first: char| first.is_ascii_lowercase());
    if lower && KEYWORDS.split(' ').any(|keyword| keyword == identifier) { "r#" } else { "" }
}

/// Whether `text` is a path with no generic arguments.
pub(crate) fn is_path(text: &str) -> bool {
    text.strip_prefix("::").unwrap_or(text).split("::").all(|segment| {
        matches!(segment, "self" | "super" | "crate")
            || segment.strip_prefix("r#").is_some_and(is_identifier)
            || (is_identifier(segment) && raw_prefix(segment).is_empty())
    })
}

pub(crate) fn parse(text: &str) -> Result<Type, Problem> {
    let mut parser = Parser { rest: text };
    parser
        .whole()
        .map_err(|problem| problem.about(&format!("cannot use {} as a type", quoted(text))))
}

pub(crate) fn parse_key(text: &str) -> Result<Type, Problem> {
    match parse(text)? {
        ty if ty.is_key() => Ok(ty),
        _ => Err(Problem::new(format!("a key cannot be of type {}", quoted(text)))
            .help("set `key-type` to &str, &[u8], char, bool or an integer type")),
    }
}

const TYPES_HELP: &str = "the types are &str, &[u8], bool, char, the integers, f32, f64, Option<T>, \
    &[T], (A, B), struct Name { field: T }, the path of an enum, and expr T for Rust expressions";

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), Problem> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&quoted(token))) }
    }

    fn expected(&self, what: &str) -> Problem {
        let found = match self.rest.trim() {
            "" => "the end".to_owned(),
            rest => quoted(rest),
        };
        Problem::new(format!("expected {what}, found {found}")).help(TYPES_HELP)
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start();
        let (taken, rest) = rest.split_at(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
        self.rest = rest;
        taken
    }

    fn path(&mut self) -> Result<&'a str, Problem> {
        let before = Parser { rest: self.rest };
        let path = self.take_while(|c| unicode_ident::is_xid_continue(c) || c == ':' || c == '#');
        let usable = is_path(path) || matches!(path, "struct" | "enum");
        if usable { Ok(path) } else { Err(before.expected("a type")) }
    }

    /// One type, or a tuple of several with its brackets left out.
    fn whole(&mut self) -> Result<Type, Problem> {
        let mut types = vec![self.ty(0)?];
        while self.eat(",") {
            types.push(self.ty(1)?);
        }
        match self.rest.trim() {
            "" if types.len() == 1 => Ok(types.remove(0)),
            "" => Ok(Type::Tuple(types)),
            _ => Err(self.expected("the end")),
        }
    }

    fn ty(&mut self, depth: usize) -> Result<Type, Problem> {
        if depth > MAX_TYPE_DEPTH {
            return Err(Problem::new(format!("it nests deeper than {MAX_TYPE_DEPTH}, the limit")));
        }
        let borrowed = self.eat("&");
        if borrowed {
            self.eat("'static");
        }
        if self.eat("[") {
            let item = self.ty(depth + 1)?;
            self.expect("]")?;
            return Ok(Type::slice_of(item));
        }
        if borrowed {
            return self.expect("str").map(|()| Type::Str);
        }
        if self.eat("(") {
            return self.list(")", |parser| parser.ty(depth + 1)).map(Type::Tuple);
        }
        Ok(match self.path()? {
            "str" => Type::Str,
            "bool" => Type::Bool,
            "char" => Type::Char,
            "f32" => Type::F32,
            "f64" => Type::F64,
            "Option" => {
                self.expect("<")?;
                let inner = self.ty(depth + 1)?;
                self.expect(">")?;
                Type::Option(inner.into())
            }
            "String" | "Vec" | "Box" => {
                return Err(Problem::new("a static cannot own heap memory")
                    .help("write &str for String, and &[T] for Vec<T>"));
            }
            "enum" => Type::Enum(self.path()?.to_owned()),
            "expr" => self.expr()?,
            "struct" => match self.path()? {
                name if is_identifier(name) => self.fields(name, true, depth)?,
                path => {
                    return Err(Problem::new(format!("{path} cannot name a new struct"))
                        .help("drop the word struct to fill in one of your own"));
                }
            },
            path if self.rest.trim_start().starts_with('{') => self.fields(path, false, depth)?,
            path => named(path)?,
        })
    }

    /// One or more items between commas, up to `close`.
    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Problem>,
    ) -> Result<Vec<T>, Problem> {
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            let comma = self.eat(",");
            if self.eat(close) {
                return Ok(items);
            } else if !comma {
                return Err(self.expected(&format!("\",\" or \"{close}\"")));
            }
        }
    }

    fn fields(&mut self, path: &str, generated: bool, depth: usize) -> Result<Type, Problem> {
        self.expect("{")?;
        let mut names = Vec::new();
        let types = self.list("}", |parser| {
            parser.eat("r#");
            let name = parser.take_while(unicode_ident::is_xid_continue).to_owned();
            if !is_identifier(&name) {
                return Err(parser.expected("the name of a field"));
            } else if names.contains(&name) {
                return Err(Problem::new(format!("the field {name} comes twice")));
            }
            names.push(name);
            parser.expect(":")?;
            parser.ty(depth + 1)
        })?;
        Ok(Type::Struct(Struct { path: path.to_owned(), generated, names, types }))
    }

    /// Any Rust type, which runs up to a comma or a closing bracket that is not its own.
    fn expr(&mut self) -> Result<Type, Problem> {
        let (mut open, mut previous) = (0, ' ');
        let ty = self.take_while(|c| {
            match c {
                '>' if previous == '-' => {}
                '(' | '[' | '{' | '<' => open += 1,
                ',' | ')' | ']' | '}' | '>' if open == 0 => return false,
                ')' | ']' | '}' | '>' => open -= 1,
                _ => {}
            }
            previous = c;
            true
        });
        match ty.trim() {
            ty if !ty.is_empty() && open == 0 => Ok(Type::Expr(ty.to_owned())),
            _ => Err(self.expected("the type of the expressions")),
        }
    }
}

/// An integer type or an enum. Only a capital makes an enum, so that `u33` is caught here.
fn named(path: &str) -> Result<Type, Problem> {
    if let Some(int) = Int::ALL.iter().find(|int| int.name == path) {
        Ok(Type::Int(*int))
    } else if path.rsplit("::").next().is_some_and(|name| name.starts_with(char::is_uppercase)) {
        Ok(Type::Enum(path.to_owned()))
    } else {
        Err(Problem::new(format!("{path} is not a known type")).help(TYPES_HELP))
    }
}
