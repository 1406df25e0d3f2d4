//! Finds the encoding of a file that is not UTF-8.

use fks_build::__private::read::{SourceText, decode, is_mostly_utf8, utf16_without_bom};
use fks_build::__private::{Diagnostic, Input};

use super::proposal::Proposal;

pub(super) fn decoded(input: &Input, proposal: &mut Proposal) -> Result<SourceText, Diagnostic> {
    decode(input.clone(), proposal.options().encoding.as_deref()).or_else(|error| {
        let label = match utf16_without_bom(&input.bytes) {
            _ if proposal.has("encoding") => return Err(error),
            Some(label) => label,
            None if is_mostly_utf8(&input.bytes) || input.bytes.contains(&0) => return Err(error),
            None => {
                let mut detector =
                    chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
                detector.feed(&input.bytes, true);
                proposal.note("The encoding is a guess. Check the accented letters with fks dump.");
                detector.guess(None, chardetng::Utf8Detection::Deny).name()
            }
        };
        proposal.set("encoding", label.to_lowercase());
        decode(input.clone(), Some(label))
    })
}
