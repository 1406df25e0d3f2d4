//! `#[derive(Names)]`.

use std::collections::HashMap;

use fks::Named;

#[derive(Debug, PartialEq, fks::Key, fks::Names)]
#[fks(rename_all = "kebab-case", ignore_ascii_case)]
#[fks(display, crate_path = ::fks)]
enum Header {
    ContentType = 7,
    #[fks(rename = "ETag", alias = "e-tag")]
    #[fks(alias = "", alias = "an alias that is well over thirty-two bytes long")]
    Etag = -1,
    #[cfg(any())]
    #[fks(rename = "ETag")]
    Gone,
    #[cfg_attr(all(), fks(rename = "Größe"))]
    Size = 0,
}

#[test]
fn names_and_aliases_lead_to_their_variants() {
    const NAME: &str = Header::Etag.name();
    assert_eq!(Header::ALL, [Header::ContentType, Header::Etag, Header::Size]);
    assert_eq!([NAME, Header::ContentType.name()], ["ETag", "content-type"]);
    for name in ["etag", "E-Tag", "", "AN ALIAS that is well over thirty-two bytes long"] {
        assert_eq!(Header::from_name(name), Some(Header::Etag));
    }
    assert_eq!("GRößE".parse(), Ok(Header::Size));
    for miss in [
        "ContentType",
        "Etag ",
        "GRÖßE",
        "gone",
        "an alias that is well over thirty-six bytes long",
    ] {
        let error: Box<dyn std::error::Error> = miss.parse::<Header>().unwrap_err().into();
        assert_eq!(
            error.to_string(),
            "not the name of any Header; expected `content-type`, `ETag` or `Größe`"
        );
    }
    assert_eq!(format!("{:>5}", Header::Etag), " ETag");

    static CACHED: fks::Set<Header> = fks::fks_set! { Header::Etag };
    assert!(CACHED.contains(&Header::Etag) && !CACHED.contains(&Header::Size));
}

#[test]
fn each_rule_spells_names_as_serde_does() {
    macro_rules! check {
        ($($rule:literal),*) => {$({
            #[derive(Debug, PartialEq, fks::Names, serde::Serialize)]
            #[fks(rename_all = $rule)]
            #[serde(rename_all = $rule)]
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Word { A, TwoWords, HTTPServer, Utf8, Z42b, Old_Italic, r#type, CaféÉclair }

            for word in Word::ALL {
                assert_eq!(word.name(), serde_json::to_value(word).unwrap(), $rule);
                assert_eq!(Word::from_name(word.name()).as_ref(), Some(word));
            }
        })*};
    }
    check!("lowercase", "UPPERCASE", "PascalCase", "camelCase", "snake_case");
    check!("SCREAMING_SNAKE_CASE", "kebab-case", "SCREAMING-KEBAB-CASE");
}

#[test]
fn every_short_text_agrees_with_a_hash_map() {
    #[derive(Clone, Copy, Debug, PartialEq, fks::Names)]
    #[allow(non_camel_case_types)]
    enum Short {
        a,
        A,
        ab,
        aB,
        ba,
        bbb,
        abab,
        Aaaaa,
    }

    let names = ["a", "A", "ab", "aB", "ba", "bbb", "abab", "Aaaaa"];
    let oracle: HashMap<_, _> = names.into_iter().zip(Short::ALL.iter().copied()).collect();
    let mut texts = vec![String::new()];
    for _ in 0..=5 {
        texts
            .iter()
            .for_each(|text| assert_eq!(Short::from_name(text), oracle.get(&**text).copied()));
        texts = texts
            .iter()
            .flat_map(|text| ['a', 'A', 'b', 'B'].map(|c| format!("{text}{c}")))
            .collect();
    }
}

#[deny(deprecated)]
#[forbid(dead_code, missing_docs, unsafe_code, unused_qualifications)]
#[no_implicit_prelude]
mod awkward {
    #[derive(::fks::Names)]
    #[fks(ignore_ascii_case, display, serde)]
    pub enum Never {}

    #[derive(::fks::Names)]
    #[fks(serde)]
    pub enum Dropped {
        Err,
        None(),
        Some {},
        #[deprecated]
        Old,
    }

    impl ::core::ops::Drop for Dropped {
        fn drop(&mut self) {}
    }
}

#[test]
fn an_enum_needs_no_other_trait() {
    use awkward::{Dropped, Never};

    assert!(Never::ALL.is_empty() && Never::from_name("").is_none());
    assert!(Dropped::ALL.iter().map(Dropped::name).eq(["Err", "None", "Some", "Old"]));
    assert!(matches!("None".parse(), Ok(Dropped::None())));
}

#[test]
fn conversions_are_opt_in() {
    #[derive(Debug, PartialEq, fks::Names)]
    #[fks(as_ref, into_str, from_str = false)]
    enum Method {
        Get,
        #[fks(skip, rename = "Get")]
        Internal,
        #[fks(skip)]
        Counted(u8),
    }
    impl std::str::FromStr for Method {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            text.parse().map(Self::Counted).map_err(drop)
        }
    }
    assert_eq!(
        ["Get", "Internal", "Counted"].map(Method::from_name),
        [Some(Method::Get), None, None]
    );
    assert_eq!((Method::ALL, "7".parse()), (&[Method::Get][..], Ok(Method::Counted(7))));
    let names: [&str; 3] =
        [Method::Internal.into(), (&Method::Counted(1)).into(), Method::Get.as_ref()];
    assert_eq!(names, ["Get", "Counted", "Get"]);
}

