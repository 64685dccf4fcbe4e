//! A rotor to an OpenFOAM case, its named surfaces and its fluid domain.
//!
//! The case is steady, in the rotor's frame, and meshes one blade's sector between periodic
//! planes. Its dictionaries are the fixed files in `case/`: all that follows from the design is in
//! `system/parameters` and `system/blockMeshDict`, and none of the user's text is in either.
//! Nothing here runs OpenFOAM, and there is no support, bed or free surface.

mod block_mesh;
mod earlier;
mod grid;
mod parameters;
mod surface;

pub(crate) use earlier::Earlier;
pub use grid::Fineness;

use crate::base::units::{RPM, rounded};
use crate::geometry::solid::{FaceName, Ring, fluid_domain};
use crate::input::spec::{Flow, Rate};
use crate::output::export::{self, folder::File};
use crate::{Code, Diagnostic, Error, Millimetres, Model, Result, Rotor, Runner, Spec};
use grid::Grid;
use serde::Serialize;

macro_rules! fixed_files {
    ($($path:literal),+ $(,)?) => { [$(($path, include_str!(concat!("case/", $path)))),+] };
}

const FIXED_FILES: [(&str, &str); 19] = fixed_files![
    "Allrun",
    "0.orig/U",
    "0.orig/k",
    "0.orig/nut",
    "0.orig/omega",
    "0.orig/p",
    "constant/MRFProperties",
    "constant/transportProperties",
    "constant/turbulenceProperties",
    "system/controlDict",
    "system/decomposeParDict",
    "system/fvOptions",
    "system/fvSchemes",
    "system/fvSolution",
    "system/result.awk",
    "system/snappyHexMeshDict",
    "system/surfaceFeatureExtractDict",
    "system/topoSetDict",
    "case.foam",
];

/// What a duct adds to the end of some of those. OpenFOAM merges entries of one name.
const DUCT_ENTRIES: [(&str, &str); 3] = [
    ("system/controlDict", include_str!("duct/controlDict")),
    ("system/snappyHexMeshDict", include_str!("duct/snappyHexMeshDict")),
    ("system/surfaceFeatureExtractDict", include_str!("duct/surfaceFeatureExtractDict")),
];

const RUNNER_SURFACE: &str = "constant/triSurface/runner.stl";
/// The duct, and the blades' tips, around which the cells are fine enough for the gap.
const DUCT_SURFACES: [&str; 2] = ["constant/triSurface/duct.stl", "constant/triSurface/tips.stl"];

/// The file that marks a folder as one of these cases.
const PARAMETERS: &str = "system/parameters";

/// Far past any rotor's runaway.
const GREATEST_TSR: f64 = 50.0;

/// What to simulate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub(crate) fineness: Fineness,
    /// The model's size and fluid, in place of the prototype's.
    pub(crate) model: bool,
    /// `None` is the design's tip speed ratio.
    pub(crate) rate: Option<Rate>,
}

/// The size, fluid and speed that are simulated, in SI units.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Conditions {
    /// Simulated size over prototype size.
    pub(crate) scale: f64,
    pub(crate) diameter: f64,
    pub(crate) flow: Flow,
    pub(crate) rpm: f64,
    pub(crate) tsr: f64,
}

