//! The United States Geological Survey: NWIS's tab-separated files and WaterML in JSON, the rows of
//! its newer Water Data service, and its lists of gaugings.

use super::gauged::{Gauged, Meaning, Time};
use super::usgs_codes::{in_heading, meaning, padded};
use crate::base::units::Dimension::{Discharge, Speed};
use crate::input::site::json::{cell, list};
use crate::input::text::{Cells, Headed, Headings};
use crate::{Error, Result};
use serde_json::Value;

const STATION: &str = "siteno monitoringlocationid";
const TIME: &str = "datetime time date measurementdt";
const PARAMETER: &str = "parametercode parametercd parmcd";

const GAUGED: (&str, &str) = (
    "a few gaugings are no fair sample of a year",
    "give this file as site.rating, and the daily discharge as site.record",
);

pub(super) fn is_known(headings: &Headings) -> bool {
    let is_coded = headings.written.iter().any(|heading| in_heading(heading).is_some());
    let is_long = headings.has(PARAMETER) && headings.has("value");
    let is_listed = headings.has("siteno") && headings.has("measurementdt peakva");
    headings.has(TIME) && (is_coded || is_long) || is_listed
}

/// The columns under one row of headings.
struct Plan {
    station: Option<usize>,
    /// The date, and the time zone.
    time: [Option<usize>; 2],
    /// Where each row names its own series: the parameter, statistic, sensor, unit and value.
    long: Option<([Option<usize>; 4], usize)>,
    /// Where each column is a series: its place, heading, codes and meaning.
    wide: Vec<(usize, String, [String; 3], Meaning)>,
}

impl Plan {
    fn of(headings: &Headings, table: &Headed) -> Self {
        let coded = headings.written.iter().enumerate().filter_map(|(index, heading)| {
            let (parameter, statistic) = in_heading(heading)?;
            // A remark above the table describes each series, after its codes.
            let remark = table.prose().find_map(|line| line.split_once(&format!(" {parameter} ")));
            let described = remark.map_or("", |remark| remark.1);
            let described = described.trim_start_matches(|c: char| !c.is_alphabetic());
            let sensor = heading.split(parameter).next().unwrap_or("").trim_matches(['_', 'X']);
            let codes = [parameter, statistic, sensor].map(String::from);
            Some((index, heading.clone(), codes, meaning(parameter, statistic, described, "")))
        });
        let gaugings = [
            ("dischargeva", "discharge", Discharge, "ft3/s"),
            ("chanvelocity", "velocity", Speed, "ft/s"),
        ];
        let gaugings = gaugings.into_iter().filter_map(|(name, what, dimension, unit)| {
            let (index, flow) = (headings.find(name)?, Meaning::flow(what, dimension, Some(unit)));
            let heading = headings.written[index].clone();
            let codes = [heading.clone(), String::new(), String::new()];
            Some((index, heading, codes, Meaning { caution: Some(GAUGED), ..flow }))
        });
        let labels = [PARAMETER, "statisticid statcd", "timeseriesid", "unitofmeasure"];
        let labels = labels.map(|names| headings.find(names));
        Self {
            station: headings.find(STATION),
            time: [headings.find(TIME), headings.find("tzcd")],
            long: labels[0].and(headings.find("value")).map(|value| (labels, value)),
            wide: coded.chain(gaugings).collect(),
        }
    }

    fn take(&self, row: &Cells, gauged: &mut Gauged) -> Result<()> {
        let [date, zone] = self.time.map(|index| row.text(index));
        let zone =
            if zone.chars().all(char::is_alphabetic) && date.contains(':') { zone } else { "" };
        let (station, time) =
            (row.text(self.station), || Time::of(format!("{date} {zone}").trim()));
        if let Some((labels, value)) = self.long {
            let [parameter, statistic, sensor, unit] = labels.map(|index| row.text(index));
            let [parameter, statistic] = [parameter, statistic].map(padded);
            let meaning = || meaning(&parameter, &statistic, "", unit);
            let series =
                gauged.series(station, &[&parameter, &statistic, sensor], "value", meaning)?;
            series.push(time, row.number(value), row.line);
        }
        for (index, heading, codes, meaning) in &self.wide {
            let codes = codes.each_ref().map(String::as_str);
            let series = gauged.series(station, &codes, heading, || meaning.clone())?;
            series.push(time, row.number(*index), row.line);
        }
        Ok(())
    }
}

pub(super) fn read(table: &Headed, gauged: &mut Gauged) -> Result<()> {
    if table.first.has("peakva") {
        let cause = "this file of USGS holds each year's peak flood, and no record of the flow";
        return Err(Error::input(cause, "download the daily discharge, 00060"));
    }
    table.read(|headings| Plan::of(headings, table), |plan, row| plan.take(row, gauged))
}

/// WaterML 1.1 as JSON. `None` for any other document.
pub(super) fn read_json(document: &Value, gauged: &mut Gauged) -> Option<Result<()>> {
    let all = document.pointer("/value/timeSeries")?;
    Some(list(all).iter().try_for_each(|series| {
        let at = |place: &str| series.pointer(place).map(cell).unwrap_or_default();
        let station = at("/sourceInfo/siteCode/0/value");
        let parameter = at("/variable/variableCode/0/value");
        let statistic = at("/variable/options/option/0/optionCode");
        let (described, unit) = (at("/variable/variableName"), at("/variable/unit/unitCode"));
        let none = series["variable"]["noDataValue"].as_f64().unwrap_or(-999_999.0);
        let sensors = list(&series["values"]);
        for (count, sensor) in (1..).zip(sensors) {
            let method = cell(&sensor["method"][0]["methodDescription"]).text;
            let name =
                if sensors.len() > 1 { format!("sensor {count} {method}") } else { String::new() };
            let meaning = || meaning(&parameter, &statistic, &described, &unit);
            let found = gauged.series(
                &station,
                &[&parameter, &statistic, name.trim()],
                "value",
                meaning,
            )?;
            for row in list(&sensor["value"]) {
                let value = cell(&row["value"]).number().filter(|value| *value != none);
                found.push(|| Time::of(&cell(&row["dateTime"])), value, 0);
            }
        }
        Ok(())
    }))
}
