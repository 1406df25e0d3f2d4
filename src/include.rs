//! The macros that bring in a table from a data file.

/// Includes the static that a build script wrote with `fks_build::Table::write` or
/// `fks_build::compile`.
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
        ::core::include!(::core::concat!(
            ::core::env!("OUT_DIR", "`include_table!` needs a build.rs that writes the table"),
            "/",
            ::core::stringify!($name),
            ".rs"
        ));
    };
}
