//! A test stand's log, as it comes.

pub(crate) use columns::FIELDS;
mod columns;
pub(crate) mod curve;
mod plausibility;
#[cfg(test)]
mod tests;

use crate::TableRead;
use crate::base::units::RPM;
use crate::base::world::Context;
use crate::input::text::{Column, Row, Table, Wanted, lines};
use crate::{Code, Diagnostic, Error, Result};
use columns::{Columns, Quantity};
use plausibility::face_forward;
use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::path::{Path, PathBuf};

/// No instrument of a test stand reads more, in SI units or rpm.
const GREATEST_VALUE: f64 = 1e12;
/// The limits of `model.speed`. Below the first, the flow is taken as stopped.
const SPEEDS: (f64, f64) = (0.01, 150.0);

/// Where a user names a log's columns. Each front has its own word for it.
pub(crate) const COLUMNS: &str = "the log's columns";

/// A value and its uncertainty, in SI units.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measured {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

/// One row of the log.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) line: usize,
    pub(crate) speed: Measured,
    pub(crate) omega: Measured,
    pub(crate) torque: Measured,
    /// Of a power that was read directly.
    pub(crate) power_error: f64,
    pub(crate) thrust: Option<f64>,
}

pub(crate) struct Log {
    pub(crate) path: PathBuf,
    /// Never empty.
    pub(crate) readings: Vec<Reading>,
    /// The heading that each quantity was taken from.
    pub(crate) columns: BTreeMap<String, String>,
    pub(crate) table: TableRead,
    pub(crate) unused: Vec<String>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// `radius` and `density` are the model's, for a log that gives coefficients.
pub(crate) fn read(
    context: &Context,
    path: &Path,
    named: &[String],
    radius: f64,
    density: f64,
) -> Result<Log> {
    let table = Table::read(context, path, &Wanted::of(&columns::FIELDS).named(COLUMNS, named))?;
    let reader = Reader { columns: Columns::of(&table)?, table: &table, radius, density };
    let (mut readings, mut rows, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
    for row in table.rows() {
        match reader.reading(row)? {
            Some(reading) => {
                readings.push(reading);
                rows.push(row);
            }
            None => skipped.push(row.line),
        }
    }
    if readings.is_empty() {
        let remedy =
            "each reading needs a flow speed above 0.01 m/s, an rpm, and a torque or a power";
        return Err(Error::input("no row is a whole reading", remedy).in_file(path));
    }
    let mut warnings = table.diagnostics();
    warnings.extend(reader.warnings(&readings, &rows));
    warnings.extend(face_forward(&mut readings));
    if !skipped.is_empty() {
        let cause = format!("{} left out, for lack of a value or of flow", lines(&skipped));
        warnings.push(table.diagnostic(Code::LeftOut, &cause, "mend or remove those rows"));
    }
    let used = reader.columns.used(&rows);
    let columns: BTreeMap<_, _> =
        used.iter().map(|one| (one.quantity.clone(), one.heading.clone())).collect();
    let is_unused =
        |heading: &&String| !heading.is_empty() && !columns.values().any(|used| used == *heading);
    let unused = table.headings().iter().filter(is_unused).cloned().collect();
    let table = table.account(readings.len(), used);
    Ok(Log { path: path.into(), readings, columns, table, unused, warnings })
}

struct Reader<'a> {
    table: &'a Table,
    columns: Columns<'a>,
    radius: f64,
    density: f64,
}

impl Reader<'_> {
    /// `None` for a row that lacks a value or a flow.
    fn reading(&self, row: &Row) -> Result<Option<Reading>> {
        let Columns { speed, rpm, tsr, torque, power, cp, cq, thrust, ct, .. } = &self.columns;
        let Some(speed) = self.measured(speed, row)?.filter(|one| one.value.abs() >= SPEEDS.0)
        else {
            return Ok(None);
        };
        if !(0.0..=SPEEDS.1).contains(&speed.value) {
            let cause = format!("{} m/s is no flow speed", speed.value);
            let remedy = format!(
                "give the flow's speed, up to {} m/s, with its unit in the heading",
                SPEEDS.1
            );
            return Err(self.table.error(row, cause, remedy));
        }
        let omega = if rpm.serves(row) {
            self.measured(rpm, row)?.map(|rpm| rpm.times(RPM))
        } else {
            self.measured(tsr, row)?.map(|tsr| tsr.times(speed.value / self.radius))
        };
        let Some(omega) = omega else { return Ok(None) };
        let force = 0.5 * self.density * PI * (self.radius * speed.value).powi(2);
        let of_power = |power: Measured| -> Result<_> {
            let value = if omega.value.abs() > 1e-9 { power.value / omega.value } else { 0.0 };
            Ok((Measured { value, error: self.error_of(torque, row, value)? }, power.error))
        };
        let shaft = if torque.serves(row) {
            self.measured(torque, row)?.map(|torque| (torque, 0.0))
        } else if power.serves(row) {
            self.measured(power, row)?.map(of_power).transpose()?
        } else if cp.serves(row) {
            self.measured(cp, row)?.map(|cp| of_power(cp.times(force * speed.value))).transpose()?
        } else {
            self.measured(cq, row)?.map(|cq| (cq.times(force * self.radius), 0.0))
        };
        let Some((torque, power_error)) = shaft else { return Ok(None) };
        let thrust = match thrust.serves(row) {
            true => self.number(thrust.value.as_ref(), row)?,
            false => self.number(ct.value.as_ref(), row)?.map(|ct| ct * force),
        };
        Ok(Some(Reading { line: row.line, speed, omega, torque, power_error, thrust }))
    }

    fn measured(&self, quantity: &Quantity, row: &Row) -> Result<Option<Measured>> {
        let Some(value) = self.number(quantity.value.as_ref(), row)? else { return Ok(None) };
        Ok(Some(Measured { value, error: self.error_of(quantity, row, value)? }))
    }

    fn error_of(&self, quantity: &Quantity, row: &Row, value: f64) -> Result<f64> {
        let error = self.number(quantity.error.as_ref(), row)?.unwrap_or(0.0);
        let is_relative = quantity.error.as_ref().is_some_and(|error| error.is_per_cent(row));
        Ok((error * if is_relative { value } else { 1.0 }).abs())
    }

    fn number(&self, column: Option<&Column>, row: &Row) -> Result<Option<f64>> {
        match column.map(|column| column.reading(row)).transpose()?.flatten() {
            Some(value) if value.abs() > GREATEST_VALUE => {
                let cause = format!("{value:e} is too large for a reading");
                Err(self.table.error(row, cause, "correct the row or remove it"))
            }
            value => Ok(value),
        }
    }
}

impl Measured {
    fn times(self, factor: f64) -> Self {
        Self { value: self.value * factor, error: self.error * factor }
    }
}
