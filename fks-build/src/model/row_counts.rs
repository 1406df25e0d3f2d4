//! Counts of the rows that were used and of those that were skipped.

/// Why a row was left out of the table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SkipReason {
    /// It is among the lines that `skip-rows` drops.
    SkipRows,
    /// It starts with the marker of `comment`.
    Comment,
    /// It holds nothing but an inline comment.
    InlineComment,
    /// It does not match `pattern`.
    Pattern,
    /// A function given to `Table::filter` rejects it.
    Filter,
    /// It fails a condition of `keep`.
    Keep,
    /// Its list of keys is empty or absent.
    Key,
    /// It is a title above the header. No option causes this, and it does not count as a row.
    Title,
}

impl SkipReason {
    /// Every reason that has an option, in the order in which they apply.
    pub const ALL: [Self; 7] = [
        Self::SkipRows,
        Self::Comment,
        Self::InlineComment,
        Self::Pattern,
        Self::Filter,
        Self::Keep,
        Self::Key,
    ];

    /// The name of the option that causes it.
    pub fn option(self) -> &'static str {
        match self {
            Self::SkipRows => "skip-rows",
            Self::Comment => "comment",
            Self::InlineComment => "inline-comment",
            Self::Pattern => "pattern",
            Self::Filter => "filter",
            Self::Keep => "keep",
            Self::Key => "key",
            Self::Title => "header",
        }
    }
}

/// Counts of a file's rows. Blank rows and the header are not counted.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowCounts {
    /// The rows that gave at least one key.
    pub used: usize,
    /// The repeats of a key, which `duplicates` dropped or collected.
    pub repeated_keys: usize,
    skipped: [usize; SkipReason::ALL.len() + 1],
}

impl RowCounts {
    /// The number of rows that were read: those used plus those skipped.
    pub fn rows(&self) -> usize {
        self.used + SkipReason::ALL.map(|reason| self.skipped(reason)).iter().sum::<usize>()
    }

    /// The number of rows that were skipped for this reason.
    pub fn skipped(&self, reason: SkipReason) -> usize {
        self.skipped[reason as usize]
    }

    pub(crate) fn count_skipped(&mut self, reason: SkipReason, rows: usize) {
        self.skipped[reason as usize] += rows;
    }
}
