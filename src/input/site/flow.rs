//! The column that holds a record's flow, what it measures, and its unit.
//!
//! A column that does not say what it is counts as a speed only if nothing else in the file or the
//! design speaks of a discharge.

use super::Options;
use super::columns::{ColumnSample, words};
use super::meaning::{OTHER_WORDS, field, has_other_code, measured_in, said_by};
use crate::base::units::Dimension::{self, Discharge, Speed};
use crate::input::text::{Column, Row, Table, convert, split_unit};
use crate::{Code, Diagnostic, Error, Result};

const EAST: &str = "east eastward u uo ucur ve vx";
const NORTH: &str = "north northward v vo vcur vn vy";

/// A record's values, in SI.
pub(super) struct Flow<'t> {
    pub(super) dimension: Dimension,
    /// One, or a current's two components.
    columns: Vec<Column<'t>>,
    /// Corrects the columns' unit to that of `site.unit`.
    factor: f64,
    pub(super) unit: String,
    pub(super) diagnostics: Vec<Diagnostic>,
}

/// The places of the flow's column or columns among `free`.
pub(super) fn places(
    table: &Table,
    free: &[&ColumnSample],
    options: &Options,
) -> Result<Vec<usize>> {
    if let Some(named) = free.iter().find(|column| options.names(column)) {
        return Ok(vec![named.index]);
    }
    let is_flow = |column: &&&ColumnSample| {
        let unit = split_unit(column.heading).1;
        !column.says("std error flag qc dir* batt* volt*")
            && (options.is_wind || !column.says("wind"))
            && (unit.is_empty() || measured_in(unit) == Some(Speed))
    };
    let component = |names| free.iter().filter(is_flow).find(|column| column.says(names));
    let has_speed = free.iter().filter(is_flow).any(|column| {
        (column.says("speed spd magnitude") || column.is_named("velocity vel"))
            && !column.says(EAST)
            && !column.says(NORTH)
    });
    if let (Some(east), Some(north), false) = (component(EAST), component(NORTH), has_speed)
        && east.index != north.index
    {
        return Ok(vec![east.index, north.index]);
    }
    let is_free = |index: &usize| free.iter().any(|column| column.index == *index);
    for field in &options.fields() {
        if let Some(index) = table.column(field)?.map(|column| column.index()).filter(is_free) {
            return Ok(vec![index]);
        }
    }
    let is_noaa = |column: &ColumnSample| {
        column.is_named("s") && free.iter().any(|other| other.is_named("d"))
    };
    let is_other = |column: &ColumnSample| {
        let unit = split_unit(column.heading).1;
        let is_foreign =
            |kind: &Dimension| *kind != Dimension::Ratio && convert(*kind, 1.0, unit).is_some();
        column.says(OTHER_WORDS)
            || column.says("wind")
            || column.heading.contains('_') && has_other_code(column.heading)
            || !unit.is_empty()
                && measured_in(unit).is_none()
                && Dimension::ALL.iter().any(is_foreign)
    };
    let may_be = |column: &&&ColumnSample| !column.numbers().is_empty() && !is_other(column);
    let candidates: Vec<&ColumnSample> = free.iter().filter(may_be).copied().collect();
    let known = candidates.iter().find(|column| {
        is_noaa(column)
            || column.is_named("value valeur wert result")
            || said_by(column.heading).is_some()
    });
    match (known, &candidates[..]) {
        (Some(column), _) | (None, [column]) => Ok(vec![column.index]),
        (None, _) => {
            let cause = "no column is headed as a speed or a discharge";
            let remedy = "head the columns, as in date,speed (m/s) or speed (m/s),share (%); or \
                          name the column in site.series";
            Err(Error::input(cause, remedy))
        }
    }
}

