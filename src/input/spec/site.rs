//! `[site]`: the flows of a year.

use super::keys::*;
use super::{Method, Spec, Values};
use crate::base::units::Dimension;
use crate::input::text::convert;
use crate::{Diagnostic, Error, Result};
use std::path::PathBuf;

#[rustfmt::skip]
pub(super) const KEYS: &[Key] = &[
    key("site.record", Path, "", "Speeds or discharges over time, or a histogram of speeds."),
    key("site.unit", Text, "",
        "Of the record's values, such as \"cfs\" or \"cm/s\". By default the file's, or else SI."),
    key("site.series", Text, "",
        "A column's heading or a gauge's number, where the record holds several series."),
    key("site.columns", Columns, "",
        "Names the record's columns of speed, discharge, time and share."),
    key("site.rating", Path, "",
        "A table of discharge and speed at the rotor, or a list of gaugings."),
    key("site.rating_columns", Columns, "", "Names the rating's columns of discharge and speed."),
    key("site.mean_speed", SPEED, "",
        "In place of a record: the mean of a Weibull distribution of speeds."),
    key("site.shape", Quantity(Ratio, 1.0, 30.0), "2",
        "Of that distribution. The greater it is, the steadier is the flow."),
    key("site.factor", Quantity(Ratio, 0.05, 5.0), "1", "The speed at the rotor over the site's."),
];

/// Why a key is idle in a design that has no site.
pub(super) const WITHOUT_SITE: &str = "without site.record or site.mean_speed";

/// `[site]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Site {
    pub(crate) source: Source,
    /// The speed at the rotor over the source's.
    pub(crate) factor: f64,
}

/// Where a site's speeds come from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    Record(Record),
    Weibull(Weibull),
}

/// A distribution of speeds from two numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weibull {
    pub(crate) mean_speed: f64,
    pub(crate) shape: f64,
}

/// A file of flows, and how to read it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Record {
    pub(crate) path: PathBuf,
    /// Of a speed or of a discharge.
    pub(crate) unit: Option<String>,
    pub(crate) series: Option<String>,
    pub(crate) columns: Vec<String>,
    pub(crate) rating: Option<PathBuf>,
    pub(crate) rating_columns: Vec<String>,
}

pub(super) fn is_given(values: &Values) -> bool {
    values.gives("site.record") || values.gives("site.mean_speed")
}

pub(super) fn read(values: &Values) -> Result<Option<Site>> {
    if values.word("blade.method") == Some(Method::Energy) && !values.gives("blade.table") {
        let refuse = |cause, remedy| Err(Error::input(cause, remedy).key("blade.method"));
        if !is_given(values) {
            return refuse("the energy method needs a site", "give site.record or site.mean_speed");
        } else if values.gives("rotor.power") {
            let remedy = "give rotor.diameter, and the generator's size as drive.rated_power";
            return refuse("the energy method does not size a rotor by rotor.power", remedy);
        }
    }
    let source = match (values.paths("site.record").pop(), values.number("site.mean_speed")) {
        (None, None) => return Ok(None),
        (Some(path), None) => Source::Record(record(values, path)?),
        (None, Some(mean_speed)) => {
            let shape = values.need(Values::number, "site.shape")?;
            Source::Weibull(Weibull { mean_speed, shape })
        }
        (Some(_), Some(_)) => {
            let cause = "site.record and site.mean_speed are both given, and each is a whole site";
            let remedy = "remove one of them; site.factor makes a record faster or slower";
            return Err(Error::input(cause, remedy).key("site.mean_speed"));
        }
    };
    Ok(Some(Site { source, factor: values.need(Values::number, "site.factor")? }))
}

fn record(values: &Values, path: PathBuf) -> Result<Record> {
    let text = |key: &str| values.text(key).map(str::trim).filter(|text| !text.is_empty());
    let kinds = [Dimension::Speed, Dimension::Discharge];
    let is_unknown = |unit: &&str| kinds.iter().all(|&kind| convert(kind, 1.0, unit).is_none());
    if let Some(unit) = text("site.unit").filter(is_unknown) {
        let cause = format!("\"{unit}\" is no unit of speed or of discharge");
        let remedy = format!("use one of: {}", kinds.map(Dimension::unit_names).join(", "));
        return Err(Error::input(cause, remedy).key("site.unit"));
    }
    Ok(Record {
        path,
        unit: text("site.unit").map(String::from),
        series: text("site.series").map(String::from),
        columns: values.columns("site.columns"),
        rating: values.paths("site.rating").pop(),
        rating_columns: values.columns("site.rating_columns"),
    })
}

/// The idle keys of the site, and of the drive that works there.
pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    let of_key = |key: &Key| {
        let (is_idle, why) = match key.name {
            "site.factor" => (spec.site.is_none(), WITHOUT_SITE),
            "site.mean_speed" | "site.shape" => {
                (!spec.gives("site.mean_speed"), "without site.mean_speed")
            }
            "site.rating_columns" => (!spec.gives("site.rating"), "without site.rating"),
            _ => (!spec.gives("site.record"), "without site.record"),
        };
        spec.values.idle([(key.name, is_idle, why)])
    };
    KEYS.iter().flat_map(of_key).chain(super::drive::idle(spec)).collect()
}
