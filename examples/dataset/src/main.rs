//! Several indexes over one set of rows: `cargo run -p example-dataset -- 101 clog feeder`.

fks::include_table!(FAULTS);
fks::include_table!(HELPERS);

/// The faults that a number, a name or a part of the printer stands for.
fn faults(query: &str) -> Vec<&'static Fault> {
    let one = query.parse().ok().and_then(|number| BY_NUMBER.get(&number)).or(BY_NAME.get(query));
    one.into_iter().chain(BY_PART.get(query).into_iter().flatten()).collect()
}

fn main() {
    for query in std::env::args().skip(1) {
        for Fault { code, number, message } in faults(&query) {
            println!("{number} {code}: {message}");
        }
        let unlisted = query.parse().ok().filter(|number| !BY_NUMBER.contains_key(number));
        if let Some(helper) = unlisted.and_then(|number| HELPERS.get(&number)) {
            println!("{query}: ask {helper}");
        }
    }
}

#[test]
fn every_way_leads_to_the_same_rows() {
    let (jam, empty) = (&FAULTS[&Code::PaperJam], &FAULTS[&Code::TrayEmpty]);
    assert_eq!(["101", "paper-jam", "jam"].map(faults), [[jam]; 3]);
    assert_eq!(faults("feeder"), [jam, empty]);
    assert!(faults("103").is_empty());
    assert_eq!(
        [99, 399, 400].map(|number| HELPERS.get(&number)),
        [None, Some("the manual"), Some("the maker")]
    );
}
