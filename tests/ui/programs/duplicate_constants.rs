const OK: u16 = 200;
static STATUS: fks::Set<u16> = fks::fks_set! { 404, OK, 500, 100 * 2 };

fn main() {}
