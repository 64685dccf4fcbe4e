//! Cubic B-splines: fitting them, and evaluating truck's without its allocations.

use super::{EuclideanSpace, InnerSpace, Point3, Vector3};
use crate::base::numeric::evenly;
use truck_geometry::prelude::{BSplineCurve, BSplineSurface, KnotVec, Zero};

pub(crate) type SplineCurve = BSplineCurve<Point3>;
pub(crate) type SplineSurface = BSplineSurface<Point3>;

/// The four cubic basis functions that are not zero at one parameter.
#[derive(Clone, Copy)]
pub(crate) struct Basis {
    first: usize,
    /// Their values, and their first and second derivatives.
    weights: [[f64; 4]; 3],
}

impl Basis {
    /// By the Cox–de Boor recurrence, on a clamped knot vector.
    #[inline]
    pub(crate) fn at(knots: &[f64], t: f64) -> Self {
        let span = knots.partition_point(|&knot| knot <= t).clamp(4, knots.len() - 4) - 1;
        let step = |lower: [f64; 4], degree: usize, differentiate: bool| {
            let mut raised = [0.0; 4];
            for i in 0..degree {
                let (from, to) = (knots[span + 1 + i - degree], knots[span + 1 + i]);
                let share = lower[i] / (to - from);
                let (down, up) = if differentiate {
                    (-(degree as f64), degree as f64)
                } else {
                    (to - t, t - from)
                };
                raised[i] += down * share;
                raised[i + 1] += up * share;
            }
            raised
        };
        let linear = step([1.0, 0.0, 0.0, 0.0], 1, false);
        let quadratic = step(linear, 2, false);
        let weights = [
            step(quadratic, 3, false),
            step(quadratic, 3, true),
            step(step(linear, 2, true), 3, true),
        ];
        Self { first: span - 3, weights }
    }

    /// The index of each control point that counts here, and its weight.
    pub(crate) fn terms(&self) -> [(usize, f64); 4] {
        [0, 1, 2, 3].map(|i| (self.first + i, self.weights[0][i]))
    }

    /// The `order`th derivative of the curve with these control points.
    #[inline(always)]
    pub(crate) fn apply(&self, order: usize, control: &[Point3]) -> Vector3 {
        let ([a, b, c, d], near) = (self.weights[order], &control[self.first..self.first + 4]);
        near[0].to_vec() * a + near[1].to_vec() * b + near[2].to_vec() * c + near[3].to_vec() * d
    }
}

pub(crate) fn point_on(curve: &SplineCurve, t: f64) -> Point3 {
    Point3::from_vec(Basis::at(curve.knot_vec(), t).apply(0, curve.control_points()))
}

/// A surface along one line of constant v, as the control points of three curves in u.
pub(crate) struct Isocurve<'a> {
    pub(crate) knots: &'a [f64],
    /// Of the surface, and of its first and second derivative by v.
    control: [Vec<Point3>; 3],
}

impl<'a> Isocurve<'a> {
    pub(crate) fn of(surface: &'a SplineSurface, v: f64) -> Self {
        let basis = Basis::at(surface.vknot_vec(), v);
        let columns = surface.control_points();
        let curve = |order| {
            columns.iter().map(|column| Point3::from_vec(basis.apply(order, column))).collect()
        };
        Self { knots: surface.uknot_vec(), control: [0, 1, 2].map(curve) }
    }

    #[inline]
    pub(crate) fn point(&self, u: &Basis) -> Point3 {
        Point3::from_vec(self.derivative(u, 0, 0))
    }

    /// The surface differentiated so many times by u and by v.
    #[inline]
    pub(crate) fn derivative(&self, u: &Basis, by_u: usize, by_v: usize) -> Vector3 {
        u.apply(by_u, &self.control[by_v])
    }

    /// Not of unit length: its length is the area that a unit of u and v covers.
    #[inline]
    pub(crate) fn normal(&self, u: &Basis) -> Vector3 {
        self.derivative(u, 1, 0).cross(self.derivative(u, 0, 1))
    }
}

/// Each knot once.
pub(crate) fn distinct(knots: &[f64]) -> Vec<f64> {
    let mut distinct = knots.to_vec();
    distinct.dedup();
    distinct
}

/// The knots of a cubic that is smooth between these rising stops, and reaches both ends.
pub(crate) fn clamped(stops: &[f64]) -> Vec<f64> {
    [&[stops[0]; 3], stops, &[stops[stops.len() - 1]; 3]].concat()
}

