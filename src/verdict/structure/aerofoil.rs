//! Where the flow's load acts on a section, and the point that the section twists about.

use nalgebra::Vector2;

/// One blade section as it is placed, unrolled to (s, z).
#[derive(Clone, Copy, Debug)]
pub(super) struct Aerofoil {
    nose: Vector2<f64>,
    /// From the nose to the trailing edge.
    chord: Vector2<f64>,
    /// The moment coefficient about the quarter chord, positive from s toward z.
    moment: f64,
    /// That of a thin solid section: the middle line's mean, weighted by the cube of the thickness.
    pub(super) shear_centre: Vector2<f64>,
}

impl Aerofoil {
    /// `outline` has an odd count, and runs from the trailing edge round the nose and back.
    pub(super) fn new(outline: &[Vector2<f64>]) -> Self {
        let half = outline.len() / 2;
        let facing = (0..=half).map(|i| (outline[half - i], outline[half + i]));
        let middle: Vec<_> = facing.map(|(a, b)| ((a + b) / 2.0, (a - b).norm())).collect();
        let (nose, chord) = (middle[0].0, middle[half].0 - middle[0].0);
        let (mut moment, mut weights, mut shear_centre) = (0.0, 0.0, Vector2::zeros());
        for ends in middle.windows(2) {
            let [(from, thick), (to, next)] = [ends[0], ends[1]];
            let weight = (thick + next).powi(3) * (to - from).norm();
            (weights, shear_centre) = (weights + weight, shear_centre + weight * (from + to) / 2.0);
            // Thin-aerofoil theory: nose up, Cm = ½∫ slope (cos 2θ − cos θ) dθ, x = ½(1 − cos θ).
            let [first, last] = [from, to].map(|point| {
                let x = chord.dot(&(point - nose)) / chord.norm_squared();
                (1.0 - 2.0 * x).clamp(-1.0, 1.0).acos()
            });
            let integral = |angle: f64| (2.0 * angle).sin() / 2.0 - angle.sin();
            if last > first + 1e-6 {
                let slope = chord.perp(&(to - from)) / chord.dot(&(to - from));
                moment -= slope * (integral(last) - integral(first)) / 2.0;
            }
        }
        Self { nose, chord, moment, shear_centre: shear_centre / weights }
    }

    /// Where the force acts at this angle of attack: at the quarter chord in attached flow, and
    /// at the middle on a plate that is square to the flow.
    pub(super) fn centre_of_force(&self, alpha: f64) -> Vector2<f64> {
        self.nose + self.chord * 0.25 * (1.0 + alpha.sin().powi(2))
    }

    /// The camber's couple on a metre of span, at this dynamic pressure.
    pub(super) fn couple(&self, alpha: f64, pressure: f64) -> f64 {
        self.moment * alpha.cos().powi(2) * pressure * self.chord.norm_squared()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::evenly;
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    #[test]
    fn a_parabolic_arc_has_the_textbook_moment_and_pitches_nose_down() {
        let camber = 0.04;
        let point = |angle: f64| {
            let x = (1.0 - angle.cos()) / 2.0;
            Vector2::new(x, 4.0 * camber * x * (1.0 - x) + 0.02 * angle.sin())
        };
        let foil = Aerofoil::new(&evenly(PI, -PI, 161).map(point).collect::<Vec<_>>());
        // With the nose at the left, nose down is the positive sense.
        assert_relative_eq!(foil.couple(0.0, 1.0), PI * camber, max_relative = 1e-3);
        assert_relative_eq!(foil.shear_centre.x, 0.5, max_relative = 1e-9);
    }
}
