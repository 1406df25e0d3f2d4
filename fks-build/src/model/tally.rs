//! What became of a file's rows.

/// What kept a row out of the table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PassedOver {
    /// It is among the lines that `skip-rows` drops.
    SkipRows,
    /// It starts with the marker of `comment`.
    Comment,
    /// It holds nothing but an inline comment.
    InlineComment,
    /// It does not match `pattern`.
    Pattern,
    /// It fails a condition of `keep`.
    Keep,
    /// Its list of keys is empty or absent.
    Key,
    /// It is a title above the header. No option is behind this, and it is not among the rows.
    Title,
}

impl PassedOver {
    /// Every reason that has an option, in the order in which they apply.
    pub const ALL: [Self; 6] =
        [Self::SkipRows, Self::Comment, Self::InlineComment, Self::Pattern, Self::Keep, Self::Key];

    /// The option behind it.
    pub fn option(self) -> &'static str {
        match self {
            Self::SkipRows => "skip-rows",
            Self::Comment => "comment",
            Self::InlineComment => "inline-comment",
            Self::Pattern => "pattern",
            Self::Keep => "keep",
            Self::Key => "key",
            Self::Title => "header",
        }
    }
}

/// Counts of rows. Blank rows and the header are in none.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowTally {
    /// The rows that gave at least one key.
    pub used: usize,
    /// The repeats of a key, which `duplicates` dropped or collected.
    pub repeated_keys: usize,
    passed_over: [usize; PassedOver::ALL.len() + 1],
}

impl RowTally {
    /// The rows that were read: those used, and those passed over.
    pub fn rows(&self) -> usize {
        self.used + PassedOver::ALL.map(|reason| self.passed_over(reason)).iter().sum::<usize>()
    }

    /// The rows that were passed over for this reason.
    pub fn passed_over(&self, reason: PassedOver) -> usize {
        self.passed_over[reason as usize]
    }

    pub(crate) fn pass_over(&mut self, reason: PassedOver, rows: usize) {
        self.passed_over[reason as usize] += rows;
    }
}
