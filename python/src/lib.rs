//! `hydroloft._core`: the library's `Project` for Python. Results cross as the command's JSON, and
//! the typed package around this module turns them into dicts, arrays and warnings.

mod tables;
mod work;

use hydroloft::project::{CfdRequest, Geometry, PolarReport, PolarRequest};
use hydroloft::{Format, Section, Sweep};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;
use work::{Worker, json, raised};

type Numbers = Option<Vec<f64>>;

#[pyclass(frozen, module = "hydroloft._core")]
struct Project {
    project: hydroloft::Project,
    worker: Worker,
}

#[pymethods]
impl Project {
    /// From the file at `path`, unless its `text` is given.
    #[new]
    fn new(
        path: PathBuf,
        text: Option<&str>,
        settings: Vec<String>,
        tables: HashMap<String, Vec<u8>>,
    ) -> PyResult<Self> {
        let worker = Worker::default();
        worker.hold(tables);
        let project = match text {
            Some(text) => hydroloft::Project::parse_in(worker.world(), text, path, &settings),
            None => hydroloft::Project::open_in(worker.world(), path, &settings),
        };
        Ok(Self { project: project.map_err(raised)?, worker })
    }

    /// Lets this project and its variants read these tables by their names.
    fn hold(&self, tables: HashMap<String, Vec<u8>>) {
        self.worker.hold(tables);
    }

    fn with_settings(&self, settings: Vec<String>) -> PyResult<Self> {
        let project = self.project.with(settings).map_err(raised)?;
        Ok(Self { project, worker: self.worker.clone() })
    }

    /// The arguments that make this project again.
    fn source(&self) -> (PathBuf, &str, Vec<String>) {
        let spec = self.project.spec();
        (spec.path().into(), spec.text(), spec.settings().into())
    }

    fn name(&self) -> &str {
        self.project.spec().name()
    }

    fn design(&self, py: Python) -> PyResult<String> {
        self.worker.json(py, || self.project.design())
    }

    fn analyze(
        &self,
        py: Python,
        lists: (Numbers, Numbers, Numbers),
        flags: (bool, bool),
        generator_rpm: Option<f64>,
        beside: (Vec<PathBuf>, Vec<String>),
    ) -> PyResult<String> {
        let mut sweep = Sweep::default();
        (sweep.beside, sweep.columns) = beside;
        (sweep.tsr, sweep.rpm, sweep.speed) = lists;
        (sweep.spanwise, sweep.model) = flags;
        sweep.generator_rpm = generator_rpm;
        self.worker.json(py, || self.project.analyze(&sweep))
    }

    fn energy(&self, py: Python) -> PyResult<String> {
        self.worker.json(py, || self.project.energy())
    }

    fn measure(&self, py: Python, path: PathBuf, columns: Vec<String>) -> PyResult<String> {
        self.worker.json(py, || self.project.measure_columns(&path, &columns))
    }

    fn compare(&self, py: Python, choices: Vec<Vec<String>>, model: bool) -> PyResult<String> {
        let compare =
            if model { hydroloft::Project::compare_models } else { hydroloft::Project::compare };
        self.worker.json(py, || compare(&self.project, &choices))
    }

    fn optimize(
        &self,
        py: Python,
        goal: Option<&str>,
        vary: Vec<String>,
        file: Option<PathBuf>,
    ) -> PyResult<String> {
        let mut search = hydroloft::project::Search::default();
        search.goal = serde_json::from_value(goal.into())
            .map_err(|error| PyValueError::new_err(format!("goal: {error}")))?;
        search.vary = vary;
        self.worker.json(py, || {
            let found = self.project.optimize(&search)?;
            file.iter().try_for_each(|path| found.save(path)).map(|()| found)
        })
    }

    fn check(&self, py: Python) -> PyResult<String> {
        self.worker.json(py, || Ok(self.project.build()?.report().clone()))
    }

    fn build(
        &self,
        py: Python,
        folder: Option<PathBuf>,
        formats: Option<Vec<String>>,
    ) -> PyResult<String> {
        let folder = folder.unwrap_or_else(|| self.project.usual_folder());
        let parsed = |names: Vec<String>| names.iter().map(|name| name.parse()).collect();
        let formats: Vec<Format> =
            formats.map_or(Ok(Format::USUAL.into()), parsed).map_err(raised)?;
        self.worker.json(py, || self.project.save(&folder, &formats))
    }

    /// The file, and the build's report.
    fn export(&self, py: Python, format: &str) -> PyResult<(Vec<u8>, String)> {
        let format = format.parse().map_err(raised)?;
        let (bytes, build) = self.worker.run(py, || {
            let (build, mut bytes) = (self.project.build()?, Vec::new());
            build.write(format, &mut bytes)?;
            Ok((bytes, build))
        })?;
        Ok((bytes, json(build.report())?))
    }

    /// The vertices as 64-bit numbers and the triangles as 32-bit indices, in native byte order.
    fn mesh(&self, py: Python) -> PyResult<(Vec<u8>, Vec<u8>)> {
        let mesh = self.worker.run(py, || self.project.mesh())?;
        let vertices = mesh.vertices().iter().flatten().flat_map(|value| value.to_ne_bytes());
        let triangles = mesh.triangles().iter().flatten().flat_map(|index| index.to_ne_bytes());
        Ok((vertices.collect(), triangles.collect()))
    }

    fn cfd(
        &self,
        py: Python,
        folder: PathBuf,
        mesh: &str,
        rates: (Vec<f64>, Vec<f64>),
        flags: (bool, bool),
    ) -> PyResult<String> {
        let mut case = CfdRequest::default();
        case.mesh = serde_json::from_value(mesh.into())
            .map_err(|error| PyValueError::new_err(format!("mesh: {error}")))?;
        ((case.rpm, case.tsr), case.model) = (rates, flags.0);
        self.worker.json(py, || self.project.cfd_kit(&case)?.save(&folder, flags.1))
    }
}

#[pyfunction]
fn polar(
    py: Python,
    name: &str,
    lists: (Numbers, Numbers),
    transition: (Option<f64>, Option<f64>),
) -> PyResult<String> {
    let (worker, mut request) = (Worker::default(), PolarRequest::default());
    (request.reynolds, request.alpha) = lists;
    (request.ncrit, request.transition) = transition;
    worker.json(py, || PolarReport::of(worker.world(), name, &request))
}

#[pyfunction]
fn section(name: &str) -> PyResult<String> {
    json(&Geometry::of(&Section::find(name, "").map_err(raised)?))
}

#[pyfunction]
fn import_rotor(
    py: Python,
    file: PathBuf,
    folder: PathBuf,
    settings: Vec<String>,
) -> PyResult<String> {
    let worker = Worker::default();
    worker.json(py, || hydroloft::import(worker.world(), &file, &settings)?.save(&folder))
}

#[pyfunction]
fn schema() -> String {
    hydroloft::Project::schema().to_string()
}

/// Runs a command line, and gives its exit status.
#[pyfunction]
fn run(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| hydroloft::cli::run(arguments))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{Project, import_rotor, polar, run, schema, section};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