#[test]
fn the_other_variant_keeps_any_other_text() {
    #[derive(Debug, PartialEq, fks::Names)]
    #[fks(as_ref)]
    enum Verb {
        Put,
        #[fks(other)]
        Unknown(String),
    }
    #[derive(Debug, PartialEq, fks::Names)]
    #[fks(display = false)]
    enum Boxed {
        #[fks(other)]
        Any { text: Box<str> },
    }
    let Ok(unknown) = "Unknown!".parse::<Verb>();
    assert_eq!((&unknown, "Put".parse()), (&Verb::Unknown("Unknown!".into()), Ok(Verb::Put)));
    assert_eq!(
        [unknown.as_ref(), &format!("{unknown:>9}"), unknown.name()],
        ["Unknown!", " Unknown!", "Unknown"]
    );
    assert_eq!((Verb::from_name("Unknown"), Verb::ALL), (None, &[Verb::Put][..]));
    assert_eq!("a".parse(), Ok(Boxed::Any { text: "a".into() }));
}

#[test]
fn a_miss_drops_no_variant() {
    #[derive(fks::Names)]
    enum Loud {
        Only,
    }
    impl Drop for Loud {
        fn drop(&mut self) {
            panic!("dropped");
        }
    }
    assert!(Loud::from_name("Onlx").is_none());
}

#[test]
fn the_trait_looks_up_any_bytes() {
    fn check<E: Named + PartialEq + std::fmt::Debug>() {
        for variant in E::ALL {
            assert_eq!(E::from_name(variant.name()).as_ref(), Some(variant));
            let mut bytes = variant.name().as_bytes().to_vec();
            assert_eq!(E::from_name_bytes(&bytes).as_ref(), Some(variant));
            bytes[0] |= 0x80;
            assert_eq!(E::from_name_bytes(&bytes), None);
        }
    }
    check::<Header>();
    assert_eq!(Header::from_name_bytes(b"E-TAG"), Some(Header::Etag));
    assert_eq!(Header::from_name_bytes(&"Größe".as_bytes()[..3]), None);
}

#[test]
fn a_variant_may_have_the_name_of_any_item_that_fks_adds() {
    macro_rules! check {
        ($($variant:ident)*) => {
            #[derive(Clone, Copy, Debug, PartialEq, fks::Key, fks::Names)]
            #[fks(display, as_ref, into_str, serde)]
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Part { $($variant),* }

            #[derive(fks::Key)]
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Holder { $($variant(u8)),* }

            static PARTS: fks::Map<Part, &str> = fks::fks_map! { $(Part::$variant => stringify!($variant)),* };
            static HOLDERS: fks::Set<Holder> = fks::fks_set! { $(Holder::$variant(1)),* };

            assert_eq!(<Part as Named>::ALL, [$(Part::$variant),*]);
            $(
                let (part, name) = (Part::$variant, stringify!($variant));
                assert_eq!((name.parse(), serde_json::from_value(name.into()).ok()), (Ok(part), Some(part)));
                assert_eq!([PARTS[&part], part.name(), part.as_ref(), part.into(), &part.to_string()], [name; 5]);
                assert_eq!(serde_json::to_value(part).unwrap(), name);
                assert!(HOLDERS.contains(&Holder::$variant(1)) && !HOLDERS.contains(&Holder::$variant(2)));
            )*
        };
    }
    check! {
        ALL name from_name from_name_bytes from_str Err Error Ok Value Query TYPE MAY_BE_BYTES IS_BYTE
        Encoder ENCODER Splitter SPLITTER feed key_eq __NAMES __BY_NUMBER __numbered __named __EXPECTED
    }
}

