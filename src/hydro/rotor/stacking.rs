//! Where each section lies on its cylinder: its sweep, its rake and its axis.
//!
//! None of them changes a section or its radius, so the volume and the strip theory stay as they
//! are. Each is a curve with a continuous slope that does not overshoot its points.

use crate::base::numeric::Pchip;
use crate::input::spec::{self, Along};

/// A blade table's own columns, each as rising radii in metres and the value there.
/// One that is empty leaves the design's key in force.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    /// In degrees.
    pub(crate) sweep: Vec<(f64, f64)>,
    /// In metres.
    pub(crate) rake: Vec<(f64, f64)>,
    /// In chords.
    pub(crate) axis: Vec<(f64, f64)>,
}

/// In the units of [`Columns`].
#[derive(Clone, Debug)]
pub(super) struct Stacking {
    pub(super) sweep: Course,
    pub(super) rake: Course,
    pub(super) axis: Course,
}

/// One quantity as a function of the radius.
#[derive(Clone, Debug)]
pub(super) enum Course {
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

impl Stacking {
    /// `span` is the hub's radius and the tip's.
    pub(super) fn new(blade: &spec::Blade, span: [f64; 2]) -> Self {
        let course = |given: &Along, grows: bool| match *given {
            Along::One(tip) if grows && tip != 0.0 => Course::Square { tip, span },
            Along::One(value) => Course::Level(value + 0.0),
            Along::Curve(ref points) => {
                Course::through(points.iter().map(|&(x, y)| (x * span[1], y)).collect(), span)
            }
        };
        Self {
            sweep: course(&blade.sweep, true),
            rake: course(&blade.rake, true),
            axis: course(&blade.axis, false),
        }
    }

    pub(super) fn take(&mut self, columns: &Columns, span: [f64; 2]) {
        for (course, column) in [
            (&mut self.sweep, &columns.sweep),
            (&mut self.rake, &columns.rake),
            (&mut self.axis, &columns.axis),
        ] {
            if !column.is_empty() {
                *course = Course::through(column.clone(), span);
            }
        }
    }

    /// The radii at which a curve passes from one cubic to the next, in no order.
    pub(super) fn knots(&self) -> impl Iterator<Item = f64> {
        [&self.sweep, &self.rake, &self.axis].into_iter().flat_map(|course| match course {
            Course::Through { radii, .. } => radii.clone(),
            _ => Vec::new(),
        })
    }
}

impl Course {
    fn through(mut points: Vec<(f64, f64)>, [hub, tip]: [f64; 2]) -> Self {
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

    pub(super) fn at(&self, r: f64) -> f64 {
        match self {
            Self::Level(value) => *value,
            Self::Square { tip, span: [from, to] } => {
                tip * ((r - from) / (to - from)).clamp(0.0, 1.0).powi(2) + 0.0
            }
            Self::Through { curve, .. } => curve.at(r),
        }
    }

    pub(super) fn is_level_at(&self, value: f64) -> bool {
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
