//! From the solver's sweeps to a table without gaps, or to a fallback where there are none.

use super::estimate::{estimate, slower, stalled};
use super::store::Store;
use super::warning::SolverWarning;
use super::{Purpose, Settings};
use crate::Angle;
use crate::base::world::Context;
use crate::hydro::polar::viscous::{Arithmetic, Conditions, Sweep};
use crate::hydro::polar::{Origin, Point, Polar};
use crate::hydro::section::Section;

/// A thicker section, in chords, is a bluff body.
const MOST_THICKNESS: f64 = 0.5;

/// Every sweep goes this many degrees from 0°, and the solver is judged on that stretch.
pub(super) const LEAST_REACH: f64 = 3.0;

/// If its converged points there add up to fewer degrees, the solver has failed on this shape.
const LEAST_SOLVED: f64 = 2.5;

/// A table that ends below so many degrees would be extended as if the flow were still attached.
const EARLIEST_END: f64 = 10.0;

/// Makes the tables of one section. A `reach` is how many degrees below and above 0° they cover.
pub(super) struct Assembler<'a> {
    pub section: &'a Section,
    settings: &'a Settings,
    purpose: Purpose,
    arithmetic: Arithmetic,
    /// `None` for a bluff body.
    store: Option<Store<'a>>,
}

impl<'a> Assembler<'a> {
    pub fn new(
        context: &'a Context,
        section: &'a Section,
        settings: &'a Settings,
        purpose: Purpose,
        arithmetic: Arithmetic,
    ) -> Self {
        let store = (section.thickness() <= MOST_THICKNESS).then(|| Store::new(context, section));
        Self { section, settings, purpose, arithmetic, store }
    }

    fn conditions(&self, reynolds: f64) -> Conditions {
        let (least, most) = self.purpose.solved();
        Conditions {
            reynolds: reynolds.clamp(least, most),
            ncrit: self.settings.ncrit,
            trip: self.settings.transition,
            arithmetic: self.arithmetic,
        }
    }

    /// Whether this table needs no solving.
    pub fn has(&self, reynolds: f64, reach: [f64; 2]) -> bool {
        self.store.as_ref().is_none_or(|store| store.has(&self.conditions(reynolds), reach))
    }

    /// Solves what this table needs, unless another thread is at that work.
    pub fn prepare(&self, reynolds: f64, reach: [f64; 2]) {
        self.store.iter().for_each(|store| store.prepare(&self.conditions(reynolds), reach));
    }

    /// A polar at every step of the solver, as far as `reach` or as far as it gets.
    pub fn table(&self, reynolds: f64, reach: [f64; 2]) -> (Polar, Vec<SolverWarning>) {
        let estimated = |warning| (estimate(self.section, reynolds, self.purpose), vec![warning]);
        let Some(store) = &self.store else { return estimated(SolverWarning::Bluff) };
        let (conditions, step) = (self.conditions(reynolds), self.arithmetic.step());
        let sweeps = store.sweeps(&conditions, reach);
        let near_zero = sweeps.iter().map(|sweep| solved(sweep, LEAST_REACH).len()).sum::<usize>();
        if step * (near_zero as f64) < LEAST_SOLVED {
            return estimated(SolverWarning::Failed);
        }

        let (mut points, mut warnings) = (filled(&sweeps, reach, step), Vec::new());
        if 4 * points.iter().filter(|point| point.origin == Origin::Filled).count() > points.len() {
            warnings.push(SolverWarning::Gaps);
        }
        let last = points[points.len() - 1];
        if self.purpose == Purpose::Prediction && last.alpha.degrees() < reach[1].min(EARLIEST_END)
        {
            let angles = (1..).map(|index| last.alpha.degrees() + step * f64::from(index));
            let angles = angles.take_while(|&degrees| degrees <= EARLIEST_END);
            points.extend(angles.map(|degrees| stalled(&last, Angle::from_degrees(degrees))));
            warnings.push(SolverWarning::Short);
        }
        if reynolds > conditions.reynolds {
            points.iter_mut().for_each(|point| point.origin = Origin::Fallback);
            warnings.push(SolverWarning::Above(conditions.reynolds));
        } else if reynolds < conditions.reynolds {
            let change = [conditions.reynolds, reynolds];
            points = points.iter().map(|p| slower(p, self.section, change, self.purpose)).collect();
            warnings.push(SolverWarning::Below(conditions.reynolds));
        }
        (Polar::new(Some(reynolds), points), warnings)
    }
}

/// The converged points of a sweep, up to the first that lies so many degrees from 0°. What the
/// cache may hold beyond that must change nothing.
fn solved(sweep: &Sweep, reach: f64) -> Vec<Point> {
    let count = 1 + sweep.points.partition_point(|(degrees, _)| degrees.abs() < reach);
    let points = sweep.points.iter().take(count).map(|(degrees, forces)| Point {
        alpha: Angle::from_degrees(*degrees),
        cl: forces.cl,
        cd: forces.cd,
        cm: Some(forces.cm),
        cpmin: Some(forces.cpmin),
        origin: Origin::Solved,
    });
    points.collect()
}

/// Both sweeps as one table, with straight lines across the angles that did not converge.
fn filled([down, up]: &[Sweep; 2], reach: [f64; 2], step: f64) -> Vec<Point> {
    let mut known = Polar::new(None, [solved(up, reach[1]), solved(down, reach[0])].concat());
    known.points.dedup_by_key(|point| point.alpha);
    let (low, high) = known.range();
    let indices = (low.degrees() / step) as i32..=(high.degrees() / step) as i32;
    indices.map(|index| known.at(Angle::from_degrees(step * f64::from(index)))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hydro::polar::viscous::Forces;

    #[test]
    fn gaps_are_filled_and_marked_even_across_zero() {
        let point = |(degrees, cl)| (degrees, Forces { cl, cd: 0.01, cm: 0.0, cpmin: -1.0 });
        let sweep = |lifts: &[(f64, f64)]| Sweep {
            points: lifts.iter().copied().map(point).collect(),
            complete: true,
        };
        let sweeps = [sweep(&[(-0.5, 0.0)]), sweep(&[(0.5, 0.5), (1.5, 1.5)])];
        let found: Vec<_> = filled(&sweeps, [180.0; 2], 0.5)
            .iter()
            .map(|point| (point.alpha.degrees(), point.cl, point.origin == Origin::Solved))
            .collect();
        let gaps = [(0.0, 0.25, false), (1.0, 1.0, false)];
        assert_eq!(
            found,
            [(-0.5, 0.0, true), gaps[0], (0.5, 0.5, true), gaps[1], (1.5, 1.5, true)]
        );
    }
}
