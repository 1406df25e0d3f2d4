//! Lets a build script spell an option as a typed value or as a manifest does.

use fks_core::Family;

use super::error::Problem;
use super::options::{Column, Delimiter, Duplicates, Format};
use super::setting::Setting;

/// What a setter of [`Table`](crate::Table) takes for an option of type `T`. It is sealed.
///
/// | `T` | Given as |
/// |---|---|
/// | [`Format`], [`Duplicates`], [`Family`] | itself, or its name in a string |
/// | [`Delimiter`] | itself, a `char`, a byte, or a string: one character, `"tab"` or `"whitespace"` |
/// | `Vec<Column>` | anything that converts into a [`Column`], or an array, slice or `Vec` of such |
///
/// ```
/// use fks_build::{Format, Table};
///
/// let typed = Table::from_file("codes.dat").format(Format::Csv).delimiter(';').value("name");
/// let spelled = Table::from_file("codes.dat").format("csv").delimiter(";").value(["name", "size"]);
/// ```
pub trait Argument<T>: Resolve<T> {}

impl<T, A: Resolve<T>> Argument<T> for A {}

/// The sealed half of [`Argument`].
pub trait Resolve<T> {
    /// The option's value, or what is wrong with the text given for it.
    fn resolve(self) -> Result<T, Problem>;
}

macro_rules! typed_or_spelled {
    ($($type:ty => $parse:ident),*) => {$(
        impl Resolve<$type> for $type {
            fn resolve(self) -> Result<$type, Problem> {
                Ok(self)
            }
        }

        typed_or_spelled!(@spelled $type, $parse: &str, &String, String);
    )*};
    (@spelled $type:ty, $parse:ident: $($text:ty),*) => {$(
        impl Resolve<$type> for $text {
            fn resolve(self) -> Result<$type, Problem> {
                Setting::Text(self.into()).$parse()
            }
        }
    )*};
}

typed_or_spelled!(Format => format, Duplicates => policy, Family => family, Delimiter => delimiter);

impl Resolve<Delimiter> for char {
    fn resolve(self) -> Result<Delimiter, Problem> {
        Ok(Delimiter::Char(self))
    }
}

impl Resolve<Delimiter> for u8 {
    fn resolve(self) -> Result<Delimiter, Problem> {
        Ok(Delimiter::Char(self.into()))
    }
}

impl<C: Into<Column>> Resolve<Vec<Column>> for C {
    fn resolve(self) -> Result<Vec<Column>, Problem> {
        Ok(vec![self.into()])
    }
}

impl<C: Into<Column>> Resolve<Vec<Column>> for Vec<C> {
    fn resolve(self) -> Result<Vec<Column>, Problem> {
        Ok(self.into_iter().map(Into::into).collect())
    }
}

impl<C: Into<Column>, const N: usize> Resolve<Vec<Column>> for [C; N] {
    fn resolve(self) -> Result<Vec<Column>, Problem> {
        Vec::from(self).resolve()
    }
}

impl<C: Clone + Into<Column>, const N: usize> Resolve<Vec<Column>> for &[C; N] {
    fn resolve(self) -> Result<Vec<Column>, Problem> {
        self.to_vec().resolve()
    }
}

impl<C: Clone + Into<Column>> Resolve<Vec<Column>> for &[C] {
    fn resolve(self) -> Result<Vec<Column>, Problem> {
        self.to_vec().resolve()
    }
}
