//! Expands a table with keys that are constant expressions. The macro cannot compute those, so the
//! generated code builds the table in const evaluation.
//!
//! That code puts the keys in an array of the table's key type, encodes each in a loop, and runs
//! the construction in `fks_core`. The size of the result is known only then, but the length of an
//! array cannot depend on a computed value. So the result is copied into arrays of several sizes,
//! and only the smallest one that fits ends up in the program.

use fks_codegen::construct::draws;
use fks_core::__private::constant::Capacity;
use fks_core::__private::{ScratchSize, Settings};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::array::ArrayItems;
use super::nesting::Nesting;
use crate::check::CheckedKeys;
use crate::error::{SpanEnds, quoted};
use crate::parse::table::TableInput;

/// Only this many keys get an arm in [`error_arms`], because each arm costs build time. An error in
/// a later key names the key but does not underline it.
const MAX_ERROR_ARMS: usize = 1024;

/// Where `usize` has 16 bits, no array may take 32 KiB. Up to these limits, every array of a
/// [`Capacity`] is smaller than that.
const MAX_KEYS_16_BIT: usize = 90;
const MAX_C_16_BIT: u32 = 15;

/// The expression that builds and opens the table in const evaluation.
pub fn table(
    fks: &TokenStream,
    input: &TableInput<'_>,
    checked: &CheckedKeys<'_>,
    settings: &Settings,
) -> TokenStream {
    let (mut nesting, mut keys, mut names) = (Nesting::Leaf, ArrayItems::default(), String::new());
    for key in &checked.keys {
        nesting.merge(&key.written.value);
        keys.push(&input.entries[key.entry].attributes.lints, &key.written.tokens);
        names += &quoted(&key.written.tokens);
        names.push('\n');
    }
    let keys = keys.into_array();
    let encode = nesting.encode(fks, Span::call_site());
    let error_arms = error_arms(checked);
    let Settings { c, family, ignore_ascii_case, seed, .. } = *settings;
    let family = Ident::new(&format!("{family:?}"), Span::call_site());
    // The random numbers from which the construction draws its hash functions.
    let draws = Literal::byte_string(&draws(seed).0);
    let count = checked.keys.len();
    let capacity = Capacity::new(count, c);
    let (ScratchSize { u64s, u32s }, bytes) = (capacity.scratch, capacity.bytes);
    let mut arms = TokenStream::new();
    for size in capacity.sizes() {
        if size > i16::MAX as usize - 16 {
            arms.extend(quote!(#[cfg(not(target_pointer_width = "16"))]));
        }
        arms.extend(quote!(__fks_len if __fks_len <= #size => &__fks_table.padded::<#size>(),));
    }
    let constant = quote!(#fks::__private::constant);
    let bytes = quote!({ #constant::Capacity::with_text(#bytes) });
    // The early `break` never runs. It makes rustc infer the table's key type for `__fks_type`
    // first. That type must be known before any method is looked up on a key.
    let table = quote! {
        #constant::Solved::open(const {
            #[allow(long_running_const_eval)]
            'fks: {
                let __fks_type = #constant::Solved::NONE;
                if false { break 'fks __fks_type; }
                let __fks_keys = __fks_type.keys(#keys);
                let mut __fks_encoding = #constant::Encoding::new();
                let __fks_out = &mut __fks_encoding;
                let mut __fks_bounds = [0; #count + 1];
                let mut __fks_count = 0;
                while __fks_count < #count {
                    let __fks_key = &__fks_keys[__fks_count];
                    #encode
                    __fks_count += 1;
                    __fks_bounds[__fks_count] = __fks_out.end_key();
                }
                // Const evaluation cannot run a key's destructor.
                let __fks_kept = ::core::mem::ManuallyDrop::new(__fks_keys);
                let __fks_table = match __fks_out.solve::<#u64s, #u32s, #bytes>(
                    &__fks_bounds,
                    #names,
                    #draws,
                    #fks::__private::Settings {
                        c: #c,
                        family: #fks::Family::#family,
                        ignore_ascii_case: #ignore_ascii_case,
                        ..#fks::__private::Settings::DEFAULT
                    },
                ) {
                    ::core::result::Result::Ok(__fks_table) => __fks_table,
                    ::core::result::Result::Err(__fks_failure) => match __fks_failure.key {
                        #error_arms
                        _ => __fks_failure.raise(),
                    },
                };
                #constant::Solved {
                    bytes: match __fks_table.len {
                        #arms
                        _ => &__fks_table.padded::<#bytes>(),
                    },
                    ..__fks_type
                }
            }
        })
    };
    if count <= MAX_KEYS_16_BIT && c <= MAX_C_16_BIT {
        return table;
    }
    // A macro cannot know the target, so the compiler chooses.
    let message = format!(
        "where `usize` has 16 bits, a table with a non-literal key holds at most {MAX_KEYS_16_BIT} \
         keys, with a `c` of at most {MAX_C_16_BIT}; write literals, or use `fks_build` in a build script"
    );
    quote! {
        match () {
            #[cfg(target_pointer_width = "16")]
            () => ::core::compile_error!(#message),
            #[cfg(not(target_pointer_width = "16"))]
            () => #table,
        }
    }
}

/// One `match` arm for each key. It raises the error with that key's span, so that rustc underlines
/// the key.
fn error_arms(checked: &CheckedKeys<'_>) -> TokenStream {
    let mut arms = TokenStream::new();
    for (position, key) in checked.keys.iter().take(MAX_ERROR_ARMS).enumerate() {
        let SpanEnds { first, last } = SpanEnds::of(&key.written.tokens);
        let failure = quote_spanned!(Span::call_site().located_at(first)=> __fks_failure);
        arms.extend(
            quote_spanned!(Span::call_site().located_at(last)=> #position => #failure.raise(),),
        );
    }
    arms
}
