//! What one column holds, and the narrowest type that loses none of it.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};

use fks_build::__private::model::{EnumOrigin, EnumType, IntType, ScalarType, StructType, Type};
use fks_build::__private::read::{Content, Node, identifier, is_identifier};
use heck::ToUpperCamelCase;

/// The most distinct words in a column that becomes an enum.
const MAX_WORDS: usize = 256;

/// A record with more names than this is keyed by data, and is no struct.
const MAX_FIELDS: usize = 250;

#[derive(Default)]
pub(super) struct Profile {
    /// How many cells are not empty or null.
    pub filled: usize,
    pub texts: Texts,
    /// The items of lists, if there are any lists.
    items: Option<Box<Profile>>,
    item_count: usize,
    pub records: usize,
    /// In the order of their first use.
    pub fields: Vec<Field>,
}

pub(super) struct Field {
    pub name: String,
    pub profile: Profile,
}

/// Each `is_not` turns true at the first text that rules a type out.
#[derive(Default)]
pub(super) struct Texts {
    pub count: usize,
    is_not_integer: bool,
    is_not_float: bool,
    is_not_bool: bool,
    is_not_char: bool,
    is_not_enum: bool,
    pub has_repeats: bool,
    /// Whether some text has a blank, or starts with a mark.
    pub has_phrases: bool,
    max_negative: u128,
    max_positive: u128,
    words: HashSet<String>,
    hashes: HashSet<u64>,
}

impl Profile {
    pub fn add(&mut self, node: &Node) {
        match (&node.content, node.text()) {
            (Content::Null, _) | (Content::Cell(_), Some("")) => return,
            (content, Some(text)) => self.texts.add(text, matches!(content, Content::Text(_))),
            (Content::Record(fields), _) => {
                self.records += 1;
                for [name, value] in fields {
                    self.field(name.text().unwrap_or_default())
                        .into_iter()
                        .for_each(|field| field.add(value));
                }
            }
            _ => return self.add_list(node.items().unwrap_or_default()),
        }
        self.filled += 1;
    }

    pub fn add_list(&mut self, items: &[Node]) {
        let profile = self.items.get_or_insert_default();
        // An item is never a key, so its repeats need not be looked for.
        profile.texts.has_repeats = true;
        items.iter().for_each(|item| profile.add(item));
        self.item_count += items.len();
        self.filled += 1;
    }

    fn field(&mut self, name: &str) -> Option<&mut Self> {
        let index =
            self.fields.iter().position(|field| field.name == name).unwrap_or(self.fields.len());
        if index == self.fields.len() && index <= MAX_FIELDS {
            self.fields.push(Field { name: name.to_owned(), profile: Self::default() });
        }
        self.fields.get_mut(index).map(|field| &mut field.profile)
    }

    /// Whether it holds nothing but records with a fixed set of names.
    pub fn is_struct(&self) -> bool {
        self.records == self.filled && self.records > 0 && self.fields.len() <= MAX_FIELDS
    }

    /// The type of a key that is read from here.
    pub fn key_type(&self) -> Type {
        self.texts.integer().map_or(Type::STR, Type::Scalar)
    }

    /// The type of the column called `name` in so many `rows`, unless no one type holds all of it.
    pub fn value_type(&self, name: &str, rows: usize, names: &mut TypeNames) -> Option<Type> {
        let ty = match &self.items {
            _ if self.is_struct() => {
                let fields = || self.fields.iter().filter(|field| field.profile.filled > 0);
                fields().next().filter(|_| fields().all(|field| is_identifier(&field.name)))?;
                let types = fields()
                    .map(|field| field.profile.value_type(&field.name, self.records, names))
                    .collect::<Option<_>>()?;
                let field_names = fields().map(|field| field.name.clone()).collect();
                Type::Struct(StructType {
                    path: names.unused(name),
                    generated: true,
                    names: field_names,
                    types,
                })
            }
            _ if self.records > 0 => return None,
            // Documents often write a list of one as the item alone.
            Some(items) if self.texts.count > 0 => {
                return (items.texts.count == self.item_count)
                    .then(|| Type::List(Type::STR.into()));
            }
            Some(items) => {
                // `&[u8]` is bytes, which cannot be absent.
                let item = items.value_type(name, self.item_count, names)?;
                if item != Type::BYTE {
                    return Some(Type::List(item.into()));
                }
                Type::BYTES
            }
            None => self.texts.narrowest(name, names),
        };
        Some(if self.filled < rows { Type::Option(ty.into()) } else { ty })
    }
}

