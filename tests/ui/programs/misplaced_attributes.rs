const A: u8 = 0;
static VALUE: fks::Map<u8, u8> = fks::fks_map! { 1 => #[cfg(any())] A, 2 => 2 };
static KEY: fks::Set<u8> = fks::fks_set! { 1 | #[cfg(any())] 2 };
static OPTION: fks::Set<&str> = fks::fks_set! { #[ignore_ascii_case] "a" };
static BARE: fks::Set<u8> = fks::fks_set! { # };

fn main() {}
