static KINDS: fks::Set<char> = fks::fks_set! { 'a', 97, "a" };
static SIGNS: fks::Set<i128> = fks::fks_set! { -1, 340282366920938463463374607431768211455 };
static BYTES: fks::Set<&[u8]> = fks::fks_set! { b"a", &[256] };

fn main() {}
