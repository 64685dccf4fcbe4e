//! The skewed wake of a rotor in yaw, as Coleman's cylinder of vortices.
//!
//! With the induction a over the full speed, the yaw γ and the wake's skew χ = (1 + 0.6a)γ:
//!
//! ```text
//! Ct = 4a (cos γ + tan(χ/2) sin γ − a sec²(χ/2))
//! ```
//!
//! That lies between the momentum of the flow's axial part, 4a(cos γ − a), and Glauert's momentum
//! of the whole flow. docs/validation.md sets all three beside measurements.

/// Momentum theory ends at this induction. A rotor that is loaded more keeps this one's wake.
const GREATEST_INDUCTION: f64 = 0.4;

/// What the wake's skew does to the flow through the disc.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wake {
    /// The thrust by axial momentum over that by Coleman's, at the same induction. An element
    /// slows the flow as if its load were multiplied by it.
    pub(super) load_factor: f64,
    /// The induction at the rim, on the right, less the mean: a tan(χ/2), over the axial speed.
    pub(super) tip_induction: f64,
}

impl Wake {
    pub(super) const STRAIGHT: Self = Self { load_factor: 1.0, tip_induction: 0.0 };

    /// `yaw` is in radians, and `induction` is the disc's mean, over the flow's axial part.
    pub(super) fn skewed(yaw: f64, induction: f64) -> Self {
        let (induction, (sin, cos)) = (induction.clamp(0.0, GREATEST_INDUCTION), yaw.sin_cos());
        let a = induction * cos;
        let lean = (0.5 * (1.0 + 0.6 * a) * yaw).tan();
        let through = cos + lean * sin - a * (1.0 + lean * lean);

        Self { load_factor: (cos - a) / through, tip_induction: induction * lean }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coleman_lies_between_axial_momentum_and_glauert() {
        for (yaw, induction) in [(0.2_f64, 0.1), (0.5, 0.33), (-1.0, 0.4)] {
            let axial = yaw.cos() * (1.0 - induction);
            let glauert = axial / axial.hypot(yaw.sin());
            assert!((glauert..1.0).contains(&Wake::skewed(yaw, induction).load_factor));
        }
        // Without load, the whole flow counts, as in Glauert's theory.
        approx::assert_relative_eq!(Wake::skewed(0.5, 0.0).load_factor, 0.5_f64.cos());
        assert_eq!(Wake::skewed(0.0, 0.3).load_factor, 1.0);
    }
}
