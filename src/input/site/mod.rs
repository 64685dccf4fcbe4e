//! A site's flows, from a record as an agency or a logger gives it.
//!
//! A discharge is never taken for a speed, nor a missing value for a number. What is left out or
//! assumed is warned of. Time and memory grow in step with the record, and the result's size does
//! not.

mod agency;
mod choice;
mod clock;
mod columns;
mod date;
mod distribution;
mod flow;
mod histogram;
mod json;
mod meaning;
mod pairs;
mod placeholder;
mod rating;
mod record;
mod samples;
mod series;
#[cfg(test)]
mod tests;
mod weibull;

pub(crate) use distribution::{Bin, Distribution, groups};
pub(crate) use pairs::Pairs;
pub(crate) use rating::FIELDS as RATING_FIELDS;
pub(crate) use record::MOST_MEGABYTES;

use crate::TableRead;
use crate::base::units::{Dimension, rounded};
use crate::base::world::CacheKey;
use crate::base::world::Context;
use crate::input::spec::{self, Fluid, Spec};
use crate::input::text::file_of;
use crate::input::text::{Field, split_unit};
use crate::{Code, Diagnostic, Error, Result};
use rating::Rating;
use record::Record;
use serde::Serialize;
use std::sync::Arc;

/// The quantities that `site.columns` can name.
pub(crate) const RECORD_FIELDS: [Field; 4] =
    [meaning::SPEED, meaning::DISCHARGE, meaning::TIME, meaning::SHARE];

/// In metres a second: more than the fastest tidal race, and than a hurricane.
const FASTEST_WATER: f64 = 12.0;
const FASTEST_WIND: f64 = 100.0;

/// What a site's record holds. Speeds are at the rotor, in metres a second.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SiteSummary {
    /// Over the time, whichever way the flow runs.
    pub mean_speed: f64,
    /// The steady speed that would carry as much energy.
    pub cube_root_mean_cube: f64,
    /// The greatest in the record.
    pub max_speed: f64,
    /// The rows that were used.
    pub rows: usize,
    /// The rows without a value or a time.
    pub missing_rows: usize,
    /// The time that the rows stand for, if they have dates.
    pub covered_days: Option<f64>,
    /// The labels and the heading of the values that were read.
    pub series: String,
    /// The unit in which they were read.
    pub unit: String,
}

/// The speeds at the rotor over a year.
#[derive(Debug)]
pub(crate) struct Site {
    pub(crate) distribution: Distribution,
    pub(crate) summary: SiteSummary,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// What was read, each with the key that names its columns.
    tables: Vec<(&'static str, TableRead)>,
}

/// What the design says of its record.
struct Options<'a> {
    unit: Option<&'a str>,
    series: Option<&'a str>,
    columns: &'a [String],
    has_rating: bool,
    is_wind: bool,
}

impl Options<'_> {
    /// What to take from a record that has both a speed and a discharge.
    fn preferred(&self) -> Dimension {
        let by_rating = if self.has_rating { Dimension::Discharge } else { Dimension::Speed };
        self.unit.and_then(meaning::measured_in).unwrap_or(by_rating)
    }

    /// The columns to look for, the preferred one first.
    fn fields(&self) -> [Field; 2] {
        let speed = if self.is_wind { meaning::WIND_SPEED } else { meaning::SPEED };
        match self.preferred() {
            Dimension::Discharge => [meaning::DISCHARGE, speed],
            _ => [speed, meaning::DISCHARGE],
        }
    }

    /// Whether `site.series` is this heading, with or without its unit.
    fn names_heading(&self, heading: &str) -> bool {
        let headings = [heading, split_unit(heading).0];
        let is_it = |series: &str| {
            headings.iter().any(|heading| columns::words(heading) == columns::words(series))
        };
        self.series.is_some_and(is_it)
    }
}

#[derive(Hash, PartialEq, Eq)]
struct SiteOf {
    record: spec::Record,
    is_wind: bool,
}

impl CacheKey for SiteOf {
    type Value = Site;
}

impl Site {
    /// The design's site, if it has one. Its variants share it.
    pub(crate) fn of(spec: &Spec) -> Result<Option<Arc<Self>>> {
        let Some(spec::Site { source, factor }) = &spec.site else { return Ok(None) };
        let site = match source {
            spec::Source::Record(record) => Self::of_record(spec, record)?,
            spec::Source::Weibull(weibull) => Arc::new(Self::of_weibull(*weibull)?),
        };
        Ok(Some(if *factor == 1.0 { site } else { Arc::new(site.times(*factor)) }))
    }

