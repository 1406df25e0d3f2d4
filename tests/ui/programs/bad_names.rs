#[derive(fks::Names)]
#[fks(rename_all = "lowercase", ignore_ascii_case)]
enum Repeats {
    Get,
    GET,
    #[fks(rename = "put")]
    Store,
    #[fks(alias = "PUT")]
    Upload,
}

#[derive(fks::Names)]
#[fks(rename_all = "kebab", display = 1, ignore_case)]
enum Options {
    #[fks(rename = "a", rename = "b", aliases = "c", alias = 4)]
    One,
    Two(u8),
    #[fks(other)]
    Three,
    #[fks(skip, alias = "4")]
    Four,
}

#[derive(fks::Names)]
struct NoEnum;

#[derive(fks::Names)]
enum Generic<const N: usize> {}

fn main() {
    let _ = (Repeats::from_name("get"), Options::One.name(), "a".parse::<Options>());
}
