#[derive(fks::Key)]
struct Ascii(&'static str);

impl Ascii {
    const fn new(text: &'static str) -> Self {
        Self(text)
    }
}

static SET: fks::Set<Ascii> = fks::fks_set! { Ascii::new("A") };

fn main() {}
