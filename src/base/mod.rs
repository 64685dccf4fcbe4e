//! What every other wing stands on: errors, warnings, the world outside, units and numerics.
//!
//! Nothing here knows what a turbine is.
//!
//! ```
//! let bore = hydroloft::Millimetres::from_metres(0.008);
//! assert_eq!(bore.0, 8.0);
//! ```

pub(crate) mod diagnostic;
pub(crate) mod error;
pub(crate) mod list;
pub(crate) mod numeric;
pub(crate) mod parallel;
pub(crate) mod table_read;
pub(crate) mod units;
pub(crate) mod world;
