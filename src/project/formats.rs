//! A build's files: in memory, to a writer, or into a folder.

use super::leftovers::Earlier;
use super::{Build, Project, Report};
use crate::base::parallel;
use crate::output::export;
use crate::output::export::folder::{self, File};
use crate::verdict::check;
use crate::{Error, Mesh, Result};
use std::io::{Cursor, Write};
use std::path::Path;
use std::str::FromStr;

pub(super) const REPORT: &str = "report.json";

/// A kind of file that a [`Build`] can be written as. It parses from its name in `--formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// runner.step: one solid, for CAD
    #[cfg_attr(feature = "cli", value(alias = "stp"))]
    Step,
    /// runner.stl: one closed mesh
    Stl,
    /// sections.dxf: each station's section, at model size
    Dxf,
    /// blade.csv: radius, chord and twist
    Csv,
    /// runner.3mf: the mesh, and each part's, as it lies on a printer's bed
    #[cfg_attr(feature = "cli", value(name = "3mf"))]
    ThreeMf,
    /// report.html: 3D view, plots and checks
    Html,
    /// curves/: x y z rows of each station, to loft by yourself
    Curves,
    /// aerodyn/: AeroDyn v15 blade and airfoil files
    Aerodyn,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name.to_lowercase().as_str() {
            "step" | "stp" => Self::Step,
            "stl" => Self::Stl,
            "dxf" => Self::Dxf,
            "csv" => Self::Csv,
            "3mf" => Self::ThreeMf,
            "html" => Self::Html,
            "curves" => Self::Curves,
            "aerodyn" => Self::Aerodyn,
            _ => {
                let remedy = "give step, stl, dxf, csv, 3mf, html, curves or aerodyn";
                return Err(Error::input(format!("there is no format \"{name}\""), remedy));
            }
        })
    }
}

impl Build {
    /// The name and the bytes of each file of these formats, in one order whatever was asked.
    pub fn files(&self, formats: &[Format]) -> Result<Vec<(String, Vec<u8>)>> {
        self.completed(formats, Vec::new())
    }

    /// The same, where the files of some of the formats are `made` already.
    fn completed(&self, formats: &[Format], mut made: ByFormat) -> Result<Vec<File>> {
        let is_missing = |format: Format| made.iter().all(|other| other.0 != format);
        let rest = self.project.make(formats, is_missing, Some(self))?;
        made.extend(rest);
        made.sort_by_key(|pair| pair.0);
        Ok(made.into_iter().flat_map(|pair| pair.1).collect())
    }

    /// Writes the whole runner's file in this format. A format that is a folder comes as a zip.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<()> {
        let mut files = self.files(&[format])?;
        let is_folder = matches!(format, Format::Curves | Format::Aerodyn);
        let bytes = if is_folder { zipped(&files)? } else { files.swap_remove(0).1 };
        Ok(out.write_all(&bytes)?)
    }

    /// What the HTML report shows.
    pub(crate) fn page(&self) -> Result<export::html::Page<'_>> {
        let Self { project, report } = self;
        Ok(export::html::Page {
            spec: project.spec(),
            rotor: project.rotor()?,
            runner: project.runner()?,
            mesh: project.mesh()?,
            parts: project.printed()?,
            summary: project.summary()?,
            mass: &report.solid.mass,
            test: &report.test_conditions,
            loads: &report.loads,
            energy: report.energy.as_ref(),
            checks: &report.checks,
            diagnostics: &report.diagnostics,
        })
    }

    /// Writes these formats and report.json into a folder on the disk: all of the files, or none.
    /// It never replaces a file that the design reads.
    pub fn save(&self, folder: impl AsRef<Path>, formats: &[Format]) -> Result<Report> {
        self.save_files(folder.as_ref(), formats, self.files(formats)?)
    }

    fn save_files(
        &self,
        folder: &Path,
        formats: &[Format],
        mut files: Vec<File>,
    ) -> Result<Report> {
        let names = files.iter().map(|file| file.0.clone()).chain([REPORT.into()]).collect();
        let mut report = Report { files: names, ..self.report.clone() };
        let inputs = self.project.context().inputs();
        let earlier = Earlier::in_folder(folder, &report.files, &inputs);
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

type ByFormat = Vec<(Format, Vec<File>)>;

impl Project {
    /// [`Self::build`] and [`Build::save`], but sooner: the files are made while the checks run.
    pub fn save(&self, folder: impl AsRef<Path>, formats: &[Format]) -> Result<Report> {
        let mut made = ByFormat::new();
        let build = self.build_beside(|| {
            let (of_mesh, of_solid) = rayon::join(
                || self.printed().and_then(|_| self.make(formats, Format::is_meshed, None)),
                || self.make(formats, |format| !format.is_meshed() && format != Format::Html, None),
            );
            made.extend(of_mesh?.into_iter().chain(of_solid?));
            Ok(())
        })?;
        build.save_files(folder.as_ref(), formats, build.completed(formats, made)?)
    }

    /// The files of those `formats` that are wanted. Only the report needs a `build`.
    fn make(
        &self,
        formats: &[Format],
        is_wanted: impl Fn(Format) -> bool,
        build: Option<&Build>,
    ) -> Result<ByFormat> {
        let mut wanted: Vec<Format> =
            formats.iter().copied().filter(|&one| is_wanted(one)).collect();
        wanted.sort_unstable();
        wanted.dedup();
        parallel::try_map(&wanted, |&format| Ok((format, self.run(|| format.files(self, build))?)))
    }
}

/// These files as one archive.
pub(crate) fn zipped(files: &[File]) -> Result<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = zip::write::SimpleFileOptions::DEFAULT;
        archive.start_file(name, options).map_err(std::io::Error::from)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish().map_err(std::io::Error::from)?.into_inner())
}

