//! Keys that wrap a string to ignore its case, such as `UniCase::unicode("É")`.

use fks_core::__private::Limb;
use proc_macro::{Delimiter, TokenStream, TokenTree};

use crate::key::Value;
use crate::scan;
use crate::tokens::{fill, inside, stream};

/// A constructor that the macro knows.
struct Wrapper {
    owner: &'static str,
    functions: &'static [&'static str],
    /// The type that it must return, as a template.
    real_type: &'static str,
    feed: fn(&str, &mut dyn FnMut(Limb)),
}

const WRAPPERS: &[Wrapper] = &[
    #[cfg(feature = "unicase")]
    Wrapper {
        owner: "UniCase",
        functions: &["unicode", "ascii"],
        real_type: "#fks::__private::unicase::UniCase<&str>",
        feed: |text, mut sink| fks_core::__private::fold::unicode(text, &mut sink),
    },
    #[cfg(feature = "unicase")]
    Wrapper {
        owner: "Ascii",
        functions: &["new"],
        real_type: "#fks::__private::unicase::Ascii<&str>",
        feed: |text, mut sink| fks_core::__private::fold::ascii(text, &mut sink),
    },
    #[cfg(feature = "uncased")]
    Wrapper {
        owner: "UncasedStr",
        functions: &["new"],
        real_type: "&#fks::__private::uncased::UncasedStr",
        feed: |text, mut sink| fks_core::__private::fold::ascii(text, &mut sink),
    },
];

pub struct Folded {
    pub limbs: Vec<Limb>,
    pub real_type: &'static str,
    tokens: TokenStream,
}

impl Folded {
    /// Reads a call of a known constructor. Anything else is opaque.
    pub fn read(tokens: &[TokenTree], read_argument: impl Fn(&[TokenTree]) -> Value) -> Value {
        let [.., owner, _, _, TokenTree::Ident(function), arguments] = tokens else {
            return Value::Opaque;
        };
        let (owner, function) = (owner.to_string(), function.to_string());
        let wrapper = WRAPPERS.iter().find(|wrapper| wrapper.owner == owner);
        let (Some(wrapper), Some(arguments)) =
            (wrapper, inside(Some(arguments), Delimiter::Parenthesis))
        else {
            return Value::Opaque;
        };
        if !wrapper.functions.contains(&function.as_str()) {
            return match (wrapper.owner, function.as_str()) {
                ("UniCase", "new") => {
                    Value::Refused("`UniCase::new` is not const; use `UniCase::unicode`")
                }
                _ => Value::Opaque,
            };
        }
        let Some(&[argument]) = scan::list(&arguments).as_deref() else { return Value::Opaque };
        let Value::Text(text) = read_argument(argument) else { return Value::Opaque };
        let mut limbs = Vec::new();
        (wrapper.feed)(&text, &mut |limb| limbs.push(limb));
        Value::Folded(Self { limbs, real_type: wrapper.real_type, tokens: stream(tokens) })
    }

    /// A statement that fails to compile if the constructor is only a namesake, whose keys would
    /// hash differently and so never be found.
    pub fn type_check(&self, fks: &TokenStream) -> TokenStream {
        let template = format!("let _: {} = #key;", self.real_type);
        fill(&template, &[("fks", fks), ("key", &self.tokens)])
    }
}
