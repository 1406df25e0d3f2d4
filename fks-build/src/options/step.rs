//! The user's code that runs on each row: the calls of `Table::compute` and `Table::filter`.

use std::error::Error;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::column::Column;

type ComputeFunction = dyn Fn(&str) -> Result<String, Box<dyn Error + Send + Sync>> + Send + Sync;

/// One call of `compute` or `filter`.
#[derive(Clone)]
pub(crate) struct Step {
    /// The column whose text the function is given.
    pub source: Column,
    pub action: Action,
}

#[derive(Clone)]
pub(crate) enum Action {
    Compute { target: Column, function: Arc<ComputeFunction> },
    Filter(Arc<dyn Fn(&str) -> bool + Send + Sync>),
}

impl Step {
    /// The column that it makes or replaces.
    pub fn target(&self) -> Option<&Column> {
        match &self.action {
            Action::Compute { target, .. } => Some(target),
            Action::Filter(_) => None,
        }
    }
}

/// Whether `column` is named by one of these `steps` as its result. The file then need not have it.
pub(crate) fn is_computed(column: &Column, steps: &[Step]) -> bool {
    column.only_name().is_some() && steps.iter().any(|step| step.target() == Some(column))
}

// `Table` has these two traits, and must keep them whatever a function captures. A panic cannot
// leave a `Table` half changed, as the functions are called through `&self`.
impl UnwindSafe for Step {}
impl RefUnwindSafe for Step {}

impl fmt::Debug for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.target() {
            Some(target) => out.debug_tuple("Compute").field(target).field(&self.source).finish(),
            None => out.debug_tuple("Filter").field(&self.source).finish(),
        }
    }
}

/// Functions cannot be compared, so a step equals only its clones.
impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        match (&self.action, &other.action) {
            (Action::Compute { function: a, .. }, Action::Compute { function: b, .. }) => {
                Arc::ptr_eq(a, b)
            }
            (Action::Filter(a), Action::Filter(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}
