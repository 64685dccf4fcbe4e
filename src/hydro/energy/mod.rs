//! A year's yield: a rotor, under its drive, in the flows of a site.
//!
//! Each flow is steady and meets the rotor head on. The yield is exactly the sum over the power
//! curve's rows, and no power is negative or above the rating.

mod curve;
mod drive;
mod load;
mod review;

pub use curve::PowerPoint;
pub(crate) use curve::{BINS, Machine, RUN_UP_STEP};
pub use drive::State;
pub(crate) use drive::{Control, Drive};

use crate::hydro::rotor::Rotor;
use crate::input::site::{Site, SiteSummary};
use crate::{Diagnostic, Result, Spec};
use serde::Serialize;

/// Kilowatt-hours that one watt gives in a year of 365¼ days.
const KWH_PER_WATT: f64 = 8.766;

/// What a rotor gives in a year, as `energy --json` prints it. Powers are electrical, in watts.
#[derive(Clone, Debug, PartialEq, Serialize)]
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
    /// At rising speeds, whose shares add up to 1.
    pub curve: Vec<PowerPoint>,
    /// Where these numbers should not be trusted.
    pub diagnostics: Vec<Diagnostic>,
    /// The design's.
    #[serde(skip)]
    pub(crate) name: String,
}

impl Energy {
    /// That of `spec`'s rotor, if it has a site. Its files are read first, which is quick.
    pub(crate) fn at_site<'a>(
        spec: &Spec,
        rotor: impl FnOnce() -> Result<&'a Rotor>,
    ) -> Result<Option<Self>> {
        let (Some(given), Some(site)) = (&spec.site, Site::of(spec)?) else { return Ok(None) };
        let drive = Drive::of(spec, given)?;
        Self::of(rotor()?, &site, &drive).map(Some)
    }

    pub(crate) fn of(rotor: &Rotor, site: &Site, drive: &Drive) -> Result<Self> {
        let curve = curve::power_curve(rotor, site, drive)?;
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
            diagnostics: diagnostics.concat(),
            curve,
            name: rotor.name().into(),
        })
    }
}
