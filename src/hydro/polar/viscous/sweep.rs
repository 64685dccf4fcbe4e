//! Steps through the angles of attack from 0°, each solved from the one before.

use super::path::{LAST_ANGLE, Path, Solution, Solver};
use super::{Conditions, Forces};

/// Past this many degrees a sweep goes on only while lift still grows.
const USUAL_LAST_ANGLE: f64 = 20.0;

/// Past so many degrees, a sweep ends at this much drag: the flow is then too far separated for a
/// boundary-layer method.
const EARLIEST_LAST_ANGLE: f64 = 10.0;
const DEEP_STALL_DRAG: f64 = 0.2;

/// The most lift that is lost in one degree. A leading-edge stall drops it at once, which would
/// leave a blade element without a root, so the angles just after such a drop are left as a gap.
const STEEPEST_STALL: f64 = 0.2;

/// A sweep gives up if it fails over more degrees than this. Until one angle has converged it
/// tries for longer, since a thin cambered section is stalled at 0°.
const MOST_MISSED: f64 = 2.5;
const MOST_MISSED_AT_FIRST: f64 = 10.0;

/// The solutions on one side of 0°. A longer sweep starts with a shorter one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sweep {
    /// Each angle in degrees, going out from 0°. Those that did not converge are missing, and so
    /// are those just after an abrupt stall.
    pub points: Vec<(f64, Forces)>,
    /// Whether the solver can go no further.
    pub complete: bool,
}

impl Sweep {
    /// The degrees from 0° up to which it holds all that there is to know.
    pub fn extent(&self) -> f64 {
        let last = self.points.last().map_or(f64::NEG_INFINITY, |last| last.0.abs());
        if self.complete { f64::INFINITY } else { last }
    }

    /// Whether the lift would fall too steeply from the last point to this solution.
    fn would_plunge(&self, next: &Solution) -> bool {
        self.points.last().is_some_and(|(degrees, last)| {
            last.cl.abs() - next.forces.cl.abs() > STEEPEST_STALL * (next.degrees - degrees).abs()
        })
    }
}

impl Solver {
    /// Sweeps down and up from 0°, until each has an [`extent`](Sweep::extent) of so many degrees.
    pub fn sweeps(&self, conditions: &Conditions, [down, up]: [f64; 2]) -> [Sweep; 2] {
        let path = Path { solver: self, conditions };
        let (zero, step) = (path.start(0.0), conditions.arithmetic.step());
        [sweep(&path, zero.clone(), -step, down), sweep(&path, zero, step, up)]
    }
}

/// Goes out from the solution at 0°, if there is one, by a `step` in degrees.
fn sweep(path: &Path, mut zero: Option<Solution>, step: f64, reach: f64) -> Sweep {
    let angle = |index: usize| step * index as f64 + 0.0;
    let mut sweep = Sweep::default();
    let (mut last, mut before): (Option<Solution>, Option<Solution>) = (None, None);
    let mut unsolved = 0;
    for index in 0..=(LAST_ANGLE / step.abs()) as usize {
        let (missed, degrees) = (unsolved..index, angle(index));
        let continued = match &last {
            Some(last) if missed.is_empty() => path.advance(last, before.as_ref(), degrees),
            Some(last) => path.continue_from(last, degrees),
            None => None,
        };
        let afresh = || if index == 0 { zero.take() } else { path.start(degrees) };
        let Some(solution) = continued.or_else(afresh) else {
            let patience = if last.is_some() { MOST_MISSED } else { MOST_MISSED_AT_FIRST };
            if angle(missed.len() + 1).abs() > patience {
                break;
            }
            continue;
        };
        unsolved = index + 1;
        if sweep.would_plunge(&solution) {
            (before, last) = (None, Some(solution));
            continue;
        }
        // An angle that failed on the way out may converge from the solution beyond it.
        let back = missed.rev().scan(solution.clone(), |behind, index| {
            *behind = path.continue_from(behind, angle(index))?;
            Some(behind.clone())
        });
        let found: Vec<_> = back.filter(|found| !sweep.would_plunge(found)).collect();
        let found = found.iter().rev().chain([&solution]);
        sweep.points.extend(found.map(|found| (found.degrees, found.forces)));
        if last.as_ref().is_some_and(|last| ends_sweep(&solution, last)) {
            break;
        }
        if sweep.extent() >= reach {
            return sweep;
        }
        before = last.replace(solution);
    }
    Sweep { complete: true, ..sweep }
}

fn ends_sweep(solution: &Solution, last: &Solution) -> bool {
    let (degrees, Forces { cl, cd, .. }) = (solution.degrees.abs(), solution.forces);
    (degrees >= EARLIEST_LAST_ANGLE && cd > DEEP_STALL_DRAG)
        || (degrees >= USUAL_LAST_ANGLE && cl.abs() < last.forces.cl.abs())
}