/// Follows a smooth path from 0 to 1 within `accuracy`, with knots where it needs them.
pub(crate) fn follow(path: impl Fn(f64) -> Point3, accuracy: f64) -> SplineCurve {
    const STEP: f64 = 1e-5;
    const MOST_HALVINGS: usize = 8;
    let slope = |t: f64, step: f64| {
        ((path(t + step) - path(t)) * 4.0 - (path(t + 2.0 * step) - path(t))) / (2.0 * step)
    };
    let ends = [slope(0.0, STEP), slope(1.0, -STEP)];
    let fit = |stops: &[f64]| {
        Interpolation::at(stops).curve(&stops.iter().map(|&t| path(t)).collect::<Vec<_>>(), ends)
    };
    let mut stops: Vec<f64> = evenly(0.0, 1.0, 9).collect();
    let mut curve = fit(&stops);
    for _ in 0..MOST_HALVINGS {
        let strays = |t: f64| (point_on(&curve, t) - path(t)).magnitude() > accuracy;
        let coarse = stops.windows(2).filter(|pair| evenly(pair[0], pair[1], 5).any(strays));
        let middles: Vec<f64> = coarse.map(|pair| pair[0].midpoint(pair[1])).collect();
        if middles.is_empty() {
            break;
        }
        stops.extend(middles);
        stops.sort_by(f64::total_cmp);
        curve = fit(&stops);
    }
    curve
}

/// Fits twice-differentiable curves through points at fixed parameters.
pub(crate) struct Interpolation {
    pub(crate) knots: Vec<f64>,
    /// At each inner parameter, the weights of the three control points that reach it.
    rows: Vec<[f64; 3]>,
}

impl Interpolation {
    pub(crate) fn at(parameters: &[f64]) -> Self {
        let last = parameters.len() - 1;
        let knots = clamped(parameters);
        let row = |&t: &f64| {
            let [a, b, c, _] = Basis::at(&knots, t).weights[0];
            [a, b, c]
        };
        Self { rows: parameters[1..last].iter().map(row).collect(), knots }
    }

    /// The control points of the curve through `points` with these derivatives at its ends.
    pub(crate) fn control(&self, points: &[Point3], [start, end]: [Vector3; 2]) -> Vec<Point3> {
        let n = points.len() - 1;
        let mut control = vec![Vector3::zero(); n + 3];
        control[0] = points[0].to_vec();
        control[1] = control[0] + start * ((self.knots[4] - self.knots[3]) / 3.0);
        control[n + 2] = points[n].to_vec();
        control[n + 1] = control[n + 2] - end * ((self.knots[n + 3] - self.knots[n + 2]) / 3.0);

        // The Thomas algorithm.
        let mut upper = vec![0.0; n];
        for (i, &[a, b, c]) in (1..).zip(&self.rows) {
            let pivot = b - a * upper[i - 1];
            upper[i] = c / pivot;
            control[i + 1] = (points[i].to_vec() - control[i] * a) / pivot;
        }
        for i in (1..n).rev() {
            control[i + 1] = control[i + 1] - control[i + 2] * upper[i];
        }
        control.into_iter().map(Point3::from_vec).collect()
    }

    pub(crate) fn curve(&self, points: &[Point3], ends: [Vector3; 2]) -> SplineCurve {
        SplineCurve::new_unchecked(KnotVec::from(self.knots.clone()), self.control(points, ends))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use truck_geometry::prelude::ParametricCurve;

    #[test]
    fn a_cubic_is_reproduced_and_truck_agrees() {
        let cubic = |t: f64| Point3::new(t, t * t, t * t * t);
        let parameters = [0.0, 0.1, 0.5, 0.6, 1.0];
        let ends = [Vector3::new(1.0, 0.0, 0.0), Vector3::new(1.0, 2.0, 3.0)];
        let curve = Interpolation::at(&parameters).curve(&parameters.map(cubic), ends);
        for t in [0.0, 0.07, 0.5, 0.83, 1.0] {
            let basis = Basis::at(curve.knot_vec(), t);
            assert!((point_on(&curve, t) - cubic(t)).magnitude() < 1e-14);
            assert!((basis.apply(1, curve.control_points()) - curve.der(t)).magnitude() < 1e-12);
            assert!(
                (basis.apply(2, curve.control_points()) - Vector3::new(0.0, 2.0, 6.0 * t))
                    .magnitude()
                    < 1e-11
            );
        }
    }
}
