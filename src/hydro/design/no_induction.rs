//! A blade shaped for the undisturbed flow (Farrero, 4.2.3).

use super::closed_form::Ring;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::Layout;
use crate::input::spec::Blade;
use std::f64::consts::PI;

pub(super) fn element(blade: &Blade, layout: &Layout, r: f64, section: Coefficients) -> Ring {
    let speed_up = layout.speed_up_at(r);
    let phi = speed_up.atan2(layout.speed_ratio(r));
    let chord = 8.0 * PI * r * (1.0 - phi.cos())
        / (blade.design_blades as f64 * section.cl * speed_up * speed_up);
    Ring { a: 0.0, a_prime: 0.0, phi, chord }
}
