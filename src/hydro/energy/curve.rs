//! The power in each of a site's flows.

use super::drive::{Control, Drive, FASTEST, Shaft, State, Working};
use crate::Result;
use crate::base::parallel;
use crate::base::units::RPM;
use crate::hydro::bem::{Analysis, Blade, OperatingPoint};
use crate::hydro::rotor::Rotor;
use crate::input::site::{Bin, Site, groups};
use serde::Serialize;

/// A site's speeds are gathered into so many bins, before any is cut where the power jumps.
pub(crate) const BINS: usize = 50;
/// A change of Cp by more than this from one bin to the next is a jump.
const JUMP: f64 = 0.1;
/// The step of the run-up against a load: see [`Drive::balanced`].
pub(crate) const RUN_UP_STEP: f64 = 0.05;

/// The rotor in one flow. Powers are electrical, in watts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PowerPoint {
    /// In metres a second. For a range of speeds, it is the cube root of their mean cube.
    pub speed: f64,
    /// Of the time.
    pub share: f64,
    /// 0 while the rotor stands.
    pub rpm: f64,
    /// What is delivered.
    pub power: f64,
    /// The same at the low end of the band of Cp, if the rotor's state stays as it is.
    pub power_low: f64,
    /// The same at the high end.
    pub power_high: f64,
    /// A generator's direct current, in amperes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub current: Option<f64>,
    /// What is lost in a generator's windings.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heat: Option<f64>,
    /// What the rotor does.
    pub state: State,
    /// The least and the greatest of the speeds that it stands for.
    #[serde(skip)]
    pub(crate) speeds: [f64; 2],
    /// The power at the ends of the band, before the rating.
    #[serde(skip)]
    pub(super) unlimited: [f64; 2],
}

/// A blade that is ready to be solved, and its drive.
#[derive(Clone, Copy)]
pub(crate) struct Machine<'a> {
    pub(crate) rotor: &'a Rotor,
    pub(crate) blade: &'a Blade<'a>,
    pub(crate) drive: &'a Drive,
    /// About where the rotor gives the most.
    pub(crate) peak_tsr: f64,
}

impl Machine<'_> {
    /// What `work` makes of a rotor and its drive, with polars from the least to the greatest of
    /// `speeds`.
    pub(super) fn with<T>(
        rotor: &Rotor,
        drive: &Drive,
        speeds: [f64; 2],
        work: impl FnOnce(Machine) -> T,
    ) -> Result<T> {
        let analysis = Analysis::of(rotor);
        let (peak_tsr, reach) = reach(rotor, drive, speeds)?;
        let polars = analysis.polars(&reach)?;
        Ok(work(Machine { rotor, blade: &Blade::new(&analysis, &polars), drive, peak_tsr }))
    }

    /// The rotor in one steady flow.
    pub(super) fn steady(&self, speed: f64) -> PowerPoint {
        self.point(Bin { speed, share: 1.0, least: speed, most: speed }, self.working(speed))
    }

    /// What `work` makes of the rotor's shaft in a flow of `speed`.
    pub(crate) fn in_flow<T>(&self, speed: f64, work: impl FnOnce(Shaft) -> T) -> T {
        let torque = |omega: f64| self.blade.torque(OperatingPoint::new(speed, omega));
        work(Shaft { torque: &torque, unit_rate: speed / self.rotor.tip_radius(), speed })
    }

    /// Where the drive holds the rotor, before the rating.
    fn working(&self, speed: f64) -> Working {
        self.in_flow(speed, |shaft| match &self.drive.control {
            Control::Variable => self.drive.best(shaft, self.peak_tsr),
            Control::Fixed => self.drive.at(shaft, self.rotor.omega()),
            Control::Load(load) => self.drive.balanced(shaft, load, RUN_UP_STEP),
        })
    }

    /// The electrical power at a Cp of 1.
    fn flux(&self, speed: f64) -> f64 {
        let area = self.rotor.swept_area();
        self.drive.efficiency * 0.5 * self.rotor.flow().density * area * speed.powi(3)
    }

    fn point(&self, bin: Bin, working: Working) -> PowerPoint {
        let Working { omega, power: free, .. } = working;
        let Bin { speed, share, least, most } = bin;
        let speeds = [least, most];
        let (power, state) = self.drive.limited(free);
        // An unloaded rotor spins, and gives nothing whatever its Cp.
        let unlimited = if free == 0.0 {
            [0.0; 2]
        } else {
            let found = self.blade.at(OperatingPoint::new(speed, omega));
            let flux = match self.drive.generator {
                Some(_) if found.cp > 0.0 => free.max(0.0) / found.cp,
                _ => self.flux(speed),
            };
            [found.cp_low, found.cp_high].map(|cp| free + (cp - found.cp) * flux)
        };
        let most = if state == State::Parked { 0.0 } else { self.drive.rated_power };
        let [power_low, power_high] = unlimited.map(|power| power.clamp(0.0, most) + 0.0);
        let omega = match (state, &self.drive.control) {
            (State::Running, _) | (State::Idle, Control::Load(_)) => omega,
            (State::Rated, _) => self.in_flow(speed, |shaft| self.drive.shedding(shaft, omega)),
            (State::Idle | State::Parked, _) => 0.0,
        };
        let is_design = omega == self.rotor.omega();
        let rpm = if is_design { self.rotor.rpm() } else { omega / RPM };
        let wires = self.drive.generator.map(|_| match state {
            State::Running => working,
            State::Rated => self.in_flow(speed, |shaft| self.drive.at(shaft, omega)),
            State::Idle | State::Parked => Working::default(),
        });
        let (current, heat) = wires.map(|wires| (wires.current, wires.heat)).unzip();
        PowerPoint {
            speed,
            share,
            rpm,
            power,
            power_low,
            power_high,
            current,
            heat,
            state,
            speeds,
            unlimited,
        }
    }
}

