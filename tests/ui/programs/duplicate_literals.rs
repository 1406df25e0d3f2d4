static TEXT: fks::Map<&str, u8> = fks::fks_map! {
    "a" => 1,
    "b" | "b" => 2,
    "\x61" => 3,
};
static NUMBERS: fks::Set<u8> = fks::fks_set! { 16, 0x10 };
static CASE: fks::Set<&str> = fks::fks_set! { #![ignore_ascii_case] "a", "A" };
static BYTES: fks::Set<&[u8]> = fks::fks_set! { b"a", &[97] };
static GATED: fks::Set<u8> = fks::fks_set! { #[cfg(all())] 1, #[cfg(any())] 1, 1 };
static PATHS: fks::Set<u8> = fks::fks_set! { u8::MAX, u8::MAX };

fn main() {}
