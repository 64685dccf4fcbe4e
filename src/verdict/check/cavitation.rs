//! `cavitation`: water that boils on the prototype's blade, in any flow in which it gives power.

use super::Check;
use super::Measure;
use crate::base::numeric::evenly;
use crate::base::units::rounded;
use crate::hydro::bem::OperatingPoint;
use crate::hydro::bem::{Analysis, Element, Summary};
use crate::hydro::duct::Duct;
use crate::hydro::rotor::{Rotor, computed_polars};
use crate::input::spec::ATMOSPHERE;
use crate::{Code, Result};

const GRAVITY: f64 = 9.80665;
/// Tip speed ratios that are tried in the working range, its ends among them.
const WORKING_POINTS: usize = 5;

/// Of the diffuser, or else of the tips.
pub(super) fn outer_radius(rotor: &Rotor) -> f64 {
    let drawn = rotor.duct().map(Duct::outer_diameter);
    drawn
        .or(rotor.diffuser().map(|diffuser| diffuser.exit_diameter))
        .map_or(rotor.tip_radius(), |diameter| diameter / 2.0)
}

/// `None` without `flow.depth`, or in air. It covers the design point, the peak, and the points
/// `in_floods`. The message says whether runaway cavitates, but that gives no warning, since it is
/// brief.
pub(crate) fn cavitation(
    rotor: &Rotor,
    summary: &Summary,
    in_floods: &[OperatingPoint],
) -> Result<Option<Check>> {
    let flow = rotor.flow();
    let (Some(depth), Some(vapour)) = (flow.depth, flow.vapour_pressure()) else { return Ok(None) };
    let (is_ducted, radius) = (rotor.layout().area_ratio().is_some(), outer_radius(rotor));
    let under_water = Measure::at_least(depth, radius, "m");
    if under_water.fails() {
        let found = format!(
            "{} the surface and will draw in air",
            if is_ducted { "the diffuser breaks" } else { "the tips break" }
        );
        let remedy = format!("raise flow.depth above {} m", rounded(radius, 3));
        return Ok(Some(Check::of(Code::Cavitation, under_water, found, ("flow.depth", &remedy))));
    }
    let (water, analysis) = (Water { rotor, depth, vapour }, Analysis::of(rotor));
    let usual = evenly(summary.design.tsr, summary.peak.tsr, WORKING_POINTS)
        .map(|tsr| analysis.at_tsr(tsr));
    let working = water.worst(&Vec::from_iter(usual.chain(in_floods.iter().copied())))?;
    let runaway = water.worst(&Vec::from_iter(
        summary.runaway.iter().map(|runaway| analysis.at_tsr(runaway.tsr)),
    ))?;
    let at_runaway = match runaway {
        Search { worst: Some(worst), .. } if worst.measure().fails() => "; runaway cavitates",
        Search { worst: Some(_), unknown: None, .. } => "; runaway does not cavitate",
        _ => "",
    };
    let worst = working.worst.filter(|worst| worst.measure().fails() || working.unknown.is_none());
    let Some(worst @ Suction { speed, tsr, r, number, cpmin }) = worst else {
        let name = working.unknown.unwrap_or("NAME");
        let key = format!("sections.{name}.polars");
        let found = format!("it cannot be judged, because section {name} has no Cpmin");
        let remedy = format!("add that column to {key}, or give sections.{name}.coordinates");
        return Ok(Some(Check::warn(Code::Cavitation, &key, found, remedy)));
    };
    let measure = worst.measure();
    let verdict = match measure.fails() {
        true => "the blade cavitates in its working range:",
        false => "none in the working range; nearest to it,",
    };
    let [speed, r] = [speed, r].map(|one| rounded(one, 3));
    let found = format!(
        "{verdict} in {speed} m/s, at a tip speed ratio of {tsr:.2} and r = {r} m the cavitation \
         number is {number:.2}, against a −Cpmin of {:.2}{at_runaway}",
        -cpmin
    );
    let enough = (10.0 * (depth + working.lacking_depth)).ceil() / 10.0;
    let remedy = format!(
        "raise flow.depth to {enough:.1} m, or lower rotor.rpm, rotor.tsr or blade.alpha, or raise \
         any drive.rated_power, above which the rotor turns faster to shed power{}",
        super::SEARCH
    );
    Ok(Some(Check::of(
        Code::Cavitation,
        measure.worse(under_water),
        found,
        ("flow.depth", &remedy),
    )))
}

struct Water<'a> {
    rotor: &'a Rotor,
    depth: f64,
    vapour: f64,
}

#[derive(Default)]
struct Search<'a> {
    /// The element that is nearest to boiling, or furthest past it.
    worst: Option<Suction>,
    /// A section that has no Cpmin.
    unknown: Option<&'a str>,
    /// Metres by which the axis must sink so that no element cavitates.
    lacking_depth: f64,
}

#[derive(Clone, Copy)]
struct Suction {
    speed: f64,
    tsr: f64,
    r: f64,
    /// The cavitation number.
    number: f64,
    cpmin: f64,
}

impl Suction {
    fn measure(&self) -> Measure {
        Measure::at_most(-self.cpmin, self.number, "")
    }
}

impl Water<'_> {
    fn worst(&self, points: &[OperatingPoint]) -> Result<Search<'_>> {
        let (mut search, density) = (Search::default(), self.rotor.flow().density);
        for point in Analysis::of(self.rotor).spanwise(points)?.points {
            for element in &point.elements {
                let Some(cpmin) = least_pressure(self.rotor, element)? else {
                    search.unknown = Some(self.rotor.section_name(element.r));
                    continue;
                };
                // Each element is taken at the top of its circle.
                let head = ATMOSPHERE + density * GRAVITY * (self.depth - element.r) - self.vapour;
                let dynamic = 0.5 * density * element.w * element.w;
                search.lacking_depth =
                    search.lacking_depth.max(-(head + cpmin * dynamic) / (density * GRAVITY));
                let here = Suction {
                    speed: point.speed,
                    tsr: point.tsr,
                    r: element.r,
                    number: head / dynamic,
                    cpmin,
                };
                if search.worst.is_none_or(|worst| here.measure().usage > worst.measure().usage) {
                    search.worst = Some(here);
                }
            }
        }
        Ok(search)
    }
}

/// Cpmin from the element's polars or, where a polar file has none, from the section's shape.
fn least_pressure(rotor: &Rotor, element: &Element) -> Result<Option<f64>> {
    if element.cpmin.is_some() {
        return Ok(element.cpmin);
    }
    let layout = rotor.layout();
    let Ok(section) = layout.foils.nearest(element.r).section() else { return Ok(None) };
    let (polars, _) = computed_polars(
        rotor.context(),
        &section,
        &layout.analysis,
        (element.reynolds, element.reynolds),
    )?;
    Ok(polars.cpmin(element.alpha.radians(), element.reynolds))
}