pub(super) fn power_curve(machine: Machine, site: &Site) -> Result<Vec<PowerPoint>> {
    let (Machine { rotor, drive, .. }, cells) = (machine, &site.distribution.cells);
    let working = |speed: f64| machine.working(speed);
    let solve = |starts: &[usize]| -> Result<Vec<(Bin, Working)>> {
        let bins: Vec<_> = starts.windows(2).map(|run| Bin::of(&cells[run[0]..run[1]])).collect();
        parallel::try_map(&bins, |&bin| {
            rotor.context().check_cancelled().map(|()| (bin, working(bin.speed)))
        })
    };

    let runs = groups(cells, BINS);
    let mut starts: Vec<usize> = runs.iter().map(|run| run.start).chain([cells.len()]).collect();
    let mut solved = solve(&starts)?;

    // A bin is cut where the rotor starts, parks or leaves stall, so that no yield is misplaced.
    let look = |speed: f64, working: Working| {
        (drive.limited(working.power).1, (working.power / machine.flux(speed)).max(0.0))
    };
    let differ = |a: (State, f64), b: (State, f64)| a.0 != b.0 || (a.1 - b.1).abs() > JUMP;
    let cut = |pair: &&[(Bin, Working)]| {
        let [below, above] = [pair[0], pair[1]].map(|(bin, working)| look(bin.speed, working));
        let [from, to] =
            [pair[0], pair[1]].map(|one| cells.partition_point(|cell| cell.speed <= one.0.speed));
        let is_as_below = |cell: &Bin| !differ(below, look(cell.speed, working(cell.speed)));
        differ(below, above).then(|| from + cells[from..to].partition_point(is_as_below))
    };
    if runs.len() < cells.len() {
        let pairs: Vec<_> = solved.windows(2).collect();
        starts.extend(parallel::map(&pairs, cut).into_iter().flatten());
        starts.sort_unstable();
        starts.dedup();
        solved = solve(&starts)?;
    }
    Ok(parallel::map(&solved, |&(bin, working)| machine.point(bin, working)))
}

/// The tip speed ratio of the peak in the design's flow, and the points that bound all work.
fn reach(
    rotor: &Rotor,
    drive: &Drive,
    [slowest, fastest]: [f64; 2],
) -> Result<(f64, [OperatingPoint; 2])> {
    let at_tsr =
        |speed: f64, tsr: f64| OperatingPoint::new(speed, tsr * speed / rotor.tip_radius());
    if let Control::Fixed = drive.control {
        let ends = [slowest, fastest].map(|speed| OperatingPoint::new(speed, rotor.omega()));
        return Ok((rotor.tsr(), ends));
    }
    let summary = Analysis::of(rotor).summary()?;
    let runaway = summary.runaway.map_or(FASTEST, |runaway| runaway.tsr);
    let peak_tsr = if summary.peak.cp > 0.0 { summary.peak.tsr } else { rotor.tsr() };
    Ok((peak_tsr, [at_tsr(slowest, 0.0), at_tsr(fastest, 1.2 * runaway)]))
}
