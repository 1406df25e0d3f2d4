//! Lets a build script give an option either as a typed value, or as the string that a manifest has.

use fks_core::Family;

use crate::options::choices::{Choice, Delimiter, Duplicates};
use crate::options::column::Column;
use crate::options::format::Format;
use crate::options::value::OptionValue;

/// What a setter of [`Table`](crate::Table) takes for an option of type `T`. It is sealed.
///
/// | `T` | Given as |
/// |---|---|
/// | [`Format`], [`Duplicates`], [`Family`] | itself, or its name in a string |
/// | [`Delimiter`] | itself, a `char`, a byte, or a string: one character, `"tab"` or `"whitespace"` |
/// | `Vec<Column>` | anything that converts into a [`Column`], or an array, slice or `Vec` of such |
/// | `Vec<String>` | a string, or an array, slice or `Vec` of strings |
///
/// ```
/// use fks_build::{Format, Table};
///
/// let typed = Table::from_file("codes.dat").format(Format::Csv).delimiter(';').value("name");
/// let named = Table::from_file("codes.dat").format("csv").delimiter(";").value(["name", "size"]);
/// ```
pub trait Argument<T>: Resolve<T> {}

impl<T, A: Resolve<T>> Argument<T> for A {}

/// The sealed half of [`Argument`].
pub trait Resolve<T> {
    /// The argument as any other front end would give it.
    fn resolve(self) -> OptionValue;
}

macro_rules! resolve {
    ($([$($generics:tt)*] $given:ty => $option:ty, |$argument:ident| $value:expr;)*) => {$(
        impl<$($generics)*> Resolve<$option> for $given {
            fn resolve(self) -> OptionValue {
                let $argument = self;
                $value
            }
        }
    )*};
}

macro_rules! typed_or_named {
    ($($type:ty),*) => {$(resolve! {
        [] $type => $type, |typed| OptionValue::Text(typed.name().into());
        [] &str => $type, |text| text.into();
        [] &String => $type, |text| text.as_str().into();
        [] String => $type, |text| OptionValue::Text(text);
    })*};
}

typed_or_named!(Format, Duplicates, Family, Delimiter);

resolve! {
    [] char => Delimiter, |c| OptionValue::Text(c.into());
    [] u8 => Delimiter, |byte| OptionValue::Text(char::from(byte).into());
    [C: Into<Column>] C => Vec<Column>, |column| columns([column]);
    [C: Into<Column>] Vec<C> => Vec<Column>, |list| columns(list);
    [C: Into<Column>, const N: usize] [C; N] => Vec<Column>, |list| columns(list);
    [C: Clone + Into<Column>, const N: usize] &[C; N] => Vec<Column>, |list| columns(list.clone());
    [C: Clone + Into<Column>] &[C] => Vec<Column>, |list| columns(list.to_vec());
    [] &str => Vec<String>, |text| texts([text]);
    [] &String => Vec<String>, |text| texts([text.as_str()]);
    [] String => Vec<String>, |text| texts([text.as_str()]);
    [S: AsRef<str>] Vec<S> => Vec<String>, |list| texts(list);
    [S: AsRef<str>, const N: usize] [S; N] => Vec<String>, |list| texts(list);
    [S: AsRef<str>, const N: usize] &[S; N] => Vec<String>, |list| texts(list);
    [S: AsRef<str>] &[S] => Vec<String>, |list| texts(list);
}

fn texts(list: impl IntoIterator<Item = impl AsRef<str>>) -> OptionValue {
    let mut values = Vec::new();
    for text in list {
        values.push(text.as_ref().into());
    }
    OptionValue::List(values)
}

fn columns(list: impl IntoIterator<Item = impl Into<Column>>) -> OptionValue {
    let mut values = Vec::new();
    for column in list {
        values.push(OptionValue::Column(column.into()));
    }
    OptionValue::List(values)
}
