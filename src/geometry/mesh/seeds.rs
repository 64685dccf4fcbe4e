//! Evenly spaced points inside a face, in its chart, which keep its triangles regular.

use super::sizing::{CELL, Sizing, steps};
use crate::base::numeric::{evenly, extent, lerp};
use crate::geometry::solid::FaceName;
use crate::geometry::solid::brep::{Analytic, Dome, InnerSpace, MetricSpace, Vector2};
use crate::geometry::solid::polygon::{crossings, segments};
use std::collections::HashSet;

/// The points that lie well inside `loops`.
pub(super) fn inside(
    surface: &Analytic,
    name: FaceName,
    loops: &[Vec<Vector2>],
    sizing: Sizing,
) -> Vec<Vector2> {
    match surface {
        Analytic::Plane { .. } if sizing.max_edge.is_infinite() => Vec::new(),
        Analytic::Plane { .. } => lattice(loops, [CELL * sizing.max_edge; 2]),
        Analytic::Cylinder { radius, .. } => lattice(loops, sizing.cylinder_cell(*radius, name)),
        Analytic::Dome { dome, .. } => rings(dome, loops, sizing),
    }
}

/// Equal cells over the face's bounding box, no larger than `cell`.
fn lattice(loops: &[Vec<Vector2>], cell: [f64; 2]) -> Vec<Vector2> {
    let bounds = [0, 1].map(|axis| extent(loops[0].iter().map(|point| point[axis])));
    let counts = [0, 1].map(|axis| steps(bounds[axis][1] - bounds[axis][0], cell[axis]));
    let at = |axis: usize, index: usize| {
        lerp(bounds[axis][0], bounds[axis][1], index as f64 / counts[axis] as f64)
    };
    let index = |axis: usize, value: f64| {
        (value - bounds[axis][0]) / (bounds[axis][1] - bounds[axis][0]) * counts[axis] as f64
    };

    // Each point of the outline rules out the lattice's nearest.
    let mut crowded = HashSet::new();
    for ends in loops.iter().flat_map(|path| segments(path)) {
        let [from, to] = ends.map(|end| Vector2::new(index(0, end.x), index(1, end.y)));
        let along = evenly(0.0, 1.0, steps(from.distance(to), 0.2) + 1)
            .map(|share| from + (to - from) * share);
        crowded.extend(along.map(|point| (point.x.round() as usize, point.y.round() as usize)));
    }

    let mut points = Vec::new();
    for i in 1..counts[0] {
        let mut cuts: Vec<f64> = loops.iter().flat_map(|path| crossings(path, at(0, i))).collect();
        cuts.sort_by(f64::total_cmp);
        for within in cuts.chunks_exact(2) {
            let rows = index(1, within[0]).ceil() as usize..=index(1, within[1]) as usize;
            points.extend(
                rows.filter(|&j| !crowded.contains(&(i, j)))
                    .map(|j| Vector2::new(at(0, i), at(1, j))),
            );
        }
    }
    points
}

/// Arcs between the two meridians of a dome's face, at the steps of those meridians.
fn rings(dome: &Dome, loops: &[Vec<Vector2>], sizing: Sizing) -> Vec<Vector2> {
    let (outline, slant) = (&loops[0], dome.slant());
    let on_rim = |point: &Vector2| point.magnitude() > (1.0 - 1e-9) * slant;
    let rim: Vec<Vector2> = outline.iter().copied().filter(on_rim).collect();
    let turns = rim.windows(2).map(|pair| pair[0].perp_dot(pair[1]).atan2(pair[0].dot(pair[1])));
    let (start, sweep) = (rim[0].y.atan2(rim[0].x), turns.sum::<f64>());
    let top = extent(outline.iter().map(|point| point.magnitude() / slant))[0];
    let count = steps(1.0 - top, sizing.dome_step(dome));

    let mut points = Vec::new();
    for v in evenly(top, 1.0, count + 1).take(count).skip(1) {
        let around = steps(sweep.abs(), sizing.dome_angle(dome, dome.meridian(v).0));
        let angles = evenly(start, start + sweep, around + 1).take(around).skip(1);
        points.extend(angles.map(|angle| Vector2::new(angle.cos(), angle.sin()) * (v * slant)));
    }
    let margin = 0.5 * slant * sizing.dome_step(dome);
    for hole in &loops[1..] {
        let clear = |point: &Vector2| hole.iter().all(|edge| edge.distance(*point) > margin);
        points.retain(|point| {
            crossings(hole, point.x).partition_point(|&y| y < point.y) % 2 == 0 && clear(point)
        });
    }
    points
}
