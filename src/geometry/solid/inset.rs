//! The section of the core that is printed under a skin.
//!
//! Each side lies the skin's thickness inside the finished one. The core ends where the two sides
//! come too near to be printed, and its nose is a conic that lies inside the true offset. The
//! laminate fills what is left.

use truck_modeling::InnerSpace;

use super::brep::Vector2;
use crate::base::numeric::{lerp, root};

/// The u at which a section is about thickest.
const THICKEST: f64 = 0.37;
/// The share of the core's u that its nose takes.
const NOSE: f64 = 0.125;
/// The weight of the conic's middle control point. A parabola, with 1, could touch the skin.
const WEIGHT: f64 = 0.8;

/// In the sections' own unit of length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inset {
    pub(super) depth: f64,
    /// The least thickness of the core's trailing edge.
    pub(super) edge: f64,
    /// The share of the core's thickness at which the nose joins the sides.
    pub(super) join: f64,
}

impl Inset {
    /// The same in units of `length`.
    pub(super) fn over(self, length: f64) -> Self {
        Self { depth: self.depth / length, edge: self.edge / length, ..self }
    }

    /// The offset of both sides at `u`, and their directions toward the trailing edge. `sides` is
    /// a section along +x, with its suction side toward +y.
    fn offset(&self, sides: &impl Fn(f64) -> [Vector2; 2], u: f64) -> [[Vector2; 2]; 2] {
        const STEP: f64 = 2e-3;
        let [before, at, after] = [(u - STEP).max(0.0), u, (u + STEP).min(1.0)].map(sides);
        let along = [0, 1].map(|side| (after[side] - before[side]).normalize());
        let inward = |side: usize| Vector2::new(along[side].y, -along[side].x) * [1.0, -1.0][side];
        [[0, 1].map(|side| at[side] + inward(side) * self.depth), along]
    }

    fn gap(&self, sides: &impl Fn(f64) -> [Vector2; 2], u: f64) -> f64 {
        let [[suction, pressure], _] = self.offset(sides, u);
        suction.y - pressure.y
    }

    /// Whether the section has room for a core that is twice as thick as its edge.
    pub(super) fn has_room(&self, sides: &impl Fn(f64) -> [Vector2; 2]) -> bool {
        self.gap(sides, THICKEST) >= 2.0 * self.edge
    }

    /// The core's suction and pressure side, from its own nose at 0 to its own edge at 1.
    pub(super) fn core<F: Fn(f64) -> [Vector2; 2]>(self, sides: F) -> impl Fn(f64) -> [Vector2; 2] {
        let gap = |u: f64| self.gap(&sides, u);
        let (thickest, end) = (gap(THICKEST), sides(1.0)[0].x.min(sides(1.0)[1].x));
        let first = root(|u| gap(u) - self.join * thickest, 0.0, THICKEST, 1e-10).unwrap_or(0.2);
        let room = |u: f64| (gap(u) - self.edge).min(end - self.depth - sides(u)[0].x);
        let last = root(room, THICKEST, 1.0, 1e-10).unwrap_or(0.5);

        // The conic's middle control point is where the sides' tangents meet.
        let [joins, along] = self.offset(&sides, first);
        let reach = (joins[1] - joins[0]).perp_dot(along[1]) / along[0].perp_dot(along[1]);
        let apex = joins[0] + along[0] * reach;
        let next = self.offset(&sides, first + 1e-4)[0];
        // Each half of the nose ends as fast as its side begins.
        let paces = [0, 1].map(|side| {
            let of_side =
                (next[side] - joins[side]).magnitude() * 1e4 * (last - first) / (1.0 - NOSE);
            (WEIGHT * (joins[side] - apex).magnitude() / NOSE / of_side).clamp(0.2, 5.0)
        });
        move |u| {
            if u >= NOSE {
                return self.offset(&sides, lerp(first, last, (u - NOSE) / (1.0 - NOSE)))[0];
            }
            [0, 1].map(|side| {
                let (share, pace) = (u / NOSE, paces[side]);
                let t = 0.5 + 0.5 * share * pace / (1.0 + (pace - 1.0) * share);
                let weights = [(1.0 - t).powi(2), 2.0 * WEIGHT * t * (1.0 - t), t * t];
                (joins[1 - side] * weights[0] + apex * weights[1] + joins[side] * weights[2])
                    / weights.iter().sum::<f64>()
            })
        }
    }
}
