//! `system/parameters` and `system/points`: the numbers that the fixed dictionaries and `Allrun`
//! read.

use super::grid::Grid;
use super::{CfdConditions, CfdPoint};
use crate::Rotor;
use crate::base::units::rounded;

/// The inlet's turbulence: its intensity, and its length scale in tip radii. With much less, the
/// wall functions never turn turbulent.
pub(super) const INTENSITY: f64 = 0.03;
pub(super) const EDDY: f64 = 0.01;
const C_MU: f64 = 0.09;

/// The outer wall layer, as a share of the blade's cell.
const OUTER_LAYER: f64 = 0.2;

/// How far the gap's cells reach from the tip, in gaps.
const GAP_REACH: f64 = 1.25;

/// Of the momentum scheme on a mesh without wall layers: see `fvSchemes`.
const CENTRAL_SHARE: f64 = 0.75;
/// As a multiple of the relative speed at the tip.
const SPEED_LIMIT: f64 = 4.0;

fn number(value: f64) -> String {
    rounded(value, 10)
}

fn speed_limit(conditions: &CfdConditions, point: &CfdPoint) -> String {
    number(SPEED_LIMIT * conditions.flow.speed * point.tsr.hypot(1.0))
}

/// A line for each point, with what it changes in `system/parameters`.
pub(super) fn points(rotor: &Rotor, conditions: &CfdConditions, points: &[CfdPoint]) -> String {
    let lines = points.iter().map(|point| {
        let (omega, limit) = (number(point.omega(rotor)), speed_limit(conditions, point));
        format!("{} {omega} {limit}\n", point.name())
    });
    format!("# tsr angularSpeed speedLimit\n{}", lines.collect::<String>())
}

pub(super) fn text(
    rotor: &Rotor,
    conditions: &CfdConditions,
    first: &CfdPoint,
    grid: &Grid,
) -> String {
    let (flow, effort, tip) = (conditions.flow, grid.effort, grid.tip_radius);
    let vector = |x: f64, y: f64, z: f64| format!("({})", [x, y, z].map(number).join(" "));
    let sense = rotor.rotation().sense();
    let k = 1.5 * (INTENSITY * flow.speed).powi(2);
    // A point in the fluid. Odd figures keep it off the cells' faces.
    let (r, z) = (0.9137 * tip, grid.extent[0] - 2.0171 * tip);
    let (sin, cos) = (grid.middle + 0.0056).sin_cos();
    let beyond = 2.0 * grid.far_radius();

    let rotor_and_flow = [
        ("blades", grid.blades.to_string()),
        ("tipRadius", number(tip)),
        ("rotationSense", number(sense)),
        ("angularSpeed", number(first.omega(rotor))),
        ("flowSpeed", number(flow.speed)),
        ("density", number(flow.density)),
        ("viscosity", number(flow.viscosity)),
        ("inletK", number(k)),
        ("inletOmega", number(k.sqrt() / (C_MU.powf(0.25) * EDDY * tip))),
    ];
    let mesh = [
        ("bladeLevel", grid.blade_level.to_string()),
        ("edgeLevel", (grid.blade_level + 1).to_string()),
        ("hubLevel", grid.hub_level.to_string()),
        ("discLevel", grid.disc_level.to_string()),
        ("discStart", vector(0.0, 0.0, grid.extent[0] - 0.15 * tip)),
        ("discEnd", vector(0.0, 0.0, grid.extent[1] + 0.4 * tip)),
        ("discRadius", number(grid.outer_radius + 0.15 * tip)),
        ("cellsBetweenLevels", effort.cells_between_levels.to_string()),
        ("wallLayers", (effort.layers > 0).to_string()),
        ("layerCount", effort.layers.to_string()),
        ("outerLayer", number(OUTER_LAYER * grid.blade_cell)),
        ("thinnestLayers", number(0.1 * OUTER_LAYER * grid.blade_cell)),
        ("pointInFluid", vector(r * cos, r * sin, z)),
        ("rotatingMin", vector(-beyond, -beyond, grid.planes[1])),
        ("rotatingMax", vector(beyond, beyond, grid.planes[2])),
    ];
    let duct = grid.duct.map(|duct| {
        [
            ("ductLevel", duct.level.to_string()),
            ("ductEdgeLevel", (duct.level + 1).to_string()),
            ("gapLevel", duct.gap_level.to_string()),
            ("gapReach", number(GAP_REACH * duct.gap)),
        ]
    });
    let solution = [
        ("centralShare", number(if effort.layers > 0 { 0.0 } else { CENTRAL_SHARE })),
        ("speedLimit", speed_limit(conditions, first)),
        ("iterationsPerRound", effort.iterations_per_round.to_string()),
        ("mostRounds", effort.most_rounds.to_string()),
        ("settlingTolerance", number(effort.settling)),
    ];
    let group = |title: &str, entries: &[(&str, String)]| {
        let lines = entries.iter().map(|(key, value)| format!("{key:<18} {value};\n"));
        format!("// {title}\n{}", lines.collect::<String>())
    };
    [
        group("The rotor and the flow, in SI units. Rotation is about +z.", &rotor_and_flow),
        group(
            "The mesh. A level halves the cells of blockMeshDict.",
            &[&mesh, duct.as_slice().as_flattened()].concat(),
        ),
        group("The solution. Allrun solves in rounds, until the forces settle.", &solution),
    ]
    .join("\n")
}
