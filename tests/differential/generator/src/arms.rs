//! Arms: their attributes, patterns, guards and bodies.

use std::collections::HashSet;

use fastrand::Rng;

use crate::domain::Domain;
use crate::fragments::Fragments;
use crate::pick;
use crate::subject::Access;

/// Which patterns a program has. Each mix tends to take its own form of the expansion.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Mix {
    Literals,
    /// Literals, then a binding for the rest.
    LiteralsFirst,
    /// All but `ref` and macros.
    ByValue,
    All,
}

/// How a pattern binds `n`.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Binding {
    None,
    Value,
    Mutable,
    Ref,
    RefMut,
}

impl Binding {
    fn words(self) -> &'static str {
        match self {
            Self::None => "_",
            Self::Value => "n",
            Self::Mutable => "mut n",
            Self::Ref => "ref n",
            Self::RefMut => "ref mut n",
        }
    }
}

pub struct ArmWriter<'a> {
    pub rng: &'a mut Rng,
    pub fragments: &'a mut Fragments,
    pub domain: Domain,
    pub access: Access,
    pub mix: Mix,
    /// How many of the domain's values are in play.
    pub values: usize,
    /// Whether an arm may `break` or `continue`.
    pub may_leave: bool,
    /// The values that an unguarded literal has taken, and that `fks_match!` rejects if they are repeated.
    pub settled: HashSet<usize>,
}

