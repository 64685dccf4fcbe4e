//! Power, torque and thrust over a sweep of operating points.

use super::Project;
use super::beside::BesidePoint;
use crate::TableRead;
use crate::base::numeric::evenly;
use crate::base::units::RPM;
use crate::hydro::bem::{Analysis, Curve, OperatingPoint, Performance, Summary};
use crate::output::plot;
use crate::{Diagnostic, Error, Result};
use serde::Serialize;
use std::ops::RangeInclusive;
use std::path::PathBuf;

/// About this many points make the curve when none are asked for.
const USUAL_POINTS: usize = 40;
const MOST_POINTS: usize = 100_000;
const MOST_SPANWISE_POINTS: usize = 5_000;

/// The points to analyse: each speed with each rate. By default, the prototype in its design's
/// flow, from rest to past runaway.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// Tip speed ratios.
    pub tsr: Option<Vec<f64>>,
    /// Revolutions a minute, in place of `tsr`.
    pub rpm: Option<Vec<f64>>,
    /// Flow speeds in m/s, in place of the design's.
    pub speed: Option<Vec<f64>>,
    /// Also gives the flow and the forces along the blade.
    pub spanwise: bool,
    /// The model in its test conditions, and not the prototype.
    pub model: bool,
    /// The generator's rated speed, for the gear ratio.
    pub generator_rpm: Option<f64>,
    /// Tables of tip speed ratio and Cp, and perhaps Ct, to set beside the prediction.
    pub beside: Vec<PathBuf>,
    /// Their columns, if the headings are not known, each as in `cp = Rendimento (%)`.
    pub columns: Vec<String>,
}

impl Sweep {
    /// So many tip speed ratios, evenly spaced, both ends included.
    pub fn tsr(range: RangeInclusive<f64>, count: usize) -> Self {
        let ratios = evenly(*range.start(), *range.end(), count.clamp(2, MOST_POINTS + 1));
        Self { tsr: Some(ratios.take(count).collect()), ..Self::default() }
    }

    fn check(&self) -> Result<()> {
        if self.tsr.is_some() && self.rpm.is_some() {
            return Err(Error::input("both tsr and rpm are given", "give one of them"));
        }
        if [&self.tsr, &self.rpm, &self.speed].into_iter().flatten().any(Vec::is_empty) {
            return Err(Error::input(
                "a list of tsr, rpm or speed is empty",
                "give at least one value",
            ));
        }
        if self.generator_rpm.is_some_and(|rpm| !(1e-3..=1e6).contains(&rpm)) {
            return Err(Error::input("no generator has this rpm", "give 0.001 to 1000000"));
        }
        Ok(())
    }

    /// Each speed with each of `rates`, which are rpm if those were given, else tip speed ratios.
    fn curve<T: Send>(
        &self,
        analysis: &Analysis,
        speeds: &[f64],
        rates: &[f64],
        beside: impl FnOnce() -> T + Send,
    ) -> Result<(Curve, T)> {
        let count = speeds.len().saturating_mul(rates.len());
        let most = if self.spanwise { MOST_SPANWISE_POINTS } else { MOST_POINTS };
        if count > most {
            let cause = format!("{count} operating points are asked for, and {most} is the most");
            return Err(Error::input(cause, "take larger steps in tsr, rpm or speed"));
        }
        let point = |speed: f64, rate: f64| match self.rpm {
            Some(_) => OperatingPoint::new(speed, rate * RPM),
            None => analysis.at_speed(speed).at_tsr(rate),
        };
        let at_speed = |&speed: &f64| rates.iter().map(move |&rate| point(speed, rate));
        let asked: Vec<_> = speeds.iter().flat_map(at_speed).collect();
        let found = analysis.run_beside(&asked, self.spanwise, beside);
        let (mut curve, other) = found.map_err(|error| error.hint("check tsr, rpm and speed"))?;
        // The user's own numbers come back without the rounding of a change of units.
        for (found, &rate) in curve.points.iter_mut().zip(rates.iter().cycle()) {
            *if self.rpm.is_some() { &mut found.rpm } else { &mut found.tsr } = rate;
        }
        Ok((curve, other))
    }
}

