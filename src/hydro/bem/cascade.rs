//! Weinig's factor: a flat plate's lift in a row of plates over its lift alone.

use crate::base::numeric::root;
use std::f64::consts::PI;

/// The factor grows without bound as flat blades close into a disc, where no real flow follows it.
const GREATEST_FACTOR: f64 = 2.0;

/// The factor for a chord of `solidity` spacings, whose zero-lift line lies `blade_angle` radians
/// from the plane of the row. It comes from the conformal map of the row onto a circle, in which
/// the far flow becomes two vortices at ±1/κ.
pub(super) fn weinig(solidity: f64, blade_angle: f64) -> f64 {
    let (axial, across) = (blade_angle.sin().abs(), blade_angle.cos().abs());
    let q = |kappa: f64| ((1.0 - kappa * kappa).powi(2) + (2.0 * kappa * axial).powi(2)).sqrt();
    let solidity_for = |kappa: f64| {
        let q = q(kappa);
        2.0 / PI
            * (axial * (2.0 * kappa * axial / q).atanh()
                + across * (2.0 * kappa * across / q).atan())
    };
    const CLOSED: f64 = 1.0 - 1e-6;
    let kappa = root(|kappa| solidity_for(kappa) - solidity, 0.0, CLOSED, 1e-12).unwrap_or(CLOSED);
    (4.0 * kappa / (PI * solidity * q(kappa))).min(GREATEST_FACTOR)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn stacked_and_tandem_plates_have_closed_forms() {
        for solidity in [0.01, 0.3, 0.6] {
            let x = PI * solidity / 2.0;
            assert_relative_eq!(weinig(solidity, PI / 2.0), x.tanh() / x, max_relative = 1e-8);
            assert_relative_eq!(weinig(solidity, 0.0), x.tan() / x, max_relative = 1e-8);
        }
    }

    #[test]
    fn a_dense_row_guides_the_flow_along_its_plates() {
        assert_relative_eq!(
            weinig(20.0, 0.8),
            2.0 / (PI * 20.0 * 0.8_f64.sin()),
            max_relative = 1e-5
        );
    }
}
