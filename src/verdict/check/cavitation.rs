//! Water that boils on the prototype's blade, from the design point to the speed of greatest power.

use super::Check;
use crate::base::numeric::evenly;
use crate::base::units::rounded;
use crate::hydro::bem::{Analysis, Element, Summary};
use crate::hydro::duct::Duct;
use crate::hydro::rotor::{Rotor, computed_polars};
use crate::input::spec::ATMOSPHERE;
use crate::{Code, Result};

const GRAVITY: f64 = 9.80665;
/// Tip speed ratios that are tried in the working range, its ends among them.
const WORKING_POINTS: usize = 5;

/// `None` without `flow.depth`, or in air. Runaway is told of, and draws no warning: it is brief.
pub(crate) fn cavitation(rotor: &Rotor, summary: &Summary) -> Result<Option<Check>> {
    let flow = rotor.flow();
    let (Some(depth), Some(vapour)) = (flow.depth, flow.vapour_pressure()) else { return Ok(None) };
    let warn = |found: String, remedy: String| {
        Ok(Some(Check::warn(Code::Cavitation, "flow.depth", found, remedy)))
    };
    let drawn = rotor.duct().map(Duct::outer_diameter);
    let (top, radius) = match drawn.or(rotor.diffuser().map(|diffuser| diffuser.exit_diameter)) {
        Some(diameter) => ("the diffuser breaks", diameter / 2.0),
        None => ("the tips break", rotor.tip_radius()),
    };
    if depth < radius {
        let found = format!("{top} the surface and will draw in air");
        return warn(found, format!("raise flow.depth above {} m", rounded(radius, 3)));
    }

    let water = Water { rotor, depth, vapour };
    let working = water.worst(evenly(summary.design.tsr, summary.peak.tsr, WORKING_POINTS))?;
    let runaway = water.worst(summary.runaway.iter().map(|runaway| runaway.tsr))?;
    let at_runaway = match runaway {
        Search { worst: Some(worst), .. } if worst.spare_depth < 0.0 => "; runaway cavitates",
        Search { worst: Some(_), unknown: None } => "; runaway does not cavitate",
        _ => "",
    };
    let found = |Suction { tsr, r, number, cpmin, .. }: Suction| {
        format!(
            "at a tip speed ratio of {tsr:.2} and r = {} m the cavitation number is {number:.2}, \
             against a −Cpmin of {:.2}{at_runaway}",
            rounded(r, 3),
            -cpmin
        )
    };
    match (working.worst, working.unknown) {
        (Some(worst), _) if worst.spare_depth < 0.0 => {
            let enough = (10.0 * (depth - worst.spare_depth)).ceil() / 10.0;
            warn(
                format!("the blade cavitates in its working range: {}", found(worst)),
                format!(
                    "raise flow.depth to {enough:.1} m, or lower rotor.rpm, rotor.tsr or \
                     blade.alpha"
                ),
            )
        }
        (Some(worst), None) => {
            let clear = "none from the design point to the peak; nearest to it";
            Ok(Some(Check::pass(Code::Cavitation, format!("{clear}, {}", found(worst)))))
        }
        (_, name) => {
            let name = name.unwrap_or("NAME");
            let key = format!("sections.{name}.polars");
            let found = format!("it cannot be judged, because section {name} has no Cpmin");
            let remedy = format!("add that column to {key}, or give sections.{name}.coordinates");
            Ok(Some(Check::warn(Code::Cavitation, &key, found, remedy)))
        }
    }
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
}

#[derive(Clone, Copy)]
struct Suction {
    tsr: f64,
    r: f64,
    /// The cavitation number.
    number: f64,
    cpmin: f64,
    /// Metres by which the axis could rise before this element cavitates.
    spare_depth: f64,
}

impl Water<'_> {
    fn worst(&self, ratios: impl Iterator<Item = f64>) -> Result<Search<'_>> {
        let (analysis, density) = (Analysis::of(self.rotor), self.rotor.flow().density);
        let points: Vec<_> = ratios.map(|tsr| analysis.at_tsr(tsr)).collect();
        let mut search = Search::default();
        for point in analysis.spanwise(&points)?.points {
            for element in &point.elements {
                let Some(cpmin) = least_pressure(self.rotor, element)? else {
                    search.unknown = Some(self.rotor.section_name(element.r));
                    continue;
                };
                // Each element is taken at the top of its circle.
                let head = ATMOSPHERE + density * GRAVITY * (self.depth - element.r) - self.vapour;
                let dynamic = 0.5 * density * element.w * element.w;
                let spare_depth = (head + cpmin * dynamic) / (density * GRAVITY);
                if search.worst.is_none_or(|worst| spare_depth < worst.spare_depth) {
                    let (tsr, r, number) = (point.tsr, element.r, head / dynamic);
                    search.worst = Some(Suction { tsr, r, number, cpmin, spare_depth });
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
