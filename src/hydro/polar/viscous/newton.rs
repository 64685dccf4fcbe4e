//! Newton's method on the boundary layer and the outer flow together.

use super::Conditions;
use super::closure::Regime;
use super::coupling;
use super::elimination::Elimination;
use super::equations::Residuals;
use super::layer::Layer;
use super::march::{March, Pass};
use super::potential::OuterFlow;
use super::station::Change;

/// After a step smaller than this, a transition that returns to a node is taken to be hopping.
const NEARLY_THERE: f64 = 0.5;

/// From this iteration on, steps that have stopped shrinking are shortened to this share.
const EARLIEST_DAMPING: usize = 4;
const DAMPING: f64 = 0.5;

/// A step is shortened until no unknown falls, or rises, by more than this share.
const MOST_FALL: f64 = 0.7;
const MOST_RISE: f64 = 3.0;

/// If less than this of a step is left, the iteration is lost.
const LEAST_SHARE: f64 = 0.01;

/// Solves angles of attack in one outer flow.
pub(super) struct Newton<'a> {
    pub flow: &'a OuterFlow,
    conditions: &'a Conditions,
    equations: Vec<Residuals>,
    elimination: Option<Elimination<'a>>,
}

impl<'a> Newton<'a> {
    pub fn new(flow: &'a OuterFlow, conditions: &'a Conditions) -> Self {
        Self {
            flow,
            conditions,
            equations: Vec::with_capacity(flow.nodes.len()),
            elimination: None,
        }
    }

    /// A first guess: the layer that grows in potential flow.
    pub fn guess(&mut self, alpha: f64) -> Option<Layer> {
        // Without the dead water the flow would speed up behind a blunt edge where in fact it slows
        // down, and would thin the wake to nothing. The free stream is near enough for its defect.
        let speed = if self.conditions.arithmetic.persists() { 1.0 } else { 0.0 };
        let defects = self.flow.dead_water.iter().map(|width| speed * width).collect();
        let mut layer = Layer::inviscid(self.flow, alpha, defects)?;
        self.march(&mut layer, Pass::First);
        Some(layer)
    }

    fn march(&mut self, layer: &mut Layer, pass: Pass) {
        March { flow: self.flow, conditions: self.conditions, pass }
            .run(layer, &mut self.equations);
    }

    /// The solution at `alpha`, in radians, if it is reached from `layer` in so many iterations.
    pub fn solve(&mut self, mut layer: Layer, alpha: f64, iterations: usize) -> Option<Layer> {
        let (mut pass, mut visited, mut size) = (Pass::Free, Vec::new(), f64::INFINITY);
        let (mut earlier, mut damping) = ([f64::INFINITY; 2], 1.0);
        for iteration in 0..iterations {
            self.march(&mut layer, pass);
            // The equations have a kink where transition crosses a node, and Newton's method can
            // hop across it for ever.
            let transitions = layer.transitions();
            if visited.last() != Some(&transitions) {
                if visited.contains(&transitions) && size < NEARLY_THERE {
                    pass = Pass::Settling;
                }
                visited.push(transitions);
            }
            let changes = self.step(&layer, alpha);
            let share;
            (size, share) = measure(&layer, &changes)?;
            // Other kinks, and the stagnation point's hop from node to node, make it circle too.
            let circles = iteration >= EARLIEST_DAMPING && size > 0.7 * earlier[1];
            if circles && self.conditions.arithmetic.persists() {
                damping = DAMPING;
            } else if size < 0.5 * earlier[0] {
                damping = 1.0;
            }
            earlier = [size, earlier[0]];
            layer.shift(&changes, share * damping);
            if !layer.find_stagnation(self.flow.surface) {
                return None;
            }
            if size * damping < self.conditions.arithmetic.tolerance() {
                return Some(layer);
            }
        }
        None
    }

    /// Newton's step for the equations of the last march, in the order of the flow.
    fn step(&mut self, layer: &Layer, alpha: f64) -> Vec<Change> {
        let Self { flow, conditions, ref equations, ref mut elimination } = *self;
        match conditions.arithmetic.step_tolerance() {
            Some(tolerance) => coupling::step(flow, layer, equations, alpha, tolerance),
            None => elimination
                .get_or_insert_with(|| Elimination::new(flow))
                .step(layer, equations, alpha),
        }
    }
}

/// A step's largest relative change, and how much of the step is safe. `None` if next to none is.
fn measure(layer: &Layer, changes: &[Change]) -> Option<(f64, f64)> {
    let (mut size, mut excess) = (0.0_f64, 1.0_f64);
    for (place, &[disturbance, momentum, displacement, speed]) in changes.iter().enumerate() {
        if !(disturbance + momentum + displacement + speed).is_finite() {
            return None;
        }
        // N is of the order of 10, and speeds differ by about half the free stream's.
        let laminar = layer.stations[layer.node(place)].regime == Regime::Laminar;
        let disturbance = if laminar { 0.1 * disturbance } else { disturbance };
        let speed = 2.0 * speed;
        size = size
            .max(disturbance.abs())
            .max(momentum.abs())
            .max(displacement.abs())
            .max(speed.abs());
        // The next march mends the disturbance, so it need not hold the rest back as much.
        for part in [0.2 * disturbance, momentum, displacement, speed] {
            excess = excess.max(part / MOST_RISE).max(-part / MOST_FALL);
        }
    }
    Some((size, excess.recip())).filter(|&(_, share)| share >= LEAST_SHARE)
}

#[cfg(test)]
mod tests {
    use super::super::{Arithmetic, outline, potential::Body};
    use super::*;
    use crate::hydro::section::Section;

    /// Only the right linearisation makes a step the square of the last, down to the rounding.
    #[test]
    fn convergence_is_quadratic() {
        let section = Section::named("naca4415").unwrap();
        let flow = Body::new(outline::nodes(&|t| section.point(t))).unwrap().with_wake(0.0);
        let conditions =
            Conditions { reynolds: 1e6, ncrit: 9.0, trip: Some(0.1), arithmetic: Arithmetic::Fine };
        let mut newton = Newton::new(&flow, &conditions);
        let guess = newton.guess(0.03).unwrap();
        let mut layer = newton.solve(guess, 0.03, 20).unwrap();
        let sizes = [(); 3].map(|()| {
            newton.march(&mut layer, Pass::Free);
            let changes = newton.step(&layer, 0.0305);
            layer.shift(&changes, 1.0);
            measure(&layer, &changes).unwrap().0
        });
        assert!(sizes[0] > 1e-3 && sizes[1] < 0.01 * sizes[0] && sizes[2] < 1e-5, "{sizes:?}");
    }
}
