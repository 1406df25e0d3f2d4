//! The structs and enums that a table's keys and values need defined beside it.

use std::fmt::Write;

use fks_codegen::construct::KeyList;
use fks_core::__private::{KeyKind, Settings};

use crate::diagnostic::Diagnostic;
use crate::model::types::{EnumType, StructType, Type, Variant};
use crate::options::set::Options;
use crate::syntax::raw_prefix;
use fks_codegen::construct::build;
use fks_codegen::emit::{byte_string, typed};
use fks_codegen::escape::EscapeMode;

/// The start of the attributes on each generated item. Lints are meant for code that people write,
/// and a table of data would set off many.
pub(super) const ATTRIBUTES: &str =
    "#[rustfmt::skip]\n#[allow(clippy::all, clippy::pedantic, nonstandard_style";

/// Appends the definitions of the generated types in the `keys` and the `value` of the static
/// `table` and its indexes.
pub(super) fn define_types(
    keys: &[Type],
    value: Option<&Type>,
    table: &str,
    options: &Options,
    out: &mut String,
) -> Result<(), Diagnostic> {
    let types: Vec<_> = keys.iter().chain(value).flat_map(Type::all).collect();
    check_names(&types)?;
    let mut writer = DefinitionWriter { table, options, out };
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

    out: &'a mut String,
}

impl DefinitionWriter<'_> {
    fn structure(&mut self, ty: &Type, StructType { path, names, types, .. }: &StructType) {
        let Self {
            table, options: Options { visibility, crate_path: fks, packed, .. }, out, ..
        } = self;
        // Nothing is known of the user's own types, so nothing can be derived through them.
        let (is_foreign, is_named) = (ty.any(Type::is_user_defined), ty.any(Type::is_names_enum));
        let derives =
            match (is_foreign || is_named, ty.any(|ty| matches!(ty, Type::F32 | Type::F64))) {
                (true, _) => "",
                (false, true) => "#[derive(Clone, Copy, Debug, PartialEq)]\n",
                (false, false) => "#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]\n",
            };
        let _ = writeln!(
            out,
            "/// A value of `{table}`.\n{derives}{ATTRIBUTES}, dead_code)]\n{visibility}struct {path} {{"
        );
        let mut fields = String::new();
        for (name, ty) in names.iter().zip(types) {
            let field = format!(
                "{}{name}: {:#},",
                raw_prefix(name),
                if *packed { read_back(ty, fks) } else { ty.clone() }
            );
            let _ = writeln!(out, "    /// The entry's `{name}`.\n    {visibility}{field}");
            let _ = writeln!(fields, "    {field}");
        }
        out.push_str("}\n\n");
        if is_named && !is_foreign {
            let _ = writeln!(
                out,
                "{fks}::__private::implement! {{ traits for struct {path} {{\n{fields}}} }}\n"
            );
        }
        if *packed {
            let borrows = ty.any(|ty| matches!(*ty, Type::STR | Type::BYTES | Type::List(_)));
            let lifetime = if borrows { "'static" } else { "'_" };
            let _ = writeln!(
                out,
                "{fks}::__private::implement! {{ packed for struct {path} in {lifetime} {{\n{fields}}} }}\n"
            );
        }
    }

    fn enumeration(&mut self, text_enum: &EnumType, is_key: bool) -> Result<(), Diagnostic> {
        let Self {
            table, options: Options { visibility, crate_path: fks, packed, .. }, out, ..
        } = self;
        let role = if is_key { "key" } else { "value" };
        let (EnumType { name, variants, .. }, integer) = (text_enum, text_enum.integer().name);
        // The memory that rustc needs to derive `Debug` grows with the square of the variants.
        let debug = if variants.len() <= 256 { "Debug, " } else { "" };
        // An enum with no variants can have no representation.
        let repr =
            if variants.is_empty() { String::new() } else { format!("#[repr({integer})]\n") };
        let _ = writeln!(
            out,
            "/// A {role} of `{table}`.\n#[derive(Clone, Copy, {debug}Eq, Hash, Ord, PartialEq, PartialOrd)]\n\
             {repr}{ATTRIBUTES}, dead_code)]\n{visibility}enum {name} {{"
        );
        for Variant { identifier, text, .. } in variants {
            let _ = writeln!(out, "    /// {}\n    {identifier},", code_span(text));
        }
        out.push_str("}\n\n");
        write_names(text_enum, fks, out)?;
        let implement = format!("{fks}::__private::implement!");
        let _ = writeln!(
            out,
            "{implement} {{ from_str for {name} }}\n{implement} {{ display for {name} }}\n\
             {implement} {{ key for {visibility}{name} }}"
        );
        if debug.is_empty() {
            let identifiers: String =
                variants.iter().map(|variant| format!("    {},\n", variant.identifier)).collect();
            let _ = writeln!(out, "{implement} {{ debug for {name} {{\n{identifiers}}} }}");
        }
        if *packed {
            let _ = writeln!(out, "{implement} {{ packed for enum {name} as {integer} }}");
        }
        if *packed && is_key {
            let _ = writeln!(out, "{implement} {{ packed key for enum {name} as {integer} }}");
        }
        out.push('\n');
        Ok(())
    }
}

/// Appends the same call that `#[derive(Names)]` expands to.
fn write_names(
    EnumType { name, variants, .. }: &EnumType,
    fks: &str,
    out: &mut String,
) -> Result<(), Diagnostic> {
    let mut keys = KeyList::new(KeyKind::Bytes);
    variants.iter().for_each(|variant| keys.push_encoded(variant.text.as_bytes()));
    let built = build(&keys, &Settings::DEFAULT)
        .map_err(|error| Diagnostic::new(error.to_string()).about(name))?;

    // The names may not be in the Unicode form that Clippy asks for.
    let _ = writeln!(
        out,
        "#[rustfmt::skip]\n#[allow(clippy::unicode_not_nfc)]\n\
         const _: () = {{ {fks}::__private::implement! {{\n    methods for {name};\n    variants: ["
    );
    for Variant { identifier, text, .. } in variants {
        let _ = write!(out, "        {identifier} = ");
        EscapeMode::Visible.write_string(text, out);
        out.push_str(",\n");
    }
    out.push_str("    ];\n    unlisted: [];\n    table: ");
    typed(out, fks, |out| byte_string(out, built.bytes()));
    out.push_str(";\n    entries: [\n");
    for &position in built.order() {
        let _ = writeln!(out, "        {},", variants[position as usize].identifier);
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
