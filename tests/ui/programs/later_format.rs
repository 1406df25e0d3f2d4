// As a later fks-build would write it: the first byte of a table is its format version.
static TABLE: fks::Map<u8, u8> = fks::Map {
    table: const { fks::__private::Typed::new(&const { fks::__private::Aligned(*b"\x03") }) },
    keys: &[],
    values: &[],
};

static PACKED: fks::PackedSet<u8> = fks::PackedSet::__embedded(b"\x89FKS\x03\x00");

fn main() {}
