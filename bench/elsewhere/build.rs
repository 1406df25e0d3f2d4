//! Generates a map of each key set, and a function beside it that calls `get`.

use harness::source::{our_sets, write_tables};

fn main() {
    let items = our_sets().map(|(at, set)| {
        let (key, q) = (set.key_type(), set.borrowed());
        set.fks_map(&format!("MAP_{at}"))
            + &format!(
                "pub fn get_{at}(q: {key}) -> Option<u32> {{ MAP_{at}.get({q}).copied() }}\n"
            )
    });
    write_tables(&items.collect::<String>());
}
