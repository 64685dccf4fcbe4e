//! The formats of a build, and their files in memory.

use super::Build;
use crate::base::parallel;
use crate::output::export;
use crate::output::export::drawing::Subject;
use crate::output::export::folder::File;
use crate::verdict::check;
use crate::{Error, Mesh, Result};
use std::io::{Cursor, Write};
use std::str::FromStr;

/// A kind of file that a [`Build`] can be written as. It parses from its name in `--formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Format {
    /// `runner.step`, and one for each part.
    Step,
    /// `runner.stl`, and one for each part.
    Stl,
    /// `sections.dxf`.
    Dxf,
    /// `blade.csv`.
    Csv,
    /// `runner.3mf`, and one for each part.
    ThreeMf,
    /// `report.html`.
    Html,
    /// The folder `curves`.
    Curves,
    /// The folder `aerodyn`.
    Aerodyn,
    /// `drawing.dxf` and `drawing.svg`.
    Drawing,
    /// `inspection.csv`.
    Inspection,
    /// `assembly.step`.
    Assembly,
}

impl Format {
    /// Every format, in the order of their files.
    pub const ALL: &[Self] = &[
        Self::Step,
        Self::Stl,
        Self::Dxf,
        Self::Csv,
        Self::ThreeMf,
        Self::Html,
        Self::Curves,
        Self::Aerodyn,
        Self::Drawing,
        Self::Inspection,
        Self::Assembly,
    ];

    /// What is written unless the user chooses.
    pub const USUAL: &[Self] =
        &[Self::Step, Self::Stl, Self::Dxf, Self::Csv, Self::ThreeMf, Self::Html];

    /// The word that it parses from.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// Its files and what they are for, in one line.
    pub fn summary(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Step => ("step", "runner.step: one solid, for CAD"),
            Self::Stl => ("stl", "runner.stl: one closed mesh"),
            Self::Dxf => ("dxf", "sections.dxf: each station's section, at model size"),
            Self::Csv => ("csv", "blade.csv: radius, chord and twist"),
            Self::ThreeMf => ("3mf", "runner.3mf: each part as it lies on a printer's bed"),
            Self::Html => ("html", "report.html: 3D view, plots and checks"),
            Self::Curves => ("curves", "curves/: x y z rows of each station, to loft by yourself"),
            Self::Aerodyn => ("aerodyn", "aerodyn/: AeroDyn v15 blade and airfoil files"),
            Self::Drawing => ("drawing", "drawing.dxf, drawing.svg: a drawing with dimensions"),
            Self::Inspection => ("inspection", "inspection.csv: points to measure a made part at"),
            Self::Assembly => ("assembly", "assembly.step: each part, rod and pin in its place"),
        }
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let word = if name.eq_ignore_ascii_case("stp") { "step" } else { name };
        let found = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(word));
        found.copied().ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            let remedy = format!("give one of: {}", names.join(", "));
            Error::input(format!("there is no format \"{name}\""), remedy)
        })
    }
}

#[cfg(feature = "cli")]
impl clap::ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        let value = clap::builder::PossibleValue::new(self.name()).help(self.summary());
        Some(value.aliases((*self == Self::Step).then_some("stp")))
    }
}

impl super::Project {
    /// The runner and each part. A blade that is printed in pieces is written whole too, for CAD.
    pub(super) fn step_files(&self) -> Result<&Vec<File>> {
        let runner = self.runner()?;
        let uncut = runner.split().and_then(|split| split.whole_blade.as_ref());
        let parts = runner.to_print().filter(|part| part.name != "runner");
        let bodies = std::iter::once(("runner", runner.body()))
            .chain(parts.map(|part| (part.name.as_str(), &part.body)))
            .chain(uncut.map(|blade| ("blade", blade)));
        let step = |(name, body)| Ok((format!("{name}.step"), export::step::bytes(body)?));
        self.once(&self.0.steps, || bodies.map(step).collect())
    }
}

