//! A build's files, into a folder on the disk.

use super::leftovers::Earlier;
use super::{Build, Format, Project, Report};
use crate::Result;
use crate::output::export::{self, folder};
use std::path::Path;

pub(super) const REPORT: &str = "report.json";

impl Build {
    /// Writes these formats and report.json into a folder on the disk: all of the files, or none.
    /// It never replaces a file that the design reads.
    pub fn save(&self, folder: impl AsRef<Path>, formats: &[Format]) -> Result<Report> {
        let (folder, inputs) = (folder.as_ref(), self.project.context().inputs());
        let mut files = self.files(formats)?;
        let mut report = self.report.clone();
        report.files = files.iter().map(|file| file.0.clone()).chain([REPORT.into()]).collect();
        let earlier = Earlier::in_folder(folder, &report.files, &inputs);
        report.earlier_files = earlier.left();
        report.diagnostics.extend(earlier.warning());
        if formats.contains(&Format::Aerodyn) {
            report.diagnostics.extend(export::aerodyn::diagnostics(self.project.rotor()?));
        }
        files.push((REPORT.into(), export::json(&report)?));
        folder::replace(folder, &files, &inputs)?;
        earlier.remove_surplus();
        Ok(report)
    }
}

impl Project {
    /// [`Self::build`], and then [`Build::save`].
    pub fn save(&self, folder: impl AsRef<Path>, formats: &[Format]) -> Result<Report> {
        // STEP needs no mesh, so it need not wait for one.
        let steps = || formats.contains(&Format::Step).then(|| self.step_files()).transpose();
        self.build_beside(|| steps().map(drop))?.save(folder, formats)
    }
}
