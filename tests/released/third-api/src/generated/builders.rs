static BUILT: fks::Map<Move, usize> = ::fks::Map {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x03\x00\x01\x00\x03\x00\x00\x00\x03\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\
        \x02\x00") }) },
    keys: &[
        Move::Pass,
        Move::To(Square { file: 'e', rank: 400 }),
        Move::Named { name: "castle", times: Some(2) },
    ],
    values: &[
        0, // Move::Pass
        1, // Move::To(Square { file: 'e', rank: 400 })
        2, // Move::Named { name: "castle", times: Some(2) }
    ],
};
static LIMITS: fks::OrderedSet<Option<u16>> = ::fks::OrderedSet { map: ::fks::OrderedMap {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x02\x00\x01\x00\x02\x00\x00\x00\x02\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00") })
        .holding(&[], "300") },
    keys: &[
        Some(300),
        None,
    ],
    values: &[(); 2],
} };
static UNICODE: fks::Set<UniCase<&str>> = ::fks::Set { map: ::fks::Map {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x02\x00\x01\x00\x02\x00\x00\x00\x02\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00") }) },
    keys: &[
        const { ::fks::__private::unicase::UniCase::unicode("\u{e9}t\u{e9}") },
        const { ::fks::__private::unicase::UniCase::ascii("winter") },
    ],
    values: &[(); 2],
} };
static ASCII: fks::Set<Ascii<&str>> = ::fks::Set { map: ::fks::Map {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x02\x00\x01\x00\x02\x00\x00\x00\x02\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00") }) },
    keys: &[
        const { ::fks::__private::unicase::Ascii::new("Host") },
        const { ::fks::__private::unicase::Ascii::new("Content-Security-Policy") },
    ],
    values: &[(); 2],
} };
static UNCASED: fks::Set<&UncasedStr> = ::fks::Set { map: ::fks::Map {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x02\x00\x01\x00\x02\x00\x00\x00\x02\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00") }) },
    keys: &[
        const { ::fks::__private::uncased::UncasedStr::new("Host") },
        const { ::fks::__private::uncased::UncasedStr::new("Content-Security-Policy") },
    ],
    values: &[(); 2],
} };
static PAIRS: fks::Set<(&str, u16)> = ::fks::Set { map: ::fks::Map {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x02\x00\x01\x00\x02\x00\x00\x00\x02\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00") })
        .holding(&[1], "300") },
    keys: &[
        ("a", 300),
        ("b", 5),
    ],
    values: &[(); 2],
} };
