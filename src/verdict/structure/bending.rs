//! One blade of the model as a beam, under the analysis's loads and its own rotation.

use super::aerofoil::Aerofoil;
use super::beam::{self, Cut, Load};
use super::cross_section::pierce;
use super::joints::JointStress;
use super::material::Properties;
use crate::base::numeric::{evenly, lerp};
use crate::base::units::RPM;
use crate::geometry::solid::Split;
use crate::hydro::bem::Performance;
use crate::{Model, Rotor, Runner};
use nalgebra::Vector2;
use serde::Serialize;

const CUTS: usize = 61;
const OUTLINE_POINTS: usize = 81;
/// The share of the span at which the twist is given: where most of the power is made.
const OUTER_BLADE: f64 = 0.75;

/// The most loaded section of a blade, and how far its tip moves.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Bending {
    /// Of bending, torsion and the pull of rotation together, by von Mises.
    pub(crate) stress_mpa: f64,
    pub(crate) centrifugal_stress_mpa: f64,
    /// Where that section lies.
    pub(crate) radius_mm: f64,
    /// Whether it is the peg of a split blade.
    pub(crate) in_peg: bool,
    pub(crate) strength_mpa: f64,
    pub(crate) tip_deflection_mm: f64,
    /// The part of the deflection that is along the flow.
    pub(crate) tip_downstream_mm: f64,
    /// What the load adds to the twist of the outer blade.
    pub(crate) twist_deg: f64,
    /// With rods or a round joint.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) joint: Option<JointStress>,
}

impl Bending {
    /// The share of the strength that is used, in the blade or in a joint.
    pub(crate) fn usage(&self) -> f64 {
        self.weakest_joint().map_or(self.stress_mpa / self.strength_mpa, |joint| joint.usage())
    }

    /// The joint that would give way before the blade does.
    pub(crate) fn weakest_joint(&self) -> Option<JointStress> {
        self.joint.filter(|joint| joint.usage() > self.stress_mpa / self.strength_mpa)
    }
}

/// A blade's sections as they are built, without the fillet.
pub(super) struct Blade<'a> {
    split: Option<&'a Split>,
    /// From the root to the tip, after the peg if there is one.
    cuts: Vec<Cut>,
    /// One for each cut but the peg, evenly spaced.
    aerofoils: Vec<Aerofoil>,
    material: Properties,
    fluid_density: f64,
    /// The sign of the rotation along s.
    forward: f64,
}

impl<'a> Blade<'a> {
    /// `runner` is that of the same rotor and model.
    pub(super) fn of(rotor: &Rotor, model: &Model, runner: &'a Runner) -> Self {
        let (shape, split, forward) = (runner.blade(), runner.split(), rotor.rotation().sense());
        let (hub, tip) = (shape.hub_radius_mm(), shape.tip_radius_mm());
        let metres = |outline: Vec<[f64; 2]>| -> Vec<_> {
            outline.into_iter().map(|mm| Vector2::from(mm) / 1e3).collect()
        };
        // The peg carries all that the root does. Here it has no length, so it adds no deflection.
        let peg = |split: &Split| {
            Cut::new(hub / 1e3, metres(split.peg_outline_mm()), None, Vector2::zeros())
        };
        let (mut cuts, mut aerofoils) = (Vec::from_iter(split.map(peg)), Vec::new());
        for r_mm in evenly(hub, tip, CUTS) {
            let mut outline = metres(match split {
                Some(split) => split.outline(shape, r_mm, OUTLINE_POINTS),
                None => shape.outline(r_mm, OUTLINE_POINTS),
            });
            let aerofoil = Aerofoil::new(&outline);
            for hole in split.into_iter().flat_map(|split| split.holes(r_mm)) {
                pierce(&mut outline, metres(hole));
            }
            let [s, z] = shape.lean(r_mm);
            let lean = Vector2::new(forward * s, z);
            cuts.push(Cut::new(r_mm / 1e3, outline, Some(aerofoil.shear_centre), lean));
            aerofoils.push(aerofoil);
        }
        let material = Properties::of(model.material);
        Self { split, cuts, aerofoils, material, fluid_density: model.flow.density, forward }
    }

