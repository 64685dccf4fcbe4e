//! The water's side of a rotor: sections, polars, ducts, the design, the analysis and the yield.
//!
//! All sizes are those of the prototype, in SI units.

pub mod bem;
pub mod design;
pub(crate) mod duct;
pub(crate) mod energy;
pub(crate) mod measure;
pub mod polar;
pub(crate) mod rotor;
pub(crate) mod section;
