static VALUES: fks::Set<u8> = fks::fks_set! {
    #![ignore_case]
    #![seed = -1]
    #![c = 0]
    #![c]
    #![family = slow]
    #![ignore_ascii_case = 1]
    #![]
    1,
    #![seed = 1]
};
static TWICE: fks::Set<u8> = fks::fks_set! { #![c = 1] #![c = 2] };
static NUMBERS: fks::Set<u8> = fks::fks_set! { #![ignore_ascii_case] 1 };

fn main() {}
