//! Where each section lies on its cylinder: its sweep, its rake and its axis.
//!
//! None of them changes a section or its radius, so the volume and the strip theory stay as they
//! are. Each is a curve with a continuous slope that does not overshoot its points.

use super::Course;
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

impl Stacking {
    /// `span` is the hub's radius and the tip's.
    pub(super) fn new(blade: &spec::Blade, span: [f64; 2]) -> Self {
        let course = |given: &Along, grows: bool| match *given {
            Along::One(tip) if grows && tip != 0.0 => Course::Square { tip, span },
            _ => Course::of(given, span),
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
        [&self.sweep, &self.rake, &self.axis].into_iter().flat_map(Course::knots).copied()
    }
}
