//! The series in an agency's file, and the choice of one of them.

use crate::base::units::Dimension;
use crate::base::world::Context;
use crate::input::site::Options;
use crate::input::site::choice::{MOST_SERIES, is_called, listed, several_series, too_many_series};
use crate::input::site::date::{Order, Stamp};
use crate::input::site::flow::Measure;
use crate::input::site::meaning::measured_in;
use crate::input::site::record::Record;
use crate::input::site::samples::{Samples, Tally, evenest};
use crate::input::site::series::Sample;
use crate::input::text::Sheet;
use crate::{Code, ColumnRead, Diagnostic, Error, Result};
use std::collections::HashMap;
use std::path::Path;

/// What an agency's code stands for.
#[derive(Clone, Debug, Default)]
pub(super) struct Meaning {
    /// In words, such as "water level".
    pub(super) what: String,
    /// `None` unless it is known as a speed or a discharge.
    pub(super) dimension: Option<Dimension>,
    pub(super) unit: Option<String>,
    /// Whether it is the wind's speed, which is the flow only for a rotor in air.
    pub(super) is_wind: bool,
    /// Whether it is a day's greatest or least value, and no fair sample.
    pub(super) is_extreme: bool,
    /// Why it may mislead, and the remedy.
    pub(super) caution: Option<(&'static str, &'static str)>,
}

impl Meaning {
    pub(super) fn other(what: &str) -> Self {
        Self { what: what.into(), ..Self::default() }
    }

    pub(super) fn flow(what: &str, dimension: Dimension, unit: Option<&str>) -> Self {
        Self { dimension: Some(dimension), unit: unit.map(Into::into), ..Self::other(what) }
    }
}

/// A time in seconds, for each order in which its date may be read.
#[derive(Clone, Copy)]
pub(super) struct Time([Option<f64>; 3]);

impl Time {
    pub(super) fn of(text: &str) -> Self {
        let stamp = Stamp::parse(text);
        Self(Order::ALL.map(|order| stamp.as_ref()?.time(order)))
    }

    pub(super) fn known(seconds: Option<f64>) -> Self {
        Self([seconds; 3])
    }
}

/// One quantity at one station, from one sensor.
pub(super) struct Series {
    station: String,
    /// The agency's codes for the quantity, and for its statistic and its sensor.
    codes: String,
    heading: String,
    meaning: Meaning,
    /// Whether the rows are stored. The rows of a level or a temperature are only counted.
    is_wanted: bool,
    rows: Vec<(Time, f64, usize)>,
    values: usize,
    missing: Tally,
    slacks: usize,
}

impl Series {
    pub(super) fn push(&mut self, time: impl FnOnce() -> Time, value: Option<f64>, line: usize) {
        self.values += usize::from(value.is_some());
        match value {
            Some(value) if self.is_wanted => self.rows.push((time(), value, line)),
            Some(_) => {}
            None => self.missing.note(line),
        }
    }

    /// A tide's slack water, whatever small speed the file gives it.
    pub(super) fn push_slack(&mut self, time: impl FnOnce() -> Time, line: usize) {
        self.slacks += 1;
        self.push(time, Some(0.0), line);
    }

    fn label(&self) -> String {
        format!("{} {}", self.station, self.codes).trim().into()
    }

    fn name(&self) -> String {
        format!("{} ({})", self.label(), self.meaning.what).trim().into()
    }

    fn is_flow(&self, options: &Options) -> bool {
        let Meaning { dimension, is_wind, is_extreme, .. } = self.meaning;
        dimension.is_some() && is_wind == options.is_wind && !is_extreme
    }

    fn answers_to(&self, wanted: &str) -> bool {
        is_called(&format!("{} {}", self.name(), self.heading), wanted)
    }

    /// Whether `wanted` names the quantity, and not only the station.
    fn is_named(&self, wanted: &str) -> bool {
        self.answers_to(wanted) && !is_called(&self.station, wanted)
    }
}

/// All series of a file, in its order.
pub(super) struct Gauged<'a> {
    context: &'a Context,
    options: &'a Options<'a>,
    all: Vec<Series>,
    places: HashMap<String, usize>,
    key: String,
    calls: usize,
}

impl<'a> Gauged<'a> {
    pub(super) fn new(context: &'a Context, options: &'a Options<'a>) -> Self {
        let (all, places, key, calls) = Default::default();
        Self { context, options, all, places, key, calls }
    }

