//! A section with a trailing edge that can be made. The solid and the model's analysis both take
//! it from here.
//!
//! The edge is measured square to the camber line. The extra thickness goes to both sides equally,
//! and fades to nothing at the nose. A section that is thinner than its edge is first scaled up.

use crate::base::numeric::smoothstep;
use std::f64::consts::PI;

/// What a sharp trailing edge is opened to, as a share of the chord.
const SLIVER: f64 = 1e-3;

/// A unit section whose trailing edge is at least some thickness.
pub(crate) struct Thickened<F> {
    outline: F,
    /// The factor on the section's own thickness.
    growth: f64,
    /// What is added to the thickness at the trailing edge, square to the camber line.
    opening: [f64; 2],
}

impl<F: Fn(f64) -> [f64; 2]> Thickened<F> {
    /// `outline` is as [`Section::point`](crate::Section::point), and `least_edge` is in chords.
    pub(crate) fn new(outline: F, least_edge: f64) -> Self {
        let own = Self { outline, growth: 1.0, opening: [0.0; 2] };
        let [thickest, aft, edge] = [0.37, 0.85, 1.0].map(|u| own.sides(u));
        let camber = [0, 1].map(|i| edge[0][i] + edge[1][i] - aft[0][i] - aft[1][i]);
        let across = [-camber[1], camber[0]].map(|part| part / camber[0].hypot(camber[1]));

        let wanted = smooth_max(least_edge, SLIVER);
        // Otherwise a thin section would be thickest at its trailing edge.
        let [along, up] = [0, 1].map(|i| thickest[0][i] - thickest[1][i]);
        let thickness = along.hypot(up).max(SLIVER);
        let growth = smooth_max(thickness, wanted) / thickness;
        let gap = growth * (0..2).map(|i| (edge[0][i] - edge[1][i]) * across[i]).sum::<f64>();
        Self { growth, opening: across.map(|part| part * (smooth_max(gap, wanted) - gap)), ..own }
    }

    /// The suction and the pressure side, `u` of the way from the leading to the trailing edge.
    pub(crate) fn sides(&self, u: f64) -> [[f64; 2]; 2] {
        let [suction, pressure] = [0.5 - u / 2.0, 0.5 + u / 2.0].map(&self.outline);
        let x = (1.0 - (PI * u).cos()) / 2.0;
        // Level at both ends: the nose keeps its radius, and no neck forms ahead of the edge.
        let share = smoothstep(x);
        let added = [0, 1].map(|i| {
            ((suction[i] - pressure[i]) * (self.growth - 1.0) + self.opening[i] * share) / 2.0
        });
        [[0, 1].map(|i| suction[i] + added[i]), [0, 1].map(|i| pressure[i] - added[i])]
    }

    /// The point at `t`, as for [`Section::point`](crate::Section::point).
    pub(crate) fn point(&self, t: f64) -> [f64; 2] {
        self.sides((1.0 - 2.0 * t).abs())[usize::from(t > 0.5)]
    }
}

/// The greater of `value` and a positive `floor`, with the kink rounded off where they are within
/// 30% of one another, so that the blade has no crease there.
fn smooth_max(value: f64, floor: f64) -> f64 {
    let band = 0.3 * floor;
    let overlap = (band - (value - floor).abs()).max(0.0);
    value.max(floor) + overlap * overlap / (4.0 * band)
}
