//! Parses the types that are given to the options `key-type` and `value-type`.

use super::attribute_parser::take_attributes;
use super::limits::MAX_TYPE_DEPTH;
use super::scalar_type::ScalarType;
use super::types::{EnumOrigin, EnumType, StructType, Type};
use crate::diagnostic::{Diagnostic, quoted};
use crate::syntax::{is_identifier, is_path};

/// Parses the type of a value.
pub(crate) fn parse_type(text: &str) -> Result<Type, Diagnostic> {
    parse_with_help(text, VALUE_TYPES_HELP)
}

/// Parses any type. `types_help` lists the types that the caller accepts, for use in errors.
pub(super) fn parse_with_help(text: &str, types_help: &str) -> Result<Type, Diagnostic> {
    let mut parser = TypeParser { rest: text, types_help };
    parser
        .whole()
        .map_err(|diagnostic| diagnostic.about(&format!("cannot use {} as a type", quoted(text))))
}

const VALUE_TYPES_HELP: &str = "the types are &str, &[u8], bool, char, the integers, f32, f64, Option<T>, \
    &[T], (A, B), struct Name { field: T }, enum Name, names Path, hex T, the path of your own enum, and expr T for Rust expressions";

struct TypeParser<'a> {
    rest: &'a str,
    types_help: &'a str,
}

impl<'a> TypeParser<'a> {
    /// Consumes `token` if it comes next, and returns whether it did.
    fn eat(&mut self, token: &str) -> bool {
        self.skip_comments();
        let Some(rest) = self.rest.trim_start().strip_prefix(token) else { return false };
        self.rest = rest;
        true
    }

    /// Consumes ordinary comments, unless an attribute or a doc comment follows them.
    fn skip_comments(&mut self) {
        let mut rest = self.rest;
        if take_attributes(&mut rest).is_ok_and(|attributes| attributes.option_text.is_empty()) {
            self.rest = rest;
        }
    }

