//! Prandtl's loss factor.

use std::f64::consts::FRAC_2_PI;

/// The factor F at `distance` from a blade's end (Brasil, 27 and 28), for a sheet of trailing
/// vortices whose spacing is that at `radius`.
pub(crate) fn prandtl(blades: usize, distance: f64, radius: f64, sin_phi: f64) -> f64 {
    let exponent = blades as f64 * distance.max(0.0) / (2.0 * radius * sin_phi);
    // Most of a blade is far from either end, where a short series is right to 1e-11.
    if exponent > 25.0 {
        return 1.0;
    }
    let x = (-exponent).exp();
    if exponent < 2.5 {
        return FRAC_2_PI * x.acos();
    }
    let square = x * x;
    1.0 - FRAC_2_PI
        * x
        * (1.0 + square * (1.0 / 6.0 + square * (3.0 / 40.0 + square * 5.0 / 112.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_keep_to_the_formula() {
        for exponent in crate::base::numeric::evenly(0.0, 30.0, 301) {
            let exact = FRAC_2_PI * (-exponent).exp().acos();
            approx::assert_abs_diff_eq!(prandtl(2, exponent, 2.0, 0.5), exact, epsilon = 1e-11);
        }
    }
}
