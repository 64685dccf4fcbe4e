//! Lift, drag, moment and least pressure against the angle of attack.
//!
//! A [`Polar`] holds what a file gave or the solver found, and each [`Point`] says where it came
//! from. Flow is two-dimensional and incompressible: the rotor's corrections are applied elsewhere.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("foil.csv");
//! std::fs::write(&path, "Re = 200000\nalpha,cl,cd\n0,0.4,0.010\n5,0.9,0.012\n10,1.3,0.020\n")?;
//! let polars = hydroloft::polar::read(&path)?;
//! assert_eq!(polars[0].reynolds, Some(2e5));
//! assert_eq!(polars[0].best().alpha.degrees(), 5.0);
//! # Ok::<(), hydroloft::Error>(())
//! ```

pub(crate) mod computed;
mod full_circle;
mod set;
mod stall;
mod viscous;

pub use crate::input::polar::{Origin, Point, Polar, read};
pub use computed::{Computed, Settings, compute};
pub(crate) use set::{Coefficients, PolarSet};
pub(crate) use stall::following;
