//! Gathers the variants of generated enums from the values in a file.

use std::collections::HashMap;

use heck::ToUpperCamelCase;

use crate::diagnostic::{Diagnostic, quoted};
use crate::model::limits::MAX_VARIANTS;
use crate::model::types::{EnumType, Variant};

/// The enums of one table. A name that its type has twice is one enum.
#[derive(Default)]
pub(super) struct EnumGatherer {
    enums: Vec<GatheredEnum>,
}

#[derive(Default)]
struct GatheredEnum {
    ty: EnumType,
    positions_by_text: HashMap<String, u16>,
    first_uses_by_identifier: HashMap<String, FirstUse>,
}

struct FirstUse {
    position: u16,
    at: usize,
}

impl EnumGatherer {
    /// The position of the variant of the enum `name` that `text`, at this offset, stands for.
    pub fn position(&mut self, name: &str, text: &str, at: usize) -> Result<u16, Diagnostic> {
        let known = self.enums.iter().position(|gathered| gathered.ty.name == name);
        let index = known.unwrap_or_else(|| {
            let ty = EnumType { name: name.to_owned(), variants: Vec::new() };
            self.enums.push(GatheredEnum { ty, ..GatheredEnum::default() });
            self.enums.len() - 1
        });
        let gathered = &mut self.enums[index];
        gathered.positions_by_text.get(text).copied().map_or_else(|| gathered.add(text, at), Ok)
    }

    pub fn finish(self) -> Vec<EnumType> {
        self.enums.into_iter().map(|gathered| gathered.ty).collect()
    }
}

impl GatheredEnum {
    fn add(&mut self, text: &str, at: usize) -> Result<u16, Diagnostic> {
        let EnumType { name, variants } = &mut self.ty;
        let Some(identifier) = identifier(text) else {
            let help = match text {
                "" => format!("fill it in, or make it Option<enum {name}> in `value-type`"),
                _ => "write it in words, pass over the row with `keep`, or use the type &str"
                    .to_owned(),
            };
            let message =
                format!("{} has no letter or digit to name a variant of {name}", quoted(text));
            return Err(Diagnostic::placed(at, message, help));
        };
        if let Some(first) = self.first_uses_by_identifier.get(&identifier) {
            let other = quoted(&variants[usize::from(first.position)].text);
            let message = format!(
                "{} would be the variant {name}::{identifier}, and so would {other}",
                quoted(text)
            );
            let help = "spell them alike if they are one thing, or apart by a letter or digit if not; or use the type &str";
            return Err(Diagnostic::placed(at, message, help).repeating(first.at));
        } else if variants.len() == MAX_VARIANTS {
            let message = format!("{name} would have more than {MAX_VARIANTS} variants, the limit");
            return Err(Diagnostic::placed(at, message, "use the type &str"));
        }
        let position = variants.len() as u16;
        self.positions_by_text.insert(text.to_owned(), position);
        self.first_uses_by_identifier.insert(identifier.clone(), FirstUse { position, at });
        variants.push(Variant { identifier, text: text.to_owned() });
        Ok(position)
    }
}

/// The text's letters and digits in UpperCamelCase, unless it has none.
fn identifier(text: &str) -> Option<String> {
    let mut identifier = text.to_upper_camel_case();
    identifier.retain(unicode_ident::is_xid_continue);
    if !unicode_ident::is_xid_start(identifier.chars().next()?) {
        identifier.insert(0, '_');
    } else if identifier == "Self" {
        identifier.push('_');
    }
    Some(identifier)
}
