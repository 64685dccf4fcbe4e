//! A rotor to a kit for CFD: named surfaces, domains with gmsh scripts, and an OpenFOAM case.
//!
//! All of them describe the same water, about the same runner. Nothing here runs a mesher or a
//! solver, and there is no support, bed or free surface.
//!
//! The OpenFOAM case is steady, in the rotor's frame, and meshes one blade's sector between
//! periodic planes. Its dictionaries are the fixed files in `case/`: all that follows from the
//! design is in `system/parameters`, `system/points` and `system/blockMeshDict`, and none of the
//! user's text is in those.

mod block_mesh;
mod conditions;
mod earlier;
mod gmsh;
mod grid;
mod parameters;
mod setup;
mod surface;
mod wetted;

pub use conditions::{CfdConditions, CfdPoint, CfdRequest};
pub(crate) use earlier::Earlier;
#[cfg(feature = "cli")]
pub(crate) use earlier::OVERWRITE_REMEDY;
pub use grid::Fineness;

use crate::geometry::solid::{Body, FaceName, Ring, Water};
use crate::output::export::{self, folder::File};
use crate::{Code, Diagnostic, Millimetres, Result, Rotor, Spec};
use grid::Grid;
use wetted::Wetted;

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
const POINTS: &str = "system/points";

/// A kit, ready to be written. Lengths are metres at the simulated size.
pub(crate) struct Kit {
    pub(crate) files: Vec<File>,
    pub(crate) conditions: CfdConditions,
    pub(crate) points: Vec<CfdPoint>,
    pub(crate) trailing_edge: f64,
    pub(crate) blockage: f64,
    pub(crate) triangles: usize,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Kit {
    pub(crate) fn new(spec: &Spec, rotor: &Rotor, request: &CfdRequest) -> Result<Self> {
        let (conditions, points) = conditions::of(spec, rotor, request)?;
        let wetted = Wetted::new(spec, rotor, request.model)?;
        let (runner, ring) = (&wetted.runner, wetted.duct.as_ref());
        let extent = runner.axial_extent_mm().map(|z| Millimetres(z).metres());
        let flume = spec.model.channel_area.filter(|_| request.model);
        let grid = Grid::new(rotor, conditions.scale, extent, flume, request.mesh)?;
        let duct = ring.map(|ring| ring.body(rotor.name())).transpose()?;
        let with_area = duct.as_ref().zip(ring.map(Ring::area_mm2));
        let (mesh, duct_mesh) = surface::meshes(runner, with_area, spec.cfd.max_edge, &conditions)?;

        let water = Water::new(runner, ring.zip(duct.as_ref()), grid.domain())?;
        let trailing_edge = wetted.trailing_edge().metres();
        let mut files: Vec<File> = vec![
            file(RUNNER_SURFACE, surface::ascii_stl(&mesh, &surface::RUNNER)),
            file(
                "setup.json",
                setup::text(rotor, &conditions, &points, &grid, water.turning_zone()),
            ),
            file(PARAMETERS, parameters::text(rotor, &conditions, &points[0], &grid)),
            file(POINTS, parameters::points(rotor, &conditions, &points)),
            file("system/blockMeshDict", block_mesh::dictionary(&grid)),
        ];
        let mut warnings = warnings(rotor, &grid);
        let mut domain = |stem: &str, volumes: &[(&str, &Body)]| -> Result<()> {
            let bodies: Vec<&Body> = volumes.iter().map(|volume| volume.1).collect();
            let step = export::step::several(&format!("{} {stem}", rotor.name()), &bodies)?;
            let script = gmsh::script(stem, volumes, &grid, trailing_edge);
            files.extend([(format!("{stem}.step"), step), file(&format!("{stem}.geo"), script)]);
            Ok(())
        };
        domain("fluid", &[("fluid", &water.whole()?)])?;
        let [turning, still] = water.sliding()?;
        domain("sliding", &[("rotor", &turning), ("stator", &still)])?;
        match water.sector() {
            Ok(sector) => domain("sector", &[("fluid", &sector)])?,
            Err(error) => {
                let cause = format!("sector.step is left out, because {}", error.cause());
                warnings.push(Diagnostic::new(Code::NotExported, cause, error.remedy()));
            }
        }
        if let Some(duct_mesh) = &duct_mesh {
            files.push(file(DUCT_SURFACES[0], surface::ascii_stl(duct_mesh, &[FaceName::Duct])));
            files.push(file(DUCT_SURFACES[1], surface::ascii_stl(&mesh, &[FaceName::Tip])));
        }
        files.extend(FIXED_FILES.map(|(path, text)| {
            let more = DUCT_ENTRIES.iter().find(|entry| duct.is_some() && entry.0 == path);
            // A checkout on Windows may have given them line ends that a shell cannot read.
            file(path, [text, more.map_or("", |entry| entry.1)].concat().replace('\r', ""))
        }));
        Ok(Self {
            files,
            conditions,
            points,
            trailing_edge,
            blockage: (grid.tip_radius / grid.far_radius()).powi(2),
            triangles: duct_mesh.iter().chain([&mesh]).map(|mesh| mesh.triangles().len()).sum(),
            warnings,
        })
    }
}

fn file(path: &str, text: String) -> File {
    (path.into(), text.into_bytes())
}

fn warnings(rotor: &Rotor, grid: &Grid) -> Vec<Diagnostic> {
    let diffuser = rotor.diffuser().map(|_| {
        let cause = "the case has no duct, because [diffuser] gives no shape: it simulates the \
                     bare rotor, with less power than the analysis";
        let remedy = "draw the duct with diffuser.length, in place of diffuser.area_ratio or \
                      diffuser.exit_diameter";
        Diagnostic::new(Code::NotExported, cause, remedy).key("diffuser.area_ratio")
    });
    let gap = grid.duct.filter(|duct| duct.across_gap < grid.effort.cells_across_gap).map(|duct| {
        let cause = format!("the mesh has only {:.1} cells across the tip's gap", duct.across_gap);
        let remedy = "widen diffuser.gap, or take a finer mesh";
        Diagnostic::new(Code::NotExported, cause, remedy).key("diffuser.gap")
    });
    diffuser.into_iter().chain(gap).collect()
}
