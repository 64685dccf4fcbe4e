//! What speaks against the way in which a log was read.

use super::columns::Columns;
use super::{Reader, Reading};
use crate::base::units::rounded;
use crate::input::text::{Column, Row, plain_name};
use crate::{Code, Diagnostic};

/// Two columns that should say the same may differ by this share.
const AGREEMENT: f64 = 0.05;
/// No flume or towing tank for turbines is faster, in m/s.
const FASTEST_WATER: f64 = 12.0;
/// A fluid that is denser is a liquid, in kg/m³.
const LIQUID: f64 = 100.0;

impl Reader<'_> {
    /// Where the log's other columns speak against those that were used.
    pub(super) fn warnings(&self, readings: &[Reading], rows: &[&Row]) -> Vec<Diagnostic> {
        let Columns { rpm, tsr, torque, power, electrical, .. } = &self.columns;
        let at = |column: &Option<Column>, row| column.as_ref()?.reading(row).ok()?;
        let median = |ratio: &dyn Fn(&Reading, usize) -> Option<f64>| {
            let each = readings.iter().enumerate().filter_map(|(i, reading)| ratio(reading, i));
            let mut each: Vec<f64> = each.map(f64::abs).filter(|ratio| ratio.is_normal()).collect();
            each.sort_by(f64::total_cmp);
            each.get(each.len() / 2).copied()
        };
        let shaft = |reading: &Reading| reading.torque.value * reading.omega.value;
        let mut warnings = Vec::new();
        let mut warn = |code, cause: String, remedy| {
            warnings.push(self.table.diagnostic(code, &cause, remedy));
        };

        let by_tsr = median(&|one, i| {
            Some(at(&tsr.value, rows[i])? * one.speed.value / (one.omega.value * self.radius))
        });
        if let Some(ratio) = by_tsr.filter(|ratio| (ratio - 1.0).abs() > AGREEMENT) {
            let cause = format!(
                "its tip speed ratios are {} times those of its rpm, which are used, on a model \
                 {} m across",
                rounded(ratio, 3),
                rounded(2.0 * self.radius, 4)
            );
            warn(Code::Implausible, cause, "check model.scale, and the columns' units");
        }
        // A generator gives less than the shaft, so only more is a fault.
        let by_power = median(&|one, i| Some(at(&power.value, rows[i])? / shaft(one)));
        if let Some(ratio) = by_power.filter(|ratio| *ratio > 1.0 + AGREEMENT) {
            let cause = format!(
                "its power is {} times that of its torque and rpm, which are used",
                rounded(ratio, 3)
            );
            warn(Code::Implausible, cause, "give each column its unit");
        }
        let electrical = median(&|one, i| {
            let [volts, amperes] =
                electrical.map(|index| self.table.cell(rows[i], index?).number());
            Some(volts? * amperes? / shaft(one)).filter(|_| !torque.serves(rows[i]))
        });
        if electrical.is_some_and(|ratio| (ratio - 1.0).abs() < AGREEMENT) {
            let cause =
                "its power is the volts times the amperes, so Cp includes the generator's losses";
            warn(Code::Implausible, cause.into(), "give the shaft's torque or power");
        }
        let speed = median(&|one, _| Some(one.speed.value));
        if let Some(speed) = speed.filter(|speed| *speed > FASTEST_WATER && self.density > LIQUID) {
            let cause = format!("its water flows at {} m/s", rounded(speed, 3));
            warn(Code::Implausible, cause, "give the speed's unit, or set model.fluid = \"air\"");
        }
        let is_omega = |rpm: &&Column| {
            let name = plain_name(rpm.heading());
            rpm.unit().is_empty()
                && ["omega", "ω", "angular"].iter().any(|word| name.contains(word))
        };
        if let Some(column) = rpm.value.as_ref().filter(is_omega) {
            let cause = format!("\"{}\" has no unit, and is taken in rpm", column.heading());
            warn(Code::Assumed, cause, "add (rad/s) or (rpm) to its heading");
        }
        warnings
    }
}

/// Instruments may count either way round. A turbine turns forward, mostly gives power, and is
/// pushed downstream.
pub(super) fn face_forward(readings: &mut [Reading]) -> Vec<Diagnostic> {
    let is_backward = |value: fn(&Reading) -> f64| {
        let count =
            |sign: f64| readings.iter().filter(|reading| sign * value(reading) > 0.0).count();
        count(-1.0) > count(1.0)
    };
    let rotation = is_backward(|reading| reading.omega.value);
    // A log in which the rotor is always driven looks like one with a reversed sensor. So the
    // torque's sign is changed only if the rpm's sign is changed too.
    let (torque, thrust) = (
        is_backward(|reading| reading.torque.value),
        is_backward(|reading| reading.thrust.unwrap_or(0.0)),
    );
    for reading in readings.iter_mut() {
        reading.omega.value = reading.omega.value.abs();
        reading.torque.value *= if rotation && torque { -1.0 } else { 1.0 };
        reading.thrust = reading.thrust.map(|value| if thrust { -value } else { value });
    }
    let notes = [
        (rotation, "the rpm is negative, and is taken as the rotor's own direction"),
        (thrust, "the thrust is negative, and is taken as downstream"),
        (torque && !rotation, "most torques are negative, as for a rotor that is driven"),
    ];
    let remedy = "if the sensor counts the other way round, change the column's sign";
    let found = notes.into_iter().filter(|note| note.0);
    found.map(|note| Diagnostic::new(Code::Assumed, note.1, remedy)).collect()
}
