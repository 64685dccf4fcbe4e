//! One design and all that follows from it: what every front calls.
//!
//! Each result serialises to the JSON of its command, and carries its [`Diagnostic`]s, each once.
//! Errors point at the design file's line. Nothing is made before it is asked for, or made twice.
//!
//! ```
//! use hydroloft::{Format, Project, Sweep};
//!
//! let project = Project::open("examples/hk10.toml")?.with(["rotor.blades=3"])?;
//! let curve = project.analyze(&Sweep::tsr(1.0..=3.0, 5))?;
//! assert!(curve.summary.peak_cp > 0.3);
//!
//! let build = project.build()?;
//! for warning in build.diagnostics() {
//!     eprintln!("{}: {warning}", warning.code);
//! }
//! let mut step = Vec::new();
//! build.write(Format::Step, &mut step)?;
//! assert!(step.starts_with(b"ISO-10303-21;"));
//! # Ok::<(), hydroloft::Error>(())
//! ```

mod analyze;
#[cfg(test)]
mod answers;
mod beside;
mod build;
mod cfd;
mod compare;
mod design;
mod energy;
mod formats;
pub(crate) mod import;
mod leftovers;
mod measure;
mod optimize;
mod page;
mod polar;
mod save;
mod section;
mod verdict;

pub use crate::verdict::check::{Check, Status};
pub use crate::verdict::purchases::Purchase;
pub use crate::verdict::structure::{
    Bending, Envelope, LoadCase, Loads, Mass, Materials, Member, Properties, Stress, TestConditions,
};
pub use beside::BesidePoint;
pub use {analyze::*, build::*, cfd::*, compare::*, design::*, energy::*};
pub use {formats::*, measure::*, optimize::*, polar::*, section::*};

use crate::base::world::Context;
use crate::hydro::bem::{Analysis, Summary};
use crate::output::export::folder;
use crate::{Diagnostic, Keys, Mesh, Result, Rotor, Runner, Spec, World};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A valid design, and what has been made of it so far. Clones share that.
#[derive(Clone)]
pub struct Project(Arc<Made>);

struct Made {
    spec: Spec,
    rotor: OnceLock<Rotor>,
    summary: OnceLock<Summary>,
    runner: OnceLock<Runner>,
    mesh: OnceLock<Arc<Mesh>>,
    printed: OnceLock<Vec<crate::geometry::mesh::Printed>>,
    steps: OnceLock<Vec<folder::File>>,
    energy: OnceLock<Option<Energy>>,
}

impl From<Spec> for Project {
    fn from(spec: Spec) -> Self {
        let (rotor, summary, runner, mesh, printed, steps, energy) = Default::default();
        Self(Arc::new(Made { spec, rotor, summary, runner, mesh, printed, steps, energy }))
    }
}

impl std::fmt::Debug for Project {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Project").field(&self.spec().name()).finish()
    }
}

impl Project {
    /// A commented design file that builds as it is, with no warning.
    pub const STARTER: &str = include_str!("starter.toml");

    /// The JSON Schema of the design file.
    pub fn schema() -> serde_json::Value {
        crate::input::spec::schema()
    }

    /// A design of the latest edition with just these keys. Paths start from the working folder.
    pub fn new(keys: Keys) -> Result<Self> {
        let settings: Vec<String> = keys.into_iter().collect();
        let text = format!("edition = {}\n", crate::input::spec::Edition::LATEST as u8);
        Spec::parse_with(&Context::disk(), &text, Path::new("design"), &settings).map(Self::from)
    }

