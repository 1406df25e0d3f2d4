//! Generated types that have attributes. The same tests run on plain and on packed tables.

macro_rules! tests {
    ($module:ident, $zones:ident, $kit:ident, $by_kind:ident, $words:ident) => {
        mod $module {
            extern crate std;

            use std::format;
            use std::string::ToString;

            use serde_json::{from_str, to_string};

            fks::include_table!($zones);
            fks::include_table!($kit);
            fks::include_table!($words);

            #[test]
            fn an_enum_takes_identifiers_from_a_column_and_keeps_its_names() {
                assert_eq!(Tz::ALL, [Tz::Europe__Oslo, Tz::Etc__GMTPlus1, Tz::Etc__GMTMinus1]);
                assert_eq!(Tz::Etc__GMTPlus1.to_string(), "Etc/GMT+1");
                assert_eq!("etc/gmt-1".parse(), Ok(Tz::Etc__GMTMinus1));
                for miss in ["posix/Europe/Oslo", "Europe__Oslo", ""] {
                    assert_eq!(Tz::from_name(miss), None);
                }
                assert_eq!(to_string(&Tz::Europe__Oslo).unwrap(), r#""Europe/Oslo""#);
                assert_eq!(from_str::<Tz>(r#""EUROPE/OSLO""#).unwrap(), Tz::Europe__Oslo);
                assert!(from_str::<Tz>(r#""Mars""#).is_err());
                assert_eq!(to_string(&$zones.get(&Tz::Etc__GMTPlus1)).unwrap(), r#"{"utc":-3600}"#);
            }

            // These two would conflict with fks's own, if the options had not turned those off.
            #[allow(deprecated)]
            impl core::str::FromStr for Kind {
                type Err = ();

                fn from_str(_: &str) -> Result<Self, ()> {
                    Ok(Self::ALL)
                }
            }

            #[allow(deprecated)]
            impl core::fmt::Display for Kind {
                fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    out.write_str("a kind")
                }
            }

            #[test]
            #[allow(deprecated)]
            fn attributes_reach_nested_types_and_fields() {
                assert_eq!(<Kind as fks::Named>::ALL, [Kind::r#type, Kind::ALL, Kind::r#match]);
                assert_eq!([Kind::r#type.as_ref(), <&str>::from(Kind::ALL)], ["+", "-"]);
                assert_eq!([size_of::<Kind>(), size_of::<Tag>()], [4, 1]);
                assert_eq!(Tag::ALL, [Tag::A, Tag::B, Tag::C]);
                assert_eq!(format!("{:?}", $kit.get("adze").unwrap().tags), "[C, A]");
                assert_eq!(to_string(&$kit.get("axe")).unwrap(), r#"{"a]\", \"b":"-"}"#);
                assert_eq!($by_kind.get(&Kind::r#type), $kit.get("saw"));
            }

            #[test]
            fn a_large_enum_may_repeat_debug_and_have_keywords() {
                assert_eq!(format!("{:?} {:?}", Word::r#fn, Word::w299), "fn w299");
                #[cfg(not(target_arch = "powerpc"))]
                {
                    let set = fks_build::Set::new()
                        .entry(Word::r#fn)
                        .entry(Word::w299)
                        .build()
                        .to_string();
                    assert!(set.contains("Word::r#fn") && set.contains("Word::r#w299"), "{set}");
                }
                assert_eq!(size_of::<Word>(), 4);
                assert!(Word::ALL.iter().all(|word| $words.contains(word)));
                assert_eq!($words.iter().count(), 300);
            }
        }
    };
}

tests!(plain, SERDE_ZONES, KIT, BY_KIND, MANY_WORDS);
tests!(packed, SERDE_ZONES_PACKED, KIT_PACKED, BY_KIND_PACKED, MANY_WORDS_PACKED);
