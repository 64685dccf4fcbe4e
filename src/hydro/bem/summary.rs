//! The landmarks of a rotor's curve: its start, its peak and its runaway speed.

use super::blade::Blade;
use super::tables::Tables;
use super::{Analysis, OperatingPoint, Performance};
use crate::base::numeric::{maximum, root};
use crate::{Code, Diagnostic, Result};
use serde::Serialize;

/// The search ends at this tip speed ratio, whatever it has found.
const FASTEST: f64 = 60.0;
/// Steps of the search: this much in tip speed ratio, or this share of it if that is more.
const LEAST_STEP: f64 = 0.05;
const RELATIVE_STEP: f64 = 0.05;
/// The search first reaches this many times the design's tip speed ratio. It widens by the second
/// factor until it has passed runaway, to spare needless polars.
const USUAL_RUNAWAY: f64 = 3.3;
const WIDENING: f64 = 1.4;
/// Below this angle of attack, in degrees, a blade is not stalled: more speed will not help it.
const UNSTALLED: f64 = 5.0;

/// What a rotor does in its design flow, from rest to runaway.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Summary {
    /// At rest. Its torque is the starting torque.
    pub start: Performance,
    /// At the design's tip speed ratio.
    pub design: Performance,
    /// At the greatest power coefficient.
    pub peak: Performance,
    /// With no load: where the torque first falls to zero above the peak. `None` if the rotor gives
    /// no power, or still gives some at a tip speed ratio of 60.
    pub runaway: Option<Performance>,
    /// Where these numbers should not be trusted, and the keys that would cure it.
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
    /// The same, each as one line.
    #[serde(skip)]
    pub warnings: Vec<String>,
}

impl Summary {
    /// Round tip speed ratios from rest to just past runaway: about `count` of them.
    pub(crate) fn ratios(&self, count: usize) -> Vec<f64> {
        let end = self
            .runaway
            .as_ref()
            .map_or(2.0 * self.peak.tsr, |runaway| runaway.tsr)
            .max(self.design.tsr);
        let rough = end / count as f64;
        let decade = 10.0_f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 2.5, 5.0].into_iter().find(|step| step * decade >= rough).unwrap_or(10.0)
                * decade;
        (0..=(end / step) as usize + 1).map(|i| (i as f64 * step * 1e9).round() / 1e9).collect()
    }
}

struct Scanned {
    tsr: f64,
    cp: f64,
}

pub(super) fn summarise(analysis: &Analysis) -> Result<Summary> {
    // The curve from rest to past runaway, on steps that do not depend on the design point.
    let stride = analysis.rotor.layout().analysis.stride;
    let next = |tsr: &f64| Some(tsr + stride * LEAST_STEP.max(RELATIVE_STEP * tsr));
    let ratios = std::iter::successors(Some(0.0), next).take_while(|&tsr| tsr <= FASTEST);
    let mut scan: Vec<Scanned> = Vec::new();
    let mut reach = (USUAL_RUNAWAY * analysis.rotor.tsr()).clamp(1.0, 15.0);
    loop {
        analysis.rotor.context().check_cancelled()?;
        let [end, design] =
            [reach.min(FASTEST), analysis.rotor.tsr()].map(|tsr| analysis.at_tsr(tsr));
        // A flood's tables also reach the usual flow, so that they need not be made twice.
        let usual = OperatingPoint::new(end.speed.min(analysis.usual_speed), 0.0);
        let (polars, tables) = Tables::reaching(analysis, &[usual, end, design])?;
        let blade = Blade { analysis, polars: &polars, tables };
        for tsr in ratios.clone().skip(scan.len()).take_while(|&tsr| tsr <= reach) {
            let cp = blade.cp(analysis.at_tsr(tsr));
            scan.push(Scanned { tsr, cp });
            if cp < 0.0 && !is_stalled(&blade, analysis.at_tsr(tsr)) {
                return landmarks(analysis, &blade, &scan);
            }
        }
        if reach >= FASTEST {
            return landmarks(analysis, &blade, &scan);
        }
        reach *= WIDENING;
    }
}

