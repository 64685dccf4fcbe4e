//! A record's file as flows, each with the time that it lasts.

use super::choice::{Choice, is_label};
use super::clock::Clock;
use super::columns::{ColumnSample, glances};
use super::distribution::Weighted;
use super::flow::{self, Flow};
use super::meaning::is_usgs;
use super::samples::Samples;
use super::{Options, histogram, json};
use crate::base::units::Dimension;
use crate::base::world::Context;
use crate::input::text::{self, Row, Table, Wanted, number};
use crate::{Code, Diagnostic, Error, Result};
use std::path::Path;

/// Nearly forty years at one sample a minute.
const MOST_ROWS: usize = 20_000_000;
const MOST_MEGABYTES: u64 = 1000;

/// Speeds or discharges, in SI and without their sign.
pub(super) struct Record {
    pub(super) flows: Vec<Weighted>,
    pub(super) dimension: Dimension,
    /// Of the column that was read.
    pub(super) heading: String,
    /// Of the rows that were read.
    pub(super) labels: String,
    /// That in which it was read.
    pub(super) unit: String,
    pub(super) rows: usize,
    pub(super) missing_rows: usize,
    /// The seconds that a series covers, if its times have a unit.
    pub(super) covered: Option<f64>,
    /// The line of the greatest value, if the file has lines.
    pub(super) greatest_line: Option<usize>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Record {
    pub(super) fn read(context: &Context, path: &Path, options: &Options) -> Result<Self> {
        let mut sheets = text::sheets(context, path, MOST_MEGABYTES)?;
        let is_json = sheets.len() == 1 && json::is_json(&sheets[0].text);
        if is_json {
            sheets[0].text = json::as_table(&sheets[0].text)?;
        }
        let wanted = Wanted {
            fields: &options.fields(),
            most_rows: MOST_ROWS,
            most_megabytes: MOST_MEGABYTES,
            needs_headings: false,
        };
        let table = Table::of(sheets, path, &wanted)?;
        let mut record = Self::of(context, &table, options)?;
        record.greatest_line.take_if(|_| is_json);
        // The table's doubts about a column matter only if that was read, and on its word alone.
        let is_apt = |one: &Diagnostic| match one.code {
            Code::LeftOut => true,
            Code::Assumed if is_usgs(&record.heading) || options.unit.is_some() => false,
            _ => {
                options.series.is_none()
                    && one.message.contains(&format!("\"{}\" is taken", record.heading))
            }
        };
        let of_table: Vec<_> = table.diagnostics().into_iter().filter(is_apt).collect();
        record.diagnostics.extend(of_table);
        Ok(record)
    }

    fn of(context: &Context, table: &Table, options: &Options) -> Result<Self> {
        let columns = glances(table);
        let clock = Clock::find(&columns);
        let timed = clock.columns();
        let may_be_histogram = timed.is_empty() || matches!(clock, Clock::Count(..));
        if let Some(shares) =
            may_be_histogram.then(|| histogram::share_column(table, &columns)).flatten()
        {
            return Self::of_histogram(table, &columns, shares, options);
        }
        let is_free = |column: &&ColumnSample| !timed.contains(&column.index) && !is_label(column);
        let free: Vec<&ColumnSample> = columns.iter().filter(is_free).collect();
        let places = flow::places(table, &free, options)?;
        let column = &columns[places[0]];
        if clock == Clock::Rows && free.len() > 1 && column.cells.len() > 3 && column.rises() {
            let cause = "this is a curve and no record: it has no times, and no shares of the time";
            let remedy =
                "give a series or a histogram; a table of discharge and speed is site.rating";
            return Err(Error::input(cause, remedy));
        }

        let wanted = options.series.filter(|_| !options.names(column));
        // Under a second row of headings, the same place may hold another quantity.
        let is_under_heading = |row: &Row| {
            row.block == table.rows()[0].block
                || table
                    .headings_of(row)
                    .get(column.index)
                    .is_some_and(|heading| is_alike(heading, column.heading))
        };
        let has_value = |row: &Row| {
            let has_number = |index: usize| number(&table.cell(row, index)).is_some();
            let mut headings = table.headings_of(row).iter();
            match is_under_heading(row) {
                true => has_number(column.index),
                false => {
                    headings.position(|own| is_alike(own, column.heading)).is_some_and(has_number)
                }
            }
        };
        let choice = Choice::make(table, &columns, (wanted, options.preferred()), has_value)?;
        let flow = Flow::at(table, &columns, &places, &choice.described, options)?;
        let is_chosen = |row: &Row| choice.holds(table, row);
        let samples =
            Samples::read(context, table, &columns, &clock, &flow, is_chosen, is_under_heading)?;
        let mut record = samples.into_record(&flow, column.heading, choice.name());
        record.diagnostics.extend(choice.diagnostic);
        Ok(record)
    }

    fn of_histogram(
        table: &Table,
        columns: &[ColumnSample],
        shares: usize,
        options: &Options,
    ) -> Result<Self> {
        let has_bins = |column: &&ColumnSample| {
            column.index != shares && column.mostly(|cell| histogram::middle(cell).is_some())
        };
        let free: Vec<&ColumnSample> = columns.iter().filter(has_bins).collect();
        let places = match (histogram::edges(&free), &free[..]) {
            (Some(edges), _) => edges.to_vec(),
            (None, [only]) => vec![only.index],
            (None, _) => flow::places(table, &free, options)?[..1].to_vec(),
        };
        let mut flow = Flow::at(table, columns, &places[..1], "", options)?;
        let (flows, warning) = histogram::read(table, &flow, &places, &columns[shares])?;
        flow.diagnostics.extend(warning);
        Ok(Self {
            flows,
            dimension: flow.dimension,
            heading: columns[places[0]].heading.into(),
            labels: String::new(),
            unit: flow.unit,
            rows: table.rows().len(),
            missing_rows: 0,
            covered: None,
            greatest_line: None,
            diagnostics: flow.diagnostics,
        })
    }
}

/// Whether two headings name one quantity, perhaps in other units or from another of USGS's
/// sensors.
fn is_alike(one: &str, other: &str) -> bool {
    let name = |heading: &str| match heading.split_once('_') {
        Some((sensor, code)) if number(sensor).is_some() => code.to_owned(),
        _ => text::plain_name(text::split_unit(heading).0),
    };
    name(one) == name(other)
}
