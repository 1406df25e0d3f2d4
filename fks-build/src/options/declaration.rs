//! Every option, declared once.
//!
//! The fields of `Options`, the setters of `Table`, the keys of a manifest, the arguments of
//! `fks_include!` and the command's flags all follow from this list. An entry reads:
//!
//! ```text
//! /// The documentation of its setter.
//! name(argument: what the setter takes) -> the field's type = "its default, as a user would type it",
//!     what it takes as text, "its line in --help", how a value becomes the field;
//! ```
//!
//! Without a default, the field starts as `None` or empty. With `| adds` after the field's type, a
//! second call of the setter adds to the first.

/// Hands the list to the macro called `$user`.
macro_rules! with_options {
    ($user:ident) => { $user! {
        /// The file's format. By default its extension decides.
        format(format: impl Argument<Format>) -> Option<Format>,
            Takes::Choice(Format::NAMES), "The file's format [default: from the extension]",
            |value| Some(value.choice()?);

        /// The key's column or field. By default it is the first column, or the name of each entry
        /// of a TOML or JSON table. A list gives a key for each item.
        key(column: impl Into<Column>) -> Option<Column>,
            Takes::Column, "The key's column or field: a name, a position from 1, or 2.. for the rest of the row",
            |value| Some(value.column()?);

        /// Adds a column or field to the value, or an array of them. With none the table is a set, and
        /// with several the value is a tuple or a struct. A flat TOML or JSON table is a map with no
        /// need of this.
        value(columns: impl Argument<Vec<Column>>) -> Vec<Column> | adds,
            Takes::Columns, "The value's columns or fields, repeated or between commas; with none, a set",
            |value| value.each(OptionValue::column)?;

        /// The key's type: `&str` (the default), `&[u8]`, `char`, `bool` or an integer type.
        key_type(ty: impl Into<String>) -> KeyType = "&str",
            Takes::Type, "&str, &[u8], char, bool or an integer type",
            |value| KeyType::parse(&value.joined()?)?;

        /// The value's type, which is text by default.
        ///
        /// | Type | From |
        /// |---|---|
        /// | `&str`, `&[u8]`, `bool`, `char`, integers, `f32`, `f64` | one cell or field |
        /// | `Option<T>` | `None` for an empty cell, an absent field or `null` |
        /// | `&[T]` | a list, the rest of a row, or split text |
        /// | `(A, B)` | a column for each part |
        /// | `struct Name { a: A, b: B }` | the same, and the struct is generated |
        /// | `crate::Name { a: A, b: B }` | the same, into a struct of yours |
        /// | `crate::Colour` | the name of a variant of your enum |
        /// | `expr T` | a Rust expression of type `T`, pasted as it stands |
        value_type(ty: impl Into<String>) -> Option<Type>,
            Takes::Type, "A Rust type such as u32, Option<f64>, &[&str] or (char, bool) [default: &str]",
            |value| Some(parse_type(&value.joined()?)?);

        /// The base, from 2 to 36, of integer keys, and of `char` keys written as code points.
        key_radix(radix: u32) -> Option<u32>,
            Takes::Number, "The base of integer and char keys, 2 to 36",
            |value| Some(scalar::radix(value.number()?)?);

        /// The base, from 2 to 36, of the integers in a value, and of `char`s written as code points.
        value_radix(radix: u32) -> Option<u32>,
            Takes::Number, "The base of integer and char values, 2 to 36",
            |value| Some(scalar::radix(value.number()?)?);

        /// Splits the key's text, into a key for each item.
        key_split(delimiter: impl Argument<Delimiter>) -> Option<Delimiter>,
            Takes::Delimiter, "Split the key's text here, into a key for each item",
            |value| Some(value.delimiter()?);

        /// Splits text into items wherever the value's type has a slice.
        value_split(delimiter: impl Argument<Delimiter>) -> Option<Delimiter>,
            Takes::Delimiter, "Split the text of a slice value here",
            |value| Some(value.delimiter()?);

        /// The dotted path to the table inside a TOML or JSON document.
        at(path: impl Into<String>) -> Option<String>,
            Takes::Text("PATH"), "The dotted path to the table in a TOML or JSON document",
            |value| Some(value.text()?);

        /// Whether a header row names the columns. Naming a column implies it; with positions
        /// alone it must be stated.
        header(header: bool) -> Option<bool>,
            Takes::Truth, "Whether a header row names the columns; implied by naming a column",
            |value| Some(value.truth()?);

        /// What separates cells. By default CSV may have commas, semicolons or tabs.
        delimiter(delimiter: impl Argument<Delimiter>) -> Option<Delimiter>,
            Takes::Delimiter, "What separates cells: a character, tab or whitespace",
            |value| Some(value.delimiter()?);

        /// Skips lines that start with `marker`. By default no line is a comment.
        comment(marker: impl Into<String>) -> Option<String>,
            Takes::Marker, "Skip lines that start with this",
            |value| Some(value.text()?);

        /// The encoding of a file with no byte-order mark, as a WHATWG label such as
        /// `windows-1252`. The default is UTF-8.
        encoding(label: impl Into<String>) -> Option<String>,
            Takes::Text("LABEL"), "The file's encoding, such as windows-1252 [default: UTF-8, or as its byte-order mark says]",
            |value| Some(value.text()?);

        /// Whether to drop white space around a line or an unquoted cell, as is the default.
        trim(trim: bool) -> bool = "true",
            Takes::Truth, "Drop the spaces around a line or an unquoted cell",
            |value| value.truth()?;

        /// What to do with a repeated key. By default it is an error.
        duplicates(policy: impl Argument<Duplicates>) -> Duplicates = "error",
            Takes::Choice(Duplicates::NAMES), "What to do with a repeated key",
            |value| value.choice()?;

        /// Whether text keys match whatever their ASCII case.
        ignore_ascii_case(ignore: bool) -> bool,
            Takes::Switch, "Match text keys whatever their ASCII case",
            |value| value.truth()?;

        /// Whether to iterate in the file's order, as an `OrderedMap` or `OrderedSet` does.
        ordered(ordered: bool) -> bool,
            Takes::Switch, "Iterate in the file's order",
            |value| value.truth()?;

        /// Whether to emit a `PackedMap` or `PackedSet`: one block of bytes, which for a large table
        /// is far smaller and quicker to compile.
        packed(packed: bool) -> bool,
            Takes::Switch, "Store the table as one block of bytes, which compiles far faster",
            |value| value.truth()?;

        /// The seed of the random choice of hash functions. The default is fixed, so output is
        /// reproducible.
        seed(seed: u64) -> Option<u64>,
            Takes::Number, "The seed of the random choice of hash functions [default: fixed]",
            |value| Some(value.number()?);

        /// Gives a bucket of b keys a secondary table of c·b² slots. The default is 1.
        c(c: u32) -> u32 = "1",
            Takes::Number, "A bucket of b keys gets c·b² slots",
            |value| value.number()?;

        /// The hash family to start with.
        family(family: impl Argument<Family>) -> Family = "fast",
            Takes::Choice(Family::NAMES), "The hash family",
            |value| value.choice()?;

        /// The visibility of the generated items: `pub` (the default), `pub(crate)` and the like, or
        /// `private`.
        visibility(visibility: impl Into<String>) -> String = "pub",
            Takes::ItemText("VIS"), "The visibility of the generated items",
            |value| syntax::visibility(&value.text()?)?;

        /// The path by which generated code reaches the `fks` crate. The default is `::fks`.
        crate_path(path: impl Into<String>) -> String = "::fks",
            Takes::ItemText("PATH"), "The path of the fks crate in generated code",
            |value| syntax::crate_path(&value.text()?)?;
    } };
}

pub(crate) use with_options;