    fn expect(&mut self, token: &str) -> Result<(), Diagnostic> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&quoted(token))) }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.rest.trim() {
            "" => "the end".to_owned(),
            rest => quoted(rest),
        };
        Diagnostic::new(format!("expected {what}, found {found}")).help(self.types_help)
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start();
        let (taken, rest) = rest.split_at(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
        self.rest = rest;
        taken
    }

    fn path(&mut self) -> Result<&'a str, Diagnostic> {
        let before = TypeParser { ..*self };
        let path = self.take_while(|c| unicode_ident::is_xid_continue(c) || c == ':' || c == '#');
        let usable = is_path(path) || matches!(path, "struct" | "enum");
        if usable { Ok(path) } else { Err(before.expected("a type")) }
    }

    /// Parses the whole text: one type, or a tuple written without its brackets.
    fn whole(&mut self) -> Result<Type, Diagnostic> {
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

    /// Parses a type, with any attributes before it.
    fn ty(&mut self, depth: usize) -> Result<Type, Diagnostic> {
        let attributes = take_attributes(&mut self.rest)?;
        let start = self.rest.trim();
        let mut ty = self.bare_type(depth)?;
        match &mut ty {
            _ if attributes.is_empty() => {}
            Type::TextEnum(text_enum) if text_enum.origin == EnumOrigin::Generated => {
                attributes.check_enum_derives()?;
                text_enum.attributes = attributes;
            }
            Type::Struct(record) if record.generated => {
                attributes.reject_enum_options()?;
                record.attributes = attributes;
            }
            _ => return Err(misplaced_attribute(start)),
        }
        Ok(ty)
    }

    fn bare_type(&mut self, depth: usize) -> Result<Type, Diagnostic> {
        if depth > MAX_TYPE_DEPTH {
            return Err(Diagnostic::new(format!(
                "it nests deeper than {MAX_TYPE_DEPTH}, the limit"
            )));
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
            return self.expect("str").map(|()| Type::STR);
        }
        if self.eat("(") {
            return self.list(")", |parser| parser.ty(depth + 1)).map(Type::Tuple);
        }
        Ok(match self.path()? {
            "str" => Type::STR,
            "f32" => Type::F32,
            "f64" => Type::F64,
            "Option" => {
                self.expect("<")?;
                let inner = self.ty(depth + 1)?;
                self.expect(">")?;
                Type::Option(inner.into())
            }
            "String" | "Vec" | "Box" => {
                return Err(Diagnostic::new("a static cannot own heap memory")
                    .help("write &str for String, and &[T] for Vec<T>"));
            }
            "enum" => match self.path()? {
                name if is_identifier(name) && !name.starts_with(char::is_lowercase) => {
                    Type::TextEnum(EnumType::new(name, EnumOrigin::Generated))
                }
                path => Type::Enum(path.to_owned()),
            },
            "names" if !self.rest.trim_start().starts_with('{') => {
                match named(self.path()?, self.types_help)? {
                    Type::Enum(path) => Type::TextEnum(EnumType::new(&path, EnumOrigin::Names)),
                    _ => return Err(self.expected("the path of an enum after the word names")),
                }
            }
            "hex" => match self.ty(depth + 1)? {
                ty @ Type::Scalar(scalar) if scalar.is_numeric() || scalar.is_string() => {
                    Type::Hex(ty.into())
                }
                ty => {
                    return Err(Diagnostic::new(format!("{ty} cannot be hexadecimal")).help(
                        "put hex just before an integer type, char, &str or &[u8], as in Option<hex u8>",
                    ));
                }
            },
            "expr" => self.expr()?,
            "struct" => match self.path()? {
                name if is_identifier(name) => self.fields(name, true, depth)?,
                path => {
                    return Err(Diagnostic::new(format!("{path} cannot name a new struct"))
                        .help("drop the word struct to use a struct that you have defined"));
                }
            },
            path if self.rest.trim_start().starts_with('{') => self.fields(path, false, depth)?,
            path => named(path, self.types_help)?,
        })
    }

    /// Parses one or more comma-separated items, and then `close`.
    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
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

    fn fields(&mut self, path: &str, generated: bool, depth: usize) -> Result<Type, Diagnostic> {
        self.expect("{")?;
        let (mut names, mut field_attributes) = (Vec::new(), Vec::new());
        let types = self.list("}", |parser| {
            let attributes = take_attributes(&mut parser.rest)?;
            if !generated && !attributes.is_empty() {
                return Err(misplaced_attribute(parser.rest.trim()));
            }
            attributes.reject_enum_options()?;
            field_attributes.push(attributes);
            parser.eat("r#");
            let name = parser.take_while(unicode_ident::is_xid_continue).to_owned();
            if !is_identifier(&name) {
                return Err(parser.expected("the name of a field"));
            } else if names.contains(&name) {
                return Err(Diagnostic::new(format!("the field {name} comes twice")));
            }
            names.push(name);
            parser.expect(":")?;
            parser.ty(depth + 1)
        })?;
        let record = StructType::generated(path.to_owned(), names, types);
        Ok(Type::Struct(StructType { generated, field_attributes, ..record }))
    }

    /// Parses the type after `expr`. It can be any Rust type, so this only finds its end: the first
    /// comma or closing bracket that is outside the type's own brackets.
    fn expr(&mut self) -> Result<Type, Diagnostic> {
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

/// The error for an attribute before `rest`, which is nothing that fks generates.
fn misplaced_attribute(rest: &str) -> Diagnostic {
    Diagnostic::new(format!("an attribute cannot stand before {}", quoted(rest))).help(
        "put it just before enum Name, struct Name, or the name of a field of that struct, as in Option<#[non_exhaustive] enum Kind>",
    )
}

/// Looks up a scalar type, or else takes the path as the user's enum. An enum's name must start
/// with a capital letter, so that a typo such as `u33` is reported here.
fn named(path: &str, types_help: &str) -> Result<Type, Diagnostic> {
    if let Some(scalar) = ScalarType::all().find(|scalar| scalar.name() == path) {
        Ok(Type::Scalar(scalar))
    } else if path.rsplit("::").next().is_some_and(|name| name.starts_with(char::is_uppercase)) {
        Ok(Type::Enum(path.to_owned()))
    } else {
        Err(Diagnostic::new(format!("{path} is not a known type")).help(types_help))
    }
}
