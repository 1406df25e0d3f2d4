#[derive(fks::Key)]
enum Fields {
    Plain,
    Tuple(u8),
    Named { field: u8 },
}

#[derive(fks::Key)]
struct Two(u8, u8);

#[derive(fks::Key)]
struct Unit;

#[derive(fks::Key)]
struct Generic<'a, T>(&'a T);

#[derive(fks::Key)]
union Union {
    field: u8,
}

#[derive(fks::Key)]
#[fks(path = "fks")]
struct Option(u8);

fn main() {}