    /// `point` is the model's, with its elements.
    pub(super) fn under(&self, point: &Performance) -> Bending {
        let pegs = self.cuts.len() - CUTS;
        let (root, tip) = (self.cuts[0].r, self.cuts[pegs + CUTS - 1].r);
        let loads = point.elements.iter().map(|element| {
            let place = (element.r - root) / (tip - root) * (CUTS - 1) as f64;
            let index = (place as usize).min(CUTS - 2);
            let (inner, outer) = (&self.aerofoils[index], &self.aerofoils[index + 1]);
            let (alpha, share) = (element.alpha.radians(), place - index as f64);
            let pressure = 0.5 * self.fluid_density * element.w * element.w;
            let couple = lerp(inner.couple(alpha, pressure), outer.couple(alpha, pressure), share);
            Load {
                r: element.r,
                at: inner.centre_of_force(alpha).lerp(&outer.centre_of_force(alpha), share),
                force: Vector2::new(self.forward * element.tangential, element.normal)
                    * element.width,
                couple: couple * element.width,
            }
        });
        let Properties { density, modulus, strength } = self.material;
        let spin = density * (point.rpm * RPM).powi(2);
        let response = beam::solve(&self.cuts, &loads.collect::<Vec<_>>(), spin, modulus);
        let outer_blade = pegs + (OUTER_BLADE * (CUTS - 1) as f64) as usize;
        Bending {
            stress_mpa: response.stress / 1e6,
            centrifugal_stress_mpa: response.centrifugal_stress / 1e6,
            radius_mm: self.cuts[response.cut].r * 1e3,
            in_peg: response.cut < pegs,
            strength_mpa: strength / 1e6,
            tip_deflection_mm: response.tip_deflection.norm() * 1e3,
            tip_downstream_mm: response.tip_deflection.z * 1e3,
            // More twist takes the nose, which leads, upstream.
            twist_deg: -self.forward * response.twists[outer_blade].to_degrees(),
            joint: self.split.and_then(|split| {
                JointStress::worst(split, root * 1e3, strength / 1e6, |r, about| {
                    response.beyond(r, about)
                })
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use approx::assert_relative_eq;

    fn bending(settings: &[&str]) -> Bending {
        let spec = Spec::read("examples/hk10.toml")
            .unwrap()
            .with(["model.trailing_edge=default"])
            .unwrap();
        let spec = spec.with(settings).unwrap();
        let rotor = design::rotor(&spec).unwrap();
        let runner = Runner::loft(&rotor, &spec.model).unwrap();
        let test = crate::verdict::structure::TestConditions::of(&rotor, &spec.model).unwrap();
        Blade::of(&rotor, &spec.model, &runner).under(&test.performance)
    }

    #[test]
    fn the_mirror_image_bends_alike_and_downstream() {
        let [one, other] = [bending(&[]), bending(&["rotor.rotation=counterclockwise"])];
        assert_relative_eq!(one.stress_mpa, other.stress_mpa, max_relative = 1e-9);
        assert_relative_eq!(one.tip_deflection_mm, other.tip_deflection_mm, max_relative = 1e-9);
        assert_relative_eq!(one.twist_deg, other.twist_deg, max_relative = 1e-6);
        assert!(one.tip_downstream_mm > 0.0);
    }

    #[test]
    fn a_split_blade_is_weakest_in_its_peg() {
        let [whole, split] = [bending(&[]), bending(&["model.split=true"])];
        assert!(split.in_peg && !whole.in_peg && split.stress_mpa > whole.stress_mpa);
        assert_relative_eq!(split.tip_deflection_mm, whole.tip_deflection_mm, max_relative = 1e-9);
        let mirrored = bending(&["model.split=true", "rotor.rotation=counterclockwise"]);
        assert_relative_eq!(mirrored.stress_mpa, split.stress_mpa, max_relative = 1e-9);
    }

    #[test]
    fn a_blade_that_is_swept_back_twists_away_from_its_load() {
        let [straight, swept] = [bending(&[]), bending(&["blade.sweep=40"])];
        assert!(swept.twist_deg > straight.twist_deg.abs(), "{swept:?}");
        let mirrored = bending(&["blade.sweep=40", "rotor.rotation=counterclockwise"]);
        assert_relative_eq!(mirrored.stress_mpa, swept.stress_mpa, max_relative = 1e-6);
        assert_relative_eq!(mirrored.twist_deg, swept.twist_deg, max_relative = 1e-6);
    }

    #[test]
    fn at_one_reynolds_number_stress_goes_with_the_square_of_speed() {
        let small = bending(&["model.scale=0.1", "model.speed=4"]);
        let large = bending(&["model.scale=0.2", "model.speed=2"]);
        assert_relative_eq!(small.stress_mpa, 4.0 * large.stress_mpa, max_relative = 1e-6);
        assert_relative_eq!(
            small.tip_deflection_mm,
            2.0 * large.tip_deflection_mm,
            max_relative = 1e-6
        );
    }
}
