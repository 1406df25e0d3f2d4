#[derive(fks::Names)]
#[fks(serde)]
enum Unit {
    Metre,
}

fn main() {}