impl Texts {
    /// `is_quoted` is true for a string in JSON or TOML, which is text even if it looks like a number.
    fn add(&mut self, text: &str, is_quoted: bool) {
        self.count += 1;
        if !self.is_not_integer {
            let digits = text.strip_prefix('-').unwrap_or(text);
            let is_plain =
                !is_quoted && (text == "0" || digits.starts_with(|c| matches!(c, '1'..='9')));
            let most = if digits.len() < text.len() {
                &mut self.max_negative
            } else {
                &mut self.max_positive
            };
            match digits.parse::<u128>().ok().filter(|_| is_plain) {
                Some(magnitude) => *most = magnitude.max(*most),
                None => self.is_not_integer = true,
            }
        }
        let is_written_back = |number: f64| {
            number.is_finite() && (number.to_string() == text || format!("{number:?}") == text)
        };
        let is_short_integer = !self.is_not_integer && text.len() < 16;
        self.is_not_float = self.is_not_float
            || is_quoted
            || !(is_short_integer || text.parse().is_ok_and(is_written_back));
        self.is_not_bool |= !matches!(text, "true" | "false");
        self.is_not_char |=
            text.len() > 4 || text.chars().count() != 1 || text.as_bytes()[0].is_ascii_digit();
        self.has_phrases =
            self.has_phrases || text.contains(' ') || !text.starts_with(char::is_alphanumeric);
        if !self.is_not_enum && !self.words.contains(text) {
            let is_word = text.len() <= 40
                && text.starts_with(|c: char| c.is_ascii_alphabetic())
                && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" _-".contains(&byte));
            self.is_not_enum = !is_word || self.words.len() == MAX_WORDS;
            self.words.insert(text.to_owned());
        }
        if !self.has_repeats {
            let mut hasher = DefaultHasher::new();
            hasher.write(text.as_bytes());
            self.has_repeats = !self.hashes.insert(hasher.finish());
        }
    }

    fn integer(&self) -> Option<ScalarType> {
        let holding = IntType::narrowest_for(self.max_negative, self.max_positive);
        holding.filter(|_| !self.is_not_integer && self.count > 0).map(ScalarType::Int)
    }

    fn narrowest(&self, name: &str, names: &mut TypeNames) -> Type {
        let variants =
            || self.words.iter().map(|word| identifier(word)).collect::<HashSet<_>>().len();
        if self.count == 0 {
            Type::STR
        } else if let Some(integer) = self.integer() {
            Type::Scalar(integer)
        } else if !self.is_not_float {
            Type::F64
        } else if !self.is_not_bool {
            Type::Scalar(ScalarType::Bool)
        } else if !self.is_not_enum
            && self.words.len() * 3 <= self.count
            && variants() == self.words.len()
        {
            Type::TextEnum(EnumType::new(&names.unused(name), EnumOrigin::Generated))
        } else if !self.is_not_char && self.count > 2 {
            Type::Scalar(ScalarType::Char)
        } else {
            Type::STR
        }
    }
}

/// The names that generated types have taken.
pub(super) struct TypeNames(HashSet<String>);

impl TypeNames {
    /// Those of the prelude are taken from the start.
    pub fn new() -> Self {
        let prelude = "Box Clone Copy Default Drop Eq From Into Iterator Option Ord Result Self Send Sized String Sync Vec";
        Self(prelude.split(' ').map(str::to_owned).collect())
    }

    pub fn unused(&mut self, hint: &str) -> String {
        let name = Some(hint.to_upper_camel_case())
            .filter(|name| name.starts_with(|c: char| c.is_ascii_uppercase()) && name.is_ascii());
        let name = name.unwrap_or_else(|| "Value".into());
        let numbered = (2..).map(|number| format!("{name}{number}"));
        [name.clone()]
            .into_iter()
            .chain(numbered)
            .find(|name| self.0.insert(name.clone()))
            .unwrap_or_default()
    }
}
