//! Units: the types that keep them apart, and their names as users write them.
//!
//! A plain `f64` is SI at prototype size. Angles are [`Angle`], and lengths of the exported part
//! are [`Millimetres`] or have a name that ends in `_mm`.

use crate::{Error, Result};
use serde::Serialize;
use std::f64::consts::PI;
use std::ops::{Add, Neg, Sub};

/// An angle. It serialises as degrees, and keeps a value given in degrees exactly.
///
/// ```
/// let right = hydroloft::Angle::from_degrees(90.0);
/// assert_eq!(right.radians(), std::f64::consts::FRAC_PI_2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(transparent)]
pub struct Angle(f64);

impl Angle {
    /// The angle of so many degrees.
    pub const fn from_degrees(degrees: f64) -> Self {
        Self(degrees)
    }

    /// The angle of so many radians.
    pub const fn from_radians(radians: f64) -> Self {
        Self(radians.to_degrees())
    }

    /// The angle in degrees.
    pub const fn degrees(self) -> f64 {
        self.0
    }

    /// The angle in radians.
    pub const fn radians(self) -> f64 {
        self.0.to_radians()
    }
}

impl Add for Angle {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Angle {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Angle {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// A length of the exported part, at model size.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(transparent)]
pub struct Millimetres(pub f64);

impl Millimetres {
    /// The same length, given in metres.
    pub fn from_metres(metres: f64) -> Self {
        Self(metres * 1e3)
    }

    /// The same length in metres.
    pub fn metres(self) -> f64 {
        self.0 / 1e3
    }
}

/// Radians a second in one revolution a minute.
pub(crate) const RPM: f64 = PI / 30.0;

const INCH: f64 = 0.0254;
const FOOT: f64 = 0.3048;
/// The American one, in m³.
const GALLON: f64 = 231.0 * INCH * INCH * INCH;
const KILOGRAM_FORCE: f64 = 9.80665;
const POUND: f64 = 0.453_592_37;
const POUND_FORCE: f64 = POUND * KILOGRAM_FORCE;

/// What a quantity measures. The base unit of each is SI, but for degrees, rpm and °C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Ratio,
    Length,
    Area,
    Speed,
    RotationRate,
    Angle,
    Power,
    Torque,
    Voltage,
    VoltagePerRate,
    Current,
    Resistance,
    Inductance,
    Force,
    Density,
    Stress,
    Viscosity,
    Temperature,
    Discharge,
}

/// Spellings of one unit, and its size in base units. The first spelling is the one shown.
type Unit = (&'static [&'static str], f64);

impl Dimension {
    /// Those whose units are known in the headings and cells of tables.
    #[rustfmt::skip]
    pub(crate) const ALL: [Self; 13] = [
        Self::Ratio, Self::Length, Self::Area, Self::Speed, Self::RotationRate, Self::Angle,
        Self::Power, Self::Torque, Self::Force, Self::Density, Self::Viscosity, Self::Temperature,
        Self::Discharge,
    ];

