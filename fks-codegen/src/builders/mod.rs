//! Builders for entries that a build script computes, with Rust expressions as values.

mod key;

mod entries;

use std::fmt;
use std::marker::PhantomData;

use entries::ComputedEntries;
pub use entries::{BuildError, Expression};
use fks_core::Family;

use crate::emit::Collection;
pub use key::KeyLiteral;

macro_rules! builder {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        pub struct $name<K> {
            entries: ComputedEntries,
            key: PhantomData<fn(K)>,
        }

        impl<K: KeyLiteral> $name<K> {
            /// A builder with no entries.
            #[must_use]
            pub fn new() -> Self {
                Self { entries: ComputedEntries::new(), key: PhantomData }
            }

            /// The path by which the generated code reaches the `fks` crate. The default is `::fks`.
            pub fn crate_path(&mut self, path: impl Into<String>) -> &mut Self {
                self.entries.crate_path = path.into();
                self
            }

            /// Seeds the draws. The same entries and options always give the same source.
            pub fn seed(&mut self, seed: u64) -> &mut Self {
                self.entries.settings.seed = seed;
                self
            }

            /// Gives a bucket of b keys c·b² slots. From 1, the default, to 100.
            pub fn c(&mut self, c: u32) -> &mut Self {
                self.entries.settings.c = c;
                self
            }

            /// The family that hash functions are drawn from.
            pub fn family(&mut self, family: Family) -> &mut Self {
                self.entries.settings.family = family;
                self
            }

            /// Makes strings that differ only in ASCII case one key, in the table and in queries.
            pub fn ignore_ascii_case(&mut self, ignore: bool) -> &mut Self {
                self.entries.settings.ignore_ascii_case = ignore;
                self
            }

            /// Constructs the table. Where [`try_build`](Self::try_build) would fail, the
            /// expression is a `compile_error!` with the same message.
            pub fn build(&self) -> Expression {
                self.try_build().unwrap_or_else(|error| Expression::failure(&error.to_string()))
            }

            /// Constructs the table.
            ///
            /// # Errors
            ///
            /// If two keys are the same, or an option does not suit.
            pub fn try_build(&self) -> Result<Expression, BuildError> {
                self.entries.build(Collection::$name)
            }
        }

        impl<K: KeyLiteral> Default for $name<K> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<K> Clone for $name<K> {
            fn clone(&self) -> Self {
                Self { entries: self.entries.clone(), key: PhantomData }
            }
        }

        impl<K> fmt::Debug for $name<K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }

        impl<K: KeyLiteral, T> FromIterator<T> for $name<K>
        where
            Self: Extend<T>,
        {
            fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> Self {
                let mut builder = Self::new();
                builder.extend(entries);
                builder
            }
        }
    };
}

