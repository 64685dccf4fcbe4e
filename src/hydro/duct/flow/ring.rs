//! Stokes's stream function ψ of rings of vortices and sources, and of conical panels of them.
//!
//! The axial speed is (∂ψ/∂r)/r. A vortex is positive if it drives the flow inside it downstream.

use super::Point;
use std::f64::consts::{FRAC_PI_2, PI};

/// A panel is halved until its pieces are this many of their lengths from the point.
const CLEARANCE: f64 = 2.0;
/// Or until they are this share of it, which happens at its own ends.
const LEAST_PIECE: f64 = 1.0 / 1024.0;
/// The nodes of Gauss's two-point rule, in lengths from the middle.
const NODE: f64 = 0.288_675_134_594_812_9;

/// What one panel adds to ψ at one point.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Influence {
    /// For a vorticity that is 1 at one end, and falls linearly to 0 at the other.
    pub(super) vortex: [f64; 2],
    /// For an even source that adds 1 to the ψ that passes.
    pub(super) source: f64,
}

/// A source's ψ jumps along a ray: the direction `cut`, or else straight away from the axis.
pub(super) fn panel([from, to]: [Point; 2], at: Point, cut: Option<Point>) -> Influence {
    let along = to - from;
    let length = along.norm();
    let bearing = |offset: Point| offset.x.atan2(-offset.y);
    let cut = cut.map(bearing);
    let mut sum = Influence::default();
    let (mut start, mut width) = (0.0, 1.0);
    while start < 1.0 {
        let middle = start + width / 2.0;
        let reach = CLEARANCE * width * length;
        if width > LEAST_PIECE && (at - from - along * middle).norm_squared() < reach * reach {
            width /= 2.0;
            continue;
        }
        for share in [middle - NODE * width, middle + NODE * width] {
            let centre = from + along * share;
            let [vortex, source] = ring(centre, at);
            let is_past_cut = cut.is_some_and(|cut| bearing(at - centre) > cut);
            sum.vortex[0] += vortex * (1.0 - share) * length * width / 2.0;
            sum.vortex[1] += vortex * share * length * width / 2.0;
            sum.source += (source - f64::from(is_past_cut)) * width / 2.0;
        }
        start += width;
        width = (2.0 * width).min(1.0 - start);
    }
    sum
}

/// ψ of a unit vortex and of a unit source on the ring through `centre`. The source's is the solid
/// angle, over 4π, that the disc through `at` fills as seen from the ring.
fn ring(centre: Point, at: Point) -> [f64; 2] {
    let (dz, inner, outer) = (at.x - centre.x, at.y - centre.y, at.y + centre.y);
    let farthest = (dz * dz + outer * outer).sqrt();
    let complement = ((dz * dz + inner * inner).sqrt() / farthest).max(1e-12);
    let offset = (inner.abs() / outer).max(1e-12).copysign(inner);
    let [vortex, source] = elliptic(
        complement,
        [(1.0, -1.0, 1.0), (offset.abs(), 1.0 + offset, offset * (1.0 + offset))],
    );
    let within = if offset > 0.0 { 0.5_f64.copysign(dz) } else { 0.0 };
    [at.y * centre.y / (PI * farthest) * vortex, within - dz / (2.0 * PI * farthest) * source]
}

/// For each (p, a, b), ∫ (a cos² + b sin²) / ((cos² + p² sin²) √(cos² + `complement`² sin²)) over a
/// right angle, by the arithmetic-geometric mean (Bulirsch 1969).
fn elliptic(complement: f64, terms: [(f64, f64, f64); 2]) -> [f64; 2] {
    let mut terms = terms.map(|(p, a, b)| (p, a, b / p));
    let (mut arithmetic, mut geometric) = (1.0, complement);
    loop {
        let product = arithmetic * geometric;
        terms = terms.map(|(p, a, b)| {
            let per_p = 1.0 / p;
            (p + product * per_p, a + b * per_p, 2.0 * (b + a * product * per_p))
        });
        // The error is the square of this difference.
        let goes_on = (arithmetic - geometric).abs() > 1e-4 * arithmetic;
        arithmetic += geometric;
        if !goes_on {
            let m = arithmetic;
            return terms.map(|(p, a, b)| FRAC_PI_2 * (b + a * m) / (m * (m + p)));
        }
        geometric = 2.0 * product.sqrt();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn near_the_axis_rings_give_their_closed_forms() {
        let (z, r): (f64, f64) = (0.7, 0.01);
        let speeds = ring(Point::new(0.0, 1.0), Point::new(z, r)).map(|psi| 2.0 * psi / (r * r));
        let cube = (1.0 + z * z).powf(1.5);
        assert_relative_eq!(speeds[0], 0.5 / cube, max_relative = 1e-3);
        assert_relative_eq!(speeds[1], 0.5 * z / cube, max_relative = 1e-3);
    }

    #[test]
    fn a_long_tube_of_vortices_drives_the_flow_inside_it_alone() {
        let tube = [Point::new(-50.0, 1.0), Point::new(50.0, 1.0)];
        for (r, psi) in [(0.5, 0.125), (2.0, 0.5)] {
            let found: f64 = panel(tube, Point::new(0.0, r), None).vortex.iter().sum();
            assert_relative_eq!(found, psi, max_relative = 5e-3);
        }
    }
}
