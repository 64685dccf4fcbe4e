//! What every other wing stands on: errors, warnings, the world outside, units and numerics.
//!
//! Nothing here knows what a turbine is.

pub(crate) mod diagnostic;
pub(crate) mod error;
pub(crate) mod numeric;
pub(crate) mod parallel;
pub(crate) mod units;
pub(crate) mod world;
