//! Builds the table of an `fks_match!`, and writes the code that looks the subject up in it. The
//! lookup gives a *key number*: the position of the key in the table.

use fks_codegen::construct::{Built, KeyList};
use fks_core::__private::KeyKind;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{arms, dead_code};
use crate::check::CheckedKeys;
use crate::error::CompileErrors;
use crate::expand::array::{Item, checked_array};
use crate::expand::hash_table;
use crate::parse::dispatch::MatchInput;
use crate::parse::key::KeyValue;
use crate::parse::subject::SubjectKind;

/// rustc and LLVM take time quadratic in the number of cases of one `match`. With more keys than
/// this, the number is *split* into its quotient and remainder by `SPLIT_BASE`, and matched as that
/// pair, in two jumps.
const MAX_JUMP_CASES: usize = 4096;
const SPLIT_BASE: usize = 128;

/// The type of the literals.
#[derive(Clone, Copy)]
enum LiteralKind {
    Strings,
    ByteStrings,
    /// Integers or `char`s.
    Scalars,
}

/// The table of one `fks_match!`, and the number that it gives to each key.
pub struct Numbering<'a> {
    /// For each arm and each of its alternatives, the key number, or `None` if it is not a key.
    pub by_arm: Vec<Vec<Option<usize>>>,
    /// The number of distinct keys.
    pub count: usize,
    fks: &'a TokenStream,
    literals: LiteralKind,
    /// A constant reference to the table.
    table: TokenStream,
    /// Whether a string that is not a key gets the number `count`, chosen without a branch.
    /// Otherwise it gets `NO_KEY`.
    pub is_branchless: bool,
    /// See [`dead_code::lint_arms`].
    lint_arms: Option<TokenStream>,
}

impl<'a> Numbering<'a> {
    pub fn new(
        fks: &'a TokenStream,
        input: &MatchInput,
        checked: &CheckedKeys<'_>,
    ) -> Result<Self, CompileErrors> {
        let keys = &checked.keys;
        // The position in `keys` of the first occurrence of each key.
        let mut distinct = Vec::new();
        let mut list = KeyList::new(checked.encoded.kind());
        for (at, key) in keys.iter().enumerate() {
            if key.first == at {
                distinct.push(at);
                list.push_encoded(checked.encoded.encoded(at));
            }
        }
        let built = hash_table::build(&list, &input.options.settings)?;

        // The same positions in the order of the table, and the inverse of that.
        let mut in_table = Vec::new();
        let mut number_at = vec![0; keys.len()];
        for &at in built.order() {
            let position = distinct[at as usize];
            number_at[position] = in_table.len();
            in_table.push(position);
        }
        let mut numbers = keys.iter().map(|key| number_at[key.first]);
        let mut by_arm = Vec::new();
        for arm in &input.arms {
            let mut of_arm = Vec::new();
            for alternative in &arm.alternatives {
                of_arm.push(if alternative.key().is_some() { numbers.next() } else { None });
            }
            by_arm.push(of_arm);
        }
        let literals = match list.kind() {
            KeyKind::Limbs => LiteralKind::Scalars,
            KeyKind::Bytes if matches!(keys[0].written.value, KeyValue::Text(_)) => {
                LiteralKind::Strings
            }
            KeyKind::Bytes => LiteralKind::ByteStrings,
        };
        let table = match list.kind() {
            KeyKind::Limbs => scalar_table(fks, checked, &built, &in_table),
            KeyKind::Bytes => byte_table(fks, &built),
        };
        Ok(Self {
            by_arm,
            count: distinct.len(),
            fks,
            literals,
            table,
            is_branchless: false,
            lint_arms: dead_code::lint_arms(input),
        })
    }

    pub fn has_scalars(&self) -> bool {
        matches!(self.literals, LiteralKind::Scalars)
    }

    /// Whether the number is matched as a pair. See [`MAX_JUMP_CASES`].
    pub fn is_split(&self) -> bool {
        self.count > MAX_JUMP_CASES
    }

    /// The expression to match on, for the subject that `reference` points to.
    pub fn number_of_reference(&self, reference: &TokenStream) -> TokenStream {
        self.split_if_needed(self.lookup_reference(reference))
    }