    fn of_record(spec: &Spec, given: &spec::Record) -> Result<Arc<Self>> {
        let (context, is_wind) = (spec.context(), spec.flow.fluid == Fluid::Air);
        // They are this design's inputs, even if another design has read them.
        for path in given.rating.iter().chain([&given.path]) {
            context.note(&file_of(context, path).0);
        }
        let read = || {
            Self::read(context, given, is_wind)
                .map_err(|error| error.in_file(&given.path).key("site.record"))
        };
        let site = context.cached(SiteOf { record: given.clone(), is_wind }, read)?;
        site.tables.iter().for_each(|(key, table)| context.note_table(key, table));
        Ok(site)
    }

    pub(crate) fn read(context: &Context, given: &spec::Record, is_wind: bool) -> Result<Self> {
        let options = Options {
            unit: given.unit.as_deref(),
            series: given.series.as_deref(),
            columns: &given.columns,
            has_rating: given.rating.is_some(),
            is_wind,
        };
        let mut record = Record::read(context, &given.path, &options)?;
        let mut diagnostics = keyed(std::mem::take(&mut record.diagnostics), "site.record");
        let mut tables = vec![(record::COLUMNS, record.table.clone())];
        match (record.dimension, &given.rating) {
            (Dimension::Discharge, Some(path)) => {
                let rating = Rating::read(context, path, &given.rating_columns);
                let rating = rating.map_err(|error| error.key("site.rating"))?;
                tables.push((rating::COLUMNS, rating.pairs.table.clone()));
                diagnostics.extend(keyed(rating.warnings(&record.unit), "site.rating"));
                diagnostics.extend(rating.apply(&mut record.flows));
            }
            (Dimension::Discharge, None) => {
                let cause =
                    "the record holds discharges, which say nothing of the speed at the rotor";
                let remedy = "give site.rating: a table of discharge and the speed measured there";
                return Err(Error::input(cause, remedy));
            }
            (_, Some(_)) => {
                let remedy = "remove it; if the record holds discharges, head their column so";
                diagnostics.push(Diagnostic::idle("site.rating", "on a record of speeds", remedy));
            }
            (_, None) => {}
        }
        let distribution = Distribution::new(&record.flows)
            .filter(|found| found.cubic_mean > 0.0)
            .ok_or_else(|| {
                Error::input(
                    "the record has no flow in it: its values are all missing or zero",
                    "check the file",
                )
            })?;
        check_speed(distribution.max, &record, is_wind)?;
        diagnostics.extend(stray_warning(&distribution, &record));
        let summary = SiteSummary {
            mean_speed: distribution.mean,
            cube_root_mean_cube: distribution.cubic_mean,
            max_speed: distribution.max,
            rows: record.table.rows,
            missing_rows: record.missing_rows,
            covered_days: record.covered.map(|seconds| seconds / date::DAY),
            series: format!("{} {}", record.labels, record.heading).trim().into(),
            unit: record.unit,
        };
        Ok(Self { distribution, summary, diagnostics, tables })
    }
}

/// The fastest flow that the rotor must survive: `flow.max_speed`, or else the greater of the
/// site's greatest speed and the design's.
pub(crate) fn max_speed(spec: &Spec) -> Result<f64> {
    match spec.max_speed {
        Some(given) => Ok(given),
        None => Ok(Site::of(spec)?.map_or(0.0, |site| site.summary.max_speed).max(spec.flow.speed)),
    }
}

/// Gives `key` to those that have none.
pub(crate) fn keyed(diagnostics: Vec<Diagnostic>, key: &str) -> Vec<Diagnostic> {
    diagnostics.into_iter().map(|one| if one.key.is_none() { one.key(key) } else { one }).collect()
}

fn check_speed(speed: f64, record: &Record, is_wind: bool) -> Result<()> {
    if speed <= if is_wind { FASTEST_WIND } else { FASTEST_WATER } {
        return Ok(());
    }
    let cause = format!(
        "read in {}, the record reaches {} m/s, which no site has",
        record.unit,
        rounded(speed, 4)
    );
    let remedy = match record.dimension {
        Dimension::Discharge => {
            "check site.unit and the units of site.rating, or blank the value if it is a fault"
        }
        _ => {
            "give site.rating if these are discharges, or site.unit, such as \"cm/s\"; or blank \
             the value if it is a fault"
        }
    };
    let error = Error::input(cause, remedy);
    Err(match record.greatest_line {
        Some(line) => error.at_line(line, ""),
        None => error,
    })
}

/// A spike in a logger's record would set the flood that the rotor is built for.
fn stray_warning(distribution: &Distribution, record: &Record) -> Option<Diagnostic> {
    let [.., next, last] = distribution.cells[..] else { return None };
    let line =
        record.greatest_line.filter(|_| last.least > 2.0 * next.most && last.share < 0.05)?;
    let [last, next] = [last.most, next.most].map(|speed| rounded(speed, 3));
    let message = format!(
        "the record's greatest speed, {last} m/s at line {line}, is far above its next, {next} m/s"
    );
    Some(
        Diagnostic::new(Code::Implausible, message, "blank it if it is a fault").key("site.record"),
    )
}
