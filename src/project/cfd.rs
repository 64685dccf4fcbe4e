//! Named surfaces, the fluid domain and an OpenFOAM case.

pub use crate::output::cfd::Fineness;

use super::Project;
use crate::input::spec::Rate;
use crate::output::cfd::{Case, Conditions, Earlier, Request};
use crate::output::export::folder;
use crate::{Diagnostic, Result};
use serde::Serialize;
use std::path::Path;

/// What to simulate. By default, the prototype at its design point on the coarse mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// How fine the mesh is.
    pub mesh: Fineness,
    /// Runs the same blade at this rpm.
    pub rpm: Option<f64>,
    /// Runs it at this tip speed ratio, unless `rpm` is given.
    pub tsr: Option<f64>,
    /// The model's size and fluid, in place of the prototype's.
    pub model: bool,
    /// Deletes the mesh and results of an earlier run in the folder.
    pub overwrite: bool,
}

/// What `cfd` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CfdCase {
    folder: String,
    mesh: Fineness,
    pub(crate) conditions: Conditions,
    /// Of the surfaces.
    pub triangles: usize,
    /// What was written, from the case's folder.
    pub files: Vec<String>,
    /// What the user should know about the design, and what the case leaves out.
    #[serde(flatten, serialize_with = "crate::base::diagnostic::with_lines")]
    #[cfg_attr(test, schemars(with = "crate::base::diagnostic::Warnings"))]
    pub diagnostics: Vec<Diagnostic>,
}

impl Project {
    /// Writes a case into `folder` on the disk: all of its files, or none.
    pub fn cfd(&self, simulation: &Simulation, folder: impl AsRef<Path>) -> Result<CfdCase> {
        let (folder, Simulation { mesh, rpm, tsr, model, overwrite }) =
            (folder.as_ref(), *simulation);
        self.run(|| {
            let earlier = Earlier::in_folder(folder, overwrite)?;
            let rate = rpm.map(Rate::Rpm).or(tsr.map(Rate::Tsr));
            let case =
                Case::new(self.spec(), self.rotor()?, Request { fineness: mesh, model, rate })?;
            folder::replace(folder, &case.files, &self.context().inputs())?;
            earlier.delete(&case.files)?;
            Ok(CfdCase {
                folder: folder.display().to_string(),
                mesh,
                conditions: case.conditions,
                triangles: case.triangles,
                files: case.files.into_iter().map(|(name, _)| name).collect(),
                diagnostics: self.diagnostics(case.warnings)?,
            })
        })
    }
}
