//! A record's file as flows, each with the time that it lasts.

use super::choice::{Choice, is_label};
use super::clock::Clock;
use super::columns::{ColumnSample, samples_of};
use super::distribution::Weighted;
use super::flow::{self, Flow};
use super::meaning::{SHARE, TIME, said_by};
use super::samples::Samples;
use super::{Options, agency, histogram, json};
use crate::base::units::Dimension;
use crate::base::world::Context;
use crate::input::text::{self, ColumnNames, Row, Sheet, Table, Wanted, number, unflagged};
use crate::{Code, ColumnRead, Diagnostic, Error, Result, TableRead};
use std::path::Path;

/// Nearly forty years at one sample a minute.
const MOST_ROWS: usize = 20_000_000;
pub(crate) const MOST_MEGABYTES: u64 = 1000;

/// The key that names a record's columns.
pub(super) const COLUMNS: &str = "site.columns";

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
    pub(super) table: TableRead,
    pub(super) missing_rows: usize,
    /// The seconds that a series covers, if its times have a unit.
    pub(super) covered: Option<f64>,
    /// The line of the greatest value, if the file has lines.
    pub(super) greatest_line: Option<usize>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Record {
    pub(super) fn read(context: &Context, path: &Path, options: &Options) -> Result<Self> {
        let sheets = text::sheets(context, path, MOST_MEGABYTES)?;
        if sheets.len() > 1 || !json::is_json(&sheets[0].text) {
            return Self::of_sheets(context, sheets, path, options);
        }
        let documents = json::documents(&sheets[0].text)?;
        drop(sheets);
        let is_unnamed = options.columns.is_empty();
        let known = is_unnamed.then(|| agency::of_json(context, &documents, path, options));
        let mut record = known.flatten().unwrap_or_else(|| {
            let sheet = json::as_table(&documents)?;
            let record = Self::of_sheets(context, vec![sheet], path, options);
            record.map_err(|error| json::with_layout_hint(error, &documents))
        })?;
        record.greatest_line = None;
        record.diagnostics.extend(json::page_warning(&documents));
        Ok(record)
    }

    fn of_sheets(
        context: &Context,
        sheets: Vec<Sheet>,
        path: &Path,
        options: &Options,
    ) -> Result<Self> {
        for sheet in sheets.iter().filter(|_| options.columns.is_empty()) {
            if let Some(found) = agency::of_table(context, sheet, path, options) {
                let mut record = found.map_err(|error| sheet.place(error, path))?;
                record.diagnostics.extend(sheet.others_warning(&sheets, path));
                return Ok(record);
            }
        }
        let wanted = Wanted {
            fields: &options.fields(),
            most_rows: MOST_ROWS,
            most_megabytes: MOST_MEGABYTES,
            needs_headings: false,
            naming: ColumnNames { key: COLUMNS, entries: options.columns, more: &[TIME, SHARE] },
        };
        let table = Table::of(sheets, path, &wanted)?;
        let mut record = Self::of(context, &table, options).map_err(|error| table.place(error))?;
        // A doubt about a column matters only if it was read, and the user did not name it.
        let is_apt = |(heading, one): &(Option<&str>, &Diagnostic)| {
            let is_settled = one.code == Code::Assumed && options.unit.is_some();
            heading.is_none_or(|own| {
                own == record.heading && !options.names_heading(own) && !is_settled
            })
        };
        let of_table = table.diagnostics_by_column().filter(is_apt).map(|(_, one)| one.clone());
        record.diagnostics.extend(of_table.collect::<Vec<_>>());
        Ok(record)
    }

    fn of(context: &Context, table: &Table, options: &Options) -> Result<Self> {
        let columns = samples_of(table);
        let clock = Clock::find(&columns, table.named_as(&TIME));
        let timed = clock.columns();
        let may_be_histogram = timed.is_empty() || matches!(clock, Clock::Count(..));
        let may_be_histogram = may_be_histogram && table.named_as(&TIME).is_none();
        let found = || may_be_histogram.then(|| histogram::share_column(table, &columns)).flatten();
        if let Some(shares) = table.named_as(&SHARE).or_else(found) {
            return Self::of_histogram(table, &columns, shares, options);
        }
        let is_free = |column: &&ColumnSample| !timed.contains(&column.index) && !is_label(column);
        let free: Vec<&ColumnSample> = columns.iter().filter(is_free).collect();
        let places = flow::places(table, &free, options)?;
        let column = columns.get(places[0]).ok_or_else(too_wide)?;
        if clock == Clock::Rows && free.len() > 1 && column.cells.len() > 3 && column.rises() {
            let cause = "this is a curve and no record: it has no times, and no shares of the time";
            let remedy =
                "give a series or a histogram; a table of discharge and speed is site.rating";
            return Err(Error::input(cause, remedy));
        }

        let wanted = options.series.filter(|_| !options.names_heading(column.heading));
        // Under a second row of headings, the same place may hold another quantity.
        let is_under_heading = |row: &Row| {
            row.block == table.rows()[0].block
                || table
                    .headings_of(row)
                    .get(column.index)
                    .is_some_and(|heading| is_alike(heading, column.heading))
        };
        let has_value = |row: &Row| {
            let has_number = |index: usize| number(unflagged(&table.cell(row, index))).is_some();
            let mut headings = table.headings_of(row).iter();
            match is_under_heading(row) {
                true => has_number(column.index),
                false => {
                    headings.position(|own| is_alike(own, column.heading)).is_some_and(has_number)
                }
            }
        };
        let is_told = said_by(column.heading).is_some() || !options.columns.is_empty();
        let sought = (wanted, options.preferred(), options.is_wind);
        let choice = Choice::make(table, &columns, sought, is_told, has_value)?;
        let flow = Flow::at(table, &columns, &places, &choice.described, options)?;
        let is_chosen = |row: &Row| choice.holds(table, row);
        let (samples, slacks) =
            Samples::read(context, table, &columns, &clock, &flow, is_chosen, is_under_heading)?;
        let mut used = flow.account();
        used.extend(timed.iter().map(|&index| ColumnRead::new("time", &table.label(index), "")));
        let account = |rows| table.account(rows, used);
        let mut record = samples.into_record(slacks, flow.measure, choice.name(), account)?;
        record.heading = column.heading.into();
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
            let has_middles = column.mostly(|cell| histogram::middle(cell).is_some());
            column.index != shares && has_middles && !is_label(column)
        };
        let free: Vec<&ColumnSample> = columns.iter().filter(has_bins).collect();
        let named = options.fields().iter().find_map(|field| table.named_as(field));
        if named.into_iter().chain([shares]).any(|index| index >= columns.len()) {
            return Err(too_wide());
        }
        let may_be_flow = |column: &ColumnSample| {
            !flow::is_other_quantity(column, options)
                || options.fields().iter().any(|field| field.named_by(column.heading).is_some())
        };
        let places = match (histogram::edges(&free), &free[..]) {
            _ if named.is_some() => Vec::from_iter(named),
            (Some(edges), _) if may_be_flow(free[0]) => edges.to_vec(),
            (None, [only]) if may_be_flow(only) => vec![only.index],
            _ => flow::places(table, &free, options)?[..1].to_vec(),
        };
        let flow = Flow::at(table, columns, &places[..1], "", options)?;
        let (shares, note) = histogram::Shares::of(table, columns, shares, &places);
        let (flows, warnings) = histogram::read(table, &flow, &places, &shares)?;
        let used = [flow.account(), shares.account(table)].concat();
        Ok(Self {
            flows,
            dimension: flow.measure.dimension,
            heading: columns[places[0]].heading.into(),
            labels: String::new(),
            unit: flow.measure.unit,
            table: table.account(table.rows().len(), used),
            missing_rows: 0,
            covered: None,
            greatest_line: None,
            diagnostics: [flow.measure.diagnostics, Vec::from_iter(note), warnings].concat(),
        })
    }
}

fn too_wide() -> Error {
    let cause = format!("only the first {} columns of a record are read", super::columns::WIDEST);
    Error::input(cause, "save the columns that are needed as a file of their own")
}

/// Whether two headings name one quantity, perhaps in other units.
fn is_alike(one: &str, other: &str) -> bool {
    let name = |heading: &str| text::plain_name(text::split_unit(heading).0);
    name(one) == name(other)
}
