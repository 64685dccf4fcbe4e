//! gmsh scripts: each reads one domain's STEP file, names its faces, and sizes its mesh.
//!
//! gmsh does not read the faces' names from STEP, but it numbers the faces in the file's order.
//! The script checks each number against points of its face, and stops if they do not agree.

use super::grid::Grid;
use crate::Millimetres;
use crate::base::units::rounded;
use crate::geometry::solid::brep::TruckFace;
use crate::geometry::solid::{Body, FaceName};
use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// On the blade's sides, as a multiple of the OpenFOAM case's cell. A cube holds five tetrahedra.
const BLADE_CELL: f64 = 2.0;
/// On the blade's edges, the cell is half of that, or this multiple of the trailing edge if less.
const CELL_PER_EDGE: f64 = 3.0;
/// It is never less than this share of the cell on the sides.
const FINEST_EDGE_CELL: f64 = 0.125;
/// In the near wake, as a multiple of the case's cell around the disc.
const WAKE_CELL: f64 = 1.5;
/// Along the wall of a narrow gap, the cell is the gap's width times this, over the case's number
/// of cells across it.
const GAP_CELL: f64 = 4.0;

/// The names that the scripts' fixed part reads. Those that a domain lacks are empty lists.
const NAMES: [FaceName; 13] = [
    FaceName::Hub,
    FaceName::PressureSide,
    FaceName::SuctionSide,
    FaceName::TrailingEdge,
    FaceName::Tip,
    FaceName::Duct,
    FaceName::Inlet,
    FaceName::Outlet,
    FaceName::FarField,
    FaceName::InterfaceRotor,
    FaceName::InterfaceStator,
    FaceName::Periodic1,
    FaceName::Periodic2,
];

fn number(value: f64) -> String {
    rounded(value, 7)
}

/// The script for `stem.step`, which holds these `volumes` under their names. `trailing_edge` is
/// in metres.
pub(super) fn script(
    stem: &str,
    volumes: &[(&str, &Body)],
    grid: &Grid,
    trailing_edge: f64,
) -> String {
    let shells = volumes.iter().flat_map(|(_, body)| body.shells());
    let faces: Vec<&TruckFace> = shells.flat_map(|shell| shell.iter()).collect();
    let mut tags: BTreeMap<FaceName, Vec<String>> = NAMES.map(|name| (name, vec![])).into();
    for (tag, face) in (1..).zip(&faces) {
        tags.entry(face.surface().name).or_default().push(tag.to_string());
    }
    let mut lines = vec![format!("// Meshes {stem}.step in metres. Run: gmsh -3 {stem}.geo\n")];
    lines.extend(sizes(grid, trailing_edge));
    lines.push(format!(
        "\nSetFactory(\"OpenCASCADE\");\nGeometry.OCCTargetUnit = \"M\";\nMerge \"{stem}.step\";\n"
    ));
    for (name, tags) in &tags {
        let name = name.as_str();
        lines.push(format!("{name}[] = {{{}}};", tags.join(", ")));
        if !tags.is_empty() {
            lines.push(format!("Physical Surface(\"{name}\") = {{{name}[]}};"));
        }
    }
    for (tag, (name, _)) in (1..).zip(volumes) {
        lines.push(format!("Physical Volume(\"{name}\") = {{{tag}}};"));
    }
    if !tags[&FaceName::Periodic1].is_empty() {
        lines.push(format!(
            "Periodic Surface {{periodic_2[]}} = {{periodic_1[]}} \
             Rotate {{{{0, 0, 1}}, {{0, 0, 0}}, {}}};",
            TAU / grid.blades as f64
        ));
    }
    let probes: Vec<String> = faces.iter().map(|face| probes(face)).collect();
    lines.push("\n// Three points on the edges of each face, in the order of the faces.".into());
    lines.push(format!("probes[] = {{\n{}\n}};\n", probes.join(",\n")));
    lines.push(include_str!("mesh.geo").replace('\r', ""));
    lines.join("\n")
}

/// The numbers that the fixed part reads, and that a user may change.
fn sizes(grid: &Grid, trailing_edge: f64) -> impl Iterator<Item = String> {
    let (tip, effort) = (grid.tip_radius, grid.effort);
    let blade = BLADE_CELL * grid.blade_cell;
    let edge = (CELL_PER_EDGE * trailing_edge).clamp(FINEST_EDGE_CELL * blade, blade / 2.0);
    let wake = WAKE_CELL * effort.disc_cell * tip;
    let gap = grid.duct.map_or(grid.far_radius() - tip, |duct| duct.gap);
    let duct = grid.duct.map_or(wake, |duct| BLADE_CELL * duct.cell).min(wake);
    let sizes = [
        ("blade_cell", blade, "on the blade's sides"),
        ("edge_cell", edge, "on the blade's edges"),
        ("hub_cell", (grid.hub_radius / 4.0).clamp(edge, 2.0 * blade), "on the hub"),
        ("duct_cell", duct, "on a duct"),
        ("gap_cell", (GAP_CELL * gap / effort.cells_across_gap).max(edge), "around the tips' path"),
        ("wake_cell", wake, "around the disc and in the near wake"),
        (
            "far_cell",
            (8.0 * wake).max(grid.far_radius() / 8.0).min(grid.far_radius() / 4.0),
            "far away",
        ),
        ("growth", effort.tetrahedra_growth, "how much a cell grows for each metre from a wall"),
        ("tip_radius", tip, "of the runner"),
        ("wake_radius", grid.outer_radius + 0.15 * tip, "of the near wake"),
        ("wake_start", grid.planes[1], "its upstream end"),
        ("wake_end", grid.planes[2], "its downstream end"),
    ];
    sizes.into_iter().map(|(name, size, what)| format!("{name} = {}; // {what}", number(size)))
}

fn probes(face: &TruckFace) -> String {
    let outline = &face.absolute_boundaries()[0];
    let middle = |third: usize| {
        let curve = outline[third * outline.len() / 3].curve();
        let [from, to] = curve.range();
        let point = curve.point(from.midpoint(to));
        [point.x, point.y, point.z]
    };
    let coordinates = [0, 1, 2].into_iter().flat_map(middle);
    let metres = coordinates.map(|mm| format!("{:.7}", Millimetres(mm).metres()));
    metres.collect::<Vec<_>>().join(", ")
}
