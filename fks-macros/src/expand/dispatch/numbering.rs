//! The table of an `fks_match!`, which gives each distinct key a number.

use fks_codegen::construct::{Built, KeyList};
use fks_codegen::emit::JoinedKeys;
use fks_core::__private::KeyKind;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{arms, witness};
use crate::check::CheckedKeys;
use crate::construct;
use crate::error::CompileErrors;
use crate::expand::rows::ArrayItems;
use crate::expand::{emitter, range_checks};
use crate::parse::dispatch::MatchInput;
use crate::parse::key::KeyValue;
use crate::parse::subject::SubjectKind;

/// rustc and LLVM take time quadratic in the cases of one jump. So with more keys than this, a
/// number is matched as a pair of digits, in two jumps.
const MOST_CASES: usize = 4096;
const DIGIT_BASE: usize = 128;

/// The type of the literals.
#[derive(Clone, Copy)]
enum LiteralKind {
    Strings,
    ByteStrings,
    /// Integers or `char`s.
    Scalars,
}

pub struct Numbering<'a> {
    /// For each arm, the number of each alternative that is a key.
    pub by_arm: Vec<Vec<Option<usize>>>,
    /// The number of distinct keys.
    pub count: usize,
    fks: &'a TokenStream,
    literals: LiteralKind,
    /// A constant reference to the table.
    table: TokenStream,
    /// Whether a string that is no key gets the number `count`, with no branch.
    selects: bool,
    /// See [`witness::hidden_keys`].
    hidden_keys: Option<TokenStream>,
}

impl<'a> Numbering<'a> {
    pub fn new(
        fks: &'a TokenStream,
        input: &MatchInput,
        checked: &CheckedKeys<'_>,
    ) -> Result<Self, CompileErrors> {
        let keys = &checked.keys;
        let distinct: Vec<usize> = (0..keys.len()).filter(|&at| keys[at].first == at).collect();
        let mut list = KeyList::new(checked.encoded.kind());
        distinct.iter().for_each(|&at| list.push_encoded(checked.encoded.encoded(at)));
        let built = construct::build(&list, &input.options.settings)?;
        let in_table: Vec<usize> = built.order().iter().map(|&at| distinct[at as usize]).collect();

        let mut numbers = vec![0; keys.len()];
        in_table.iter().enumerate().for_each(|(number, &at)| numbers[at] = number);
        let mut numbers = keys.iter().map(|key| numbers[key.first]);
        let by_arm = input.arms.iter().map(|arm| {
            arm.alternatives.iter().map(|one| one.key().and_then(|_| numbers.next())).collect()
        });
        let literals = match list.kind() {
            KeyKind::Limbs => LiteralKind::Scalars,
            KeyKind::Bytes if matches!(keys[0].written.value, KeyValue::Text(_)) => {
                LiteralKind::Strings
            }
            KeyKind::Bytes => LiteralKind::ByteStrings,
        };
        let table = match list.kind() {
            KeyKind::Limbs => scalar_table(fks, checked, &built, &in_table),
            KeyKind::Bytes => byte_table(fks, &list, &built),
        };
        Ok(Self {
            by_arm: by_arm.collect(),
            count: distinct.len(),
            fks,
            literals,
            table,
            selects: false,
            hidden_keys: witness::hidden_keys(input),
        })
    }

    /// The same numbering, in which a string that is no key is found as one more key would be.
    pub fn without_branch(&self) -> Self {
        Self {
            by_arm: self.by_arm.clone(),
            table: self.table.clone(),
            selects: true,
            hidden_keys: self.hidden_keys.clone(),
            ..*self
        }
    }

    pub fn has_scalars(&self) -> bool {
        matches!(self.literals, LiteralKind::Scalars)
    }

    /// Whether a number is matched as two digits.
    pub fn has_digits(&self) -> bool {
        self.count > MOST_CASES
    }

    /// What to match for the subject that `reference` points to.
    pub fn of_reference(&self, reference: &TokenStream) -> TokenStream {
        self.in_digits(self.whole_of_reference(reference))
    }

