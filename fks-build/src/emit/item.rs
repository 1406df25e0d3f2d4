//! A data file's table as Rust source: statics with the types that they need, or one expression.

use std::fmt::Write;

use fks_codegen::construct::Built;

use super::attributes::write_doc;
use super::definitions::{define_types, has_deprecated, lint_attributes, read_back};
use super::files::{GeneratedSource, OutputFile};
use super::named;
use super::value::write_value;
use crate::check::dataset::Dataset;
use crate::check::target_widths;
use crate::construct::build::{BuiltTable, Constructed, advise_packing};
use crate::diagnostic::{Diagnostic, Error};
use crate::model::limits::MAX_STORED_BYTES;
use crate::model::types::Type;
use crate::syntax::static_name;
use fks_codegen::emit::enclose_if_needed;
use fks_codegen::emit::{self, Collection};
use fks_codegen::escape::{EscapeMode, printable};

/// What the generated source is to be.
#[derive(Clone, Copy, Debug)]
pub enum Target<'a> {
    /// The items of a static.
    Static {
        /// Its name.
        name: &'a str,
        /// The name of the file, beside the source, that will hold a packed table's bytes. The files
        /// of its indexes are named after it. With `None`, the bytes go in a literal.
        packed_file: Option<&'a str>,
    },
    /// One expression, for a macro.
    Expression {
        /// The path by which it reaches the `fks` crate.
        fks: &'a str,
    },
}

/// `tables` are a table and then its indexes.
pub(crate) fn source(
    mut tables: Vec<BuiltTable>,
    target: Target,
) -> Result<GeneratedSource, Error> {
    let (source, packed_files) = match target {
        Target::Static { name, packed_file } => {
            let source = statics(&tables, &static_name(name)?, packed_file)?;
            let advice = tables.iter().find_map(|BuiltTable { dataset, .. }| {
                advise_packing(dataset, dataset.index_name.as_deref().unwrap_or(name))
            });
            tables[0].dataset.warnings.raise(advice);
            let mut packed_files = Vec::new();
            for table in &mut tables {
                if let Some(name) = packed_file
                    && let Some(file) = take_packed_file(table, name)
                {
                    packed_files.push(file);
                }
            }
            (source, packed_files)
        }
        Target::Expression { fks } => {
            (ItemWriter { table: &tables[0], fks }.typed_expression()?, Vec::new())
        }
    };
    Ok(GeneratedSource { source, packed_files, warnings: tables[0].dataset.warnings.take() })
}

/// The name of the file of a packed table or index, given that of the table's.
fn packed_file_of(dataset: &Dataset, table_file: &str) -> String {
    match &dataset.index_name {
        Some(index) => format!("{}.{index}.fks", table_file.trim_end_matches(".fks")),
        None => table_file.to_owned(),
    }
}

/// Writes an expression that includes `file`, and fails to compile if that is not the table `bytes`.
///
/// The source gives the bytes their meaning, such as the variant that each number stands for. With
/// the bytes of another run it would answer wrongly. A packed table ends with a checksum of all the
/// rest, so comparing that and the length takes rustc the same time for a table of any size.
fn include_own_bytes(file: &str, bytes: &[u8], out: &mut String) {
    out.push_str("\n    match include_bytes!(");
    EscapeMode::Visible.write_string(file, out);
    out.push_str(").as_slice() {\n        __bytes @ [..");
    for byte in &bytes[bytes.len() - size_of::<u64>()..] {
        let _ = write!(out, ", {byte:#04x}");
    }
    let _ = writeln!(out, "] if __bytes.len() == {} => __bytes,", bytes.len());
    out.push_str("        _ => ::core::panic!(\"{}\", ");
    let message = format!(
        "{} was not generated with this source; generate both again, and keep them together",
        printable(file)
    );
    EscapeMode::Visible.write_string(&message, out);
    out.push_str("),\n    }\n");
}

fn take_packed_file(table: &mut BuiltTable, table_file: &str) -> Option<OutputFile> {
    let Constructed::Packed(written) = &mut table.constructed else { return None };
    let path = packed_file_of(&table.dataset, table_file).into();
    Some(OutputFile { path, bytes: std::mem::take(&mut written.bytes) })
}

