enum Direction {
    Up,
}

static SET: fks::Set<Direction> = fks::fks_set! { Direction::Up };

fn main() {}
