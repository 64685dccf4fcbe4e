//! The runner and its duct as named surfaces: ASCII STL, in metres.

use super::CfdConditions;
use crate::base::parallel;
use crate::base::units::{at_least, rounded};
use crate::geometry::solid::FaceName;
use crate::{Body, Error, Mesh, Millimetres, Result, Runner};
use nalgebra::Vector3;

/// The longest edge unless `cfd.max_edge` gives one, as a share of the diameter.
const DEFAULT_EDGE: f64 = 0.02;
/// Half a gigabyte of text.
const MOST_TRIANGLES: f64 = 2e6;
/// Triangles on an area of the longest edge squared.
const TRIANGLES_PER_SQUARE: f64 = 5.0;

/// How far points are moved off the hub and the tip at most, as a share of their radius.
const ROUGHNESS: f64 = 5e-6;

pub(super) const RUNNER: [FaceName; 5] = [
    FaceName::Hub,
    FaceName::PressureSide,
    FaceName::SuctionSide,
    FaceName::TrailingEdge,
    FaceName::Tip,
];

/// The runner's and the duct's, which comes with its area in mm². `max_edge` is at prototype size.
pub(super) fn meshes(
    runner: &Runner,
    duct: Option<(&Body, f64)>,
    max_edge: Option<f64>,
    conditions: &CfdConditions,
) -> Result<(Mesh, Option<Mesh>)> {
    let area = runner.area_mm2() + duct.map_or(0.0, |(_, area)| area);
    let edge = max_edge.map_or(DEFAULT_EDGE * conditions.diameter, |edge| edge * conditions.scale);
    let least = Millimetres((TRIANGLES_PER_SQUARE * area / MOST_TRIANGLES).sqrt()).metres();
    if edge < least {
        let cause =
            format!("edges so short would take more than {} triangles", rounded(MOST_TRIANGLES, 1));
        let remedy = format!("make it at least {} m", at_least(least / conditions.scale, 2));
        return Err(Error::input(cause, remedy).key("cfd.max_edge"));
    }
    let mesh = |body| Mesh::of_body(body, runner.tolerance(), Some(Millimetres::from_metres(edge)));
    Ok((mesh(runner.body())?, duct.map(|(body, _)| mesh(body)).transpose()?))
}

/// One `solid` for each name. Corners keep all their digits: with six, OpenFOAM finds illegal
/// triangles at the trailing edge.
pub(super) fn ascii_stl(mesh: &Mesh, names: &[FaceName]) -> String {
    let points = points(mesh);
    let lines = parallel::map(&points, |p| format!("vertex {:e} {:e} {:e}\n", p.x, p.y, p.z));
    let facet = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|corner| points[corner as usize]);
        let n = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        let [a, b, c] = triangle.map(|corner| &lines[corner as usize]);
        format!(
            "facet normal {:.6} {:.6} {:.6}\nouter loop\n{a}{b}{c}endloop\nendfacet\n",
            n.x, n.y, n.z
        )
    };
    let solid = |&name: &FaceName| {
        let named = mesh.triangles().iter().zip(mesh.surfaces()).filter(|(_, face)| **face == name);
        let facets = parallel::text(&named.map(|pair| *pair.0).collect::<Vec<_>>(), facet);
        format!("solid {0}\n{facets}endsolid {0}\n", name.as_str())
    };
    names.iter().map(solid).collect()
}

/// The vertices in metres. On a cylinder, whole rows of edges and triangles share a plane, and
/// OpenFOAM's surfaceCheck takes its own rounding errors there for intersections. So the points of
/// hub, tip and duct move along their radii, each by its own amount and far less than the mesh's
/// tolerance.
fn points(mesh: &Mesh) -> Vec<Vector3<f64>> {
    let mut on_cylinder = vec![false; mesh.vertices().len()];
    for (triangle, _) in mesh
        .triangles()
        .iter()
        .zip(mesh.surfaces())
        .filter(|(_, face)| matches!(face, FaceName::Hub | FaceName::Tip | FaceName::Duct))
    {
        triangle.iter().for_each(|&corner| on_cylinder[corner as usize] = true);
    }
    let point = |(index, &[x, y, z]): (usize, &[f64; 3])| {
        // The sine of a square has no period and no even steps.
        let stretch =
            if on_cylinder[index] { 1.0 + ROUGHNESS * (index as f64).powi(2).sin() } else { 1.0 };
        Vector3::new(stretch * x, stretch * y, z) / 1e3
    };
    mesh.vertices().iter().enumerate().map(point).collect()
}
