//! The names of each enum. The build script and the program both make them.

use harness::{KeySet, Keys, key_sets};

const SIZES: [usize; 3] = [10, 100, 600];

/// Short names, names of a middling length, and identifiers from real source.
const SOURCES: [&str; 3] = ["HTML entities", "dictionary", "Rust names"];

/// For each size, names taken evenly from each source that this machine has, or from the user's own.
pub fn name_sets() -> Vec<KeySet> {
    let mut sets = Vec::new();
    let mut sources = key_sets();
    if std::env::var_os("FKS_BENCH_KEYS").is_none() {
        sources.retain(|set| SOURCES.contains(&set.name.as_str()));
    }
    for size in SIZES {
        for source in &sources {
            let Keys::Text(keys) = &source.keys else { continue };
            if keys.len() < size {
                continue;
            }
            let names = keys.iter().step_by(keys.len() / size).take(size).cloned().collect();
            sets.push(KeySet::new(&format!("{size}, {}", source.name), Keys::Text(names)));
        }
    }
    sets
}