    /// Opens a design file on the disk.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Spec::read(path).map(Self::from)
    }

    /// Opens a design file in `world`. It may be valid only with its `KEY=VALUE` settings.
    pub fn open_in(
        world: Arc<dyn World>,
        path: impl AsRef<Path>,
        settings: &[String],
    ) -> Result<Self> {
        Spec::read_with(&Context::new(world), path.as_ref(), settings).map(Self::from)
    }

    /// The same from the file's text. `path` need not exist: it gives the default name, the folder
    /// that other paths start from, and the place that errors name.
    pub fn parse_in(
        world: Arc<dyn World>,
        text: &str,
        path: impl AsRef<Path>,
        settings: &[String],
    ) -> Result<Self> {
        Spec::parse_with(&Context::new(world), text, path.as_ref(), settings).map(Self::from)
    }

    /// This design with some keys changed, given as [`Keys`] or each as `KEY=VALUE`. It shares this
    /// one's polars.
    pub fn with(&self, settings: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        self.spec().with(settings).map(Self::from)
    }

    /// The design's keys.
    pub fn spec(&self) -> &Spec {
        &self.0.spec
    }

    /// The designed rotor, at prototype size.
    pub fn rotor(&self) -> Result<&Rotor> {
        self.once(&self.0.rotor, || crate::hydro::design::rotor(self.spec()))
    }

    /// The solid, at model size.
    pub fn runner(&self) -> Result<&Runner> {
        self.once(&self.0.runner, || Runner::loft(self.rotor()?, &self.spec().model))
    }

    /// The solid's closed mesh.
    pub fn mesh(&self) -> Result<&Mesh> {
        self.shared_mesh().map(Arc::as_ref)
    }

    fn shared_mesh(&self) -> Result<&Arc<Mesh>> {
        let runner = self.runner()?;
        self.once(&self.0.mesh, || {
            let mesh = Mesh::of(runner, runner.tolerance())?;
            crate::verdict::check::watertight(&mesh).map(|()| Arc::new(mesh))
        })
    }

    /// Where this design's files go unless the user names a folder: `output/NAME`.
    pub fn usual_folder(&self) -> PathBuf {
        folder::of_design(self.spec().name())
    }

    /// The landmarks of the prototype's curve.
    pub(crate) fn summary(&self) -> Result<&Summary> {
        self.once(&self.0.summary, || Analysis::of(self.rotor()?).summary())
    }

    /// The fastest flow that the part must survive.
    fn extreme_speed(&self) -> Result<f64> {
        let spec = self.spec();
        let of_test = spec.model.flow.speed;
        if spec.gives("model.speed") && !spec.is_in_river() {
            return Ok(of_test);
        }
        Ok(crate::input::site::max_speed(spec)?.max(of_test))
    }

    fn context(&self) -> &Context {
        self.spec().context()
    }

    /// The warnings of the design file and of its blade, and then `more`, each once.
    fn diagnostics(&self, more: impl IntoIterator<Item = Diagnostic>) -> Result<Vec<Diagnostic>> {
        let of_blade = self.rotor()?.diagnostics().iter().cloned();
        Ok(Diagnostic::distinct(self.spec().diagnostics().into_iter().chain(of_blade).chain(more)))
    }

    /// What has been read from the design's tables. Their paths start from its folder.
    pub(crate) fn tables(&self) -> Vec<crate::TableRead> {
        let mut tables = self.context().tables();
        for table in &mut tables {
            let path = Path::new(&table.file);
            let inside = path.strip_prefix(self.spec().folder()).unwrap_or(path);
            table.file = inside.display().to_string().replace('\\', "/");
        }
        tables
    }

    /// Runs `job` unless it is cancelled, and points its errors at the design file's lines.
    fn run<T>(&self, job: impl FnOnce() -> Result<T>) -> Result<T> {
        self.context().check_cancelled()?;
        job().map_err(|error| self.spec().locate(error))
    }

    /// No lock is held while it is made, because `make` may hand its thread to other work.
    fn once<'a, T>(
        &self,
        cell: &'a OnceLock<T>,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<&'a T> {
        match cell.get() {
            Some(made) => Ok(made),
            None => self.run(make).map(|made| cell.get_or_init(|| made)),
        }
    }
}
