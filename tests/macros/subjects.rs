//! The subject of `fks_match!` is a scrutinee. `tests/differential` tries many more at random.

use std::sync::Mutex;

use fks::fks_match;

#[test]
fn temporaries_live_to_the_end_of_the_statement() {
    let lock = Mutex::new(String::from("a"));
    let is_held = || lock.try_lock().is_err();
    macro_rules! held {
        ($($arms:tt)*) => {{
            let seen = (fks_match!(lock.lock().unwrap().as_str(), { $($arms)* }), is_held());
            assert_eq!((seen, is_held()), ((true, true), false));
        }};
    }
    held!("a" => is_held(), _ => false);
    held!("a" => is_held(), other => other.is_empty());
    held!(#[cfg(test)] "a" => is_held(), _ => false);
    held!(#[cfg(any())] "a" => false, "b" => false, _other => is_held());
}

#[test]
fn bindings_borrow_the_original() {
    macro_rules! borrowed {
        ($name:ident) => {
            ref mut $name
        };
    }
    let mut pair = (&1, 1);
    fks_match!(pair, { (&1, ref mut n) => *n += 5, _ => {} });
    fks_match!(pair.1, { 0 => {}, borrowed!(n) => *n += 10 });
    assert_eq!(pair.1, 16);
    let number = 1;
    assert!(fks_match!(number, { ref n @ 1 => std::ptr::eq(n, &number), _other => false }));
}

#[test]
fn only_the_arm_that_binds_the_subject_moves_it() {
    let text = String::from("a");
    assert_eq!(fks_match!(text, { "a" => text + "!", other => other }), "a!");
    let maybe = Some(String::from("a"));
    assert_eq!(fks_match!(maybe, { Some(ref text) => text.len(), None => 0 }), 1);
    assert!(maybe.is_some());
    let unique = &mut 1;
    fks_match!(unique, { 1 => *unique = 7, 2..5 => {}, other => *other = 0 });
}

#[test]
fn an_open_type_comes_from_the_literals() {
    let text = String::from("b");
    assert_eq!(fks_match!(text.as_ref(), { "a" => 1, "b" => 2, _ => 0 }), 2);
    assert_eq!(fks_match!(text.as_ref(), { "a" => 9, other => other.len() }), 1);
    let by_word = |word| fks_match!(word, { "a" => 9, other => other.len() });
    let by_bytes = |bytes| fks_match!(bytes, { b"a" => 1, _ => 0 });
    let by_number = |number| fks_match!(number, { 1 => 1, _ => 0 });
    assert_eq!([by_word("abc"), by_bytes(b"a"), by_number(1u64)], [3, 1, 1]);
}

#[test]
fn a_slice_needs_no_reference() {
    let bytes = Vec::from("ab");
    assert_eq!(fks_match!(bytes[..], { [] => 0, [first, ..] => first }), b'a');
    assert_eq!(fks_match!(bytes[1..], { b"a" => 0, [only] => only, _ => 1 }), b'b');
}

#[test]
fn a_field_may_be_packed_or_owned() {
    #[repr(C, packed)]
    struct Header {
        flag: u8,
        port: u32,
        name: &'static str,
    }
    let header = Header { flag: 0, port: 80, name: "a" };
    assert_eq!(fks_match!(header.port, { 80 => 1, _ => header.flag }), 1);
    assert_eq!(fks_match!(header.port, { 81 => 1, other => other }), 80);
    assert_eq!(fks_match!(header.name, { "a" => 1, _ => 0 }), 1);
    assert_eq!(fks_match!(header.name, { "b" => "", other => other }), "a");

    let owner = &(String::from("a"), Box::new(7u8), &mut 7u8);
    assert_eq!(fks_match!(owner.0, { "a" => 1, _ => 0 }), 1);
    assert_eq!(fks_match!(owner.0, { "b" => 0, ref other => other.len() }), 1);
    assert_eq!(
        fks_match!(owner.1, { 7 => 1, _ => 0 }) + fks_match!(owner.2, { 7 => 1, _ => 0 }),
        2
    );
}

#[test]
#[deny(static_mut_refs)]
#[allow(unsafe_code)]
fn a_static_may_be_mutable() {
    static mut STATE: u8 = 1;
    static mut NAMED: (&str,) = ("a",);
    // SAFETY: no other code names them.
    unsafe {
        fks_match!(STATE, { 1 => STATE = 2, _ => STATE = 0 });
        assert_eq!(fks_match!(STATE, { 1 => 0, other => other }), 2);
        assert!(fks_match!(NAMED.0, { "a" => true, _ => false }));
    }
}
