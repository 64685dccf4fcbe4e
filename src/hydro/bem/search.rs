//! The search for an element's inflow angle, inside one step of its table.
//!
//! The residual is nearly straight there. A line gives the first trial and a parabola the second,
//! which is the root unless the polar has a corner in the step. Each trial needs the result of the
//! last one. So all elements of a blade take one step in turn, which lets the processor work on
//! several at once.

use super::Stream;
use super::annulus::{Annulus, Balance};
use super::inflow::{self, Inflow, Step};
use crate::base::numeric::root_between;

/// The error left in the inflow angle, as a share of it.
const TOLERANCE: f64 = 2e-6;

/// An inflow angle, and the residual there.
type Sample = (f64, f64);

/// The state that an element takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub(crate) balance: Balance,
    pub(super) converged: bool,
    /// Whether a more stalled state would balance too.
    pub(super) has_rival: bool,
}

pub(super) struct Search<'a> {
    pub(super) annulus: &'a Annulus,
    pub(super) stream: Stream,
    /// `None` where the inflow must be computed in full.
    step: Option<Step>,
    low: Sample,
    high: Sample,
    slope: f64,
    trial: f64,
    has_rival: bool,
}

impl<'a> Search<'a> {
    #[inline]
    pub(super) fn new(
        annulus: &'a Annulus,
        stream: Stream,
        step: Option<Step>,
        [low, high]: [Sample; 2],
        has_rival: bool,
    ) -> Self {
        let slope = (high.1 - low.1) / (high.0 - low.0);
        let trial = within(low.0 - low.1 / slope, low, high);
        Self { annulus, stream, step, low, high, slope, trial, has_rival }
    }

    /// The first root between two inflow angles, without a table: for an element that is solved
    /// only once.
    pub(super) fn first_between(
        annulus: &Annulus,
        stream: Stream,
        [from, to]: [f64; 2],
    ) -> Option<Root> {
        let sample = |inflow: Inflow| {
            (inflow.phi, annulus.balance(inflow, &stream).residual().at(stream.speed_ratio))
        };
        let angles = inflow::angles(annulus.twist, from).take_while(|angle| angle.0 <= to);
        let mut samples = angles.map(|(phi, sin, cos)| sample(annulus.inflow_at(phi, sin, cos)));
        let mut low = samples.next().filter(|first| first.1 <= 0.0)?;
        for high in samples {
            if high.1 >= 0.0 {
                let root = Search::new(annulus, stream, None, [low, high], false).solve();
                return root.converged.then_some(root);
            }
            low = high;
        }
        None
    }

    pub(super) fn solve(mut self) -> Root {
        self.improve();
        self.root()
    }

    /// One step of Newton's method, on the parabola through the trial and the step's ends.
    #[inline]
    pub(super) fn improve(&mut self) {
        let Self { low, high, slope, trial, .. } = *self;
        let residual = self.residual(&self.balance(trial));
        let (after, before) = (trial - low.0, trial - high.0);
        let change = after * before / (slope * after * before + residual * (after + before));
        self.trial = within(trial - residual * change, low, high);
    }

    #[inline]
    pub(super) fn root(&self) -> Root {
        let mut balance = self.balance(self.trial);
        let residual = self.residual(&balance);
        let has_root = self.low.1 <= 0.0 && self.high.1 >= 0.0;
        if has_root && residual != 0.0 {
            balance = self.bracketed((self.trial, residual));
        }
        // That is, a positive and finite relative speed.
        if has_root && (f64::MIN_POSITIVE..f64::MAX).contains(&(balance.slowing * balance.sin)) {
            Root { balance, converged: true, has_rival: self.has_rival }
        } else {
            let balance = self.annulus.without_induction(&self.stream);
            Root { balance, converged: false, has_rival: false }
        }
    }

    /// The root by a method that cannot miss it.
    #[inline(never)]
    fn bracketed(&self, newest: Sample) -> Balance {
        let Self { low, high, .. } = *self;
        let (beyond, opposite) = if newest.1 < 0.0 { (low, high) } else { (high, low) };
        let mut last = None;
        let residual = |phi| self.residual(last.insert(self.balance(phi)));
        let phi = root_between(residual, newest, opposite, Some(beyond), TOLERANCE * low.0);
        last.filter(|last| last.phi == phi).unwrap_or_else(|| self.balance(phi))
    }

    /// It is 0 within the tolerance: the step is narrow, so its slope turns it into an error in φ.
    #[inline]
    fn residual(&self, balance: &Balance) -> f64 {
        let residual = balance.residual().at(self.stream.speed_ratio);
        if residual.abs() < TOLERANCE * self.slope * balance.phi { 0.0 } else { residual }
    }

    #[inline(always)]
    fn balance(&self, phi: f64) -> Balance {
        let inflow = match &self.step {
            Some(step) => step.at(phi),
            None => self.annulus.inflow(phi),
        };
        self.annulus.balance(inflow, &self.stream)
    }
}

/// `phi`, held inside the step even if it is not a number.
#[inline]
fn within(phi: f64, low: Sample, high: Sample) -> f64 {
    phi.max(low.0).min(high.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::base::numeric::{evenly, root};
    use crate::hydro::bem::{Analysis, Branches, strips};
    use crate::hydro::design;
    use approx::assert_relative_eq;

    #[test]
    fn both_searches_find_the_root_of_the_full_formulas() {
        let rotor = design::rotor(&Spec::read("examples/hk10.toml").unwrap()).unwrap();
        let (layout, analysis) = (rotor.layout(), Analysis::of(&rotor));
        let polars = analysis.polars(&[0.0, 5.0].map(|tsr| analysis.at_tsr(tsr))).unwrap();
        for (r, _) in strips(layout, 12) {
            let (chord, twist) = (rotor.chord(r), rotor.twist(r).radians());
            let element = Branches::new(Annulus::new(layout, &polars, r, chord, twist));
            for tsr in evenly(0.0, 5.0, 21) {
                let speed_ratio = tsr * r / layout.tip_radius;
                let stream = Stream::new(speed_ratio, 1.0, layout.reynolds_per_metre());
                let annulus = &element.annulus;
                let residual =
                    |phi| annulus.balance(annulus.inflow(phi), &stream).residual().at(speed_ratio);
                let phi = element.solve(stream).balance.phi;
                let exact = root(residual, 0.999 * phi, 1.001 * phi, 1e-12).unwrap();
                assert_relative_eq!(phi, exact, max_relative = 2e-5);
                let alone = Search::first_between(annulus, stream, [phi - 0.06, phi + 0.06]);
                assert_relative_eq!(alone.unwrap().balance.phi, exact, max_relative = 1e-5);
            }
        }
    }
}
