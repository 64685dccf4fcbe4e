//! A section of nested materials: a skin, a core's walls and its infill.
//!
//! Plane sections stay plane, so each material counts by its modulus (the transformed section).

use nalgebra::{Matrix2, Vector2};

use super::cross_section::CrossSection;
use super::material::{MODULI, Properties};

/// What fills an outline, up to the next outline inside it. All is relative to the solid core.
#[derive(Clone, Copy, Debug)]
pub(super) struct Filling {
    modulus: f64,
    /// Over the core's Young's modulus.
    shear_modulus: f64,
    density: f64,
    /// Under which its stress is told, if it is.
    ply: Option<Ply>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ply {
    Core,
    Skin,
}

impl Filling {
    pub(super) const CORE: Self =
        Self { modulus: 1.0, shear_modulus: 1.0 / MODULI, density: 1.0, ply: Some(Ply::Core) };
    pub(super) const NOTHING: Self =
        Self { modulus: 0.0, shear_modulus: 0.0, density: 0.0, ply: None };

    pub(super) fn skin(skin: Properties, core: Properties) -> Self {
        Self {
            modulus: skin.modulus_gpa / core.modulus_gpa,
            shear_modulus: skin.shear_modulus_gpa / core.modulus_gpa,
            density: skin.density / core.density,
            ply: Some(Ply::Skin),
        }
    }

    /// A share of the core's material, which has a share of its stiffness.
    pub(super) fn infill(density: f64, stiffness: f64) -> Self {
        Self { modulus: stiffness, shear_modulus: stiffness / MODULI, density, ply: None }
    }
}

/// Integrals over a section, each weighted by what fills it.
#[derive(Clone, Debug)]
pub(super) struct Layered {
    layers: Vec<(CrossSection, Filling)>,
    /// Weighted by the modulus: the area, its centroid and the inverse of its second moments.
    area: f64,
    pub(super) centroid: Vector2<f64>,
    compliance: Matrix2<f64>,
    /// Saint-Venant's constant, weighted by the shear modulus. It adds up for similar outlines.
    pub(super) torsion_constant: f64,
    /// Weighted by the density.
    pub(super) mass: f64,
    pub(super) product_of_mass: f64,
}

impl Layered {
    /// From the outside inward.
    pub(super) fn new(layers: Vec<(CrossSection, Filling)>) -> Self {
        // Each outline adds the step from the filling around it to its own.
        let steps = |property: fn(&Filling) -> f64| {
            let around =
                [0.0].into_iter().chain(layers.iter().map(move |layer| property(&layer.1)));
            layers
                .iter()
                .zip(around)
                .map(move |((shape, own), around)| (shape, property(own) - around))
        };
        let stiff = || steps(|filling| filling.modulus);
        let area: f64 = stiff().map(|(shape, step)| step * shape.area).sum();
        let first: Vector2<f64> =
            stiff().map(|(shape, step)| step * shape.area * shape.centroid).sum();
        let centroid = first / area;
        let moments: Matrix2<f64> =
            stiff().map(|(shape, step)| step * shape.moments_about(centroid)).sum();
        let heavy = || steps(|filling| filling.density);
        let twisted = steps(|filling| filling.shear_modulus);
        Self {
            area,
            centroid,
            compliance: moments.try_inverse().unwrap_or_default(),
            torsion_constant: twisted.map(|(shape, step)| step * shape.torsion_constant()).sum(),
            mass: heavy().map(|(shape, step)| step * shape.area).sum(),
            product_of_mass: heavy()
                .map(|(shape, step)| step * shape.moments_about(centroid).m12)
                .sum(),
            layers,
        }
    }

    /// The same under a linear map about its centroid.
    pub(super) fn mapped(&self, map: impl Fn(Vector2<f64>) -> Vector2<f64>) -> Self {
        let moved = |point: Vector2<f64>| self.centroid + map(point - self.centroid);
        Self::new(
            self.layers.iter().map(|(shape, filling)| (shape.mapped(moved), *filling)).collect(),
        )
    }

