//! The inflow angles at which an element is tabulated, with all that depends on the angle alone.
//! Between two of them the same values come from short series, without a transcendental function.

use std::f64::consts::PI;

/// The residual is negative here at any speed, because drag then outweighs all else.
pub(super) const LEAST_PHI: f64 = 1e-12;

/// Steps in degrees: fine where sections stall, and coarse beyond.
const STEPS: [f64; 2] = [0.5, 3.0];
const STALL_WITHIN: f64 = 30.0;
/// As many as those steps give.
pub(super) const MOST_ANGLES: usize = 164;
/// No step ends nearer than this to 0 or π, in radians.
const NEAR_END: f64 = 1e-4;

/// With a sine above this, a parabola through three steps has the loss factor to 0.05%.
const LEAST_SMOOTH_SINE: f64 = 0.05;

/// An inflow angle in radians, and Prandtl's factor at it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inflow {
    pub(super) phi: f64,
    pub(super) sin: f64,
    pub(super) cos: f64,
    pub(super) loss: f64,
}

/// The step from one tabulated angle to the next.
pub(super) struct Step {
    from: Inflow,
    width: f64,
    /// The loss factor's first and second divided differences.
    differences: [f64; 2],
}

impl Step {
    /// The step between the first two of `inflows`, unless the loss factor bends too sharply there.
    #[inline]
    pub(super) fn of(inflows: &[Inflow]) -> Option<Self> {
        let &[from, to, beyond, ..] = inflows else { return None };
        let slope = |a: Inflow, b: Inflow| (b.loss - a.loss) / (b.phi - a.phi);
        (from.sin.min(beyond.sin) > LEAST_SMOOTH_SINE).then(|| {
            let first = slope(from, to);
            let second = (slope(to, beyond) - first) / (beyond.phi - from.phi);
            Self { from, width: to.phi - from.phi, differences: [first, second] }
        })
    }

    #[inline]
    pub(super) fn at(&self, phi: f64) -> Inflow {
        let Self { from, width, differences: [first, second] } = *self;
        let turn = phi - from.phi;
        let square = turn * turn;
        let sin = turn * (1.0 - square * (1.0 / 6.0 - square * (1.0 / 120.0)));
        let cos = 1.0 - square * (0.5 - square * (1.0 / 24.0 - square * (1.0 / 720.0)));
        Inflow {
            phi,
            sin: from.sin * cos + from.cos * sin,
            cos: from.cos * cos - from.sin * sin,
            loss: from.loss + turn * (first + (turn - width) * second),
        }
    }
}

/// Angles from `from` to π, each with its sine and cosine. They fall on round angles of attack,
/// where polars have their corners.
pub(super) fn angles(twist: f64, from: f64) -> impl Iterator<Item = (f64, f64, f64)> {
    let exact = |phi: f64| (phi, phi.sin(), phi.cos());
    let step_at = |alpha: f64| usize::from(!(-STALL_WITHIN..STALL_WITHIN).contains(&alpha));
    let turns = STEPS.map(|step| exact(step.to_radians()));
    let start = (from.max(NEAR_END) - twist).to_degrees();
    let step = STEPS[step_at(start)];
    let first = (start / step).ceil() * step;
    // Each angle is the last one turned, which spares a sine and a cosine.
    let next = move |&(alpha, (_, sin, cos)): &(f64, (f64, f64, f64))| {
        let (next, (_, sin_turn, cos_turn)) =
            (alpha + STEPS[step_at(alpha)], turns[step_at(alpha)]);
        let phi = twist + next.to_radians();
        Some((next, (phi, sin * cos_turn + cos * sin_turn, cos * cos_turn - sin * sin_turn)))
    };
    let within = std::iter::successors(Some((first, exact(twist + first.to_radians()))), next)
        .map(|(_, angle)| angle)
        .take_while(|angle| angle.0 < PI - NEAR_END);
    let least = (from <= 0.0).then_some((LEAST_PHI, LEAST_PHI, 1.0));
    least.into_iter().chain(within).chain([exact(PI - 1e-6)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hydro::bem::prandtl;
    use approx::{assert_abs_diff_eq, assert_relative_eq};

    #[test]
    fn a_step_keeps_to_the_formulas() {
        for distance in [1e-4, 0.02, 0.3] {
            let exact = |phi: f64| {
                let (sin, cos) = phi.sin_cos();
                Inflow { phi, sin, cos, loss: prandtl(3, distance, 1.0, sin) }
            };
            let inflows: Vec<_> = angles(0.1, 0.0)
                .take_while(|angle| angle.0 < 2.0)
                .map(|(phi, sin, cos)| Inflow { sin, cos, ..exact(phi) })
                .collect();
            let steps: Vec<_> = inflows.windows(3).filter_map(Step::of).collect();
            assert!(steps.len() > 80);
            for step in steps {
                let phi = step.from.phi + 0.4 * step.width;
                assert_abs_diff_eq!(step.at(phi).sin, phi.sin(), epsilon = 1e-13);
                assert_abs_diff_eq!(step.at(phi).cos, phi.cos(), epsilon = 1e-13);
                assert_relative_eq!(step.at(phi).loss, exact(phi).loss, max_relative = 5e-4);
            }
        }
    }
}
