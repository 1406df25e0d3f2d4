//! `longest_prefix`, `get_bytes`, `contains_bytes` and `get_index_const` on every kind of table, beside
//! a search through a plain list of the keys.

use fks::packed::Builder;
use fks::{Family, PackedMap, PackedSet};

/// The keys of a table, in the order of their declaration.
struct Oracle {
    keys: Vec<Vec<u8>>,
    ignore_case: bool,
}

impl Oracle {
    fn new<K: AsRef<[u8]>>(keys: impl IntoIterator<Item = K>, ignore_case: bool) -> Self {
        Self { keys: keys.into_iter().map(|key| key.as_ref().to_vec()).collect(), ignore_case }
    }

    fn is_same(&self, key: &[u8], text: &[u8]) -> bool {
        if self.ignore_case { key.eq_ignore_ascii_case(text) } else { key == text }
    }

    fn index_of(&self, text: &[u8]) -> Option<usize> {
        self.keys.iter().position(|key| self.is_same(key, text))
    }

    /// The longest key that `text` starts with, as it was declared.
    fn longest(&self, text: &[u8]) -> Option<&[u8]> {
        let found = self
            .keys
            .iter()
            .filter(|key| text.get(..key.len()).is_some_and(|start| self.is_same(key, start)));
        found.map(Vec::as_slice).max_by_key(|key| key.len())
    }

    /// Each key whole, cut, extended, in the other case, and with a byte that is never UTF-8.
    fn texts(&self) -> Vec<Vec<u8>> {
        let mut texts = vec![vec![], vec![0], vec![0xff], vec![0xc3], vec![b'x'; 300]];
        for key in self.keys.iter().step_by(1 + self.keys.len() / 20) {
            texts.extend([key.clone(), key.to_ascii_uppercase(), key.to_ascii_lowercase()]);
            texts.extend(
                [&b"\0"[..], b"=", b"\xff", key, &[b'0'; 200]].map(|end| [key, end].concat()),
            );
            for at in 0..key.len() {
                texts.extend([key[..at].to_vec(), [&key[..at], b"\xff", &key[at + 1..]].concat()]);
            }
        }
        texts
    }
}

fn bytes<T: AsRef<[u8]> + ?Sized>(key: &T) -> &[u8] {
    key.as_ref()
}

