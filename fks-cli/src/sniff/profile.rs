//! What one column holds, and the narrowest type that loses none of it.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use fks_build::__private::detect::is_numeric;
use fks_build::__private::model::{EnumOrigin, EnumType, IntType, ScalarType, StructType, Type};
use fks_build::__private::read::{Content, Node, identifier, is_identifier};
use heck::ToUpperCamelCase;

use super::numbers::{BareHex, Integer, float, integer, is_range};

/// The most distinct words in a column that becomes an enum.
const MAX_WORDS: usize = 256;

/// How many of a column's repeats are remembered, to show them.
const SHOWN_REPEATS: usize = 5;

/// The most fields in a struct. A record with more names than this is keyed by data.
pub(super) const MAX_FIELDS: usize = 250;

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
    /// How many are integers, and how many are ranges such as `10-12`.
    integers: usize,
    ranges: usize,
    is_not_float: bool,
    is_not_bool: bool,
    is_not_char: bool,
    is_not_enum: bool,
    /// Whether some text is a string in JSON or TOML, which is text even if it looks like a number.
    has_strings: bool,
    /// How many pass [`is_numeric`].
    pub numeric: usize,
    /// How many are numbers with a decimal point.
    decimals: usize,
    /// How many have a space and a letter.
    pub phrases: usize,
    pub spaces: usize,
    /// How many pass [`is_marked`].
    pub marked: usize,
    /// How many end with a colon.
    pub colons: usize,
    /// How many are equal to an earlier one.
    pub repeats: usize,
    pub first_repeats: Vec<Repeat>,
    max_negative: u128,
    max_positive: u128,
    hex: BareHex,
    words: HashSet<String>,
    /// The offset of each distinct text, by its hash.
    seen: HashMap<u64, usize>,
    /// An item of a list is never a key, so its repeats are not looked for.
    are_items: bool,
}

/// The offsets of two cells that would be the same key.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub first: usize,
    pub later: usize,
}

/// Whether `text` starts with punctuation other than an underscore or a number's sign.
pub(super) fn is_marked(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_punctuation() && c != '_') && !is_numeric(text)
}

impl Profile {
    pub fn add(&mut self, node: &Node) {
        match (&node.content, node.text()) {
            (Content::Null, _) | (Content::Cell(_), Some("")) => return,
            (content, Some(text)) => {
                self.texts.has_strings |= matches!(content, Content::Text(_));
                self.texts.add(text, node.at);
            }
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
        profile.texts.are_items = true;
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
        self.texts.integer().unwrap_or(Type::STR)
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
                Type::Struct(StructType::generated(names.unused(name), field_names, types))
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
    fn add(&mut self, text: &str, at: usize) {
        self.count += 1;
        let number = integer(text);
        self.integers += usize::from(number.is_some());
        match number {
            Some(Integer { is_negative: true, magnitude }) => {
                self.max_negative = magnitude.max(self.max_negative)
            }
            Some(Integer { magnitude, .. }) => self.max_positive = magnitude.max(self.max_positive),
            None => self.ranges += usize::from(is_range(text)),
        }
        self.hex.add(text);
        self.is_not_float = self.is_not_float || float(text).is_none();
        let spaces = text.bytes().filter(|&byte| byte == b' ').count();
        let is_numeric = is_numeric(text);
        self.numeric += usize::from(is_numeric);
        self.decimals += usize::from(
            is_numeric
                && text.contains(['.', ','])
                && text.replace(',', ".").parse::<f64>().is_ok(),
        );
        self.spaces += spaces;
        self.colons += usize::from(text.ends_with(':'));
        self.phrases += usize::from(spaces > 0 && text.contains(char::is_alphabetic));
        self.marked += usize::from(is_marked(text));
        self.is_not_bool |= !matches!(text, "true" | "false");
        self.is_not_char |=
            text.len() > 4 || text.chars().count() != 1 || text.as_bytes()[0].is_ascii_digit();
        if !self.is_not_enum && !self.words.contains(text) {
            let is_word = text.len() <= 40
                && text.starts_with(|c: char| c.is_ascii_alphabetic())
                && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" _-".contains(&byte));
            self.is_not_enum = !is_word || self.words.len() == MAX_WORDS;
            self.words.insert(text.to_owned());
        }
        if !self.are_items {
            // `0x0a` and `0xA` would be one key.
            let mut hasher = DefaultHasher::new();
            match number {
                Some(Integer { is_negative, magnitude }) if text.contains(['x', 'X']) => {
                    format!("{}{magnitude}", if is_negative { "-" } else { "" }).hash(&mut hasher)
                }
                _ => text.hash(&mut hasher),
            }
            let distinct = self.seen.len();
            let first = *self.seen.entry(hasher.finish()).or_insert(at);
            if self.seen.len() == distinct {
                self.repeats += 1;
                if self.first_repeats.len() < SHOWN_REPEATS {
                    self.first_repeats.push(Repeat { first, later: at });
                }
            }
        }
    }

    /// Whether all are numbers, and yet no number type would give them all back as they are written.
    pub fn are_inexact_numbers(&self) -> bool {
        self.decimals > 0 && self.numeric == self.count && self.is_not_float && !self.has_strings
    }

    pub fn distinct(&self) -> usize {
        self.count - self.repeats
    }

    /// Whether over a quarter have a decimal point.
    pub fn has_many_decimals(&self) -> bool {
        self.decimals * 4 > self.count
    }

    /// Whether all are integers in the usual notation, as counts and measurements are.
    pub fn are_integers(&self) -> bool {
        self.integers == self.count && self.count > 0
    }

    /// Whether some are integers, and the others are ranges of them.
    pub fn are_integers_and_ranges(&self) -> bool {
        self.integers > 0 && self.ranges > 0 && self.integers + self.ranges == self.count
    }

    fn integer(&self) -> Option<Type> {
        let holding = |negative, positive| {
            IntType::narrowest_for(negative, positive).map(|int| Type::Scalar(ScalarType::Int(int)))
        };
        if let Some(max) = self.hex.max() {
            return holding(0, max.into()).map(|int| Type::Hex(int.into()));
        }
        holding(self.max_negative, self.max_positive).filter(|_| self.are_integers())
    }

    fn narrowest(&self, name: &str, names: &mut TypeNames) -> Type {
        let variants =
            || self.words.iter().map(|word| identifier(word)).collect::<HashSet<_>>().len();
        if self.count == 0 {
            Type::STR
        } else if let Some(integer) = self.integer().filter(|_| !self.has_strings) {
            integer
        } else if !self.is_not_float && !self.has_strings {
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

/// The names that generated types have taken, each with the last number that was put after it.
pub(super) struct TypeNames(HashMap<String, usize>);

impl TypeNames {
    /// Those of the prelude are taken from the start.
    pub fn new() -> Self {
        let prelude = "Box Clone Copy Default Drop Eq From Into Iterator Option Ord Result Self Send Sized String Sync Vec";
        Self(prelude.split(' ').map(|name| (name.to_owned(), 1)).collect())
    }

    pub fn unused(&mut self, hint: &str) -> String {
        let name = Some(hint.to_upper_camel_case())
            .filter(|name| name.starts_with(|c: char| c.is_ascii_uppercase()) && name.is_ascii());
        let name = name.unwrap_or_else(|| "Value".into());
        let mut free = name.clone();
        while self.0.contains_key(&free) {
            let number = self.0.entry(name.clone()).and_modify(|last| *last += 1).or_default();
            free = format!("{name}{number}");
        }
        self.0.insert(free.clone(), 1);
        free
    }
}
