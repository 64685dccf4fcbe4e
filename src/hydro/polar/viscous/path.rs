//! The ways from one angle's solution to the next, and the outer flows that they share.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::layer::Layer;
use super::newton::Newton;
use super::potential::{Body, OuterFlow};
use super::{Conditions, Forces, outline};

/// No angle lies further than this many degrees from 0°.
pub(super) const LAST_ANGLE: f64 = 25.0;

/// Newton's iterations from a nearby solution, and from a first guess.
const ITERATIONS: usize = 20;
const ITERATIONS_FROM_GUESS: usize = 40;

/// One section, for any number of sweeps on any number of threads.
pub(crate) struct Solver {
    body: Option<Body>,
    /// By the whole degree of the wake, from −[`LAST_ANGLE`]. Each is made when first needed.
    flows: Vec<Shared>,
}

#[derive(Default)]
struct Shared {
    is_begun: AtomicBool,
    flow: OnceLock<OuterFlow>,
}

impl Solver {
    /// `section` gives the point at a parameter that runs from 0 at the suction side's trailing
    /// edge to 1 at the pressure side's.
    pub fn new(section: &dyn Fn(f64) -> [f64; 2]) -> Self {
        let flows = (0..=2 * LAST_ANGLE as usize).map(|_| Shared::default()).collect();
        Self { body: Body::new(outline::nodes(section)), flows }
    }

    /// The flow whose wake serves this angle. `None` if the section encloses nothing.
    fn flow(&self, degrees: f64, wake_step: f64) -> Option<&OuterFlow> {
        let (body, wake) = (self.body.as_ref()?, (degrees / wake_step).round() * wake_step + 0.0);
        let at = |wake: f64| self.flows.get(usize::try_from((wake + LAST_ANGLE) as i32).ok()?);
        let make =
            |wake: f64| Some(at(wake)?.flow.get_or_init(|| body.with_wake(wake.to_radians())));
        let begin = |shared: &Shared| !shared.is_begun.swap(true, Ordering::Relaxed);
        // While another thread makes this flow, this thread makes the next one.
        let (own, next) = (at(wake)?, wake + wake_step.copysign(wake));
        if own.flow.get().is_none() && !begin(own) && at(next).is_some_and(begin) {
            make(next);
        }
        make(wake)
    }
}

#[derive(Clone)]
pub(super) struct Solution {
    pub degrees: f64,
    pub forces: Forces,
    layer: Layer,
}

/// One section in one stream.
pub(super) struct Path<'a> {
    pub solver: &'a Solver,
    pub conditions: &'a Conditions,
}

impl Path<'_> {
    fn newton(&self, degrees: f64) -> Option<Newton<'_>> {
        let flow = self.solver.flow(degrees, self.conditions.arithmetic.wake_step())?;
        Some(Newton::new(flow, self.conditions))
    }

    fn solve(&self, layer: Layer, degrees: f64, iterations: usize) -> Option<Solution> {
        let mut newton = self.newton(degrees)?;
        let layer = newton.solve(layer, degrees.to_radians(), iterations)?;
        let forces = layer.forces(newton.flow, degrees.to_radians());
        // A solution with less drag than a laminar flat plate (Blasius) is not physical.
        let least = 0.8 * 2.656 / self.conditions.reynolds.sqrt();
        (least..2.0).contains(&forces.cd).then_some(Solution { degrees, layer, forces })
    }

    /// From a first guess.
    pub fn start(&self, degrees: f64) -> Option<Solution> {
        let guess = self.newton(degrees)?.guess(degrees.to_radians())?;
        self.solve(guess, degrees, ITERATIONS_FROM_GUESS)
    }

    pub fn continue_from(&self, known: &Solution, degrees: f64) -> Option<Solution> {
        self.solve(known.layer.clone(), degrees, ITERATIONS)
    }

    /// One step along the trend of the last two solutions, or else two half steps.
    pub fn advance(
        &self,
        last: &Solution,
        before: Option<&Solution>,
        degrees: f64,
    ) -> Option<Solution> {
        let trend = before.and_then(|before| {
            let share = (degrees - last.degrees) / (last.degrees - before.degrees);
            last.layer.extrapolated(&before.layer, share, self.solver.body.as_ref()?.nodes.len())
        });
        self.solve(trend.unwrap_or_else(|| last.layer.clone()), degrees, ITERATIONS).or_else(|| {
            let halfway = self.continue_from(last, 0.5 * (last.degrees + degrees))?;
            self.continue_from(&halfway, degrees)
        })
    }
}