/// A rotor can also have a negative torque because it is stalled, with its peak still to come.
fn is_stalled(blade: &Blade, point: OperatingPoint) -> bool {
    let elements = blade.solve(point, true).0.elements;
    elements[elements.len() * 2 / 3].alpha.degrees() >= UNSTALLED
}

fn landmarks(analysis: &Analysis, blade: &Blade, scan: &[Scanned]) -> Result<Summary> {
    let last = scan.len() - 1;
    let top = (0..=last).fold(0, |best, i| if scan[i].cp > scan[best].cp { i } else { best });

    let cp = |tsr: f64| blade.cp(analysis.at_tsr(tsr));
    let refined = maximum(cp, scan[top.saturating_sub(1)].tsr, scan[last.min(top + 1)].tsr, 1e-4);
    let peak_tsr = if refined.1 > scan[top].cp { refined.0 } else { scan[top].tsr };
    let past = (top + 1..=last).find(|&i| scan[i].cp <= 0.0).filter(|_| scan[top].cp > 0.0);
    let runaway = past.and_then(|i| root(cp, scan[i - 1].tsr, scan[i].tsr, 1e-7));

    // Only the working points are warned of: at rest every blade is stalled.
    let working = [analysis.design_point(), analysis.at_tsr(peak_tsr)];
    let working = analysis.run_on(blade, &working, false)?;
    let (design, mut peak, mut diagnostics) =
        (working.points[0].clone(), working.points[1].clone(), working.diagnostics);
    if design.cp > peak.cp {
        peak = design.clone();
    }
    let start = blade.at(analysis.at_tsr(0.0));
    let is_stuck = |at: &&Scanned| if at.tsr == 0.0 { start.torque <= 0.0 } else { at.cp <= 0.0 };
    let stuck = scan[..top].iter().find(is_stuck).map(|at| at.tsr);
    diagnostics.extend(start_warning(stuck, &design, &peak));
    diagnostics
        .extend(analysis.rotor.diffuser().map(|diffuser| diffuser.caveat("the peak Cp", peak.cp)));
    let runaway = runaway.map(|tsr| blade.at(analysis.at_tsr(tsr)));
    let warnings = Diagnostic::lines(&diagnostics);
    Ok(Summary { start, design, peak, runaway, diagnostics, warnings })
}

/// `stuck` is the first tip speed ratio below the peak that gives no torque.
fn start_warning(
    stuck: Option<f64>,
    design: &Performance,
    peak: &Performance,
) -> Option<Diagnostic> {
    const KEYS: &str = "change blade.pitch, blade.twist or blade.section";
    let warning =
        |code, cause: String, remedy: &str| Diagnostic::new(code, cause, remedy).key("blade.pitch");
    if peak.cp <= 0.0 {
        return Some(warning(Code::NoStart, "the rotor gives no power at any speed".into(), KEYS));
    }
    if let Some(stuck) = stuck {
        let (code, goal, tsr) = if stuck <= design.tsr {
            (Code::NoStart, "design point", design.tsr)
        } else {
            (Code::Stall, "peak", peak.tsr)
        };
        let cause = format!(
            "the rotor will not run up by itself: it has no torque at a tip speed ratio of \
             {stuck:.2}, below its {goal} at {tsr:.2}",
        );
        return Some(warning(code, cause, &format!("drive it past that, or {KEYS}")));
    }
    if design.cp <= 0.0 {
        let cause = format!(
            "the rotor cannot reach its design point, where it gives no power: Cp is {:.2}",
            design.cp
        );
        return Some(warning(
            Code::NoStart,
            cause,
            &format!("lower rotor.rpm or rotor.tsr, or {KEYS}"),
        ));
    }
    (peak.bistable > 0.5).then(|| {
        let cause = format!(
            "at the peak, {:.0}% of the span could also stay stalled. The results are for attached \
             flow, which a rotor that speeds up from rest may not reach",
            100.0 * peak.bistable,
        );
        warning(Code::Stall, cause, KEYS)
    })
}