impl Build {
    /// The name and the bytes of each file of these formats, in one order whatever was asked.
    pub fn files(&self, formats: &[Format]) -> Result<Vec<(String, Vec<u8>)>> {
        let wanted: Vec<_> = Format::ALL.iter().filter(|one| formats.contains(one)).collect();
        let made = parallel::try_map(&wanted, |&&one| self.project.run(|| self.files_of(one)))?;
        Ok(made.into_iter().flatten().collect())
    }

    /// Writes the whole runner's file in this format, or the drawing's DXF. A format that is a
    /// folder comes as a zip.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<()> {
        let mut files = self.files(&[format])?;
        let is_folder = matches!(format, Format::Curves | Format::Aerodyn);
        let bytes = if is_folder { zipped(&files)? } else { files.swap_remove(0).1 };
        Ok(out.write_all(&bytes)?)
    }

    /// The whole runner's file comes first.
    fn files_of(&self, format: Format) -> Result<Vec<File>> {
        let project = &self.project;
        let (spec, rotor, runner) = (project.spec(), project.rotor()?, project.runner()?);
        let uncut = runner.split().and_then(|split| split.whole_blade.as_ref());
        let printed = project.printed()?;
        let others = || printed.iter().filter(|part| part.name != "runner");
        match format {
            Format::Step => project.step_files().cloned(),
            Format::Stl => {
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
            Format::Dxf => {
                let (blade, model) = (runner.blade(), &spec.model);
                let draw = |out: &mut Vec<u8>| export::dxf::write_shape(rotor, blade, model, out);
                Ok(vec![file("sections.dxf", draw)?])
            }
            Format::ThreeMf => {
                let mesh = project.mesh()?;
                let whole = printed.iter().find(|part| part.name == "runner");
                let pose = whole.map_or_else(|| mesh.standing(), |whole| whole.pose);
                let posed = std::iter::once(("runner", mesh, pose))
                    .chain(others().map(|part| (part.name.as_str(), &*part.mesh, part.pose)));
                let package = |(name, mesh, pose)| {
                    file(format!("{name}.3mf"), |out| {
                        export::threemf::write_posed(mesh, name, pose, spec.model.bed, out)
                    })
                };
                posed.map(package).collect()
            }
            Format::Curves => Ok(export::curves::files(rotor, runner.blade(), &spec.model)),
            Format::Csv => Ok(vec![file("blade.csv", |out| export::blade_csv::write(rotor, out))?]),
            Format::Aerodyn => {
                let hub_mm3 = runner.volume_mm3() - runner.blade_volume_mm3();
                let hub_volume = hub_mm3 / spec.model.mm_per_metre().powi(3);
                let polars = rotor.polars(|r| export::aerodyn::reynolds_range(rotor, r))?;
                Ok(export::aerodyn::files(rotor, &polars, hub_volume))
            }
            Format::Html => {
                Ok(vec![file("report.html", |out| export::html::write(&self.page()?, out))?])
            }
            Format::Drawing => {
                let (mesh, report) = (project.mesh()?, &self.report);
                let (mass_g, warnings) = (report.solid.mass.mass_g, report.diagnostics.len());
                let subject = Subject {
                    spec,
                    rotor,
                    runner,
                    mesh,
                    parts: printed,
                    purchases: &report.purchases,
                    mass_g,
                    warnings,
                };
                let [dxf, svg] = export::drawing::files(&subject)?;
                Ok(vec![("drawing.dxf".into(), dxf), ("drawing.svg".into(), svg)])
            }
            Format::Inspection => Ok(vec![(
                "inspection.csv".into(),
                export::inspection::csv(rotor, &spec.model, runner).into(),
            )]),
            Format::Assembly => {
                Ok(vec![("assembly.step".into(), export::step::assembly(runner, spec.name())?)])
            }
        }
    }
}

/// These files as one archive.
pub(crate) fn zipped(files: &[File]) -> Result<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let mode = if bytes.starts_with(b"#!") { 0o755 } else { 0o644 };
        let options = zip::write::SimpleFileOptions::DEFAULT.unix_permissions(mode);
        archive.start_file(name, options).map_err(std::io::Error::from)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish().map_err(std::io::Error::from)?.into_inner())
}

fn file(name: impl Into<String>, write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<File> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok((name.into(), bytes))
}
