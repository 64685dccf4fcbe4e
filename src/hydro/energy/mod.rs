//! A year's yield: a rotor, under its drive, in the flows of a site.
//!
//! Each flow is steady, with the design's yaw and shear. The yield is exactly the sum over the
//! power curve's rows, and no power is negative or above the rating.

mod bridge;
mod curve;
mod drive;
mod gearing;
mod generator;
mod load;
mod review;

pub use curve::PowerPoint;
pub(crate) use curve::{BINS, Machine, RUN_UP_STEP};
pub use drive::State;
pub(crate) use drive::{Control, Drive};
pub(crate) use gearing::Matching;
pub(crate) use load::FIELDS as LOAD_FIELDS;

use crate::TableRead;
use crate::base::parallel;
use crate::hydro::bem::Analysis;
use crate::hydro::rotor::Rotor;
use crate::input::site::{Site, SiteSummary};
use crate::{Diagnostic, Result, Spec};
use load::Load;
use serde::Serialize;

/// Kilowatt-hours that one watt gives in a year of 365¼ days.
const KWH_PER_WATT: f64 = 8.766;

/// The rotor is followed into a flood in so many steps.
const FLOWS: u8 = 8;

/// What a rotor gives in a year, as `energy --json` prints it. Powers are electrical, in watts.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Energy {
    /// The site's flows.
    pub site: SiteSummary,
    /// In a year of 8,766 hours.
    pub energy_kwh: f64,
    /// The least that the band of the rotor's Cp allows. It leaves out the record's own errors.
    pub energy_low_kwh: f64,
    /// The most that it allows.
    pub energy_high_kwh: f64,
    /// Over the whole year.
    pub mean_power: f64,
    /// The mean power over `drive.rated_power`, if that is given.
    pub capacity_factor: Option<f64>,
    /// The share of the time without power, whether the flow is too slow or the rotor is parked.
    pub idle_share: f64,
    /// The `drive.ratio` that gives the most, where a generator charges a battery.
    pub best_ratio: Option<f64>,
    /// A generator's peak voltage without load, at runaway in the fastest flow.
    pub runaway_volts: Option<f64>,
    /// At rising speeds, whose shares add up to 1.
    pub curve: Vec<PowerPoint>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// Where these numbers should not be trusted.
    pub diagnostics: Vec<Diagnostic>,
    /// The design's.
    #[serde(skip)]
    pub(crate) name: String,
    #[serde(skip)]
    pub(crate) matching: Option<Matching>,
}

impl Energy {
    /// That of `spec`'s rotor, if it has a site. Its files are read first, which is quick.
    pub(crate) fn at_site<'a>(
        spec: &Spec,
        rotor: impl FnOnce() -> Result<&'a Rotor>,
    ) -> Result<Option<Self>> {
        let Some(site) = Site::of(spec)? else { return Ok(None) };
        let drive = Drive::of(spec)?;
        Self::of(rotor()?, &site, &drive).map(Some)
    }

    pub(crate) fn of(rotor: &Rotor, site: &Site, drive: &Drive) -> Result<Self> {
        let speeds = [site.distribution.slowest, site.distribution.max];
        let curve =
            Machine::with(rotor, drive, speeds, |machine| curve::power_curve(machine, site))??;
        let mean = |power: &dyn Fn(&PowerPoint) -> f64| -> f64 {
            curve.iter().map(|point| point.share * power(point)).sum()
        };
        let mean_power = mean(&|point| point.power);
        // An error in Cp is much the same in every flow. A rotor that is better than predicted
        // parks sooner, so either end of the band may give the least.
        let [low, high] = [0, 1].map(|end| mean(&|point| drive.limited(point.unlimited[end]).0));
        let diagnostics = [
            site.diagnostics.clone(),
            review::review(rotor, drive, &curve, site.distribution.slowest)?,
        ];
        Ok(Self {
            site: site.summary.clone(),
            energy_kwh: KWH_PER_WATT * mean_power,
            energy_low_kwh: KWH_PER_WATT * mean_power.min(low).min(high),
            energy_high_kwh: KWH_PER_WATT * mean_power.max(low).max(high),
            mean_power,
            capacity_factor: drive.rated_power.is_finite().then(|| mean_power / drive.rated_power),
            idle_share: mean(&|point| f64::from(point.power == 0.0)).min(1.0),
            tables: Vec::new(),
            diagnostics: diagnostics.concat(),
            curve,
            name: rotor.name().into(),
            best_ratio: None,
            runaway_volts: None,
            matching: None,
        })
    }

    /// Adds what the user needs to choose a generator's gears and its controller. `fastest` is the
    /// flood's speed.
    pub(crate) fn with_generator(
        mut self,
        rotor: &Rotor,
        drive: &Drive,
        fastest: f64,
    ) -> Result<Self> {
        let Some(generator) = drive.generator else { return Ok(self) };
        let runaway = Analysis::of(rotor).at_speed(fastest).summary()?.runaway;
        self.runaway_volts = runaway.map(|runaway| generator.open_circuit_volts(runaway.rpm));
        if let Control::Load(Load::Battery(charger)) = &drive.control {
            let speeds = [rotor.flow().speed.min(self.site.mean_speed), self.site.max_speed];
            let matched = |machine: Machine| gearing::matched(machine, charger, &self.curve);
            let (best, matching) = Machine::with(rotor, drive, speeds, matched)?;
            (self.best_ratio, self.matching) = (best, Some(matching));
        }
        Ok(self)
    }
}

/// The rotor under its drive in flows up to `fastest`, and just before it parks if it does.
pub(crate) fn up_to_flood(rotor: &Rotor, drive: &Drive, fastest: f64) -> Result<Vec<PowerPoint>> {
    let speeds = (1..=FLOWS).map(|step| fastest * f64::from(step) / f64::from(FLOWS));
    let speeds: Vec<f64> = speeds.collect();
    Machine::with(rotor, drive, [0.5 * fastest, fastest], |machine| {
        let mut points = parallel::map(&speeds, |&speed| machine.steady(speed));

        if let Some(first) = points.iter().position(|point| point.state == State::Parked) {
            let (mut speed, mut step) = (speeds[first] - speeds[0], speeds[0]);
            for _ in 0..10 {
                step *= 0.5;
                let point = machine.steady(speed + step);
                speed += if point.state == State::Parked { 0.0 } else { step };
                points.push(point);
            }
        }
        points
    })
}
