//! The root fillet, as sections that flare from the blade's own down to the hub.
//!
//! It starts one radius out from the root and ends one radius up the blade, tangent to both. Where
//! the blade stands square to the hub that is a quarter circle. It is mitred at the trailing edge.

use super::BladeShape;
use super::brep::{InnerSpace, Vector2};
use super::loft::Sections;
use super::polygon;

/// The length of a cubic Bézier curve's handles that makes a quarter of a unit circle.
const HANDLE: f64 = 0.552_284_749_8;
/// Half the stretch of u over which the root's direction is averaged.
const WINDOW: f64 = 0.02;

pub(super) struct Fillet<'a> {
    blade: &'a BladeShape,
    radius: f64,
    /// The first two control points: how far out from the root and how far up, in radii.
    foot: [(f64, f64); 2],
}

impl<'a> Fillet<'a> {
    pub(super) fn tangent(blade: &'a BladeShape, radius: f64) -> Self {
        Self { blade, radius, foot: [(1.0, 0.0), (1.0 - HANDLE, 0.0)] }
    }

    /// For a blade on its own, on which a tangent fillet would end in an edge of no thickness.
    /// This one meets the hub at 40°.
    pub(super) fn blunt(blade: &'a BladeShape, radius: f64) -> Self {
        Self { blade, radius, foot: [(0.5, 0.0), (0.2, 0.25)] }
    }

    /// The radius at which the blade takes over.
    pub(super) fn top(&self) -> f64 {
        self.blade.hub_radius_mm() + self.radius
    }

    /// Whether it stays clear of itself where the root is hollow.
    pub(super) fn is_simple(&self) -> bool {
        let advances = |v: f64| {
            let (flared, bare) = (self.polygon(v, 64), self.blade.polygon(self.radius(v), 64));
            let mut steps = polygon::segments(&flared).zip(polygon::segments(&bare));
            polygon::is_simple(&flared) && steps.all(|([a, b], [c, d])| (b - a).dot(d - c) > 0.0)
        };
        [0.0, 0.3, 0.6].into_iter().all(advances)
    }

    /// On both sides of the root, the offset that a fillet of unit radius covers.
    fn offsets(&self, us: &[f64]) -> Vec<[Vector2; 2]> {
        let hub = self.blade.hub_radius_mm();
        let with_edge = us.iter().chain(&[1.0]);
        // Below zero, u goes on round the nose onto the other side.
        let reach: Vec<f64> =
            with_edge.flat_map(|u| [-WINDOW, WINDOW].map(|w| u * (1.0 - WINDOW) + w)).collect();
        let points = self.blade.sides(hub, &reach.iter().map(|u| u.abs()).collect::<Vec<_>>());
        let right_of = |along: Vector2| Vector2::new(along.y, -along.x).normalize();
        let normals = |i: usize| {
            let point = |k: usize, side: usize| points[k][side ^ usize::from(reach[k] < 0.0)];
            let along = |side| point(2 * i + 1, side) - point(2 * i, side);
            [right_of(along(0)), right_of(-along(1))]
        };

        let [suction, pressure] = points[points.len() - 1];
        let back = right_of(pressure - suction);
        let to_mitre =
            normals(us.len()).map(|side| (side + back) / (1.0 + side.dot(back)).max(0.5) - side);
        let offset = |(i, u): (usize, &f64)| {
            let share = (u * std::f64::consts::FRAC_PI_2).sin().powi(12);
            let normals = normals(i);
            [0, 1].map(|side| normals[side] + to_mitre[side] * share)
        };
        us.iter().enumerate().map(offset).collect()
    }
}

fn bernstein(t: f64) -> [f64; 4] {
    let s = 1.0 - t;
    [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t]
}

/// From the hub at 0 to the blade at 1, each point follows a cubic Bézier curve in (θ, r, z).
impl Sections for Fillet<'_> {
    fn breaks(&self) -> &[f64] {
        &[0.0, 0.5, 1.0]
    }

    fn radius(&self, v: f64) -> f64 {
        let [_, second, third, fourth] = bernstein(v);
        self.blade.hub_radius_mm()
            + self.radius * (second * self.foot[1].1 + third * (1.0 - HANDLE) + fourth)
    }

    fn sides(&self, v: f64, us: &[f64]) -> Vec<[Vector2; 2]> {
        let (hub, top, r) = (self.blade.hub_radius_mm(), self.top(), self.radius(v));
        let step = 1e-2 * self.radius;
        let [root, below, end, above] =
            [hub, top - step, top, top + step].map(|r| self.blade.sides(r, us));
        let offsets = self.offsets(us);
        let weights = bernstein(v);
        let flare = self.radius * (weights[0] * self.foot[0].0 + weights[1] * self.foot[1].0);
        let here = |point: Vector2, from: f64| Vector2::new(point.x * r / from, point.y);

        let point = |i: usize, side: usize| {
            let rise = (here(above[i][side], top + step) - here(below[i][side], top - step))
                / (2.0 * step);
            here(root[i][side] * (weights[0] + weights[1]) + offsets[i][side] * flare, hub)
                + here(end[i][side], top) * (weights[2] + weights[3])
                - rise * (weights[2] * HANDLE * self.radius)
        };
        (0..us.len()).map(|i| [point(i, 0), point(i, 1)]).collect()
    }
}
