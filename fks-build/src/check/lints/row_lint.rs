//! The trait of every lint that looks at rows.

use crate::diagnostic::Warning;
use crate::read::rows::Row;

/// A check that sees the rows of a file in order, and then gives at most one warning.
pub(super) trait RowLint {
    /// Looks at the next row.
    ///
    /// Files can have millions of rows, and build scripts run unoptimised. So a row with nothing
    /// wrong must be cheap: no allocation and no hashing.
    fn check_row(&mut self, row: &Row);

    /// Returns the warning, if there is one. It is called once, after the last row.
    fn finish(&mut self) -> Option<Warning>;
}
