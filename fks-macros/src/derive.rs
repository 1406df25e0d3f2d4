//! `#[derive(Key)]`, for fieldless enums and newtypes.

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use crate::error::compile_error;
use crate::key::Value;
use crate::scan::{self, Extent};
use crate::tokens::{
    fill, inside, is_group, is_punct, is_word, opened, punct, single, stream, trees,
};

const SHAPES: &str = "`Key` can be derived for a fieldless enum or a struct with one field";

/// Both kinds of key stand for an inner key, which `#inner` borrows from `key`.
const TEMPLATE: &str = "
    const _: () = {
        #[automatically_derived]
        impl #fks::Key for #ty {
            #[inline]
            fn feed<__FksSink: #fks::__private::Sink>(&self, __fks_sink: &mut __FksSink) {
                let __fks_key = self;
                #fks::Key::feed(#inner, __fks_sink);
            }

            #key_bytes
        }

        #[automatically_derived]
        impl #fks::__private::KeyEq<#ty> for #ty {
            #[inline]
            fn key_eq(&self, __fks_other: &#ty) -> bool {
                #same
            }
        }

        #[automatically_derived]
        impl #fks::Lookup<#ty> for #ty {
            #[inline]
            fn matches(&self, __fks_query: &#ty) -> bool {
                #fks::__private::KeyEq::key_eq(self, __fks_query)
            }
        }

        #visibility struct __FksEncoder;

        impl __FksEncoder {
            #visibility const fn write(
                self,
                __fks_key: &#ty,
                __fks_out: &mut #fks::__private::constant::Encoding,
            ) {
                #fks::__private::encode!(#inner, __fks_out);
            }
        }

        #[automatically_derived]
        impl #fks::__private::constant::ConstKey for #ty {
            type Encoder = __FksEncoder;
            const ENCODER: __FksEncoder = __FksEncoder;
            type Splitter = #fks::__private::constant::Whole;
            const SPLITTER: Self::Splitter = #fks::__private::constant::WHOLE;
        }
    };";

/// The parts of the template that differ between enums and newtypes.
struct Body {
    inner: TokenStream,
    key_bytes: TokenStream,
    same: TokenStream,
}

/// Errors as items.
type Refusal = TokenStream;

fn refuse(tokens: &[TokenTree], message: &str) -> Refusal {
    compile_error(tokens, message).into_iter().chain([punct(';')]).collect()
}

pub fn expand(input: TokenStream) -> Result<TokenStream, Refusal> {
    let tokens = trees(input);
    let is_keyword = |token| ["enum", "struct", "union"].iter().any(|k| is_word(Some(token), k));
    let keyword = tokens.iter().position(is_keyword).ok_or_else(|| refuse(&[], SHAPES))?;
    let name = tokens.get(keyword + 1..keyword + 2).unwrap_or_default();
    let fks = crate_path(&tokens[..keyword])?;
    let (ty, rest) = own_type(name, tokens.get(keyword + 2..).unwrap_or_default())?;

    let fields = inside(rest.last(), Delimiter::Brace)
        .or_else(|| inside(rest.first(), Delimiter::Parenthesis))
        .unwrap_or_default();
    let body = match tokens[keyword].to_string().as_str() {
        "enum" => enumeration(&stream(name), &fields)?,
        "struct" => newtype(&fks, &fields, is_group(rest.last(), Delimiter::Brace))
            .ok_or_else(|| refuse(name, &format!("{SHAPES}; put several fields in a tuple")))?,
        _ => return Err(refuse(name, SHAPES)),
    };
    Ok(fill(
        TEMPLATE,
        &[
            ("fks", &fks),
            ("ty", &ty),
            ("visibility", &stream(without_attributes(&tokens[..keyword]))),
            ("inner", &body.inner),
            ("key_bytes", &body.key_bytes),
            ("same", &body.same),
        ],
    ))
}

/// Reads `#[fks(crate_path = "..")]`.
fn crate_path(attributes: &[TokenTree]) -> Result<TokenStream, Refusal> {
    let mut path = fill("::fks", &[]);
    for meta in attributes.iter().filter_map(|token| inside(Some(token), Delimiter::Bracket)) {
        let meta = opened(&meta);
        if !is_word(meta.first(), "fks") {
            continue;
        }
        let option = inside(meta.get(1), Delimiter::Parenthesis).unwrap_or_default();
        let is_named = is_word(option.first(), "crate_path") && is_punct(option.get(1), '=');
        let value = option.get(2..).filter(|value| is_named && !value.is_empty());
        let is_path_text = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | ':');
        path = value
            .and_then(|value| match Value::read(value) {
                Value::Text(text) if text.chars().all(is_path_text) => text.parse().ok(),
                Value::Opaque => Some(stream(value)),
                _ => None,
            })
            .ok_or_else(|| refuse(&meta, "write `#[fks(crate_path = path::to::fks)]`"))?;
    }
    Ok(path)
}

