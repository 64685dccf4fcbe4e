//! What an earlier run has left in a case's folder.

use super::{DUCT_SURFACES, PARAMETERS, POINTS};
use crate::output::export::folder::File;
use crate::{Error, Result};
use std::fs;
use std::path::{Path, PathBuf};

/// What `Allrun` makes, besides logs, ranks' folders and saved iterations.
const MADE: [&str; 8] = [
    "result.json",
    "result.part",
    "postProcessing",
    "constant/polyMesh",
    "constant/extendedFeatureEdgeMesh",
    "constant/triSurface/runner.eMesh",
    "constant/triSurface/duct.eMesh",
    "system/ranks",
];

/// What `Allrun` and gmsh make under names that a user might give to files in any other folder.
const MADE_IN_A_CASE: [&str; 5] = ["curve.csv", "points", "fluid.msh", "sliding.msh", "sector.msh"];
/// The domains that a design may lack.
const DOMAINS: [&str; 4] = ["sliding.step", "sliding.geo", "sector.step", "sector.geo"];

pub(crate) const OVERWRITE_REMEDY: &str = "choose another folder, or ask to overwrite them";

/// The meshes, fields, logs and results in a folder. They would not match a new case.
pub(crate) struct Earlier {
    results: Vec<PathBuf>,
    folder: PathBuf,
    /// The earlier kit's files that the new one may lack.
    optional: Vec<&'static str>,
}

impl Earlier {
    /// Refuses a folder that holds some other OpenFOAM case, or holds results unless `overwrite`.
    pub(crate) fn in_folder(folder: &Path, overwrite: bool) -> Result<Self> {
        let is_ours = folder.join(PARAMETERS).is_file();
        if !is_ours && folder.join("system/controlDict").exists() {
            let cause = "this folder holds an OpenFOAM case that hydroloft did not write";
            return Err(Error::input(cause, "choose another folder").in_file(folder));
        }
        let mut found: Vec<PathBuf> = MADE.iter().map(|name| folder.join(name)).collect();
        let has_points = is_ours && folder.join(POINTS).is_file();
        found.extend(MADE_IN_A_CASE.iter().filter(|_| has_points).map(|name| folder.join(name)));
        found.retain(|path| path.exists());
        // Elsewhere a folder named 2024 is the user's own.
        if is_ours {
            let entries =
                fs::read_dir(folder).map_err(|error| Error::from(error).in_file(folder))?;
            let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
            paths.sort();
            found.extend(paths.into_iter().filter(|path| is_from_a_run(path)));
        }
        // Without these marks, a duct.stl or a sector.step is the user's own.
        let parameters = fs::read_to_string(folder.join(PARAMETERS)).unwrap_or_default();
        let ducts = DUCT_SURFACES.into_iter().filter(|_| parameters.contains("\ngapLevel "));
        let optional = ducts.chain(DOMAINS.into_iter().filter(|_| has_points)).collect();
        match found.first().and_then(|path| path.strip_prefix(folder).ok()) {
            Some(first) if !overwrite => Err(Error::input(
                format!(
                    "this folder holds the results of an earlier run, such as {}",
                    first.display()
                ),
                OVERWRITE_REMEDY,
            )
            .in_file(folder)),
            _ => Ok(Self { results: found, folder: folder.into(), optional }),
        }
    }

    /// Deletes them, and the earlier kit's files that the `written` one lacks.
    pub(crate) fn delete(mut self, written: &[File]) -> Result<()> {
        let gone = self.optional.iter().filter(|name| written.iter().all(|file| file.0 != **name));
        let paths = gone.map(|name| self.folder.join(name));
        self.results.extend(paths.filter(|path| path.exists()));
        self.results.iter().try_for_each(|path| {
            let removed =
                if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
            removed.map_err(|error| Error::from(error).in_file(path))
        })
    }
}

fn is_from_a_run(path: &Path) -> bool {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    if path.is_dir() {
        name.trim_start_matches("processor").parse::<u64>().is_ok()
    } else {
        name.starts_with("log.")
    }
}