macro_rules! map {
    ($(#[$doc:meta])* $name:ident) => {
        builder!($(#[$doc])* $name);

        impl<K: KeyLiteral> $name<K> {
            /// Adds an entry. `value` is Rust source, and is written out as it is.
            pub fn entry(&mut self, key: K, value: impl AsRef<str>) -> &mut Self {
                self.entries.push(&key, value.as_ref());
                self
            }
        }

        impl<K: KeyLiteral, V: AsRef<str>> Extend<(K, V)> for $name<K> {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
                for (key, value) in entries {
                    self.entry(key, value);
                }
            }
        }
    };
}

macro_rules! set {
    ($(#[$doc:meta])* $name:ident) => {
        builder!($(#[$doc])* $name);

        impl<K: KeyLiteral> $name<K> {
            /// Adds a key.
            pub fn entry(&mut self, key: K) -> &mut Self {
                self.entries.push(&key, "()");
                self
            }
        }

        impl<K: KeyLiteral> Extend<K> for $name<K> {
            fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
                for key in keys {
                    self.entry(key);
                }
            }
        }
    };
}

map! {
    /// Builds the expression of an `fks::Map`.
    ///
    /// ```no_run
    /// // build.rs
    /// let mut keywords = fks_build::Map::new();
    /// keywords.entry("loop", "Keyword::Loop").entry("fn", "Keyword::Fn");
    /// let item = format!("static KEYWORDS: fks::Map<&str, Keyword> = {};", keywords.try_build()?);
    /// std::fs::write(std::path::Path::new(&std::env::var("OUT_DIR")?).join("KEYWORDS.rs"), item)?;
    /// // lib.rs: fks::include_table!(KEYWORDS);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    Map
}

map! {
    /// Builds the expression of an `fks::OrderedMap`, which keeps the order of the entries.
    ///
    /// ```
    /// let squares: fks_build::OrderedMap<u8> = (1..4).map(|n| (n, format!("{n} * {n}"))).collect();
    /// assert!(squares.build().to_string().contains("3 * 3, // 3"));
    /// ```
    OrderedMap
}

set! {
    /// Builds the expression of an `fks::Set`.
    ///
    /// ```
    /// let hosts = fks_build::Set::new().ignore_ascii_case(true).entry("a").entry("A").build();
    /// assert!(hosts.to_string().contains("duplicate key"));
    /// ```
    Set
}

set! {
    /// Builds the expression of an `fks::OrderedSet`, which keeps the order of the keys.
    ///
    /// ```
    /// let levels = fks_build::OrderedSet::new().crate_path("my_fks").entry("info").build();
    /// assert!(levels.to_string().starts_with("my_fks::OrderedSet {"));
    /// ```
    OrderedSet
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_that_may_not_fit_are_checked() {
        let source = Set::from_iter([5, 70_000, 300, -200, -129, -1]).build().to_string();
        assert!(source.contains(r#"(70000, "70000")"#) && source.contains(r#"(-200, "-200")"#));
        assert_eq!(source.matches("exact(").count(), 2);
        let map: Map<_> =
            (0..1000).map(|n| ((n, [n]), format!("Some(Row {{ n: {n} }})"))).collect();
        let source = map.build().to_string();
        assert_eq!(source.matches("exact(").count(), 3);
        assert_eq!(source.matches(r#"exact(999, "999")"#).count(), 3);
    }

    #[test]
    fn a_duplicate_names_both_entries() {
        let map: Map<&str> = [("\"", "1"), ("b", "2"), ("\"", "3")].into_iter().collect();
        let message = r#"duplicate key "\"" in entries 0 and 2 (counting from 0); remove one"#;
        assert_eq!(map.try_build().unwrap_err().to_string(), message);
        assert_eq!(map.build().to_string(), format!("::core::compile_error!({message:?})"));
    }

    #[test]
    fn a_value_cannot_shift_the_later_ones() {
        let is_enclosed = |value: &str| {
            let source = Map::new().entry(1, value).build().to_string();
            source.contains(&format!("values: &[\n        ({value}"))
        };
        let several = ["1,5", "f(1), 2", "'(', 2", r#"'"', "a""#, r#"r"\", "a""#, "1 /* ( */, 2"];
        for value in
            several.into_iter().chain([" #[cfg(any())] A", "['é','('], 2", r"['\x41','('], 2"])
        {
            assert!(is_enclosed(value), "{value}");
        }
        for value in ["f(1, 2)", "A { a: 1, b: ',' }", r#""a\", #b""#, "','", "r#type", "[1, 2]"] {
            assert!(!is_enclosed(value), "{value}");
        }
    }

    #[test]
    fn options_that_do_not_suit_are_errors() {
        let error = |set: &Set<u8>| set.try_build().unwrap_err().to_string();
        assert!(error(Set::new().c(0)).contains("from 1 to 100"));
        assert!(error(Set::new().entry(1).ignore_ascii_case(true)).contains("ASCII case"));
    }

    #[test]
    #[cfg(feature = "quote")]
    fn an_unbalanced_value_becomes_a_compile_error() {
        let tokens = quote::ToTokens::into_token_stream(Map::new().entry(1, "f(").build());
        assert!(tokens.to_string().contains("compile_error"));
    }
}
