macro_rules! doubled {
    ([] $($key:tt)*) => { fks::fks_set! { $($key + 0),* } };
    ([$_:tt $($more:tt)*] $($key:tt)*) => { doubled!([$($more)*] $($key)* $($key)*) };
}

static MANY: fks::Set<u32> = doubled!([1 2 3 4 5 6 7 8 9 10 11 12 13 14] 0);

const HUGE: &[u8] = &[0; 1 << 20];
static LONG: fks::Set<&str> = fks::fks_set! { "a", unsafe { str::from_utf8_unchecked(HUGE) } };

fn main() {}
