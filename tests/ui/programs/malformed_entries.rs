const A: u8 = 0;
static MAP: fks::Map<u8, u8> = fks::fks_map! {
    1 => 1
    2 => 2,
    3,
    4: 4,
    5 => ,
    => 6,
    7 => 7;
    8 | => 8,
    9 => 9 A => 10,
    11 =>
};
static SET: fks::Set<u8> = fks::fks_set! { 1 => 2, 3 4,, 5 | };

fn main() {}
