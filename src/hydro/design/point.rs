//! The design point: the angle of attack that a blade is shaped for, taken from its polars.

use crate::base::numeric::{evenly, root, sort_rising};
use crate::base::units::rounded;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{Foils, Layout, LocalPolar, Polars, Station};
use crate::input::spec::Blade;
use crate::{Angle, Error, Result};
use crate::{Code, Diagnostic};

/// No blade can be shaped for less lift than this: its chord would be absurd.
pub(super) const LEAST_LIFT: f64 = 0.05;

/// The angles that are searched, in degrees.
const SEARCH: (f64, f64) = (-10.0, 25.0);
const SEARCH_STEP: f64 = 0.25;
/// A section has stalled once its lift has fallen this share below the greatest so far.
const STALL_DROP: f64 = 0.03;
/// Degrees between a chosen angle and stall.
const STALL_MARGIN: f64 = 2.0;

const GUIDES: usize = 25;
/// The width of the smoothing along the span, as a share of it.
const SMOOTHING: f64 = 0.12;

/// The radii at which the angle of attack is chosen.
pub(super) fn guide_radii(layout: &Layout) -> Vec<f64> {
    evenly(layout.hub_radius, layout.tip_radius, GUIDES).collect()
}

/// The angles of attack that are tried, in radians.
pub(super) fn angles() -> impl Iterator<Item = f64> + Clone {
    let count = ((SEARCH.1 - SEARCH.0) / SEARCH_STEP) as usize + 1;
    (0..count).map(|i| (SEARCH.0 + SEARCH_STEP * i as f64).to_radians())
}

/// A round root is given the chord and the twist of the lifting section next to it.
pub(super) fn lifting(layout: &Layout) -> Result<Foils> {
    layout.foils.lifting().ok_or_else(|| {
        Error::input(
            "no section of the blade gives lift, so none can shape it",
            "name a foil, such as naca4415",
        )
        .key("blade.section")
    })
}

pub(super) fn glide(section: Coefficients) -> f64 {
    section.cl / section.cd.max(1e-4)
}

/// The part of a polar in which a blade may be designed. Angles are in radians.
pub(super) struct Attached {
    /// Rising angles inside the data, up to stall. Never empty.
    pub(super) angles: Vec<f64>,
    /// Whether the last angle is that of the greatest lift, and not just the end of the data.
    stalls: bool,
}

impl Attached {
    pub(super) fn of(polar: &LocalPolar, reynolds: f64) -> Self {
        let all = angles();
        let mut angles: Vec<f64> =
            all.clone().filter(|&alpha| polar.covers(alpha, reynolds)).collect();
        if angles.is_empty() {
            angles = all.collect();
        }
        // The lift may dip at an angle below that of the best CL/CD. That is a laminar separation
        // which attaches again, so it does not count as stall.
        let sections: Vec<Coefficients> =
            angles.iter().map(|&alpha| polar.at(alpha, reynolds)).collect();
        let best = (0..angles.len())
            .max_by(|&a, &b| glide(sections[a]).total_cmp(&glide(sections[b])))
            .unwrap_or(0);
        let mut top = best;
        for (i, section) in sections.iter().enumerate().skip(best) {
            if section.cl > sections[top].cl {
                top = i;
            } else if section.cl < (1.0 - STALL_DROP) * sections[top].cl {
                break;
            }
        }
        let stalls = top + 1 < angles.len();
        angles.truncate(top + 1);
        Self { angles, stalls }
    }

    fn last(&self) -> f64 {
        self.angles[self.angles.len() - 1]
    }

    pub(super) fn ceiling(&self) -> f64 {
        (self.last() - if self.stalls { STALL_MARGIN.to_radians() } else { 0.0 })
            .max(self.angles[0])
    }
}

/// The greatest angle of attack, in radians, that is clear of stall.
pub(super) fn ceiling(polar: &LocalPolar, reynolds: f64) -> f64 {
    Attached::of(polar, reynolds).ceiling()
}

/// The mean of values, each with its weight.
pub(super) fn mean(weighted: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (sum, total) = weighted
        .fold((0.0, 0.0), |sums, (value, weight)| (sums.0 + value * weight, sums.1 + weight));
    sum / total
}

/// `values` at `radii`, averaged along the span with a Gaussian weight.
pub(super) fn blur(radii: &[f64], values: &[f64]) -> Vec<f64> {
    let width = SMOOTHING * (radii[radii.len() - 1] - radii[0]);
    let weight = |distance: f64| (-0.5 * (distance / width).powi(2)).exp();
    radii
        .iter()
        .map(|r| mean(values.iter().zip(radii).map(|(&value, at)| (value, weight(at - r)))))
        .collect()
}

