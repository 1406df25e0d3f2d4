//! Expands a table whose keys only const evaluation can read.
//!
//! The keys become one array of the table's key type. A loop encodes them, `fks_core` runs the
//! construction, and the result is copied into arrays of several sizes: an array's length cannot
//! depend on a value, and only the smallest that fits reaches the program.

use fks_codegen::construct::draws;
use fks_core::__private::constant::Room;
use fks_core::__private::{ScratchSize, Settings};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::nesting::Nesting;
use super::rows::ArrayItems;
use crate::check::CheckedKeys;
use crate::error::{SpanEnds, quoted};
use crate::parse::table::TableInput;

/// A duplicate among later keys is named but not underlined, since each arm costs build time.
const MOST_BLAMED: usize = 1024;

/// The expression that builds and opens the table in const evaluation.
pub fn table(
    fks: &TokenStream,
    input: &TableInput<'_>,
    checked: &CheckedKeys<'_>,
    settings: &Settings,
) -> TokenStream {
    let (mut nesting, mut keys, mut names) = (Nesting::Whole, ArrayItems::default(), String::new());
    for key in &checked.keys {
        nesting.learn(&key.written.value);
        keys.push(&input.entries[key.entry].attributes.lints, &key.written.tokens);
        names.extend([&quoted(&key.written.tokens), "\n"]);
    }
    let (keys, encode, blame) =
        (keys.into_array(), nesting.encode(fks, Span::call_site()), blame(checked));
    let Settings { c, family, ignore_ascii_case, seed, .. } = *settings;
    let (family, draws) =
        (format_ident!("{}", format!("{family:?}")), Literal::byte_string(&draws(seed).0));
    let count = checked.keys.len();
    let capacity = Room::new(count, c);
    let (ScratchSize { u64s, u32s }, bytes) = (capacity.scratch, capacity.bytes);
    let sizes = capacity.sizes();
    // The early `break` never runs. It gives `__fks_type` the table's key type before any method
    // has to be looked up on a key.
    quote! {
        #fks::__private::constant::Solved::open(const {
            #[allow(long_running_const_eval)]
            'fks: {
                let __fks_type = #fks::__private::constant::Solved::NONE;
                if false { break 'fks __fks_type; }
                let __fks_keys = __fks_type.keys(#keys);
                let mut __fks_encoding = #fks::__private::constant::Encoding::new();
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
                        #blame
                        _ => __fks_failure.raise(),
                    },
                };
                #fks::__private::constant::Solved {
                    sizes: &[#(&__fks_table.cut::<#sizes>()),*],
                    ..__fks_type
                }
            }
        })
    }
}

/// For each key, an arm that raises a failure from where the key stands.
fn blame(checked: &CheckedKeys<'_>) -> TokenStream {
    let arms = checked.keys.iter().take(MOST_BLAMED).enumerate().map(|(position, key)| {
        let SpanEnds { first, last } = SpanEnds::of(&key.written.tokens);
        let failure = quote_spanned!(Span::call_site().located_at(first)=> __fks_failure);
        quote_spanned!(Span::call_site().located_at(last)=> #position => #failure.raise(),)
    });
    arms.collect()
}
