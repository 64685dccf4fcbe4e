//! Three closed-form estimates of the power coefficient. None is the analysis of the real blade:
//! all assume Glauert's optimum flow, whatever the method.
//!
//! - `cp_ideal` is (8/λ²) ∫ (1 − a) a′ λr³ dλr, from the axis (Brasil, 14).
//! - `cp_with_losses` is the same from the hub, times both Prandtl factors and
//!   1 − (CD/CL) cot φ (Brasil, 43).
//! - `cp_jansen` is (16/27) (1 − (1.386/B) sin(φ/2))² (exp(−0.35 λ^−1.29) − λ CD/CL), with φ at the
//!   tip and CD/CL at 0.75R (Farrero, 46).
//!
//! With a diffuser, the first two grow by its speed-up. The third stays that of the bare rotor.

use super::glauert::{Optimum, loss_factor};
use crate::base::numeric::{Pchip, integrate};
use crate::hydro::bem::BETZ_LIMIT;
use crate::hydro::rotor::Rotor;
use crate::input::spec::Losses;
use serde::Serialize;
use std::f64::consts::PI;

const PANELS: usize = 16;

/// The power coefficients that the papers' formulas expect of an ideal blade.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Estimates {
    /// Brasil's 14: infinitely many blades without drag, from the axis.
    pub cp_ideal: f64,
    /// Brasil's 43: from the hub, with drag and with tip and hub losses.
    pub cp_with_losses: f64,
    /// Farrero's 46, for the rotor without its diffuser.
    pub cp_jansen: f64,
}

impl Estimates {
    pub(crate) fn of(rotor: &Rotor) -> Self {
        let layout = rotor.layout();
        let (blades, tsr) = (rotor.blades(), rotor.tsr());
        // A station that does not lift is held at CD/CL = 1, and then counts for nothing.
        let glide = |station: &crate::hydro::rotor::Station| {
            if station.cl > station.cd { station.cd / station.cl } else { 1.0 }
        };
        let drag_over_lift =
            Pchip::new(rotor.stations().iter().map(|station| (station.r, glide(station))));

        let ideal = |r: f64| {
            let Optimum { a, a_prime, .. } = Optimum::at(layout.speed_ratio(r));
            8.0 * layout.speed_up_at(r) * (1.0 - a) * a_prime * layout.speed_ratio(r).powi(3)
                / (tsr * layout.tip_radius)
        };
        // The cosine takes the square roots out of Prandtl's factors at both ends.
        let with_losses = |angle: f64| {
            let r = layout.along(0.5 - 0.5 * angle.cos());
            let phi = Optimum::at(layout.speed_ratio(r)).phi;
            let kept = loss_factor(Losses::TipAndHub, layout, blades, r, phi)
                * (1.0 - drag_over_lift.at(r) / phi.tan()).max(0.0);
            kept * ideal(r) * 0.5 * (layout.tip_radius - layout.hub_radius) * angle.sin()
        };
        let tip_loss = (1.0 - 1.386 / blades as f64 * (Optimum::at(tsr).phi / 2.0).sin()).powi(2);
        let drag = tsr * drag_over_lift.at(0.75 * layout.tip_radius);
        Self {
            cp_ideal: integrate(ideal, 0.0, layout.tip_radius, PANELS),
            cp_with_losses: integrate(with_losses, 0.0, PI, PANELS),
            cp_jansen: BETZ_LIMIT * tip_loss * ((-0.35 * tsr.powf(-1.29)).exp() - drag),
        }
    }
}
