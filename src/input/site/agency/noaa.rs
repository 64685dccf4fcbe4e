//! NOAA's Tides and Currents (CO-OPS) data service, as JSON and as CSV.
//!
//! Its products have no codes, so each is told by its fields. Only predictions in JSON say whether
//! they are in knots or in cm/s.

use super::gauged::{Gauged, Meaning, Time};
use crate::Result;
use crate::base::units::Dimension::Speed;
use crate::input::site::json::{cell, list};
use crate::input::site::meaning::said_by;
use crate::input::text::{Headed, Headings};
use serde_json::Value;

const CURRENT: &str = "current";
const WIND: &str = "wind speed";

/// The field that tells a product, the field of its values, and what those are.
const IN_JSON: [(&str, &str, &str); 6] = [
    ("Velocity_Major", "Velocity_Major", CURRENT),
    ("Speed", "Speed", CURRENT),
    ("b", "s", CURRENT),
    ("g", "s", WIND),
    ("v", "v", "a tide's height, a water level or the weather"),
    ("d", "s", CURRENT),
];
/// The same for the plain headings of a table.
const IN_CSV: [(&str, &str, &str); 5] = [
    ("velocitymajor", "velocitymajor", CURRENT),
    ("gust", "speed", WIND),
    ("direction", "speed", CURRENT),
    ("prediction", "prediction", "a tide's height"),
    ("sigma", "waterlevel", "water level"),
];

fn meaning(what: &str, unit: Option<&str>) -> Meaning {
    match what {
        CURRENT | WIND => Meaning { is_wind: what == WIND, ..Meaning::flow(what, Speed, unit) },
        _ => Meaning::other(what),
    }
}

fn product(headings: &Headings) -> Option<(usize, &'static str)> {
    let is_noaa = headings.has("velocitymajor bin")
        || headings.has("datetime") && headings.has("prediction sigma gust");
    let found = IN_CSV.iter().find(|one| is_noaa && headings.has(one.0) && headings.has(one.1))?;
    Some((headings.find(found.1)?, found.2))
}

pub(super) fn is_known(headings: &Headings) -> bool {
    headings.has("time datetime") && product(headings).is_some()
}

fn bin(number: &str) -> String {
    if number.is_empty() { String::new() } else { format!("bin {number}") }
}

pub(super) fn read(table: &Headed, gauged: &mut Gauged) -> Result<()> {
    let stated =
        table.prose().filter(|line| line.to_lowercase().contains("unit")).find_map(said_by);
    let unit = stated.and_then(|said| said.1);
    let plan = |headings: &Headings| {
        let places = ["time datetime", "bin", "type"].map(|names| headings.find(names));
        product(headings)
            .map(|(value, what)| (places, value, what, headings.written[value].clone()))
    };
    table.read(plan, |plan, row| {
        let Some((places, value, what, heading)) = plan else { return Ok(()) };
        let [time, depth, kind] = places.map(|index| row.text(index));
        let series = gauged.series(&bin(depth), &[], heading, || meaning(what, unit.as_deref()))?;
        match kind.eq_ignore_ascii_case("slack") {
            true => series.push_slack(|| Time::of(time), row.line),
            false => series.push(|| Time::of(time), row.number(*value), row.line),
        }
        Ok(())
    })
}

/// `None` for a document that is not the service's.
pub(super) fn read_json(document: &Value, gauged: &mut Gauged) -> Option<Result<()>> {
    let observed = document["metadata"].get("id").and(document.get("data"));
    let rows =
        document.pointer("/current_predictions/cp").or(document.get("predictions")).or(observed)?;
    let first = list(rows).first().unwrap_or(&Value::Null);
    let time = ["t", "Time"].into_iter().find(|name| first.get(name).is_some())?;
    let &(_, heading, what) = IN_JSON.iter().find(|one| first.get(one.0).is_some())?;
    let unit = said_by(&cell(&document["current_predictions"]["units"])).and_then(|said| said.1);
    let station = cell(&document["metadata"]["id"]).text;
    Some(list(rows).iter().try_for_each(|row| {
        let place = format!("{station} {}", bin(&(cell(&row["b"]).text + cell(&row["Bin"]).text)));
        let series =
            gauged.series(place.trim(), &[], heading, || meaning(what, unit.as_deref()))?;
        let time = || Time::of(&cell(&row[time]));
        match row["Type"] == "slack" {
            true => series.push_slack(time, 0),
            false => series.push(time, cell(&row[heading]).number(), 0),
        }
        Ok(())
    }))
}
