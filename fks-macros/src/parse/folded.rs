//! Keys that wrap a string to ignore its case, such as `UniCase::unicode("É")`.

use fks_core::__private::Limb;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, ExprCall};

/// A type whose constructors the macro knows.
pub struct Wrapper {
    name: &'static str,
    constructors: &'static [&'static str],
    /// The type that they must return, given the path to `fks`.
    pub real_type: fn(&TokenStream) -> TokenStream,
    feed: fn(&str, &mut dyn FnMut(Limb)),
}

const WRAPPERS: &[Wrapper] = &[
    #[cfg(feature = "unicase")]
    Wrapper {
        name: "UniCase",
        constructors: &["unicode", "ascii"],
        real_type: |fks| quote::quote!(#fks::__private::unicase::UniCase<&::core::primitive::str>),
        feed: |text, mut sink| fks_core::__private::fold::unicode(text, &mut sink),
    },
    #[cfg(feature = "unicase")]
    Wrapper {
        name: "Ascii",
        constructors: &["new"],
        real_type: |fks| quote::quote!(#fks::__private::unicase::Ascii<&::core::primitive::str>),
        feed: |text, mut sink| fks_core::__private::fold::ascii(text, &mut sink),
    },
    #[cfg(feature = "uncased")]
    Wrapper {
        name: "UncasedStr",
        constructors: &["new"],
        real_type: |fks| quote::quote!(&#fks::__private::uncased::UncasedStr),
        feed: |text, mut sink| fks_core::__private::fold::ascii(text, &mut sink),
    },
];

/// A call of a wrapper's constructor on a string literal.
pub struct FoldedText {
    pub limbs: Vec<Limb>,
    pub wrapper: &'static Wrapper,
    pub call: TokenStream,
}

/// The wrapper that `function` constructs, if any, or why it can make no key.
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
