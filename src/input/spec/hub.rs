//! `[hub]`.

use super::Values;
use super::choice::choice;
use super::keys::*;
use super::{Choice, Duty, Size, Spec};
use crate::base::units::rounded;
use crate::{Diagnostic, Error, Result};

pub(super) const KEYS: &[Key] = &[
    key("hub.diameter", LENGTH, "", "By default 20% of the rotor's, and 95% at most."),
    key(
        "hub.length",
        LENGTH,
        "",
        "Of the cylindrical part, centred on the roots. By default it covers them.",
    ),
    key("hub.nose", Word(HubEnd::NAMES), "'flat'", "The upstream end."),
    key("hub.tail", Word(HubEnd::NAMES), "'flat'", "The downstream end."),
    key(
        "hub.nose_length",
        LENGTH,
        "",
        "Of an elliptic or conical nose. By default it follows the hub's diameter.",
    ),
    key(
        "hub.tail_length",
        LENGTH,
        "",
        "Of an elliptic or conical tail. By default it follows the hub's diameter.",
    ),
];

choice! {
    /// The shape of the hub's nose or tail.
    HubEnd { Flat = "flat", Elliptic = "elliptic", Cone = "cone" }
}

/// `[hub]`. A length that is `None` follows from the rotor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hub {
    pub(crate) diameter: Option<f64>,
    /// Of the cylindrical part.
    pub(crate) length: Option<f64>,
    pub(crate) nose: HubEnd,
    pub(crate) tail: HubEnd,
    pub(crate) nose_length: Option<f64>,
    pub(crate) tail_length: Option<f64>,
}

pub(super) fn read(values: &Values, rotor: &Duty) -> Result<Hub> {
    let diameter = values.number("hub.diameter");
    if let (Some(hub), Some(Size::Diameter(tip))) = (diameter, rotor.size)
        && hub > 0.95 * tip
    {
        let [hub, usual, tip] = [hub, 0.2 * tip, tip].map(|value| rounded(value, 4));
        let cause = format!("a hub of {hub} m leaves no blade in a rotor of {tip} m");
        let remedy = format!("keep the hub under 95% of rotor.diameter; {usual} m is usual");
        return Err(Error::input(cause, remedy).key("hub.diameter"));
    }
    Ok(Hub {
        diameter,
        length: values.number("hub.length"),
        nose: values.need(Values::word, "hub.nose")?,
        tail: values.need(Values::word, "hub.tail")?,
        nose_length: values.number("hub.nose_length"),
        tail_length: values.number("hub.tail_length"),
    })
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    spec.values.idle([
        ("hub.nose_length", spec.hub.nose == HubEnd::Flat, "without hub.nose"),
        ("hub.tail_length", spec.hub.tail == HubEnd::Flat, "without hub.tail"),
    ])
}
