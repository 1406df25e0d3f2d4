use fks::{fks_include, fks_map, fks_match, fks_ordered_map, fks_set};

use crate::keys::{MOVES, Move, Square};

#[test]
fn get_or() {
    static PORTS: fks::Map<&str, u16> = fks_map! { "http" => 80, "https" => 443 };
    static ORDERED: fks::OrderedMap<u16, char> = fks_ordered_map! { 80 => 'h' };
    assert_eq!([PORTS.get_or("https", 0), PORTS.get_or("ssh", 0)], [443, 0]);
    assert_eq!([ORDERED.get_or(&80, '?'), ORDERED.get_or(&22, '?')], ['h', '?']);
}

#[test]
fn derived_keys_and_options() {
    #[derive(fks::Key)]
    #[fks(crate_path = fks)]
    struct Name<'a>(&'a str);
    static USERS: fks::Set<Name> = fks_set! { Name("root"), Name("daemon") };
    static COSTS: fks::Map<Move, u8> = fks_map! { Move::Pass => 0, MOVES[1] => 1, Move::Named { name: "castle", times: None } => 2 };
    static LEVELS: fks::Set<Option<u8>> = fks_set! { Some(1), None };

    assert!(USERS.contains(&Name(&String::from("root"))) && !USERS.contains(&Name("bin")));
    assert_eq!(MOVES.map(|key| COSTS.get_or(&key, 9)), [0, 1, 9]);
    assert_eq!(COSTS.get(&Move::To(Square { file: 'd', rank: 400 })), None);
    assert!(LEVELS.contains(&None) && LEVELS.contains(&Some(1)) && !LEVELS.contains(&Some(0)));
}

#[test]
fn names() {
    #[derive(Debug, PartialEq, fks::Names)]
    #[fks(rename_all = "lowercase", as_ref, into_str)]
    enum Unit {
        Metre,
        #[fks(skip)]
        Scaled(u8),
    }
    assert_eq!((Unit::ALL, Unit::from_name("scaled")), (&[Unit::Metre][..], None));
    assert_eq!(
        [Unit::Metre.as_ref(), Unit::Metre.into(), (&Unit::Scaled(1)).into()],
        ["metre", "metre", "scaled"]
    );

    #[derive(Debug, PartialEq, fks::Names)]
    enum Method {
        Get,
        #[fks(other)]
        Other(String),
    }
    let Ok(other) = "Brew".parse::<Method>();
    assert_eq!((other.to_string().as_str(), other.name()), ("Brew", "Other"));
    assert_eq!((Method::from_name("Brew"), "Get".parse()), (None, Ok(Method::Get)));

    #[derive(Debug, PartialEq, fks::Names)]
    #[fks(from_str = false, display = false)]
    enum Switch {
        On,
    }
    impl std::str::FromStr for Switch {
        type Err = usize;

        fn from_str(text: &str) -> Result<Self, usize> {
            Self::from_name(text).ok_or(text.len())
        }
    }
    assert_eq!(["On".parse(), "Off".parse()], [Ok(Switch::On), Err(3)]);
}

#[test]
fn temporaries_of_a_subject() {
    let rest =
        fks_match!(String::from("pair").as_str(), { "one" => "", other => &other[1..] }).len();
    assert_eq!(rest, 3);
}

#[test]
fn included_files() {
    static KINDS: fks::PackedMap<char, &str> =
        fks_include!("data/kinds.txt", format = ucd, value = 2, packed = true);
    static FRENCH: fks::Map<&str, &str> = fks_include!("data/french.properties");
    static LANDS: fks::Map<&str, &str> = fks_include!(
        "data/money.csv",
        key = "code",
        alias = "also",
        fill_down = "lands",
        value = "lands",
        allow = "empty-key"
    );
    assert_eq!([KINDS.get(&'Q'), KINDS.get(&'q')], [Some("Letter"), None]);
    assert_eq!([FRENCH["menu.open"], LANDS["XEU"]], ["Ouvrir", "DE FR"]);
}
