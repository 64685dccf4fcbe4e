//! `[flow]`: the stream that the prototype stands in.

use super::Values;
use super::keys::*;
use super::{Choice, Flow, Fluid, Spec};
use crate::base::units::rounded;
use crate::{Diagnostic, Error, Result};

pub(super) const KEYS: &[Key] = &[
    key("flow.speed", SPEED, "", "Free-stream speed. Required."),
    key(
        "flow.max_speed",
        SPEED,
        "",
        "The fastest flow that the rotor must survive. By default the site's, or flow.speed.",
    ),
    key(
        "flow.fluid",
        Word(Fluid::NAMES),
        "'water'",
        "Seawater has 35 g of salt a kilogram, and air is at 1 atm.",
    ),
    key("flow.temperature", TEMPERATURE, "20", "The fluid's. Water must not be frozen."),
    key("flow.density", DENSITY, "", "By default, the fluid's at its temperature."),
    key("flow.viscosity", VISCOSITY, "", "Kinematic. By default, the fluid's at its temperature."),
    key(
        "flow.depth",
        Quantity(Length, 0.0, 11_000.0),
        "",
        "Depth of the axis. Turns on the cavitation check.",
    ),
];

pub(super) fn read(values: &Values) -> Result<Flow> {
    let fluid = values.need(Values::word, "flow.fluid")?;
    let temperature =
        temperature(fluid, values.need(Values::number, "flow.temperature")?, "flow.temperature")?;
    Ok(Flow {
        speed: values.need(Values::number, "flow.speed")?,
        fluid,
        temperature,
        density: values.number("flow.density").unwrap_or(fluid.density(temperature)),
        viscosity: values.number("flow.viscosity").unwrap_or(fluid.viscosity(temperature)),
        depth: values.number("flow.depth"),
    })
}

pub(super) fn temperature(fluid: Fluid, celsius: f64, key: &str) -> Result<f64> {
    let range = fluid.temperatures();
    if range.contains(&celsius) {
        return Ok(celsius);
    }
    let remedy = format!("set {key} from {} to {} °C", range.start(), range.end());
    Err(Error::input(format!("{fluid} is frozen at {} °C", rounded(celsius, 4)), remedy).key(key))
}

pub(super) fn max_speed(values: &Values, flow: &Flow) -> Result<Option<f64>> {
    match values.number("flow.max_speed") {
        Some(most) if most < flow.speed * (1.0 - 1e-9) => {
            let [most, usual] = [most, flow.speed].map(|speed| rounded(speed, 4));
            let cause = format!("{most} m/s is slower than the flow.speed of {usual} m/s");
            Err(Error::input(cause, "give the speed of a flood, or remove it")
                .key("flow.max_speed"))
        }
        most => Ok(most),
    }
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    spec.values.idle([
        ("flow.depth", spec.flow.fluid == Fluid::Air, "in air"),
        (
            "flow.max_speed",
            spec.gives("model.speed"),
            "beside model.speed, at which the part is judged",
        ),
    ])
}
