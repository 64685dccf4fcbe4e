//! The one representation of every section: a cubic spline through evenly spaced values of t.

use std::f64::consts::PI;

/// Even, so that the nose is a knot.
pub(super) const INTERVALS: usize = 256;

/// The values of t at the knots.
pub(super) fn knots() -> impl Iterator<Item = f64> {
    (0..=INTERVALS).map(|i| i as f64 / INTERVALS as f64)
}

/// The chordwise station that t stands for: 1 at both ends, 0 at the nose.
pub(super) fn station(t: f64) -> f64 {
    (PI * t).cos().powi(2)
}

/// A C2 curve on t in 0..=1.
#[derive(Debug, PartialEq)]
pub(super) struct Curve {
    points: Vec<[f64; 2]>,
    /// A sixth of the second derivative with respect to the knot index.
    bends: Vec<[f64; 2]>,
}

impl Curve {
    /// The spline through one point for each of [`knots`], with not-a-knot ends.
    pub(super) fn through(points: Vec<[f64; 2]>) -> Self {
        let last = points.len() - 1;
        let mut bends = vec![[0.0; 2]; last + 1];
        for axis in 0..2 {
            let difference =
                |i: usize| points[i - 1][axis] - 2.0 * points[i][axis] + points[i + 1][axis];
            // The not-a-knot condition gives the second and last but one outright.
            bends[1][axis] = difference(1) / 6.0;
            bends[last - 1][axis] = difference(last - 1) / 6.0;
            let mut upper = vec![0.0; last];
            for i in 2..last - 1 {
                upper[i] = 1.0 / (4.0 - upper[i - 1]);
                bends[i][axis] = (difference(i) - bends[i - 1][axis]) * upper[i];
            }
            for i in (2..last - 1).rev() {
                bends[i][axis] -= upper[i] * bends[i + 1][axis];
            }
            bends[0][axis] = 2.0 * bends[1][axis] - bends[2][axis];
            bends[last][axis] = 2.0 * bends[last - 1][axis] - bends[last - 2][axis];
        }
        Self { points, bends }
    }

    /// The points at the knots.
    pub(super) fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    pub(super) fn at(&self, t: f64) -> [f64; 2] {
        let position = t.clamp(0.0, 1.0) * INTERVALS as f64;
        let i = (position as usize).min(INTERVALS - 1);
        let after = position - i as f64;
        let before = 1.0 - after;
        let part = |knot: usize, share: f64| {
            let ([x, y], [bend_x, bend_y]) = (self.points[knot], self.bends[knot]);
            let bending = share * share - 1.0;
            [share * (x + bending * bend_x), share * (y + bending * bend_y)]
        };
        let (from, to) = (part(i, before), part(i + 1, after));
        [from[0] + to[0], from[1] + to[1]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cubics_are_reproduced() {
        let cubic = |t: f64| [t * t * t - t, 2.0 - 3.0 * t * t];
        let curve = Curve::through(knots().map(cubic).collect());
        for t in [0.0, 0.001, 0.3, 0.5, 0.998, 1.0] {
            let (found, exact) = (curve.at(t), cubic(t));
            assert!((found[0] - exact[0]).hypot(found[1] - exact[1]) < 1e-14);
        }
    }
}
