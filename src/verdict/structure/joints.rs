//! The stress in what holds a split blade together: rods and their glue, or a round joint's screws.
//!
//! Nothing is credited to glue on a cut's faces, nor to the two rods acting as a couple in bending.

use super::beam::Resultant;
use super::material::Materials;
use super::stress::{GLUE, MILD_STEEL, Member, Stress, von_mises};
use crate::geometry::solid::{Splice, Split, Swivel};
use nalgebra::Vector3;

use std::f64::consts::PI;

/// An assumed coefficient of friction of a screw's point on the shank.
const FRICTION: f64 = 0.3;
/// The diameter of a set screw's flat point, over the screw's.
const POINT: f64 = 2.0 / 3.0;

/// `beyond(r, about)` is the load on the blade outside a radius, about a point, in SI units. Under
/// a skin, the rods only hold the pieces until it is laid.
pub(super) fn stresses(
    split: &Split,
    hub_mm: f64,
    materials: &Materials,
    beyond: impl Fn(f64, Vector3<f64>) -> Resultant,
) -> Vec<Stress> {
    let real = |[x, y, z]: [f64; 3]| Vector3::new(x, split.hand() * y, z);
    let load = |r_mm: f64, about: [f64; 3], axis: [f64; 3]| {
        Section::of(beyond(r_mm / 1e3, real(about) / 1e3), real(axis))
    };
    let at = |radius_mm: f64| {
        move |(member, stress, strength): (Member, f64, f64)| member.at(radius_mm, stress, strength)
    };
    let splices = split.splices.iter().filter(|_| materials.skin.is_none()).flat_map(|splice| {
        let middle = splice.centres[0] + (splice.centres[1] - splice.centres[0]) / 2.0;
        let load = load(splice.radius, middle.into(), splice.axis.into());
        in_splice(splice, load, materials.strength_to(splice.wall / 2.0)).map(at(splice.radius))
    });
    let clamp = split.swivel().into_iter().flat_map(|(swivel, _)| {
        let (origin, axis) = swivel.axis();
        let strength = materials.strength_to(POINT * swivel.screw);
        in_clamp(swivel, load(0.0, origin.into(), axis.into()), strength).map(at(hub_mm))
    });
    splices.chain(clamp).collect()
}

/// The sizes of a load along an axis and across it, in newtons and millimetres.
#[derive(Clone, Copy, Default)]
struct Section {
    pull: f64,
    shear: f64,
    bending: f64,
    torque: f64,
}

impl Section {
    fn of(Resultant { force, moment }: Resultant, axis: Vector3<f64>) -> Self {
        Self {
            pull: force.dot(&axis).max(0.0),
            shear: force.cross(&axis).norm(),
            bending: 1e3 * moment.cross(&axis).norm(),
            torque: 1e3 * moment.dot(&axis).abs(),
        }
    }
}

/// Each rod is a rigid pin in an elastic hole, whose pressure is linear along it.
fn in_splice(splice: &Splice, load: Section, strength: f64) -> [(Member, f64, f64); 3] {
    let Splice { diameter, depth, wall, .. } = *splice;
    let (pull, bending) = (load.pull / 2.0, load.bending / 2.0);
    let shear = load.shear / 2.0 + load.torque / splice.spacing();
    let area = PI / 4.0 * diameter * diameter;
    let in_rod = von_mises((pull + 8.0 * bending / diameter) / area, shear / area);
    let at_mouth = 6.0 * bending / (depth * depth) + 4.0 * shear / depth;
    // It presses on the hole's width, and shears the wall on two planes.
    let in_hole = (at_mouth / diameter).max(3.0_f64.sqrt() * at_mouth / (2.0 * wall));
    [
        (Member::Rod, in_rod, MILD_STEEL),
        (Member::Hole, in_hole, strength),
        (Member::Glue, pull / (PI * diameter * depth), GLUE),
    ]
}

fn in_clamp(swivel: &Swivel, load: Section, strength: f64) -> [(Member, f64, f64); 2] {
    let point = POINT * swivel.screw;
    let grip = load.torque / (2.0 * FRICTION * swivel.groove);
    [
        (Member::Clamp, grip / (PI / 4.0 * point * point), strength),
        (Member::Groove, load.pull / (2.0 * point * swivel.groove_depth()), strength),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::solid::tests::runner;
    use approx::assert_relative_eq;

    #[test]
    fn two_rods_share_a_moment_and_a_pull() {
        let keys = "model.scale=4; blade.min_chord=0.015; model.split=true; model.rod=4mm";
        let runner = runner(&format!("{keys}; model.bed=[0.18, 0.18, 0.18]")).unwrap();
        let splice = &runner.split().unwrap().splices[0];
        let [rod, hole, _] =
            in_splice(splice, Section { bending: 1e3, ..Section::default() }, 30.0);
        assert_relative_eq!(rod.1, 500.0 / (PI * 64.0 / 32.0), max_relative = 1e-12);
        // Two triangles of pressure, each over half of the depth of 24 mm, lie 16 mm apart.
        let bearing = (2.0 * splice.wall / 3.0_f64.sqrt()).min(4.0);
        assert_relative_eq!(hole.1 * bearing * 12.0 / 2.0 * 16.0, 500.0, max_relative = 1e-12);
        let [rod, _, glue] = in_splice(splice, Section { pull: 100.0, ..Section::default() }, 30.0);
        assert_relative_eq!(rod.1 * PI * 4.0, 50.0, max_relative = 1e-12);
        assert_relative_eq!(glue.1 * PI * 4.0 * 24.0, 50.0, max_relative = 1e-12);
    }
}
