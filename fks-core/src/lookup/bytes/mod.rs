//! The tuned lookups of strings and byte strings.
//!
//! [`short`], [`medium`] and [`long`] are each written once, in terms of [`steps`]. A [`route`] fixes the
//! steps, so that the compiler makes a copy with no questions left in it.

pub(super) mod steps;

pub(super) mod short;

pub(super) mod medium;

pub(super) mod long;

pub(super) mod route;
