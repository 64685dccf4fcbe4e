//! `[rotor]`: the duty point.

use super::Values;
use super::choice::choice;
use super::keys::*;
use super::{Choice, Flow, Method};
use crate::base::units::{RPM, at_least, at_most, rounded};
use crate::{Error, Result};

pub(super) const KEYS: &[Key] = &[
    key("rotor.blades", BLADES, "", "The number of blades. Required."),
    key(
        "rotor.diameter",
        Quantity(Length, 0.005, 500.0),
        "",
        "Give this or rotor.power, unless a blade table does.",
    ),
    key(
        "rotor.power",
        Quantity(Power, 1e-4, 1e8),
        "",
        "Electrical power, from which the diameter is solved.",
    ),
    key("rotor.efficiency", Quantity(Ratio, 0.01, 1.0), "1", "Electrical power over shaft power."),
    key(
        "rotor.rpm",
        Quantity(RotationRate, 0.01, 1e5),
        "",
        "Rate of rotation. Give this or rotor.tsr.",
    ),
    key(
        "rotor.tsr",
        Quantity(Ratio, TIP_SPEED_RATIOS.0, TIP_SPEED_RATIOS.1),
        "",
        "Tip speed over flow speed. Its limits hold for rotor.rpm too.",
    ),
    key("rotor.rotation", Word(Rotation::NAMES), "'clockwise'", "Seen from upstream."),
];

choice! {
    /// Seen from upstream. Clockwise is positive about +z.
    Rotation { Clockwise = "clockwise", Counterclockwise = "counterclockwise" }
}

impl Rotation {
    /// The sign of the rotation about +z.
    pub(crate) fn sense(self) -> f64 {
        if self == Self::Clockwise { 1.0 } else { -1.0 }
    }
}

/// `[rotor]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Duty {
    pub(crate) blades: usize,
    /// `None` only with [`Method::Table`], whose table gives the diameter.
    pub(crate) size: Option<Size>,
    pub(crate) rate: Rate,
    /// Electrical power over shaft power.
    pub(crate) efficiency: f64,
    pub(crate) rotation: Rotation,
}

/// What fixes the diameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Size {
    Diameter(f64),
    /// Electrical.
    Power(f64),
}

/// What fixes the rate of rotation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rate {
    Rpm(f64),
    Tsr(f64),
}

pub(super) fn read(values: &Values, flow: &Flow, method: Method) -> Result<Duty> {
    let size = values
        .number("rotor.diameter")
        .map(Size::Diameter)
        .or(values.number("rotor.power").map(Size::Power));
    match (size, method) {
        (Some(Size::Power(_)), Method::Table) => {
            let cause = "the blade table fixes the diameter, so it cannot be solved from a power";
            return Err(Error::input(cause, "remove rotor.power").key("rotor.power"));
        }
        (Some(_), _) | (None, Method::Table) => {}
        (None, _) => {
            return Err(Error::input(
                "rotor.diameter is missing",
                "add diameter = … or power = … under [rotor]",
            ));
        }
    }
    let Some(rate) =
        values.number("rotor.rpm").map(Rate::Rpm).or(values.number("rotor.tsr").map(Rate::Tsr))
    else {
        return Err(Error::input("rotor.rpm is missing", "add rpm = … or tsr = … under [rotor]"));
    };
    if let (Some(Size::Diameter(diameter)), Rate::Rpm(rpm)) = (size, rate) {
        check_tip_speed_ratio(rpm, diameter, flow.speed)?;
    }
    Ok(Duty {
        blades: values.need(Values::count, "rotor.blades")?,
        size,
        rate,
        efficiency: values.need(Values::number, "rotor.efficiency")?,
        rotation: values.need(Values::word, "rotor.rotation")?,
    })
}

/// Holds a rate given in rpm to the limits of `rotor.tsr`.
pub(crate) fn check_tip_speed_ratio(rpm: f64, diameter: f64, speed: f64) -> Result<()> {
    let (least, most) = TIP_SPEED_RATIOS;
    let tsr = rpm * RPM * diameter / 2.0 / speed;
    if (least..=most).contains(&tsr) {
        return Ok(());
    }
    let (slowest, fastest) = (at_least(rpm * least / tsr, 3), at_most(rpm * most / tsr, 3));
    let [rpm, diameter, tsr] = [rpm, diameter, tsr].map(|value| rounded(value, 3));
    Err(Error::input(
        format!("{rpm} rpm on a diameter of {diameter} m is a tip speed ratio of {tsr}"),
        format!(
            "give {slowest} to {fastest} rpm, or check the units of rotor.diameter and flow.speed"
        ),
    )
    .key("rotor.rpm"))
}
