use unicase::UniCase;

const PAIRS: [(u8, u8); 1] = [(1, 2)];
const NAME: UniCase<&str> = UniCase::ascii("a");

static NESTED: fks::Set<[(u8, u8); 1]> = fks::fks_set! { PAIRS };
static BESIDE: fks::Set<UniCase<&str>> = fks::fks_set! { NAME, UniCase::ascii("b") };
static NOT_CONST: fks::Set<UniCase<&str>> = fks::fks_set! { UniCase::new("b") };
static CASE: fks::Set<u8> = fks::fks_set! { #![ignore_ascii_case] u8::MAX };

fn main() {}
