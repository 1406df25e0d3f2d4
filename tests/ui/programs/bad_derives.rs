#[derive(fks::Key)]
struct Point {
    name: &'static str,
    x: f32,
}

#[derive(fks::Key)]
enum Shape {
    Dot,
    Circle(u8, f64),
}

#[derive(fks::Key)]
struct Generic<'a, T>(&'a T);

#[derive(fks::Key)]
union Union {
    field: u8,
}

#[derive(fks::Key)]
#[fks(path = "fks")]
struct Option(u8);

#[derive(fks::Key)]
struct Name(str);

#[derive(fks::Key)]
struct Packet {
    kind: u8,
    body: [u8],
}

fn main() {}
