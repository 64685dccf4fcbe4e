//! The Water Survey of Canada: the Wateroffice's downloads and web service, and HYDAT's tables.

use super::gauged::{Gauged, Meaning, Time};
use crate::Result;
use crate::base::units::Dimension::Discharge;
use crate::input::site::date::{DAY, midnight};
use crate::input::text::{Cells, Headed, Headings, plain_name};

const STATION: &str = "id stationnumber";
const PARAMETER: &str = "param parameterparametre parameter";
const VALUE: &str = "value valuevaleur";
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";

/// The codes under `PARAM` in historical data, and under `Parameter` in the web service.
const HISTORICAL: [(&str, &str); 2] = [("1", "discharge"), ("2", "water level")];
const SERVICE: [(&str, &str); 9] = [
    ("6", "discharge"),
    ("8", "discharge"),
    ("47", "discharge"),
    ("dischargedebit", "discharge"),
    ("flow", "discharge"),
    ("3", "water level"),
    ("46", "water level"),
    ("waterlevelniveau", "water level"),
    ("level", "water level"),
];

fn meaning(codes: &[(&str, &str)], code: &str) -> Meaning {
    match codes.iter().find(|known| known.0 == plain_name(code)).map(|known| known.1) {
        Some("discharge") => Meaning::flow("discharge", Discharge, Some("m3/s")),
        what => Meaning::other(what.unwrap_or("unknown code")),
    }
}

/// Where a row has its values.
enum Values {
    /// One, with its date.
    Dated(usize, usize),
    /// One, with the day of its year.
    OfYear(usize, usize),
    /// One for each month, on this day of it.
    Months(Vec<usize>, usize),
    /// One for each day of this month.
    Days(Vec<usize>, usize, &'static str),
}

impl Values {
    fn of(headings: &Headings) -> Option<Self> {
        let days = |stem: &'static str| {
            let columns = (1..=31).map(|day| headings.find(&format!("{stem}{day}")));
            Some(Self::Days(columns.collect::<Option<_>>()?, headings.find("month")?, stem))
        };
        if headings.has("stationnumber") && headings.has("flow1 level1") {
            return days("flow").or_else(|| days("level"));
        }
        let is_own = headings.has("id") && headings.has("param parameterparametre")
            || headings.has("stationnumber") && headings.has("parameter") && headings.has("symbol");
        let (day, value) =
            (headings.find("dd").filter(|_| headings.has("year")), headings.find(VALUE));
        match (headings.find("date"), day, value) {
            _ if !is_own => None,
            (Some(date), _, Some(value)) => Some(Self::Dated(value, date)),
            (None, Some(day), Some(value)) => Some(Self::OfYear(value, day)),
            (None, Some(day), None) => {
                let columns = MONTHS.split(' ').map(|month| headings.find(month));
                Some(Self::Months(columns.collect::<Option<_>>()?, day))
            }
            _ => None,
        }
    }

    /// The place and the time of each value. A day that its month lacks has none.
    fn in_row(&self, row: &Cells, year: Option<usize>) -> Vec<(usize, Time)> {
        let whole = |index: Option<usize>| Some(row.number(index?)? as i64);
        let on = |index: usize, month: Option<i64>, day: Option<i64>| {
            Some((index, Time::known(Some(midnight(whole(year)?, month?, day?)?))))
        };
        match self {
            Self::Dated(value, date) => vec![(*value, Time::of(row.text(*date)))],
            Self::OfYear(value, day) => {
                let start = whole(year).and_then(|year| midnight(year, 1, 1));
                let time =
                    start.zip(row.number(*day)).map(|(start, day)| start + DAY * (day - 1.0));
                vec![(*value, Time::known(time))]
            }
            Self::Months(columns, day) => (1..)
                .zip(columns)
                .filter_map(|(month, &at)| on(at, Some(month), whole(Some(*day))))
                .collect(),
            Self::Days(columns, month, _) => (1..)
                .zip(columns)
                .filter_map(|(day, &at)| on(at, whole(Some(*month)), Some(day)))
                .collect(),
        }
    }
}

pub(super) fn is_known(headings: &Headings) -> bool {
    Values::of(headings).is_some()
}

pub(super) fn read(table: &Headed, gauged: &mut Gauged) -> Result<()> {
    let plan = |headings: &Headings| {
        let codes = if headings.has("param") { &HISTORICAL[..] } else { &SERVICE[..] };
        let places = [STATION, PARAMETER, "year"].map(|names| headings.find(names));
        (Values::of(headings), codes, places, headings.written.clone())
    };
    table.read(plan, |(values, codes, [station, parameter, year], headings), row| {
        let Some(values) = values else { return Ok(()) };
        let code = if let Values::Days(.., stem) = values { stem } else { row.text(*parameter) };
        for (index, time) in values.in_row(row, *year) {
            let series = gauged
                .series(row.text(*station), &[code], &headings[index], || meaning(codes, code))?;
            series.push(|| time, row.number(index), row.line);
        }
        Ok(())
    })
}