/// What `analyze` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Prediction {
    #[serde(skip)]
    name: String,
    /// At the sweep's speed if it has just one, and else at the design's.
    pub summary: Landmarks,
    /// In the order in which they were asked for.
    pub points: Vec<Performance>,
    /// The rows of the tables in [`Sweep::beside`], each with the prediction at its point.
    pub beside: Vec<BesidePoint>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// Where these numbers should not be trusted.
    #[serde(flatten, serialize_with = "crate::base::diagnostic::with_lines")]
    #[cfg_attr(test, schemars(with = "crate::base::diagnostic::Warnings"))]
    pub diagnostics: Vec<Diagnostic>,
}

/// The figures by which a curve is known.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Landmarks {
    /// The greatest power coefficient.
    pub peak_cp: f64,
    /// The tip speed ratio that gives it.
    pub peak_tsr: f64,
    /// In N·m.
    pub starting_torque: f64,
    /// With no load.
    pub runaway_rpm: Option<f64>,
    /// The generator's speed over the rotor's at its peak.
    pub gear_ratio: Option<f64>,
    /// Those points in full.
    #[serde(flatten)]
    pub points: Summary,
}

impl Prediction {
    /// The curves, as SVG.
    pub fn plot(&self) -> String {
        let marks = self.beside.chunk_by(|a, b| a.source == b.source).map(|run| plot::Marks {
            name: &run[0].source,
            points: run.iter().map(|point| (point.tsr, point.cp, point.ct)).collect(),
        });
        plot::performance(&self.name, &self.points, &marks.collect::<Vec<_>>())
    }
}

impl Project {
    /// Predicts the performance at each point of `sweep`.
    pub fn analyze(&self, sweep: &Sweep) -> Result<Prediction> {
        sweep.check()?;
        self.run(|| self.predict(sweep))
    }

    fn predict(&self, sweep: &Sweep) -> Result<Prediction> {
        let (rotor, model) = (self.rotor()?, &self.spec().model);
        let mut analysis =
            if sweep.model { Analysis::of_model(rotor, model) } else { Analysis::of(rotor) };
        let speeds = sweep.speed.clone().unwrap_or(vec![analysis.design_point().speed]);
        if let [only] = speeds[..] {
            analysis = analysis.at_speed(only);
        }
        let is_usual = !sweep.model && sweep.speed.is_none();
        let summary = || if is_usual { self.summary().cloned() } else { analysis.summary() };
        let (curve, summary) = match sweep.rpm.as_ref().or(sweep.tsr.as_ref()) {
            Some(rates) => sweep.curve(&analysis, &speeds, rates, summary)?,
            None => {
                let summary = summary()?;
                sweep.curve(&analysis, &speeds, &summary.ratios(USUAL_POINTS), || Ok(summary))?
            }
        };
        let summary = summary?;
        let beside = self.beside(sweep, &analysis)?;
        let own = [&summary.diagnostics[..], &curve.diagnostics, &beside.warnings].concat();
        let diagnostics = self.diagnostics(own)?;
        let generator_rpm = sweep.generator_rpm.filter(|_| summary.peak.cp > 0.0);
        Ok(Prediction {
            name: self.spec().name().into(),
            summary: Landmarks {
                peak_cp: summary.peak.cp,
                peak_tsr: summary.peak.tsr,
                starting_torque: summary.start.torque,
                runaway_rpm: summary.runaway.as_ref().map(|runaway| runaway.rpm),
                gear_ratio: generator_rpm.map(|rpm| rpm / summary.peak.rpm),
                points: summary,
            },
            points: curve.points,
            beside: beside.points,
            tables: [self.tables(), beside.tables].concat(),
            diagnostics,
        })
    }
}