    /// The base unit comes first.
    #[rustfmt::skip]
    fn units(self) -> &'static [Unit] {
        match self {
            Self::Ratio => &[(&["", "-", "1"], 1.0), (&["%", "percent"], 0.01)],
            Self::Length => &[
                (&["m", "metre", "metres", "meter", "meters", "м"], 1.0),
                (&["cm", "centimetres", "centimeters", "㎝", "см"], 0.01),
                (&["mm", "millimetres", "millimeters", "millimetre", "millimeter",
                   "㎜", "мм"], 1e-3),
                (&["um"], 1e-6),
                (&["in", "inch", "inches", "\""], INCH),
                (&["ft", "foot", "feet"], FOOT),
            ],
            Self::Area => &[
                (&["m2"], 1.0), (&["cm2"], 1e-4), (&["mm2"], 1e-6),
                (&["in2"], INCH * INCH), (&["ft2"], FOOT * FOOT),
            ],
            Self::Speed => &[
                (&["m/s", "ms-1", "mps", "metres/s", "meters/s", "м/с"], 1.0),
                (&["cm/s", "cms-1"], 0.01),
                (&["mm/s", "mms-1"], 1e-3),
                (&["km/h", "kmh", "kph", "km/hr"], 1.0 / 3.6),
                (&["kn", "kt", "kts", "knot", "knots", "nó", "nós", "nudos",
                    "noduri", "nœuds", "knoten"], 1852.0 / 3600.0),
                (&["ft/s", "fps", "feet/s"], FOOT),
                (&["mph", "mi/h"], 0.44704),
            ],
            Self::RotationRate => &[
                (&["rpm", "1/min", "/min", "min-1", "rev/min", "r/min", "U/min", "tr/min"], 1.0),
                (&["rad/s", "rads-1"], 1.0 / RPM),
                (&["Hz", "rev/s", "rps"], 60.0),
                (&["deg/s", "°/s"], 1.0 / 6.0),
            ],
            Self::Angle => &[
                (&["deg", "°", "degree", "degrees", "degs", "Grad", "grados", "град", "度"], 1.0),
                (&["rad", "radian", "radians"], 180.0 / PI),
            ],
            Self::Power => &[
                (&["W", "watt", "watts", "Вт"], 1.0),
                (&["mW"], 1e-3), (&["kW"], 1e3), (&["MW"], 1e6),
                (&["hp"], 550.0 * FOOT * POUND_FORCE),
            ],
            Self::Torque => &[
                (&["Nm", "Нм"], 1.0),
                (&["mNm", "Nmm"], 1e-3),
                (&["uNm"], 1e-6),
                (&["Ncm", "cNm"], 0.01),
                (&["kNm"], 1e3),
                (&["kgfm", "kgm"], KILOGRAM_FORCE),
                (&["kgfcm", "kgcm"], KILOGRAM_FORCE * 0.01),
                (&["kgfmm", "kgmm", "gfm"], KILOGRAM_FORCE * 1e-3),
                (&["gfcm", "gcm"], KILOGRAM_FORCE * 1e-5),
                (&["lbfft", "lbft", "ftlbf", "ftlb", "ftlbs"], POUND_FORCE * FOOT),
                (&["lbfin", "lbin", "inlbf", "inlb", "inlbs"], POUND_FORCE * INCH),
                (&["ozfin", "ozin", "inoz"], POUND_FORCE / 16.0 * INCH),
            ],
            Self::Voltage => &[(&["V", "volt", "volts"], 1.0), (&["mV"], 1e-3), (&["kV"], 1e3)],
            Self::VoltagePerRate => &[
                (&["V/rpm"], 1.0), (&["mV/rpm", "V/krpm"], 1e-3), (&["Vs/rad", "V/(rad/s)"], RPM),
            ],
            Self::Current => &[(&["A", "amp", "amps", "amperes"], 1.0), (&["mA"], 1e-3)],
            Self::Resistance => &[
                (&["ohm", "ohms", "Ω", "\u{2126}"], 1.0), (&["mohm", "mΩ", "m\u{2126}"], 1e-3),
            ],
            Self::Inductance => &[(&["H", "henry"], 1.0), (&["mH"], 1e-3), (&["uH"], 1e-6)],
            Self::Force => &[
                (&["N", "newtons"], 1.0), (&["mN"], 1e-3), (&["kN"], 1e3),
                (&["kgf", "kg"], KILOGRAM_FORCE), (&["gf", "g"], KILOGRAM_FORCE * 1e-3),
                (&["lbf", "lb", "lbs"], POUND_FORCE),
            ],
            Self::Density => &[
                (&["kg/m3", "kgm-3"], 1.0),
                (&["g/cm3", "g/ml", "kg/l"], 1e3),
                (&["lb/ft3"], POUND / (FOOT * FOOT * FOOT)),
            ],
            Self::Stress => &[
                (&["Pa"], 1.0), (&["kPa"], 1e3), (&["MPa", "N/mm2"], 1e6), (&["GPa"], 1e9),
                (&["psi"], POUND_FORCE / (INCH * INCH)),
                (&["ksi"], 1e3 * POUND_FORCE / (INCH * INCH)),
            ],
            Self::Viscosity => &[
                (&["m2/s", "m2s-1"], 1.0), (&["mm2/s", "cSt"], 1e-6), (&["ft2/s"], FOOT * FOOT),
            ],
            Self::Temperature => &[
                (&["°C", "C", "degC", "℃"], 1.0), (&["K"], 1.0), (&["°F", "F", "degF"], 5.0 / 9.0),
            ],
            Self::Discharge => &[
                (&["m3/s", "m3s-1", "m3s", "cms", "cumec", "cumecs",
                   "cubicmetres/s", "cubicmeters/s", "m3/det", "m3/detik", "m3/dt", "mc/s"], 1.0),
                (&["l/s", "ls-1", "lps", "litres/s", "liters/s"], 1e-3),
                (&["l/min", "lpm"], 1e-3 / 60.0),
                (&["m3/h"], 1.0 / 3600.0),
                (&["m3/d"], 1.0 / 86_400.0),
                (&["ML/d", "ML/day"], 1e3 / 86_400.0),
                (&["cfs", "ft3/s", "ft3s-1", "cusec", "cusecs", "cubicfeet/s"], FOOT * FOOT * FOOT),
                (&["kcfs"], 1e3 * FOOT * FOOT * FOOT),
                (&["gpm"], GALLON / 60.0),
                (&["mgd"], 1e6 * GALLON / 86_400.0),
            ],
        }
    }

