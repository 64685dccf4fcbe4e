//! The codes of the United States Geological Survey, from its lists of parameters and statistics.

use super::gauged::Meaning;
use crate::base::units::Dimension::{self, Discharge, Speed};
use crate::input::site::meaning::said_by;

const FLOWS: [(&str, &str, Dimension, &str); 11] = [
    ("00060", "discharge", Discharge, "ft3/s"),
    ("00061", "discharge", Discharge, "ft3/s"),
    ("30208", "discharge", Discharge, "m3/s"),
    ("30209", "discharge", Discharge, "m3/s"),
    (FILTERED, "tidally filtered discharge", Discharge, "ft3/s"),
    ("00055", "stream velocity", Speed, "ft/s"),
    ("72149", "stream velocity", Speed, "m/s"),
    ("72254", "velocity at the sensor", Speed, "ft/s"),
    ("72255", "mean water velocity", Speed, "ft/s"),
    ("72294", "mean water velocity", Speed, "mph"),
    (WIND, "wind speed", Speed, "mph"),
];
const FILTERED: &str = "72137";
const WIND: &str = "00035";

const OTHERS: [(&str, &str); 6] = [
    ("00010", "water temperature"),
    ("00045", "precipitation"),
    ("00062", "water level"),
    ("00065", "water level, as gage height"),
    ("00095", "conductance"),
    ("63160", "water level"),
];

/// Each statistic's code, its name in Python's dataretrieval, and whether it is a fair sample.
const STATISTICS: [(&str, &str, bool); 7] = [
    ("00000", "", true),
    ("00001", "maximum", false),
    ("00002", "minimum", false),
    ("00003", "mean", true),
    ("00006", "sum", false),
    ("00008", "median", true),
    ("00011", "", true),
];

/// A code with the zeros that a spreadsheet has dropped.
pub(super) fn padded(code: &str) -> String {
    if code.is_empty() { String::new() } else { format!("{code:0>5}") }
}

/// The parameter and the statistic in a heading such as `18624_00060_00003`, `X_00060_00003`,
/// `01_00060` or `00060_Mean`. A column of flags ends in `_cd`.
pub(super) fn in_heading(heading: &str) -> Option<(&str, &str)> {
    let is_code = |part: &&str| part.len() == 5 && part.bytes().all(|byte| byte.is_ascii_digit());
    let statistic = |part: &str| {
        STATISTICS.iter().find(|one| one.0 == part || one.1.eq_ignore_ascii_case(part))
    };
    let parts: Vec<&str> = heading.split('_').filter(|part| !part.is_empty()).collect();
    let last = *parts.last().filter(|last| !last.eq_ignore_ascii_case("cd"))?;
    let codes: Vec<&str> = parts.iter().copied().filter(is_code).collect();
    match codes[..] {
        [.., parameter, code] if parts.len() > 2 || statistic(code).is_some() => {
            Some((parameter, code))
        }
        [.., parameter] => Some((parameter, statistic(last).map_or("", |one| one.0))),
        [] => None,
    }
}

/// `described` is what the file says of the parameter, and `unit` the unit that it gives.
pub(super) fn meaning(parameter: &str, statistic: &str, described: &str, unit: &str) -> Meaning {
    let unit = said_by(unit).and_then(|said| said.1);
    let mut meaning = match FLOWS.iter().find(|flow| flow.0 == parameter) {
        Some(&(_, what, dimension, usual)) => Meaning::flow(what, dimension, Some(usual)),
        None => {
            let known = OTHERS.iter().find(|other| other.0 == parameter).map(|other| other.1);
            let what =
                known.unwrap_or(if described.is_empty() { "unknown code" } else { described });
            Meaning { unit: said_by(described).and_then(|said| said.1), ..Meaning::other(what) }
        }
    };
    (meaning.unit, meaning.is_wind) = (unit.or(meaning.unit), parameter == WIND);
    if parameter == FILTERED {
        let why = "that leaves out the tide's ebb and flood, which may hold most of the energy";
        meaning.caution = Some((why, "download the velocity, 72255, or the discharge, 00060"));
    }
    // The codes from 30001 on are readings at a fixed time of the day.
    let known = STATISTICS.iter().find(|one| one.0 == statistic);
    if !known.map_or(statistic.is_empty() || statistic.starts_with('3'), |one| one.2) {
        let name = known.map_or("statistic", |one| one.1);
        (meaning.what, meaning.is_extreme) = (format!("day's {name} of {}", meaning.what), true);
    }
    meaning
}
