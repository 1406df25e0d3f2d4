//! The table macros and `fks_match!`. Each is a thin wrapper that passes `$crate` to the procedural
//! macro, so that `fks` may be renamed or re-exported.

/// Builds a [`Map`](crate::Map) at compile time.
///
/// ```
/// #[derive(Debug, PartialEq)]
/// enum Keyword { Loop, Fn }
///
/// static KEYWORDS: fks::Map<&str, Keyword> = fks::fks_map! {
///     "loop" => Keyword::Loop,
///     "fn" | "func" => Keyword::Fn,
/// };
///
/// assert_eq!(KEYWORDS.get("func"), Some(&Keyword::Fn));
/// assert_eq!(KEYWORDS.get("while"), None);
/// ```
///
/// Keys are strings, byte strings, integers, `char`s, `bool`s, types that derive
/// [`Key`](derive@crate::Key), and arrays, slices and tuples of these. They may be constant
/// expressions as well as literals; such a table holds up to 10,000 keys. An entry may have
/// `#[cfg]`. A duplicate key fails the build.
///
/// Options come before the entries:
///
/// | Option | Effect |
/// |---|---|
/// | `#![ignore_ascii_case]` | strings that differ only in ASCII case are one key |
/// | `#![seed = 7]` | seeds the random choice of hash functions |
/// | `#![c = 2]` | a bucket of b keys gets c·b² slots; from 1, the default, to 100 |
/// | `#![family = universal]` | the [`Family`](crate::Family) of hash functions; `fast` by default |
///
/// ```
/// const TEAPOT: u16 = 418;
/// static REASONS: fks::Map<u16, &str> = fks::fks_map! {
///     #![family = universal]
///     200 => "OK",
///     TEAPOT => "I'm a teapot",
///     #[cfg(feature = "webdav")]
///     207 => "Multi-Status",
/// };
///
/// assert_eq!(REASONS[&418], "I'm a teapot");
/// ```
#[macro_export]
macro_rules! fks_map {
    ($($entries:tt)*) => { $crate::__private::expand!(($crate) Map { $($entries)* }) };
}

/// Builds a [`Set`](crate::Set) at compile time, with the keys and options of [`fks_map!`].
///
/// ```
/// static HEADERS: fks::Set<&str> = fks::fks_set! { #![ignore_ascii_case] "Host", "Accept" };
///
/// assert!(HEADERS.contains("HOST"));
/// assert_eq!(HEADERS.get_key("accept"), Some(&"Accept"));
/// ```
#[macro_export]
macro_rules! fks_set {
    ($($keys:tt)*) => { $crate::__private::expand!(($crate) Set { $($keys)* }) };
}

/// Builds an [`OrderedMap`](crate::OrderedMap) at compile time, with the keys and options of
/// [`fks_map!`].
///
/// ```
/// static NUMERALS: fks::OrderedMap<char, u32> = fks::fks_ordered_map! { 'X' => 10, 'V' => 5, 'I' => 1 };
///
/// assert_eq!(NUMERALS.keys().collect::<String>(), "XVI");
/// ```
#[macro_export]
macro_rules! fks_ordered_map {
    ($($entries:tt)*) => { $crate::__private::expand!(($crate) OrderedMap { $($entries)* }) };
}

/// Builds an [`OrderedSet`](crate::OrderedSet) at compile time, with the keys and options of
/// [`fks_map!`].
///
/// ```
/// static LEVELS: fks::OrderedSet<&str> = fks::fks_ordered_set! { "info", "warn", "error" };
///
/// assert!(LEVELS.get_index("warn") < LEVELS.get_index("error"));
/// ```
#[macro_export]
macro_rules! fks_ordered_set {
    ($($keys:tt)*) => { $crate::__private::expand!(($crate) OrderedSet { $($keys)* }) };
}

/// A `match` on a string, bytes, an integer or a `char` that finds its arm in O(1).
///
/// ```
/// fn count(word: &str) -> Option<u32> {
///     let n = fks::fks_match!(word, {
///         "one" => 1,
///         "two" | "pair" => 2,
///         "dozen" => count("pair")? * 6,
///         _ => return None,
///     });
///     Some(n)
/// }
///
/// assert_eq!(count("dozen"), Some(12));
/// assert_eq!(count("many"), None);
/// ```
///
/// The subject and the arms mean the same as in a `match`. Literals go in the table; any other
/// pattern, such as a range or a constant, is tested as `match` would test it. String and
/// byte-string arms accept any subject that dereferences to `str` or `[u8]`. A repeated literal is
/// an error, and the manual's page on macros lists the few other differences. The options of
/// [`fks_map!`] may come before the arms.
///
/// ```
/// let method = String::from("Get");
/// let is_safe = fks::fks_match!(method, { #![ignore_ascii_case] "GET" | "HEAD" => true, _ => false });
/// assert!(is_safe);
/// ```
#[macro_export]
macro_rules! fks_match {
    ($($input:tt)*) => { $crate::__private::expand!(($crate) Match { $($input)* }) };
}
