//! Which designs are tried: an even sample, and then rounds of COBYLA from the best so far.

use std::cell::RefCell;

use super::KEPT;
use super::space::Space;
use super::trial::{Judge, MARGINS, Trial};
use crate::Result;
use crate::base::numeric::{constrained_minimum, sort_rising};
use crate::base::parallel;
use crate::base::world::Task;

/// A sample has so many designs for each key. Further samples, which reach further from the given
/// design, are taken until one passes.
const SAMPLE: usize = 2;
const REACHES: [f64; 3] = [0.5, 0.75, 1.0];
/// A round has so many trials for each key, and so many besides.
const ROUND: (usize, usize) = (4, 6);
/// The first step of a round from the sample, and of one that refines, as shares of each range.
const STEPS: [f64; 2] = [0.15, 0.06];
/// A round aims this far inside every limit, since it ends on them.
const SPARE: f64 = 0.01;
/// A margin within this of 0 is taken as met. The trailing edge is set to the nozzle's width, so
/// `thin_walls` lies on its limit in every trial, and no step could move it inside.
const ON_LIMIT: f64 = 1e-4;
/// A change of 1% in the gain counts this many times as much as one of 1% in a stress or in the
/// mass.
const GAIN_WEIGHT: f64 = 5.0;
/// For the middle of the front, the lightest design with this share of the best gain is looked for.
const NEARLY: f64 = 0.97;

fn round_trials(space: &Space) -> usize {
    ROUND.0 * space.dimensions() + ROUND.1
}

/// About as many as are made.
pub(super) fn most_trials(space: &Space) -> usize {
    SAMPLE * (space.dimensions() + 1) + 6 * round_trials(space)
}

/// What one round makes as small as it can.
#[derive(Clone, Copy)]
enum Aim {
    Gain,
    /// The mass, with at least this gain.
    Mass(f64),
}

/// Every trial, in an order that does not depend on the threads. `known` are places that are worth
/// a trial, beside the sample.
pub(super) fn explore(
    judge: &Judge,
    space: &Space,
    known: &[Vec<f64>],
    task: &Task,
) -> Result<Vec<Trial>> {
    let tried = |place: &Vec<f64>| {
        judge.trial(place.clone(), space.settings(place)).inspect(|_| task.advance(1))
    };
    let mut trials = vec![judge.trial(space.start(), Vec::new())?, tried(&space.start())?];
    trials.extend(parallel::try_map(known, tried)?);
    let count = (SAMPLE * (space.dimensions() + 1)).max(space.combinations());
    for (sample, reach) in REACHES.into_iter().enumerate() {
        let places: Vec<_> =
            (sample * count..(sample + 1) * count).map(|i| space.sample(i, reach)).collect();
        trials.extend(parallel::try_map(&places, tried)?);
        if trials.iter().any(Trial::passes) {
            break;
        }
    }
    let rounds = |trials: &mut Vec<Trial>, starts: Vec<(Trial, Aim, f64)>| -> Result<()> {
        let made = parallel::try_map(&starts, |(from, aim, step)| {
            round(from, *aim, *step, space, judge, &tried)
        })?;
        trials.extend(made.into_iter().flatten());
        Ok(())
    };
    // The given design may lie outside the space, so no round starts from it.
    let by_rank = |trials: &[Trial]| -> Vec<Trial> {
        ranked(&trials[1..], |trial| trial.is_built().then(|| trial.rank(judge.usual_gain)))
            .into_iter()
            .take(2)
            .cloned()
            .collect()
    };
    let best = |trials: &[Trial]| {
        ranked(&trials[1..], |trial| trial.passes().then_some(-trial.gain))
            .first()
            .copied()
            .cloned()
    };
    let lightest = |trials: &[Trial], gain: f64| {
        let keeping = ranked(&trials[1..], |trial| {
            (trial.passes() && trial.gain >= gain).then_some(trial.mass_g)
        });
        keeping.first().copied().cloned()
    };

    let starts = by_rank(&trials).into_iter().map(|from| (from, Aim::Gain, STEPS[0])).collect();
    rounds(&mut trials, starts)?;
    // Two rounds always run side by side.
    for is_last in [false, true] {
        let starts = match best(&trials) {
            None => by_rank(&trials)
                .into_iter()
                .zip(STEPS)
                .map(|(from, step)| (from, Aim::Gain, step))
                .collect(),
            Some(best) => {
                let for_mass = |share: f64, step: f64| {
                    let gain = share * best.gain;
                    (lightest(&trials, gain).unwrap_or(best.clone()), Aim::Mass(gain), step)
                };
                match is_last {
                    false => vec![(best.clone(), Aim::Gain, STEPS[1]), for_mass(KEPT, STEPS[0])],
                    true => vec![for_mass(NEARLY, STEPS[0]), for_mass(KEPT, STEPS[1])],
                }
            }
        };
        rounds(&mut trials, starts)?;
    }
    Ok(trials)
}

