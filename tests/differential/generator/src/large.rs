//! Matches with thousands of arms, which have forms of their own. A `HashMap` is their oracle.

use std::fmt::Write;

const ARMS: u32 = 4200;

/// What follows key number `N`, the arms after all the keys, and the subject.
struct Variety {
    name: &'static str,
    arm: &'static str,
    last: &'static str,
    subject: &'static str,
}

// Without the suffixes rustc takes time quadratic in the arms to infer the sums' types.
const VARIETIES: [Variety; 4] = [
    Variety { name: "literal_results", arm: "=> Some(N)", last: "_ => None", subject: "key" },
    Variety {
        name: "wildcard",
        arm: "=> Some(Nu32 + 0u32)",
        last: "_ => None",
        subject: "(key,).0",
    },
    Variety {
        name: "binding",
        arm: "=> Some(Nu32 + 0u32)",
        last: "_other => None",
        subject: "key",
    },
    Variety { name: "guards", arm: "if true => Some(N)", last: "_other => None", subject: "key" },
];

pub fn tests() -> String {
    let mut out = String::new();
    for (index, Variety { name, arm, last, subject }) in VARIETIES.into_iter().enumerate() {
        let is_text = index % 2 == 0;
        let mut arms = String::new();
        for number in 0..ARMS {
            let key =
                if is_text { format!("\"{}\"", number * 7) } else { (number * 7).to_string() };
            let _ = writeln!(arms, "{key} {},", arm.replace('N', &number.to_string()));
        }
        let key = if is_text { "number.to_string()" } else { "number" };
        let _ = writeln!(
            out,
            "#[test]
            #[allow(warnings, clippy::all)]
            fn thousands_of_arms_with_{name}() {{
                let oracle: ::std::collections::HashMap<u32, u32> = (0..{ARMS}).map(|n| (n * 7, n)).collect();
                for number in 0..{ARMS} * 8 {{
                    let key = {key};
                    let found = ::fks::fks_match!({subject}, {{ {arms} {last} }});
                    assert_eq!(found, oracle.get(&number).cloned());
                }}
            }}"
        );
    }
    out
}
