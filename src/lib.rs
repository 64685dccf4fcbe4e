//! Designs river and tidal turbine runners, and lofts them into one sound solid.
//!
//! A [`Project`] is one design and all that follows from it. It does all that the command does.
//!
//! ```
//! use hydroloft::{Format, Keys, Millimetres, Project};
//!
//! let project = Project::open("examples/hk10.toml")?.with(Keys::new().bore(Millimetres(8.0)))?;
//! let build = project.build()?;
//! assert!(build.report().performance.cp > 0.3);
//! let mut stl = Vec::new();
//! build.write(Format::Stl, &mut stl)?;
//! # Ok::<(), hydroloft::Error>(())
//! ```
//!
//! Its steps can be taken one by one too. A [`Spec`] is a valid design file. [`design::rotor`]
//! makes a [`Rotor`] of it, which [`bem::Analysis`] predicts the power of and [`Runner::loft`]
//! turns into a solid. The solid and its [`Mesh`] go to the formats in [`export`].
//!
//! A plain `f64` is SI, at the prototype's size. Lengths of the exported part are [`Millimetres`]
//! or have a name that ends in `_mm`, and angles are [`Angle`]. Nothing is printed: results carry
//! their [`Diagnostic`]s, and an [`Error`] holds its cause and its remedy. Files, the cache,
//! progress and cancelling go through a [`World`].

#[doc(hidden)]
pub mod app;
mod base;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(fuzzing)]
pub mod fuzzing;
mod geometry;
mod hydro;
mod input;
mod output;
pub mod project;
mod verdict;

pub use base::diagnostic::{Code, Diagnostic};
pub use base::error::{Error, ErrorKind, Result};
pub use base::table_read::{ColumnRead, TableRead};
pub use base::units::{Angle, Millimetres};
pub use base::world::{Cancel, Disk, Memory, Progress, World};
pub use geometry::mesh::Mesh;
pub use geometry::solid::{Body, Runner};
pub use hydro::rotor::{Rotor, Station};
pub use hydro::section::Section;
pub use hydro::{bem, design, polar};
pub use input::spec::{Keys, Model, Spec};
pub use output::export;
pub use project::import::{ImportReport, Imported, import};
pub use project::{Build, Format, Project, Sweep};
