//! One round of COBYLA, on a quick model that agrees with the full analysis where it starts.

use super::Round;
use super::shape::{Planform, Space};
use super::trial::{Judged, Problem};
use crate::Result;
use crate::base::numeric::constrained_minimum;
use crate::base::numeric::evenly;
use crate::base::world::Task;
use crate::hydro::bem::{Analysis, Blade};
use crate::hydro::energy::{Control, Machine};
use crate::input::site::{Bin, groups};

const ELEMENTS: usize = 16;
const STATIONS: usize = 20;
/// The step of a run-up against a load.
const RUN_UP_STEP: f64 = 0.2;
/// The share of the rating that the search keeps clear of it.
const CLEARANCE: f64 = 2e-4;
/// Polars are fetched for Reynolds numbers that differ by this factor from the start's.
const ROOM: f64 = 1.6;
/// A round ends once its steps have shrunk to this share of the first.
const LAST_STEP: f64 = 0.01;

/// Some of the site's bins, solved as one.
struct Flow {
    bin: Bin,
    /// What the full analysis adds to the quick model's power: in the mean, and at the greatest.
    to_mean: f64,
    to_most: f64,
}

/// A better shape than `from`, for a rotor that runs in the first `running` bins.
pub(super) fn improved(
    problem: &Problem,
    space: &Space,
    from: &Judged,
    running: usize,
    round: Round,
    task: &Task,
) -> Result<Planform> {
    let Problem { drive, layout, bins, .. } = problem;
    let (count, is_capped) = match drive.control {
        Control::Variable => (3, false),
        Control::Fixed => (12, drive.rated_power.is_finite()),
        Control::Load(_) => (6, drive.rated_power.is_finite()),
    };
    // A variable drive gives the rated power in the faster flows, whatever the blade.
    let is_held = |power: &f64| !is_capped && *power > drive.rated_power;
    let running =
        from.powers[..running].iter().position(is_held).map_or(running, |held| held.max(1));
    let runs = groups(&bins[..running], count);
    let merged: Vec<Bin> = runs.iter().map(|run| Bin::of(&bins[run.clone()])).collect();

    let radii: Vec<f64> = evenly(layout.hub_radius, layout.tip_radius, STATIONS).collect();
    let first = problem.rotor(&from.shape, &radii);
    let ends = [merged[0].speed, merged[merged.len() - 1].speed];
    let polars = problem.polars(&first, &from.shape, ends, ROOM)?;
    let powers = |shape: &Planform| -> Vec<f64> {
        let rotor = problem.rotor(shape, &radii);
        let analysis = Analysis::of(&rotor).head_on();
        let machine = Machine {
            rotor: &rotor,
            blade: &Blade::with_elements(&analysis, &polars, ELEMENTS),
            drive,
            peak_tsr: shape.tsr,
        };
        merged.iter().map(|bin| problem.power(machine, shape, bin.speed, RUN_UP_STEP)).collect()
    };
    let flow = |((run, bin), quick): ((std::ops::Range<usize>, &Bin), f64)| {
        let full = bins[run.clone()].iter().zip(&from.powers[run]);
        let mean = full.clone().map(|(one, power)| one.share / bin.share * power).sum::<f64>();
        let most = full.map(|one| *one.1).fold(f64::MIN, f64::max);
        Flow { bin: *bin, to_mean: mean - quick, to_most: most - quick }
    };
    let flows: Vec<Flow> =
        runs.into_iter().zip(&merged).zip(powers(&from.shape)).map(flow).collect();
    let scale = from.ceiling(problem, running).max(f64::MIN_POSITIVE);

    // The loss, then the margins that must not be negative.
    let weigh = |place: &[f64]| -> Vec<f64> {
        let shape = space.shape(place);
        // COBYLA cannot be stopped, but it soon gives up on a level loss.
        let is_cancelled = problem.spec.context().check_cancelled().is_err();
        let found = if is_cancelled { vec![0.0; flows.len()] } else { powers(&shape) };
        task.advance(1);
        let each = || flows.iter().zip(&found);
        let mean: f64 =
            each().map(|(flow, power)| flow.bin.share * (power + flow.to_mean).max(0.0)).sum();
        let room = each().filter(|_| is_capped);
        let room =
            room.map(|(flow, power)| 1.0 - CLEARANCE - (power + flow.to_most) / drive.rated_power);
        let loss = mean / scale * (shape.penalty() - 1.0);
        [loss].into_iter().chain(shape.margins()).chain(room).collect()
    };
    let steps = [round.step, LAST_STEP * round.step];
    let best =
        constrained_minimum(weigh, space.place(&from.shape), &space.bounds(), steps, round.trials);
    problem.spec.context().check_cancelled()?;
    Ok(space.shape(&best))
}
