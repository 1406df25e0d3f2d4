//! The queries that came later, on source that the first release generated. Its long keys are not in
//! the tables' own bytes.

#[path = "../src/v1/tables.rs"]
#[allow(dead_code, unreachable_pub, missing_docs)]
mod v1;

/// Each key, and texts that are a little shorter, longer or in another case.
fn texts(keys: &[&str]) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    for key in keys.iter().map(|key| key.as_bytes()) {
        let shorter = &key[..key.len().saturating_sub(1)];
        let longer = [key, b"\xff more"].concat();
        texts.extend([key.to_vec(), shorter.to_vec(), longer, key.to_ascii_uppercase()]);
    }
    texts
}

/// The position of the longest of `keys` that `text` starts with.
fn longest(keys: &[&str], text: &[u8], ignore_case: bool) -> Option<usize> {
    let starts = |key: &[u8]| {
        let prefix = text.get(..key.len());
        prefix.is_some_and(|it| if ignore_case { it.eq_ignore_ascii_case(key) } else { it == key })
    };
    (0..keys.len()).filter(|&at| starts(keys[at].as_bytes())).max_by_key(|&at| keys[at].len())
}

#[test]
#[allow(clippy::identity_op, reason = "`+ 0` takes a number or a reference alike")]
fn bytes_and_prefixes_are_found() {
    macro_rules! check {
        ($($table:ident $ignore_case:literal),+) => {$(
            let table = &v1::$table;
            let keys: Vec<&str> = table.keys().map(|key| &key[..]).collect();
            let values: Vec<u16> = table.values().map(|value| value + 0).collect();
            for text in &texts(&keys) {
                let prefix = longest(&keys, text, $ignore_case);
                let found = table.longest_prefix(text).map(|(_, value)| value + 0);
                assert_eq!(found, prefix.map(|at| values[at]), "{text:?}");
                let whole = prefix.filter(|&at| keys[at].len() == text.len());
                let found = table.get_bytes(text).map(|value| value + 0);
                assert_eq!(found, whole.map(|at| values[at]), "{text:?}");
            }
        )+};
    }
    check!(FEW false, MANY false, LONG true, UNIVERSAL false);
    check!(PACKED_FEW false, PACKED_MANY false, PACKED_LONG true, PACKED_UNIVERSAL false);
}

#[test]
fn keys_are_numbered_in_const_context() {
    for (index, key) in v1::LONG.keys().enumerate() {
        assert_eq!(v1::LONG.get_index_const(key), Some(index));
        assert_eq!(v1::LONG.get_index_const(&key[1..]), None);
    }
}
