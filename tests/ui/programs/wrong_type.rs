static KEY: fks::Map<u8, u8> = fks::fks_map! { "a" => 1 };
static VALUE: fks::Map<u8, u8> = fks::fks_map! { 1 => "a" };
static SUFFIX: fks::Set<u8> = fks::fks_set! { 1u16 };
static CONSTANT: fks::Set<u8> = fks::fks_set! { u16::MAX };

fn main() {}
