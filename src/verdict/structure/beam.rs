//! A spinning, twisted and curved cantilever by Euler–Bernoulli theory, in SI units.
//!
//! Each section is taken square to the blade's own axis, so sweep and rake turn part of the moment
//! into torsion, and part of the bending into a change of pitch. Loads act on the unbent blade. So
//! the pull of rotation does not straighten it, which errs on the safe side.

use super::layers::{Layered, Ply};
use super::stress::von_mises;

use crate::base::numeric::sort_rising;
use nalgebra::{Rotation3, Vector2, Vector3};

/// The blade at one radius.
pub(super) struct Cut {
    pub(super) r: f64,
    /// Of the section on its cylinder, unrolled to (s, z).
    pub(super) centroid: Vector2<f64>,
    /// Its area and ∫ s z dA, each weighted by the density. By the latter, spin turns a section
    /// toward the rotor's plane.
    pub(super) area: f64,
    product_of_area: f64,
    /// The section as it is seen along the blade's axis, and its shear centre from its centroid.
    section: Layered,
    lever: Vector2<f64>,
    /// From that view, with the axis as x, to the rotor's frame.
    frame: Rotation3<f64>,
    /// The length of the axis for each metre of radius.
    slant: f64,
}

/// A force along (s, z) at one radius, and a couple from s toward z.
pub(super) struct Load {
    pub(super) r: f64,
    pub(super) at: Vector2<f64>,
    pub(super) force: Vector2<f64>,
    pub(super) couple: f64,
}

/// The greatest stress in one ply, by von Mises.
#[derive(Clone, Copy, Default)]
pub(super) struct Peak {
    pub(super) stress: f64,
    /// The index of its cut.
    pub(super) cut: usize,
    /// The part of that stress that is plain tension.
    pub(super) centrifugal_stress: f64,
}

pub(super) struct Response {
    pub(super) core: Peak,
    pub(super) skin: Peak,
    /// The stress in the core and in the skin at each cut.
    pub(super) stresses: Vec<[f64; 2]>,
    /// In the rotor's frame.
    pub(super) tip_deflection: Vector3<f64>,
    /// Of each cut about its radius, in radians from s toward z.
    pub(super) twists: Vec<f64>,
    /// Rising radii, and all that acts beyond each, about the origin.
    outboard: Vec<(f64, Resultant)>,
}

/// In the rotor's frame.
#[derive(Clone, Copy, Default)]
pub(super) struct Resultant {
    pub(super) force: Vector3<f64>,
    pub(super) moment: Vector3<f64>,
}

impl Cut {
    /// `section` is unrolled, and `lean` is how far the axis moves along (s, z) for each metre of
    /// radius. Without a `shear_centre` it is the centroid.
    pub(super) fn new(
        r: f64,
        mut section: Layered,
        shear_centre: Option<Vector2<f64>>,
        lean: Vector2<f64>,
    ) -> Self {
        let (centroid, area, product_of_area) =
            (section.centroid, section.mass, section.product_of_mass);
        let along = Vector3::new(1.0, lean.x, lean.y);
        let tilt = Rotation3::rotation_between(&Vector3::x(), &along).unwrap_or_default();
        let seen = |arm: Vector2<f64>| (tilt.inverse() * Vector3::new(0.0, arm.x, arm.y)).yz();
        if lean != Vector2::zeros() {
            section = section.mapped(seen);
        }
        let lever = seen(shear_centre.unwrap_or(centroid) - centroid);
        let (frame, slant) = (place(r, centroid).0 * tilt, along.norm());
        Self { r, centroid, area, product_of_area, section, lever, frame, slant }
    }
}

impl Response {
    /// The load on the blade beyond radius `r`, about a point.
    pub(super) fn beyond(&self, r: f64, about: Vector3<f64>) -> Resultant {
        beyond(&self.outboard, r, about)
    }
}

fn beyond(outboard: &[(f64, Resultant)], r: f64, about: Vector3<f64>) -> Resultant {
    let first = outboard.get(outboard.partition_point(|load| load.0 <= r));
    let Resultant { force, moment } = first.map(|load| load.1).unwrap_or_default();
    Resultant { force, moment: moment - about.cross(&force) }
}

