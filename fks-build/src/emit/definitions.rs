//! The structs and enums that a table's keys and values need defined beside it.

use std::fmt::Write;

use fks_codegen::construct::KeyList;
use fks_core::__private::{KeyKind, Settings};

use super::attributes::{text_to_markdown, write_attributes, write_default_repr, write_doc};
use crate::diagnostic::Diagnostic;
use crate::model::attributes::{EnumTrait, Presence};
use crate::model::types::{EnumType, StructType, Type, Variant};
use crate::options::set::Options;
use crate::syntax::raw_prefix;
use fks_codegen::construct::build;
use fks_codegen::emit::{byte_string, typed};
use fks_codegen::escape::EscapeMode;

/// The derives whose traits every generated enum has.
const ENUM_TRAITS: &[&str] =
    &["Clone", "Copy", "Debug", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd", "Key", "Names"];

/// The attributes on each generated item. Lints are meant for code that people write, and a table
/// of data would set off many.
///
/// The last two lints are allowed only where needed, as that is an error if the user forbids them.
pub(super) fn lint_attributes(may_be_unused: bool, has_deprecated: bool) -> String {
    let unused = if may_be_unused { ", dead_code" } else { "" };
    let deprecated = if has_deprecated { ", deprecated" } else { "" };
    format!(
        "#[rustfmt::skip]\n#[allow(clippy::all, clippy::pedantic, nonstandard_style{unused}{deprecated})]\n"
    )
}

/// Whether a generated type or field in the `keys` or the `value` is `#[deprecated]`.
pub(super) fn has_deprecated(keys: &[Type], value: Option<&Type>) -> bool {
    keys.iter().chain(value).any(|ty| ty.any(Type::is_deprecated))
}

/// Appends the definitions of the generated types in the `keys` and the `value` of the static
/// `table` and its indexes.
pub(super) fn define_types(
    keys: &[Type],
    value: Option<&Type>,
    table: &str,
    options: &Options,
    out: &mut String,
) -> Result<(), Diagnostic> {
    let mut types = Vec::new();
    for ty in keys.iter().chain(value) {
        types.append(&mut ty.all());
    }
    check_names(&types)?;
    let mut writer =
        DefinitionWriter { table, options, has_deprecated: has_deprecated(keys, value), out };
    // One type can stand in several places.
    for (_, ty) in types.iter().enumerate().filter(|(at, ty)| !types[..*at].contains(ty)) {
        match ty {
            Type::Struct(record) if record.generated => writer.structure(ty, record),
            Type::TextEnum(text_enum) if ty.is_generated() => {
                writer.enumeration(text_enum, keys.iter().any(|key| key.all().contains(ty)))?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// Rejects a generated type that has the same name as another of the `types`.
fn check_names(types: &[&Type]) -> Result<(), Diagnostic> {
    let name_of =
        |ty: &Type| ty.to_string().trim_start_matches('&').split('<').next().map(str::to_owned);
    let hides = |generated: &&&Type| {
        types.iter().any(|other| {
            let is_users = other.is_user_defined() || other.is_names_enum();
            other != *generated && !is_users && name_of(other) == name_of(generated)
        })
    };
    match types.iter().filter(|ty| ty.is_generated()).find(hides) {
        Some(ty) => Err(Diagnostic::new(format!("two different types are both called {ty}"))
            .help("rename the generated one in `value-type`")),
        None => Ok(()),
    }
}

struct DefinitionWriter<'a> {
    table: &'a str,
    options: &'a Options,
    /// Whether any of the table's generated types or fields is `#[deprecated]`.
    has_deprecated: bool,
    out: &'a mut String,
}

impl DefinitionWriter<'_> {
    fn structure(&mut self, ty: &Type, record: &StructType) {
        let StructType { path, names, types, attributes, field_attributes, .. } = record;
        let Self {
            table, options: Options { visibility, crate_path: fks, packed, .. }, out, ..
        } = self;
        // Nothing is known of the user's own types, so nothing can be derived through them.
        let (is_foreign, is_named) = (ty.any(Type::is_user_defined), ty.any(Type::is_names_enum));
        let traits: &[&str] = if is_foreign {
            &[]
        } else if !is_named && ty.any(|ty| matches!(ty, Type::F32 | Type::F64)) {
            &["Clone", "Copy", "Debug", "PartialEq"]
        } else {
            &["Clone", "Copy", "Debug", "Eq", "Hash", "PartialEq"]
        };
        write_attributes(attributes, &format!("A value of `{table}`."), traits, "", out);
        if !is_foreign && !is_named {
            let _ = writeln!(out, "#[derive({})]", traits.join(", "));
        }
        let lints = lint_attributes(true, self.has_deprecated);
        let _ = writeln!(out, "{lints}{visibility}struct {path} {{");
        let mut fields = String::new();
        for ((name, ty), attributes) in names.iter().zip(types).zip(field_attributes) {
            let field = format!(
                "{}{name}: {:#},",
                raw_prefix(name),
                if *packed { read_back(ty, fks) } else { ty.clone() }
            );
            write_attributes(attributes, &format!("The entry's `{name}`."), &[], "    ", out);
            let _ = writeln!(out, "    {visibility}{field}");
            let _ = writeln!(fields, "    {field}");
        }
        out.push_str("}\n\n");
        let (implement, mut impls) = (format!("{fks}::__private::implement!"), String::new());
        if is_named && !is_foreign {
            let _ = writeln!(impls, "{implement} {{ traits for struct {path} {{\n{fields}}} }}\n");
        }
        if *packed {
            let borrows = ty.any(|ty| matches!(*ty, Type::STR | Type::BYTES | Type::List(_)));
            let lifetime = if borrows { "'static" } else { "'_" };
            let _ = writeln!(
                impls,
                "{implement} {{ packed for struct {path} in {lifetime} {{\n{fields}}} }}\n"
            );
        }
        self.write_impls(&impls);
    }

    fn enumeration(&mut self, text_enum: &EnumType, is_key: bool) -> Result<(), Diagnostic> {
        let Self {
            table, options: Options { visibility, crate_path: fks, packed, .. }, out, ..
        } = self;
        let role = if is_key { "key" } else { "value" };
        let EnumType { name, variants, attributes, .. } = text_enum;
        let integer = text_enum.integer().name;
        write_attributes(attributes, &format!("A {role} of `{table}`."), ENUM_TRAITS, "", out);
        // The memory that rustc needs to derive `Debug` grows with the square of the variants.
        let debug = if variants.len() <= 256 { "Debug, " } else { "" };
        let _ =
            writeln!(out, "#[derive(Clone, Copy, {debug}Eq, Hash, Ord, PartialEq, PartialOrd)]");
        // An enum with no variants can have no representation.
        if !variants.is_empty() {
            write_default_repr(attributes, integer, out);
        }
        let lints = lint_attributes(true, self.has_deprecated);
        let _ = writeln!(out, "{lints}{visibility}enum {name} {{");
        for Variant { identifier, text, doc, .. } in variants {
            if doc.is_empty() {
                let _ = writeln!(out, "    /// {}", code_span(text));
            } else {
                write_doc(&text_to_markdown(doc), "    ", out);
            }
            let _ = writeln!(out, "    {identifier},");
        }
        out.push_str("}\n\n");

        let (implement, mut impls) = (format!("{fks}::__private::implement!"), String::new());
        write_names(text_enum, fks, &mut impls)?;
        for which in EnumTrait::ALL {
            match attributes.presence(which) {
                Presence::Never => continue,
                Presence::Always => {}
                Presence::When(condition) => impls.extend(["#[cfg(", &condition, ")]\n"]),
            }
            let _ = writeln!(impls, "{implement} {{ {} for {name} }}", which.name());
        }
        let _ = writeln!(impls, "{implement} {{ key for {visibility}{name} }}");
        if debug.is_empty() {
            let identifiers: String =
                variants.iter().map(|variant| format!("    {},\n", variant.identifier)).collect();
            let _ = writeln!(impls, "{implement} {{ debug for {name} {{\n{identifiers}}} }}");
        }
        if *packed {
            let _ = writeln!(impls, "{implement} {{ packed for enum {name} as {integer} }}");
        }
        if *packed && is_key {
            let _ = writeln!(impls, "{implement} {{ packed key for enum {name} as {integer} }}");
        }
        impls.push('\n');
        self.write_impls(&impls);
        Ok(())
    }

    /// Appends calls of `implement!`. An `#[allow]` has no effect on a macro's call, so if one is
    /// needed, it goes on a constant around them.
    fn write_impls(&mut self, impls: &str) {
        if self.has_deprecated && !impls.is_empty() {
            let start = "#[rustfmt::skip]\n#[allow(deprecated)]\nconst _: () = {\n";
            self.out.extend([start, impls.trim_end(), "\n};\n\n"]);
        } else {
            self.out.push_str(impls);
        }
    }
}

/// An enum with more variants gets methods that index arrays. They compile faster than a `match`,
/// but `name` has a few more checks to run.
const MAX_MATCHED_VARIANTS: usize = 1024;

/// Appends the call that gives an enum the same methods as `#[derive(Names)]` does.
fn write_names(
    EnumType { name, variants, attributes, .. }: &EnumType,
    fks: &str,
    out: &mut String,
) -> Result<(), Diagnostic> {
    let mut keys = KeyList::new(KeyKind::Bytes);
    variants.iter().for_each(|variant| keys.push_encoded(variant.text.as_bytes()));
    let ignore_ascii_case = attributes.ignores_ascii_case() && !variants.is_empty();
    let built = build(&keys, &Settings { ignore_ascii_case, ..Settings::DEFAULT })
        .map_err(|error| Diagnostic::new(error.to_string()).about(name))?;

    let is_indexed = variants.len() > MAX_MATCHED_VARIANTS;
    let (form, unlisted, entries) = match is_indexed {
        true => ("indexed methods", "", "positions"),
        false => ("methods", "    unlisted: [];\n", "entries"),
    };
    // The names may not be in the Unicode form that Clippy asks for.
    let _ = writeln!(
        out,
        "#[rustfmt::skip]\n#[allow(clippy::unicode_not_nfc)]\n\
         const _: () = {{ {fks}::__private::implement! {{\n    {form} for {name};\n    variants: ["
    );
    for Variant { identifier, text, .. } in variants {
        let _ = write!(out, "        {identifier} = ");
        EscapeMode::Visible.write_string(text, out);
        out.push_str(",\n");
    }
    let _ = write!(out, "    ];\n{unlisted}    table: ");
    typed(out, fks, |out| byte_string(out, built.bytes()));
    let _ = writeln!(out, ";\n    {entries}: [");
    for &position in built.order() {
        let _ = match is_indexed {
            true => writeln!(out, "        {position},"),
            false => writeln!(out, "        {},", variants[position as usize].identifier),
        };
    }
    out.push_str("    ];\n} };\n");
    Ok(())
}

/// The documentation of a variant, which quotes a user's text. The text must not act as Markdown,
/// so it is written as a one-line string literal, in a code span with more backticks than it has.
fn code_span(text: &str) -> String {
    let mut literal = String::new();
    EscapeMode::Visible.write_string(text, &mut literal);
    let fence = "`".repeat(1 + literal.matches('`').count());
    format!("Named {fence}{literal}{fence}.")
}

/// A type as a packed table gives it back: a slice of anything but bytes is a `List`.
pub(super) fn read_back(ty: &Type, fks: &str) -> Type {
    ty.map_all(&|ty| match ty {
        Type::List(item) => Type::Expr(format!("{fks}::packed::List<'static, {item:#}>")),
        other => other,
    })
}
