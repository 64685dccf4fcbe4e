//! Plots, file formats, the report, the drawing and the CFD case.
//!
//! Each writer is handed what it shows, and gives the same bytes for the same input.

pub(crate) mod cfd;
pub mod export;
pub(crate) mod plot;
