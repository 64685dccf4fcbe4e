//! Glauert's optimum rotor, with the wake's rotation (Brasil, algorithms A1 and A2).

use super::closed_form::Ring;
use super::limits;
use crate::base::units::rounded;
use crate::hydro::bem::prandtl;
use crate::hydro::polar::Coefficients;
use crate::hydro::rotor::{Layout, Station};
use crate::input::spec::{Blade, Losses};
use crate::{Code, Diagnostic};
use std::f64::consts::PI;

/// Prandtl's factor falls to zero at a blade's end. Unless `blade.min_chord` is given it stops
/// here, which leaves an end that can be lofted and printed.
const LEAST_LOSS_FACTOR: f64 = 0.25;
/// A tip below this share of that floor's is worth a warning.
const NOTABLY_NARROWER: f64 = 0.9;

/// The flow that takes the most power from one ring of a bare rotor without losses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Optimum {
    pub(super) a: f64,
    pub(super) a_prime: f64,
    /// In radians.
    pub(super) phi: f64,
}

impl Optimum {
    /// The root of Brasil's 16, in closed form.
    pub(super) fn at(speed_ratio: f64) -> Self {
        let phi = 2.0 / 3.0 * 1.0_f64.atan2(speed_ratio);
        let cos = phi.cos();
        // a′ is (1 − 3a)/(4a − 1), written so that it does not cancel as a nears 1/3.
        Self {
            a: cos / (1.0 + 2.0 * cos),
            a_prime: 2.0 * (phi / 2.0).sin().powi(2) / (2.0 * cos - 1.0),
            phi,
        }
    }

    /// Without drag, a′(1 + a′)λr² = a(1 − a).
    fn of_induction(a: f64, speed_ratio: f64) -> Self {
        let a_prime = (0.25 + a * (1.0 - a) / speed_ratio.powi(2)).sqrt() - 0.5;
        Self { a, a_prime, phi: (1.0 - a).atan2((1.0 + a_prime) * speed_ratio) }
    }

    /// The same inductions in a flow that a diffuser has sped up (Rio Vaz, 26). A drawn duct
    /// loses speed-up as the thrust grows, and so gives the most at a lower induction.
    pub(super) fn in_layout(layout: &Layout, r: f64) -> Self {
        let speed_ratio = layout.speed_ratio(r);
        let best = layout.ducted().map(|ducted| ducted.response.best_ct());
        let bare = match (Self::at(speed_ratio), best.map(|ct| 0.5 - 0.5 * (1.0 - ct).sqrt())) {
            (bare, Some(a)) if a < bare.a => Self::of_induction(a, speed_ratio),
            (bare, _) => bare,
        };
        Self { phi: (layout.speed_up_at(r) * bare.phi.tan()).atan(), ..bare }
    }

    /// Brasil's 31 with F = 1.
    pub(super) fn chord(
        &self,
        layout: &Layout,
        blades: usize,
        r: f64,
        Coefficients { cl, cd }: Coefficients,
    ) -> f64 {
        let (sin, cos) = self.phi.sin_cos();
        let load = self.a / (1.0 - self.a) * (sin / layout.speed_up_at(r)).powi(2);
        8.0 * PI * r / blades as f64 * load / (cl * cos + cd * sin)
    }
}

/// Brasil's 27 to 29.
pub(super) fn loss_factor(losses: Losses, layout: &Layout, blades: usize, r: f64, phi: f64) -> f64 {
    let factor = |distance: f64| prandtl(blades, distance, r, phi.sin());
    match losses {
        Losses::None => 1.0,
        Losses::Tip => factor(layout.tip_radius - r),
        Losses::TipAndHub => factor(layout.tip_radius - r) * factor(r - layout.hub_radius),
    }
}

pub(super) fn element(blade: &Blade, layout: &Layout, r: f64, section: Coefficients) -> Ring {
    let optimum = Optimum::in_layout(layout, r);
    let floor = if blade.min_chord.is_some() { 0.0 } else { LEAST_LOSS_FACTOR };
    let loss = loss_factor(blade.losses, layout, blade.design_blades, r, optimum.phi).max(floor);
    let chord = loss * optimum.chord(layout, blade.design_blades, r, section);
    Ring { a: optimum.a, a_prime: optimum.a_prime, phi: optimum.phi, chord }
}

/// Tells of a `blade.min_chord` that leaves the tip narrower than the floor which it replaces.
pub(super) fn narrow_tip(blade: &Blade, layout: &Layout, tip: &Station) -> Option<Diagnostic> {
    let least = blade.min_chord.filter(|_| blade.chord.is_none())?;
    let section = Coefficients { cl: tip.cl, cd: tip.cd };
    let without = Blade { min_chord: None, ..blade.clone() };
    let floor =
        limits::chord(&without, layout, tip.r, element(&without, layout, tip.r, section).chord);
    (tip.chord < NOTABLY_NARROWER * floor).then(|| {
        let [least, floor] = [least, floor].map(|chord| rounded(chord, 2));
        let cause = format!(
            "blade.min_chord replaces the built-in floor, and so narrows the tip from about \
             {floor} m to {least} m"
        );
        let remedy = format!("remove blade.min_chord, or raise it to {floor} m");
        Diagnostic::new(Code::NarrowEnd, cause, remedy).key("blade.min_chord")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_optimum_solves_the_cubic_and_closes_the_velocity_triangle() {
        for x in [0.05, 0.5, 2.0, 30.0] {
            let Optimum { a, a_prime, phi } = Optimum::at(x);
            let cubic = 16.0 * a.powi(3) - 24.0 * a * a + 3.0 * (3.0 - x * x) * a - (1.0 - x * x);
            assert_abs_diff_eq!(cubic, 0.0, epsilon = 1e-11);
            assert_abs_diff_eq!(a_prime, (1.0 - 3.0 * a) / (4.0 * a - 1.0), epsilon = 1e-11);
            assert_abs_diff_eq!(phi.tan(), (1.0 - a) / ((1.0 + a_prime) * x), epsilon = 1e-12);
        }
    }
}
