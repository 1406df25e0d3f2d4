//! Entries under `#[cfg]`.

use fks::{Map, OrderedSet, Set, fks_map, fks_ordered_set, fks_set};

#[test]
fn two_hundred_entries_each_have_their_own_gate() {
    /// Keeps each ten's multiples of three.
    macro_rules! tens {
        ($($ten:tt)*) => {
            fks_ordered_set! {$(
                #[cfg(all(test, not(target_env = "sgx")))] ($ten, 9),
                #[cfg(any())] ($ten, 8),
                #[cfg(not(test))] ($ten, 7),
                #[cfg(test)] ($ten, 6),
                #[cfg(test)] #[cfg(any())] ($ten, 5),
                #[cfg_attr(test, cfg(any()))] ($ten, 4),
                #[cfg_attr(any(), cfg(any()))] ($ten, 3),
                #[cfg(all(unix, windows))] ($ten, 2),
                #[cfg(false)] ($ten, 1),
                #[cfg(all())] ($ten, 0),
            )*}
        };
    }
    static SET: OrderedSet<(u8, u8)> = tens!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
    assert!(SET.iter().copied().eq((0..20).flat_map(|ten| [9, 6, 3, 0].map(|one| (ten, one)))));
    for key in (0..21).flat_map(|ten| (0..10).map(move |one| (ten, one))) {
        assert_eq!(SET.get_index(&key), SET.iter().position(|kept| *kept == key));
    }
}

#[test]
fn all_may_be_off() {
    static SET: Set<&str> = fks_set! { #[cfg(any())] "a", #[cfg(any())] "b" };
    assert!(SET.is_empty() && !SET.contains("a") && !SET.contains(""));
}

#[test]
fn what_is_off_may_name_nothing_or_repeat_a_key() {
    const B: &str = "b";
    static MAP: Map<&str, u8> = fks_map! {
        #![ignore_ascii_case]
        #[cfg(not(test))] "a" => no::such::VALUE,
        #[cfg(test)] "a" | B => 1,
        #[cfg(not(test))] NO_SUCH_KEY => 2,
    };
    assert_eq!((MAP.len(), MAP["A"], MAP["B"]), (2, 1, 1));
}

#[test]
fn gated_tables_nest_and_gates_may_be_forwarded() {
    macro_rules! inner {
        ($(#[$gate:meta] $key:expr),*) => { fks_set! { $(#[$gate] $key),* } };
    }
    static MAP: Map<u8, (Set<u8>, String)> = fks_map! {
        #[cfg(test)] 1 => (inner!(#[cfg(any())] 1, #[cfg(test)] 2), String::new()),
        2 => (fks_set! { #[cfg(test)] 3 }, String::new()),
    };
    assert!(MAP[&1].0.iter().eq(&[2]) && MAP[&2].0.iter().eq(&[3]));
}
