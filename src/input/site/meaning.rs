//! Whether some words, a code or a unit stand for a speed or for a discharge.

use super::columns::{any_of, words};
use crate::base::units::Dimension::{self, Discharge, Speed};
use crate::input::text::{Field, convert};

/// USGS's parameters, with their units.
const USGS: [(&str, Dimension, &str); 8] = [
    ("00060", Discharge, "ft3/s"),
    ("72137", Discharge, "ft3/s"),
    ("00061", Discharge, "ft3/s"),
    ("30208", Discharge, "m3/s"),
    ("72255", Speed, "ft/s"),
    ("72254", Speed, "ft/s"),
    ("00055", Speed, "ft/s"),
    ("72294", Speed, "mph"),
];
/// USGS's statistic of a day's mean.
pub(super) const USGS_MEAN: &str = "00003";

/// The first is left out for a rotor in air.
#[rustfmt::skip]
const NOT_FLOWS: &[&str] = &[
    "wind", "qc", "quality", "code", "dir", "direction", "sound", "vertical", "minor", "gust",
    "rotor", "shaft", "tip", "boat", "ship",
];
#[rustfmt::skip]
pub(super) const SPEED: Field = Field::new(
    &[
        "speed", "velocity", "72255 00003", "72255", "72254 00003", "72254", "00055",
        "72294", "vel",
        "spd", "geschwindigkeit", "fließgeschwindigkeit", "vitesse", "velocidad", "velocidade",
        "velocità", "流速", "v", "u",
    ],
    Speed,
)
.vague(&["current", "flow"])
.but_not(NOT_FLOWS);
#[rustfmt::skip]
pub(super) const DISCHARGE: Field = Field::new(
    &[
        "discharge", "streamflow", "00060 00003", "00060 mean", "00060", "00061", "30208", "72137",
        "flow rate", "runoff", "abfluss", "durchfluss", "débit", "debit", "caudal",
        "vazão", "portata", "流量",
        "q",
    ],
    Discharge,
)
.vague(&["flow"])
.but_not(NOT_FLOWS);

pub(super) const WIND_SPEED: Field = SPEED.but_not(NOT_FLOWS.split_at(1).1);

/// What else a gauge or a logger records.
pub(super) const OTHER_WORDS: &str = "temp* level stage height depth elevation pressure dir* \
    heading salinity conduct* turbidity volt* battery power torque rpm rain* precip* ph lat* lon* \
    wasserstand pegel niveau hauteur nivel flag qc quality cd code id";

pub(super) fn field(dimension: Dimension) -> &'static Field {
    if dimension == Discharge { &DISCHARGE } else { &SPEED }
}

pub(super) fn is_usgs(heading: &str) -> bool {
    USGS.iter().any(|code| heading.contains(code.0))
}

/// Whether some words hold a code of USGS's for what is no flow, such as a gauge's height.
pub(super) fn has_other_code(text: &str) -> bool {
    let is_code = |word: &String| word.len() == 5 && word.bytes().all(|byte| byte.is_ascii_digit());
    said_by(text).is_none() && words(text).iter().any(is_code)
}

/// What `unit` measures, if it is one of speed or discharge.
pub(super) fn measured_in(unit: &str) -> Option<Dimension> {
    let is_known = |&dimension: &Dimension| convert(dimension, 1.0, unit).is_some();
    [Speed, Discharge].into_iter().filter(|_| !unit.trim().is_empty()).find(is_known)
}

/// What a heading, a label or a title says of a record's values, and their unit if it gives one.
pub(super) fn said_by(text: &str) -> Option<(Dimension, Option<String>)> {
    let said = words(text);
    if let Some((_, dimension, unit)) = USGS.iter().find(|code| any_of(&said, code.0)) {
        return Some((*dimension, Some((*unit).into())));
    }
    let spelt_out = text.to_lowercase().replace("metres", "meters");
    let spelt_out = [
        ("cubic feet per second", "ft3/s"),
        ("cubic meters per second", "m3/s"),
        ("centimeters per second", "cm/s"),
        ("feet per second", "ft/s"),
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
