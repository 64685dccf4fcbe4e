//! The greatest thrust, torque and rpm that the part meets.

use std::f64::consts::PI;

use serde::Serialize;

use crate::Result;
use crate::base::numeric::evenly;
use crate::hydro::bem::{Analysis, Performance};
use crate::input::spec::HubEnd;
use crate::{Model, Rotor};

/// So many tip speed ratios are tried from rest to runaway, and then so many about each peak.
const COARSE: usize = 25;
const FINE: usize = 9;

/// The greatest of each from rest to runaway in the fastest flow. They do not come at one rpm.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Envelope {
    /// That flow, in m/s.
    pub speed: f64,
    /// What a mooring must hold: the blades' thrust, and the drag of the hub and of any duct.
    pub thrust_n: f64,
    /// What a brake must hold.
    pub torque_n_m: f64,
    /// At runaway.
    pub rpm: f64,
}

impl Envelope {
    /// Also gives the tip speed ratios of the greatest thrust and the greatest torque. `analysis`
    /// is the model's in the fastest flow, where it runs away at the ratio `fastest`.
    pub(super) fn of(
        rotor: &Rotor,
        model: &Model,
        analysis: &Analysis,
        fastest: f64,
    ) -> Result<(Self, [f64; 2])> {
        let curve = |from: f64, to: f64, count: usize| {
            let points: Vec<_> = evenly(from, to, count).map(|tsr| analysis.at_tsr(tsr)).collect();
            analysis.curve(&points).map(|curve| curve.points)
        };
        let (coarse, step) = (curve(0.0, fastest, COARSE)?, fastest / (COARSE - 1) as f64);
        let greatest = |of: fn(&Performance) -> f64| -> Result<(f64, f64)> {
            let top = |points: &[Performance]| {
                let all = points.iter().map(|point| (point.tsr, of(point)));
                all.fold((0.0, f64::MIN), |top, one| if one.1 > top.1 { one } else { top })
            };
            let near = top(&coarse).0;
            Ok(top(&curve((near - step).max(0.0), (near + step).min(fastest), FINE)?))
        };
        let thrust = greatest(|point| point.thrust + point.duct_thrust.unwrap_or(0.0))?;
        let torque = greatest(|point| point.torque.abs())?;

        // On the frontal area of a short cylinder along the flow (Hoerner, Fluid-Dynamic Drag).
        let drag = match rotor.hub().nose {
            HubEnd::Flat => 0.9,
            HubEnd::Elliptic => 0.3,
            _ => 0.5,
        };
        let (speed, radius) = (coarse[0].speed, rotor.hub_radius() * model.scale);
        let of_hub = drag * 0.5 * model.flow.density * speed * speed * PI * radius * radius;
        let envelope = Self {
            speed,
            thrust_n: thrust.1 + of_hub,
            torque_n_m: torque.1,
            rpm: coarse[COARSE - 1].rpm,
        };
        Ok((envelope, [thrust.0, torque.0]))
    }
}