#[test]
fn an_unknown_name_lists_the_first_valid_ones() {
    macro_rules! message {
        ($($variants:tt)*) => {{
            #[derive(Debug, fks::Names)]
            enum Note { $($variants)* }
            "?".parse::<Note>().unwrap_err().to_string().replace("not the name of any Note", "")
        }};
    }
    assert_eq!(message!(), "");
    assert_eq!(
        message!(
            #[fks(rename = "a\nb", alias = "c")]
            A
        ),
        r"; expected `a\nb`"
    );
    assert_eq!(
        message!(A, B, C, D, E, F, G, H),
        "; expected `A`, `B`, `C`, `D`, `E`, `F`, `G` or `H`"
    );
    assert_eq!(
        message!(A, B, C, D, E, F, G, H, I, J),
        "; expected `A`, `B`, `C`, `D`, `E`, `F`, `G`, `H` or 2 more"
    );

    fn has_traits<T: Copy + Eq + std::hash::Hash + Send + Sync + std::panic::UnwindSafe>() {}
    has_traits::<fks::UnknownName>();
}

#[test]
fn serde_reads_and_writes_names() {
    use serde::Deserialize;
    use serde::de::value::{BytesDeserializer, Error};

    #[derive(Debug, Eq, Hash, PartialEq, fks::Names)]
    #[fks(serde, ignore_ascii_case, from_str = false)]
    enum Unit {
        #[fks(alias = "m")]
        Metre,
        #[fks(skip, rename = "Metre")]
        Custom(u8),
    }
    #[derive(Debug, PartialEq, fks::Names)]
    #[fks(serde)]
    enum Verb {
        Put,
        #[fks(other)]
        Other(String),
    }
    let read = |json| serde_json::from_str::<Unit>(json).map_err(|error| error.to_string());
    assert_eq!([read(r#""METRE""#), read(r#""\u006d""#)], [Ok(Unit::Metre), Ok(Unit::Metre)]);
    let unknown = r#""foot" is not the name of any Unit; expected `Metre`"#;
    assert!(read(r#""foot""#).unwrap_err().starts_with(unknown));
    assert!(read("0").unwrap_err().contains("expected the name of a variant of Unit"));
    let from_bytes = |bytes| Unit::deserialize(BytesDeserializer::<Error>::new(bytes)).ok();
    assert_eq!([from_bytes(b"m"), from_bytes(b"\xff")], [Some(Unit::Metre), None]);

    let lengths = HashMap::from([(Unit::Metre, 1)]);
    assert_eq!(serde_json::to_string(&lengths).unwrap(), r#"{"Metre":1}"#);
    assert_eq!(serde_json::from_str::<HashMap<Unit, u8>>(r#"{"m":1}"#).unwrap(), lengths);
    let skipped = serde_json::to_string(&Unit::Custom(1)).unwrap_err();
    assert_eq!(skipped.to_string(), "Unit::Custom is marked `skip`, so it cannot be serialized");

    let (verbs, json) = ([Verb::Put, Verb::Other("Get".into())], r#"["Put","Get"]"#);
    assert_eq!(serde_json::to_string(&verbs).unwrap(), json);
    assert_eq!(serde_json::from_str::<[Verb; 2]>(json).unwrap(), verbs);
}

/// A data file's `names` cells are looked up like this.
#[test]
fn const_lookups_work_for_an_enum_with_a_destructor_or_no_names() {
    #[derive(Debug, PartialEq, fks::Names)]
    enum Tool {
        Saw,
        #[fks(alias = "mallet")]
        Hammer,
        #[fks(other)]
        Other(String),
    }

    #[derive(fks::Names)]
    enum Never {}

    const FOUND: [Option<Tool>; 4] = [
        Tool::__named("Saw"),
        Tool::__named("Hammer"),
        Tool::__named("mallet"),
        Tool::__named("Other"),
    ];
    assert_eq!(FOUND, [Some(Tool::Saw), Some(Tool::Hammer), Some(Tool::Hammer), None]);
    assert!(const { Never::__named("Saw") }.is_none());
}
