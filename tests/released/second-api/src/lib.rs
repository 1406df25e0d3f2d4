//! A program that uses what the second release added, and source that it generated.
//!
//! Never edit it to follow a change: if it fails, the change breaks users.

#![cfg(test)]
#![forbid(unsafe_code)]
#![allow(clippy::all, reason = "it is frozen, and tries each spelling on purpose")]

mod generated;

use fks::packed::{Builder, OpenError};
use fks::{PackedMap, PackedSet, UnknownName, fks_map, fks_match, fks_set};

fks::include_table!(PORTS);
fks::include_table!("LINES");
fks_core::include_table!(NESTED);
fks::include_table!(DATA);

#[test]
fn data_files() {
    assert_eq!(PORTS[&(2, "tcp")], Port { state: State::On, code: 255 });
    assert_eq!((PORTS.len(), LINES[&'A'], NESTED["a.b"]), (3, "a\u{301}", "c"));
    assert_eq!(DATA.get("b"), Some(Datum { letter: Letter::B, number: 2 }));
    assert_eq!(
        (State::ALL, State::Off.to_string(), "on".parse()),
        (&[State::On, State::Off][..], "off".into(), Ok(State::On))
    );
    static STATES: fks::Set<State> = fks_set! { State::On };
    assert!(STATES.contains(&State::On) && !STATES.contains(&State::Off));
}

#[test]
fn checked_in_source() {
    use generated::*;
    assert_eq!(PLAIN[&("a", 1)], Row { kind: Kind::BigOne, size: 1 });
    assert_eq!(PACKED.get("b"), Some(PackedRow { kind: PackedKind::Small, size: 2 }));
    assert_eq!(
        (Kind::from_name("big one"), PackedKind::Small.name()),
        (Some(Kind::BigOne), "small")
    );
    assert_eq!((Kind::from_name("big"), PLAIN.get(&("a", 2)), PACKED.get("c")), (None, None, None));
    assert!(fks_set! { Kind::Small }.contains(&Kind::Small));
}

#[test]
fn names() {
    #[derive(Debug, PartialEq, fks::Key, fks::Names)]
    #[fks(rename_all = "kebab-case", ignore_ascii_case, display, crate_path = fks)]
    enum Header {
        ContentType,
        #[fks(rename = "ETag", alias = "e-tag")]
        Etag,
    }
    const NAME: &str = Header::Etag.name();
    let error: UnknownName = "x".parse::<Header>().unwrap_err();
    let _: &dyn std::error::Error = &error;
    assert_eq!(
        (Header::from_name("E-TAG"), NAME, Header::ALL.len()),
        (Some(Header::Etag), "ETag", 2)
    );
    assert_eq!(Header::ContentType.to_string(), "content-type");
}

#[test]
fn lookups() -> Result<(), OpenError> {
    static MAP: fks::Map<u8, u8> = fks_map! { 1 => 2 };
    assert!(MAP.get_many(&[1, 2]).eq([Some(&2), None]));
    let (map, set) =
        (Builder::new().map([("a", 1u8)]).unwrap(), Builder::new().set([1u8]).unwrap());
    let map = PackedMap::<&str, u8>::from_bytes_lazy(&map)?;
    assert!(map.get_many(["a", "b"]).eq([Some(1), None]));
    map.verify().and(PackedSet::<u8>::from_bytes_lazy(&set)?.verify())
}

#[test]
fn subjects() {
    #[repr(C, packed)]
    struct Packet(u8, u32);
    const fn is_seven(number: u8) -> bool {
        fks_match!(number, { 7 => true, _ => false })
    }
    let (packet, mut number, boxed) = (Packet(0, 9), 1u8, Box::new(1u8));
    fks_match!(number, { ref mut own @ 1 => *own = 7, _ => {} });
    assert!(is_seven(number) && packet.0 == 0 && fks_match!(packet.1, { 9 => true, _ => false }));
    assert!(fks_match!(boxed, { 1 if number > 0 => true, _ => false }));
}
