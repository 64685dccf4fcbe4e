//! Axial momentum: how much an element's load slows the flow.

use crate::input::spec::HighInduction;

/// 1/(1 − a) for the load k = e²σCn / (4F sin²φ) and Prandtl's factor F.
///
/// In this variable momentum theory has no pole, and each empirical branch is one square root.
#[inline]
pub(super) fn slowing(model: HighInduction, k: f64, loss: f64) -> f64 {
    match model {
        // Above a = 0.4: 4Fk(1 − a)² = 8/9 + (4F − 40/9)a + (50/9 − 4F)a² (Buhl 2005).
        HighInduction::Buhl if k > 2.0 / 3.0 => {
            5.0 / 3.0 - loss + (loss * (loss + 2.0 * k - 4.0 / 3.0)).sqrt()
        }
        // Above a = 0.2: k(1 − a)² = 0.04 + 0.6a (Rio Vaz, 24).
        HighInduction::Spera if k > 0.25 => (0.6 + (0.36 + 2.56 * k).sqrt()) / 1.28,
        _ => 1.0 + k,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn each_branch_solves_its_thrust_equation() {
        for (k, f) in [(0.7, 1.0), (3.0, 0.4), (500.0, 0.05)] {
            let a = 1.0 - 1.0 / slowing(HighInduction::Buhl, k, f);
            let thrust = 8.0 / 9.0 + (4.0 * f - 40.0 / 9.0) * a + (50.0 / 9.0 - 4.0 * f) * a * a;
            assert_abs_diff_eq!(4.0 * f * k * (1.0 - a).powi(2), thrust, epsilon = 1e-12);
            let a = 1.0 - 1.0 / slowing(HighInduction::Spera, k, f);
            assert_abs_diff_eq!(k * (1.0 - a).powi(2), 0.04 + 0.6 * a, epsilon = 1e-12);
        }
    }

    #[test]
    fn the_branches_join_momentum_theory() {
        for (model, k) in [(HighInduction::Buhl, 2.0 / 3.0), (HighInduction::Spera, 0.25)] {
            assert_abs_diff_eq!(slowing(model, k + 1e-9, 0.6), 1.0 + k, epsilon = 1e-8);
        }
    }
}
