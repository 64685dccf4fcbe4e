//! One quantity along the span, as a curve with a continuous slope that does not overshoot.

use crate::base::numeric::Pchip;
use crate::input::spec::Along;

/// One quantity as a function of the radius.
#[derive(Clone, Debug)]
pub(crate) enum Course {
    Level(f64),
    /// Grows from nothing at the hub to `tip`, with the square of the distance.
    Square {
        tip: f64,
        span: [f64; 2],
    },
    Through {
        curve: Pchip,
        radii: Vec<f64>,
    },
}

impl Course {
    /// A key's value or its list, on a blade whose hub and tip have the radii `span`.
    pub(crate) fn of(given: &Along, span: [f64; 2]) -> Self {
        match given {
            Along::One(value) => Self::Level(value + 0.0),
            Along::Curve(points) => {
                Self::through(points.iter().map(|&(x, y)| (x * span[1], y)).collect(), span)
            }
        }
    }

    /// `points` are rising radii and the value there. There is at least one.
    pub(crate) fn through(mut points: Vec<(f64, f64)>, [hub, tip]: [f64; 2]) -> Self {
        let margin = 1e-6 * (tip - hub);
        points.dedup_by(|later, earlier| later.0 - earlier.0 < 1e-3 * margin);
        let (first, last) = (points[0], points[points.len() - 1]);
        if points.iter().all(|point| point.1 == first.1) {
            return Self::Level(first.1 + 0.0);
        }
        // A list that ends inside the span comes to rest there, so the blade has no crease.
        if first.0 > hub + margin {
            points.insert(0, (hub, first.1));
        }
        if last.0 < tip - margin {
            points.push((tip, last.1));
        }
        let radii = points.iter().map(|point| point.0).collect();
        Self::Through { curve: Pchip::new(points), radii }
    }

    pub(crate) fn at(&self, r: f64) -> f64 {
        match self {
            Self::Level(value) => *value,
            Self::Square { tip, span: [from, to] } => {
                tip * ((r - from) / (to - from)).clamp(0.0, 1.0).powi(2) + 0.0
            }
            Self::Through { curve, .. } => curve.at(r),
        }
    }

    /// The radii at which it passes from one cubic to the next.
    pub(crate) fn knots(&self) -> &[f64] {
        match self {
            Self::Through { radii, .. } => radii,
            _ => &[],
        }
    }

    pub(crate) fn is_level_at(&self, value: f64) -> bool {
        matches!(self, Self::Level(level) if *level == value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn a_list_that_ends_inside_the_span_comes_to_rest_there() {
        let course = Course::through(vec![(0.2, 0.5), (0.5, 0.3)], [0.2, 1.0]);
        assert_eq!([0.2, 0.5, 1.0].map(|r| course.at(r)), [0.5, 0.3, 0.3]);
        assert_abs_diff_eq!((course.at(0.5) - course.at(0.5 - 1e-6)) / 1e-6, 0.0, epsilon = 1e-4);
    }
}
