//! Chooses the identifiers of generated variants.
//!
//! Three of rustc's lints report identifiers that are not ASCII, and only an attribute on the user's
//! whole crate can allow them. So fks must not write an identifier that they would report. It
//! *escapes* each character at fault, by writing its code point: `º` becomes `U00BA`. No other
//! character is escaped, because the identifiers are part of the user's API.

use std::collections::{HashMap, HashSet};

use heck::ToUpperCamelCase;

use super::unicode::{Status, normalise, properties, skeleton};
use crate::model::types::EnumType;
use crate::syntax::{is_identifier, raw_prefix};

/// The identifier for `text`, before any escapes: its letters and digits in UpperCamelCase. `None` if
/// it has none.
pub fn identifier(text: &str) -> Option<String> {
    let mut identifier = text.to_upper_camel_case();
    identifier.retain(unicode_ident::is_xid_continue);
    // Two identifiers that are equal to rustc must be equal here too.
    identifier = normalise(identifier);
    if !unicode_ident::is_xid_start(identifier.chars().next()?) {
        identifier.insert(0, '_');
    } else if identifier == "Self" {
        identifier.push('_');
    }
    Some(identifier)
}

/// The identifier that the user wrote as `text`, as it must stand in source. `None` if it is not
/// valid. It is never escaped.
pub(super) fn given_identifier(text: &str) -> Option<String> {
    let text = text.strip_prefix("r#").unwrap_or(text);
    is_identifier(text).then(|| normalise(format!("{}{text}", raw_prefix(text))))
}

/// Escapes what rustc would warn of in the enums of one table. The lints compare all the
/// identifiers in a crate, so the enums are judged together.
pub(super) fn avoid_warnings(enums: &mut [EnumType]) {
    if identifiers(enums).iter().all(|identifier| identifier.is_ascii()) {
        return;
    }
    for enum_type in &mut *enums {
        escape_if_all_look_latin(enum_type);
    }
    // One escape can make another necessary. Each leaves fewer characters that are not ASCII, so this
    // ends.
    while escape_characters(enums) || escape_confusables(enums) {}
}

/// The names of the enums, and the identifiers of their variants.
fn identifiers(enums: &[EnumType]) -> Vec<&str> {
    let mut all = Vec::new();
    for enum_type in enums {
        all.push(enum_type.name.as_str());
        for variant in &enum_type.variants {
            all.push(&variant.identifier);
        }
    }
    all
}

/// Escapes an enum's Greek and Cyrillic letters if all of them look Latin, as in `µm` beside `kg`.
/// Unlike [`escape_characters`], this ignores the other enums. Released variants depend on that.
fn escape_if_all_look_latin(enum_type: &mut EnumType) {
    const LOOKALIKES: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαγιονρσυАВЕКМНОРСТУХЅІЈаеорсухѕіј";
    for variant in &enum_type.variants {
        if variant.identifier.chars().any(|c| c >= '\u{370}' && !LOOKALIKES.contains(c)) {
            return;
        }
    }
    escape(std::slice::from_mut(enum_type), &|_| true, &|c| c >= '\u{370}');
}

/// Avoids the lints `uncommon_codepoints` and `mixed_script_confusables`. The second reports a script
/// if all its characters in the crate look like those of other scripts.
fn escape_characters(enums: &mut [EnumType]) -> bool {
    let mut proven_scripts = vec!["Latn"];
    for identifier in identifiers(enums) {
        for c in identifier.chars() {
            let properties = properties(c);
            for script in properties.scripts.split_terminator(' ') {
                if properties.status == Status::Distinct && !proven_scripts.contains(&script) {
                    proven_scripts.push(script);
                }
            }
        }
    }
    escape(enums, &|_| true, &|c| match (properties(c).status, properties(c).scripts) {
        (Status::Distinct, _) | (Status::Lookalike, "") => false,
        (Status::Lookalike, scripts) => !scripts.split(' ').any(|it| proven_scripts.contains(&it)),
        (Status::Uncommon | Status::Replaced, _) => true,
    })
}

/// Avoids the lint `confusable_idents`, which reports two identifiers that look the same unless both
/// are ASCII. Of those, one that is ASCII keeps its spelling, or else the first does.
fn escape_confusables(enums: &mut [EnumType]) -> bool {
    // These stand beside every generated enum.
    let mut all = vec!["Clone", "Copy", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd", "Typed"];
    all.append(&mut identifiers(enums));
    let mut owners = HashMap::new();
    for is_ascii in [true, false] {
        for identifier in &all {
            if identifier.is_ascii() == is_ascii {
                owners.entry(skeleton(identifier)).or_insert_with(|| (*identifier).to_owned());
            }
        }
    }
    let mut confusable = HashSet::new();
    for identifier in all {
        if owners[&skeleton(identifier)] != identifier {
            confusable.insert(identifier.to_owned());
        }
    }
    escape(enums, &|identifier| confusable.contains(identifier), &|_| true)
}

/// In each identifier that `is_chosen`, escapes each character that `is_at_fault` and is not ASCII.
/// Returns whether there was any.
fn escape(
    enums: &mut [EnumType],
    is_chosen: &dyn Fn(&str) -> bool,
    is_at_fault: &dyn Fn(char) -> bool,
) -> bool {
    let mut has_changed = false;
    for EnumType { variants, .. } in enums {
        let mut taken = HashSet::new();
        for variant in &*variants {
            taken.insert(variant.identifier.clone());
        }
        for variant in variants {
            if !is_chosen(&variant.identifier) {
                continue;
            }
            let mut escaped = String::new();
            for c in variant.identifier.chars() {
                if !c.is_ascii() && is_at_fault(c) {
                    escaped += &format!("U{:04X}", u32::from(c));
                } else {
                    escaped.push(c);
                }
            }
            if escaped != variant.identifier {
                // A mark after an escape may combine with its last letter.
                escaped = normalise(escaped);
                while !taken.insert(escaped.clone()) {
                    escaped.push('_');
                }
                variant.identifier = escaped;
                has_changed = true;
            }
        }
    }
    has_changed
}
