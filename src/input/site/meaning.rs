//! Whether some words or a unit stand for a speed or for a discharge.

use super::columns::words;
use crate::base::units::Dimension::{self, Discharge, Speed};
use crate::input::text::{Field, convert};

/// The wind is the flow only for a rotor in air.
#[rustfmt::skip]
const WIND: &[&str] = &[
    "wind", "wspd", "windspeed", "windgeschwindigkeit", "vent", "viento", "vento", "angin", "vânt",
    "vântului", "vantului", "風速", "风速",
];
/// The extremes of a period, and the speeds of other things.
#[rustfmt::skip]
const OTHER_SPEEDS: &[&str] = &[
    "max", "maximum", "vmax", "peak", "máxima", "maxima", "maximă", "maksimum", "minimum", "mínima",
    "minima", "minimă", "gust", "gst", "rajada", "sound", "vertical", "boat", "ship", "sog",
];
/// A column with one of these words is taken for the flow only if no other column can be that.
const UNLIKELY: &[&str] =
    &["qc", "quality", "code", "dir", "direction", "minor", "rotor", "shaft", "tip"];

#[rustfmt::skip]
pub(super) const SPEED: Field = Field::new(
    &[
        "speed", "velocity", "vel", "spd", "geschwindigkeit", "fließgeschwindigkeit", "vitesse",
        "velocidad", "velocidade", "velocità", "kecepatan", "viteza", "viteză", "流速", "v", "u",
    ],
    Speed,
)
.vague(&["current", "flow"])
.but_none_of(&[WIND, OTHER_SPEEDS, UNLIKELY]);
#[rustfmt::skip]
pub(super) const DISCHARGE: Field = Field::new(
    &[
        "discharge", "streamflow", "flow rate", "runoff", "abfluss", "durchfluss", "débit", "debit",
        "caudal", "vazão", "portata", "流量", "q",
    ],
    Discharge,
)
.vague(&["flow"])
.but_none_of(&[WIND, OTHER_SPEEDS, UNLIKELY]);

pub(super) const WIND_SPEED: Field = SPEED.but_none_of(&[OTHER_SPEEDS, UNLIKELY]);

/// The columns that a record's reader finds by itself, unless the user names them.
pub(super) const TIME: Field = Field::text(&["time", "date"]);
pub(super) const SHARE: Field = Field::text(&["share", "frequency"]);

/// What else a gauge or a logger records.
pub(super) const OTHER_WORDS: &str = "temp* level stage height depth elevation pressure dir* \
    heading salinity conduct* turbidity volt* battery power torque rpm rain* precip* ph lat* lon* \
    wasserstand pegel niveau hauteur nivel nível cota tinggi tide tides flag qc quality cd code id \
    wdir wvht chuva hujan tma";

pub(super) fn names_wind(words: &[String]) -> bool {
    words.iter().any(|word| WIND.contains(&word.as_str()))
}

/// Whether these words name a speed that is not the flow's, such as a day's maximum.
pub(super) fn names_other_speed(words: &[String]) -> bool {
    // Further on in a heading, "min" is a minute.
    words.first().is_some_and(|word| word == "min")
        || words.iter().any(|word| OTHER_SPEEDS.contains(&word.as_str()))
}

pub(super) fn field(dimension: Dimension) -> &'static Field {
    if dimension == Discharge { &DISCHARGE } else { &SPEED }
}

/// What `unit` measures, if it is one of speed or discharge.
pub(super) fn measured_in(unit: &str) -> Option<Dimension> {
    let is_known = |&dimension: &Dimension| convert(dimension, 1.0, unit).is_some();
    [Speed, Discharge].into_iter().filter(|_| !unit.trim().is_empty()).find(is_known)
}

/// What a heading, a label or a title says of a record's values, and their unit if it gives one.
pub(super) fn said_by(text: &str) -> Option<(Dimension, Option<String>)> {
    let said = words(text);
    let spelt_out = text.to_lowercase().replace("metres", "meters");
    let spelt_out = [
        ("cubic feet per second", "ft3/s"),
        ("cubic meters per second", "m3/s"),
        ("centimeters per second", "cm/s"),
        ("feet per second", "ft/s"),
        ("miles per hour", "mph"),
    ]
    .into_iter()
    .find(|unit| spelt_out.contains(unit.0));
    let pieces = text.split(|c: char| c.is_whitespace() || ",;:()[]=\"".contains(c));
    let mut units =
        spelt_out.map(|unit| unit.1).into_iter().chain(pieces.filter(|piece| piece.len() > 2));
    if let Some(found) = units.find_map(|unit| Some((measured_in(unit)?, Some(unit.into())))) {
        return Some(found);
    }
    let names = |dimension: &Dimension| {
        let names = field(*dimension).names.iter().filter(|name| name.chars().count() > 1);
        names.into_iter().any(|name| said.iter().any(|word| word == name))
    };
    [Speed, Discharge].into_iter().find(names).map(|dimension| (dimension, None))
}
