//! A series's rows as samples, with an account of those that give none.

use super::clock::Clock;
use super::columns::ColumnSample;
use super::date::{DAY, Order};
use super::flow::Flow;
use super::flow::Measure;
use super::placeholder::Placeholders;
use super::record::Record;
use super::series::{Sample, Series, Timing};
use crate::TableRead;
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::input::text::{Row, Table};
use crate::{Code, Diagnostic, Error, Result};

/// A record that spans fewer days misses a season.
const YEAR: f64 = 360.0;
/// The dates are refused once this share of them cannot be read.
const MOST_UNDATED: f64 = 0.2;
/// Events lie further apart than this, in seconds; closer rows are samples that carry labels.
const LEAST_EVENT_STEP: f64 = 3600.0;
/// The order of ambiguous dates, and whether rows are events, is judged by so many rows.
const TIMING_SAMPLE: usize = 100_000;

/// Some rows, and the line of the first.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    pub(super) fn note(&mut self, line: usize) {
        self.first_line = if self.count == 0 { line } else { self.first_line.min(line) };
        self.count += 1;
    }

    fn text(&self) -> String {
        match self.count {
            // JSON has no lines to speak of.
            1 if self.first_line == 0 => "1 row".into(),
            count if self.first_line == 0 => format!("{count} rows"),
            1 => format!("1 row, at line {},", self.first_line),
            count => format!("{count} rows, the first at line {},", self.first_line),
        }
    }
}

pub(super) struct Samples {
    samples: Vec<Sample>,
    /// Whether the rows tell a time at all, and whether that is in seconds.
    has_clock: bool,
    has_unit: bool,
    missing: Tally,
    undated: Tally,
    /// Under other headings.
    foreign: Tally,
    /// If the dates can be read in more than one.
    guessed_order: Option<Order>,
}

impl Samples {
    /// None yet, of a series with dates.
    pub(super) fn new(missing: Tally, guessed_order: Option<Order>) -> Self {
        let (samples, undated, foreign) = Default::default();
        Self { samples, has_clock: true, has_unit: true, missing, undated, foreign, guessed_order }
    }

    /// `None` is a row with a value and no time.
    pub(super) fn push(&mut self, sample: Option<Sample>, line: usize) {
        match sample {
            Some(sample) => self.samples.push(sample),
            None => self.undated.note(line),
        }
    }

    /// Those of a plain table, and how many of them are a tide's slacks.
    pub(super) fn read(
        context: &Context,
        table: &Table,
        columns: &[ColumnSample],
        clock: &Clock,
        flow: &Flow,
        is_chosen: impl Fn(&Row) -> bool,
        is_under_heading: impl Fn(&Row) -> bool,
    ) -> Result<(Self, usize)> {
        let is_event = |cell: &str| {
            ["slack", "ebb", "flood"].iter().any(|word| cell.to_lowercase().contains(word))
        };
        let events = columns.iter().find(|column| column.mostly(is_event));
        let is_slack = |row: &Row| {
            events.is_some_and(|at| table.cell(row, at.index).to_lowercase().contains("slack"))
        };
        let (order, guessed) = evenest(clock.orders(table), |order| clock.times(table, order));
        let (has_clock, has_unit) = (*clock != Clock::Rows, clock.has_unit());
        let mut found = Self { has_clock, has_unit, ..Self::new(Tally::default(), guessed) };
        let mut slack_lines = Vec::new();
        let rows = table.rows().iter().zip(clock.times(table, order));
        for (row, time) in rows.filter(|(row, _)| is_chosen(row)) {
            let line = row.line;
            if line % 0x10000 == 0 {
                context.check_cancelled()?;
            }
            if !is_under_heading(row) {
                found.foreign.note(line);
                continue;
            }
            slack_lines.extend(is_slack(row).then_some(line));
            // NOAA's yearly tables write the speed of a slack as "-".
            match flow.value(row)?.or_else(|| is_slack(row).then_some(0.0)) {
                Some(value) => found.push(time.map(|time| Sample { time, value, line }), line),
                None => found.missing.note(line),
            }
        }
        if found.samples.is_empty() && found.foreign.count > 0 {
            let cause = "this series has other columns than the file's first";
            let error = Error::input(cause, "download it alone, or remove the others");
            return Err(error.at_line(found.foreign.first_line, ""));
        }
        let times = found.samples.iter().map(|one| one.time);
        if are_events(slack_lines.len(), times) {
            let slacks = found.samples.iter_mut();
            slacks
                .filter(|one| slack_lines.binary_search(&one.line).is_ok())
                .for_each(|one| one.value = 0.0);
        }
        Ok((found, slack_lines.len()))
    }

