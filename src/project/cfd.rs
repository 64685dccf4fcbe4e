//! The kit for CFD: named surfaces, domains for any mesher, and an OpenFOAM case.

pub use crate::output::cfd::{CfdConditions, CfdPoint, CfdRequest, Fineness};

use super::Project;
use crate::TableRead;
use crate::output::cfd::{Earlier, Kit};
use crate::output::export::folder;
use crate::{Diagnostic, Result};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// One point to simulate. By default, the prototype at its design point on the coarse mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// How fine the mesh is.
    pub mesh: Fineness,
    /// Runs the same blade at this rpm.
    pub rpm: Option<f64>,
    /// Runs it at this tip speed ratio, unless `rpm` is given.
    pub tsr: Option<f64>,
    /// The printed model in its fluid and its flume, in place of the prototype.
    pub model: bool,
    /// Deletes the mesh and results of an earlier run in the folder.
    pub overwrite: bool,
}

/// What `cfd` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CfdCase {
    /// Where the kit was saved. It is empty for a kit in memory.
    pub folder: String,
    /// How fine the meshes are.
    pub mesh: Fineness,
    /// The size, the fluid and the first point.
    pub conditions: CfdConditions,
    /// The rates of turn, in the order in which they are solved.
    pub points: Vec<CfdPoint>,
    /// The least thickness of the blade's trailing edge, at the simulated size.
    pub trailing_edge: f64,
    /// The rotor's swept area over the domain's cross-section.
    pub blockage: f64,
    /// The number of triangles in the surfaces.
    pub triangles: usize,
    /// The kit's files, from its folder.
    pub files: Vec<String>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// What the user should know about the design, and what the kit leaves out.
    #[serde(flatten, serialize_with = "crate::base::diagnostic::with_lines")]
    #[cfg_attr(test, schemars(with = "crate::base::diagnostic::Warnings"))]
    pub diagnostics: Vec<Diagnostic>,
}

/// All that a flow solver needs, as files in memory.
///
/// ```
/// use hydroloft::project::{CfdRequest, Project};
///
/// let mut request = CfdRequest::default();
/// request.tsr = vec![1.2, 1.6, 2.0];
/// let kit = Project::open("examples/hk10.toml")?.cfd_kit(&request)?;
/// assert!(kit.files().iter().any(|(path, _)| path == "fluid.step"));
/// # Ok::<(), hydroloft::Error>(())
/// ```
#[derive(Clone)]
pub struct CfdKit {
    report: CfdCase,
    files: Vec<folder::File>,
    /// The design's own files, which saving must not replace.
    inputs: Vec<PathBuf>,
}

impl std::fmt::Debug for CfdKit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("CfdKit").field(&self.report).finish()
    }
}

impl CfdKit {
    /// What the kit simulates, and its warnings.
    pub fn report(&self) -> &CfdCase {
        &self.report
    }

    /// Each file's path, with forward slashes, and its bytes. One that starts with `#!` is a
    /// script, and should be made executable.
    pub fn files(&self) -> &[(String, Vec<u8>)] {
        &self.files
    }

    /// The files of [`Self::files`], without a copy.
    pub fn into_files(self) -> Vec<(String, Vec<u8>)> {
        self.files
    }

    /// Writes the kit into `folder` on the disk: all of its files, or none.
    ///
    /// # Errors
    /// If the folder holds another OpenFOAM case, or the meshes or results of an earlier run.
    /// `overwrite` deletes those meshes and results.
    pub fn save(&self, folder: impl AsRef<Path>, overwrite: bool) -> Result<CfdCase> {
        let folder = folder.as_ref();
        let earlier = Earlier::in_folder(folder, overwrite)?;
        folder::replace(folder, &self.files, &self.inputs)?;
        earlier.delete(&self.files)?;
        Ok(CfdCase { folder: folder.display().to_string(), ..self.report.clone() })
    }
}

impl Project {
    /// Makes the kit for CFD, and writes nothing. A domain that cannot be made is left out, with a
    /// warning that says why.
    pub fn cfd_kit(&self, request: &CfdRequest) -> Result<CfdKit> {
        self.run(|| {
            let kit = Kit::new(self.spec(), self.rotor()?, request)?;
            let report = CfdCase {
                folder: String::new(),
                mesh: request.mesh,
                conditions: kit.conditions,
                points: kit.points,
                trailing_edge: kit.trailing_edge,
                blockage: kit.blockage,
                triangles: kit.triangles,
                files: kit.files.iter().map(|(name, _)| name.clone()).collect(),
                tables: self.tables(),
                diagnostics: self.diagnostics(kit.warnings)?,
            };
            Ok(CfdKit { report, files: kit.files, inputs: self.context().inputs() })
        })
    }

    /// Writes the kit for one point into `folder` on the disk: all of its files, or none.
    pub fn cfd(&self, simulation: &Simulation, folder: impl AsRef<Path>) -> Result<CfdCase> {
        let Simulation { mesh, rpm, tsr, model, overwrite } = *simulation;
        let [tsr, rpm] = [tsr.filter(|_| rpm.is_none()), rpm].map(Vec::from_iter);
        self.cfd_kit(&CfdRequest { mesh, model, tsr, rpm })?.save(folder, overwrite)
    }
}
