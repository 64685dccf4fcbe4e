//! The time that each sample of a series stands for.

use super::distribution::Weighted;
use crate::base::numeric::lerp;
use std::f64::consts::{FRAC_PI_2, PI};

/// A step longer than so many usual ones is a gap.
const GAP: f64 = 3.0;
/// So many long steps in a row are no gaps: the record has changed its step.
const NEW_STEP: usize = 30;
/// The parts into which the time between two of a tide's events is cut.
const PARTS: usize = 24;

/// A speed or a discharge at a time in seconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub(super) time: f64,
    pub(super) value: f64,
    pub(super) line: usize,
}

/// How a series lies in time, in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Timing {
    /// The median step. It is 0 if all samples have one time.
    pub(super) step: f64,
    pub(super) gaps: usize,
    pub(super) longest_gap: f64,
    /// The time that the samples stand for.
    pub(super) covered: f64,
    /// That and the gaps.
    pub(super) span: f64,
    /// Samples whose time an earlier one has too.
    pub(super) repeats: usize,
}

/// Samples in order of time.
pub(super) struct Series {
    samples: Vec<Sample>,
    /// For each different time, the seconds that it stands for.
    lasting: Vec<f64>,
    pub(super) timing: Timing,
}

impl Series {
    pub(super) fn new(mut samples: Vec<Sample>) -> Self {
        samples.sort_by(|a, b| a.time.total_cmp(&b.time));
        let steps = samples.windows(2).map(|pair| pair[1].time - pair[0].time);
        let steps: Vec<f64> = steps.filter(|step| *step > 0.0).collect();
        let (step, repeats) = (median(&steps), samples.len().saturating_sub(steps.len() + 1));
        let (mut timing, mut lasting) = (Timing { step, repeats, ..Timing::default() }, Vec::new());
        let last = timing.weigh(&steps, step, &mut lasting);
        timing.span = steps.iter().sum::<f64>() + last;
        timing.covered = lasting.iter().sum::<f64>() + last;
        lasting.push(if step > 0.0 { last } else { 1.0 });
        Self { samples, lasting, timing }
    }

    pub(super) fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// Each sample stands for the time to the next. Those of one time share it.
    pub(super) fn held(&self) -> Vec<Weighted> {
        let mut weighted = Vec::with_capacity(self.samples.len());
        for (same, time) in self.samples.chunk_by(|a, b| a.time == b.time).zip(&self.lasting) {
            let weight = time / same.len() as f64;
            weighted.extend(same.iter().map(|one| Weighted { value: one.value.abs(), weight }));
        }
        weighted
    }

    /// The samples are a tide's slacks and peaks, with quarter sines from one to the next.
    pub(super) fn between_events(&self) -> Vec<Weighted> {
        let mut weighted = Vec::new();
        for pair in self.samples.windows(2) {
            let (from, to) = (pair[0].value, pair[1].value);
            let length = pair[1].time - pair[0].time;
            // The peaks themselves last no time, but one of them is the greatest speed.
            weighted.extend([from, to].map(|value| Weighted { value: value.abs(), weight: 0.0 }));
            if length > GAP * self.timing.step {
                continue;
            }
            weighted.extend((0..PARTS).map(|part| {
                let along = (part as f64 + 0.5) / PARTS as f64;
                let share = match (from == 0.0, to == 0.0) {
                    (true, _) => (FRAC_PI_2 * along).sin(),
                    (_, true) => 1.0 - (FRAC_PI_2 * along).cos(),
                    _ => 0.5 - 0.5 * (PI * along).cos(),
                };
                Weighted { value: lerp(from, to, share).abs(), weight: length / PARTS as f64 }
            }));
        }
        weighted
    }
}

impl Timing {
    /// Adds the time that each of `steps` counts for, and returns the usual step at their end. The
    /// sample before a gap stands for one `usual` step.
    fn weigh(&mut self, steps: &[f64], usual: f64, lasting: &mut Vec<f64>) -> f64 {
        let (is_long, mut last) = (|step: f64| step > GAP * usual, usual);
        for run in steps.chunk_by(|a, b| is_long(*a) == is_long(*b)) {
            last = usual;
            if !is_long(run[0]) {
                lasting.extend(run);
            } else if run.len() >= NEW_STEP {
                last = self.weigh(run, median(run), lasting);
            } else {
                lasting.extend(run.iter().map(|_| usual));
                self.gaps += run.len();
                self.longest_gap =
                    run.iter().fold(self.longest_gap, |most, step| most.max(step - usual));
            }
        }
        last
    }
}

/// 0 of no steps.
fn median(steps: &[f64]) -> f64 {
    match steps.len() {
        0 => 0.0,
        count => *steps.to_vec().select_nth_unstable_by(count / 2, f64::total_cmp).1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::site::Distribution;
    use approx::assert_relative_eq;

    fn series(samples: &[(f64, f64)]) -> Series {
        Series::new(samples.iter().map(|&(time, value)| Sample { time, value, line: 0 }).collect())
    }

    #[test]
    fn a_sample_lasts_until_the_next_but_not_across_a_gap() {
        let found =
            series(&[(50., 1.), (0., 1.), (1., 1.), (1., 2.), (2., -3.), (4., 1.), (51., 1.)]);
        let weights: Vec<f64> = found.held().iter().map(|one| one.weight).collect();
        assert_eq!(weights, [1.0, 0.5, 0.5, 2.0, 1.0, 1.0, 1.0]);
        let timing =
            Timing { step: 1.0, gaps: 1, longest_gap: 45.0, covered: 7.0, span: 52.0, repeats: 1 };
        assert_eq!(found.timing, timing);
    }

    #[test]
    fn a_tides_events_give_the_means_of_a_sine() {
        for events in [
            &[(0.0, 0.0), (3.0, 2.0), (6.0, 0.0), (9.0, -2.0), (12.0, 0.0)][..],
            &[(0.0, 2.0), (6.0, -2.0), (12.0, 2.0)],
        ] {
            let tide = Distribution::new(&series(events).between_events()).unwrap();
            assert_relative_eq!(tide.mean, 4.0 / PI, max_relative = 1e-3);
            assert_relative_eq!(tide.cubic_mean, (32.0 / (3.0 * PI)).cbrt(), max_relative = 1e-3);
            assert_eq!(tide.max, 2.0);
        }
    }
}
