//! Gathers the variants of enums from the keys and values in a file.

use std::collections::HashMap;

use heck::ToUpperCamelCase;

use crate::diagnostic::{Diagnostic, quoted};
use crate::model::limits::MAX_VARIANTS;
use crate::model::retype::{Misfit, Retype};
use crate::model::types::{EnumOrigin, EnumType, Variant};

/// The enums of one table and its indexes. A name that their types have twice is one enum.
#[derive(Default)]
pub(super) struct EnumGatherer {
    enums: Vec<GatheredEnum>,
}

struct GatheredEnum {
    ty: EnumType,
    positions_by_text: HashMap<String, u16>,
    positions_by_identifier: HashMap<String, u16>,
}

/// Why a text can have no variant.
pub(super) struct NoVariant {
    misfit: Misfit,
    /// The offset of another text that has its variant.
    rival: Option<usize>,
}

impl NoVariant {
    fn new(message: String, mend: &str, retype: Retype) -> Self {
        Self { misfit: Misfit::new(message, mend, &[retype]), rival: None }
    }

    /// The error, given the way to word a misfit.
    pub fn advise(self, worded: impl FnOnce(Misfit) -> Diagnostic) -> Diagnostic {
        self.rival.into_iter().fold(worded(self.misfit), Diagnostic::repeating)
    }
}

impl EnumGatherer {
    /// The position of the variant of `choice` that `text`, at this offset, stands for.
    pub fn position(&mut self, choice: &EnumType, text: &str, at: usize) -> Result<u16, NoVariant> {
        let known = self.enums.iter().position(|gathered| gathered.ty.is(choice));
        let number = known.unwrap_or_else(|| {
            self.enums.push(GatheredEnum {
                ty: choice.clone(),
                positions_by_text: HashMap::new(),
                positions_by_identifier: HashMap::new(),
            });
            self.enums.len() - 1
        });
        let gathered = &mut self.enums[number];
        gathered
            .positions_by_text
            .get(text)
            .copied()
            .map_or_else(|| gathered.add(number, text, at), Ok)
    }

    pub fn finish(self) -> Vec<EnumType> {
        self.enums.into_iter().map(|gathered| without_lookalikes(gathered.ty)).collect()
    }
}

impl GatheredEnum {
    /// `number` tells this enum's constants from those of the others.
    fn add(&mut self, number: usize, text: &str, at: usize) -> Result<u16, NoVariant> {
        let EnumType { name, origin, variants } = &mut self.ty;
        let identifier = match origin {
            EnumOrigin::Generated => identifier(text),
            EnumOrigin::Names => Some(format!("__NAME_{number}_{}", variants.len())),
        };
        let Some(identifier) = identifier else {
            let message =
                format!("{} has no letter or digit to name a variant of {name}", quoted(text));
            return Err(match text {
                "" => NoVariant::new(message, "fill it in", Retype::Optional),
                _ => NoVariant::new(
                    message,
                    "write it in words, or pass over the row with `keep`",
                    Retype::Text,
                ),
            });
        };
        if let Some(&first) = self.positions_by_identifier.get(&identifier) {
            let first = &variants[usize::from(first)];
            let other = quoted(&first.text);
            let message = format!(
                "{} would be the variant {name}::{identifier}, and so would {other}",
                quoted(text)
            );
            let mend =
                "spell them alike if they are one thing, or apart by a letter or digit if not";
            return Err(NoVariant {
                rival: Some(first.at),
                ..NoVariant::new(message, mend, Retype::Text)
            });
        } else if variants.len() == MAX_VARIANTS {
            let message = format!("{name} would have more than {MAX_VARIANTS} variants, the limit");
            return Err(NoVariant::new(message, "", Retype::Text));
        }
        let position = variants.len() as u16;
        self.positions_by_text.insert(text.to_owned(), position);
        self.positions_by_identifier.insert(identifier.clone(), position);
        variants.push(Variant { identifier, text: text.to_owned(), at });
        Ok(position)
    }
}

/// The text's letters and digits in UpperCamelCase, unless it has none.
pub(crate) fn identifier(text: &str) -> Option<String> {
    // Rustc takes the signs for ohm, kelvin and ångström to be the letters that they look like.
    let text =
        text.replace('\u{2126}', "\u{3a9}").replace('\u{212a}', "K").replace('\u{212b}', "\u{c5}");
    let mut identifier = text.to_upper_camel_case();
    identifier.retain(unicode_ident::is_xid_continue);
    if !unicode_ident::is_xid_start(identifier.chars().next()?) {
        identifier.insert(0, '_');
    } else if identifier == "Self" {
        identifier.push('_');
    }
    Some(identifier)
}

/// Rustc warns of Greek or Cyrillic that could all pass for Latin, as in `µm` beside `kg`, and no
/// attribute on an item can stop it. Such letters are written as their code points.
fn without_lookalikes(mut choice: EnumType) -> EnumType {
    const LOOKALIKES: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαγιονρσυАВЕКМНОРСТУХЅІЈаеорсухѕіј";
    let is_foreign = |c: &char| *c >= '\u{370}';
    let mut letters =
        choice.variants.iter().flat_map(|variant| variant.identifier.chars()).filter(is_foreign);
    if letters.all(|letter| LOOKALIKES.contains(letter)) {
        for Variant { identifier, .. } in
            choice.variants.iter_mut().filter(|variant| !variant.identifier.is_ascii())
        {
            let written =
                |c: char| if is_foreign(&c) { format!("U{:04X}", u32::from(c)) } else { c.into() };
            *identifier = identifier.chars().map(written).collect();
        }
    }
    choice
}
