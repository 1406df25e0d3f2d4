//! Puts a subject and arms in a statement, and that in a test.

use std::collections::HashSet;

use fastrand::Rng;

use crate::arms::{ArmWriter, Mix};
use crate::domain::Domain;
use crate::fragments::Fragments;
use crate::{pick, subject};

/// Statements around `MATCH`. They differ in when its temporaries are dropped.
const STATEMENTS: [&str; 7] = [
    "let result = MATCH; note(\"result\", result);",
    "let result = &MATCH; note(\"result\", result);",
    "note(\"result\", (MATCH, note(\"locked\", lock.try_lock().is_err())));",
    "note(\"result\", Loud::new(\"before\", 1).get() + MATCH + Loud::new(\"after\", 2).get());",
    "note(\"result\", { let _local = Loud::new(\"local\", 0); MATCH });",
    "if 3 < MATCH { note(\"result\", lock.try_lock().is_err()); }",
    "MATCH;",
];
/// A closure decides what to capture by how the `match` uses it.
const CLOSURE: &str = "note(\"result\", (|| { let result = MATCH; result })());";

pub fn test(number: u64, rng: &mut Rng) -> String {
    let domain = pick(rng, &Domain::ALL);
    // Long enough to pass every threshold of the expansion but that for thousands of arms.
    let is_long = rng.u8(..12) == 0;
    let (count, plain) =
        if is_long { pick(rng, &[(40, 0), (3, 34)]) } else { (rng.usize(1..7), 0) };
    let values = if is_long { 90 } else { 9 };
    let subject = subject::choose(domain, is_long, rng);
    let statement = if rng.u8(..10) == 0 { CLOSURE } else { pick(rng, &STATEMENTS) };
    let mut fragments = Fragments::default();
    fragments.is_on = rng.u8(..3) == 0;
    let scrutinee = fragments.maybe("expr", subject.expression, rng);
    let mut writer = ArmWriter {
        mix: pick(rng, &[Mix::Literals, Mix::LiteralsFirst, Mix::ByValue, Mix::All, Mix::All]),
        rng,
        fragments: &mut fragments,
        domain,
        access: subject.access,
        values,
        may_leave: statement != CLOSURE,
        settled: HashSet::new(),
    };
    let mut arms = writer.arms(count, plain);
    if statement.ends_with("MATCH });") && !fragments.is_on && rng.bool() {
        arms.insert_str(0, "#![allow(unreachable_patterns)]\n");
    }

    let function = |name: &str, expression: &str| {
        let [definition, invocation] = fragments.wrap(expression);
        let (setup, witness) = (subject.setup, subject.witness);
        let statement = statement.replace("MATCH", &invocation);
        format!(
            "fn {name}(input: usize) {{ unsafe {{
                let value = VALUES[input];
                let lock = ::std::sync::Mutex::new(value);
                {setup}
                'all: for _ in 0..1 {{
                    {definition}
                    {statement}
                    note(\"end\", ());
                }}
                note(\"subject\", {witness});
            }} }}"
        )
    };
    let plain = function("plain", &format!("match {scrutinee} {{\n{arms}}}"));
    let dispatched =
        function("dispatched", &format!("::fks::fks_match!({scrutinee}, {{\n{arms}}})"));
    // The last value is in no literal.
    let literals: Vec<_> = (0..=values).map(|value| domain.literal(value)).collect();
    let (literals, ty) = (literals.join(", "), domain.type_name());
    format!(
        "#[allow(warnings, clippy::all)]
        mod program_{number} {{
            use test_differential::trace::*;
            macro_rules! itself {{ ($place:expr) => {{ $place }} }}
            macro_rules! borrow_mutably {{ ($name:ident) => {{ ref mut $name }} }}
            type Value = {ty};
            const VALUES: &[Value] = &[{literals}];
            const SECOND: Value = VALUES[1];
            struct Pair<A, B>(A, B);
            impl Pair<u8, u8> {{ const THIRD: Value = VALUES[2]; }}
            {plain}
            {dispatched}
            #[test]
            fn behaves_alike() {{ compare(VALUES.len(), plain, dispatched, {dispatched:?}) }}
        }}\n"
    )
}
