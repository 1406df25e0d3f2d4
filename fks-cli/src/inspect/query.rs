//! A key, as a user types it for the command to look up.

use fks_build::__private::model::{KeyPart, KeyType, Notation, ScalarValue};
use fks_build::__private::{Diagnostic, Options, quoted, split_at_commas};

/// Parses `text` as a key. The parts of a tuple are separated by commas.
pub(super) fn parse_query(
    ty: &KeyType,
    text: &str,
    options: &Options,
) -> Result<Vec<ScalarValue<'static>>, Diagnostic> {
    let texts = if ty.is_tuple { split_at_commas(text) } else { vec![text.to_owned()] };
    if texts.len() != ty.parts.len() {
        let parts = ty.parts.len();
        return Err(Diagnostic::new(format!(
            "{} is not {parts} parts between commas",
            quoted(text)
        )));
    }
    let scalar_value = |(part, text): (&KeyPart, String)| match &part.text_enum {
        Some(text_enum) => {
            let position = text_enum.variants.iter().position(|variant| variant.text == text);
            position
                .map(|at| ScalarValue::Bits(at as u128))
                .ok_or_else(|| Diagnostic::new(quoted(&text)))
        }
        None => Ok(match part.parse(&text, Notation::Text(options.key_radix))? {
            ScalarValue::Text(text) => ScalarValue::Text(text.into_owned().into()),
            ScalarValue::Bytes(bytes) => ScalarValue::Bytes(bytes.into_owned().into()),
            ScalarValue::Bits(bits) => ScalarValue::Bits(bits),
        }),
    };
    ty.parts.iter().zip(texts).map(scalar_value).collect()
}