/// The trials of one run of COBYLA. Keys that take listed values keep those of `from`.
fn round(
    from: &Trial,
    aim: Aim,
    step: f64,
    space: &Space,
    judge: &Judge,
    tried: &impl Fn(&Vec<f64>) -> Result<Trial>,
) -> Result<Vec<Trial>> {
    let (start, listed) = from.place.split_at(space.dimensions());
    let made = RefCell::new(Ok(vec![from.clone()]));
    // The loss, and then the margins that must not be negative.
    let values = |trial: &Trial, margins: [f64; MARGINS]| -> Vec<f64> {
        let (loss, kept) = match aim {
            Aim::Gain => (-GAIN_WEIGHT * trial.gain / judge.usual_gain, 1.0),
            Aim::Mass(gain) => (trial.mass_g.ln(), (trial.gain - gain) / judge.usual_gain),
        };
        let spared = |margin: f64| if margin.abs() < ON_LIMIT { SPARE } else { margin - SPARE };
        [loss, GAIN_WEIGHT * kept - SPARE].into_iter().chain(margins.map(spared)).collect()
    };
    let at_start = values(from, from.margins.unwrap_or_default());
    let weigh = |free: &[f64]| {
        let place = [free, listed].concat();
        let (settings, mut made) = (space.settings(&place), made.borrow_mut());
        // COBYLA cannot be stopped. After an error it gets a constant value, and then ends by
        // itself.
        let Ok(trials) = made.as_mut() else { return at_start.clone() };
        let known = trials.iter().find(|trial| trial.settings == settings).cloned();
        let trial = match known
            .map_or_else(|| tried(&place).inspect(|trial| trials.push(trial.clone())), Ok)
        {
            Ok(trial) => trial,
            Err(error) => {
                *made = Err(error);
                return at_start.clone();
            }
        };
        // What cannot be built counts as the start with a fault.
        let refused = || [&at_start[..=MARGINS], &[-step]].concat();
        trial.margins.map_or_else(refused, |margins| values(&trial, margins))
    };
    constrained_minimum(
        weigh,
        start.into(),
        &vec![(0.0, 1.0); start.len()],
        [step, step / 50.0],
        round_trials(space),
    );
    made.into_inner()
}

/// The trials that have a `number`, from the least. Equals keep their order.
pub(super) fn ranked(trials: &[Trial], number: impl Fn(&Trial) -> Option<f64>) -> Vec<&Trial> {
    let mut ranked: Vec<_> = trials.iter().filter(|trial| number(trial).is_some()).collect();
    sort_rising(&mut ranked, |trial| number(trial).unwrap_or_default());
    ranked
}

/// At most `count` trials, from the lightest, of which none is both lighter and better than
/// another. They are spread over the masses.
pub(super) fn front<'a>(trials: impl Iterator<Item = &'a Trial>, count: usize) -> Vec<&'a Trial> {
    let mut all: Vec<_> = trials.collect();
    sort_rising(&mut all, |trial| -trial.gain);
    sort_rising(&mut all, |trial| trial.mass_g);
    all.dedup_by(|heavier, lighter| heavier.gain <= lighter.gain);
    while all.len() > count {
        let gap = |i: &usize| all[i + 1].mass_g / all[i - 1].mass_g;
        let crowded = (1..all.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        all.remove(crowded.unwrap_or_default());
    }
    all
}
