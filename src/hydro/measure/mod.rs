//! A model's test-stand readings, as power coefficients beside the prediction.
//!
//! Each reading stands alone: nothing is averaged or fitted. Friction in the stand is not known
//! here, so the torque must be the rotor's own.

mod blockage;
mod prediction;

use crate::TableRead;
use crate::base::units::{RPM, rounded};
use crate::hydro::bem::{Analysis, BETZ_LIMIT, OperatingPoint};
use crate::hydro::rotor::Rotor;
use crate::input::readings::{Log, Reading};
use crate::input::text::lines;
use crate::{Code, Diagnostic, Error, Model, Result};
use prediction::{Predicted, predict};
use serde::Serialize;
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// Brasil's 45.
const REYNOLDS_EXPONENT: f64 = 0.12;
/// A ratio of predicted power coefficients says nothing where one of them is below this.
const LEAST_CP: f64 = 0.005;
/// No rotor turns faster than this tip speed ratio: such a reading has a wrong unit or no flow.
const FASTEST: f64 = 100.0;
/// Passes between the predicted thrust and the open-water speed, which depend on each other.
const BLOCKAGE_PASSES: usize = 6;

/// A log of a model's test, reduced to coefficients: what `measure` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Measurements {
    /// The design's name.
    #[serde(skip)]
    pub(crate) name: String,
    /// The rotor's share of the channel's cross-section.
    pub blockage: Option<f64>,
    /// The heading that each quantity, such as `speed` or `torque_error`, was taken from.
    pub columns: BTreeMap<String, String>,
    /// The log's other headings.
    pub unused_columns: Vec<String>,
    /// One for each reading, in the file's order.
    pub points: Vec<Point>,
    /// What was read from the tables that this rests on.
    pub tables: Vec<TableRead>,
    /// What the user should know about the design, the log and the prediction.
    #[serde(flatten, serialize_with = "crate::base::diagnostic::with_lines")]
    #[cfg_attr(test, schemars(with = "crate::base::diagnostic::Warnings"))]
    pub diagnostics: Vec<Diagnostic>,
}

/// One reading, in SI units at model size. With a channel, the coefficients are open water's.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Point {
    /// Of the data file.
    pub line: usize,
    /// As read.
    pub speed: f64,
    /// The speed that would give the same flow through the rotor without the channel's walls.
    pub open_water_speed: f64,
    /// Revolutions a minute.
    pub rpm: f64,
    /// On the shaft.
    pub torque: f64,
    /// Tip speed ratio.
    pub tsr: f64,
    /// Power coefficient.
    pub cp: f64,
    /// Absolute, and 0 if the file gives no errors.
    pub cp_uncertainty: f64,
    /// Scaled up by Brasil's power of the Reynolds number.
    pub cp_prototype: f64,
    /// Scaled up by the prototype's predicted Cp over the model's. `None` where either is near 0
    /// or below it.
    pub cp_prototype_by_analysis: Option<f64>,
    /// Thrust coefficient, if the log has a thrust.
    pub ct: Option<f64>,
    /// For the model, at this reading's Reynolds number.
    pub cp_predicted: f64,
    /// The thrust coefficient that is predicted for the model, at the same Reynolds number.
    pub ct_predicted: f64,
}

impl Measurements {
    /// Reduces a log that was taken on `model`.
    pub(crate) fn of(log: Log, rotor: &Rotor, model: &Model) -> Result<Self> {
        let analysis = Analysis::of_model(rotor, model);
        let stand = Stand { rotor, model, radius: analysis.tip_radius() };
        let blockage = stand.blockage()?;
        let Log { path, mut readings, columns, table, unused, mut warnings } = log;
        let is_possible =
            |reading: &Reading| reading.omega.value * stand.radius <= FASTEST * reading.speed.value;
        let racing: Vec<usize> = readings
            .iter()
            .filter(|reading| !is_possible(reading))
            .map(|reading| reading.line)
            .collect();
        let remedy = "check the units of the columns, and model.scale";
        readings.retain(is_possible);
        if readings.is_empty() {
            return Err(Error::input(format!("every tip speed ratio is above {FASTEST}"), remedy)
                .in_file(path));
        } else if !racing.is_empty() {
            let cause =
                format!("{} left out, for a tip speed ratio above {FASTEST}", lines(&racing));
            warnings.push(Diagnostic::new(Code::LeftOut, cause, remedy).key("model.scale"));
        }

        let at_speeds = |speeds: &[f64]| {
            let point = |(reading, &speed): (&Reading, &f64)| {
                OperatingPoint::new(speed, reading.omega.value)
            };
            predict(&analysis, &readings.iter().zip(speeds).map(point).collect::<Vec<_>>())
        };
        let mut speeds: Vec<f64> = readings.iter().map(|reading| reading.speed.value).collect();
        let mut predicted = at_speeds(&speeds)?;
        if let Some(blockage) = blockage {
            let mut beyond = Vec::new();
            let has_thrust = readings.iter().all(|reading| reading.thrust.is_some());
            for _ in 0..if has_thrust { 1 } else { BLOCKAGE_PASSES } {
                rotor.context().check_cancelled()?;
                beyond.clear();
                for ((reading, speed), predicted) in
                    readings.iter().zip(&mut speeds).zip(&predicted.points)
                {
                    let ct = reading.thrust.unwrap_or(predicted.ct * stand.force(predicted.speed))
                        / stand.force(reading.speed.value);
                    let (ratio, holds) = blockage::speed_ratio(blockage, ct);
                    *speed = reading.speed.value / ratio;
                    beyond.extend((!holds).then_some(reading.line));
                }
                predicted = at_speeds(&speeds)?;
            }
            if !beyond.is_empty() {
                let cause = format!(
                    "{} beyond the thrust that momentum theory allows in this channel, and \
                     corrected as for that limit",
                    lines(&beyond),
                );
                let remedy = "check model.channel_area and the thrust";
                warnings.push(
                    Diagnostic::new(Code::Implausible, cause, remedy).key("model.channel_area"),
                );
            }
        }

        let full_size = Analysis::of(rotor);
        let alike: Vec<_> =
            predicted.points.iter().map(|point| full_size.at_tsr(point.tsr)).collect();
        let predictions = predicted.points.iter().zip(predict(&full_size, &alike)?.points);
        let points: Vec<Point> = readings
            .iter()
            .zip(predictions)
            .map(|(reading, (model, prototype))| stand.point(reading, model, prototype.cp))
            .collect();
        warnings.extend(stand.betz_warnings(&points));
        warnings.extend(far_too_small(&points));
        warnings.extend(predicted.diagnostics);
        let name = rotor.name().into();
        Ok(Self {
            name,
            blockage,
            columns,
            unused_columns: unused,
            points,
            tables: vec![table],
            diagnostics: warnings,
        })
    }
}