impl ArmWriter<'_> {
    /// `plain` arms with only a literal, before and after `count` of any kind, then the last.
    pub fn arms(&mut self, count: usize, plain: usize) -> String {
        let mut out = String::new();
        for number in 0..count + 2 * plain {
            let is_plain = !(plain..plain + count).contains(&number);
            out += &if is_plain { self.plain_arm(number) } else { self.arm(number) };
        }
        let binding = if self.mix == Mix::Literals { Binding::None } else { self.binding() };
        let pattern = match binding {
            Binding::RefMut if self.rng.bool() => "borrow_mutably!(n)",
            binding => binding.words(),
        };
        // Were every arm to leave, the `match` would have no type.
        self.may_leave = false;
        out + &format!("{pattern} => {}\n", self.body(999, binding))
    }

    fn plain_arm(&mut self, number: usize) -> String {
        let Some(value) = (0..self.values).find(|&value| self.settled.insert(value)) else {
            return String::new();
        };
        format!("{} => arm::<u8, ()>({number}),\n", self.domain.literal(value))
    }

    fn arm(&mut self, number: usize) -> String {
        let attribute = match self.rng.u8(..24) {
            0 => return "#[cfg(any())] 1.5 | \"off\" => no::such::thing(),\n".into(),
            1 => "#[cfg(test)] ",
            2 => "#[allow(unused)] ",
            _ => "",
        };
        let is_free = matches!(self.mix, Mix::ByValue | Mix::All);
        let mut values: Vec<_> =
            (0..self.rng.usize(1..4)).map(|_| self.rng.usize(..self.values)).collect();
        values.retain(|value| !self.settled.contains(value));
        let has_other = is_free && self.rng.u8(..4) == 0;
        if has_other && self.rng.bool() {
            values.clear();
        }
        let is_wild = values.is_empty() && !has_other;
        let is_guarded = is_wild || self.rng.u8(..3) == 0;
        // A guard sees a binding through a reference.
        let may_bind = is_free && !(is_guarded && self.access == Access::Copy);
        let binding =
            if may_bind && self.rng.u8(..3) == 0 { self.binding() } else { Binding::None };
        if !is_guarded {
            values.retain(|&value| self.settled.insert(value));
        }
        let mut alternatives: Vec<_> = values.iter().map(|&value| self.literal(value)).collect();
        if has_other || is_wild {
            let other = if is_wild { "_".into() } else { self.other_pattern() };
            alternatives.insert(self.rng.usize(..=alternatives.len()), other);
        }
        let pattern = self.pattern(&alternatives, binding);
        let guard =
            if is_guarded { format!(" if {}", self.guard(number, binding)) } else { String::new() };
        format!("{attribute}{pattern}{guard} => {}\n", self.body(number, binding))
    }

    fn binding(&mut self) -> Binding {
        use Binding::{Mutable, None, Ref, RefMut, Value};
        let may_borrow = self.mix != Mix::ByValue;
        let choices: &[Binding] = match self.access {
            Access::Unique if may_borrow => &[None, Ref],
            Access::Unique => &[None],
            Access::Write if may_borrow => &[Value, Mutable, Ref, RefMut, RefMut],
            Access::Read | Access::Through if may_borrow => &[None, Value, Ref],
            Access::Write | Access::Read | Access::Through | Access::Copy => {
                &[None, Value, Mutable]
            }
        };
        pick(self.rng, choices)
    }

    fn literal(&mut self, value: usize) -> String {
        let literal = self.domain.literal(value);
        if self.rng.u8(..8) == 0 { format!("({literal})") } else { literal }
    }

    fn other_pattern(&mut self) -> String {
        let is_direct = !matches!(self.access, Access::Through | Access::Unique);
        let pattern = self.domain.other_pattern(self.values, self.rng);
        let allows_macros = self.mix == Mix::All && self.access != Access::Copy;
        match self.rng.u8(..3) {
            0 if is_direct => {
                pick(self.rng, &["SECOND", "self::SECOND", "<Pair<u8, u8>>::THIRD"]).into()
            }
            _ if pattern.contains('!') && !allows_macros => "SECOND".into(),
            _ => pattern,
        }
    }

    fn pattern(&mut self, alternatives: &[String], binding: Binding) -> String {
        let lead = pick(self.rng, &["", "", "| "]);
        let joined = format!("{lead}{}", alternatives.join(" | "));
        let name = binding.words();
        match (binding, self.rng.u8(..3)) {
            (Binding::None, 0) => format!("({joined})"),
            (Binding::None, _) if self.fragments.is_on && self.rng.bool() => {
                // Before 2021, `pat` takes no `|`.
                let each = alternatives.iter().map(|one| self.fragments.forward("pat", one));
                each.collect::<Vec<_>>().join(" | ")
            }
            (Binding::None, _) => joined,
            (_, 0) => {
                let each = alternatives.iter().map(|one| format!("{name} @ ({one})"));
                each.collect::<Vec<_>>().join(" | ")
            }
            _ => format!(
                "{name} @ {}",
                self.fragments.maybe("pat", &format!("({joined})"), self.rng)
            ),
        }
    }

    fn guard(&mut self, number: usize, binding: Binding) -> String {
        let test = format!("note(\"guard {number}\", (input + {number}) % 3 == 0)");
        let is_forwarded = self.fragments.is_on;
        match self.rng.u8(..10) {
            0 => format!("input as u8 <= 3 && input > 0 && {test}"),
            1 => format!("{test} || input < 2 || input > ::std::u8::MAX.into()"),
            2 => format!("unsafe {{ {test} }}"),
            3 => format!("Loud::new(\"guard\", {test}).get()"),
            4 => format!("if let | 1 | 2 = input {{ true }} else {{ {test} }}"),
            5 if is_forwarded => {
                let either =
                    format!("input < 1 || input > ::std::primitive::usize::MIN + {number}");
                format!("{test} && {}", self.fragments.forward("expr", &either))
            }
            6 if is_forwarded => format!("input as {} < 4", self.fragments.forward("ty", "u8")),
            7 if is_forwarded => {
                let range = self.fragments.forward("pat", "2..=5");
                format!("if let &{range} = &input {{ {test} }} else {{ false }}")
            }
            _ if binding != Binding::None => format!("{{ note(\"seen\", &n); {test} }}"),
            _ => test,
        }
    }

    /// With its comma, if it gets one.
    fn body(&mut self, number: usize, binding: Binding) -> String {
        let call = format!("arm::<u8, u8>({number})");
        let uses_binding = match binding {
            Binding::None => "",
            Binding::Value | Binding::Mutable | Binding::Ref => "note(\"bound\", n);",
            Binding::RefMut => "note(\"bound\", &n); *n = VALUES[0];",
        };
        let is_forwarded = self.fragments.is_on;
        let block = match self.rng.u8(..16) {
            _ if !uses_binding.is_empty() => format!("{{ {uses_binding} {call} }}"),
            0 => format!("if let | 1 = input {{ {call} }} else {{ {call} + 1 }}"),
            1 => format!("match input {{ 0 => {call} + 1, _ => {call} }}"),
            2 => format!("unsafe {{ {call} }}"),
            3 => format!("{{ note(\"locked\", lock.try_lock().is_err()); {call} }}"),
            4 => format!("'own: {{ if input > 1 {{ break 'own {call} }} {call} + 1 }}"),
            5 => format!(
                "{{ let _local = Loud::new(\"local\", 0); Loud::new(\"tail\", {call}).get() }}"
            ),
            6 if self.may_leave => {
                let exit = pick(self.rng, &["return", "break", "continue", "break 'all"]);
                format!("{{ {call}; {exit} }}")
            }
            7 if is_forwarded => self.fragments.forward("block", &format!("{{ {call} }}")),
            8 if is_forwarded => {
                let either = format!("if input > 2 {{ {call} }} else {{ {call} + 1 }}");
                self.fragments.forward("expr", &either)
            }
            9 if is_forwarded => {
                return self.fragments.forward("expr", &format!("{{ {call} }} + 1")) + ",";
            }
            10 if is_forwarded => {
                return self.fragments.forward("expr", &format!("{call} + 1")) + " * 2,";
            }
            11 if is_forwarded => {
                return self.fragments.forward("path", "arm<u8, u16>") + &format!("({number}),");
            }
            12 => return format!("Loud::new(\"body\", {call}).get(),"),
            13 => return format!("{{ {call} }}.pow(2) | 1,"),
            _ => return call + ",",
        };
        block + pick(self.rng, &["", "", ","])
    }
}