    /// The series with these codes at a station. `heading` is that of its values.
    pub(super) fn series(
        &mut self,
        station: &str,
        codes: &[&str],
        heading: &str,
        meaning: impl FnOnce() -> Meaning,
    ) -> Result<&mut Series> {
        self.calls += 1;
        if self.calls.is_multiple_of(0x10000) {
            self.context.check_cancelled()?;
        }
        self.key.clear();
        self.key.extend([station].iter().chain(codes).flat_map(|part| [*part, "\t"]));
        if let Some(&place) = self.places.get(&self.key) {
            return Ok(&mut self.all[place]);
        } else if self.all.len() == MOST_SERIES {
            return Err(too_many_series());
        }
        let codes: Vec<&str> = codes.iter().copied().filter(|code| !code.is_empty()).collect();
        let (rows, values, missing, slacks, is_wanted) = Default::default();
        let (station, codes, heading) = (station.into(), codes.join(" "), heading.into());
        let meaning = meaning();
        let mut series =
            Series { station, codes, heading, meaning, is_wanted, rows, values, missing, slacks };
        series.is_wanted = match self.options.series {
            Some(wanted) if series.is_named(wanted) => true,
            wanted => series.is_flow(self.options) && wanted.is_none_or(|w| series.answers_to(w)),
        };
        let place = self.all.len();
        self.places.insert(self.key.clone(), place);
        self.all.push(series);
        Ok(&mut self.all[place])
    }

    pub(super) fn has_the_named(&self) -> bool {
        self.all.iter().any(|series| series.is_wanted)
    }

    pub(super) fn into_record(self, sheet: &Sheet, path: &Path) -> Result<Record> {
        let options = self.options;
        let (series, others) = choose(self.all, options)?;
        let Meaning { what, dimension, unit, is_extreme, caution, .. } = &series.meaning;
        let said = dimension.or_else(|| measured_in(unit.as_deref()?));
        let mut measure = Measure::new(said, &series.heading, options)?;
        if unit.is_none() && options.unit.is_none() {
            let cause = format!("the record does not give the unit of {}", series.name());
            let remedy = "set site.unit. NOAA's currents are in \"knots\" or in \"cm/s\"";
            return Err(Error::input(cause, remedy));
        }
        measure.settle_unit(unit.as_deref(), options);
        measure
            .diagnostics
            .extend((!others.is_empty()).then(|| several_series(&series.name(), &others)));
        let extreme = ("it overstates or understates the flow", "download the mean");
        if let Some((why, remedy)) = caution.or(is_extreme.then_some(extreme)) {
            let message = format!("the record holds the {what}, and {why}");
            measure.diagnostics.push(Diagnostic::new(Code::Implausible, message, remedy));
        }

        let in_order = |order: Order| series.rows.iter().map(move |row| row.0.0[order as usize]);
        let readable = |order: &Order| in_order(*order).flatten().count();
        let most = Order::ALL.iter().map(readable).max();
        let mut orders: Vec<_> =
            Order::ALL.into_iter().filter(|o| Some(readable(o)) == most).collect();
        orders.dedup_by(|a, b| in_order(*a).eq(in_order(*b)));
        let (order, guessed) = evenest(orders, in_order);
        let mut samples = Samples::new(series.missing, guessed);
        for (time, &(_, value, line)) in in_order(order).zip(&series.rows) {
            let value = value * measure.unit_size();
            samples.push(time.map(|time| Sample { time, value, line }), line);
        }
        let column = ColumnRead::new(measure.quantity(), &series.heading, &measure.unit);
        let account = |rows| sheet.account(path, rows, vec![column]);
        samples.into_record(series.slacks, measure, series.label(), account)
    }
}

/// The series to read, and the names of those that would serve as well.
fn choose(mut all: Vec<Series>, options: &Options) -> Result<(Series, Vec<String>)> {
    all.retain(|series| series.values > 0);
    let held = listed(&all.iter().map(Series::name).collect::<Vec<_>>());
    if all.is_empty() {
        let remedy = "check the station and the dates, and download it again";
        return Err(Error::input("the download is empty: it holds no values", remedy));
    } else if let Some(wanted) = options.series.filter(|w| !all.iter().any(|s| s.answers_to(w))) {
        let cause = format!("the record has no series called \"{wanted}\"");
        return Err(Error::input(cause, format!("give one of: {held}")).key("site.series"));
    }
    all.retain(|series| series.is_wanted);
    let rank = |series: &Series| {
        (
            !series.is_flow(options),
            series.meaning.dimension != Some(options.preferred()),
            series.meaning.caution.is_some(),
        )
    };
    let best = all.iter().map(rank).min();
    all.retain(|series| Some(rank(series)) == best);
    // Of the first station's sensors, the fullest is taken.
    let of_first = (0..all.len()).rev().filter(|&at| all[at].station == all[0].station);
    let Some(fullest) = of_first.max_by_key(|&at| all[at].values) else {
        let cause = format!("none of the file's series is known as a flow: {held}");
        let remedy = "download a mean discharge or a speed. If one of these is a flow, give its \
                      code in site.series";
        return Err(Error::input(cause, remedy));
    };
    Ok((all.remove(fullest), all.iter().map(Series::name).collect()))
}
