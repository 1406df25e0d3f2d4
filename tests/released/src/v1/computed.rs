::fks::OrderedSet { map: ::fks::OrderedMap {
    table: const { ::fks::__private::Typed::new(&const { ::fks::__private::Aligned(*b"\
        \x01\x01\x00\x00\x04\x00\x01\x00\x05\x00\x00\x00\x05\x00\x00\x00\x9a\x17\x95C\x96\x83\x96\
        \x2a\xd1\xd941\xe7\x18z\x10\xbbO\x8b\x07\x2d\xbd\xd7\x9e\x00\x00\x00\x00\x00\x00\x00\x00\
        \x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\
        \x00\x00\x04\x00\x02\x00\x00\x00\x00\x03") }) },
    keys: &[
        ("key 0", 0, [0, 7]),
        #[deny(overflowing_literals)] ("key 1", -1, [1, 7]),
        #[deny(overflowing_literals)] ("key 2", -2, [2, 7]),
        #[deny(overflowing_literals)] ("key 3", -3, [3, 7]),
        #[deny(overflowing_literals)] ("key 4", -4, [4, 7]),
    ],
    values: &[(); 5],
} }