/// The type with its lifetimes left open, so that a query may borrow, and the tokens after them.
fn own_type<'a>(
    name: &[TokenTree],
    rest: &'a [TokenTree],
) -> Result<(TokenStream, &'a [TokenTree]), Refusal> {
    let close = is_punct(rest.first(), '<').then(|| scan::angle_end(rest, 0)).flatten();
    let Some(close) = close else { return Ok((stream(name), rest)) };
    let mut template = String::from("#name<");
    for parameter in rest[1..close].split(|token| is_punct(Some(token), ',')) {
        match without_attributes(parameter) {
            [] => {}
            [first, ..] if is_punct(Some(first), '\'') => template.push_str("'_,"),
            _ => return Err(refuse(parameter, "a key may be generic only over lifetimes")),
        }
    }
    Ok((fill(&(template + ">"), &[("name", &stream(name))]), &rest[close + 1..]))
}

fn without_attributes(mut tokens: &[TokenTree]) -> &[TokenTree] {
    while is_punct(tokens.first(), '#') && tokens.len() > 1 {
        tokens = &tokens[2..];
    }
    tokens
}

/// An enum is its discriminant. The `match` spares it being `Copy`, and compiles to nothing.
fn enumeration(name: &TokenStream, mut variants: &[TokenTree]) -> Result<Body, Refusal> {
    let (mut arms, mut refusals) = (Vec::new(), TokenStream::new());
    while !variants.is_empty() {
        variants = without_attributes(variants);
        let (variant, rest) = variants.split_at(scan::end(variants, 0, Extent::Expression));
        // A forwarded `$vis` is an empty group.
        let variant = &variant[usize::from(variant.first().is_some_and(is_blank))..];
        match variant {
            [_, TokenTree::Group(_), ..] => refusals.extend([refuse(
                &variant[..2],
                "a variant of a key cannot have fields; remove them, or use a tuple as the key",
            )]),
            [variant, ..] => {
                // As the derive's own token, a deprecated variant raises no warning.
                let mut variant = variant.clone();
                variant.set_span(Span::call_site());
                let holes = [("name", name), ("variant", &single(variant))];
                arms.push(fill("#name::#variant => #name::#variant as i128,", &holes));
            }
            [] => {}
        }
        variants = rest.get(1..).unwrap_or_default();
    }
    if !refusals.is_empty() {
        return Err(refusals);
    }
    let inner = if arms.is_empty() { "&0u8" } else { "&match __fks_key { #arms }" };
    Ok(Body {
        inner: fill(inner, &[("arms", &arms.into_iter().collect())]),
        key_bytes: TokenStream::new(),
        same: fill(
            "::core::mem::discriminant(self) == ::core::mem::discriminant(__fks_other)",
            &[],
        ),
    })
}

fn is_blank(token: &TokenTree) -> bool {
    inside(Some(token), Delimiter::None).is_some_and(|inner| inner.is_empty())
}

/// A newtype is its field.
fn newtype(fks: &TokenStream, fields: &[TokenTree], is_named: bool) -> Option<Body> {
    let mut at = 0;
    while at < fields.len() && !is_punct(fields.get(at), ',') {
        let close = is_punct(fields.get(at), '<').then(|| scan::angle_end(fields, at)).flatten();
        at = close.unwrap_or(at) + 1;
    }
    if at == 0 || at + 1 < fields.len() {
        return None;
    }
    let field = match fields.iter().position(|token| is_punct(Some(token), ':')) {
        Some(colon) if is_named => single(fields[..colon].last()?.clone()),
        _ => fill("0", &[]),
    };
    let holes = [("fks", fks), ("field", &field)];
    Some(Body {
        inner: fill("&__fks_key.#field", &holes),
        key_bytes: fill(
            "#[inline]
            fn key_bytes(&self) -> ::core::option::Option<&[u8]> {
                #fks::Key::key_bytes(&self.#field)
            }",
            &holes,
        ),
        same: fill("#fks::__private::KeyEq::key_eq(&self.#field, &__fks_other.#field)", &holes),
    })
}
