//! A series's rows as samples, with an account of those that give none.

use super::clock::Clock;
use super::columns::ColumnSample;
use super::date::{DAY, Order};
use super::flow::Flow;
use super::placeholder::Placeholders;
use super::record::Record;
use super::series::{Sample, Series, Timing};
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
/// The order of ambiguous dates is judged by so many rows.
const ORDER_SAMPLE: usize = 100_000;

/// Some rows, and the line of the first.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    fn note(&mut self, line: usize) {
        self.first_line = if self.count == 0 { line } else { self.first_line.min(line) };
        self.count += 1;
    }

    fn text(&self) -> String {
        match self.count {
            1 => format!("1 row, at line {},", self.first_line),
            count => format!("{count} rows, the first at line {},", self.first_line),
        }
    }
}

pub(super) struct Samples {
    series: Series,
    clock: Clock,
    /// Whether they are a tide's slacks and peaks.
    are_events: bool,
    missing: Tally,
    undated: Tally,
    /// Under other headings.
    foreign: Tally,
    /// If the dates can be read in more than one.
    guessed_order: Option<Order>,
}

impl Samples {
    pub(super) fn read(
        context: &Context,
        table: &Table,
        columns: &[ColumnSample],
        clock: &Clock,
        flow: &Flow,
        is_chosen: impl Fn(&Row) -> bool,
        is_under_heading: impl Fn(&Row) -> bool,
    ) -> Result<Self> {
        let is_event = |cell: &str| {
            ["slack", "ebb", "flood"].iter().any(|word| cell.to_lowercase().contains(word))
        };
        let events = columns.iter().find(|column| column.mostly(is_event));
        let is_slack = |row: &Row| {
            events.is_some_and(|column| {
                table.cell(row, column.index).to_lowercase().contains("slack")
            })
        };
        let (order, is_guessed) = likeliest_order(table, clock);
        let (mut missing, mut undated, mut foreign) = <(Tally, Tally, Tally)>::default();
        let (mut samples, mut slacks) = (Vec::with_capacity(table.rows().len()), 0);
        for (place, row) in table.rows().iter().enumerate().filter(|(_, row)| is_chosen(row)) {
            if place % 0x10000 == 0 {
                context.check_cancelled()?;
            }
            if !is_under_heading(row) {
                foreign.note(row.line);
                continue;
            }
            slacks += usize::from(is_slack(row));
            // NOAA writes the speed of a slack as "-".
            let value = flow.value(row)?.or_else(|| is_slack(row).then_some(0.0));
            match (value, clock.time(table, place, row, order)) {
                (Some(value), Some(time)) => samples.push(Sample { time, value, line: row.line }),
                (Some(_), None) => undated.note(row.line),
                (None, _) => missing.note(row.line),
            }
        }
        if samples.is_empty() && foreign.count > 0 {
            let cause = "this series has other columns than the file's first";
            let error = Error::input(cause, "download it alone, or remove the others");
            return Err(error.at_line(foreign.first_line, ""));
        }
        if undated.count > 1 && undated.count as f64 > MOST_UNDATED * samples.len() as f64 {
            let cause = format!("the time of {} rows cannot be read", undated.count);
            let error = Error::input(cause, "write all dates in one way, such as 2024-03-31 14:00");
            return Err(error.at_line(undated.first_line, ""));
        }
        let placeholders = Placeholders::among(
            samples.iter().map(|one| one.value),
            flow.unit_size(),
            flow.dimension,
        );
        samples.retain(|one| {
            let is_made_up = placeholders.holds(one.value);
            if is_made_up {
                missing.note(one.line);
            }
            !is_made_up
        });
        let has_slacks = 5 * slacks > samples.len() && samples.len() > 1;
        let series = Series::new(samples);
        let are_events = has_slacks && series.timing.step > LEAST_EVENT_STEP;
        let guessed_order = is_guessed.then_some(order);
        Ok(Self {
            series,
            clock: clock.clone(),
            are_events,
            missing,
            undated,
            foreign,
            guessed_order,
        })
    }

    pub(super) fn into_record(self, flow: &Flow, heading: &str, labels: String) -> Record {
        let samples = self.series.samples();
        let greatest = samples.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs()));
        Record {
            flows: if self.are_events { self.series.between_events() } else { self.series.held() },
            dimension: flow.dimension,
            heading: heading.into(),
            labels,
            unit: flow.unit.clone(),
            rows: samples.len(),
            missing_rows: self.missing.count + self.undated.count,
            covered: self.clock.has_unit().then_some(self.series.timing.covered),
            greatest_line: greatest.map(|sample| sample.line),
            diagnostics: [flow.diagnostics.clone(), self.diagnostics()].concat(),
        }
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        let Timing { gaps, longest_gap, covered, span, repeats, .. } = self.series.timing;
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
        let longest = if self.clock.has_unit() {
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
        warn(gaps > 0 && self.clock != Clock::Rows, Code::RecordGaps, message, unfair);
        let rows = self.series.samples().len();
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
        if self.clock.has_unit() {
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

/// The order that makes the dates run most evenly, and whether another does as well.
fn likeliest_order(table: &Table, clock: &Clock) -> (Order, bool) {
    let orders = clock.orders(table);
    if let [only] = orders[..] {
        return (only, false);
    }
    let unevenness = |order: Order| {
        let rows = table.rows().iter().take(ORDER_SAMPLE).enumerate();
        let times = rows.filter_map(|(place, row)| clock.time(table, place, row, order));
        Series::new(times.map(|time| Sample { time, value: 0.0, line: 0 }).collect()).timing.gaps
    };
    let mut ranked: Vec<_> = orders.into_iter().map(|order| (unevenness(order), order)).collect();
    ranked.sort_by_key(|one| one.0);
    (ranked[0].1, ranked[0].0 == ranked[1].0)
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..7200.0 => format!("{} minutes", rounded(seconds / 60.0, 3)),
        ..172_800.0 => format!("{} hours", rounded(seconds / 3600.0, 3)),
        _ => format!("{} days", rounded(seconds / DAY, 3)),
    }
}
