//! Subjects: places, values and temporaries, each made from the variable `value`.

use fastrand::Rng;

use crate::domain::Domain;
use crate::pick;

/// What a pattern may do with a subject.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Access {
    /// Anything, `ref mut` included.
    Write,
    /// Anything but `ref mut`.
    Read,
    /// Only copy it.
    Copy,
    /// It is a reference, so constants do not match it.
    Through,
    /// It is a `&mut` that is used afterwards, so it may not be moved either.
    Unique,
}

#[derive(Clone, Copy)]
pub struct Subject {
    pub access: Access,
    pub setup: &'static str,
    pub expression: &'static str,
    /// What shows its state after the `match`.
    pub witness: &'static str,
}

const fn subject(
    access: Access,
    setup: &'static str,
    expression: &'static str,
    witness: &'static str,
) -> Subject {
    Subject { access, setup, expression, witness }
}

const LOCAL: &str = "let mut x = value;";
const LOUD: &str = "let mut x = Loud::new(\"owner\", value);";
const POINTER: &str = "let mut x = value; let p = &mut x;";

const ANY: &[Subject] = &[
    subject(Access::Write, LOCAL, "x", "x"),
    subject(Access::Write, LOCAL, "(x)", "x"),
    subject(Access::Write, LOCAL, "itself!(x)", "x"),
    subject(Access::Write, POINTER, "*p", "*p"),
    subject(Access::Write, LOUD, "x.field", "&x"),
    subject(Access::Write, LOUD, "*x", "&x"),
    subject(Access::Write, "let mut x = (0, value);", "x.1", "x"),
    subject(Access::Write, "let mut x = vec![value; 2];", "x[note(\"index\", 1)]", "x"),
    subject(Access::Write, "let mut x = ([value; 2],);", "x.0[note(\"index\", 1)]", "x"),
    subject(Access::Write, "", "*lock.lock().unwrap()", "*lock.lock().unwrap()"),
    subject(Access::Write, "", "*Loud::new(\"subject\", value)", "()"),
    subject(Access::Write, "", "Loud::new(\"subject\", value).field", "()"),
    subject(Access::Write, "static mut X: Value = VALUES[0]; X = value;", "X", "{ X }"),
    subject(Access::Write, "static mut X: (Value,) = (VALUES[0],); X.0 = value;", "X.0", "{ X }"),
    subject(
        Access::Read,
        "",
        "Loud::new(\"outer\", Loud::new(\"inner\", value).get()).get()",
        "()",
    ),
    subject(
        Access::Read,
        "",
        "{ let _local = Loud::new(\"local\", 0); Loud::new(\"tail\", value).get() }",
        "()",
    ),
    subject(Access::Read, "", "if note(\"choice\", true) { value } else { VALUES[0] }", "()"),
    subject(Access::Read, "", "lock.lock().unwrap().clone()", "()"),
    subject(Access::Copy, "let x = Packed { before: 0, field: value };", "x.field", "()"),
    subject(Access::Copy, "let x = Packed { before: 0, field: [value] };", "x.field[0]", "()"),
];

const SCALAR: &[Subject] = &[
    subject(Access::Through, LOCAL, "&x", "x"),
    subject(Access::Through, LOCAL, "&mut x", "x"),
    subject(Access::Through, "let x = (&&value,);", "x.0", "x"),
    subject(Access::Through, "", "&*Loud::new(\"subject\", value)", "()"),
    subject(Access::Unique, POINTER, "p", "p"),
];

/// A `&mut` is moved by a match with many arms of some kinds, as the manual says.
pub fn choose(domain: Domain, is_long: bool, rng: &mut Rng) -> Subject {
    let scalar = SCALAR.iter().filter(|subject| !(is_long && subject.access == Access::Unique));
    let all: Vec<_> = ANY.iter().chain(scalar.filter(|_| domain.is_scalar())).collect();
    *pick(rng, &all)
}
