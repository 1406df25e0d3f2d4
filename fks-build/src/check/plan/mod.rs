//! Decides which rows become entries, which columns they use, and what types those have.
//!
//! This is done once, before any row is converted. The result is a [`RowPlan`](row_plan::RowPlan).

// The modules in their order of dependence: each imports only from those above it.

pub(super) mod select;

pub(super) mod fields;

pub(super) mod typing;

pub(crate) mod keep;

pub(super) mod fill_down;

pub(super) mod steps;

pub(super) mod enums;

pub(super) mod row_plan;
