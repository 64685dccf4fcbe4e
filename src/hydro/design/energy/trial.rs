//! A trial blade in the site's flows, by the full analysis.

use super::shape::Planform;
use crate::base::parallel;
use crate::hydro::bem::{Analysis, Blade, OperatingPoint};
use crate::hydro::energy::{Control, Drive, Machine, RUN_UP_STEP};
use crate::hydro::rotor::{Layout, Polars, Rotor, Station};
use crate::input::site::Bin;
use crate::input::spec;
use crate::{Result, Spec};

/// A loaded rotor is taken to stay below this multiple of its start's tip speed ratio, when polars
/// are fetched for it.
const LOADED_REACH: f64 = 2.5;
/// A blade that passes the rating by less than this share is trimmed to it.
const TRIMMABLE: f64 = 0.05;
/// No blade's Cp is taken to pass that of the start by more than this factor.
const HEADROOM: f64 = 1.05;

/// What stays the same from trial to trial.
pub(super) struct Problem<'a> {
    pub(super) spec: &'a Spec,
    /// The design's, without its factor on the chord.
    pub(super) blade: &'a spec::Blade,
    pub(super) layout: &'a Layout,
    pub(super) radii: &'a [f64],
    pub(super) drive: &'a Drive,
    pub(super) bins: &'a [Bin],
    /// The speed at which a shape's tip speed ratio is counted.
    pub(super) typical: f64,
    /// No polars are fetched for slower flows.
    pub(super) slowest: f64,
}

/// A blade and its yield.
#[derive(Clone)]
pub(super) struct Judged {
    pub(super) shape: Planform,
    /// Electrical, in each bin, before the rating.
    pub(super) powers: Vec<f64>,
    /// After the rating.
    pub(super) mean_power: f64,
}

impl Problem<'_> {
    /// `layout` at the shape's rpm, if the drive is fixed. Any other keeps the design's.
    pub(super) fn turning(&self, layout: &Layout, shape: &Planform) -> Layout {
        match self.drive.control {
            Control::Fixed => {
                super::at_tsr(layout, shape.tsr * self.typical / layout.point.flow.speed)
            }
            Control::Variable | Control::Load(_) => layout.clone(),
        }
    }

    pub(super) fn rotor(&self, shape: &Planform, radii: &[f64]) -> Rotor {
        let stations = shape.at(self.blade, self.layout, radii).into_iter();
        let stations =
            stations.map(|(r, chord, twist)| Station { r, chord, twist, ..Station::default() });
        Rotor::new(self.spec, self.turning(self.layout, shape), stations.collect(), Vec::new())
    }

    /// Polars for `rotor` in these flows, with room for chords and rates that differ by `room`.
    pub(super) fn polars<'r>(
        &self,
        rotor: &'r Rotor,
        shape: &Planform,
        speeds: [f64; 2],
        room: f64,
    ) -> Result<Polars<'r>> {
        let point = |speed: f64, loaded: f64, factor: f64| {
            let omega = match self.drive.control {
                Control::Fixed => rotor.omega(),
                Control::Variable => shape.tsr * speed / rotor.tip_radius(),
                Control::Load(_) => loaded * shape.tsr * speed / rotor.tip_radius(),
            };
            OperatingPoint::new(factor * speed, factor * omega)
        };
        let speeds = speeds.map(|speed| speed.max(self.slowest));
        Analysis::of(rotor)
            .head_on()
            .polars(&[point(speeds[0], 0.0, 1.0 / room), point(speeds[1], LOADED_REACH, room)])
    }

    /// The electrical power before the rating. A variable drive keeps the shape's tip speed ratio,
    /// which the search brings to the best. `step` is that of a run-up against a load.
    pub(super) fn power(&self, machine: Machine, shape: &Planform, speed: f64, step: f64) -> f64 {
        let drive = self.drive;
        let working = machine.in_flow(speed, |shaft| match &drive.control {
            Control::Fixed => drive.at(shaft, machine.rotor.omega()),
            Control::Variable => drive.at(shaft, shape.tsr * shaft.unit_rate),
            Control::Load(load) => drive.balanced(shaft, load, step),
        });
        working.power
    }

    pub(super) fn judge(&self, shape: Planform) -> Result<Judged> {
        self.spec.context().check_cancelled()?;
        let rotor = self.rotor(&shape, self.radii);
        let ends = [self.bins[0].speed, self.bins[self.bins.len() - 1].speed];
        let (analysis, polars) =
            (Analysis::of(&rotor).head_on(), self.polars(&rotor, &shape, ends, 1.0)?);
        let machine = Machine {
            rotor: &rotor,
            blade: &Blade::new(&analysis, &polars),
            drive: self.drive,
            peak_tsr: shape.tsr,
        };
        let powers =
            parallel::map(self.bins, |bin| self.power(machine, &shape, bin.speed, RUN_UP_STEP));
        let delivered = |(bin, power): (&Bin, &f64)| bin.share * self.drive.limited(*power).0;
        Ok(Judged { shape, mean_power: self.bins.iter().zip(&powers).map(delivered).sum(), powers })
    }

    /// As [`Self::judge`], but a fixed rotor that just passes the rating in one of the first
    /// `running` bins is slowed until it does not, if that gives more.
    pub(super) fn judge_within_rating(&self, shape: Planform, running: usize) -> Result<Judged> {
        let found = self.judge(shape)?;
        let excess = found.excess(self, running);
        if !matches!(self.drive.control, Control::Fixed) || !(0.0..TRIMMABLE).contains(&excess) {
            return Ok(found);
        }
        // A stalled rotor's power grows with about the cube of its rate, so this is ample.
        let mut slowed = shape;
        slowed.tsr *= 1.0 - 0.5 * excess - 1e-5;
        Ok(super::better(found, self.judge(slowed)?))
    }
}

impl Judged {
    pub(super) fn merit(&self) -> f64 {
        self.mean_power * (1.0 - self.shape.penalty())
    }

    /// The share by which it passes the rating in the first `running` bins.
    fn excess(&self, problem: &Problem, running: usize) -> f64 {
        self.powers[..running].iter().fold(0.0, |most: f64, power| most.max(*power))
            / problem.drive.rated_power
            - 1.0
    }

    /// About the mean power of this blade, once it is trimmed to run in the first `running` bins.
    pub(super) fn capped(&self, problem: &Problem, running: usize) -> f64 {
        let bins = problem.bins.iter().zip(&self.powers).take(running);
        let mean: f64 = bins.map(|(bin, power)| bin.share * power.max(0.0)).sum();
        match problem.drive.control {
            Control::Variable => self.mean_power,
            _ => mean / (1.0 + self.excess(problem, running).max(0.0)),
        }
    }

    /// The mean power if each of the first `running` bins had this blade's best Cp, or the rating.
    pub(super) fn ceiling(&self, problem: &Problem, running: usize) -> f64 {
        let cubes = problem.bins.iter().map(|bin| bin.speed.powi(3));
        let best = cubes.zip(&self.powers).map(|(cube, power)| power / cube).fold(0.0, f64::max);
        let most = |bin: &Bin| (HEADROOM * best * bin.speed.powi(3)).min(problem.drive.rated_power);
        problem.bins[..running].iter().map(|bin| bin.share * most(bin)).sum()
    }
}