    /// The gradient of the core's stress that carries `moment` = ∫ σ p dA. It need not lie along a
    /// principal axis, and on a twisted blade it does not.
    pub(super) fn stress_gradient(&self, moment: Vector2<f64>) -> Vector2<f64> {
        self.compliance * moment
    }

    /// In one ply: the greatest normal stress, the greatest shear stress, and the plain tension.
    pub(super) fn stresses(
        &self,
        ply: Ply,
        tension: f64,
        gradient: Vector2<f64>,
        torque: f64,
    ) -> Option<[f64; 3]> {
        let (shape, filling) = self.layers.iter().find(|layer| layer.1.ply == Some(ply))?;
        let plain = tension / self.area;
        let normal = shape
            .greatest_stress(plain + gradient.dot(&(shape.centroid - self.centroid)), gradient);
        let shear = torque.abs() / self.torsion_constant * shape.shear_arm();
        Some([filling.modulus * normal, filling.shear_modulus * shear, filling.modulus * plain])
    }
}

/// A blade's section, `depth` under its surface, if anything is left of it. `outline` has an odd
/// count, and runs from the trailing edge round the nose and back. So does the result.
pub(super) fn under(outline: &[Vector2<f64>], depth: f64) -> Option<Vec<Vector2<f64>>> {
    let last = outline.len() - 1;
    let moved = |i: usize| {
        let half = (outline[i] - outline[last - i]) / 2.0;
        // A side that slopes must move further along the line to the facing point.
        let slope =
            |i: usize| (outline[(i + 1).min(last)] - outline[i.saturating_sub(1)]).normalize();
        let room = (half.perp(&slope(i)).abs() + half.perp(&slope(last - i)).abs()) / 2.0;
        (outline[i] - half * (depth / room).min(1.0), room > depth)
    };
    let (points, is_open): (Vec<_>, Vec<_>) = (0..=last).map(moved).unzip();
    // Where the sides have met, they stay at the last point that they share.
    let aft = is_open.iter().position(|&open| open)?.saturating_sub(1);
    let fore = is_open[..last / 2].iter().rposition(|&open| open)? + 1;
    let kept = |i: usize| {
        if 2 * i <= last { i.clamp(aft, fore) } else { i.clamp(last - fore, last - aft) }
    };
    Some((0..=last).map(|i| points[kept(i)]).collect())
}

/// A convex outline, `depth` under its surface, if anything is left of it. It is exact for one
/// that has an inscribed circle.
pub(super) fn shrunk(outline: &[Vector2<f64>], depth: f64) -> Option<Vec<Vector2<f64>>> {
    let shape = CrossSection::new(outline.into());
    let sides = outline.iter().zip(outline.iter().cycle().skip(1));
    let perimeter: f64 = sides.map(|(from, to)| (to - from).norm()).sum();
    let left = 1.0 - depth * perimeter / (2.0 * shape.area);
    (left > 1e-3).then(|| outline.iter().map(|point| shape.centroid.lerp(point, left)).collect())
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, TAU};

    use approx::assert_relative_eq;

    use super::*;
    use crate::base::numeric::evenly;

    #[test]
    fn a_tube_has_the_textbook_s_stresses() {
        let outer: Vec<_> =
            evenly(0.0, TAU, 721).map(|angle| Vector2::new(angle.cos(), angle.sin())).collect();
        for inner in [under(&outer, 0.2).unwrap(), shrunk(&outer, 0.2).unwrap()] {
            let layers = [(outer.clone(), Filling::CORE), (inner, Filling::NOTHING)];
            let tube = Layered::new(
                layers.map(|(outline, filling)| (CrossSection::new(outline), filling)).into(),
            );
            let second_moment = PI / 4.0 * (1.0 - 0.8_f64.powi(4));
            let gradient = tube.stress_gradient(Vector2::y());
            let [normal, shear, _] = tube.stresses(Ply::Core, 0.0, gradient, 1.0).unwrap();
            // Offsets along parallel lines leave the ends of a round section a little too thick.
            assert_relative_eq!(normal, 1.0 / second_moment, max_relative = 0.03);
            assert_relative_eq!(shear, 0.5 / second_moment, max_relative = 0.1);
        }
    }
}