struct Stand<'a> {
    rotor: &'a Rotor,
    model: &'a Model,
    /// The model's, in metres.
    radius: f64,
}

impl Stand<'_> {
    fn area(&self) -> f64 {
        PI * self.radius * self.radius
    }

    /// ½ρπR²V².
    fn force(&self, speed: f64) -> f64 {
        0.5 * self.model.flow.density * self.area() * speed * speed
    }

    fn blockage(&self) -> Result<Option<f64>> {
        match self.model.channel_area {
            Some(channel) if channel * blockage::GREATEST < self.area() => {
                let [channel, area] = [channel, self.area()].map(|area| rounded(area, 3));
                let cause = format!(
                    "a channel of {channel} m² is too small for a model that sweeps {area} m²"
                );
                let remedy =
                    "give the flume's width times its depth of water, and check model.scale";
                Err(Error::input(cause, remedy).key("model.channel_area"))
            }
            channel => Ok(channel.map(|channel| self.area() / channel)),
        }
    }

    /// `predicted` is the model at the reading's rpm and open-water speed.
    fn point(&self, reading: &Reading, predicted: &Predicted, cp_full_size: f64) -> Point {
        let Reading { line, speed, omega, torque, power_error, thrust } = *reading;
        let (open, prototype) = (predicted.speed, self.rotor.flow());
        let power = omega.value * torque.value;
        // Brasil's appendix, written so that it holds at zero power too.
        let errors = [
            3.0 * power * speed.error / speed.value,
            torque.value * omega.error,
            omega.value * torque.error,
            power_error,
        ];
        let available = self.force(open) * open;
        // At one tip speed ratio, W and c at any radius go as the speeds and the sizes.
        let reynolds_ratio = (prototype.speed / prototype.viscosity)
            / (open * self.model.scale / self.model.flow.viscosity);
        Point {
            line,
            speed: speed.value,
            open_water_speed: open,
            rpm: omega.value / RPM,
            torque: torque.value,
            tsr: predicted.tsr,
            cp: power / available,
            cp_uncertainty: errors.into_iter().fold(0.0, f64::hypot) / available,
            cp_prototype: power / available * reynolds_ratio.powf(REYNOLDS_EXPONENT),
            cp_prototype_by_analysis: (predicted.cp.min(cp_full_size) > LEAST_CP)
                .then(|| power / available * cp_full_size / predicted.cp),
            ct: thrust.map(|thrust| thrust / self.force(open)),
            cp_predicted: predicted.cp,
            ct_predicted: predicted.ct,
        }
    }

    fn betz_warnings(&self, points: &[Point]) -> Option<Diagnostic> {
        let limit = BETZ_LIMIT * self.rotor.layout().speed_up();
        let with = if self.rotor.diffuser().is_some() { " with this diffuser" } else { "" };
        let above = |cp: fn(&Point) -> f64| {
            points
                .iter()
                .filter(|point| cp(point) > limit)
                .map(|point| point.line)
                .collect::<Vec<_>>()
        };
        let (measured, scaled) = (above(|point| point.cp), above(|point| point.cp_prototype));
        if !measured.is_empty() {
            let cause = format!(
                "{} above Betz's limit of {limit:.3}{with}, which no rotor passes in open water",
                lines(&measured),
            );
            let remedy = "check the flow speed, the units, model.scale and model.fluid, and give \
                          model.channel_area for a narrow flume";
            return Some(Diagnostic::new(Code::AboveBetz, cause, remedy));
        }
        (!scaled.is_empty()).then(|| {
            let cause = format!(
                "{} above Betz's limit of {limit:.3}{with} once scaled up: the Reynolds numbers \
                 are too far apart for that rule",
                lines(&scaled),
            );
            let remedy = "raise model.scale or the test's speed";
            Diagnostic::new(Code::AboveBetz, cause, remedy).key("model.scale")
        })
    }
}

/// A wrong unit or fluid shows as readings that are all a tiny part of their prediction.
fn far_too_small(points: &[Point]) -> Option<Diagnostic> {
    let most = |value: fn(&Point) -> f64| points.iter().map(value).fold(0.0, f64::max);
    let (measured, predicted) = (most(|point| point.cp.abs()), most(|point| point.cp_predicted));
    (predicted > 0.1 && measured < 0.02 * predicted).then(|| {
        let [measured, predicted] = [measured, predicted].map(|cp| rounded(cp, 2));
        let cause = format!("no reading's Cp passes {measured}, where {predicted} is predicted");
        let remedy = "check the columns' units, model.scale and model.fluid";
        Diagnostic::new(Code::Implausible, cause, remedy)
    })
}
