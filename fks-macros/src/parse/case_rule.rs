//! The spellings of `rename_all`. They give the names that serde gives, so that the two can agree.

/// How a variant's identifier becomes its name.
#[derive(Clone, Copy)]
pub struct CaseRule {
    /// What goes before each capital but the first.
    separator: Option<char>,
    letters: LetterCase,
}

#[derive(Clone, Copy)]
enum LetterCase {
    Kept,
    FirstLower,
    Lower,
    Upper,
}

const RULES: [(&str, CaseRule); 8] = [
    ("lowercase", CaseRule { separator: None, letters: LetterCase::Lower }),
    ("UPPERCASE", CaseRule { separator: None, letters: LetterCase::Upper }),
    ("PascalCase", CaseRule { separator: None, letters: LetterCase::Kept }),
    ("camelCase", CaseRule { separator: None, letters: LetterCase::FirstLower }),
    ("snake_case", CaseRule { separator: Some('_'), letters: LetterCase::Lower }),
    ("SCREAMING_SNAKE_CASE", CaseRule { separator: Some('_'), letters: LetterCase::Upper }),
    ("kebab-case", CaseRule { separator: Some('-'), letters: LetterCase::Lower }),
    ("SCREAMING-KEBAB-CASE", CaseRule { separator: Some('-'), letters: LetterCase::Upper }),
];

impl CaseRule {
    pub fn named(name: &str) -> Option<Self> {
        RULES.iter().find(|(own, _)| *own == name).map(|&(_, rule)| rule)
    }

    /// Every rule's name, for a message.
    pub fn names() -> String {
        RULES.map(|(name, _)| format!("\"{name}\"")).join(", ")
    }

    pub fn apply(self, identifier: &str) -> String {
        let mut name = String::new();
        for (at, c) in identifier.char_indices() {
            name.extend(self.separator.filter(|_| at > 0 && c.is_uppercase()));
            name.push(match self.letters {
                _ if c == '_' => self.separator.unwrap_or(c),
                LetterCase::Upper => c.to_ascii_uppercase(),
                LetterCase::Lower => c.to_ascii_lowercase(),
                LetterCase::FirstLower if at == 0 => c.to_ascii_lowercase(),
                LetterCase::FirstLower | LetterCase::Kept => c,
            });
        }
        name
    }
}
