//! Prandtl's tip loss beside a wall.
//!
//! His row of vortex sheets faces its mirror image across twice the gap, and the flow must pass
//! through that slot. By conformal mapping, the sheets' load at x from the wall is in proportion to
//! ∫ dx / √(sinh² x − sinh² g) from the gap g, with lengths in units of the sheets' spacing over π.

use std::f64::consts::FRAC_2_PI;

/// The factor F at `distance` from a tip that is `gap` from the wall, for sheets whose spacing is
/// that at `radius`. It is Prandtl's for a wide gap, and rises to 1 as the gap closes.
pub(crate) fn tip_loss(blades: usize, distance: f64, gap: f64, radius: f64, sin_phi: f64) -> f64 {
    let per_length = blades as f64 / (2.0 * radius * sin_phi);
    let (inward, gap) = (per_length * distance.max(0.0), per_length * gap);
    if inward > 25.0 {
        return 1.0;
    }
    // F = 1 − F(φ, k)/K(k), with sin φ = cosh g / cosh x and k = 1 / cosh g.
    let (decay, image) = ((-inward).exp(), (-2.0 * gap).exp());
    let mut sine = decay * (1.0 + image) / (1.0 + image * decay * decay);
    let mut complement = ((1.0 - image) / (1.0 + image)).max(1e-12);
    // Gauss's transformation keeps that ratio, and takes k to 0.
    while complement < 1.0 - 1e-7 {
        let delta = (1.0 - (1.0 - complement * complement) * sine * sine).max(0.0).sqrt();
        sine *= (1.0 + complement) / (1.0 + delta);
        complement = 2.0 * complement.sqrt() / (1.0 + complement);
    }
    FRAC_2_PI * sine.min(1.0).acos()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::integrate;
    use approx::assert_abs_diff_eq;

    #[test]
    fn it_is_the_slot_s_integral_and_prandtl_s_factor_far_from_a_wall() {
        let factor = |distance, gap| tip_loss(2, distance, gap, 1.0, 1.0);
        for (distance, gap) in [(0.01, 0.1), (0.5, 0.02), (1.0, 1.0)] {
            // x = gap + s² takes the pole away.
            let load =
                |s: f64| 2.0 * s / ((gap + s * s).sinh().powi(2) - gap.sinh().powi(2)).sqrt();
            let up_to = |distance: f64| integrate(load, 0.0, distance.sqrt(), 200);
            assert_abs_diff_eq!(
                factor(distance, gap),
                up_to(distance) / up_to(30.0),
                epsilon = 1e-6
            );
        }
        assert_abs_diff_eq!(
            factor(0.3, 20.0),
            FRAC_2_PI * (-0.3_f64).exp().acos(),
            epsilon = 1e-12
        );
        assert_abs_diff_eq!(factor(0.0, 0.1), 0.0, epsilon = 1e-3);
    }
}