/// `cuts` run from the clamped root to the tip. `spin` is the core's density times Ω², and
/// `modulus` is the core's.
pub(super) fn solve(cuts: &[Cut], loads: &[Load], spin: f64, modulus: f64) -> Response {
    let outboard = outboard(cuts, loads, spin);
    let tip = cuts.last().map_or(Vector3::zeros(), |cut| place(cut.r, cut.centroid).1);
    let (mut core, mut skin, mut stresses) =
        (Peak::default(), Peak::default(), vec![[0.0; 2]; cuts.len()]);
    let (mut turn, mut tip_deflection) = (Vector3::zeros(), Vector3::zeros());
    let mut twists = Vec::with_capacity(cuts.len());
    // The radius, and for each metre there how far the beam turns and the tip moves.
    let mut inner: Option<(f64, Vector3<f64>, Vector3<f64>)> = None;
    for (index, Cut { r, centroid, section, lever, frame, slant, .. }) in cuts.iter().enumerate() {
        let (radial, centre) = place(*r, *centroid);
        let load = beyond(&outboard, *r, centre);
        let [force, moment] = [load.force, load.moment].map(|v| frame.inverse_transform_vector(&v));
        let torque = moment.x - lever.perp(&force.yz());
        let gradient = section.stress_gradient(Vector2::new(-moment.z, moment.y));
        for (ply, peak) in [(Ply::Core, &mut core), (Ply::Skin, &mut skin)] {
            let Some([normal, shear, centrifugal_stress]) =
                section.stresses(ply, force.x, gradient, torque)
            else {
                continue;
            };
            let stress = von_mises(normal, shear);
            stresses[index][ply as usize] = stress;
            if stress > peak.stress {
                *peak = Peak { stress, cut: index, centrifugal_stress };
            }
        }

        // The beam curves away from its stretched side, which swings all that lies beyond.
        let twist = torque / section.torsion_constant;
        let curvature = frame * Vector3::new(twist, gradient.y, -gradient.x) * (slant / modulus);
        let swing = curvature.cross(&(tip - centre));
        if let Some((from, inner_curvature, inner_swing)) = inner {
            turn += (inner_curvature + curvature) * (r - from) / 2.0;
            tip_deflection += (inner_swing + swing) * (r - from) / 2.0;
        }
        twists.push(turn.dot(&(radial * Vector3::x())));
        inner = Some((*r, curvature, swing));
    }
    Response { core, skin, stresses, tip_deflection, twists, outboard }
}

/// The loads, and the pull of each strip between two cuts at that strip's centroid, summed from
/// the tip inward.
fn outboard(cuts: &[Cut], loads: &[Load], spin: f64) -> Vec<(f64, Resultant)> {
    let force = |r: f64, unrolled: Vector2<f64>, local: Vector3<f64>, couple: f64| {
        let (turn, at) = place(r, unrolled);
        let force = turn * local;
        (r, Resultant { force, moment: at.cross(&force) + turn * Vector3::x() * couple })
    };
    let pull = |ends: &[Cut]| {
        let (inner, outer) = (&ends[0], &ends[1]);
        let (r, width) = ((inner.r + outer.r) / 2.0, outer.r - inner.r);
        let outward = Vector3::x() * spin * (inner.area + outer.area) / 2.0 * width * r;
        let couple = -spin * (inner.product_of_area + outer.product_of_area) / 2.0 * width;
        force(r, (inner.centroid + outer.centroid) / 2.0, outward, couple)
    };
    let push = |load: &Load| {
        force(load.r, load.at, Vector3::new(0.0, load.force.x, load.force.y), load.couple)
    };
    let mut all: Vec<_> = cuts.windows(2).map(pull).chain(loads.iter().map(push)).collect();
    sort_rising(&mut all, |node| node.0);
    for i in (1..all.len()).rev() {
        let outer = all[i].1;
        all[i - 1].1.force += outer.force;
        all[i - 1].1.moment += outer.moment;
    }
    all
}

/// An unrolled point in the rotor's frame, and the turn that takes (r, s, z) there to that frame.
fn place(r: f64, unrolled: Vector2<f64>) -> (Rotation3<f64>, Vector3<f64>) {
    let turn = Rotation3::from_axis_angle(&Vector3::z_axis(), unrolled.x / r);
    (turn, turn * Vector3::new(r, 0.0, unrolled.y))
}

#[cfg(test)]
mod tests;