fn statics(
    tables: &[BuiltTable],
    name: &str,
    packed_file: Option<&str>,
) -> Result<String, Diagnostic> {
    let Dataset { entries, options, source, .. } = &tables[0].dataset;
    let (visibility, fks) = (&options.visibility, options.crate_path.as_str());
    // Each name is also a file's, and some file systems ignore case.
    let mut names = vec![name.to_lowercase()];
    for index in options.index_names() {
        if names.contains(&index.to_lowercase()) {
            let error = Diagnostic::new("the table or another of its indexes has this name");
            return Err(source.locate(error.help("rename one").about_index(Some(index))));
        }
        names.push(index.to_lowercase());
    }
    // Only the file's own name goes in, so that the output is the same wherever it is made.
    let file = printable(&source.path.file_name().unwrap_or_default().to_string_lossy());
    let mut out = format!("// @generated by fks from {file}. Edit that, not this.\n\n");
    let mut keys = Vec::new();
    for table in tables {
        keys.push(table.dataset.entries.key_type.to_type());
    }
    define_types(&keys, entries.row_type.as_ref(), name, options, &mut out)
        .map_err(|error| source.locate(error))?;

    let writer = ItemWriter { table: &tables[0], fks };
    let (table_type, len) = (writer.table_type(), entries.len());
    let what = if entries.row_type.is_some() { "map" } else { "set" };
    // A program may reach the rows through the indexes alone, or use only some of them.
    let lints = lint_attributes(tables.len() > 1, has_deprecated(&keys, entries.row_type.as_ref()));
    let head = format!("{lints}{visibility}static");
    let default_doc = format!("A perfect-hash {what} of length {len}.");
    write_doc(options.doc.as_ref().unwrap_or(&default_doc), "", &mut out);
    let _ = write!(out, "{head} {name}: {table_type} = ");
    writer.expression(packed_file, &mut out)?;
    out.push_str(";\n");

    for (table, index) in tables[1..].iter().zip(options.index_names()) {
        let (writer, len) = (ItemWriter { table, fks }, table.dataset.entries.len());
        let default_doc = format!("An index of `{name}`, of length {len}.");
        out.push('\n');
        write_doc(table.dataset.options.doc.as_ref().unwrap_or(&default_doc), "", &mut out);
        let _ = write!(
            out,
            "{head} {index}: \
             {fks}::index::Index<{}, {table_type}> = {fks}::index::Index {{ table: &{name}, numbers: ",
            writer.table_type(),
        );
        writer.expression(packed_file, &mut out)?;
        out.push_str(" };\n");
    }
    Ok(out)
}

struct ItemWriter<'a> {
    table: &'a BuiltTable,
    fks: &'a str,
}

