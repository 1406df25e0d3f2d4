//! Parses case-insensitive keys such as `UniCase::unicode("É")`. The macro folds the case of the
//! string itself, so that it hashes the key as the wrapper type does at run time.

use fks_core::__private::Limb;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, ExprCall};

/// A case-insensitive string type whose constructors the macro recognises.
pub struct Wrapper {
    name: &'static str,
    constructors: &'static [&'static str],
    /// Returns the type that the constructors must return, given the path to `fks`.
    pub expected_type: fn(&TokenStream) -> TokenStream,
    /// Passes the case-folded text to the callback as limbs, the 128-bit units that a key is hashed
    /// in.
    feed: fn(&str, &mut dyn FnMut(Limb)),
}

const WRAPPERS: &[Wrapper] = &[
    #[cfg(feature = "unicase")]
    Wrapper {
        name: "UniCase",
        constructors: &["unicode", "ascii"],
        expected_type: |fks| quote::quote!(#fks::__private::unicase::UniCase<&::core::primitive::str>),
        feed: |text, mut sink| fks_core::__private::fold::unicode(text, &mut sink),
    },
    #[cfg(feature = "unicase")]
    Wrapper {
        name: "Ascii",
        constructors: &["new"],
        expected_type: |fks| quote::quote!(#fks::__private::unicase::Ascii<&::core::primitive::str>),
        feed: |text, mut sink| fks_core::__private::fold::ascii(text, &mut sink),
    },
    #[cfg(feature = "uncased")]
    Wrapper {
        name: "UncasedStr",
        constructors: &["new"],
        expected_type: |fks| quote::quote!(&#fks::__private::uncased::UncasedStr),
        feed: |text, mut sink| fks_core::__private::fold::ascii(text, &mut sink),
    },
];

/// A call of a wrapper's constructor on a string literal.
pub struct FoldedText {
    pub limbs: Vec<Limb>,
    pub wrapper: &'static Wrapper,
    pub call: TokenStream,
}

/// Returns the wrapper that `function` constructs, if any. Fails if that constructor cannot be used
/// in a key.
pub fn wrapper(function: &Expr) -> Result<Option<&'static Wrapper>, &'static str> {
    let path = match function {
        Expr::Group(group) => return wrapper(&group.expr),
        Expr::Path(path) => &path.path,
        _ => return Ok(None),
    };
    let mut names = path.segments.iter().rev().map(|segment| segment.ident.to_string());
    let (Some(constructor), Some(owner)) = (names.next(), names.next()) else { return Ok(None) };
    match WRAPPERS.iter().find(|wrapper| wrapper.name == owner) {
        Some(_) if owner == "UniCase" && constructor == "new" => {
            Err("`UniCase::new` is not const; use `UniCase::unicode`")
        }
        found => Ok(found.filter(|wrapper| wrapper.constructors.contains(&constructor.as_str()))),
    }
}

impl Wrapper {
    pub fn fold(&'static self, text: &str, call: &ExprCall) -> FoldedText {
        let mut limbs = Vec::new();
        (self.feed)(text, &mut |limb| limbs.push(limb));
        FoldedText { limbs, wrapper: self, call: call.to_token_stream() }
    }
}

impl PartialEq for Wrapper {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
