//! The wording that messages share: a user's text in quotes, near misses, and lists of names.

/// A user's text as a message shows it: in double quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let near = |candidate: &'a str| {
        let limit = (name.len() + 1) / 3;
        // Comparing two long texts takes quadratic time.
        let comparable = name.len() <= 200 && candidate.len().abs_diff(name.len()) <= limit;
        let distance = comparable.then(|| strsim::osa_distance(&name, &candidate.to_lowercase()));
        distance.filter(|&distance| distance <= limit).map(|distance| (distance, candidate))
    };
    candidates.iter().copied().filter_map(near).min().map(|(_, candidate)| candidate)
}

/// Help for a `name` that is none of the `candidates`, which are the file's `things`.
pub(crate) fn choose_from(name: &str, things: &str, candidates: &[&str]) -> String {
    match closest(name, candidates) {
        Some(candidate) => format!("did you mean {}?", quoted(candidate)),
        None => listing(things, candidates),
    }
}

/// Says what the file's `things` are.
pub(crate) fn listing(things: &str, names: &[&str]) -> String {
    const SHOWN: usize = 12;
    let list = names.iter().take(SHOWN).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => format!("there are no {things}"),
        1..=SHOWN => format!("the {things} are {list}"),
        count => format!("the {things} are {list} and {} more", count - SHOWN),
    }
}
