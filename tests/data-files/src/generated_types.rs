//! Generated enums, and generated types in packed tables.

extern crate std;

use std::string::ToString;
use std::{format, vec};

use fks::PackedMap;
use fks::packed::{Builder, List, OpenError};

use crate::{CIPHERS, Cipher, Kind, KindP, LEVELS, Level, Mode, Note, PACKED_CIPHERS};

fks::include_table!(LEVEL_PAIRS);

#[test]
fn an_enum_has_a_variant_for_each_text_in_the_order_of_the_file() {
    assert_eq!(Kind::ALL, [Kind::Block, Kind::_3des, Kind::HmacMd5, Kind::Self_]);
    for (kind, name) in Kind::ALL.iter().zip(["block", "3des", "HMAC-MD5", "Self"]) {
        assert_eq!((kind.name(), kind.to_string().as_str()), (name, name));
        assert_eq!((Kind::from_name(name), name.parse()), (Some(*kind), Ok(*kind)));
    }
    for miss in ["", "Block", "HmacMd5", "bloc", "CBC"] {
        assert!(Kind::from_name(miss).is_none() && miss.parse::<Kind>().is_err());
    }
    assert_eq!(Note::ABCD.name(), "`a` [b](c) <d>\n*/ ```");
    assert_eq!([size_of::<Kind>(), size_of::<Level>()], [1, 2]);
}

#[test]
fn an_enum_nests_and_is_a_key() {
    static SPEEDS: fks::Map<Mode, u8> = fks::fks_map! { Mode::Gcm => 9, Mode::None => 0 };
    let modes = &[Mode::Cbc, Mode::Gcm];
    assert_eq!(
        CIPHERS["aes"],
        Cipher { kind: Kind::Block, modes, bits: 128, note: Some(Note::Fast) }
    );
    assert_eq!((CIPHERS["des3"].note, CIPHERS["me"].modes), (None, &[Mode::Err, Mode::None][..]));
    assert_eq!(modes.map(|mode| SPEEDS.get(&mode)), [None, Some(&9)]);
}

#[test]
fn packing_changes_only_how_a_value_is_handed_over() {
    for (name, plain) in &CIPHERS {
        let packed = format!("{:?}", PACKED_CIPHERS.get(name).unwrap());
        assert_eq!(packed.replacen("CipherP", "Cipher", 1), format!("{plain:?}"));
    }
    assert_eq!(PACKED_CIPHERS.get("rc4"), None);
    for n in 0..300 {
        assert_eq!(LEVELS.get(&n).unwrap().name(), format!("level {n}"));
        assert_eq!(
            LEVEL_PAIRS.get(&n),
            Some((Pair { a: n, b: u8::try_from(n % 7).unwrap() }, None))
        );
    }
    assert!(Never::ALL.is_empty() && Never::from_name("").is_none());
}

#[test]
fn generated_types_are_stored_as_tuples_and_integers() {
    type Stored<'a> = (u8, List<'a, u8>, u16, Option<u8>);
    let plain = PackedMap::<&str, Stored>::from_bytes(PACKED_CIPHERS.as_bytes()).unwrap();
    let (kind, modes, bits, note) = plain.get("des3").unwrap();
    assert_eq!((kind, modes.get(0), bits, note), (1, Some(0), 168, None));
}

#[test]
fn a_number_that_names_no_variant_is_damage() {
    let bytes = Builder::new().map(vec![("a", 3u8), ("b", 4)]).unwrap();
    assert_eq!(PackedMap::<&str, KindP>::from_bytes(&bytes).err(), Some(OpenError::Malformed));
    let lazy = PackedMap::<&str, KindP>::from_bytes_lazy(&bytes).unwrap();
    assert_eq!((lazy.get("a"), lazy.get("b")), (Some(KindP::Self_), None));
}
