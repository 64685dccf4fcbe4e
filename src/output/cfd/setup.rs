//! `setup.json`: the numbers that any solver's case needs, in SI units.

use super::grid::Grid;
use super::parameters::{EDDY, INTENSITY};
use super::{CfdConditions, CfdPoint};
use crate::base::numeric::extent;
use crate::geometry::solid::Domain;
use crate::{Millimetres, Rotor};
use serde_json::json;
use std::f64::consts::{PI, TAU};

const ZERO_CELSIUS: f64 = 273.15;

pub(super) fn text(
    rotor: &Rotor,
    conditions: &CfdConditions,
    points: &[CfdPoint],
    grid: &Grid,
    zone: Domain,
) -> String {
    let metres = |mm: f64| Millimetres(mm).metres();
    let (flow, radius) = (conditions.flow, conditions.diameter / 2.0);
    let fastest = extent(points.iter().map(|point| point.tsr))[1];
    let point = |p: &CfdPoint| json!({ "tsr": p.tsr, "rpm": p.rpm, "omega": p.omega(rotor) });
    let setup = json!({
        "speed": flow.speed,
        "omega": points[0].omega(rotor),
        "area": PI * radius * radius,
        "radius": radius,
        "blades": rotor.blades(),
        "sector_angle": TAU / rotor.blades() as f64,
        "fluid": flow.fluid,
        "density": flow.density,
        "viscosity": flow.viscosity,
        "dynamic_viscosity": flow.viscosity * flow.density,
        "temperature_k": flow.temperature + ZERO_CELSIUS,
        "turbulence_intensity": INTENSITY,
        "turbulence_length": EDDY * radius,
        "first_cell": first_cell(rotor, conditions, fastest),
        "domain": {
            "radius": grid.far_radius(), "inlet": grid.planes[0], "outlet": grid.planes[3],
        },
        "rotor_zone": { "radius": metres(zone.radius_mm), "z": zone.z_mm.map(metres) },
        "points": points.iter().map(point).collect::<Vec<_>>(),
    });
    format!("{setup:#}\n")
}

/// The height at which y⁺ is 1, where that is least along the blade. The friction is a turbulent
/// flat plate's at the end of the chord, by the one-seventh power law: cf = 0.027 Re^(−1/7).
fn first_cell(rotor: &Rotor, conditions: &CfdConditions, tsr: f64) -> f64 {
    let flow = conditions.flow;
    let heights = rotor.stations().iter().map(|station| {
        let speed = flow.speed * (tsr * station.r / rotor.tip_radius()).hypot(1.0);
        let reynolds = speed * station.chord * conditions.scale / flow.viscosity;
        let friction = 0.027 * reynolds.powf(-1.0 / 7.0);
        flow.viscosity / (speed * (friction / 2.0).sqrt())
    });
    extent(heights)[0]
}
