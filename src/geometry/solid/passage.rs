//! The hub's cylinder, as one face for each passage between blades.
//!
//! Straight seams run from each root to both rims. They start where nothing stands between the
//! root and the rim, so they hold however far the roots wrap or overlap.

use super::blade::{CORNERS, Root};
use super::brep::{Analytic, Boundary, Coedge, FaceName, InnerSpace, Vector2};
use super::hub::Hub;
use super::polygon::{self, segments};
use crate::base::numeric::{extent, sort_rising};
use std::f64::consts::TAU;

/// The sine of the least angle between a seam and the root.
const LEAST_SINE: f64 = 0.25;

/// The points of a root's polygon from which seams run to the front and to the rear rim, by rising
/// azimuth. A single blade has two to each rim, or its passage would border on itself.
pub(super) struct Seams {
    points: [Vec<usize>; 2],
    azimuths: [Vec<f64>; 2],
}

impl Seams {
    pub(super) fn of(footprint: &[Vector2], radius: f64, blades: usize) -> Self {
        let points =
            [-1.0, 1.0].map(|direction| starts(footprint, direction, TAU * radius, blades));
        let azimuths = points
            .each_ref()
            .map(|points| points.iter().map(|&i| footprint[i].x / radius).collect());
        Self { points, azimuths }
    }

    pub(super) fn cuts(&self) -> Vec<usize> {
        self.points.concat()
    }

    /// Adds the faces, and returns one sector's arcs of the front and of the rear rim.
    pub(super) fn add_faces(
        &self,
        boundary: &mut Boundary,
        root: &Root,
        hub: &Hub,
    ) -> [Vec<Coedge>; 2] {
        let rims = [0, 1].map(|end| boundary.rim(hub.radius, hub.z[end], &self.azimuths[end]));
        let [front, rear] = [0, 1].map(|end| {
            let seam = |(&point, &arc): (&usize, &Coedge)| {
                (point, boundary.line(root.vertex(boundary, point), boundary.ends(arc)[0]), arc)
            };
            self.points[end].iter().zip(&rims[end]).map(seam).collect::<Vec<_>>()
        });
        let mut add = |outline: Vec<Coedge>| {
            boundary.analytic_face(FaceName::Hub, Analytic::about_axis(hub.radius), outline)
        };

        let ((front_left, to_front_left, front_arc), (rear_left, to_rear_left, rear_arc)) =
            (front[0], rear[0]);
        let (front_right, to_front_right, across_front) = front[front.len() - 1];
        let (rear_right, to_rear_right, across_rear) = rear[rear.len() - 1];
        let next_root = [
            &[to_front_left.reversed()],
            &root.clockwise(front_left, rear_left)[..],
            &[to_rear_left],
        ]
        .concat();
        let mut passage = vec![to_front_right, across_front];
        passage.extend(next_root.iter().map(|step| step.shifted(1)));
        passage.extend([across_rear.reversed(), to_rear_right.reversed()]);
        passage.extend(root.clockwise(rear_right, front_right));
        add(passage);

        if front.len() > 1 {
            let ahead = [to_front_left, front_arc, to_front_right.reversed()];
            add([&ahead[..], &root.clockwise(front_right, front_left)].concat());
            let behind = [to_rear_right, rear_arc.reversed(), to_rear_left.reversed()];
            add([&behind[..], &root.clockwise(rear_left, rear_right)].concat());
        }
        rims
    }
}

/// Where seams toward `direction` along z start. A corner is best, because no edge is cut for it.
fn starts(footprint: &[Vector2], direction: f64, circumference: f64, blades: usize) -> Vec<usize> {
    let pitch = circumference / blades as f64;
    let ahead = |a: &usize, b: &usize| {
        (direction * footprint[*a].y).total_cmp(&(direction * footprint[*b].y))
    };
    let open = |&i: &usize| has_clear_view(footprint, i, direction, pitch);
    let corner = CORNERS.into_iter().filter(open).max_by(ahead);
    let first = corner.or_else(|| (0..footprint.len()).max_by(ahead)).unwrap_or(0);
    if blades > 1 {
        return vec![first];
    }
    let spread = |i: &usize| {
        let apart = (footprint[*i].x - footprint[first].x).abs();
        apart.min(pitch - apart)
    };
    let others = (0..footprint.len()).filter(|&i| i != first);
    let farthest = others.clone().filter(open).max_by(|a, b| spread(a).total_cmp(&spread(b)));
    let mut both = vec![first, farthest.or_else(|| others.max_by(ahead)).unwrap_or(0)];
    sort_rising(&mut both, |i| footprint[*i].x);
    both
}

/// Whether a line along z leaves point `i` steeply, and passes every root at a distance.
fn has_clear_view(footprint: &[Vector2], i: usize, direction: f64, pitch: f64) -> bool {
    let (count, point) = (footprint.len(), footprint[i]);
    let along = (footprint[(i + 1) % count] - point).normalize()
        + (point - footprint[(i + count - 1) % count]).normalize();
    if -direction * along.normalize().x < LEAST_SINE {
        return false;
    }
    let [left, right] = extent(footprint.iter().map(|point| point.x));
    let [low, high] = extent(footprint.iter().map(|point| point.y));
    let reach = ((right - left) / pitch).ceil() as i32;
    (-reach..=reach).all(|turn| {
        let from = point + Vector2::unit_x() * (f64::from(turn) * pitch);
        let ray = [from, from + Vector2::unit_y() * (direction * (high - low))];
        let margin = 0.02 * pitch.min(right - left);
        let clear = |side| {
            if turn == 0 {
                !polygon::cross(ray, side)
            } else {
                polygon::distance(ray, side) > margin
            }
        };
        segments(footprint).all(clear)
    })
}