    /// `account` tells what was read, given the number of rows.
    pub(super) fn into_record(
        mut self,
        slacks: usize,
        measure: Measure,
        labels: String,
        account: impl FnOnce(usize) -> TableRead,
    ) -> Result<Record> {
        let (mut samples, undated) = (std::mem::take(&mut self.samples), self.undated);
        if undated.count > 1 && undated.count as f64 > MOST_UNDATED * samples.len() as f64 {
            let cause = format!("the time of {} rows cannot be read", undated.count);
            let error = Error::input(cause, "write all dates in one way, such as 2024-03-31 14:00");
            return Err(if undated.first_line > 0 {
                error.at_line(undated.first_line, "")
            } else {
                error
            });
        }
        let values = samples.iter().map(|one| one.value);
        let placeholders = Placeholders::among(values, measure.unit_size(), measure.dimension);
        let made_up = samples.extract_if(.., |one| placeholders.holds(one.value));
        made_up.for_each(|one| self.missing.note(one.line));
        let are_events = are_events(slacks, samples.iter().map(|one| one.time));
        let series = Series::new(samples);
        let samples = series.samples();
        let greatest = samples.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs()));
        let table = account(samples.len());
        Ok(Record {
            flows: if are_events { series.between_events() } else { series.held() },
            dimension: measure.dimension,
            heading: table.columns[0].heading.clone(),
            labels,
            unit: measure.unit,
            table,
            missing_rows: self.missing.count + undated.count,
            covered: self.has_unit.then_some(series.timing.covered),
            greatest_line: greatest.map(|sample| sample.line).filter(|line| *line > 0),
            diagnostics: [measure.diagnostics, self.diagnostics(&series)].concat(),
        })
    }

    fn diagnostics(&self, series: &Series) -> Vec<Diagnostic> {
        let Timing { gaps, longest_gap, covered, span, repeats, .. } = series.timing;
        let mut found = Vec::new();
        let mut warn = |is_so: bool, code: Code, message: String, remedy: &str| {
            found.extend(is_so.then(|| Diagnostic::new(code, message, remedy)));
        };
        let unfair = "fill them in if their flow was unusual, as it is under ice or in a flood";
        let without = |rows: &Tally, what: &str| {
            format!(
                "{} left out of the record for want of {what}",
                rows.text() + if rows.count == 1 { " is" } else { " are" }
            )
        };
        warn(self.missing.count > 0, Code::RecordGaps, without(&self.missing, "a value"), unfair);
        warn(
            self.undated.count > 0,
            Code::LeftOut,
            without(&self.undated, "a valid time"),
            "correct the dates",
        );
        warn(
            self.foreign.count > 0,
            Code::LeftOut,
            without(&self.foreign, "the first rows' heading"),
            "give all rows the same columns",
        );
        let longest = if self.has_unit {
            format!(", the longest of {},", duration(longest_gap))
        } else {
            String::new()
        };
        let message = format!(
            "the record has {gaps} gap{}{longest} and covers {}% of its span. The year is taken \
             to be like that part",
            if gaps == 1 { "" } else { "s" },
            rounded(100.0 * covered / span, 3),
        );
        warn(gaps > 0 && self.has_clock, Code::RecordGaps, message, unfair);
        let rows = series.samples().len();
        let message = format!(
            "{repeats} of the record's {rows} rows have the time of another, and share its weight"
        );
        warn(
            20 * repeats > rows,
            Code::Assumed,
            message,
            "if it mixes sites or depths, keep the rows of one",
        );
        let message = format!(
            "the record's dates can be read in more than one order, and were taken {}",
            self.guessed_order.map_or("", Order::name)
        );
        warn(self.guessed_order.is_some(), Code::Assumed, message, "write them as 2024-03-31");
        let seasons = "a river needs whole years, and a tide at least a month";
        if self.has_unit {
            let message = format!(
                "the record covers only {}, which are taken to stand for the year",
                duration(covered)
            );
            warn(span < YEAR * DAY, Code::ShortRecord, message, seasons);
        } else {
            let message = "the record has no dates, so it may cover less than a year".into();
            warn(true, Code::ShortRecord, message, seasons);
        }
        found
    }
}

fn timing(times: impl Iterator<Item = f64>) -> Timing {
    let samples = times.take(TIMING_SAMPLE).map(|time| Sample { time, value: 0.0, line: 0 });
    Series::new(samples.collect()).timing
}

/// Whether samples at these times, of which so many are slacks, are a tide's slacks and peaks.
fn are_events(slacks: usize, times: impl ExactSizeIterator<Item = f64>) -> bool {
    5 * slacks > times.len() && timing(times).step > LEAST_EVENT_STEP
}

/// The order of day and month that gives the fewest gaps. The second value repeats it if another
/// order gives as few, so that the caller can warn of the guess.
pub(super) fn evenest<T: Iterator<Item = Option<f64>>>(
    orders: Vec<Order>,
    times: impl Fn(Order) -> T,
) -> (Order, Option<Order>) {
    if let [only] = orders[..] {
        return (only, None);
    }
    let rank = |order: Order| (timing(times(order).flatten()).gaps, order);
    let mut ranked: Vec<_> = orders.into_iter().map(rank).collect();
    ranked.sort_by_key(|one| one.0);
    (ranked[0].1, (ranked[0].0 == ranked[1].0).then_some(ranked[0].1))
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..7200.0 => format!("{} minutes", rounded(seconds / 60.0, 3)),
        ..172_800.0 => format!("{} hours", rounded(seconds / 3600.0, 3)),
        _ => format!("{} days", rounded(seconds / DAY, 3)),
    }
}
