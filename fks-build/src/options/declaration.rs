//! Every option, declared once.
//!
//! The fields of `Options`, the setters of `Table`, the keys of a manifest, the arguments of
//! `fks_include!` and the command's flags are all generated from this list. Each entry has this
//! form:
//!
//! ```text
//! /// The documentation of its setter.
//! name(argument: what the setter takes) -> the field's type = "its default, as a user would type it",
//!     its group, the kind of value, "its line in --help", how a value becomes the field;
//! ```
//!
//! Without a default, the field starts as `None` or empty. With `| adds` after the field's type, a
//! second call of the setter appends to the field instead of replacing it.

/// Calls the macro `$user` with the list of options.
macro_rules! with_options {
    ($user:ident) => { $user! {
        /// The file's format. By default it is chosen from the file's extension.
        format(format: impl Argument<Format>) -> Option<Format>,
            Reading, OptionKind::Choice(Format::NAMES), "The file's format [default: from the extension]",
            |value| Some(value.choice()?);

        /// The encoding of a file with no byte-order mark, as a WHATWG label such as
        /// `windows-1252`. The default is UTF-8.
        encoding(label: impl Into<String>) -> Option<String>,
            Reading, OptionKind::Text("LABEL"), "The file's encoding, such as windows-1252 [default: UTF-8, or as its byte-order mark says]",
            |value| Some(value.text()?);

        /// Skips this many lines at the top, such as a title. Blank lines and comments count as
        /// lines.
        skip_rows(lines: usize) -> Option<usize>,
            Reading, OptionKind::Number, "Drop this many lines at the top",
            |value| Some(value.number()?);

        /// Skips lines that start with `marker`. By default no line is a comment. Pass an empty
        /// marker to confirm that the file has no comments, which silences the warning about them.
        comment(marker: impl Into<String>) -> Option<String>,
            Reading, OptionKind::Marker, "Skip lines that start with this",
            |value| Some(value.text()?);

        /// Treats `marker` as the start of a comment wherever it is outside quotes. The comment
        /// runs to the end of the line. Pass an empty marker to confirm that the file has no such
        /// comments.
        inline_comment(marker: impl Into<String>) -> Option<String>,
            Reading, OptionKind::Marker, "Drop the rest of a line from this text on, outside quotes",
            |value| Some(value.text()?);

        /// Reads only the lines that match a regular expression, and warns about the others. Its
        /// named groups, such as `(?<code>\w+)`, are the columns. Needs the `pattern` feature.
        pattern(regex: impl Into<String>) -> Option<LinePattern>,
            Reading, OptionKind::Marker, "Read the lines that match this regular expression; its groups (?<name>..) are the columns",
            |value| Some(LinePattern::compile(&value.text()?)?);

        /// What separates cells. By default a CSV file is checked for commas, semicolons and tabs.
        delimiter(delimiter: impl Argument<Delimiter>) -> Option<Delimiter>,
            Reading, OptionKind::Delimiter, "What separates cells: a character, tab or whitespace",
            |value| Some(value.cell_delimiter()?);

        /// Whether a header row names the columns. Selecting a column by name implies that there is
        /// one. If all columns are selected by position, this must be set.
        header(header: bool) -> Option<bool>,
            Reading, OptionKind::Bool, "Whether a header row names the columns; implied by naming a column",
            |value| Some(value.boolean()?);

        /// Whether to remove the white space around a line or an unquoted cell. The default is
        /// true.
        trim(trim: bool) -> bool = "true",
            Reading, OptionKind::Bool, "Drop the spaces around a line or an unquoted cell",
            |value| value.boolean()?;

        /// The dotted path to the table inside a TOML or JSON document.
        at(path: impl Into<String>) -> Option<String>,
            Reading, OptionKind::Text("PATH"), "The dotted path to the table in a TOML or JSON document",
            |value| Some(value.text()?);

        /// Makes each leaf of a nested document an entry. Its key is its path: the names that lead
        /// to it, joined by `separator`.
        flatten(separator: impl Into<String>) -> Option<String>,
            Reading, OptionKind::Marker, "Make each leaf of a document an entry, with this text between the names in its key",
            |value| Some(value.text()?);

        /// Whether to apply the `@missing` lines of a file in the format `ucd`. Each code point that
        /// has no line then gets the value of the last `@missing` line that covers it.
        defaults(apply: bool) -> bool,
            Reading, OptionKind::Switch, "In the format ucd, give each code point that has no line the value of the last @missing line that covers it",
            |value| value.boolean()?;

        /// Silences the warning with this name, or an array of them. Each warning's message ends
        /// with its name.
        allow(names: impl Argument<Vec<String>>) -> Vec<Lint> | adds,
            Reading, OptionKind::Texts("NAME"), "Silence the warning with this name; may be repeated",
            |value| Lint::list(&value.joined()?)?;

        /// Adds columns or fields in which an empty cell takes the value of the nearest non-empty
        /// cell above it, as merged cells do in a spreadsheet. This happens before `keep` is
        /// applied.
        fill_down(columns: impl Argument<Vec<Column>>) -> Vec<Column> | adds,
            Entries, OptionKind::Columns, "Columns in which an empty cell repeats the nearest non-empty one above it",
            |value| value.each(OptionValue::column)?;

        /// Adds a condition that a row must meet, or an array of them. Other rows are skipped.
        ///
        /// | Condition | Keeps the rows where the column |
        /// |---|---|
        /// | `port` | is present and not empty |
        /// | `status=C\|S` | is one of these texts |
        /// | `status!=F\|T` | is none of them |
        keep(conditions: impl Argument<Vec<String>>) -> Vec<Condition> | adds,
            Entries, OptionKind::Texts("CONDITION"), "Keep only the rows where COLUMN is not empty, COLUMN=a|b, or COLUMN!=a|b; may be repeated",
            |value| value.each(OptionValue::condition)?;

        /// The key's column or field. An array of them makes a tuple key. By default the key is the
        /// first column, or the name of each entry of a TOML or JSON table. If the field is a list,
        /// each item is a key.
        key(columns: impl Argument<Vec<Column>>) -> Vec<Column>,
            Keys, OptionKind::Texts("COLUMN"), "The key's column or field: a name, a position from 1, or 2.. for the rest of the row; several between commas make a tuple",
            |value| value.each(OptionValue::column)?;

        /// Adds columns or fields that hold more keys for the same row. They may be empty. If the
        /// key is a tuple, an alias replaces its first part.
        alias(columns: impl Argument<Vec<Column>>) -> Vec<Column> | adds,
            Keys, OptionKind::Columns, "Columns that hold more keys for the same row, such as 3..",
            |value| value.each(OptionValue::column)?;

        /// The key's type: `&str` (the default), `&[u8]`, `char`, `bool`, an integer type, or a
        /// tuple of those.
        ///
        /// `hex` before a type, as in `hex char`, reads it as hexadecimal. `enum Name` generates an
        /// enum from the keys. `names crate::Name` reads each key as the name of a variant of an
        /// existing enum.
        key_type(ty: impl Into<String>) -> Option<KeyType>,
            Keys, OptionKind::Type, "&str, &[u8], char, bool, an integer type, enum Name, or a tuple such as (hex u16, &str) [default: &str]",
            |value| Some(KeyType::parse(&value.joined()?)?);

        /// The base, from 2 to 36, of integer keys, and of `char` keys written as code points.
        key_radix(radix: u32) -> Option<u32>,
            Keys, OptionKind::Number, "The base of integer and char keys, 2 to 36",
            |value| Some(scalar::radix(value.number()?)?);

        /// Splits the key's text at `delimiter`. Each item becomes a key.
        key_split(delimiter: impl Argument<Delimiter>) -> Option<Delimiter>,
            Keys, OptionKind::Delimiter, "Split the key's text here, into a key for each item",
            |value| Some(value.delimiter()?);

        /// Lets an integer or `char` in a key be an inclusive range, such as `0041..005A`, with
        /// `separator` between its ends. Each value in the range becomes a key.
        key_range(separator: impl Into<String>) -> Option<String>,
            Keys, OptionKind::Marker, "Read an integer or char key as an inclusive range if it has this text between two ends",
            |value| Some(value.non_empty_text()?);

        /// What to do with a repeated key. By default it is an error.
        duplicates(policy: impl Argument<Duplicates>) -> Duplicates = "error",
            Keys, OptionKind::Choice(Duplicates::NAMES), "What to do with a repeated key",
            |value| value.choice()?;

        /// Whether lookups of text keys ignore ASCII case.
        ignore_ascii_case(ignore: bool) -> bool,
            Keys, OptionKind::Switch, "Ignore ASCII case in text keys",
            |value| value.boolean()?;

        /// Adds a column or field to the value, or an array of them. With none, the table is a set.
        /// With several, the value is a tuple or a struct. A flat TOML or JSON table is read as a
        /// map without this option.
        value(columns: impl Argument<Vec<Column>>) -> Vec<Column> | adds,
            Entries, OptionKind::Columns, "The value's columns or fields, repeated or between commas; with none, a set",
            |value| value.each(OptionValue::column)?;

        /// The value's type, which is text by default.
        ///
        /// | Type | From |
        /// |---|---|
        /// | `&str`, `&[u8]`, `bool`, `char`, integers, `f32`, `f64` | one cell or field |
        /// | `hex u16`, `hex char`, `hex &str`, `hex &[u8]` | the same, in hexadecimal |
        /// | `Option<T>` | `None` for an empty cell, an absent field or `null` |
        /// | `&[T]` | a list, the rest of a row, or split text |
        /// | `(A, B)` | a column for each part |
        /// | `struct Name { a: A, b: B }` | the same, and the struct is generated |
        /// | `crate::Name { a: A, b: B }` | the same, into a struct of yours |
        /// | `enum Name` | any text; the enum is generated, with a variant for each distinct text |
        /// | `names crate::Money` | a name or alias in an enum that derives `Names`, or that another table generates |
        /// | `crate::Colour` | the name of a variant of your enum |
        /// | `expr T` | a Rust expression of type `T`, copied unchanged |
        ///
        /// A generated struct, field or enum may have attributes and doc comments before it, as in
        /// `#[non_exhaustive] #[fks(variant = "ident", serde)] enum Kind`. So may an enum in a key.
        value_type(ty: impl Into<String>) -> Option<Type>,
            Entries, OptionKind::Type, "A Rust type such as u32, Option<f64>, &[&str] or (char, bool) [default: &str]",
            |value| Some(parse_type(&value.joined()?)?);

        /// The base, from 2 to 36, of the integers in a value, and of `char`s written as code points.
        value_radix(radix: u32) -> Option<u32>,
            Entries, OptionKind::Number, "The base of integer and char values, 2 to 36",
            |value| Some(scalar::radix(value.number()?)?);

        /// Splits text into items wherever the value's type has a slice.
        value_split(delimiter: impl Argument<Delimiter>) -> Option<Delimiter>,
            Entries, OptionKind::Delimiter, "Split the text of a slice value here",
            |value| Some(value.delimiter()?);

        /// Whether to iterate in the file's order, as an `OrderedMap` or `OrderedSet` does.
        ordered(ordered: bool) -> bool,
            Building, OptionKind::Switch, "Iterate in the file's order",
            |value| value.boolean()?;

        /// Whether to emit a `PackedMap` or `PackedSet`: one block of bytes, which for a large table
        /// is far smaller and quicker to compile.
        packed(packed: bool) -> bool,
            Building, OptionKind::Switch, "Store the table as one block of bytes, which compiles far faster",
            |value| value.boolean()?;

        /// The seed of the random choice of hash functions. The default is fixed, so output is
        /// reproducible.
        seed(seed: u64) -> Option<u64>,
            Building, OptionKind::Number, "The seed of the random choice of hash functions [default: fixed]",
            |value| Some(value.number()?);

        /// Gives a bucket of b keys a secondary table of c·b² slots. The default is 1.
        c(c: u32) -> u32 = "1",
            Building, OptionKind::Number, "A bucket of b keys gets c·b² slots",
            |value| value.number()?;

        /// The hash family that the construction tries first.
        family(family: impl Argument<Family>) -> Family = "fast",
            Building, OptionKind::Choice(Family::NAMES), "The hash family",
            |value| value.choice()?;

        /// The documentation of the static, in Markdown.
        doc(markdown: impl Into<String>) -> Option<String>,
            Static, OptionKind::ItemText("TEXT"), "The documentation of the static, in Markdown",
            |value| Some(value.non_empty_text()?);

        /// The visibility of the generated items: `pub` (the default), `pub(crate)` and the like, or
        /// `private`.
        visibility(visibility: impl Into<String>) -> String = "pub",
            Building, OptionKind::ItemText("VIS"), "The visibility of the generated items",
            |value| syntax::visibility(&value.text()?)?;

        /// The path by which generated code reaches the `fks` crate. The default is `::fks`.
        crate_path(path: impl Into<String>) -> String = "::fks",
            Building, OptionKind::ItemText("PATH"), "The path of the fks crate in generated code",
            |value| syntax::crate_path(&value.text()?)?;
    } };
}

pub(crate) use with_options;
