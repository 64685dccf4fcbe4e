//! The column that holds a record's flow, what it measures, and its unit.
//!
//! A column that does not say what it is counts as a speed only if nothing else in the file or the
//! design speaks of a discharge.

use super::Options;
use super::columns::{ColumnSample, any_of, words};
use super::meaning::{OTHER_WORDS, field, measured_in, names_other_speed, names_wind, said_by};
use crate::base::units::Dimension::{self, Discharge, Speed};
use crate::input::text::Field;
use crate::input::text::{Column, ColumnNames, Row, Table, convert, is_customary, split_unit};
use crate::{Code, ColumnRead, Diagnostic, Error, Result};

const EAST: &str = "east eastward u uo ucur ve vx";
const NORTH: &str = "north northward v vo vcur vn vy";

/// So many columns that differ only by a number are the days of a month, or the hours of a day.
const RUN_OF_COLUMNS: usize = 12;

/// What a record's values measure and their unit, by the file and the design together.
pub(super) struct Measure {
    pub(super) dimension: Dimension,
    pub(super) unit: String,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Measure {
    /// `said` is what the file says that the column under `heading` holds.
    pub(super) fn new(said: Option<Dimension>, heading: &str, options: &Options) -> Result<Self> {
        let given = options.unit.and_then(|unit| Some((measured_in(unit)?, unit)));
        let mut diagnostics = Vec::new();
        let dimension = match (said, given) {
            (Some(kind), Some((other, unit))) if kind != other => {
                let name = field(kind).names[0];
                let cause = format!("the record holds a {name}, which \"{unit}\" is no unit of");
                return Err(Error::input(cause, "remove site.unit, or correct it").key("site.unit"));
            }
            (Some(kind), _) | (None, Some((kind, _))) => kind,
            (None, None) if options.has_rating => Discharge,
            (None, None) if any_of(&words(heading), "flow*") => {
                let cause = format!("\"{heading}\" may be a speed or a discharge");
                let remedy = "give site.unit for a speed, or site.rating for a discharge";
                return Err(Error::input(cause, remedy));
            }
            (None, None) => {
                let message =
                    "the record does not say what it holds, so it was taken for speeds in m/s";
                let remedy = "confirm that with site.unit; discharges also need site.rating";
                diagnostics.push(Diagnostic::new(Code::Assumed, message, remedy).key("site.unit"));
                Speed
            }
        };
        Ok(Self { dimension, unit: dimension.base_unit().into(), diagnostics })
    }

    /// Takes `site.unit`, or else the unit that the file states.
    pub(super) fn settle_unit(&mut self, stated: Option<&str>, options: &Options) {
        self.unit = options.unit.or(stated).unwrap_or(&self.unit).into();
        if let Some(stated) = stated.filter(|stated| self.size_of(stated) != self.unit_size()) {
            let unit = &self.unit;
            let message = format!(
                "the record gives its unit as {stated}, but was read in site.unit's {unit}"
            );
            let remedy = "remove site.unit, unless the file is wrong";
            self.diagnostics
                .push(Diagnostic::new(Code::Implausible, message, remedy).key("site.unit"));
        }
    }

    fn size_of(&self, unit: &str) -> f64 {
        convert(self.dimension, 1.0, unit).unwrap_or(1.0)
    }

    /// Of its unit, in SI.
    pub(super) fn unit_size(&self) -> f64 {
        self.size_of(&self.unit)
    }

    pub(super) fn quantity(&self) -> &'static str {
        field(self.dimension).names[0]
    }
}

/// A record's values, in SI.
pub(super) struct Flow<'t> {
    pub(super) measure: Measure,
    /// One, or a current's two components.
    columns: Vec<Column<'t>>,
    /// Corrects the columns' unit to that of `site.unit`.
    factor: f64,
}

/// The places of the flow's column or columns among `free`.
pub(super) fn places(
    table: &Table,
    free: &[&ColumnSample],
    options: &Options,
) -> Result<Vec<usize>> {
    let by_series = free.iter().find(|column| options.names_heading(column.heading));
    let by_columns = options.fields().iter().find_map(|field| table.named_as(field));
    if let Some(index) = by_columns.or(by_series.map(|column| column.index)) {
        return Ok(vec![index]);
    }
    let stem = |column: &ColumnSample| column.heading.trim_end_matches(char::is_numeric).to_owned();
    let is_run = |one: &&&ColumnSample| {
        let is_alike =
            |other: &&&ColumnSample| stem(other) == stem(one) && stem(other) != other.heading;
        free.iter().filter(is_alike).count() >= RUN_OF_COLUMNS && said_by(&stem(one)).is_some()
    };
    if let Some(first) = free.iter().find(is_run) {
        let cause = format!(
            "each row holds many values, from \"{}\" on, in a layout that is not known",
            first.heading
        );
        return Err(unknown_column(cause, "give each value a row with its time"));
    }
    let is_flow = |column: &&&ColumnSample| {
        let unit = split_unit(column.heading).1;
        !column.says("std error flag qc dir* batt* volt*")
            && (options.is_wind || !names_wind(&column.words))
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
    let may_be = |column: &&&ColumnSample| {
        !column.numbers().is_empty()
            && !is_other_quantity(column, options)
            && !names_other_speed(&column.words)
    };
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
            let remedy = "head the columns, as in date,speed (m/s) or speed (m/s),share (%)";
            Err(unknown_column(cause.into(), remedy))
        }
    }
}