impl ItemWriter<'_> {
    fn typed_expression(&self) -> Result<String, Diagnostic> {
        let entries = &self.table.dataset.entries;
        let value_has = |test| entries.row_type.as_ref().is_some_and(|ty| ty.any(test));
        if value_has(|ty| matches!(ty, Type::TextEnum(it) if !it.attributes.is_empty())) {
            return Err(Diagnostic::new("an expression cannot define an enum")
                .help("define it yourself, and move the attributes to your definition"));
        } else if value_has(Type::is_generated) {
            return Err(Diagnostic::new("an expression cannot define a struct")
                .help("define it yourself, and drop the word struct from `value-type`"));
        } else if entries.key_type.declared_type().any(Type::is_generated) {
            return Err(Diagnostic::new("an expression cannot define an enum").help(
                "define it yourself with Key and Names derived, and replace the word enum with the word names in `key-type`",
            ));
        }
        // The type is written out. If it were inferred from the caller, a number that is too large for
        // it could wrap with no error.
        let mut out = format!("{{ const __TABLE: {} = ", self.table_type());
        self.expression(None, &mut out)?;
        Ok(out + "; __TABLE }")
    }

    fn collection(&self) -> Collection {
        let Dataset { entries, options, .. } = &self.table.dataset;
        // An index holds the positions of rows. If rustc builds the table, those are known only if it
        // keeps the entries in order.
        let is_numbered = self.table.is_built_by_rustc() && !options.indexes.is_empty();
        match (entries.row_type.is_some(), options.ordered || is_numbered) {
            (true, false) => Collection::Map,
            (true, true) => Collection::OrderedMap,
            (false, false) => Collection::Set,
            (false, true) => Collection::OrderedSet,
        }
    }

    fn type_name(&self) -> &'static str {
        let Dataset { entries, options, .. } = &self.table.dataset;
        match (options.packed, &entries.row_type) {
            (true, Some(_)) => "PackedMap",
            (true, None) => "PackedSet",
            (false, _) => self.collection().name(),
        }
    }

    fn table_type(&self) -> String {
        let Dataset { entries, options, .. } = &self.table.dataset;
        // `{:#}` writes a type as it must be in a static, with `'static` lifetimes.
        let argument =
            |ty: Type| format!("{:#}", if options.packed { read_back(&ty, self.fks) } else { ty });
        let lifetime = if options.packed { "'static, " } else { "" };
        let mut arguments = argument(entries.key_type.to_type());
        if let Some(value) = entries.value_type() {
            let _ = write!(arguments, ", {}", argument(value));
        }
        format!("{}::{}<{lifetime}{arguments}>", self.fks, self.type_name())
    }

    fn expression(&self, packed_file: Option<&str>, out: &mut String) -> Result<(), Diagnostic> {
        let BuiltTable { dataset, constructed } = self.table;
        match constructed {
            // A cell of the type `names Path` is written as a constant, which must be defined first.
            Constructed::Plain(built) => match named::constants(dataset) {
                constants if constants.is_empty() => self.plain(built, out)?,
                constants => {
                    out.extend(["{\n", &constants, "    "]);
                    self.plain(built, out)?;
                    out.push_str(" }");
                }
            },
            Constructed::Packed(written) => {
                let (open, close) = match target_widths::statements(&dataset.entries, self.fks) {
                    checks if checks.is_empty() => (checks, ""),
                    checks => (format!("{{\n{checks}    "), "\n}"),
                };
                let _ = write!(out, "{open}{}::{}::__embedded(", self.fks, self.type_name());
                match packed_file {
                    Some(name) => {
                        include_own_bytes(&packed_file_of(dataset, name), &written.bytes, out);
                    }
                    None => emit::byte_string(out, &written.bytes),
                }
                out.extend([")", close]);
            }
        }
        Ok(())
    }

    fn plain(&self, built: &Built, out: &mut String) -> Result<(), Diagnostic> {
        let dataset = &self.table.dataset;
        let entries = &dataset.entries;
        // The keys of one row share a stored value, but source repeats it for each key.
        let mut value_bytes = 0;
        for index in 0..entries.len() {
            for &row in entries.rows_of(index) {
                value_bytes += entries.stored_value(row).len() as u64;
            }
        }
        if value_bytes > MAX_STORED_BYTES as u64 {
            let error =
                Diagnostic::new("written out for each key, the values pass the limit of 2 GiB")
                    .help("set `packed`, which stores a repeated value once");
            return Err(dataset.locate(error));
        }
        let is_verbatim = matches!(entries.value_type(), Some(Type::Expr(_)));
        let key = |out: &mut String, index| write_value(&entries.key(index), out);
        let value = |out: &mut String, index| {
            let start = out.len();
            entries.value(index).inspect(|value| write_value(value, out));
            if is_verbatim {
                enclose_if_needed(out, start);
            }
        };
        if self.table.is_built_by_rustc() {
            named::macro_call(out, self.collection(), self.fks, dataset, value);
        } else {
            let has_unchecked_numbers = target_widths::has_unchecked_numbers(entries);
            let contents = emit::Contents { has_unchecked_numbers, has_calls_in_keys: false };
            emit::table(out, self.collection(), self.fks, built, contents, key, value);
        }
        Ok(())
    }
}
