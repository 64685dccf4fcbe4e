//! `[diffuser]`.

use super::Spec;
use super::Values;
use super::keys::*;
use crate::{Angle, Diagnostic, Error, Result};
use std::path::PathBuf;

pub(super) const KEYS: &[Key] = &[
    key("diffuser.length", LENGTH, "", "The chord of a duct's section. With it the duct is drawn."),
    key(
        "diffuser.section",
        Text,
        "'naca4412'",
        "A name or a coordinate file. Its suction side faces the axis.",
    ),
    key(
        "diffuser.angle",
        Quantity(ANGLE, -10.0, 35.0),
        "6",
        "From the axis to the duct's chord line. With a positive one the exit flares.",
    ),
    key(
        "diffuser.gap",
        Quantity(Length, 1e-5, 500.0),
        "",
        "From the tip to the duct's throat. By default, 2% of the rotor's radius.",
    ),
    key(
        "diffuser.area_ratio",
        Quantity(Ratio, 1.0, 10.0),
        "",
        "Of a duct that is not drawn: exit area over rotor area. Or give diffuser.exit_diameter.",
    ),
    key("diffuser.exit_diameter", LENGTH, "", "Of a duct that is not drawn: the exit's diameter."),
    key(
        "diffuser.back_pressure",
        Quantity(Ratio, 0.2, 3.0),
        "1",
        "Of a duct that is not drawn: the speed at the exit over the free stream's.",
    ),
];

/// `[diffuser]` with a `length`. Lengths are metres at prototype size.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Duct {
    pub(crate) length: f64,
    pub(crate) section: String,
    /// The file that `[sections]` gives for that name.
    pub(crate) coordinates: Option<PathBuf>,
    pub(crate) angle: Angle,
    pub(crate) gap: Option<f64>,
}

/// `[diffuser]` without a shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Diffuser {
    pub(crate) exit: DiffuserExit,
    /// Rio Vaz's γ.
    pub(crate) back_pressure: f64,
}

/// What fixes the diffuser's exit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DiffuserExit {
    /// Rio Vaz's n: exit area over rotor area.
    AreaRatio(f64),
    Diameter(f64),
}

pub(super) fn read(values: &Values) -> Result<Option<Diffuser>> {
    let back_pressure = values.need(Values::number, "diffuser.back_pressure")?;
    let by_ratio = values.number("diffuser.area_ratio").map(DiffuserExit::AreaRatio);
    let exit = by_ratio.or(values.number("diffuser.exit_diameter").map(DiffuserExit::Diameter));
    Ok(exit.map(|exit| Diffuser { exit, back_pressure }))
}

pub(super) fn drawn(values: &Values) -> Result<Option<Duct>> {
    let Some(length) = values.number("diffuser.length") else { return Ok(None) };
    let guesses = ["diffuser.area_ratio", "diffuser.exit_diameter", "diffuser.back_pressure"];
    if let Some(guess) = guesses.into_iter().find(|key| values.gives(key)) {
        return Err(Error::input(
            format!("{guess} is given beside diffuser.length, and follows from the duct's shape"),
            "remove it, or remove diffuser.length for a duct that is not drawn",
        )
        .key(guess));
    }
    let section = values.text("diffuser.section").unwrap_or_default().trim().to_owned();
    let files = super::sections::read(values).into_iter();
    let mut named = files.filter(|(name, _)| name.eq_ignore_ascii_case(&section));
    Ok(Some(Duct {
        length,
        coordinates: named.find_map(|(_, files)| files.coordinates),
        angle: Angle::from_degrees(values.need(Values::number, "diffuser.angle")?),
        gap: values.number("diffuser.gap"),
        section,
    }))
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    let why = "without diffuser.area_ratio or diffuser.exit_diameter";
    let undrawn = |key| (key, spec.duct.is_none(), "without diffuser.length");
    spec.values.idle([
        ("diffuser.back_pressure", spec.diffuser.is_none(), why),
        undrawn("diffuser.section"),
        undrawn("diffuser.angle"),
        undrawn("diffuser.gap"),
    ])
}
