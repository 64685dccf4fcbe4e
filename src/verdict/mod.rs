//! Loads, materials and checks: whether the runner holds, as numbers against limits.

pub(crate) mod check;
pub(crate) mod purchases;
pub(crate) mod structure;