impl<'t> Flow<'t> {
    /// `label` is what the rows' own labels say of their values.
    pub(super) fn at(
        table: &'t Table,
        all: &[ColumnSample],
        places: &[usize],
        label: &str,
        options: &Options,
    ) -> Result<Self> {
        let glance = &all[places[0]];
        let said = described(table, glance, label);
        let kind = said.as_ref().map(|said| said.0);
        let given = options.unit.and_then(|unit| Some((measured_in(unit)?, unit)));
        let mut diagnostics = Vec::new();
        let dimension = match (kind, given) {
            (Some(kind), Some((other, unit))) if kind != other => {
                let cause = format!(
                    "the record holds a {}, which \"{unit}\" is no unit of",
                    field(kind).names[0]
                );
                return Err(Error::input(cause, "remove site.unit, or correct it").key("site.unit"));
            }
            (Some(kind), _) | (None, Some((kind, _))) => kind,
            (None, None) if options.has_rating => Discharge,
            (None, None) if glance.says("flow*") => {
                let cause = format!("\"{}\" may be a speed or a discharge", glance.heading);
                return Err(Error::input(
                    cause,
                    "give site.unit for a speed, or site.rating for a discharge",
                ));
            }
            (None, None) => {
                let message =
                    "the record does not say what it holds, so it was taken for speeds in m/s";
                let remedy = "confirm that with site.unit; discharges also need site.rating";
                diagnostics.push(Diagnostic::new(Code::Assumed, message, remedy).key("site.unit"));
                Speed
            }
        };

        let columns = places.iter().map(|&place| table.column_at(place, field(dimension)));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        let written = Some(columns[0].unit().to_owned()).filter(|unit| !unit.is_empty());
        let stated = written.clone().or(said.and_then(|said| said.1));
        // NOAA's service answers in knots or in cm/s, and its tables do not say which.
        let is_noaa = glance.is_named("velocitymajor s")
            || all.iter().any(|column| column.is_named("bin"))
                && all.iter().any(|column| column.is_named("direction"));
        if is_noaa && stated.is_none() && given.is_none() {
            let cause = "the record does not give its unit, and NOAA's are in knots or in cm/s";
            return Err(Error::input(cause, "set site.unit to \"knots\" or \"cm/s\""));
        }
        let unit =
            given.map(|given| given.1).or(stated.as_deref()).unwrap_or(dimension.base_unit());
        let size = |unit: &str| convert(dimension, 1.0, unit).unwrap_or(1.0);
        if let Some(stated) = stated.as_ref().filter(|stated| size(stated) != size(unit)) {
            let message = format!(
                "the record gives its unit as {stated}, but was read in site.unit's {unit}"
            );
            let remedy = "remove site.unit, unless the file is wrong";
            diagnostics.push(Diagnostic::new(Code::Implausible, message, remedy).key("site.unit"));
        }
        let factor = written.map_or(1.0, |written| size(unit) / size(&written));
        let columns = columns.into_iter().map(|column| column.assuming(unit)).collect();
        Ok(Self { dimension, columns, factor, unit: unit.into(), diagnostics })
    }

    /// `None` if the row has no value.
    pub(super) fn value(&self, row: &Row) -> Result<Option<f64>> {
        let value = match &self.columns[..] {
            [east, north] => east.reading(row)?.zip(north.reading(row)?).map(|(e, n)| e.hypot(n)),
            columns => columns[0].reading(row)?,
        };
        Ok(value.map(|value| self.factor * value))
    }

    /// Of its unit, in SI.
    pub(super) fn unit_size(&self) -> f64 {
        convert(self.dimension, 1.0, &self.unit).unwrap_or(1.0)
    }
}

/// What a column measures and its unit: by its heading, its rows' labels, or the text above it.
fn described(
    table: &Table,
    column: &ColumnSample,
    label: &str,
) -> Option<(Dimension, Option<String>)> {
    let unit = split_unit(column.heading).1;
    let is_found = |dimension: &Dimension| {
        table
            .column(field(*dimension))
            .is_ok_and(|found| found.is_some_and(|found| found.index() == column.index))
    };
    let own = measured_in(unit)
        .map(|dimension| (dimension, Some(unit.into())))
        .or_else(|| said_by(column.heading))
        .or_else(|| {
            [Speed, Discharge].into_iter().find(is_found).map(|dimension| (dimension, None))
        });
    let lines = || table.prose().lines();
    let of_units = lines().filter(|line| words(line).iter().any(|word| word.starts_with("unit")));
    let clues: Vec<_> = own
        .into_iter()
        .chain([label].into_iter().chain(of_units).chain(lines()).filter_map(said_by))
        .collect();
    let dimension = clues.first()?.0;
    Some((dimension, clues.into_iter().filter(|clue| clue.0 == dimension).find_map(|clue| clue.1)))
}