/// The angle at which `lift` first reaches `cl`, or that of stall if it never does.
pub(super) fn angle_of_lift(attached: &Attached, lift: impl Fn(f64) -> f64, cl: f64) -> Angle {
    let excess = |alpha: f64| lift(alpha) - cl;
    let reached = attached.angles.iter().copied().find(|&alpha| excess(alpha) >= 0.0);
    let exact = |high: f64| {
        let below = (1..=80)
            .map(|i| high - (SEARCH_STEP * f64::from(i)).to_radians())
            .find(|&low| excess(low) < 0.0);
        below.and_then(|low| root(excess, low, high, 1e-12)).unwrap_or(high)
    };
    Angle::from_radians(reached.map_or(attached.last(), exact))
}

/// Refuses a design point that the polars cannot give, and warns of a doubtful one.
pub(super) fn review(
    blade: &Blade,
    foils: &Foils,
    polars: &Polars,
    stations: &[Station],
) -> Result<Vec<Diagnostic>> {
    let place = |station: &Station| {
        let (name, [r, reynolds]) =
            (foils.nearest(station.r).name(), [station.r, station.reynolds].map(|x| rounded(x, 3)));
        format!("section {name} at r = {r} m (Reynolds number {reynolds})")
    };
    let mut warnings = Vec::new();
    let wanted = blade.cl.map_or(LEAST_LIFT, |cl| cl - 1e-3);
    let mut short: Vec<&Station> = stations.iter().filter(|station| station.cl <= wanted).collect();
    sort_rising(&mut short, |point| point.cl);
    let shortfall = |station: &Station| match blade.cl {
        Some(_) => (
            format!(
                "the polar of {} reaches a lift coefficient of only {:.2}",
                place(station),
                station.cl
            ),
            "lower blade.cl, or remove it to design for the best CL/CD",
        ),
        None => (
            format!("{} gives no useful lift at {:.1}°", place(station), station.alpha.degrees()),
            "change blade.alpha, or name a thin, cambered blade.section",
        ),
    };
    let key = blade.cl.map(|_| "blade.cl").or(blade.alpha.map(|_| "blade.alpha"));
    let key = key.unwrap_or("blade.section");
    if 2 * short.len() > stations.len() {
        let (cause, remedy) = shortfall(short[short.len() - 1]);
        return Err(Error::input(cause, remedy).key(key));
    }
    if let Some((cause, remedy)) = short.first().map(|station| shortfall(station)) {
        warnings.push(Diagnostic::new(Code::LowLift, cause, remedy).key(key));
    }
    let attached = |station: &Station| Attached::of(&polars.at(station.r), station.reynolds);
    let is_near_stall = |station: &&Station| {
        let attached = attached(station);
        let is_asked = blade.alpha.is_some() || blade.cl.is_some();
        is_asked
            && attached.stalls
            && station.alpha.radians() > attached.last() - (0.5 * STALL_MARGIN).to_radians()
    };
    if let Some(station) = stations
        .iter()
        .find(|station| !polars.at(station.r).covers(station.alpha.radians(), station.reynolds))
    {
        let cause = format!(
            "the polar of {} does not cover the design angle of {:.1}°, so its lift is \
             extrapolated",
            place(station),
            station.alpha.degrees(),
        );
        let remedy = "change blade.alpha or blade.cl, or give wider polars";
        warnings.push(Diagnostic::new(Code::BeyondPolar, cause, remedy).key(key).about("blade"));
    } else if let Some(station) = stations.iter().find(is_near_stall) {
        let cause = format!(
            "{} stalls at {:.1}°, and is designed for {:.1}°",
            place(station),
            attached(station).last().to_degrees(),
            station.alpha.degrees(),
        );
        warnings
            .push(Diagnostic::new(Code::Stall, cause, "lower blade.alpha or blade.cl").key(key));
    }
    let is_far = |station: &&Station| polars.at(station.r).is_far(station.reynolds);
    if 5 * stations.iter().filter(is_far).count() > stations.len()
        && let Some(station) = stations.iter().find(is_far)
    {
        let name = foils.nearest(station.r).name();
        let cause = format!("no polar is near {}, so the nearest was used", place(station));
        let key = format!("sections.{name}.polars");
        let far = Diagnostic::new(Code::Reynolds, cause, format!("add one to {key}"));
        warnings.push(far.key(key).about("blade"));
    }
    Ok(warnings)
}
