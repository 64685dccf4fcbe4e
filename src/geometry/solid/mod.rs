//! A rotor and `[model]` to one closed solid with smooth faces.
//!
//! No boolean operation is used: blades, fillets, hub and bore are laid out so that they share
//! their edges, after checking that they have room. Spline faces follow the design to a quarter of
//! `model.tolerance`; all others are exact. Nothing here says whether the part is strong enough,
//! or can be printed.
//!
//! ```
//! use hydroloft::{Runner, Spec, design};
//!
//! let text = "flow.speed = 1.5
//!             rotor = { blades = 3, diameter = 0.4, tsr = 3 }
//!             blade = { alpha = 6, cl = 1.1 }";
//! let spec = Spec::parse(text, "small.toml")?;
//! let runner = Runner::loft(&design::rotor(&spec)?, &spec.model)?;
//! assert!(runner.volume_mm3() > runner.blade_volume_mm3());
//! # Ok::<(), hydroloft::Error>(())
//! ```

mod blade;
mod blade_shape;
mod bolts;
mod bore;
pub(crate) mod brep;
mod clearance;
mod core;
mod duct;
mod ends;
mod fillet;
mod fluid;
mod hub;
mod inset;
mod lean;
mod loft;
mod misfit;
mod part;
mod passage;
pub(crate) mod polygon;
mod pose;
mod runner;
mod split;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use blade_shape::BladeShape;
pub use brep::Body;
pub(crate) use brep::FaceName;
pub(crate) use duct::{Ring, duct_outline_mm};
pub(crate) use fluid::{Domain, Water};
pub(crate) use hub::Hub;
use misfit::{Misfit, largest_that_fits, millimetres};
pub(crate) use part::Part;
pub use part::Rod;
pub(crate) use pose::Pose;
pub use runner::Runner;
pub(crate) use split::{MOST_PIECES, Splice, Split, Swivel, TRAVEL, Uncut};