    /// What to match for a subject that may be unaligned. As a method's receiver it is copied if it
    /// is a scalar or a reference, and borrowed otherwise.
    pub fn of_unaligned(&self, input: &MatchInput) -> TokenStream {
        let (fks, subject) = (self.fks, arms::subject(input));
        // A receiver's type must be known already, so a field is first shown to the literals.
        let place = quote!(#fks::__private::never_read(&raw const #subject));
        let settling = self.settling(&place).unwrap_or_else(|| {
            let literal = witness::typed_literal(input);
            // Through a variable, so that the type that is expected does not reach into the call.
            quote!(let __fks_place = #place; #fks::__private::same_type(&#literal, __fks_place);)
        });
        let settling =
            (input.subject_kind == SubjectKind::FieldPath).then(|| quote!(if false { #settling }));
        let number = match self.literals {
            LiteralKind::Strings | LiteralKind::ByteStrings => self.whole_of_bytes(&subject),
            LiteralKind::Scalars if input.subject_kind == SubjectKind::MacroOfValue => {
                self.whole_of_scalar(&quote!(&{ #subject }))
            }
            LiteralKind::Scalars => self.whole_of_scalar(&quote! {
                &{ use #fks::__private::ScalarSubject as _; #subject.as_integer_or_char() }
            }),
        };
        self.in_digits(quote!({ #settling #number }))
    }

    /// A statement that gives a subject whose type is still open that of the strings.
    fn settling(&self, reference: &TokenStream) -> Option<TokenStream> {
        let (fks, inference) = match self.literals {
            LiteralKind::Strings => (self.fks, quote!(or_str)),
            LiteralKind::ByteStrings => (self.fks, quote!(or_bytes)),
            LiteralKind::Scalars => return None,
        };
        Some(quote!(#fks::__private::SubjectType::of(#reference).#inference();))
    }

    /// A statement that lints the literals, given a value of their type.
    fn linting(&self, value: &TokenStream) -> Option<TokenStream> {
        self.hidden_keys.as_ref().map(|arms| quote!(if false { match { #value } { #arms } }))
    }

    /// The number as a `usize`. A subject whose type is still open gets it from the literals, as in
    /// a plain `match`.
    pub fn whole_of_reference(&self, reference: &TokenStream) -> TokenStream {
        let Some(settling) = self.settling(reference) else {
            return self.whole_of_scalar(reference);
        };
        let number = self.whole_of_bytes(&quote!((#reference)));
        quote!({ #settling #number })
    }

    fn whole_of_bytes(&self, receiver: &TokenStream) -> TokenStream {
        let Self { fks, table, .. } = self;
        let import = quote!(use #fks::__private::BytesSubject as _;);
        let linting = self.linting(&match self.literals {
            LiteralKind::Strings => quote!(""),
            _ => quote!(b"".as_slice()),
        });
        let (bytes, count) =
            (quote!({ #import #linting #receiver.as_string_or_bytes() }), self.count);
        match self.selects {
            true => quote!(#table.number_or(#bytes, #count)),
            false => quote!(#table.number(#bytes)),
        }
    }

    /// The cast and the comparison stand here, where the type is known, so that a `const fn` can
    /// make them.
    fn whole_of_scalar(&self, reference: &TokenStream) -> TokenStream {
        let Self { fks, table, .. } = self;
        let linting = self.linting(&quote!(__fks_key));
        let candidate =
            quote!(__fks_table.candidate({ #linting __fks_key as ::core::primitive::u128 }));
        quote! {
            match #table.read(#reference) {
                (__fks_table, &__fks_key) => match #candidate {
                    ::core::option::Option::Some((__fks_at, &__fks_stored))
                        if __fks_stored == __fks_key => __fks_at,
                    _ => #fks::__private::NO_KEY,
                }
            }
        }
    }

    fn in_digits(&self, number: TokenStream) -> TokenStream {
        if !self.has_digits() {
            return number;
        }
        quote!(match #number { __fks_at => (__fks_at / #DIGIT_BASE, __fks_at % #DIGIT_BASE) })
    }

    /// The pattern of a number, or with `None`, of any.
    pub fn pattern(&self, number: Option<usize>) -> TokenStream {
        match number {
            None => quote!(_),
            Some(number) if self.has_digits() => {
                let (high, low) = (number / DIGIT_BASE, number % DIGIT_BASE);
                quote!((#high, #low))
            }
            Some(number) => Literal::usize_unsuffixed(number).into_token_stream(),
        }
    }

    /// The pattern of a subject that is no key.
    pub fn no_key(&self) -> TokenStream {
        let (count, high) = (self.count, self.count.div_ceil(DIGIT_BASE));
        if self.has_digits() { quote!((#high.., _)) } else { quote!(#count..) }
    }

    /// A value for a variable that will hold the number.
    pub fn unset(&self) -> TokenStream {
        self.pattern(Some(0))
    }
}

/// Keys go in one byte string, so the program holds no `&str` and needs no relocation for them.
fn byte_table(fks: &TokenStream, keys: &KeyList, built: &Built) -> TokenStream {
    let JoinedKeys { bytes, bounds } = JoinedKeys::new(keys, built);
    let (keys, bounds) = (Literal::byte_string(&bytes), Literal::byte_string(&bounds));
    let table = emitter::typed(fks, built);
    quote!((const { &#fks::__private::BytesDispatch::new(#table, #keys, #bounds) }))
}

/// Keys stay the user's literals, which take the subject's type or fail to compile.
fn scalar_table(
    fks: &TokenStream,
    checked: &CheckedKeys<'_>,
    built: &Built,
    in_table: &[usize],
) -> TokenStream {
    let mut keys = ArrayItems::default();
    in_table.iter().for_each(|&position| keys.push_key(&[], checked.keys[position].written));
    let keys = keys.into_array();
    let table = range_checks::around(emitter::typed(fks, built), fks, checked);
    quote!((const { &#fks::__private::ScalarDispatch::new(#table, &#keys) }))
}
