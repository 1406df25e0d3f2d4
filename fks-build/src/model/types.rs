//! The types that values can have.

use std::fmt;

use super::scalar_type::{IntType, ScalarType};

/// The type of a value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Scalar(ScalarType),
    F32,
    F64,
    /// An integer, a `char`, text or bytes that the file writes in hexadecimal.
    Hex(Box<Type>),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    Struct(StructType),
    /// The user's enum at this path; the text names a variant.
    Enum(String),
    /// An enum in which each distinct text stands for a variant.
    TextEnum(EnumType),
    /// This Rust type; the text is an expression of it.
    Expr(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StructType {
    pub path: String,
    /// Whether the output defines it, rather than the user.
    pub generated: bool,
    /// The names of the fields, with no `r#`.
    pub names: Vec<String>,
    pub types: Vec<Type>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EnumType {
    /// Its name, or the path of one that exists already.
    pub name: String,
    pub origin: EnumOrigin,
    /// In the order of their first use. There are none until the file has been read.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EnumOrigin {
    /// The output defines it.
    Generated,
    /// It has the methods of `Names`, so only rustc can tell which variant a text stands for.
    Names,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variant {
    /// In an enum that exists already, that of a constant which holds the variant.
    pub identifier: String,
    pub text: String,
    /// The offset of its first use.
    pub at: usize,
}

impl EnumType {
    pub fn new(name: &str, origin: EnumOrigin) -> Self {
        Self { name: name.to_owned(), origin, variants: Vec::new() }
    }

    /// Whether the two are one enum, however many of its variants each knows.
    pub fn is(&self, other: &Self) -> bool {
        self.name == other.name && self.origin == other.origin
    }

    /// The same enum with its variants, if it is among the `gathered`.
    pub fn completed(&self, gathered: &[Self]) -> Self {
        gathered.iter().find(|full| full.is(self)).unwrap_or(self).clone()
    }

    /// The smallest type that holds the position of each variant.
    pub fn integer(&self) -> IntType {
        if self.variants.len() <= 256 { IntType::U8 } else { IntType::U16 }
    }
}

impl Type {
    pub const STR: Self = Self::Scalar(ScalarType::Str);
    pub const BYTES: Self = Self::Scalar(ScalarType::Bytes);
    pub const BYTE: Self = Self::Scalar(ScalarType::Int(IntType::U8));

    /// `&[item]`. A slice of `u8` has the one spelling [`Self::BYTES`].
    pub fn slice_of(item: Self) -> Self {
        if item == Self::BYTE { Self::BYTES } else { Self::List(item.into()) }
    }

    /// This type with `change` applied to each type within it, and then to the whole.
    pub fn rebuilt(&self, change: &impl Fn(Self) -> Self) -> Self {
        change(self.map_parts(&|part| part.rebuilt(change)))
    }

    /// This type with `change` applied to the types directly inside it.
    pub fn map_parts(&self, change: &dyn Fn(&Self) -> Self) -> Self {
        let each = || self.parts().iter().map(change).collect();
        match self {
            Self::Hex(inner) => Self::Hex(change(inner).into()),
            Self::Option(inner) => Self::Option(change(inner).into()),
            Self::List(item) => Self::slice_of(change(item)),
            Self::Tuple(_) => Self::Tuple(each()),
            Self::Struct(record) => Self::Struct(StructType { types: each(), ..record.clone() }),
            Self::Scalar(_)
            | Self::F32
            | Self::F64
            | Self::Enum(_)
            | Self::TextEnum(_)
            | Self::Expr(_) => self.clone(),
        }
    }

    /// The type as an option spells it.
    pub fn spelled(&self) -> String {
        let parts = || self.parts().iter().map(Self::spelled);
        match self {
            Self::Hex(inner) => format!("hex {inner}"),
            Self::Struct(StructType { path, generated, names, .. }) => {
                let fields: Vec<_> =
                    names.iter().zip(parts()).map(|(name, ty)| format!("{name}: {ty}")).collect();
                format!(
                    "{}{path} {{ {} }}",
                    if *generated { "struct " } else { "" },
                    fields.join(", ")
                )
            }
            Self::TextEnum(choice) if self.is_generated() => format!("enum {}", choice.name),
            Self::TextEnum(choice) => format!("names {}", choice.name),
            Self::Expr(ty) => format!("expr {ty}"),
            _ => self.map_parts(&|part| Self::Expr(part.spelled())).to_string(),
        }
    }

    /// The type as the output has it: with its `enums` complete, and nothing said of how the file
    /// writes it.
    pub fn completed(&self, enums: &[EnumType]) -> Self {
        self.rebuilt(&|ty| match ty {
            Self::Hex(inner) => *inner,
            Self::TextEnum(empty) => Self::TextEnum(empty.completed(enums)),
            other => other,
        })
    }

    /// Whether the output defines it.
    pub fn is_generated(&self) -> bool {
        matches!(
            self,
            Self::TextEnum(EnumType { origin: EnumOrigin::Generated, .. })
                | Self::Struct(StructType { generated: true, .. })
        )
    }

    /// Whether it is an enum that is reached through its names.
    pub fn is_named(&self) -> bool {
        matches!(self, Self::TextEnum(EnumType { origin: EnumOrigin::Names, .. }))
    }

    /// Whether the user defines it, and nothing is known of it.
    pub fn is_foreign(&self) -> bool {
        matches!(
            self,
            Self::Enum(_) | Self::Expr(_) | Self::Struct(StructType { generated: false, .. })
        )
    }

    /// The types directly inside this one.
    pub fn parts(&self) -> &[Type] {
        match self {
            Self::Hex(inner) | Self::Option(inner) | Self::List(inner) => {
                std::slice::from_ref(inner)
            }
            Self::Tuple(types) | Self::Struct(StructType { types, .. }) => types,
            Self::Scalar(_)
            | Self::F32
            | Self::F64
            | Self::Enum(_)
            | Self::TextEnum(_)
            | Self::Expr(_) => &[],
        }
    }

    /// This type and all within it, each after its parts.
    pub fn all(&self) -> Vec<&Self> {
        let mut all = Vec::new();
        for part in self.parts() {
            all.append(&mut part.all());
        }
        all.push(self);
        all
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
            Self::Scalar(scalar) => return out.write_str(&scalar.name().replace('&', reference)),
            Self::F32 => ("f32", ""),
            Self::F64 => ("f64", ""),
            Self::Hex(_) => ("", ""),
            Self::Option(_) => ("Option<", ">"),
            Self::List(_) => {
                out.write_str(reference)?;
                ("[", "]")
            }
            Self::Tuple(types) => ("(", if types.len() == 1 { ",)" } else { ")" }),
            Self::Struct(StructType { path, .. })
            | Self::TextEnum(EnumType { name: path, .. })
            | Self::Enum(path)
            | Self::Expr(path) => {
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