    /// The unit of a bare number.
    pub(crate) fn base_unit(self) -> &'static str {
        self.units()[0].0[0]
    }

    /// Each unit's spellings, with the usual one first.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'static [&'static str]> {
        self.units().iter().map(|unit| unit.0)
    }

    /// The known units, for a message.
    pub(crate) fn unit_names(self) -> String {
        let names = self.units().iter().map(|unit| unit.0[0]).filter(|name| !name.is_empty());
        names.collect::<Vec<_>>().join(", ")
    }

    /// `value`, given in `unit`, in the base unit. `None` if this dimension has no such unit.
    ///
    /// Letter case is ignored unless it tells two units apart, as in mW and MW.
    pub(crate) fn convert(self, value: f64, unit: &str) -> Option<f64> {
        let mut wanted = plain_spelling(unit);
        if self == Self::Torque && wanted.len() > 1 {
            wanted.retain(|c| c != '-');
        }
        if wanted.is_empty() {
            return Some(value);
        }
        let only_match = |same: fn(&str, &str) -> bool| {
            let mut found =
                self.units().iter().filter(|unit| unit.0.iter().any(|name| same(name, &wanted)));
            found.next().filter(|_| found.next().is_none())
        };
        let (names, size) =
            only_match(|a, b| a == b).or_else(|| only_match(str::eq_ignore_ascii_case))?;
        let zero = match (self, names[0]) {
            (Self::Temperature, "K") => 273.15,
            (Self::Temperature, "°F") => 32.0,
            _ => 0.0,
        };
        Some((value - zero) * size)
    }

    /// Reads a finite number, bare or as in `50 mm` and `2,5 m/s`, in the base unit.
    pub(crate) fn parse(self, text: &str) -> Result<f64> {
        let text = text.trim().replace('−', "-");
        let (number, unit) = split_number(&text);
        if is_thousands_or_decimal(number) {
            return Err(Error::input(
                format!("the comma in \"{text}\" may mark thousands or decimals"),
                "write the number with a decimal point and no other separator",
            ));
        }
        let Some(value) = number.replace(',', ".").parse().ok().filter(|v: &f64| v.is_finite())
        else {
            return Err(Error::input(
                format!("\"{text}\" is not a number"),
                format!(
                    "write a number, such as 2.5 or \"{}\"",
                    format!("2.5 {}", self.base_unit()).trim()
                ),
            ));
        };
        self.convert(value, unit).ok_or_else(|| {
            Error::input(
                format!("\"{}\" is not a unit of this quantity", unit.trim()),
                format!("use a bare number or one of: {}", self.unit_names()),
            )
        })
    }
}

