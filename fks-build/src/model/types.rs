//! The types that values can have.

use std::fmt;

use super::attributes::Attributes;
use super::scalar_type::{IntType, ScalarType};

/// The type of a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Scalar(ScalarType),
    F32,
    F64,
    /// An integer, a `char`, text or bytes that the file writes in hexadecimal.
    Hex(Box<Type>),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    Struct(StructType),
    /// The user's enum at this path. Each cell holds the identifier of a variant.
    Enum(String),
    /// An enum whose variants are found from arbitrary text: `enum Name` or `names Path`.
    TextEnum(EnumType),
    /// `expr T`: each cell holds a Rust expression of this type.
    Expr(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct StructType {
    pub path: String,
    /// Whether the generated code defines it. Otherwise the user does.
    pub generated: bool,
    /// The names of the fields, with no `r#`.
    pub names: Vec<String>,
    pub types: Vec<Type>,
    pub attributes: Attributes,
    /// The attributes of each field.
    pub field_attributes: Vec<Attributes>,
}

impl StructType {
    /// A generated struct with no attributes.
    pub fn generated(path: String, names: Vec<String>, types: Vec<Type>) -> Self {
        let (attributes, field_attributes) =
            (Attributes::default(), vec![Attributes::default(); names.len()]);
        Self { path, generated: true, names, types, attributes, field_attributes }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct EnumType {
    /// The name of a generated enum, or the path of an existing one.
    pub name: String,
    pub origin: EnumOrigin,
    /// In the order of their first use. There are none until the file has been read.
    pub variants: Vec<Variant>,
    /// Until the file has been read, only those written at this place. After that, the enum's.
    pub attributes: Attributes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EnumOrigin {
    /// The generated code defines it.
    Generated,
    /// It exists already and has the methods of `Names`. Its variants are not known here, so rustc
    /// finds the variant for each text when it compiles the generated code.
    Names,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    /// The variant's identifier, with `r#` if it is a keyword. For an existing enum, this is instead
    /// the identifier of a generated constant that holds the variant.
    pub identifier: String,
    pub text: String,
    /// Its documentation from the file, as plain text. It is empty if there is none.
    pub doc: String,
    /// The offset of its first use, or of the cell that gave its identifier.
    pub at: usize,
}

impl EnumType {
    pub fn new(name: &str, origin: EnumOrigin) -> Self {
        Self {
            name: name.to_owned(),
            origin,
            variants: Vec::new(),
            attributes: Attributes::default(),
        }
    }

    /// Whether the two are the same enum, ignoring the variants that each has so far.
    pub fn is(&self, other: &Self) -> bool {
        self.name == other.name && self.origin == other.origin
    }

    /// The same enum with its variants, if it is found in `gathered`.
    pub fn with_variants(&self, gathered: &[Self]) -> Self {
        gathered.iter().find(|full| full.is(self)).unwrap_or(self).clone()
    }

    /// The smallest integer type that can hold the index of every variant.
    pub fn integer(&self) -> IntType {
        if self.variants.len() <= 256 { IntType::U8 } else { IntType::U16 }
    }
}

impl Type {
    pub const STR: Self = Self::Scalar(ScalarType::Str);
    pub const BYTES: Self = Self::Scalar(ScalarType::Bytes);
    pub const BYTE: Self = Self::Scalar(ScalarType::Int(IntType::U8));

    /// `&[item]`. A slice of `u8` is always [`Self::BYTES`], never a `List`.
    pub fn slice_of(item: Self) -> Self {
        if item == Self::BYTE { Self::BYTES } else { Self::List(item.into()) }
    }

    /// Applies `change` to every type inside this one, innermost first, and then to the result.
    pub fn map_all(&self, change: &impl Fn(Self) -> Self) -> Self {
        change(self.map_parts(&|part| part.map_all(change)))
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

    /// The type as the user would write it in an option.
    pub fn to_option_text(&self) -> String {
        let parts = || self.parts().iter().map(Self::to_option_text);
        match self {
            Self::Hex(inner) => format!("hex {inner}"),
            Self::Struct(StructType {
                path,
                generated,
                names,
                attributes,
                field_attributes,
                ..
            }) => {
                let mut fields = Vec::new();
                for ((name, ty), attributes) in names.iter().zip(parts()).zip(field_attributes) {
                    fields.push(format!("{}{name}: {ty}", attributes.option_text));
                }
                let keyword = if *generated { "struct " } else { "" };
                format!("{}{keyword}{path} {{ {} }}", attributes.option_text, fields.join(", "))
            }
            Self::TextEnum(EnumType { name, attributes, .. }) if self.is_generated() => {
                format!("{}enum {name}", attributes.option_text)
            }
            Self::TextEnum(text_enum) => format!("names {}", text_enum.name),
            Self::Expr(ty) => format!("expr {ty}"),
            // `Display` prints an `Expr` unchanged, so wrapping each part in one keeps its text.
            _ => self.map_parts(&|part| Self::Expr(part.to_option_text())).to_string(),
        }
    }

    /// The type for the generated code: each enum gets its variants from `enums`, and the `hex`
    /// markers are removed.
    pub fn with_variants(&self, enums: &[EnumType]) -> Self {
        self.map_all(&|ty| match ty {
            Self::Hex(inner) => *inner,
            Self::TextEnum(empty) => Self::TextEnum(empty.with_variants(enums)),
            other => other,
        })
    }

    /// Whether the generated code defines it.
    pub fn is_generated(&self) -> bool {
        matches!(
            self,
            Self::TextEnum(EnumType { origin: EnumOrigin::Generated, .. })
                | Self::Struct(StructType { generated: true, .. })
        )
    }

    /// Whether it, or one of its fields, is `#[deprecated]`.
    pub(crate) fn is_deprecated(&self) -> bool {
        match self {
            Self::TextEnum(text_enum) => text_enum.attributes.is_deprecated(),
            Self::Struct(StructType { attributes, field_attributes, .. }) => {
                attributes.is_deprecated() || field_attributes.iter().any(Attributes::is_deprecated)
            }
            _ => false,
        }
    }

    /// Each place in this type that holds a [`Self::TextEnum`].
    pub(crate) fn enums(&self) -> Vec<&EnumType> {
        let mut enums = Vec::new();
        for ty in self.all() {
            if let Self::TextEnum(text_enum) = ty {
                enums.push(text_enum);
            }
        }
        enums
    }

    /// Whether it is an existing enum that is given as `names Path`.
    pub fn is_names_enum(&self) -> bool {
        matches!(self, Self::TextEnum(EnumType { origin: EnumOrigin::Names, .. }))
    }

    /// Whether the user defines it, so that nothing is known here about its traits.
    pub fn is_user_defined(&self) -> bool {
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

/// Writes the type as Rust source. The alternate form, `{:#}`, adds `'static` to each reference.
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
