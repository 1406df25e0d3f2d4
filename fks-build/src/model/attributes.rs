//! The attributes and doc comments of a generated struct, field or enum.

use crate::diagnostic::Diagnostic;

/// Everything that is written before one struct, field or enum.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes {
    /// In the order written. A `cfg_attr` or an `fks` gives one for each item inside it.
    pub(crate) list: Vec<Attribute>,
    /// All of them on one line, with a space after each, for a type that a message suggests.
    pub(crate) option_text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Attribute {
    /// The condition of the `cfg_attr` that it stands in.
    pub condition: Option<String>,
    pub kind: AttributeKind,
}

/// What an attribute is. Unless stated otherwise, the text is what stands between `#[` and `]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AttributeKind {
    /// A whole doc comment, with its slashes.
    DocComment(String),
    /// `doc = ..`
    Doc(String),
    /// The paths in a `derive`.
    Derive(Vec<String>),
    Repr(String),
    Deprecated(String),
    /// One that means nothing to fks.
    Other(String),
    /// `fks(variant = "column")`
    VariantColumn(String),
    /// `fks(doc = "column")`
    DocColumn(String),
    /// `fks(ignore_ascii_case)`
    IgnoreAsciiCase(bool),
    /// An option such as `fks(serde)`, which turns a trait on or off.
    Trait(EnumTrait, bool),
}

/// A trait of a generated enum that an option of `#[fks(..)]` turns on or off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EnumTrait {
    FromStr,
    Display,
    AsRef,
    IntoStr,
    Serde,
}

impl EnumTrait {
    pub const ALL: [Self; 5] =
        [Self::FromStr, Self::Display, Self::AsRef, Self::IntoStr, Self::Serde];

    /// The name of its option, which is also that of its form of `implement!`.
    pub fn name(self) -> &'static str {
        match self {
            Self::FromStr => "from_str",
            Self::Display => "display",
            Self::AsRef => "as_ref",
            Self::IntoStr => "into_str",
            Self::Serde => "serde",
        }
    }

    fn is_default(self) -> bool {
        matches!(self, Self::FromStr | Self::Display)
    }

    /// The well-known derives that implement the same trait in another way.
    fn derives(self) -> &'static [&'static str] {
        match self {
            Self::FromStr => &["FromStr", "EnumString"],
            Self::Display => &["Display"],
            Self::AsRef => &["AsRefStr"],
            Self::IntoStr => &["IntoStaticStr"],
            Self::Serde => &["Serialize", "Deserialize"],
        }
    }
}

/// When a generated enum has a trait.
#[derive(PartialEq)]
pub(crate) enum Presence {
    Never,
    Always,
    /// If this condition of a `cfg` holds.
    When(String),
}

impl AttributeKind {
    /// Its name inside `#[fks(..)]`, if it is one of fks's options.
    pub fn option_name(&self) -> Option<&'static str> {
        match self {
            Self::VariantColumn(_) => Some("variant"),
            Self::DocColumn(_) => Some("doc"),
            Self::IgnoreAsciiCase(_) => Some("ignore_ascii_case"),
            Self::Trait(which, _) => Some(which.name()),
            _ => None,
        }
    }
}

impl Attributes {
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether the item has documentation in every build.
    pub(crate) fn has_documentation(&self) -> bool {
        self.list.iter().any(|attribute| {
            attribute.condition.is_none()
                && matches!(attribute.kind, AttributeKind::DocComment(_) | AttributeKind::Doc(_))
        })
    }

    pub(crate) fn is_deprecated(&self) -> bool {
        self.list.iter().any(|attribute| matches!(attribute.kind, AttributeKind::Deprecated(_)))
    }

    pub(crate) fn ignores_ascii_case(&self) -> bool {
        self.list.iter().any(|attribute| attribute.kind == AttributeKind::IgnoreAsciiCase(true))
    }

    /// The column that gives the identifiers of the variants.
    pub(crate) fn variant_column(&self) -> Option<&str> {
        self.list.iter().find_map(|attribute| match &attribute.kind {
            AttributeKind::VariantColumn(column) => Some(column.as_str()),
            _ => None,
        })
    }

    /// The column that gives the documentation of the variants.
    pub(crate) fn doc_column(&self) -> Option<&str> {
        self.list.iter().find_map(|attribute| match &attribute.kind {
            AttributeKind::DocColumn(column) => Some(column.as_str()),
            _ => None,
        })
    }

    pub(crate) fn presence(&self, wanted: EnumTrait) -> Presence {
        let is_default = wanted.is_default();
        for Attribute { condition, kind } in &self.list {
            if *kind == AttributeKind::Trait(wanted, !is_default) {
                return match (condition, is_default) {
                    (None, true) => Presence::Never,
                    (None, false) => Presence::Always,
                    (Some(condition), true) => Presence::When(format!("not({condition})")),
                    (Some(condition), false) => Presence::When(condition.clone()),
                };
            }
        }
        if is_default { Presence::Always } else { Presence::Never }
    }

    /// Rejects a derive on an enum if fks gives the enum the same trait. Dropping the derive could
    /// change how the enum is parsed or printed, so the user must choose.
    pub(crate) fn check_enum_derives(&self) -> Result<(), Diagnostic> {
        for attribute in &self.list {
            let AttributeKind::Derive(paths) = &attribute.kind else { continue };
            for path in paths {
                let name = path.rsplit("::").next().unwrap_or(path);
                for which in EnumTrait::ALL {
                    if which.derives().contains(&name) && self.presence(which) == Presence::Always {
                        let message = format!("fks already implements what {path} derives");
                        return Err(Diagnostic::new(message).help(format!(
                            "remove that derive, or write #[fks({} = false)]",
                            which.name()
                        )));
                    }
                }
            }
        }
        Ok(())
    }

    /// Rejects `#[fks(..)]`, for an item that is not an enum.
    pub(crate) fn reject_enum_options(&self) -> Result<(), Diagnostic> {
        match self.list.iter().find_map(|attribute| attribute.kind.option_name()) {
            Some(name) => Err(Diagnostic::new(format!("#[fks({name})] applies only to an enum"))
                .help("put it just before the word enum; a struct takes derives, such as #[derive(serde::Serialize)]")),
            None => Ok(()),
        }
    }
}