/// A case, ready to be written.
pub(crate) struct Case {
    pub(crate) files: Vec<File>,
    pub(crate) conditions: Conditions,
    pub(crate) triangles: usize,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Case {
    pub(crate) fn new(spec: &Spec, rotor: &Rotor, request: Request) -> Result<Self> {
        let conditions = Conditions::of(spec, rotor, request)?;
        let model = wetted(&spec.model, &conditions);
        let runner = Runner::loft(rotor, &model).map_err(|error| match error.design_key() {
            Some("model.fillet") if conditions.scale != spec.model.scale => {
                error.hint("these lengths are at prototype size: multiply them by model.scale")
            }
            _ => error,
        })?;
        let extent = runner.axial_extent_mm().map(|z| Millimetres(z).metres());
        let grid = Grid::new(rotor, conditions.scale, extent, request.fineness);
        let ring = rotor.duct().map(|duct| Ring::new(duct, model.mm_per_metre(), 0.0));
        let duct = ring.as_ref().map(|ring| ring.body(rotor.name())).transpose()?;
        let with_area = duct.as_ref().zip(ring.as_ref().map(Ring::area_mm2));
        let (mesh, duct_mesh) =
            surface::meshes(&runner, with_area, spec.cfd_max_edge, &conditions)?;

        let mut fluid = Vec::new();
        export::step::write(&fluid_domain(&runner, duct.as_ref(), grid.domain())?, &mut fluid)?;
        let file = |path: &str, text: String| (path.into(), text.into_bytes());
        let mut files: Vec<File> = vec![
            file(RUNNER_SURFACE, surface::ascii_stl(&mesh, &surface::RUNNER)),
            ("fluid.step".into(), fluid),
            file(PARAMETERS, parameters::text(rotor, &conditions, &grid)),
            file("system/blockMeshDict", block_mesh::dictionary(&grid)),
        ];
        if let Some(duct_mesh) = &duct_mesh {
            files.push(file(DUCT_SURFACES[0], surface::ascii_stl(duct_mesh, &[FaceName::Duct])));
            files.push(file(DUCT_SURFACES[1], surface::ascii_stl(&mesh, &[FaceName::Tip])));
        }
        files.extend(FIXED_FILES.map(|(path, text)| {
            let more = DUCT_ENTRIES.iter().find(|entry| duct.is_some() && entry.0 == path);
            // A checkout on Windows may have given them line ends that a shell cannot read.
            file(path, [text, more.map_or("", |entry| entry.1)].concat().replace('\r', ""))
        }));
        let triangles = duct_mesh.iter().chain([&mesh]).map(|mesh| mesh.triangles().len()).sum();
        Ok(Self { files, conditions, triangles, warnings: warnings(spec, rotor, request, &grid) })
    }
}

impl Conditions {
    fn of(spec: &Spec, rotor: &Rotor, request: Request) -> Result<Self> {
        let (scale, flow) =
            if request.model { (spec.model.scale, spec.model.flow) } else { (1.0, *rotor.flow()) };
        let radius = scale * rotor.tip_radius();
        let rpm_per_tsr = flow.speed / radius / RPM;
        let (rpm, tsr) = match request.rate.unwrap_or(Rate::Tsr(rotor.tsr())) {
            Rate::Rpm(rpm) => (rpm, rpm / rpm_per_tsr),
            Rate::Tsr(tsr) => (tsr * rpm_per_tsr, tsr),
        };
        if !(0.0..=GREATEST_TSR).contains(&tsr) {
            return Err(Error::input(
                format!("a tip speed ratio of {} cannot be simulated", rounded(tsr, 4)),
                format!(
                    "give a --tsr from 0 to {GREATEST_TSR} or an --rpm from 0 to {}, for either \
                     rotation",
                    rounded(GREATEST_TSR * rpm_per_tsr, 3),
                ),
            ));
        }
        Ok(Self { scale, diameter: 2.0 * radius, flow, rpm, tsr })
    }
}

/// The runner that the flow meets: the fillet stays, and what serves only a workshop goes.
fn wetted(model: &Model, conditions: &Conditions) -> Model {
    Model {
        scale: conditions.scale,
        fillet: model.fillet.map(|radius| Millimetres(radius.0 * conditions.scale / model.scale)),
        tolerance: None,
        trailing_edge: None,
        bore: None,
        shaft: None,
        split: false,
        ..model.clone()
    }
}

fn warnings(spec: &Spec, rotor: &Rotor, request: Request, grid: &Grid) -> Vec<Diagnostic> {
    let diffuser = rotor.diffuser().map(|_| {
        let cause = "the case has no duct, because [diffuser] gives no shape: it simulates the \
                     bare rotor, with less power than the analysis";
        let remedy = "draw the duct with diffuser.length, in place of diffuser.area_ratio or \
                      diffuser.exit_diameter";
        Diagnostic::new(Code::NotExported, cause, remedy).key("diffuser.area_ratio")
    });
    let channel = spec.model.channel_area.filter(|_| request.model).map(|_| {
        let cause = "the case has no channel walls, whatever model.channel_area is";
        let remedy = "compare it with the open-water values that `measure` gives";
        Diagnostic::new(Code::NotExported, cause, remedy).key("model.channel_area")
    });
    let gap = grid.duct.filter(|duct| duct.across_gap < grid.effort.cells_across_gap).map(|duct| {
        let cause = format!("the mesh has only {:.1} cells across the tip's gap", duct.across_gap);
        let remedy = "widen diffuser.gap, or take a finer --mesh";
        Diagnostic::new(Code::NotExported, cause, remedy).key("diffuser.gap")
    });
    diffuser.into_iter().chain(channel).chain(gap).collect()
}
