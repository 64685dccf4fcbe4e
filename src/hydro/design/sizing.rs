//! The diameter that gives a power.

use crate::base::numeric::root_between;
use crate::base::units::{RPM, rounded};
use crate::hydro::bem::Analysis;
use crate::hydro::rotor::{Foils, Rotor};
use crate::input::spec::{DiffuserExit, Rate, keys};
use crate::{Error, Result, Spec};
use std::f64::consts::PI;

/// The search starts from a rotor of this power coefficient.
const USUAL_CP: f64 = 0.4;
/// It moves by this factor in diameter until it has passed the power.
const STRIDE: f64 = 1.15;
/// It ends within this share of the power.
const TOLERANCE: f64 = 5e-5;
/// The limits of `rotor.diameter`.
const DIAMETERS: (f64, f64) = (0.005, 500.0);

/// The smallest rotor near the usual size that gives the electrical `power` at its design point.
pub(super) fn rotor(spec: &Spec, unit_foils: &Foils, power: f64) -> Result<Rotor> {
    let electrical = |diameter: f64| -> Result<f64> {
        let rotor = super::of_diameter(spec, unit_foils, diameter)?;
        let analysis = Analysis::of(&rotor).head_on();
        Ok(spec.rotor.efficiency * analysis.curve(&[analysis.design_point()])?.points[0].power)
    };
    let (least, most) = limits(spec);
    if least > most {
        let remedy = "check the units of rotor.rpm, hub.diameter and diffuser.exit_diameter";
        return Err(
            Error::input("no diameter suits this rpm, hub and diffuser", remedy).key("rotor.power")
        );
    }
    let flux = 0.5 * spec.flow.density * spec.flow.speed.powi(3) * USUAL_CP * spec.rotor.efficiency;
    let start = (4.0 * power / (PI * flux)).sqrt().clamp(least, most);

    // Each trial is a diameter and the power that it gives beyond what is asked.
    let mut trial = (start, electrical(start)? - power);
    let mut nearest = trial;
    let is_short = trial.1 < 0.0;
    let beyond = loop {
        let diameter =
            (if is_short { trial.0 * STRIDE } else { trial.0 / STRIDE }).clamp(least, most);
        // At a fixed rpm a larger rotor is also a faster one, until drag takes all its power.
        let is_hopeless = is_short && trial.1 + power <= 0.0 && trial.0 > 2.0 * start;
        if diameter == trial.0 || is_hopeless {
            return Err(out_of_reach(power, nearest));
        }
        let next = (diameter, electrical(diameter)? - power);
        if (next.1 < 0.0) != is_short {
            break next;
        }
        trial = next;
        nearest = if trial.1.abs() < nearest.1.abs() { trial } else { nearest };
    };

    let mut failure = None;
    let excess = |diameter: f64| {
        let excess = electrical(diameter)
            .map_err(|error| failure = Some(error))
            .map_or(0.0, |found| found - power);
        if excess.abs() < TOLERANCE * power { 0.0 } else { excess }
    };
    let diameter = root_between(excess, trial, beyond, None, 1e-6 * beyond.0);
    failure.map_or_else(|| super::of_diameter(spec, unit_foils, diameter), Err)
}

/// The least and the greatest diameter that the other keys allow.
fn limits(spec: &Spec) -> (f64, f64) {
    const INSIDE: f64 = 1.0 + 1e-6;
    let (mut least, mut most) = DIAMETERS;
    let mut within =
        |low: f64, high: f64| (least, most) = (least.max(low * INSIDE), most.min(high / INSIDE));
    within(spec.hub.diameter.map_or(0.0, |hub| hub / 0.95), f64::INFINITY);
    if let Rate::Rpm(rpm) = spec.rotor.rate {
        let per_tsr = 2.0 * spec.flow.speed / (rpm * RPM);
        within(keys::TIP_SPEED_RATIOS.0 * per_tsr, keys::TIP_SPEED_RATIOS.1 * per_tsr);
    }
    if let Some(DiffuserExit::Diameter(exit)) = spec.diffuser.map(|diffuser| diffuser.exit) {
        within(exit / crate::hydro::rotor::Diffuser::GREATEST_AREA_RATIO.sqrt(), exit);
    }
    let (low, high) = crate::hydro::duct::Duct::diameters(spec);
    within(low, high);
    (least, most)
}

fn out_of_reach(power: f64, (diameter, excess): (f64, f64)) -> Error {
    let [wanted, found, diameter] =
        [power, power + excess, diameter].map(|value| rounded(value, 3));
    let remedy = if excess < 0.0 {
        "lower rotor.power, or give rotor.tsr in place of rotor.rpm, and check flow.speed and the \
         chord limits"
    } else {
        "raise rotor.power, or check hub.diameter, rotor.rpm and the diffuser"
    };
    Error::input(
        format!("no diameter gives {wanted} W: the nearest is {found} W, at {diameter} m"),
        remedy,
    )
    .key("rotor.power")
}