/// Whether a heading names something that is no flow, or has the unit of such a thing.
pub(super) fn is_other_quantity(column: &ColumnSample, options: &Options) -> bool {
    let unit = split_unit(column.heading).1;
    let is_foreign =
        |kind: &Dimension| *kind != Dimension::Ratio && convert(*kind, 1.0, unit).is_some();
    column.says(OTHER_WORDS)
        || !options.is_wind && names_wind(&column.words)
        || !unit.is_empty() && measured_in(unit).is_none() && Dimension::ALL.iter().any(is_foreign)
}

fn unknown_column(cause: String, remedy: &str) -> Error {
    Error::input(cause, remedy).hint(&ColumnNames::offer(super::record::COLUMNS, "speed"))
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
        let sampled = &all[places[0]];
        let is_named = |field: &&Field| table.named_as(field) == Some(sampled.index);
        let fields = options.fields();
        let named = fields.iter().find(is_named);
        let said = match named.and_then(|field| field.dimension) {
            Some(dimension) => Some((dimension, None)),
            None => described(table, sampled, label),
        };
        let in_row_of_units = || {
            let has_unit = |kind: &Dimension| {
                table.column_at(sampled.index, field(*kind)).is_ok_and(|one| !one.unit().is_empty())
            };
            [Speed, Discharge].into_iter().find(has_unit)
        };
        let kind = said.as_ref().map(|said| said.0).or_else(in_row_of_units);
        let mut measure = Measure::new(kind, sampled.heading, options)?;
        let own = named.unwrap_or(field(measure.dimension));
        let columns = places.iter().map(|&place| table.column_at(place, own));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        let written = Some(columns[0].unit().to_owned()).filter(|unit| !unit.is_empty());
        let stated = written.clone().or(said.and_then(|said| said.1));
        if stated.is_none() && options.unit.is_none() {
            // pandas saves NOAA's currents under their fields' names, without a unit.
            if sampled.is_named("velocitymajor s") {
                let cause = "the record does not give its unit, and NOAA's are in knots or in cm/s";
                return Err(Error::input(cause, "set site.unit to \"knots\" or \"cm/s\""));
            }
            if all.iter().any(|column| is_customary(column.heading) || column.says("usgs")) {
                let (heading, unit) = (sampled.heading, &measure.unit);
                let message = format!(
                    "\"{heading}\" has no unit and is taken in {unit}, though other \
                     columns are in US units"
                );
                let warning = Diagnostic::new(Code::Assumed, message, "give its unit in site.unit");
                measure.diagnostics.push(warning.key("site.unit"));
            }
        }
        if named.is_none() && !options.names_heading(sampled.heading) {
            measure.diagnostics.extend(other_title(table, sampled, stated.is_some(), options));
        }
        measure.settle_unit(stated.as_deref(), options);
        let factor = written.map_or(1.0, |written| measure.unit_size() / measure.size_of(&written));
        let columns = columns.into_iter().map(|column| column.assuming(&measure.unit)).collect();
        Ok(Self { measure, columns, factor })
    }

    /// What an answer says of its columns.
    pub(super) fn account(&self) -> Vec<ColumnRead> {
        let unit = || self.measure.unit.clone();
        self.columns.iter().map(|column| ColumnRead { unit: unit(), ..column.account() }).collect()
    }

    /// `None` if the row has no value.
    pub(super) fn value(&self, row: &Row) -> Result<Option<f64>> {
        let value = match &self.columns[..] {
            [east, north] => east.reading(row)?.zip(north.reading(row)?).map(|(e, n)| e.hypot(n)),
            columns => columns[0].reading(row)?,
        };
        Ok(value.map(|value| self.factor * value))
    }
}

/// The warning that the text above the table speaks of the wind or of a level, and of no current.
/// A speed's unit rules out a level.
fn other_title(
    table: &Table,
    column: &ColumnSample,
    has_unit: bool,
    options: &Options,
) -> Option<Diagnostic> {
    const WATER: &str = "current* flow* discharge* stream* adcp";
    let said = words(table.prose());
    let may_be_level = !has_unit && options.unit.is_none() && said_by(column.heading).is_none();
    let other = if names_wind(&said) && !options.is_wind {
        "the wind"
    } else if may_be_level && any_of(&said, "level* stage height* cota nível nivel") {
        "a level"
    } else {
        return None;
    };
    let heading = column.heading;
    let message = format!("\"{heading}\" is taken as the flow, but the file speaks of {other}");
    let remedy = "if it is the flow, confirm that by naming its column in site.columns";
    let is_water = any_of(&said, WATER) || column.says(WATER) || column.says("water river");
    (!is_water).then(|| Diagnostic::new(Code::Implausible, message, remedy).key("site.columns"))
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