    /// The expression to match on, for a subject that may be unaligned and so cannot simply be
    /// borrowed. The subject is used as the receiver of a method, which copies it if it is a scalar
    /// or a reference, and borrows it otherwise.
    pub fn number_of_unaligned(&self, input: &MatchInput) -> TokenStream {
        let (fks, subject) = (self.fks, arms::subject(input));
        // The type of a receiver must be known before the call. So if the subject is a field, dead
        // code first infers its type from the literals.
        let place = quote!(#fks::__private::never_read(&raw const #subject));
        let type_hint = self.type_hint(&place).unwrap_or_else(|| {
            let literal = dead_code::typed_literal(input);
            // Go through a variable, so that the expected type does not affect inference inside the
            // `never_read` call.
            quote!(let __fks_place = #place; #fks::__private::same_type(&#literal, __fks_place);)
        });
        let type_hint =
            (input.subject_kind == SubjectKind::FieldPath).then(|| quote!(if false { #type_hint }));
        let number = match self.literals {
            LiteralKind::Strings | LiteralKind::ByteStrings => self.lookup_bytes(&subject),
            LiteralKind::Scalars if input.subject_kind == SubjectKind::ValueMacro => {
                self.lookup_scalar(&quote!(&{ #subject }))
            }
            LiteralKind::Scalars => self.lookup_scalar(&quote! {
                &{ use #fks::__private::ScalarSubject as _; #subject.as_integer_or_char() }
            }),
        };
        self.split_if_needed(quote!({ #type_hint #number }))
    }

    /// A statement that makes rustc infer `&str` or `&[u8]` for a subject whose type is not yet
    /// known. Returns `None` if the keys are scalars.
    fn type_hint(&self, reference: &TokenStream) -> Option<TokenStream> {
        let (fks, inference) = match self.literals {
            LiteralKind::Strings => (self.fks, quote!(or_str)),
            LiteralKind::ByteStrings => (self.fks, quote!(or_bytes)),
            LiteralKind::Scalars => return None,
        };
        Some(quote!(#fks::__private::SubjectType::of(#reference).#inference();))
    }

    /// A statement that lints the literals, given a value of their type.
    fn lint_check(&self, value: &TokenStream) -> Option<TokenStream> {
        self.lint_arms.as_ref().map(|arms| quote!(if false { match { #value } { #arms } }))
    }

    /// The number as a `usize`, never split. If the type of the subject is not yet known, it is
    /// inferred from the literals, as in a plain `match`.
    pub fn lookup_reference(&self, reference: &TokenStream) -> TokenStream {
        let Some(type_hint) = self.type_hint(reference) else {
            return self.lookup_scalar(reference);
        };
        let number = self.lookup_bytes(&quote!((#reference)));
        quote!({ #type_hint #number })
    }

    fn lookup_bytes(&self, receiver: &TokenStream) -> TokenStream {
        let Self { fks, table, .. } = self;
        let import = quote!(use #fks::__private::BytesSubject as _;);
        let lint_check = self.lint_check(&match self.literals {
            LiteralKind::Strings => quote!(""),
            _ => quote!(b"".as_slice()),
        });
        let (bytes, count) =
            (quote!({ #import #lint_check #receiver.as_string_or_bytes() }), self.count);
        if self.is_branchless {
            quote!(#table.number_or(#bytes, #count))
        } else {
            quote!(#table.number(#bytes))
        }
    }

    /// The cast and the comparison are part of the expansion, where the subject's type is known. In
    /// `fks_core` they would need a trait, which a `const fn` cannot call.
    fn lookup_scalar(&self, reference: &TokenStream) -> TokenStream {
        let Self { fks, table, .. } = self;
        let lint_check = self.lint_check(&quote!(__fks_key));
        let candidate =
            quote!(__fks_table.candidate({ #lint_check __fks_key as ::core::primitive::u128 }));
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

    fn split_if_needed(&self, number: TokenStream) -> TokenStream {
        if !self.is_split() {
            return number;
        }
        quote!(match #number { __fks_at => (__fks_at / #SPLIT_BASE, __fks_at % #SPLIT_BASE) })
    }

    /// The pattern that matches `number`, or `_` for `None`.
    pub fn pattern(&self, number: Option<usize>) -> TokenStream {
        match number {
            None => quote!(_),
            Some(number) if self.is_split() => {
                let (high, low) = (number / SPLIT_BASE, number % SPLIT_BASE);
                quote!((#high, #low))
            }
            Some(number) => Literal::usize_unsuffixed(number).into_token_stream(),
        }
    }

    /// The pattern that matches the number of any alternative of the arm at `position`.
    pub fn arm_pattern(&self, position: usize) -> TokenStream {
        let mut patterns = Vec::new();
        for &number in &self.by_arm[position] {
            patterns.push(self.pattern(number));
        }
        arms::any_of(&patterns)
    }

    /// The pattern that matches the number of a subject that is not a key.
    pub fn miss_pattern(&self) -> TokenStream {
        let (count, high) = (self.count, self.count.div_ceil(SPLIT_BASE));
        if self.is_split() { quote!((#high.., _)) } else { quote!(#count..) }
    }

    /// An initial value for the variable that will hold the number.
    pub fn initial_value(&self) -> TokenStream {
        self.pattern(Some(0))
    }
}

/// The numbers of those alternatives of an arm that are keys.
pub fn key_numbers(of_arm: &[Option<usize>]) -> Vec<usize> {
    of_arm.iter().filter_map(|&number| number).collect()
}

/// The table for string keys. Its bytes hold the keys, so the program needs no `&str` for them.
fn byte_table(fks: &TokenStream, built: &Built) -> TokenStream {
    let table = hash_table::typed(fks, built);
    quote!((const { &#fks::__private::BytesDispatch::new(#table, &[]) }))
}

/// The table for integer or `char` keys. They stay the user's own literals, so each takes the type
/// of the subject or fails to compile.
fn scalar_table(
    fks: &TokenStream,
    checked: &CheckedKeys<'_>,
    built: &Built,
    in_table: &[usize],
) -> TokenStream {
    let mut keys = Vec::new();
    for &position in in_table {
        let tokens = &checked.keys[position].written.tokens;
        keys.push(Item { attributes: &[], tokens, may_wrap: false });
    }
    let (keys, table) = (checked_array(fks, &keys, &quote!(const)), hash_table::typed(fks, built));
    quote!((const { &#fks::__private::ScalarDispatch::new(#table, &#keys) }))
}