impl Format {
    /// What is written unless the user chooses.
    pub const USUAL: &[Self] =
        &[Self::Step, Self::Stl, Self::Dxf, Self::Csv, Self::ThreeMf, Self::Html];

    fn is_meshed(self) -> bool {
        matches!(self, Self::Stl | Self::ThreeMf)
    }

    /// The whole runner's file comes first.
    fn files(self, project: &Project, build: Option<&Build>) -> Result<Vec<File>> {
        let (spec, rotor, runner) = (project.spec(), project.rotor()?, project.runner()?);
        // A blade that is printed in pieces is written whole too, for CAD.
        let uncut = runner.split().and_then(|split| split.whole_blade.as_ref());
        let printed = if self.is_meshed() { project.printed()? } else { &[] };
        let others = || printed.iter().filter(|part| part.name != "runner");
        match self {
            Self::Step => {
                let parts = runner.to_print().filter(|part| part.name != "runner");
                let bodies = std::iter::once(("runner", runner.body()))
                    .chain(parts.map(|part| (part.name.as_str(), &part.body)))
                    .chain(uncut.map(|blade| ("blade", blade)));
                let step = |(name, body)| Ok((format!("{name}.step"), export::step::bytes(body)?));
                bodies.map(step).collect()
            }
            Self::Stl => {
                let uncut = uncut
                    .map(|blade| Mesh::of_body(blade, runner.tolerance(), None))
                    .transpose()?;
                uncut.as_ref().map(check::watertight).transpose()?;
                let meshes = std::iter::once(("runner", project.mesh()?))
                    .chain(others().map(|part| (part.name.as_str(), &*part.mesh)))
                    .chain(uncut.as_ref().map(|blade| ("blade", blade)));
                let stl = |(name, mesh)| (format!("{name}.stl"), export::stl::bytes(mesh));
                Ok(meshes.map(stl).collect())
            }
            Self::Dxf => {
                let (blade, model) = (runner.blade(), &spec.model);
                let draw = |out: &mut Vec<u8>| export::dxf::write_shape(rotor, blade, model, out);
                Ok(vec![file("sections.dxf", draw)?])
            }
            Self::ThreeMf => {
                let mesh = project.mesh()?;
                let whole = printed.iter().find(|part| part.name == "runner");
                let pose = whole.map_or_else(|| mesh.standing(), |whole| whole.pose);
                let posed = std::iter::once(("runner", mesh, pose))
                    .chain(others().map(|part| (part.name.as_str(), &*part.mesh, part.pose)));
                let package = |(name, mesh, pose)| {
                    file(format!("{name}.3mf"), |out| {
                        export::threemf::write_posed(mesh, name, pose, out)
                    })
                };
                posed.map(package).collect()
            }
            Self::Curves => Ok(export::curves::files(rotor, runner.blade(), &spec.model)),
            Self::Csv => Ok(vec![file("blade.csv", |out| export::blade_csv::write(rotor, out))?]),
            Self::Aerodyn => {
                let hub_mm3 = runner.volume_mm3() - runner.blade_volume_mm3();
                export::aerodyn::files(rotor, hub_mm3 / spec.model.mm_per_metre().powi(3))
            }
            Self::Html => {
                let report = |build: &Build| {
                    file("report.html", |out| export::html::write(&build.page()?, out))
                };
                build.map(report).into_iter().collect()
            }
        }
    }
}

fn file(name: impl Into<String>, write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<File> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok((name.into(), bytes))
}
