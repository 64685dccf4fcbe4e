//! Betz's rotor, whose wake does not rotate (Chihaia, 4 and 5).

use super::closed_form::Ring;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::Layout;
use crate::input::spec::Blade;
use std::f64::consts::PI;

/// As in the paper, `blade.induction` changes the angle and leaves the chord's formula alone. With
/// a diffuser, the same momentum balance divides that formula by e once.
pub(super) fn element(blade: &Blade, layout: &Layout, r: f64, section: Coefficients) -> Ring {
    let (a, speed_ratio, speed_up) =
        (blade.induction, layout.speed_ratio(r), layout.speed_up_at(r));
    let phi = (speed_up * (1.0 - a)).atan2(speed_ratio);
    let chord = 8.0 * PI * r * phi.sin()
        / (3.0 * blade.design_blades as f64 * section.cl * speed_ratio * speed_up);
    Ring { a, a_prime: 0.0, phi, chord }
}
