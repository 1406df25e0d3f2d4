//! `fks_include!`, with and without its feature.

/// Compiles a data file into a table, with no build script. Needs the feature `include`.
///
/// The path is a string, which may be built with `concat!` and `env!`. It is relative to the
/// package's directory, and editing the file rebuilds the crate. The options are those of
/// `fks_build::Table`, written `name = value`. Several columns are written as a list. A type, or a
/// choice such as `duplicates = first`, may be written with or without quotes.
///
/// ```ignore
/// static MIME: fks::Map<&str, &str> = fks::fks_include!("data/mime.csv", key = "ext", value = "type");
///
/// static PORTS: fks::PackedMap<u16, (&str, &str)> = fks::fks_include!(
///     "data/ports.tsv",
///     key = "port",
///     key_type = "u16",
///     value = ["service", "protocol"],
///     duplicates = "first",
///     packed = true,
/// );
/// ```
///
/// The file is read each time the crate is compiled, so a large one is better left to a build script.
/// A warning about the file appears as the lint `deprecated`, the only lint that a macro can raise.
#[cfg(feature = "include")]
#[macro_export]
macro_rules! fks_include {
    ($($arguments:tt)*) => { $crate::__private::expand!(($crate) Include { $($arguments)* }) };
}

/// Compiles a data file into a table, with no build script. Needs the feature `include`.
#[cfg(not(feature = "include"))]
#[macro_export]
macro_rules! fks_include {
    ($($arguments:tt)*) => {
        ::core::compile_error!(
            "`fks_include!` needs the feature `include`; run `cargo add fks --features include`"
        )
    };
}
