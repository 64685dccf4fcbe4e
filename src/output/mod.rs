//! Plots, file formats, the report, the drawing and the CFD case.
//!
//! Each writer is handed what it shows, and gives the same bytes for the same input.
//!
//! ```
//! let project = hydroloft::Project::open("examples/hk10.toml")?;
//! let files = project.build()?.files(&[hydroloft::Format::Drawing])?;
//! assert_eq!(files[0].0, "drawing.dxf");
//! # Ok::<(), hydroloft::Error>(())
//! ```

pub(crate) mod cfd;
pub mod export;
pub(crate) mod plot;
