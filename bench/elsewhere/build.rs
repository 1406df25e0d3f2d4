//! Generates a map of each key set.

fn main() {
    let sets = harness::key_sets();
    let maps = sets.iter().enumerate().map(|(at, set)| set.fks_map(&format!("MAP_{at}")));
    harness::source::write_tables(&maps.collect::<String>());
}