/// Checks the six kinds of table. In the maps, each key's value is its length.
macro_rules! check_tables {
    ($kind:ident, [$($option:tt)*], $builder:expr, $ignore_case:expr, [$($key:expr),*]) => {{
        type K = check_tables!(@type $kind);
        const KEYS: &[K] = &[$($key),*];
        const fn len(key: K) -> usize { key.len() }
        static MAP: fks::Map<K, usize> = fks::fks_map! { $($option)* $($key => len($key)),* };
        static ORDERED_MAP: fks::OrderedMap<K, usize> =
            fks::fks_ordered_map! { $($option)* $($key => len($key)),* };
        static SET: fks::Set<K> = fks::fks_set! { $($option)* $($key),* };
        static ORDERED_SET: fks::OrderedSet<K> = fks::fks_ordered_set! { $($option)* $($key),* };
        const {
            let mut index = 0;
            while let Some((_, [key, ..])) = KEYS.split_at_checked(index) {
                assert!(ORDERED_MAP.get_index_const(key).unwrap() == index);
                assert!(ORDERED_SET.get_index_const(key).unwrap() == index);
                index += 1;
            }
        }
        let map_bytes = $builder.map(KEYS.iter().map(|&key| (key, len(key)))).unwrap().leak();
        let set_bytes = $builder.set(KEYS.iter().copied()).unwrap().leak();
        let packed_map = PackedMap::<K, usize>::from_bytes(map_bytes).unwrap();
        let packed_set = PackedSet::<K>::from_bytes(set_bytes).unwrap();

        let oracle = Oracle::new(KEYS, $ignore_case);
        for text in &oracle.texts() {
            let (longest, index) = (oracle.longest(text), oracle.index_of(text));
            let entries = [
                MAP.longest_prefix(text).map(|(&key, &len)| (bytes(key), len)),
                ORDERED_MAP.longest_prefix(text).map(|(&key, &len)| (bytes(key), len)),
                packed_map.longest_prefix(text).map(|(key, len)| (bytes(key), len)),
            ];
            assert_eq!(entries, [longest.map(|key| (key, key.len())); 3], "{text:?}");
            let keys = [
                SET.longest_prefix(text).copied(),
                ORDERED_SET.longest_prefix(text).copied(),
                packed_set.longest_prefix(text),
            ];
            assert_eq!(keys.map(|key| key.map(bytes)), [longest; 3], "{text:?}");
            if let Some(query) = check_tables!(@query $kind text) {
                let indexes = [ORDERED_MAP.get_index_const(query), ORDERED_SET.get_index_const(query)];
                assert_eq!(indexes, [index; 2], "{text:?}");
                assert_eq!(SET.longest_prefix(query).map(|&key| bytes(key)), longest);
            }
            check_tables!(@only_text $kind {
                let values = [
                    MAP.get_bytes(text).copied(),
                    ORDERED_MAP.get_bytes(text).copied(),
                    packed_map.get_bytes(text),
                ];
                assert_eq!(values, [index.map(|_| text.len()); 3], "{text:?}");
                let found = [
                    SET.contains_bytes(text),
                    ORDERED_SET.contains_bytes(text),
                    packed_set.contains_bytes(text),
                ];
                assert_eq!(found, [index.is_some(); 3], "{text:?}");
            });
        }
    }};
    (@type text) => { &'static str };
    (@type bytes) => { &'static [u8] };
    (@query text $text:ident) => { str::from_utf8($text).ok() };
    (@query bytes $text:ident) => { Some(&$text[..]) };
    (@only_text text $checks:block) => { $checks };
    (@only_text bytes $checks:block) => {};
}

/// [`check_tables`] in both families and, unless told not to, without regard to case.
macro_rules! check {
    (exact $kind:ident $keys:tt) => {
        check_tables!($kind, [], Builder::new(), false, $keys);
        let universal = Builder::new().family(Family::Universal);
        check_tables!($kind, [#![family = universal]], universal, false, $keys);
    };
    ($kind:ident $keys:tt) => {
        check!(exact $kind $keys);
        let caseless = Builder::new().ignore_ascii_case(true);
        check_tables!($kind, [#![ignore_ascii_case]], caseless, true, $keys);
    };
}

#[test]
fn short_keys() {
    check!(text ["<", "<<", "<<=", "<=", "=", "Not", "notin", "é", "éé", "a\0", "a"]);
    check!(bytes [b"\xff", b"\xff\0", b"\0", b"Ab", b"abC", b"\xc3"]);
}

#[test]
fn the_empty_key_is_a_prefix_of_every_text() {
    check!(text ["", "a", "Ab", "b"]);
    check!(text[""]);
}

#[test]
fn a_table_with_no_keys() {
    check!(exact text []);
}

#[test]
fn long_keys() {
    // More keys than lengths, on both sides of 16 bytes.
    check!(text ["Fifteen letters", "Fifteen letters.", "Fifteen letters..", "Sixteen letters."]);
    // More lengths than keys.
    check!(text ["A", "America/", "America/Argentina", "America/Argentina/ComodRivadavia/and/on/and/on"]);
    check!(bytes [b"", b"0123456789abcdef\xff123456789ABCDEF", b"0123456789abcdef\xfe123456789ABCDEF"]);
}

#[test]
fn keys_that_are_constants() {
    const SHIFT: &str = "<<";
    const MAGIC: &[u8] = b"\x89PNG";
    check!(text ["<", SHIFT, concat!("<<", "="), "Le"]);
    check!(bytes [MAGIC, b"\x89", b"\x89PNG\r\n\x1a\n and a long tail"]);
}

#[test]
fn keys_that_are_lists_of_numbers() {
    check!(exact bytes [&[1], &[1, 2], &[1, 2, 3, 255], &[65, 0], &[97]]);
    check!(exact bytes [&[], &[7, 7]]);
    check!(exact bytes [&[]]);
    check!(bytes [b"\x01\x02", &[1], &[65, 2, 3]]);
}

/// One lookup for each length would take hours here.
#[test]
fn a_huge_key_costs_one_comparison() {
    let huge = "a".repeat(1 << 21);
    let bytes = Builder::new().set(["a", &huge]).unwrap();
    let set = PackedSet::<&str>::from_bytes(&bytes).unwrap();
    assert_eq!(set.longest_prefix(&huge[1..]), Some("a"));
    assert_eq!(set.longest_prefix(huge.clone() + "b").map(str::len), Some(huge.len()));
}

#[test]
fn get_index_const_on_other_key_types() {
    macro_rules! check_indexes {
        ($type:ty, [$($key:expr),+], $miss:expr) => {{
            const MAP: fks::OrderedMap<$type, ()> = fks::fks_ordered_map! { $($key => ()),+ };
            const SET: fks::OrderedSet<$type> = fks::fks_ordered_set! { #![family = universal] $($key),+ };
            let found = const { [$([MAP.get_index_const(&$key), SET.get_index_const(&$key)]),+] };
            assert!(found.iter().enumerate().all(|(index, &pair)| pair == [Some(index); 2]));
            assert_eq!(const { [MAP.get_index_const(&$miss), SET.get_index_const(&$miss)] }, [None; 2]);
        }};
    }
    check_indexes!(u8, [3, 1, 2, 5], 4);
    check_indexes!(i16, [7, -1, i16::MIN], 1);
    check_indexes!(u128, [u128::MAX, 0, 1 << 64], 1);
    check_indexes!(char, ['é', 'a'], 'b');
    check_indexes!(bool, [true], false);
}
