//! `include_table!`. It is here so that a crate whose tables are all generated needs only fks-core.

/// Includes the static that a build script wrote with `fks_build::Table::write` or
/// `fks_build::compile`. Its name may be in quotes.
///
/// ```ignore
/// // build.rs
/// fks_build::Table::from_file("data/mime.csv").key("ext").value("type").write("MIME")?;
///
/// // lib.rs
/// fks::include_table!(MIME);
///
/// pub fn media_type(extension: &str) -> Option<&'static str> {
///     MIME.get(extension).copied()
/// }
/// ```
#[macro_export]
macro_rules! include_table {
    ($name:ident) => {
        $crate::include_table!(@file ::core::stringify!($name));
    };
    ($name:literal) => {
        $crate::include_table!(@file $name);
    };
    (@file $($name:tt)+) => {
        // rust-analyzer cannot read an `env!` that has a message of its own.
        const _: () = ::core::assert!(
            ::core::option_env!("OUT_DIR").is_some(),
            "`include_table!` needs a build.rs that writes the table",
        );
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $($name)+, ".rs"));
    };
}

/// Takes the place of each procedural macro, to give a clear error to a crate that depends on
/// fks-core under the name `fks` and calls one.
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_the_macros {
    ($($_:tt)*) => {
        ::core::compile_error!(
            "fks-core has no macro but `include_table!`; for this one, depend on the package `fks` in its place"
        )
    };
}
