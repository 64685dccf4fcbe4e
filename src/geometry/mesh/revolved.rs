//! Faces of revolution, as grids of meridians and circles.
//!
//! Meridians with the same knots are divided alike, and so are all circles. So the two sides of a
//! duct cannot cross where it is thinner than the tolerance.

use super::sector::Sector;
use super::sizing::{CELL, Sizing, steps};
use crate::base::numeric::{evenly, extent, lerp};
use crate::geometry::solid::brep::spline::{SplineCurve, point_on};
use crate::geometry::solid::brep::{Boundary, Coedge, Curve, Face, InnerSpace, MetricSpace};
use crate::geometry::solid::brep::{Place, Surface};
use std::f64::consts::TAU;
use truck_geometry::prelude::{Matrix3, Rad, Transform};

/// The share of the tolerance that a step along a meridian may use.
const ALONG: f64 = 0.5;
/// A curved meridian has at least so many steps, and each is halved at most so many times.
const LEAST_STEPS: usize = 16;
const MOST_HALVINGS: u8 = 12;

/// How one face is divided.
pub(super) struct Grid<'a> {
    face: &'a Face,
    /// The meridian's parameters.
    stops: Vec<f64>,
    /// The greatest step round the axis, in radians.
    angle: f64,
}

impl<'a> Grid<'a> {
    /// One for each face of revolution.
    pub(super) fn all(boundary: &'a Boundary, sizing: Sizing) -> Vec<Self> {
        let meridian = |face: &'a Face| match &face.surface {
            Surface::Revolved(curve) => Some((face, curve)),
            _ => None,
        };
        let faces: Vec<_> = boundary.faces.iter().filter_map(meridian).collect();
        let points = faces.iter().flat_map(|(_, curve)| curve.control_points());
        let widest = extent(points.map(|point| point.x.hypot(point.y)))[1];
        let grid = |&(face, own): &(&'a Face, &SplineCurve)| {
            let curves = faces.iter().map(|pair| pair.1);
            let alike: Vec<_> = curves.filter(|curve| curve.knot_vec() == own.knot_vec()).collect();
            Self { face, stops: stops(&alike, sizing), angle: sizing.turning_angle(widest) }
        };
        faces.iter().map(grid).collect()
    }

    /// At most, for a face that goes a third of the way round.
    pub(super) fn triangles(&self) -> f64 {
        2.0 * self.stops.len() as f64 * TAU / 3.0 / self.angle
    }

    pub(super) fn add_to(&self, sector: &mut Sector<'a>) {
        let boundary = sector.boundary;
        let is_circle = |step: &Coedge| matches!(boundary.edges[step.edge].curve, Curve::Conic(_));
        let mut outline = self.face.loops[0].clone();
        let start = usize::from(is_circle(&outline[0]));
        outline.rotate_left(start);
        let side = |step: &Coedge| {
            let [from, to] = boundary.edges[step.edge].curve.range();
            let around: Vec<f64> = evenly(from, to, steps(to - from, self.angle) + 1).collect();
            sector.divide(step.edge, if is_circle(step) { &around } else { &self.stops });
            [sector.along(&[*step]), vec![boundary.ends(*step)[1]]].concat()
        };
        let sides: Vec<Vec<Place>> = outline.iter().map(side).collect();

        let [along, around] = [0, 1].map(|side| sides[side].len() - 1);
        let mut rows = vec![sides[0].clone()];
        for j in 1..around {
            let [from, to] = [0, j].map(|j| sector.position(sides[1][j]));
            let turn = Matrix3::from_angle_z(Rad(to.y.atan2(to.x) - from.y.atan2(from.x)));
            let mut row = vec![sides[3][around - j]];
            for &node in &sides[0][1..along] {
                let point = turn.transform_point(sector.position(node));
                row.push(sector.node(point, self.face.repeats));
            }
            row.push(sides[1][j]);
            rows.push(row);
        }
        rows.push(sides[2].iter().rev().copied().collect());
        let cells = rows.windows(2).flat_map(|pair| pair[0].windows(2).zip(pair[1].windows(2)));
        let triangles = cells.flat_map(|(a, b)| [[a[0], a[1], b[1]], [a[0], b[1], b[0]]]);
        sector.cover(self.face, triangles.collect());
    }
}

/// Parameters between which the chords of all these curves are close and short enough.
fn stops(curves: &[&SplineCurve], sizing: Sizing) -> Vec<f64> {
    let fits = |curve: &SplineCurve, from: f64, to: f64| {
        let [a, b] = [from, to].map(|t| point_on(curve, t));
        let sag = |t: f64| (point_on(curve, t) - a).cross(b - a).magnitude() / a.distance(b);
        a.distance(b) <= CELL * sizing.max_edge
            && evenly(from, to, 7).all(|t| sag(t) <= ALONG * sizing.tolerance)
    };
    let least = LEAST_STEPS.min(curves[0].control_points().len() - 3);
    let mut ahead: Vec<(f64, u8)> = evenly(1.0, 0.0, least + 1).map(|t| (t, 0)).collect();
    let mut done: Vec<f64> = ahead.pop().map(|first| first.0).into_iter().collect();
    while let Some((next, halvings)) = ahead.pop() {
        let last = done[done.len() - 1];
        if halvings == MOST_HALVINGS || curves.iter().all(|curve| fits(curve, last, next)) {
            done.push(next);
        } else {
            ahead.extend([(next, halvings + 1), (lerp(last, next, 0.5), halvings + 1)]);
        }
    }
    done
}
