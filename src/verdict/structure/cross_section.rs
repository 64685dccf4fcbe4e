//! The area, centroid and second moments of a closed outline.

use nalgebra::{Matrix2, Vector2};
use std::f64::consts::TAU;

#[derive(Clone, Debug)]
pub(super) struct CrossSection {
    pub(super) area: f64,
    pub(super) centroid: Vector2<f64>,
    /// ∫ p pᵀ dA, with p measured from the centroid.
    moments: Matrix2<f64>,
    /// From the centroid.
    outline: Vec<Vector2<f64>>,
}

/// Joins a hole to an outline by a slit of no width, so that its area counts against the outline's.
pub(super) fn pierce(outline: &mut Vec<Vector2<f64>>, mut hole: Vec<Vector2<f64>>) {
    let is_counterclockwise = |path: &[Vector2<f64>]| {
        let arms = path.windows(2).map(|ends| (ends[0] - path[0]).perp(&(ends[1] - path[0])));
        arms.sum::<f64>() > 0.0
    };
    if is_counterclockwise(&hole) == is_counterclockwise(outline) {
        hole.reverse();
    }
    let (outer, inner) = (outline[outline.len() - 1], hole[0]);
    outline.extend(hole.into_iter().chain([inner, outer]));
}

impl CrossSection {
    /// The outline may run either way round.
    pub(super) fn new(mut outline: Vec<Vector2<f64>>) -> Self {
        // Each edge spans a triangle with the origin, whose signed integrals add up to the
        // outline's.
        let triangles = |outline: &[Vector2<f64>]| {
            let ends = outline.iter().zip(outline.iter().cycle().skip(1));
            ends.map(|(&a, &b)| (a, b, a.perp(&b) / 2.0)).collect::<Vec<_>>()
        };
        let fan = triangles(&outline);
        let area: f64 = fan.iter().map(|(.., area)| area).sum();
        let centroid =
            fan.iter().map(|(a, b, area)| (a + b) * *area).sum::<Vector2<f64>>() / (3.0 * area);

        outline.iter_mut().for_each(|point| *point -= centroid);
        let square = |p: Vector2<f64>| p * p.transpose();
        let parts = triangles(&outline).into_iter();
        let moments: Matrix2<f64> =
            parts.map(|(a, b, area)| (square(a) + square(b) + square(a + b)) * area / 12.0).sum();
        Self { area: area.abs(), centroid, moments: moments * area.signum(), outline }
    }

    /// The same with each point moved.
    pub(super) fn mapped(&self, map: impl Fn(Vector2<f64>) -> Vector2<f64>) -> Self {
        Self::new(self.outline.iter().map(|&point| map(self.centroid + point)).collect())
    }

    /// ∫ p pᵀ dA, with p measured from `origin`, by Steiner's rule.
    pub(super) fn moments_about(&self, origin: Vector2<f64>) -> Matrix2<f64> {
        let arm = self.centroid - origin;
        self.moments + self.area * arm * arm.transpose()
    }

    /// Saint-Venant's A⁴/4π²Iₚ: exact for an ellipse, and within a tenth for a rectangle or a foil.
    pub(super) fn torsion_constant(&self) -> f64 {
        self.area.powi(4) / (TAU * TAU * self.moments.trace())
    }

    /// The greatest shear strain for each radian of twist along a unit of length. It is that of the
    /// ellipse of the same second moments.
    pub(super) fn shear_arm(&self) -> f64 {
        let [first, second] = self.moments.symmetric_eigenvalues().abs().into();
        let (least, most) = (first.min(second), first.max(second));
        4.0 * (least / self.area).sqrt() / (1.0 + least / most)
    }

    /// The greatest normal stress, in tension or in compression, from that at the centroid.
    pub(super) fn greatest_stress(&self, at_centroid: f64, gradient: Vector2<f64>) -> f64 {
        let stress = |point: &Vector2<f64>| (at_centroid + gradient.dot(point)).abs();
        self.outline.iter().map(stress).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn a_hole_takes_its_area_and_its_moment_away() {
        let square = |half: f64| {
            [[-half, -half], [half, -half], [half, half], [-half, half]].map(Vector2::from).to_vec()
        };
        let mut outline = square(2.0);
        pierce(&mut outline, square(1.0));
        let section = CrossSection::new(outline);
        assert_relative_eq!(section.area, 12.0);
        assert_relative_eq!(section.moments.m11, (256.0 - 16.0) / 12.0);
    }

    #[test]
    fn an_ellipse_twists_as_saint_venant_found() {
        let (a, b) = (3.0, 1.0);
        let point = |i: i32| (f64::from(i) * TAU / 720.0).sin_cos();
        let outline = (0..720).map(point).map(|(sin, cos)| Vector2::new(a * cos, b * sin));
        let section = CrossSection::new(outline.collect());
        let constant = TAU / 2.0 * (a * b).powi(3) / (a * a + b * b);
        assert_relative_eq!(section.torsion_constant(), constant, max_relative = 1e-4);
        assert_relative_eq!(
            section.shear_arm() / section.torsion_constant(),
            4.0 / (TAU * a * b * b),
            max_relative = 1e-4
        );
    }

    #[test]
    fn a_right_triangle_has_the_handbook_s_moments_either_way_round() {
        let (b, h) = (3.0, 2.0);
        let mut corners = [[5.0, 1.0], [5.0 + b, 1.0], [5.0, 1.0 + h]].map(Vector2::from);
        for _ in 0..2 {
            let section = CrossSection::new(corners.to_vec());
            assert_relative_eq!(section.area, b * h / 2.0);
            assert!((section.centroid - Vector2::new(5.0 + b / 3.0, 1.0 + h / 3.0)).norm() < 1e-12);
            let product = -b * b * h * h / 72.0;
            let expected =
                Matrix2::new(h * b * b * b / 36.0, product, product, b * h * h * h / 36.0);
            assert!((section.moments - expected).norm() < 1e-12);
            corners.reverse();
        }
    }
}