/// Splits `1.5e-3 m` after its number.
fn split_number(text: &str) -> (&str, &str) {
    let end =
        text.find(|c: char| !c.is_ascii_digit() && !"+-.,eE".contains(c)).unwrap_or(text.len());
    text.split_at(text[..end].trim_end_matches(['e', 'E']).len())
}

/// `1,500` is one and a half in Germany and fifteen hundred in Britain.
fn is_thousands_or_decimal(number: &str) -> bool {
    number.trim_start_matches(['+', '-']).split_once(',').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}

/// `N·m`, `N.m` and `N m` are all `Nm`; `m²` and `m^2` are `m2`.
fn plain_spelling(unit: &str) -> String {
    unit.replace(" per ", "/")
        .replace("/second", "/s")
        .replace("/sec", "/s")
        .chars()
        .filter(|c| !c.is_whitespace() && !"·⋅•・･.*^_".contains(*c))
        .map(|c| match c {
            '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
            '¹' => '1',
            '²' => '2',
            '³' => '3',
            '⁻' | '−' => '-',
            'µ' | 'μ' => 'u',
            'º' | '˚' => '°',
            other => other,
        })
        .collect()
}

/// `value` to `digits` significant figures, for messages and labels: `0.0125`, `1500`, `2.5e-7`.
pub(crate) fn rounded(value: f64, digits: usize) -> String {
    let value: f64 = format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value);
    if value == 0.0 {
        "0".into()
    } else if (1e-4..1e7).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// A positive lower limit for a remedy. It is rounded up, so that the user can type it in.
pub(crate) fn at_least(limit: f64, digits: usize) -> String {
    rounded(limit * (1.0 + 10_f64.powi(1 - digits as i32)), digits)
}

/// A positive upper limit for a remedy. It is rounded down, so that the user can type it in.
pub(crate) fn at_most(limit: f64, digits: usize) -> String {
    rounded(limit * (1.0 - 10_f64.powi(1 - digits as i32)), digits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn units_convert_to_their_definitions() {
        for (dimension, text, expected) in [
            (Dimension::Length, "2 in", 0.0508),
            (Dimension::Length, "5e1MM", 0.05),
            (Dimension::Length, "0,125 m", 0.125),
            (Dimension::Speed, "3 kn", 1.543_333_333),
            (Dimension::Speed, "2,5 m s⁻¹", 2.5),
            (Dimension::Power, "10 KW", 1e4),
            (Dimension::Power, "2 mW", 2e-3),
            (Dimension::Power, "1 hp", 745.699_871_6),
            (Dimension::Torque, "1 lbf·ft", 1.355_817_948),
            (Dimension::Torque, "2 kg-cm", 0.196_133),
            (Dimension::Discharge, "1 cubic feet per second", 0.028_316_846_592),
            (Dimension::RotationRate, "2 Hz", 120.0),
            (Dimension::Temperature, "68 °F", 20.0),
            (Dimension::Temperature, "300 K", 26.85),
            (Dimension::Ratio, "90 %", 0.9),
            (Dimension::Angle, "−5°", -5.0),
        ] {
            assert_relative_eq!(dimension.parse(text).unwrap(), expected, max_relative = 1e-9);
        }
    }

    #[test]
    fn doubtful_quantities_are_refused() {
        for text in ["2 kg", "nan m", "inf", "1e999", "1,500 mm", "1,500.5", "", "mm", "1 2 m"] {
            assert!(Dimension::Length.parse(text).is_err(), "{text}");
        }
        assert!(Dimension::Power.parse("2 mw").is_err(), "milli or mega");
    }

    #[test]
    fn rounding_keeps_significant_figures() {
        let shown = [0.012_549, 1499.7, 2.5e-7, -0.0].map(|value| rounded(value, 3));
        assert_eq!(shown, ["0.0125", "1500", "2.5e-7", "0"]);
    }
}
