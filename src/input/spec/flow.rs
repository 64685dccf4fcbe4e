//! `[flow]`: the stream that the prototype stands in.

use super::Values;
use super::keys::*;
use super::{Choice, Flow, Fluid, Shear, Spec};
use crate::base::units::rounded;
use crate::{Angle, Diagnostic, Error, Result};

/// The exponent that fits 47 profiles of rivers (Neary, Gunawan and Sale 2013).
const USUAL_SHEAR: f64 = 1.0 / 6.0;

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
    key("flow.water_depth", Quantity(Length, 0.001, 11_000.0), "", "From the surface to the bed."),
    key(
        "flow.yaw",
        Quantity(ANGLE, -60.0, 60.0),
        "0",
        "From the axis to the flow, positive to the right as seen from upstream. It counts in the \
         prediction, the yield and the loads, and shapes no blade.",
    ),
    key(
        "flow.shear",
        Quantity(Ratio, 0.0, 1.0),
        "",
        "The exponent of the speed's power law over the height above the bed. By default 1/6 if \
         both depths are given. flow.speed holds at the axis.",
    ),
    key(
        "flow.turbulence",
        Quantity(Ratio, 0.0, 0.5),
        "0.1",
        "The speed's standard deviation over its mean. It counts in fatigue.",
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
        water_depth: values.number("flow.water_depth"),
        yaw: Angle::from_degrees(values.need(Values::number, "flow.yaw")?),
        shear: shear(values)?,
        turbulence: values.need(Values::number, "flow.turbulence")?,
    })
}

fn shear(values: &Values) -> Result<Option<Shear>> {
    let given = values.number("flow.shear");
    match (values.number("flow.depth"), values.number("flow.water_depth")) {
        (Some(axis), Some(bed)) if axis >= bed => {
            let [axis, bed] = [axis, bed].map(|depth| rounded(depth, 4));
            let cause = format!(
                "flow.depth puts the axis {axis} m down, but flow.water_depth has the bed \
                 at {bed} m"
            );
            let remedy = "give both from the surface: to the axis, and to the bed";
            Err(Error::input(cause, remedy).key("flow.water_depth"))
        }
        (Some(axis), Some(bed)) => {
            let exponent = given.unwrap_or(USUAL_SHEAR);
            Ok((exponent > 0.0).then_some(Shear { exponent, height: bed - axis }))
        }
        (axis, bed) if given.is_some_and(|exponent| exponent > 0.0) => {
            let missing = match (axis, bed) {
                (None, None) => "flow.depth and flow.water_depth",
                (None, _) => "flow.depth",
                _ => "flow.water_depth",
            };
            let cause = "flow.shear needs the height of the axis above the bed";
            Err(Error::input(cause, format!("give {missing}")).key("flow.shear"))
        }
        _ => Ok(None),
    }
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
        ("flow.depth", spec.flow.fluid == Fluid::Air && spec.flow.water_depth.is_none(), "in air"),
        ("flow.water_depth", spec.flow.depth.is_none(), "without flow.depth"),
        (
            "flow.max_speed",
            spec.gives("model.speed") && !spec.is_in_river(),
            "beside model.speed, at which a model is judged",
        ),
    ])
}
