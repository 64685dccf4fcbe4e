//! The water's side of a rotor: sections, polars, ducts, the design, the analysis and the yield.
//!
//! All sizes are those of the prototype, in SI units.
//!
//! ```
//! let project = hydroloft::Project::open("examples/hk10.toml")?;
//! let summary = hydroloft::bem::Analysis::of(project.rotor()?).summary()?;
//! assert!(summary.peak.cp < 16.0 / 27.0);
//! # Ok::<(), hydroloft::Error>(())
//! ```

pub mod bem;
pub mod design;
pub(crate) mod duct;
pub(crate) mod energy;
pub(crate) mod measure;
pub mod polar;
pub(crate) mod rotor;
pub(crate) mod section;
