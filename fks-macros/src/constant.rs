//! Expands a table whose keys only const evaluation can read.
//!
//! The keys become one array of the table's key type. A loop encodes them, `fks_core` runs the
//! construction, and the result is copied into arrays of several sizes: an array's length cannot
//! depend on a value, and only the smallest that fits reaches the program.

use std::fmt::Write;

use fks_core::__private::Settings;
use fks_core::__private::constant::{MAX_KEYS, Room};
use proc_macro::{Literal, TokenStream};

use crate::check::Key;
use crate::draws::draws;
use crate::error::Errors;
use crate::input::Entry;
use crate::key::Value;
use crate::table::push_item;
use crate::tokens::{fill, located, opened, quoted, single, trees};

/// A duplicate among later keys is named but not underlined, since each arm costs build time.
const MOST_BLAMED: usize = 1024;

/// The tuples and arrays that the keys are written as. Each needs code of its own, because const
/// evaluation cannot call a trait to take them apart.
enum Shape {
    Whole,
    List(Box<Shape>),
    Tuple(Vec<Shape>),
}

impl Shape {
    /// Takes in what one more key shows. Keys that disagree are a type error in any case.
    fn learn(&mut self, value: &Value) {
        match (&*self, value) {
            (Self::Whole, Value::List(_)) => *self = Self::List(Box::new(Self::Whole)),
            (Self::Whole, Value::Tuple(fields)) => {
                *self = Self::Tuple(fields.iter().map(|_| Self::Whole).collect());
            }
            _ => {}
        }
        match (self, value) {
            (Self::List(shape), Value::List(items)) => items.iter().for_each(|i| shape.learn(i)),
            (Self::Tuple(shapes), Value::Tuple(fields)) => {
                shapes.iter_mut().zip(fields).for_each(|(shape, field)| shape.learn(field));
            }
            _ => {}
        }
    }

    /// Appends statements that encode `__fks_key`.
    fn write(&self, out: &mut String) {
        match self {
            Self::Whole => out.push_str("#fks::__private::encode!(__fks_key, &mut __fks_out);"),
            Self::Tuple(fields) => {
                out.push_str("__fks_out.nest();");
                for (at, field) in fields.iter().enumerate() {
                    let _ = write!(out, "{{ let __fks_key = &__fks_key.{at};");
                    field.write(out);
                    out.push('}');
                }
            }
            Self::List(item) => {
                out.push_str(
                    "let __fks_items = __fks_key;
                    let mut __fks_at = 0;
                    __fks_out.list(__fks_items.len(), __fks_items.first());
                    while __fks_at < __fks_items.len() {
                        let __fks_key = &__fks_items[__fks_at];
                        __fks_at += 1;",
                );
                item.write(out);
                out.push('}');
            }
        }
    }
}

/// The expression for the `table` field.
pub fn table(
    fks: &TokenStream,
    keys: &[Key<'_>],
    entries: &[Entry<'_>],
    settings: &Settings,
) -> Result<TokenStream, Errors> {
    check(keys)?;
    let mut shape = Shape::Whole;
    let mut array = Vec::new();
    let mut names = String::new();
    for key in keys {
        shape.learn(&key.value);
        let attributes = &entries[key.entry].attributes;
        array.extend_from_slice(attributes);
        push_item(&mut array, key.tokens, !attributes.is_empty());
        let _ = writeln!(names, "{}", quoted(key.tokens));
    }
    Ok(fill(
        &template(&shape, keys.len(), settings),
        &[
            ("fks", fks),
            ("keys", &array.into_iter().collect()),
            ("blame", &blame(keys)),
            ("names", &single(Literal::string(&names))),
            ("draws", &single(Literal::byte_string(&draws(settings.seed)))),
        ],
    ))
}

/// For each key, an arm that raises a failure from where the key stands.
fn blame(keys: &[Key<'_>]) -> TokenStream {
    let (arrow, raise) = (trees(fill("=>", &[])), trees(fill("__fks_failure.raise(),", &[])));
    let mut arms = Vec::new();
    for (position, key) in keys.iter().enumerate().take(MOST_BLAMED) {
        let tokens = opened(key.tokens);
        arms.push(Literal::usize_unsuffixed(position).into());
        arms.extend_from_slice(&arrow);
        arms.extend(raise.iter().enumerate().map(|(at, token)| {
            located(token.clone(), if at == 0 { tokens.first() } else { tokens.last() })
        }));
    }
    arms.into_iter().collect()
}

fn check(keys: &[Key<'_>]) -> Result<(), Errors> {
    let mut has_folded = false;
    for key in keys {
        key.value.each_leaf(&mut |leaf| has_folded |= matches!(leaf, Value::Folded(_)));
    }
    let mut errors = Errors::default();
    let mut constants = keys.iter().filter(|key| !key.is_literal());
    if has_folded {
        for key in constants {
            errors
                .add(key.tokens, "beside case-insensitive keys, write this one with literals too");
        }
    } else if keys.len() > MAX_KEYS
        && let Some(key) = constants.next()
    {
        let message = format!(
            "a table with a key that is no literal holds at most {MAX_KEYS} keys, and this has {}; \
             write literals, or use `fks_build` in a build script",
            keys.len(),
        );
        errors.add(key.tokens, message);
    }
    errors.or(())
}

fn template(shape: &Shape, count: usize, settings: &Settings) -> String {
    let Settings { c, family, ignore_ascii_case, .. } = *settings;
    let room = Room::new(count, c);
    let Room { words, cells, bytes, .. } = room;
    let mut encode = String::new();
    shape.write(&mut encode);
    let sizes: String = room.sizes().map(|size| format!("&__fks_table.cut::<{size}>(),")).collect();
    // The early `break` never runs. It gives `__fks_type` the table's key type before any method
    // has to be looked up on a key.
    format!(
        "const {{ #fks::__private::constant::Solved::open(const {{
            #[allow(long_running_const_eval)]
            'fks: {{
                let __fks_type = #fks::__private::constant::Solved::NONE;
                if false {{ break 'fks __fks_type; }}
                let __fks_keys = __fks_type.keys([#keys]);
                let mut __fks_out = #fks::__private::constant::Encoding::new();
                let mut __fks_bounds = [0; {count} + 1];
                let mut __fks_count = 0;
                while __fks_count < {count} {{
                    let __fks_key = &__fks_keys[__fks_count];
                    {encode}
                    __fks_count += 1;
                    __fks_bounds[__fks_count] = __fks_out.end_key();
                }}
                let __fks_table = match __fks_out.solve::<{words}, {cells}, {bytes}>(
                    &__fks_bounds,
                    #names,
                    #draws,
                    #fks::__private::Settings {{
                        c: {c},
                        family: #fks::Family::{family:?},
                        ignore_ascii_case: {ignore_ascii_case},
                        ..#fks::__private::Settings::DEFAULT
                    }},
                ) {{
                    ::core::result::Result::Ok(__fks_table) => __fks_table,
                    ::core::result::Result::Err(__fks_failure) => match __fks_failure.key {{
                        #blame
                        _ => __fks_failure.raise(),
                    }},
                }};
                #fks::__private::constant::Solved {{ sizes: &[{sizes}], ..__fks_type }}
            }}
        }}) }}"
    )
}
