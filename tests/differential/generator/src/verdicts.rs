//! Programs of one line, some of which rustc warns of or rejects.

use fastrand::Rng;

use crate::{pick, setting};

/// A `match`, after some statements.
pub struct Program {
    setup: String,
    subject: String,
    arms: String,
}

impl Program {
    fn new(setup: &str, subject: &str, arms: &str) -> Self {
        Self { setup: setup.into(), subject: subject.into(), arms: arms.into() }
    }

    /// A line of source, in which `around` joins the subject and the arms.
    pub fn function(&self, number: usize, around: fn(&str, &str) -> String) -> String {
        let matching = around(&self.subject, &self.arms);
        format!("pub fn program_{number}() {{ {} let _ = {matching}; }}\n", self.setup)
    }
}

/// Some that once differed, and then random ones.
pub fn programs() -> Vec<Program> {
    let (byte, text) = ("let x = 1u8;", r#"let x = "a";"#);
    let open = "macro_rules! open { ($value:expr) => { $value } }";
    let known = [
        Program::new("", r#"dbg!("5".parse().unwrap())"#, "5u8 => 1, _ => 0"),
        Program::new(open, r#"open!("5".parse().unwrap())"#, "5u8 => 1, _ => 0"),
        Program::new("let x = (Default::default(),);", "x.0", "5u8 => 1, _ => 0"),
        Program::new("let x = (Default::default(),);", "x.0", r#""a" => 1, _ => 0"#),
        Program::new("let x = String::new();", "dbg!(x.as_ref())", r#""a" => 1, _ => 0"#),
        Program::new("", "todo!()", r#""a" => 1, _ => 0"#),
        Program::new("const top: u8 = 255; let x = 1u8;", "x", "0 => 0, top => 1, 1..=254 => 2"),
        Program::new(byte, "x", "#[expect(unused_variables)] n @ 1 => 0, _ => 1"),
        Program::new(byte, "x", "#[expect(unused_mut)] mut n @ 1 => n, _ => 1"),
        Program::new(byte, "x", "#[expect(unused_mut)] n @ 1 => n, _ => 1"),
        Program::new(byte, "x", "0..5 => 0, 5 => 1, 6..9 => 3, _ => 2"),
        Program::new(byte, "x", "0..5 => 0, 20 => 1, 6..9 => 3, _ => 2"),
        Program::new(byte, "x", "0..=5 => 0, 5..=9 => 3, 20 => 1, _ => 2"),
        Program::new(text, "x", r#"_ => 0, "a" => 1"#),
        Program::new(text, "x", r#"_ => 0, #[expect(unreachable_patterns)] "a" => 1"#),
        Program::new("let x = 'a';", "x", "'a'..='z' => 0, 'e' => 1, _ => 2"),
        Program::new("let mut x = 1;", "x", "1 if { x = 2; false } => 1, 2 => 20, n => n"),
        Program::new(r#"let mut x = "a";"#, "x", r#""a" if { x = "b"; false } => 1, _ => 0"#),
    ];
    let mut rng = Rng::with_seed(setting("FKS_SEED", 0));
    known.into_iter().chain((0..setting("FKS_PROGRAMS", 120)).map(|_| random(&mut rng))).collect()
}

fn random(rng: &mut Rng) -> Program {
    // The macro rejects a repeated literal, where `match` only warns.
    let mut literals = vec![1, 2, 3, 15, 30, 200];
    rng.shuffle(&mut literals);
    let mut tests = vec!["10..20", "20..=99", "THIRTY", "100.."];
    rng.shuffle(&mut tests);
    let (mut arms, mut is_changed) = (String::new(), false);
    for _ in 0..rng.usize(1..5) {
        // The manual lists two lints that are lost: on a constant that a literal has taken, and on
        // an unused `ref`.
        tests.retain(|&test| test != "THIRTY" || literals.contains(&30));
        let test = match rng.u8(..3) {
            0 if !tests.is_empty() => tests.remove(0).to_owned(),
            _ => literals.pop().unwrap().to_string(),
        };
        let binder = pick(rng, &["", "", "n @ ", "mut n @ ", "ref n @ "]);
        let guard = if rng.u8(..12) == 0 {
            "if { x = 2; false }"
        } else {
            pick(rng, &["", "", "if x > 1"])
        };
        is_changed |= guard.contains('=');
        let body = if binder.starts_with("ref") || (!binder.is_empty() && rng.bool()) {
            "n.clone()"
        } else {
            "0"
        };
        arms += &format!("{binder}{test} {guard} => {body}, ");
    }
    arms += pick(rng, &["_ => 0", "_ => 0", "other => other", "other => 0", "_ => 0, 7 => 1", ""]);
    let setup =
        format!("const THIRTY: u8 = 30; let {}x = 1u8;", if is_changed { "mut " } else { "" });
    Program::new(&setup, "x", &arms)
}
